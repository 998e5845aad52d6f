//! The four tables of state elimination: getting ready, the choice of a state, its bypasses, and the answer.

use super::{Eliminating, MOST_CHOICES, Step};
use crate::{Board, Cell, Moment, Row, Slot, Text};
use kleene_core::{Regex, Work, finish};
use kleene_diagram::Math;

impl Eliminating {
    pub(super) fn board(&self, step: Step) -> Board {
        let head = |titles: &[&str]| titles.iter().map(|title| say!(title)).collect();
        match step {
            Step::Choose(index) => {
                let rows = (self.run.removals.len() - index).min(MOST_CHOICES);
                Board::new(
                    say!("Which state next?"),
                    head(&["State", "Letters in the answer, before simplifying"]),
                    rows,
                    Some(0),
                )
            }
            Step::Bypass(index, pair) => {
                let (removal, state) = (&self.run.removals[index], self.name(self.run.removals[index].state));
                let head =
                    vec![say!("i → j"), say!("old(i, j)"), say!("through {}", state), say!("new(i, j)")];
                Board::new(say!("Bypassing {}", state), head, removal.bypasses.len(), Some(pair))
            }
            Step::Answer | Step::Rewrite(_) | Step::Summary => {
                let last = if let Step::Rewrite(index) = step {
                    index + 1
                } else if step == Step::Answer {
                    0
                } else {
                    self.run.rewrites.len()
                };
                Board::new(say!("The regex"), head(&["By", "Regex"]), last + 1, Some(last))
            }
            _ => Board::new(say!("Getting ready"), head(&["Needed", "Now"]), 3, None),
        }
    }

    fn readiness(&self, moment: Moment, index: usize) -> Row {
        let needs = [
            "One start, which no edge enters",
            "One final state, which no edge leaves",
            "One edge at most between two states",
        ];
        let is_own = |step: &Step| {
            matches!((index, step), (0, Step::AddStart) | (1, Step::AddEnd) | (2, Step::Merge(..)))
        };
        let last_step = self.steps.iter().rposition(is_own);
        let text = match (last_step.is_none_or(|step| moment.has_passed(step)), index) {
            (false, _) => say!("not yet"),
            (true, 2) => say!("yes"),
            (true, _) => self.name([self.prepared.start, self.prepared.end][index]),
        };
        Row::new(
            index + 1,
            vec![
                Cell::given(say!(needs[index])),
                Cell { is_current: is_own(&self.steps[moment.step]), is_answer: true, ..Cell::given(text) },
            ],
        )
    }

    pub(super) fn table_row(&self, moment: Moment, index: usize) -> Row {
        let regex = |regex: &Regex| say!("{}", self.setting.regex(regex));
        match self.steps[moment.step] {
            Step::Choose(first) => {
                let state = self.run.removals[first + index].state;
                let other = || {
                    finish(
                        self.prepared
                            .eliminate_in_order(&self.order_with(first, first + index), &Work::brief()),
                    )
                };
                let letters = if index == 0 {
                    Ok(self.run.regex.letter_count())
                } else {
                    other().map(|run| run.regex.letter_count())
                };
                let text = letters
                    .map_or(say!("too long to try here"), |letters| say!("{}", letters))
                    .then(if index == 0 { Text::badge("next") } else { Text::default() });
                Row {
                    id: Slot::Result.id(state),
                    ..Row::new(
                        &self.prepared.machine.states()[state],
                        vec![Cell::given(self.name(state)), Cell::given(text)],
                    )
                }
            }
            Step::Bypass(removal, pair) => {
                let (removal, step) = (&self.run.removals[removal], moment.step + index - pair);
                let bypass = &removal.bypasses[index];
                let through = || regex(&bypass.path(&removal.own_loop.tidy_star()));
                let through = Cell { is_current: false, ..Cell::filled_at(step, moment, &through) };
                let heading = Cell::given(say!("{} → {}", self.name(bypass.from), self.name(bypass.to)));
                Row::new(
                    index + 1,
                    vec![
                        heading,
                        Cell { is_answer: true, ..Cell::given(regex(&bypass.direct)) },
                        through,
                        Cell::filled_at(step, moment, &|| regex(&bypass.label)),
                    ],
                )
            }
            Step::Answer | Step::Rewrite(_) | Step::Summary => {
                let rewrite = index.checked_sub(1).map(|index| &self.run.rewrites[index]);
                let law = rewrite.map_or(say!("elimination"), |rewrite| self.law(rewrite.law).1);
                let step = self.steps.iter().rposition(|step| *step == Step::Answer).unwrap_or(0) + index;
                let whole = rewrite.map_or(&self.run.regex, |rewrite| &rewrite.whole);
                let text = || say!("{}", Math::regex(whole, self.setting.notation, 5000));
                Row::new(index + 1, vec![Cell::given(law), Cell::filled_at(step, moment, &text)])
            }
            _ => self.readiness(moment, index),
        }
    }
}
