//! A split, a mark or a merge as a question.

use super::{Minimising, Step};
use crate::Text;
use crate::practice::{self, Attempt, Choice, Form, Question, Verdict};
use kleene_core::StateId;
use kleene_core::sorting::sort;

const NO_LETTER: &str = "none";

impl Minimising {
    fn choices(&self, states: &[StateId]) -> Form {
        Form::States(
            states
                .iter()
                .take(practice::MOST_CHOICES)
                .map(|&state| practice::choice(&self.operand, self.run.kept[state]))
                .collect(),
        )
    }

    pub(super) fn ask(&self, step: Step) -> Option<Question> {
        let (first, second) = self.compared(step)?;
        Some(match step {
            Step::Split(round, block) => {
                let mut members = self.pieces(round, block).concat();
                sort(&mut members);
                Question {
                    prompt: say!(
                        "In round {}, the group {} splits. Which states stay together with {}?",
                        round,
                        self.set(&members),
                        self.name(first)
                    ),
                    nudge: say!(
                        "For each letter, look which of round {}’s groups each state goes to. Those that always agree stay together.",
                        round - 1
                    ),
                    form: self.choices(&members),
                }
            }
            Step::Pair(..) => {
                let letter = |(column, letter): (usize, &char)| Choice {
                    id: String::new(),
                    name: letter.to_string(),
                    label: say!("{}", self.letter(column)),
                };
                let none = Choice {
                    id: String::new(),
                    name: NO_LETTER.to_owned(),
                    label: say!("No letter: leave it unmarked"),
                };
                Question {
                    prompt: say!(
                        "Is the pair {} and {} to be marked? Which letter leads it to a marked pair?",
                        self.name(first),
                        self.name(second)
                    ),
                    nudge: say!(
                        "Follow each letter from both states, and look up the pair that you arrive at."
                    ),
                    form: Form::OneOf(
                        self.run.reachable.alphabet().iter().enumerate().map(letter).chain([none]).collect(),
                    ),
                }
            }
            _ => Question {
                prompt: say!("Which row is a duplicate of {}’s?", self.name(first)),
                nudge: say!("It must agree in every cell, and also in being final or not."),
                form: self.choices(&(0..self.count()).filter(|&state| state != first).collect::<Vec<_>>()),
            },
        })
    }

    pub(super) fn judge(&self, step: Step, attempt: &Attempt) -> Verdict {
        let Some((first, second)) = self.compared(step) else { return Verdict::Right };
        if let Step::Pair(..) = step {
            return self.judge_mark(first, second, attempt.text.as_str());
        }
        let names: Vec<&str> =
            self.run.kept.iter().map(|&state| self.operand.machine().states()[state].as_str()).collect();
        let mut given = match practice::states_in(&attempt.text, &names) {
            Ok(given) => given,
            Err(verdict) => return verdict,
        };
        if let Step::Split(..) = step {
            // A row that was merged away is known by the one that stayed.
            let stand_in = self.after_merges(self.run.merges.len());
            given.iter_mut().for_each(|state| *state = stand_in[*state]);
        }
        given.retain(|&state| state != first);
        match step {
            Step::Split(round, block) => self.judge_split(&self.pieces(round, block)[0], round, &given),
            _ => self.judge_merge(self.merges_by(step) - 1, first, &given),
        }
    }

    fn judge_split(&self, piece: &[StateId], round: usize, given: &[StateId]) -> Verdict {
        let first = piece[0];
        if let Some(&stranger) = given.iter().find(|state| !piece.contains(state)) {
            return Verdict::Wrong(
                "kept-together",
                match self.word_between(first, stranger) {
                    Some((_, Some(column))) => say!(
                        "{}, which were in different groups before this round. So they cannot stay together.",
                        self.diverging(first, stranger, column)
                    ),
                    _ => say!(
                        "Only one of {} and {} is final, so they were parted at the outset.",
                        self.name(first),
                        self.name(stranger)
                    ),
                },
            );
        }
        match piece[1..].iter().find(|state| !given.contains(state)) {
            Some(&left_out) => Verdict::Wrong(
                "split-too-soon",
                say!(
                    "Every letter leads {} and {} into the same one of round {}’s groups, so they stay together for now.",
                    self.name(first),
                    self.name(left_out),
                    round - 1
                ),
            ),
            None => Verdict::Right,
        }
    }

    fn judge_merge(&self, merges: usize, first: StateId, given: &[StateId]) -> Verdict {
        let (stand_in, dfa) = (self.after_merges(merges), &self.run.reachable);
        let mismatch = |&other: &StateId| -> Option<Text> {
            if dfa.is_final(first) != dfa.is_final(other) {
                return Some(say!("Only one of {} and {} is final.", self.name(first), self.name(other)));
            }
            let column = (0..dfa.alphabet().len())
                .find(|&column| stand_in[self.next(first, column)] != stand_in[self.next(other, column)])?;
            Some(say!(
                "The rows of {} and {} differ under {}.",
                self.name(first),
                self.name(other),
                self.letter(column)
            ))
        };
        match given.iter().find_map(mismatch) {
            Some(reason) => Verdict::Wrong("rows-differ", reason),
            None if given.iter().all(|&other| stand_in[other] == first) => {
                Verdict::Unclear(say!("Choose a row that has not been merged yet."))
            }
            None => Verdict::Right,
        }
    }

    fn judge_mark(&self, first: StateId, second: StateId, answer: &str) -> Verdict {
        let column = self.run.reachable.alphabet().iter().position(|letter| answer == letter.to_string());
        let own_step = self.all_steps().iter().position(|step| *step == Step::Pair(first, second));
        let is_marked = |one: StateId, other: StateId| {
            let step =
                self.all_steps().iter().position(|step| *step == Step::Pair(one.min(other), one.max(other)));
            self.run.partition.parted_in(one, other).is_some() && step < own_step
        };
        match (column, self.word_between(first, second)) {
            (Some(column), _) if is_marked(self.next(first, column), self.next(second, column)) => {
                Verdict::Right
            }
            (Some(column), _) => Verdict::Wrong(
                "pair-not-marked",
                say!("{}, and that is not a marked pair.", self.diverging(first, second, column)),
            ),
            (None, _) if answer != NO_LETTER => Verdict::Unclear(say!("Choose a letter, or none.")),
            (None, None) => Verdict::Right,
            (None, Some(_)) => Verdict::Wrong(
                "mark-missed",
                say!(
                    "Some letter does lead {} and {} to a marked pair. Try each in turn.",
                    self.name(first),
                    self.name(second)
                ),
            ),
        }
    }
}
