//! Reading and writing. [`read`] finds the format from the content; [`write`] is told it.

mod automatarium;
mod builder;
mod detect;
mod dot;
mod encoding;
mod jflap;
mod json;
mod label;
mod letters;
pub mod link;
pub mod package;
mod problem;
mod reading;
mod regex;
pub mod saved;
mod typed;
mod unicode;
mod xml;
mod zip;

pub use detect::read;
pub use encoding::decode;
pub use json::{MachineJson, read_machine_object, read_sketch, write_sketch};
pub use label::{read_labels, write_labels};
pub use problem::Problem;
pub use reading::{Format, LabelReading, Offer, PlusReading, ReadOptions, Reading, Warning};
pub use regex::{lacks_alphabet, spell};

use kleene_core::{Error, Machine, Result};
use kleene_diagram::{Notation, Scene, Sketch, tikz};

/// Laying out and drawing run in one piece, and cannot be cancelled.
const MOST_DRAWN: usize = 100_000;
/// A name is written again for each of its edges.
const LONGEST_WRITTEN: usize = 60_000_000;

fn require_writable(machine: &Machine, format: &str) -> Result<()> {
    let (names, edges) = (machine.states(), machine.edges());
    let is_drawn = matches!(format, "jff" | "tikz" | "svg");
    let (mut symbols, mut repeated) = (names.iter().map(String::len).sum::<usize>(), 0_usize);
    for edge in edges {
        symbols = symbols.saturating_add(label::length(&edge.label));
        repeated = repeated.saturating_add(names[edge.from].len() + names[edge.to].len());
    }
    if is_drawn && (names.len() + edges.len() > MOST_DRAWN || symbols > 20 * MOST_DRAWN) {
        return Err(Error::limit(
            "This machine is past a picture's limit of 100,000 states and edges, or 2 MB of names and labels. Save it as JSON.",
        ));
    }
    if symbols.saturating_add(repeated) > LONGEST_WRITTEN {
        return Err(Error::limit("Written out, this machine is past the limit of 60 MB."));
    }
    Ok(())
}

/// `format` is `json`, `table`, `jff`, `dot`, `tikz` or `svg`.
pub fn write(machine: &Machine, sketch: &Sketch, format: &str, notation: Notation) -> Result<String> {
    require_writable(machine, format)?;
    let scene = || Scene::of(machine, sketch, notation);
    match format {
        "json" => Ok(json::write(machine, sketch)),
        "table" => Ok(write_table(machine, notation)),
        "jff" => jflap::write(machine, sketch),
        "dot" => Ok(dot::write(machine, notation)),
        "tikz" => Ok(tikz::file(&scene())),
        "svg" => Ok(scene().file()),
        _ => Err(Error::input(format!(
            "There is no format “{format}”. Choose json, table, jff, dot, tikz or svg."
        ))),
    }
}

pub use typed::write as write_table;
