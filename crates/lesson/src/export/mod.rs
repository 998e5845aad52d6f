//! A lesson's diagrams, its table and its whole worked solution, as text for other programs.

mod diagram;
mod solution;
mod table;

pub use diagram::diagram;
pub use solution::{Sheet, latex_document, printable_page};
pub use table::{TableFormat, table};
