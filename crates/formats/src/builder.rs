//! Collects a machine by names, for every reader.

use crate::reading::Warnings;
use crate::{Format, Reading};
use kleene_core::{Edge, Error, Label, Machine, Result, StateId, limits};
use kleene_diagram::{Point, Sketch};
use rustc_hash::FxHashMap;

/// A range such as a-z makes many edges from a few bytes; this is about what a 5 MB table can list.
const MOST_EDGES: usize = 2_000_000;

#[derive(Default)]
pub(crate) struct Builder {
    pub alphabet: Vec<char>,
    pub starts: Vec<StateId>,
    pub finals: Vec<StateId>,
    pub sketch: Sketch,
    pub warnings: Warnings,
    names: Vec<String>,
    ids: FxHashMap<String, StateId>,
    edges: Vec<Edge>,
    label_length: usize,
}

impl Builder {
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.ids.get(name).copied()
    }

    /// The state of that name, made if it is new.
    pub fn state(&mut self, name: &str) -> Result<StateId> {
        if let Some(id) = self.find(name) {
            return Ok(id);
        }
        limits::OPERAND_STATES.check(self.names.len() + 1)?;
        self.ids.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    /// Always a new state. If the name is taken, it gets a prime or else a number.
    pub fn distinct_state(&mut self, name: &str) -> Result<StateId> {
        let mut unique = name.to_owned();
        if self.find(name).is_some() {
            self.warnings.add(
                "renamed",
                format!("More than one state is named “{name}”, so the later ones have a ′."),
                None,
            );
            unique.push('′');
        }
        while self.find(&unique).is_some() {
            unique += &self.names.len().to_string();
        }
        self.state(&unique)
    }

    pub fn edge(&mut self, from: StateId, label: Label, to: StateId) -> Result<()> {
        self.label_length += match &label {
            Label::Regex(regex) => regex.length(),
            Label::Word(word) => word.len(),
            _ => 1,
        };
        if self.edges.len() >= MOST_EDGES || self.label_length > limits::FILE_BYTES.most() {
            return Err(Error::limit(
                "Written out, this machine's edges are past the limit of 2,000,000 edges or 5 MB of labels.",
            ));
        }
        self.edges.push(Edge::new(from, label, to));
        Ok(())
    }

    pub fn place(&mut self, state: StateId, point: Point) {
        if point.x.abs() <= Sketch::FARTHEST && point.y.abs() <= Sketch::FARTHEST {
            self.sketch.positions.insert(self.names[state].clone(), point);
        }
    }

    /// Drops positions that put most states on one spot, as programs that write JFLAP files do.
    pub fn drop_heaped_positions(&mut self) {
        let spots: rustc_hash::FxHashSet<_> =
            self.sketch.positions.values().map(|at| (at.x as i32, at.y as i32)).collect();
        if self.sketch.positions.len() > 1 && 2 * spots.len() <= self.sketch.positions.len() {
            self.sketch.positions.clear();
            self.sketch.bends.clear();
        }
    }

    /// For typed text, where the first state is the start by custom.
    pub fn assume_start(&mut self) {
        if self.starts.is_empty()
            && let Some(first) = self.names.first()
        {
            let message = format!(
                "No state is marked as the start, so the first, “{first}”, was taken. Mark one with − or →."
            );
            self.warnings.add("assumed-start", message, None);
            self.starts.push(0);
        }
    }

    pub fn finish(mut self, format: Format) -> Result<Reading> {
        if self.starts.is_empty() {
            self.warnings.add("no-start", "This machine has no start state.", None);
        }
        let machine = Machine::new(&self.alphabet, self.names, &self.starts, &self.finals, self.edges)?;
        Ok(Reading { sketch: self.sketch, warnings: self.warnings.0, ..Reading::new(machine.into(), format) })
    }
}
