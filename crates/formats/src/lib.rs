//! Reading and writing. [`read`] finds the format from the content; [`write`] is told it.

mod automatarium;
mod builder;
mod detect;
mod dot;
mod encoding;
mod jflap;
mod json;
mod label;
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
pub use regex::spell;

use kleene_core::{Error, Machine, Result};
use kleene_diagram::{Drawing, Graph, Notation, Sketch, svg::Scene, tikz};
use std::rc::Rc;

/// `format` is `json`, `table`, `jff`, `dot`, `tikz` or `svg`.
pub fn write(machine: &Machine, sketch: &Sketch, format: &str, notation: Notation) -> Result<String> {
    let scene = || {
        let graph = Rc::new(Graph::of(machine, notation));
        let mut scene =
            Scene::plain(graph.clone(), Drawing::sketched(&graph, sketch, &|| Drawing::automatic(&graph)));
        scene.annotate(sketch);
        scene
    };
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
