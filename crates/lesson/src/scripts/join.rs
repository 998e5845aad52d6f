//! Union, concatenation and star by Λ-edges: a step for each new state and edge.

use super::Script;
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Frame, Moment, Slot, Text};
use kleene_core::join::{Joined, Operator};
use kleene_core::{Machine, Result, StateId, Work};
use kleene_diagram::{Look, Point};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Copy,
    NewStart,
    Edge(usize),
    Finals,
    Summary,
}

pub(super) struct Joining {
    operator: Operator,
    operands: Vec<Figure>,
    result: Figure,
    new_edges: Vec<(StateId, StateId)>,
}

impl Joining {
    pub fn new(op: &str, setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let operator = match op {
            "union" => Operator::Union,
            "concat" => Operator::Concat,
            _ => Operator::Star,
        };
        let given: Vec<_> = Slot::OPERANDS[..setting.inputs.len()]
            .iter()
            .map(|&slot| Figure::given(slot, &setting, work))
            .collect::<Result<_>>()?;
        let copy = |figure: &Figure| Machine::clone(figure.machine());
        let joined = Joined::new(operator, copy(&given[0]), given.get(1).map(copy), work)?;
        let operands = given.into_iter().zip(joined.operands).map(|(given, machine)| {
            let names = machine.states().to_vec();
            let mut figure = Figure::of(given.slot, machine, &setting);
            if given.stage.is_none() {
                figure.renamed(given.machine().states(), &names);
            } else {
                (figure.note, figure.stage) = (given.note, given.stage);
            }
            figure
        });
        let result = Figure::of(Slot::Result, joined.machine, &setting);
        Ok(Self { operator, operands: operands.collect(), result, new_edges: joined.new_edges })
    }

    fn step(&self, step: usize) -> Step {
        let first_edge = 1 + usize::from(self.operator != Operator::Concat);
        match step.checked_sub(first_edge) {
            None if step == 0 => Step::Copy,
            None => Step::NewStart,
            Some(edge) if edge < self.new_edges.len() => Step::Edge(edge),
            Some(_) if step + 1 < self.steps() => Step::Finals,
            Some(_) => Step::Summary,
        }
    }

    /// The operand that a state of the result comes from, and its number there.
    fn origin(&self, mut state: StateId) -> Option<(&Figure, StateId)> {
        for figure in &self.operands {
            match state.checked_sub(figure.machine().states().len()) {
                Some(rest) => state = rest,
                None => return Some((figure, state)),
            }
        }
        None
    }

    fn name(&self, state: StateId) -> Text {
        self.origin(state).map_or_else(|| self.result.name(state), |(figure, state)| figure.name(state))
    }

    /// Each operand as it is drawn above, side by side or one under the other.
    fn centres(&self) -> Option<Vec<Point>> {
        let (mut centres, mut corner, mut starts) = (Vec::new(), Point::default(), Vec::new());
        for figure in &self.operands {
            let (own, bounds) = figure.picture().placement()?;
            let start = own[figure.machine().starts()[0]];
            let shift = match self.operator {
                Operator::Union => corner - bounds.min,
                _ => Point::new(corner.x - bounds.min.x, -start.y),
            };
            centres.extend(own.iter().map(|&at| at + shift));
            starts.push(start + shift);
            corner = if self.operator == Operator::Union {
                Point::new(0.0, bounds.size().y + 14.0)
            } else {
                Point::new(bounds.size().x + 40.0, 0.0)
            };
        }
        let middle = starts.iter().map(|start| start.y).sum::<f32>() / starts.len() as f32;
        centres.extend((self.operator != Operator::Concat).then_some(Point::new(-70.0, middle)));
        Some(centres)
    }
}

impl Script for Joining {
    fn steps(&self) -> usize {
        self.new_edges.len() + 3
    }

    fn end_of_row(&self, step: usize) -> usize {
        match self.step(step) {
            Step::Edge(edge) => step + self.new_edges.len() - 1 - edge,
            _ => step,
        }
    }

    fn narrate(&self, step: usize) -> Text {
        let (first, count) = (&self.operands[0], self.result.machine().states().len());
        let second = self.operands.last().unwrap_or(first);
        match (self.step(step), self.operator) {
            (Step::Copy, Operator::Star) => {
                say!("Copy the machine as it is. Λ-edges will let it run any number of times.")
            }
            (Step::Copy, _) => {
                say!("Copy both machines as they are. Λ-edges will join them, so neither has to be an FA.")
            }
            (Step::NewStart, Operator::Star) => say!(
                "Add a new start, {}, and make it final so that Λ is accepted. Making the old start final could accept too much, since a word may come back to it.",
                self.name(count - 1)
            ),
            (Step::NewStart, _) => say!(
                "Add a new start, {}, where a word will choose its machine. The old starts become ordinary states.",
                self.name(count - 1)
            ),
            (Step::Edge(edge), operator) => {
                let (from, to) = self.new_edges[edge];
                let reason = match (operator, self.origin(from), self.origin(to)) {
                    (Operator::Concat, ..) => {
                        say!("a word of {} can end there, and one of {} can begin", first.title, second.title)
                    }
                    (Operator::Union, _, Some((figure, _))) => say!("the word may run in {}", figure.title),
                    (_, None, _) => say!("the first round can begin"),
                    _ => say!("when one round ends, another can begin"),
                };
                say!("A Λ-edge from {} to {}: {}.", self.name(from), self.name(to), reason)
            }
            (Step::Finals, _) => say!(
                "A word must go on through {} to be accepted. So only its final states stay final, and only {} has the start.",
                second.title,
                first.title
            ),
            (Step::Summary, operator) => {
                let language = match operator {
                    Operator::Union => say!("every word that {} or {} accepts", first.title, second.title),
                    Operator::Concat => {
                        say!("every word of {} followed by a word of {}", first.title, second.title)
                    }
                    Operator::Star => say!("any number of the old machine’s words in a row"),
                };
                say!(
                    "Done, with {} and {}. The new machine accepts {}.",
                    Text::count(count, "state"),
                    Text::count(self.new_edges.len(), "new Λ-edge"),
                    language
                )
            }
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (machine, step) = (self.result.machine(), self.step(moment.step));
        self.result.place(&|| self.centres());
        let added = match step {
            Step::Copy | Step::NewStart => &[],
            Step::Edge(edge) => &self.new_edges[..=edge],
            _ => &self.new_edges[..],
        };
        let old_edges: usize = self.operands.iter().map(|figure| figure.machine().edges().len()).sum();
        let shows_arrow = |edge: usize| {
            edge < old_edges || added.contains(&(machine.edges()[edge].from, machine.edges()[edge].to))
        };
        let shows_state = |state| step != Step::Copy || self.origin(state).is_some();
        let has_old_marks =
            step == Step::Copy || (self.operator == Operator::Concat && matches!(step, Step::Edge(_)));
        let style = |state, look: &mut Look| {
            if let Some((figure, own)) = self.origin(state) {
                look.classes += &format!(" {}", figure.slot.class());
                look.id = figure.slot.id(own);
                look.marks =
                    has_old_marks.then(|| (figure.machine().is_start(own), figure.machine().is_final(own)));
            }
        };
        let mut lights = Lights {
            lit: added.to_vec(),
            shows_state: Some(&shows_state),
            shows_arrow: Some(&shows_arrow),
            style: Some(&style),
            is_at_once: true,
            ..Lights::default()
        };
        match step {
            Step::NewStart => {
                (lights.now, lights.fresh) = (machine.starts().to_vec(), machine.starts().to_vec())
            }
            Step::Edge(edge) => {
                let (from, to) = self.new_edges[edge];
                (lights.was, lights.now, lights.drawn) = (vec![from], vec![to], vec![(from, to)]);
            }
            Step::Finals => lights.was = self.operands[0].machine().finals(),
            _ => {}
        }
        let parts = |states: &[StateId]| self.members(states).unwrap_or_default();
        let operand = |figure: &Figure| {
            let [was, now] =
                [&lights.was, &lights.now].map(|states| parts(states)[figure.slot as usize].clone());
            figure.panel(&Lights { was, now, ..Lights::default() })
        };
        Frame {
            operands: self.operands.iter().map(operand).collect(),
            result: Some(self.result.panel(&lights)),
            is_wide: true,
            ..Frame::default()
        }
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(self.result.machine().clone())
    }

    fn figures(&self) -> Vec<&Figure> {
        self.operands.iter().collect()
    }

    fn members(&self, states: &[StateId]) -> Option<[Vec<StateId>; 2]> {
        let mut parts = [Vec::new(), Vec::new()];
        states
            .iter()
            .filter_map(|&state| self.origin(state))
            .for_each(|(figure, state)| parts[figure.slot as usize].push(state));
        Some(parts)
    }
}
