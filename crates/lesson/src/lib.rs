//! A problem becomes a [`Lesson`], and a lesson and a step become a [`Frame`]: all that the page shows and says.

#[macro_use]
mod text;

pub mod catalogue;
pub mod edit;
pub mod exercise;
pub mod export;
mod figure;
mod frame;
pub mod gallery;
pub mod generate;
mod lesson;
mod pairing;
mod picture;
pub mod practice;
pub mod progress;
mod scripts;
mod setting;
mod wording;

pub use frame::{Board, Cell, Detour, Frame, Grid, Moment, Panel, Reveal, Row, Slot, Tape};
pub use lesson::{Lesson, TableRow};
pub use setting::{VIEW_KEYS, read_operands, read_together, sketch_of, view_of, with_loaded};
pub use text::Text;
pub use wording::reword;
