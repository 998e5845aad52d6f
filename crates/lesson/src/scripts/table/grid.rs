//! The table as it is written out: its head, its rows and its cells.

use super::names::Naming;
use super::{Step, Tabling};
use crate::figure::marked;
use crate::{Board, Cell, Moment, Row, Slot, Text};
use kleene_core::table::Rule;
use kleene_diagram::Notation;

/// In a longer table a cell has just its row's name, so that whole rows fit. The headings still have the sets.
const MOST_ROWS_WITH_SETS: usize = 256;

impl Tabling {
    fn cell_text(&self, row: usize, column: usize, is_current: bool) -> Text {
        let (Some(target), is_new) = self.target(row, column) else { return say!("—") };
        let (set, name) = (self.rows.set(&self.table().members(target)), self.rows.name(target));
        let text = if self.is_goto_form {
            let moved = self.rows.set(&self.table().explain(row, column).landed);
            say!(
                "goto({}, {}) = {}{}Λ-closure = {} = {}",
                self.rows.name(row),
                self.letter(column),
                moved,
                Text::line_break(),
                set,
                name
            )
        } else if self.rows.shown == Naming::Sets {
            set
        } else if self.table().row_count() > MOST_ROWS_WITH_SETS {
            name
        } else {
            say!("{} {} {}", set, self.rows.equals_sign(), name)
        };
        if is_new && is_current { text.then(Text::badge("new")) } else { text }
    }

    fn heading(&self, row: usize) -> Text {
        let (dfa, notation, set) =
            (self.table().dfa(), self.setting.notation, self.rows.set(&self.table().members(row)));
        let is_final = dfa.is_final(row) && self.rule() != Rule::Equivalence;
        match self.rows.shown {
            Naming::Sets => {
                marked(say!("{}{}", set, self.rows.twin_mark(row)), dfa.start() == row, is_final, notation)
            }
            _ => say!(
                "{} {} {}",
                marked(self.rows.name(row), dfa.start() == row, is_final, notation),
                self.rows.equals_sign(),
                set
            ),
        }
    }

    pub fn board(&self, moment: Moment) -> Board {
        let is_cohen = self.setting.notation == Notation::Cohen;
        let mut head = vec![say!(if is_cohen { "Old states" } else { "State" })];
        let has_room = is_cohen && self.width() <= 3;
        head.extend(
            (0..self.width())
                .map(|column| say!(if has_room { "after reading {}" } else { "{}" }, self.letter(column))),
        );
        head.extend((self.rule() == Rule::Equivalence).then(|| say!("Final?")));
        let current = match self.step(moment.step) {
            Step::Start => Some(self.table().dfa().start()),
            Step::SecondStart => Some(1),
            Step::Cell(row, _) => Some(row),
            _ => None,
        };
        let mut board = Board::new(say!("Construction table"), head, self.progress(moment).1, current);
        board.grid.has_two_lines = self.is_goto_form;
        board
    }

    pub(super) fn table_row(&self, moment: Moment, row: usize) -> Row {
        let first_step = self.first_cell_step();
        let found_at = self.table().found_by(row).map_or(row.min(first_step - 1), |cell| cell + first_step);
        let mut cells = vec![Cell::found_at(found_at, self.heading(row))];
        for column in 0..self.width() {
            let step = first_step + row * self.width() + column;
            cells.push(match step < first_step + self.table().cell_count() {
                true => Cell::filled_at(step, moment, &|| self.cell_text(row, column, step == moment.step)),
                false => Cell::default(),
            });
        }
        if self.rule() == Rule::Equivalence {
            let finals = self.rows.finals(&self.table().members(row)).len();
            let text = say!(
                ["neither", "only one {}", "both"][finals.min(2)],
                if finals == 1 { Text::badge("differ") } else { Text::default() }
            );
            cells.push(Cell::found_at(found_at, text));
        }
        let is_over = matches!(self.step(moment.step), Step::Unreachable | Step::Summary);
        Row {
            is_faded: self.lists_all && is_over && self.unreachable().binary_search(&row).is_ok(),
            is_fresh: found_at == moment.step && moment.step >= first_step,
            id: Slot::Result.id(row),
            members: self.rows.member_ids(row),
            ..Row::new(self.rows.key(row), cells)
        }
    }
}
