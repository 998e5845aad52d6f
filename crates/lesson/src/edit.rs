//! Drawing a machine. Each edit gives the operand's new text and sketch, so drawing, table and text stay one machine.

use crate::{Slot, Text};
use kleene_core::classify::{Features, Kind};
use kleene_core::sorting::sort;
use kleene_core::{Edge, Error, Label, Machine, Namer, Operand, Result, StateId, Work, finish, prepare};
use kleene_diagram::{Math, Notation, Point, Scene, Sketch};
use kleene_formats::{Problem, read_labels, write_labels, write_sketch, write_table};

/// More than this cannot be drawn by hand, and would be slow to follow a drag.
const MOST_STATES: usize = 120;
/// A state dropped this near to another's row or column goes into line with it.
const SNAP: f32 = 12.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Clear,
    /// At a place, or else in a free one.
    AddState(Option<Point>),
    Move(StateId, Point),
    Rename(StateId, String),
    Delete(StateId),
    ToggleStart(StateId),
    ToggleFinal(StateId),
    /// An edge with the first letter that its source lacks, unless there is one already.
    Connect(StateId, StateId),
    Label(StateId, StateId, String),
    Disconnect(StateId, StateId),
    Bend(StateId, StateId, i32),
    /// A cell of the transition table: its row, its column's label, and the names typed in it.
    Cell(StateId, Label, String),
    AddLetters(String),
    Tidy,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub machine: Machine,
    sketch: Sketch,
    slot: Slot,
    notation: Notation,
}

/// A machine taken apart for changing.
struct Parts {
    alphabet: Vec<char>,
    names: Vec<String>,
    starts: Vec<StateId>,
    finals: Vec<StateId>,
    edges: Vec<Edge>,
}

fn toggle(states: &mut Vec<StateId>, state: StateId) {
    match states.iter().position(|&other| other == state) {
        Some(index) => drop(states.remove(index)),
        None => states.push(state),
    }
}

/// `at`, moved into line with any of `others` that it nearly is in line with.
pub fn snapped(at: Point, others: &[Point]) -> Point {
    let snap = |value: f32, axis: fn(&Point) -> f32| {
        let near = others.iter().map(axis).filter(|other| (other - value).abs() < SNAP);
        near.min_by_key(|other| ((other - value).abs() as i32, *other as i32)).unwrap_or(value.round())
    };
    Point::new(snap(at.x, |point| point.x), snap(at.y, |point| point.y))
}

impl Draft {
    /// The operand as a machine to draw on: a regex as its minimal FA, and no text as a blank page.
    pub fn open(problem: &Problem, slot: Slot) -> Result<Self> {
        let notation = problem.notation();
        let mut draft = Self { machine: Machine::default(), sketch: Sketch::default(), slot, notation };
        if !problem.text(slot.key()).trim().is_empty() {
            let reading = kleene_formats::read(problem.text(slot.key()), &problem.read_options(slot.key())?)?;
            draft.sketch = crate::sketch_of(problem, slot, Some(&reading));
            draft.machine = match reading.operand {
                Operand::Machine(machine) => machine,
                regex => finish(prepare::single(&regex, &Work::brief()))?
                    .dfa
                    .to_machine(&|state| format!("{}{}", slot.class(), state + 1)),
            };
        }
        if draft.machine.states().len() > MOST_STATES || draft.machine.edges().len() > 20 * MOST_STATES {
            return Err(Error::limit(format!(
                "This machine is too large to draw by hand: the limit is {MOST_STATES} states. Edit its text instead."
            )));
        }
        Ok(draft)
    }

    pub fn store(&self, problem: Problem) -> Problem {
        let problem =
            crate::setting::with_operand(problem, self.slot, &write_table(&self.machine, self.notation));
        if self.sketch.is_empty() {
            problem
        } else {
            problem.with(&self.slot.option("sketch"), &write_sketch(&self.sketch))
        }
    }

    pub fn scene(&self) -> Scene {
        Scene::of(&self.machine, &self.sketch, self.notation)
    }

    /// The labels from one state to another, as they would be typed.
    pub fn labels(&self, from: StateId, to: StateId) -> String {
        let between = self.machine.edges().iter().filter(|edge| (edge.from, edge.to) == (from, to));
        write_labels(&between.map(|edge| edge.label.clone()).collect::<Vec<_>>(), self.notation)
    }

    /// The transition table's columns, with their headings: each letter, each longer label, and Λ.
    pub fn columns(&self) -> Vec<(Label, Text)> {
        let mut labels: Vec<Label> = self.machine.alphabet().iter().copied().map(Label::Letter).collect();
        for label in self
            .machine
            .edges()
            .iter()
            .map(|edge| &edge.label)
            .filter(|label| **label != Label::Lambda)
            .chain([&Label::Lambda])
        {
            labels.extend((!labels.contains(label)).then(|| label.clone()));
        }
        labels
            .into_iter()
            .map(|label| (say!("{}", Math::label(&label, self.notation)), label))
            .map(|(text, label)| (label, text))
            .collect()
    }

    pub fn cell(&self, from: StateId, label: &Label) -> String {
        let targets = self.machine.edges().iter().filter(|edge| edge.from == from && edge.label == *label);
        targets.map(|edge| self.machine.states()[edge.to].as_str()).collect::<Vec<_>>().join(", ")
    }

    /// A gentle note of what the machine still lacks.
    pub fn lacks(&self) -> Text {
        let (machine, features) = (&self.machine, Features::of(&self.machine));
        let name = |state: StateId| Text::state(Math::name(&machine.states()[state]), self.slot, state);
        let gaps = features.gaps.iter().filter(|_| features.kind() == Kind::Fa).take(3);
        let mut notes: Vec<Text> = gaps
            .map(|&(state, letter)| say!("{} has no {} edge", name(state), Math::letter(letter)))
            .collect();
        notes.extend(machine.starts().is_empty().then(|| say!("no state is the start")));
        notes.extend(machine.finals().is_empty().then(|| say!("no state is final")));
        notes.extend(
            machine
                .reachable()
                .iter()
                .position(|is_reached| !is_reached && !machine.starts().is_empty())
                .map(|state| say!("nothing leads to {}", name(state))),
        );
        match (machine.states().len(), notes.len()) {
            (0, _) => say!("Add a state to begin."),
            (_, 0) => say!(
                "Nothing is missing: this is {} {}.",
                if features.kind() < Kind::Tg { "an" } else { "a" },
                features.kind().name()
            ),
            _ => say!("So far, {}.", Text::and(&notes)),
        }
    }

    fn free_spot(&self, parts: &Parts) -> Point {
        let last = parts
            .names
            .last()
            .and_then(|name| self.sketch.positions.get(name))
            .map_or(Point::default(), |&at| at + Point::new(120.0, 0.0));
        let mut spots = (0..MOST_STATES).map(|index| last + Point::new(0.0, 100.0 * index as f32));
        spots
            .find(|&spot| self.sketch.positions.values().all(|&other| (other - spot).length() > 70.0))
            .unwrap_or(last)
    }

    fn add_state(&mut self, parts: &mut Parts, name: Option<&str>, at: Option<Point>) -> StateId {
        let fresh = || {
            if parts.names.is_empty() {
                format!("{}1", self.slot.class())
            } else {
                Namer::after(&parts.names).fresh()
            }
        };
        let (name, others) = (
            name.map_or_else(fresh, String::from),
            self.sketch.positions.values().copied().collect::<Vec<_>>(),
        );
        self.sketch
            .positions
            .insert(name.clone(), at.map_or_else(|| self.free_spot(parts), |at| snapped(at, &others)));
        parts.starts.extend(parts.names.is_empty().then_some(0));
        parts.names.push(name);
        parts.names.len() - 1
    }

    pub fn edited(&self, edit: &Edit) -> Result<Self> {
        let (old, mut draft) = (&self.machine, self.clone());
        let named = match *edit {
            Edit::Move(state, _)
            | Edit::Rename(state, _)
            | Edit::Delete(state)
            | Edit::ToggleStart(state)
            | Edit::ToggleFinal(state)
            | Edit::Cell(state, ..) => state + 1,
            Edit::Connect(from, to)
            | Edit::Label(from, to, _)
            | Edit::Disconnect(from, to)
            | Edit::Bend(from, to, _) => from.max(to) + 1,
            _ => 0,
        };
        if named > old.states().len() {
            return Err(Error::input("That state is gone."));
        }
        // Once anything is changed by hand, nothing else may move by itself.
        draft.sketch.positions =
            Sketch::placing(&mut old.states().iter().cloned().zip(self.scene().drawing.centres())).positions;
        let mut parts = Parts {
            alphabet: old.alphabet().to_vec(),
            names: old.states().to_vec(),
            starts: old.starts().to_vec(),
            finals: old.finals(),
            edges: old.edges().to_vec(),
        };
        draft.change(&mut parts, edit)?;
        if parts.names.len() > MOST_STATES {
            return Err(Error::limit(format!("A drawing has a limit of {MOST_STATES} states.")));
        }
        if let Edit::Label(..) | Edit::Disconnect(..) = edit {
            // A letter whose last edge goes was most likely a slip.
            let uses = |edges: &[Edge], letter: &char| {
                edges.iter().any(|edge| edge.label.letters().contains(letter))
            };
            parts.alphabet.retain(|letter| uses(&parts.edges, letter) || !uses(old.edges(), letter));
        }
        parts.alphabet.extend(parts.edges.iter().flat_map(|edge| edge.label.letters()));
        if old.alphabet().is_sorted() {
            sort(&mut parts.alphabet);
        }
        draft.machine =
            Machine::new(&parts.alphabet, parts.names, &parts.starts, &parts.finals, parts.edges)?;
        Ok(draft)
    }

    fn change(&mut self, parts: &mut Parts, edit: &Edit) -> Result<()> {
        match *edit {
            Edit::Clear => {
                *parts = Parts {
                    alphabet: Vec::new(),
                    names: Vec::new(),
                    starts: Vec::new(),
                    finals: Vec::new(),
                    edges: Vec::new(),
                };
                self.sketch = Sketch::default();
            }
            Edit::AddState(at) => drop(self.add_state(parts, None, at)),
            Edit::Move(state, to) => {
                self.sketch.positions.remove(&parts.names[state]);
                let to = snapped(to, &self.sketch.positions.values().copied().collect::<Vec<_>>());
                self.sketch.positions.insert(parts.names[state].clone(), to);
            }
            Edit::Rename(state, ref name) => {
                self.sketch.rename(&parts.names[state], Some(name.trim()));
                parts.names[state] = name.trim().to_owned();
            }
            Edit::Delete(state) => {
                self.sketch.rename(&parts.names.remove(state), None);
                let renumbered =
                    |other: StateId| (other != state).then(|| other - usize::from(other > state));
                parts.starts = parts.starts.iter().copied().filter_map(renumbered).collect();
                parts.finals = parts.finals.iter().copied().filter_map(renumbered).collect();
                parts.edges = parts
                    .edges
                    .iter()
                    .filter_map(|edge| {
                        Some(Edge::new(renumbered(edge.from)?, edge.label.clone(), renumbered(edge.to)?))
                    })
                    .collect();
            }
            Edit::ToggleStart(state) => toggle(&mut parts.starts, state),
            Edit::ToggleFinal(state) => toggle(&mut parts.finals, state),
            Edit::Connect(from, to) if parts.edges.iter().any(|edge| (edge.from, edge.to) == (from, to)) => {}
            Edit::Connect(from, to) => {
                let mut letters = parts
                    .alphabet
                    .iter()
                    .chain(if parts.alphabet.len() < 2 { &['a', 'b'][..] } else { &[] })
                    .map(|&letter| Label::Letter(letter));
                let first = letters.clone().next().unwrap_or(Label::Lambda);
                let unused = letters
                    .find(|label| !parts.edges.iter().any(|edge| edge.from == from && edge.label == *label));
                parts.edges.push(Edge::new(from, unused.unwrap_or(first), to));
            }
            Edit::Label(from, to, ref text) => {
                parts.edges.retain(|edge| (edge.from, edge.to) != (from, to));
                parts.edges.extend(read_labels(text)?.into_iter().map(|label| Edge::new(from, label, to)));
            }
            Edit::Disconnect(from, to) => {
                parts.edges.retain(|edge| (edge.from, edge.to) != (from, to));
                self.sketch.set_bend(&parts.names[from], &parts.names[to], None);
            }
            Edit::Bend(from, to, bend) => self.sketch.set_bend(
                &parts.names[from],
                &parts.names[to],
                Some(if bend.abs() < 8 { 0 } else { bend }),
            ),
            Edit::Cell(from, ref label, ref text) => {
                parts.edges.retain(|edge| edge.from != from || edge.label != *label);
                // A name with a comma or a space in it is only found when it stands alone.
                let whole = parts.names.iter().position(|name| name == text.trim());
                let typed = text
                    .split([',', ' ', '{', '}'])
                    .filter(|name| !["", "-", "∅"].contains(name))
                    .take(MOST_STATES + 1);
                let find_or_add = |name| {
                    parts
                        .names
                        .iter()
                        .position(|other| other == name)
                        .unwrap_or_else(|| self.add_state(parts, Some(name), None))
                };
                let targets: Vec<_> =
                    whole.map_or_else(|| typed.map(find_or_add).collect(), |only| vec![only]);
                parts.edges.extend(targets.into_iter().map(|to| Edge::new(from, label.clone(), to)));
            }
            Edit::AddLetters(ref letters) => {
                parts.alphabet.extend(Problem::of(&[("alphabet", letters)]).alphabet())
            }
            Edit::Tidy => (self.sketch.positions, self.sketch.bends) = Default::default(),
        }
        Ok(())
    }
}
