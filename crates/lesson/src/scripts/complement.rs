//! Complement: complete the FA, then turn each state over.

use super::Script;
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Board, Cell, Frame, Moment, Row, Slot, Text};
use kleene_core::prepare::{self, Origin};
use kleene_core::{Dfa, Machine, Result, StateId, Work};
use kleene_diagram::{Look, Math};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Opening,
    Complete(StateId),
    Turn(StateId),
    Summary,
}

pub(super) struct Complementing {
    operand: Figure,
    result: Figure,
    complete: Dfa,
    /// The added dead state, and the states whose edges to it are new: it is the last of them itself.
    dead: Option<StateId>,
    lacking: Vec<StateId>,
}

impl Complementing {
    pub async fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let fa = prepare::single(setting.operand(Slot::A), work).await?;
        let (complete, count) = (fa.dfa.clone(), fa.dfa.state_count());
        let dead = (fa.origin == Origin::Completed).then_some(count - 1);
        let lacks = |&state: &StateId| {
            dead.is_some()
                && (0..complete.alphabet().len()).any(|column| complete.next(state, column) == dead)
        };
        let lacking = (0..count).filter(lacks).collect();
        let (swapped, names) = (complete.swapped(), fa.names.clone());
        let result = Figure::lazy(
            Slot::Result,
            say!("Complement"),
            &setting,
            Box::new(move || Rc::new(swapped.to_machine(&|state| names[state].clone()))),
        );
        let operand = if dead.is_some() {
            Figure::given(Slot::A, &setting, work)?
        } else {
            Figure::prepared(Slot::A, fa, &setting)
        };
        Ok(Self { operand, result, complete, dead, lacking })
    }

    fn step(&self, step: usize) -> Step {
        match step.checked_sub(1 + self.lacking.len()) {
            None if step == 0 => Step::Opening,
            None => Step::Complete(self.lacking[step - 1]),
            Some(state) if state < self.complete.state_count() => Step::Turn(state),
            Some(_) => Step::Summary,
        }
    }

    fn turned_at(&self, state: StateId) -> usize {
        1 + self.lacking.len() + state
    }

    fn completed_at(&self, state: StateId) -> usize {
        self.lacking.binary_search(&state).map_or(0, |index| index + 1)
    }
}

impl Script for Complementing {
    fn steps(&self) -> usize {
        self.turned_at(self.complete.state_count()) + 1
    }

    fn end_of_row(&self, step: usize) -> usize {
        match self.step(step) {
            Step::Complete(_) => self.lacking.len(),
            _ => step,
        }
    }

    fn narrate(&self, step: usize) -> Text {
        let name = |state| self.result.name(state);
        match (self.step(step), self.dead) {
            (Step::Opening, None) => say!(
                "Every word ends in exactly one state of this FA. So making the final states non-final, and the others final, reverses every verdict."
            ),
            (Step::Opening, Some(dead)) => say!(
                "Some edges are missing, and a word that hangs would be rejected before and after any swap. So first add a dead state, {}, for them to lead to.",
                name(dead)
            ),
            (Step::Complete(state), Some(dead)) if state != dead => {
                let columns = (0..self.complete.alphabet().len())
                    .filter(|&column| self.complete.next(state, column) == self.dead);
                let letters: Vec<_> = columns
                    .map(|column| say!("{}", Math::letter(self.complete.alphabet()[column])))
                    .collect();
                say!(
                    "{} has no edge for {}, so that now leads to {}.",
                    name(state),
                    Text::and(&letters),
                    name(dead)
                )
            }
            (Step::Complete(dead), _) => {
                say!("No word gets out of {}: every letter loops there. Now the FA is complete.", name(dead))
            }
            (Step::Turn(state), _) if self.complete.is_final(state) => say!(
                "{} was final. The words that end there must now be rejected, so it stops being final.",
                name(state)
            ),
            (Step::Turn(state), _) => say!(
                "{} was not final. The words that end there must now be accepted, so it becomes final.",
                name(state)
            ),
            (Step::Summary, _) => say!(
                "Every state is turned over, and no edge has changed. The new FA accepts exactly the words that the old one rejects."
            ),
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let machine = self.result.machine();
        self.result.place(&|| {
            self.operand.picture().placement().filter(|_| self.dead.is_none()).map(|placed| placed.0)
        });
        let shows_arrow = |edge: usize| {
            Some(machine.edges()[edge].to) != self.dead
                || moment.has_passed(self.completed_at(machine.edges()[edge].from))
        };
        let style = |state, look: &mut Look| {
            look.marks = Some((
                machine.is_start(state),
                self.complete.is_final(state) != moment.has_passed(self.turned_at(state)),
            ));
            look.members = Slot::A.id(state);
        };
        let mut lights = Lights {
            shows_arrow: Some(&shows_arrow),
            style: Some(&style),
            is_at_once: true,
            ..Lights::default()
        };
        let current = match (self.step(moment.step), self.dead) {
            (Step::Complete(state), Some(dead)) => {
                (lights.was, lights.drawn) = (vec![state], vec![(state, dead)]);
                Some(state)
            }
            (Step::Turn(state), _) => {
                lights.now = vec![state];
                Some(state)
            }
            _ => None,
        };
        let head = std::iter::once(say!("State"))
            .chain(machine.alphabet().iter().map(|&letter| Text::letter(letter)));
        Frame {
            operands: vec![self.operand.panel(&Lights {
                was: current.filter(|_| current != self.dead).into_iter().collect(),
                ..Lights::default()
            })],
            board: Some(Board::new(
                say!("Construction table"),
                head.chain([say!("was"), say!("is now")]).collect(),
                machine.states().len(),
                current,
            )),
            result: Some(self.result.panel(&lights)),
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, state: usize) -> Row {
        let mut cells = vec![Cell::given(self.result.name(state))];
        for target in
            (0..self.complete.alphabet().len()).filter_map(|column| self.complete.next(state, column))
        {
            let name = || self.result.name(target);
            cells.push(if Some(target) == self.dead {
                Cell::filled_at(self.completed_at(state), moment, &name)
            } else {
                Cell::given(name())
            });
        }
        let verdict = |is_final| say!(if is_final { "final" } else { "not final" });
        cells.push(Cell::given(verdict(self.complete.is_final(state))));
        cells.push(Cell::filled_at(self.turned_at(state), moment, &|| {
            verdict(!self.complete.is_final(state))
        }));
        Row { id: Slot::Result.id(state), ..Row::new(self.result.caption(state), cells) }
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(self.result.machine().clone())
    }

    fn state_count(&self) -> Option<usize> {
        Some(self.complete.state_count())
    }

    fn figures(&self) -> Vec<&Figure> {
        vec![&self.operand]
    }
}
