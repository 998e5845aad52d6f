//! What the steps of minimising say.

use super::{Minimising, Step};
use crate::Text;
use kleene_core::StateId;
use kleene_diagram::Math;

impl Minimising {
    pub(super) fn letter(&self, column: usize) -> Math {
        Math::letter(self.run.reachable.alphabet()[column])
    }

    /// “On b, A goes to C and D goes to E”.
    pub(super) fn diverging(&self, first: StateId, second: StateId, column: usize) -> Text {
        let target = |state| self.name(self.next(state, column));
        say!(
            "On {}, {} goes to {}, and {} goes to {}",
            self.letter(column),
            self.name(first),
            target(first),
            self.name(second),
            target(second)
        )
    }

    fn evidence(&self, first: StateId, second: StateId, word: &str) -> Text {
        let is_accepted =
            self.run.reachable.follow(first, word).is_some_and(|end| self.run.reachable.is_final(end));
        let (yes, no) = if is_accepted { (first, second) } else { (second, first) };
        say!(
            "{} is accepted from {} but not from {}",
            self.setting.word(word).cut(30),
            self.name(yes),
            self.name(no)
        )
    }

    pub(super) fn sentence(&self, step: Step) -> Text {
        let compared =
            self.compared(step).map(|(first, second)| (first, second, self.word_between(first, second)));
        match (step, compared) {
            (Step::Split(round, block), Some((first, second, Some((word, Some(column)))))) => {
                let pieces: Vec<_> = self.pieces(round, block).iter().map(|piece| self.set(piece)).collect();
                let (moves, evidence) =
                    (self.diverging(first, second, column), self.evidence(first, second, &word));
                say!(
                    "{}, which are in different groups. So their group splits into {}: {}.",
                    moves,
                    Text::and(&pieces),
                    evidence
                )
            }
            (Step::Pair(..), Some((first, second, Some((word, Some(column)))))) => {
                say!(
                    "{}, and that pair is marked. So mark this one too: {}.",
                    self.diverging(first, second, column),
                    self.evidence(first, second, &word)
                )
            }
            (Step::Pair(first, second), _) => say!(
                "No letter leads {} and {} to a marked pair. No word tells them apart, so they will be one state.",
                self.name(first),
                self.name(second)
            ),
            (Step::Merge(_), Some((stays, goes, _))) => {
                let finality =
                    if self.run.reachable.is_final(stays) { "both are final" } else { "neither is final" };
                say!(
                    "The rows of {} and {} agree in every cell, and {}. So {} goes, and {} takes its place everywhere.",
                    self.name(stays),
                    self.name(goes),
                    finality,
                    self.name(goes),
                    self.name(stays)
                )
            }
            (Step::RowsDone, _) if self.stops_short() => {
                let alike =
                    self.blocks(Step::Summary).into_iter().find(|block| block.len() > 1).unwrap_or_default();
                say!(
                    "No two rows agree now, but this method has stopped short: the states in {} still accept the same words. Partitioning will finish the job.",
                    self.set(&alike)
                )
            }
            (Step::RowsDone, _) => {
                say!(
                    "No two rows agree now, and every two of the remaining states are told apart by some word."
                )
            }
            (Step::ByFinality, _) => match &self.blocks(step)[..] {
                [first, second] => {
                    let (finals, others) =
                        if self.run.reachable.is_final(first[0]) { (first, second) } else { (second, first) };
                    let outcome = if self.is_triangle() {
                        "Mark every pair with one of each."
                    } else {
                        "These are the first two groups."
                    };
                    say!(
                        "Λ is accepted from the final states, {}, and not from the others, {}. {}",
                        self.set(finals),
                        self.set(others),
                        outcome
                    )
                }
                _ => say!("Either every state is final or none is, so not even Λ tells any two apart."),
            },
            (Step::Stable, _) => say!(
                "Round {} splits nothing: within each group, every letter leads all the states into one and the same group. So longer words cannot tell them apart either.",
                self.run.partition.last_round() + 1
            ),
            (Step::Opening, _) => self.opening(),
            _ => self.summary(),
        }
    }

    fn opening(&self) -> Text {
        let unreachable: Vec<_> =
            (0..self.given_count).filter(|state| self.run.kept.binary_search(state).is_err()).collect();
        let dropped = if unreachable.is_empty() {
            Text::default()
        } else {
            say!("First drop {}, which no word reaches.", self.operand.names(&unreachable))
        };
        dropped.then(say!(match self.method {
            "rows" => "Two states whose rows agree, in finality and in every cell, do the same job. We merge such rows until none are left.",
            "table" if self.is_triangle() => "The triangle has a cell for each pair of states. We mark a pair when some word is accepted from one and not from the other.",
            "table" => "A triangle for so many states would be too large to read, so we split groups, which finds the same pairs.",
            _ => "We put all states in one group, and split a group whenever some word tells its states apart.",
        }))
    }

    fn summary(&self) -> Text {
        let (count, states) = (self.run.firsts.len(), Text::count(self.run.firsts.len(), "state"));
        let dead =
            say!(if count < self.run.partition.block_count() { "The dead state is left out." } else { "" });
        if self.given_count == 1 {
            return say!("An FA with a single state is minimal already.");
        }
        if count == self.given_count {
            return say!(
                "Every two states are told apart by some word, so nothing can be merged. The FA was minimal already, with {}.",
                states
            );
        }
        let merged = say!(match self.run.partition.block_count() < self.count() {
            true => "States that no word tells apart become one, named after the first.",
            false =>
                "Every two states that can be reached are told apart by some word, so nothing is merged.",
        });
        merged.then(dead).then(say!("The minimal FA has {}, down from {}.", states, self.given_count))
    }
}
