//! The three tables of minimising: rounds, the triangle of pairs, and the transition table.

use super::{Minimising, Step};
use crate::{Board, Cell, Moment, Row, Slot, Text};

/// With more, a row counts its groups and says what changed: listed, they would all look alike.
const MOST_STATES_LISTED: usize = 40;
/// More than the page ever shows at once.
const ROUNDS_KEPT: usize = 128;

impl Minimising {
    /// The step at which partitioning begins, if it is the table in view.
    fn rounds_from(&self, moment: Moment) -> Option<usize> {
        let first = if self.method == "rows" { self.run.merges.len() + 2 } else { 1 };
        let has_rounds = !self.is_triangle() && self.all_steps()[first] == Step::ByFinality;
        (has_rounds && (moment.step >= first || self.method != "rows")).then_some(first)
    }

    pub(super) fn board(&self, moment: Moment) -> Board {
        let (title, step) = (say!("Construction table"), self.all_steps()[moment.step]);
        if let Some(first) = self.rounds_from(moment) {
            let rows = moment.step.min(self.all_steps().len() - 2) + 1 - first;
            Board::new(
                title,
                vec![say!("Round"), say!("Groups"), say!("Told apart by")],
                rows,
                rows.checked_sub(1),
            )
        } else if self.is_triangle() {
            let head =
                std::iter::once(say!("State")).chain((0..self.count() - 1).map(|state| self.name(state)));
            Board::new(
                title,
                head.collect(),
                self.count() - 1,
                self.compared(step).map(|(_, second)| second - 1),
            )
        } else {
            let letters = self.run.reachable.alphabet().iter().map(|&letter| Text::letter(letter));
            let head = std::iter::once(say!("State")).chain(letters).chain([say!("merged into")]);
            Board::new(title, head.collect(), self.count(), self.compared(step).map(|(stays, _)| stays))
        }
    }

    pub(super) fn table_row(&self, moment: Moment, index: usize) -> Row {
        match self.rounds_from(moment) {
            Some(first) => self.round_row(moment, first + index),
            None if self.is_triangle() => self.triangle_row(moment, index + 1),
            None => self.transition_row(moment, index),
        }
    }

    /// The groups once the step `at` is done, and the word that told them apart.
    fn round_texts(&self, at: usize) -> [Text; 2] {
        let (step, mut recent) = (self.all_steps()[at], self.recent_rounds.borrow_mut());
        if let Some(known) = recent.iter().find(|known| known.0 == at) {
            return known.1.clone();
        }
        let blocks = self.blocks(step);
        let compared = self.compared(step);
        let groups = match compared {
            _ if self.count() <= MOST_STATES_LISTED => {
                Text::joined(blocks.len(), &|index| self.set(&blocks[index]), " ", " ")
            }
            Some((first, second)) => say!(
                "{}: {} parts from {}",
                Text::count(blocks.len(), "group"),
                self.name(first),
                self.name(second)
            ),
            None => Text::count(blocks.len(), "group"),
        };
        let word = compared.and_then(|(first, second)| self.word_between(first, second));
        let word = say!("{}", self.setting.word(&word.unwrap_or_default().0).cut(24));
        let texts = [groups, if step == Step::Stable { say!("no word") } else { word }];
        recent.insert(0, (at, texts.clone()));
        recent.truncate(ROUNDS_KEPT);
        texts
    }

    fn round_row(&self, moment: Moment, at: usize) -> Row {
        let (step, [groups, word]) = (self.all_steps()[at], self.round_texts(at));
        let round = match step {
            Step::Split(round, _) => round,
            Step::Stable => self.run.partition.last_round() + 1,
            _ => 0,
        };
        Row::new(
            at,
            vec![
                Cell::given(say!("{}", round)),
                Cell::filled_at(at, moment, &|| groups.clone()),
                Cell { is_current: false, ..Cell::filled_at(at, moment, &|| word.clone()) },
            ],
        )
    }

    fn triangle_row(&self, moment: Moment, second: usize) -> Row {
        let cell = |first: usize| {
            if first >= second {
                return Cell::default();
            }
            let own_step = self.all_steps().iter().position(|step| *step == Step::Pair(first, second));
            let text = || {
                self.word_between(first, second)
                    .map_or(say!("="), |(word, _)| say!("× {}", self.setting.word(&word).cut(8)))
            };
            Cell::filled_at(own_step.unwrap_or(1), moment, &text)
        };
        let cells = std::iter::once(Cell::given(self.operand.heading(self.run.kept[second])))
            .chain((0..self.count() - 1).map(cell));
        Row::new(self.operand.caption(self.run.kept[second]), cells.collect())
    }

    fn transition_row(&self, moment: Moment, state: usize) -> Row {
        let stand_in = self
            .after_merges(self.merges_by(self.all_steps()[moment.step - usize::from(!moment.is_shown())]));
        let mut cells = vec![Cell::given(self.operand.heading(self.run.kept[state]))];
        cells.extend(
            (0..self.run.reachable.alphabet().len())
                .map(|column| Cell::given(self.name(stand_in[self.next(state, column)]))),
        );
        let merge = self
            .run
            .merges
            .iter()
            .position(|merge| merge.1 == state)
            .filter(|&merge| moment.has_passed(merge + 1));
        cells.push(
            merge
                .map(|merge| Cell::filled_at(merge + 1, moment, &|| self.name(self.run.merges[merge].0)))
                .unwrap_or_default(),
        );
        Row {
            is_faded: merge.is_some(),
            id: Slot::A.id(self.run.kept[state]),
            ..Row::new(self.operand.caption(self.run.kept[state]), cells)
        }
    }
}
