//! Removing Λ-edges: a step for each state.

use super::Script;
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Board, Cell, Frame, Moment, Row, Slot, Text};
use kleene_core::remove_lambda::remove_lambda;
use kleene_core::{Edge, Label, Machine, Nfa, Result, StateId, Work};
use kleene_diagram::{Look, Math};
use std::rc::Rc;

pub(super) struct Removing {
    operand: Figure,
    result: Figure,
    nfa: Nfa,
    unreachable: Vec<StateId>,
}

impl Removing {
    pub async fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let operand = Figure::in_letters(Slot::A, &setting, work)?;
        let machine = remove_lambda(operand.machine(), work).await?;
        let unreachable = machine
            .reachable()
            .iter()
            .zip(0..)
            .filter(|(is_reached, _)| !**is_reached)
            .map(|(_, state)| state)
            .collect();
        Ok(Self {
            nfa: Nfa::new(operand.machine(), work)?,
            operand,
            result: Figure::of(Slot::Result, machine, &setting),
            unreachable,
        })
    }

    fn state_at(&self, step: usize) -> Option<StateId> {
        step.checked_sub(1).filter(|&state| state < self.nfa.state_count())
    }

    /// The result lists its edges state by state.
    fn edges(&self, state: StateId) -> &[Edge] {
        let edges = self.result.machine().edges();
        &edges[edges.partition_point(|edge| edge.from < state)
            ..edges.partition_point(|edge| edge.from <= state)]
    }

    fn targets(&self, state: StateId, letter: char) -> Vec<StateId> {
        self.edges(state)
            .iter()
            .filter(|edge| edge.label == Label::Letter(letter))
            .map(|edge| edge.to)
            .collect()
    }

    fn sentence(&self, state: StateId) -> Text {
        let (closure, name) = (self.nfa.close(&[state]).reached, self.operand.name(state));
        if closure.len() == 1 {
            return say!("No Λ-edge leads away from {}, so it keeps just its own edges.", name);
        }
        let edge = |&letter: &char| {
            let targets = self.targets(state, letter);
            (!targets.is_empty()).then(|| say!("{} to {}", Math::letter(letter), self.result.set(&targets)))
        };
        let edges: Vec<_> = self.result.machine().alphabet().iter().filter_map(edge).collect();
        let gains = if edges.is_empty() {
            say!("None of them has an edge for a letter.")
        } else {
            say!("It takes over their edges: {}.", Text::and(&edges))
        };
        let finality = match closure.iter().find(|&&member| self.nfa.is_final(member)) {
            Some(&member) if !self.nfa.is_final(state) => {
                say!("It becomes final, because {} is.", self.operand.name(member))
            }
            _ => Text::default(),
        };
        say!("The Λ-closure of {} is {}.", name, self.operand.set(&closure)).then(gains).then(finality)
    }
}

impl Script for Removing {
    fn steps(&self) -> usize {
        self.nfa.state_count() + 2
    }

    fn cost_of_a_sentence(&self) -> usize {
        self.operand.machine().edges().iter().filter(|edge| edge.label == Label::Lambda).count()
    }

    fn narrate(&self, step: usize) -> Text {
        let done = say!("No Λ-edge is left, and the machine accepts the same words.");
        match self.state_at(step) {
            Some(state) => self.sentence(state),
            None if step == 0 => say!(
                "The states stay. Each will take over the edges of its Λ-closure, the states that it can reach without reading anything."
            ),
            None if self.unreachable.is_empty() => done,
            None => done.then(say!(
                "Nothing leads to {} any more, so that can be dropped.",
                self.result.names(&self.unreachable)
            )),
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (old, new, current) = (self.operand.machine(), self.result.machine(), self.state_at(moment.step));
        self.result.place(&|| self.operand.picture().placement().map(|placed| placed.0));
        let shows_arrow = |edge: usize| new.edges()[edge].from < moment.step;
        let style = |state, look: &mut Look| {
            look.marks = (state >= moment.step).then(|| (old.is_start(state), old.is_final(state)));
            look.members = Slot::A.id(state);
        };
        let (mut before, mut after) = (
            Lights::default(),
            Lights { shows_arrow: Some(&shows_arrow), style: Some(&style), ..Lights::default() },
        );
        if let Some(state) = current {
            let closure = self.nfa.close(&[state]);
            let leaves_closure = |edge: &&Edge| {
                edge.label != Label::Lambda && closure.reached.binary_search(&edge.from).is_ok()
            };
            before.lit = old.edges().iter().filter(leaves_closure).map(|edge| (edge.from, edge.to)).collect();
            (before.was, before.now, before.travelled) = (vec![state], closure.reached, closure.joins);
            (after.was, after.drawn) =
                (vec![state], self.edges(state).iter().map(|edge| (state, edge.to)).collect());
        } else if moment.step > 0 {
            after.faded = self.unreachable.clone();
        }
        let head = [say!("State"), say!("Λ-closure")]
            .into_iter()
            .chain(new.alphabet().iter().map(|&letter| Text::letter(letter)));
        Frame {
            operands: vec![self.operand.panel(&before)],
            board: Some(Board::new(
                say!("Construction table"),
                head.collect(),
                self.nfa.state_count(),
                current,
            )),
            result: Some(self.result.panel(&after)),
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, state: usize) -> Row {
        let heading = if moment.has_passed(state + 1) {
            self.result.heading(state)
        } else {
            self.operand.heading(state)
        };
        let filled =
            |text: &dyn Fn() -> Text| Cell { is_current: false, ..Cell::filled_at(state + 1, moment, text) };
        let mut cells =
            vec![Cell::given(heading), filled(&|| self.operand.set(&self.nfa.close(&[state]).reached))];
        cells.extend(
            self.result
                .machine()
                .alphabet()
                .iter()
                .map(|&letter| filled(&|| self.result.set(&self.targets(state, letter)))),
        );
        let is_faded = moment.step + 1 == self.steps() && self.unreachable.binary_search(&state).is_ok();
        Row { is_faded, ..Row::new(self.result.caption(state), cells) }
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(self.result.machine().clone())
    }

    fn figures(&self) -> Vec<&Figure> {
        vec![&self.operand]
    }
}
