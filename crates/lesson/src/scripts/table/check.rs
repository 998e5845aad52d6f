//! A cell as a question, and what went wrong in a student's answer to it.

use super::Tabling;
use crate::Slot;
use crate::practice::{self, Attempt, Form, Question, Verdict};
use kleene_core::table::Rule;
use kleene_core::{Move, StateId};

impl Tabling {
    pub(super) fn ask(&self, row: usize, column: usize) -> Question {
        let (members, letter) = (self.table().members(row), self.letter(column));
        let afterwards = match self.rule() {
            Rule::Concat => "Then look whether FA₁ has reached a final state.",
            Rule::Closure => "Then look whether a final state has been reached.",
            Rule::Subset => "Then follow Λ-edges as far as they go.",
            _ => "Each FA moves by itself.",
        };
        let figures = self.rows.operands.iter();
        let states = figures.flat_map(|figure| {
            (0..figure.machine().states().len()).map(move |state| practice::choice(figure, state))
        });
        Question {
            prompt: say!(
                "From {}, reading {}: which states can we be in? Is that a new row?",
                self.rows.name(row),
                letter
            ),
            nudge: match members.is_empty() {
                true => say!("This row has no members, so there is nothing to move."),
                false => {
                    say!("Follow the {}-edges out of {}. {}", letter, self.rows.members(&members), afterwards)
                }
            },
            form: Form::Cell {
                states: states.take(practice::MOST_CHOICES).collect(),
                asks_final: self.rule() != Rule::Equivalence,
            },
        }
    }

    pub(super) fn judge(&self, row: usize, column: usize, attempt: &Attempt) -> Verdict {
        let names: Vec<&str> =
            (0..self.table().source().state_count()).map(|member| self.rows.member_name(member)).collect();
        let given = match practice::states_in(&attempt.text, &names) {
            Ok(given) => given,
            Err(verdict) => return verdict,
        };
        let detail = self.table().explain(row, column);
        if given != detail.reached {
            return self.diagnose(row, column, &detail, &given);
        }
        let (Some(target), is_new) = self.target(row, column) else { return Verdict::Right };
        let (set, is_final) = (self.rows.set(&given), self.table().dfa().is_final(target));
        let says_final = attempt.is_final.or((self.rule() == Rule::Equivalence).then_some(is_final));
        match (attempt.is_new, says_final) {
            (None, _) | (_, None) => Verdict::Unclear(say!(
                "The members are right. Now say whether the row is new, and whether it is final."
            )),
            (Some(true), _) if !is_new => Verdict::Wrong(
                "not-new",
                say!(
                    "The members are right, but {} has a row already: {}. Order does not matter.",
                    set,
                    self.rows.name(target)
                ),
            ),
            (Some(false), _) if is_new => Verdict::Wrong(
                "is-new",
                say!("The members are right, but no row so far holds exactly {}.", set),
            ),
            (_, Some(says)) if says == is_final => Verdict::Right,
            (_, Some(true)) if self.rule() == Rule::Concat && !self.rows.finals(&given).is_empty() => {
                Verdict::Wrong(
                    "final-for-x",
                    say!(
                        "{} is final in FA₁, but that only lets FA₂ start. A row is final only when a member from FA₂ is.",
                        self.rows.members(&self.rows.finals(&given))
                    ),
                )
            }
            _ => Verdict::Wrong(
                "finality",
                say!("The members are right, but this row is {}.", self.finality(target)),
            ),
        }
    }

    /// Whether the mistakes that are diagnosed for this rule can be made in this table.
    pub(super) fn can_go_wrong(&self) -> bool {
        let (table, dfa) = (self.table(), self.table().dfa());
        let moves =
            || (0..table.cell_count()).map(|cell| table.explain(cell / self.width(), cell % self.width()));
        let rows = || 0..table.row_count();
        let has_final_member = |row| !dfa.is_final(row) && !self.rows.finals(&table.members(row)).is_empty();
        let is_mixed = rows().skip(1).any(|row| dfa.is_final(row)) && rows().any(|row| !dfa.is_final(row));
        match self.rule() {
            Rule::Union => is_mixed,
            Rule::Intersection | Rule::Difference => is_mixed && rows().any(has_final_member),
            Rule::Concat => {
                is_mixed && rows().any(has_final_member) && moves().any(|step| !step.joins.is_empty())
            }
            Rule::Closure => is_mixed && moves().any(|step| !step.joins.is_empty()),
            Rule::Subset => {
                is_mixed && moves().any(|step| step.joins.iter().any(|join| !step.landed.contains(&join.0)))
            }
            _ => true,
        }
    }

    fn diagnose(&self, row: usize, column: usize, detail: &Move, given: &[StateId]) -> Verdict {
        let without = |all: &[StateId], some: &[StateId]| {
            all.iter().copied().filter(|state| !some.contains(state)).collect::<Vec<_>>()
        };
        let (missing, extra) = (without(&detail.reached, given), without(given, &detail.reached));
        let only_joiners_missing = extra.is_empty() && without(&detail.landed, given).is_empty();
        if let Some(&(from, to)) =
            detail.joins.iter().find(|join| only_joiners_missing && missing.contains(&join.1))
        {
            let (from, to) = (self.rows.member(from), self.rows.member(to));
            return match self.rule() {
                Rule::Concat => Verdict::Wrong(
                    "start-not-joined",
                    say!(
                        "The moves are right, but {} is final in FA₁. FA₂ may start there, so {} must join.",
                        from,
                        to
                    ),
                ),
                Rule::Closure => Verdict::Wrong(
                    "start-not-rejoined",
                    say!(
                        "The moves are right, but {} is final. A new round may begin there, so the start, {}, must join.",
                        from,
                        to
                    ),
                ),
                _ if given == detail.landed => Verdict::Wrong(
                    "closure-left-out",
                    say!(
                        "The moves are right, but the Λ-closure is left out: a Λ-edge leads on from {}.",
                        from
                    ),
                ),
                _ => Verdict::Wrong(
                    "closure-cut-short",
                    say!(
                        "The Λ-closure is cut short: a further Λ-edge leads on from {}. Follow them until nothing new comes.",
                        from
                    ),
                ),
            };
        }
        let is_like = |other: &usize| {
            let other = self.table().explain(row, *other);
            !given.is_empty() && (given == other.reached || given == other.landed)
        };
        if let Some(other) = (0..self.width()).filter(|&other| other != column).find(is_like) {
            return Verdict::Wrong(
                "wrong-letter",
                say!("That is where {} leads. This cell reads {}.", self.letter(other), self.letter(column)),
            );
        }
        let starts_fa2 = |&member: &StateId| {
            self.rows.place(member).0 == Slot::B
                && self.rows.operands[1].machine().is_start(self.rows.place(member).1)
        };
        match (&extra[..], detail.edges.iter().find(|edge| missing.contains(&edge.1))) {
            ([only], None) if self.rule() == Rule::Concat && starts_fa2(only) => Verdict::Wrong(
                "joined-too-soon",
                say!(
                    "{} joins only when FA₁ has just reached a final state, and here it has not.",
                    self.rows.member(*only)
                ),
            ),
            (_, Some(&(from, _))) => Verdict::Wrong(
                "move-missed",
                say!("Look again at where {} leads from {}.", self.letter(column), self.rows.member(from)),
            ),
            _ => Verdict::Wrong(
                "extra-state",
                say!(
                    "No {}-edge from a member of this row leads to {}.",
                    self.letter(column),
                    self.rows.members(&extra)
                ),
            ),
        }
    }
}
