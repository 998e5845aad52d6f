//! The z-tables, the subset construction and equivalence: a step for each cell.

mod check;
mod grid;
mod names;
mod narration;

use super::Script;
use crate::figure::Figure;
use crate::pairing::Pairing;
use crate::picture::{Lights, Picture};
use crate::practice::{Attempt, Question, Verdict};
use crate::setting::Setting;
use crate::{Detour, Frame, Moment, Panel, Reveal, Row, Slot, TableRow, Text, reword};
use kleene_core::table::{Rule, SubsetOptions, Table};
use kleene_core::{Error, Machine, Move, Nfa, Result, StateId, Work, prepare};
use kleene_diagram::{Look, Math};
use names::{Naming, Rows};
use serde_json::{Value, json};
use std::cell::OnceCell;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Start,
    /// The closure's non-final twin of the start.
    SecondStart,
    Cell(usize, usize),
    Unreachable,
    Summary,
}

pub(super) struct Tabling {
    setting: Rc<Setting>,
    rows: Rc<Rows>,
    picture: Picture,
    is_goto_form: bool,
    lists_all: bool,
    /// For a whole power set, the rows that no word leads to.
    unreachable: OnceCell<Vec<usize>>,
}

async fn of_pair(rule: Rule, setting: &Setting, work: &Work) -> Result<(Table, Vec<Figure>)> {
    let Pairing { table, fas, is_minimised } =
        Pairing::new(rule, setting.operand(Slot::A), setting.operand(Slot::B), work).await?;
    let figure = |(fa, slot)| {
        let mut figure = Figure::prepared(slot, fa, setting);
        if is_minimised {
            (figure.note, figure.stage) = (say!("Minimised first, to keep the table small."), None);
        }
        figure
    };
    Ok((table, fas.into_iter().zip(Slot::OPERANDS).map(figure).collect()))
}

impl Tabling {
    pub async fn new(op: &str, setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let problem = &setting.problem;
        let mut options = SubsetOptions::default();
        let (table, operands) = match op {
            "subset" => {
                (options.omit_dead, options.all) =
                    (problem.choice("dead", &["show", "omit"])? == "omit", problem.flag("all"));
                let figure = Figure::in_letters(Slot::A, &setting, work)?;
                (Table::subset(Nfa::new(figure.machine(), work)?, options, work).await?, vec![figure])
            }
            "closure" => {
                let x = prepare::single(setting.operand(Slot::A), work).await?;
                (Table::closure(&x.dfa, work).await?, vec![Figure::prepared(Slot::A, x, &setting)])
            }
            _ => {
                let rules = [
                    ("union", Rule::Union),
                    ("concat", Rule::Concat),
                    ("intersection", Rule::Intersection),
                    ("difference", Rule::Difference),
                ];
                of_pair(
                    rules.iter().find(|rule| rule.0 == op).map_or(Rule::Equivalence, |rule| rule.1),
                    &setting,
                    work,
                )
                .await?
            }
        };
        let names = problem
            .get("names")
            .filter(|names| !names.is_empty())
            .map(|_| problem.choice("names", &["z", "letters", "sets"]))
            .transpose()?;
        let naming = names.map(|names| {
            if names == "z" {
                Naming::Z
            } else if names == "sets" {
                Naming::Sets
            } else {
                Naming::Letters
            }
        });
        let script = Self::of(table, operands, naming, setting.clone());
        if naming == Some(Naming::Sets) {
            work.charge(script.rows.size_of_sets().saturating_mul(20))?;
        }
        Ok(Self {
            is_goto_form: op == "subset" && naming == Some(Naming::Letters),
            lists_all: options.all,
            ..script
        })
    }

    pub fn of(table: Table, operands: Vec<Figure>, naming: Option<Naming>, setting: Rc<Setting>) -> Self {
        let rows = Rc::new(Rows::new(table, operands, naming, setting.notation));
        let picture = Picture::new(Slot::Result, rows.clone(), setting.sketch(Slot::Result));
        Self { setting, rows, picture, is_goto_form: false, lists_all: false, unreachable: OnceCell::new() }
    }

    fn table(&self) -> &Table {
        &self.rows.table
    }

    fn rule(&self) -> Rule {
        self.table().rule()
    }

    fn width(&self) -> usize {
        self.table().dfa().alphabet().len()
    }

    fn letter(&self, column: usize) -> Math {
        Math::letter(self.table().dfa().alphabet()[column])
    }

    fn first_cell_step(&self) -> usize {
        1 + usize::from(self.rule() == Rule::Closure && self.table().rows_after(0) == 2)
    }

    fn step(&self, step: usize) -> Step {
        match step.checked_sub(self.first_cell_step()) {
            None if step == 0 => Step::Start,
            None => Step::SecondStart,
            Some(cell) if cell < self.table().cell_count() => {
                Step::Cell(cell / self.width(), cell % self.width())
            }
            Some(_) if step + 1 < self.steps() => Step::Unreachable,
            Some(_) => Step::Summary,
        }
    }

    /// How many cells and rows are in view.
    fn progress(&self, moment: Moment) -> (usize, usize) {
        let cells = (moment.step + usize::from(moment.is_shown()))
            .saturating_sub(self.first_cell_step())
            .min(self.table().cell_count());
        (cells, if moment.step + 1 < self.first_cell_step() { 1 } else { self.table().rows_after(cells) })
    }

    /// The row that a cell leads to, and whether the cell is the first to.
    fn target(&self, row: usize, column: usize) -> (Option<usize>, bool) {
        let target = self.table().dfa().next(row, column);
        (target, target.and_then(|target| self.table().found_by(target)) == Some(row * self.width() + column))
    }

    fn unreachable(&self) -> &[usize] {
        self.unreachable.get_or_init(|| {
            let mut is_reached = vec![false; self.table().row_count()];
            self.table().dfa().discovered().into_iter().for_each(|row| is_reached[row] = true);
            (0..is_reached.len()).filter(|&row| !is_reached[row]).collect()
        })
    }

    fn start_move(&self) -> Move {
        self.table().source().close(self.table().source().starts())
    }

    fn operand_lights(&self, slot: Slot, was: &[StateId], step: &Move, reveal: Reveal) -> Lights<'_> {
        let own = |states: &[StateId]| self.rows.split(states)[slot as usize].clone();
        let own_edges = |edges: &[(StateId, StateId)]| -> Vec<_> {
            let ends = edges.iter().map(|&(from, to)| (self.rows.place(from), self.rows.place(to)));
            ends.filter(|(from, _)| from.0 == slot).map(|(from, to)| (from.1, to.1)).collect()
        };
        let mut lights = Lights { was: own(was), ..Lights::default() };
        if reveal >= Reveal::Hinted {
            lights.travelled = own_edges(&step.edges);
            lights.lit = if self.rule() == Rule::Subset { own_edges(&step.joins) } else { Vec::new() };
        }
        if reveal == Reveal::Shown {
            lights.now = own(&step.reached);
            lights.joined = own(&step.joins.iter().map(|join| join.1).collect::<Vec<_>>());
            let reasons = match self.rule() {
                Rule::Concat => ["final, so FA₂ may start", "joins here"],
                Rule::Closure => ["final, so it may start again", "joins again"],
                _ => return lights,
            };
            for (state, reason) in
                step.joins.iter().flat_map(|&(from, to)| [(from, reasons[0]), (to, reasons[1])])
            {
                lights.captions.extend(
                    own(&[state]).first().map(|&state| (state, reword(reason, self.setting.notation))),
                );
            }
        }
        lights
    }

    /// The whole result with nothing lit, and none of the user's dragging.
    pub fn finished_result(&self) -> Panel {
        let picture = Picture::new(Slot::Result, self.rows.clone(), Default::default());
        picture.panel(Text::default(), Text::count(self.table().row_count(), "state"), &Lights::default())
    }
}

impl Script for Tabling {
    fn steps(&self) -> usize {
        self.first_cell_step() + self.table().cell_count() + usize::from(self.lists_all) + 1
    }

    fn cost_of_a_sentence(&self) -> usize {
        self.rows.size_of_sets() / (3 * self.table().row_count())
    }

    fn end_of_row(&self, step: usize) -> usize {
        match self.step(step) {
            Step::Cell(_, column) => step + self.width() - 1 - column,
            _ => step,
        }
    }

    fn narrate(&self, step: usize) -> Text {
        self.sentence(self.step(step))
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (table, step, (cells, rows)) = (self.table(), self.step(moment.step), self.progress(moment));
        let (shows_state, shows_arrow) = (|row| row < rows, |cell| cell < cells);
        let style = |row: usize, look: &mut Look| look.members = self.rows.member_ids(row);
        let mut lights = Lights {
            shows_state: Some(&shows_state),
            shows_arrow: Some(&shows_arrow),
            style: Some(&style),
            ..Lights::default()
        };
        let (mut was, mut detail) = (Vec::new(), Move::default());
        match step {
            Step::Start | Step::SecondStart => {
                lights.now = vec![if step == Step::Start { table.dfa().start() } else { 1 }];
                lights.fresh = lights.now.clone();
                detail = self.start_move();
            }
            Step::Cell(row, column) => {
                (was, detail, lights.was) = (table.members(row), table.explain(row, column), vec![row]);
                let finder = |&row: &usize| table.found_by(row).map(|cell| cell / self.width());
                lights.nearby = std::iter::successors(finder(&row), finder).take(2).collect();
                if let (Some(target), is_new) = self.target(row, column)
                    && moment.is_shown()
                {
                    (lights.now, lights.drawn) = (vec![target], vec![(row, target)]);
                    lights.fresh.extend(is_new.then_some(target));
                }
            }
            Step::Summary if self.rule() == Rule::Equivalence && table.witness().is_some() => {
                lights.now = vec![rows - 1];
                detail.reached = table.members(rows - 1);
            }
            _ if self.lists_all && table.row_count() <= 256 => lights.faded = self.unreachable().to_vec(),
            _ => {}
        }
        let title = match (self.rule(), self.rows.operands.len()) {
            (Rule::Equivalence, _) => "Pairs",
            (Rule::Closure, _) => "FA*",
            (_, 1) => "FA",
            _ => "FA₃",
        };
        let note = say!(if step == Step::Summary { "{}" } else { "{} so far" }, Text::count(rows, "state"));
        let operand = |figure: &Figure| {
            let mut panel = figure.panel(&self.operand_lights(figure.slot, &was, &detail, moment.reveal));
            if matches!(self.rule(), Rule::Concat | Rule::Closure) {
                panel.scene.make_room_for_captions();
            }
            panel
        };
        let witness =
            (step == Step::Summary && self.rule() == Rule::Equivalence).then(|| table.witness()).flatten();
        Frame {
            operands: self.rows.operands.iter().map(operand).collect(),
            board: Some(self.board(moment)),
            result: Some(self.picture.panel(say!(title), note, &lights)),
            detour: witness.map(|word| Detour {
                title: say!("Run {} on both", self.setting.word(&word).cut(20)),
                problem: self.setting.problem.clone().without(&["step"]).with("word", &word),
            }),
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, row: usize) -> Row {
        self.table_row(moment, row)
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        self.state_count().map(|_| Rc::new(self.table().dfa().to_machine(&|row| self.rows.key(row))))
    }

    fn shown_machine(&self) -> Option<Rc<Machine>> {
        self.state_count().map(|_| Rc::new(self.table().dfa().to_machine(&|row| self.rows.label(row))))
    }

    fn state_count(&self) -> Option<usize> {
        (self.rule() != Rule::Equivalence).then(|| self.table().row_count())
    }

    fn table_rows(&self) -> Option<Result<Vec<TableRow>>> {
        const MOST_LISTED: usize = 12_000_000;
        self.state_count()?;
        let (table, dfa) = (self.table(), self.table().dfa());
        if self.rows.size_of_sets() > MOST_LISTED {
            return Some(Err(Error::limit(
                "The rows' members are past the limit of 12,000,000 characters. Ask for “summary: true”.",
            )));
        }
        let row = |row: usize| TableRow {
            name: self.rows.key(row),
            members: table
                .members(row)
                .into_iter()
                .map(|state| self.rows.member_name(state).to_owned())
                .collect(),
            is_start: dfa.start() == row,
            is_final: dfa.is_final(row),
            next: dfa
                .alphabet()
                .iter()
                .zip(0..)
                .map(|(&letter, column)| (letter, dfa.next(row, column).map(|to| self.rows.key(to))))
                .collect(),
        };
        Some(Ok((0..table.row_count()).map(row).collect()))
    }

    fn facts(&self) -> Value {
        match (self.rule(), self.table()) {
            (Rule::Equivalence, table) => {
                let witness = table.witness();
                json!({"equal": witness.is_none(), "witness": witness})
            }
            _ => json!({}),
        }
    }

    fn figures(&self) -> Vec<&Figure> {
        self.rows.operands.iter().collect()
    }

    fn members(&self, states: &[StateId]) -> Option<[Vec<StateId>; 2]> {
        self.state_count().map(|_| {
            self.rows.split(&states.iter().flat_map(|&row| self.table().members(row)).collect::<Vec<_>>())
        })
    }

    fn has_a_row_a_state(&self) -> bool {
        true
    }

    fn exercises_its_rule(&self) -> bool {
        self.can_go_wrong()
    }

    fn asks(&self, step: usize) -> bool {
        matches!(self.step(step), Step::Cell(..))
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Step::Cell(row, column) = self.step(step) else { return None };
        Some(self.ask(row, column))
    }

    fn check(&self, step: usize, attempt: &Attempt) -> Verdict {
        let Step::Cell(row, column) = self.step(step) else { return Verdict::Right };
        self.judge(row, column, attempt)
    }
}
