//! Regex to FA by Cohen's rules: a step for each node, whose table can be opened and stepped cell by cell.

use super::Script;
use super::parse_tree::{TreeView, regex_of};
use super::table::Tabling;
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Board, Cell, Detour, Frame, Moment, Row, Slot, Text};
use kleene_core::cohen::Cohen;
use kleene_core::tree::Kind;
use kleene_core::{Dfa, Machine, Result, Work};
use kleene_diagram::{Math, Sketch};
use kleene_formats::write_table;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Opening,
    Node(usize),
    Minimised(usize),
    Summary,
}

pub(super) struct ByTables {
    setting: Rc<Setting>,
    cohen: Cohen,
    steps: Vec<Step>,
    /// The table that was last in view, and its node.
    opened: RefCell<Option<(usize, Rc<Tabling>)>>,
}

/// An operand with more cells than this is not worth opening as text.
const MOST_CELLS_OPENED: usize = 20_000;

fn named(dfa: &Dfa, stem: &str) -> Machine {
    dfa.to_machine(&|state| format!("{stem}{}", state + 1))
}

impl ByTables {
    pub async fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let (regex, alphabet) = regex_of(&setting)?;
        let minimises = setting.problem.get("minimize").is_none() || setting.problem.flag("minimize");
        let cohen = Cohen::new(regex, &alphabet, minimises, work).await?;
        let mut steps = vec![Step::Opening];
        for (node, stage) in cohen.stages.iter().enumerate() {
            let shrinks =
                stage.table.as_ref().is_some_and(|table| table.row_count() > stage.dfa.state_count());
            steps.extend(
                [Some(Step::Node(node)), shrinks.then_some(Step::Minimised(node))].into_iter().flatten(),
            );
        }
        steps.push(Step::Summary);
        Ok(Self { setting, cohen, steps, opened: RefCell::default() })
    }

    fn tree(&self) -> TreeView<'_> {
        TreeView(&self.cohen.tree, &self.setting)
    }

    fn operands(&self, node: usize) -> Vec<Machine> {
        let children = self.cohen.tree.nodes[node].kind.children();
        children
            .iter()
            .zip(["x", "y"])
            .map(|(&child, stem)| named(&self.cohen.stages[child].dfa, stem))
            .collect()
    }

    fn table(&self, step: usize) -> Option<Rc<Tabling>> {
        let Step::Node(node) = self.steps[step] else { return None };
        let (table, mut opened) = (self.cohen.stages[node].table.as_ref()?, self.opened.borrow_mut());
        if opened.as_ref().is_none_or(|opened| opened.0 != node) {
            let figures = self
                .operands(node)
                .into_iter()
                .zip(Slot::OPERANDS)
                .map(|(machine, slot)| Figure::of(slot, machine, &self.setting));
            *opened = Some((
                node,
                Rc::new(Tabling::of(table.clone(), figures.collect(), None, self.setting.clone())),
            ));
        }
        opened.as_ref().map(|opened| opened.1.clone())
    }

    fn node(&self, step: usize) -> Option<usize> {
        match self.steps[step] {
            Step::Node(node) | Step::Minimised(node) => Some(node),
            _ => None,
        }
    }

    fn dfa(&self, step: usize) -> &Dfa {
        self.node(step).map_or(self.cohen.dfa(), |node| &self.cohen.stages[node].dfa)
    }

    fn detour(&self, step: usize) -> Option<Detour> {
        let (node, notation) = (self.node(step)?, self.setting.notation);
        let table =
            self.cohen.stages[node].table.as_ref().filter(|table| table.cell_count() <= MOST_CELLS_OPENED)?;
        if self.steps[step] == Step::Minimised(node) {
            let problem = self
                .setting
                .detour(&[("op", "minimize"), ("a", &write_table(&named(table.dfa(), "z"), notation))]);
            return Some(Detour { title: say!("Step through the minimising"), problem });
        }
        let op = match self.cohen.tree.nodes[node].kind {
            Kind::Union(..) => "union",
            Kind::Concat(..) => "concat",
            _ => "closure",
        };
        let texts = self.operands(node).into_iter().zip(Slot::OPERANDS);
        let problem = texts.fold(self.setting.detour(&[("op", op)]), |problem, (machine, slot)| {
            problem.with(slot.key(), &write_table(&machine, notation))
        });
        Some(Detour { title: say!("Step through this table"), problem })
    }
}

fn state(state: usize) -> Text {
    Text::state(Math::name(&format!("z{}", state + 1)), Slot::Result, state)
}

impl Script for ByTables {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn end_of_row(&self, step: usize) -> usize {
        let is_leaf =
            |step: usize| self.node(step).is_some_and(|node| self.cohen.stages[node].table.is_none());
        (step..self.steps()).find(|&step| !is_leaf(step)).unwrap_or(step)
    }

    fn narrate(&self, step: usize) -> Text {
        let (tree, states) = (self.tree(), Text::count(self.dfa(step).state_count(), "state"));
        let node = self.node(step).unwrap_or(self.cohen.tree.root());
        let (part, rows) = (
            tree.part(node),
            Text::count(self.cohen.stages[node].table.as_ref().map_or(0, |table| table.row_count()), "row"),
        );
        match (self.steps[step], self.cohen.tree.nodes[node].kind) {
            (Step::Opening, _) => say!(
                "The parse tree shows how {} is put together. Each leaf gets a small FA, and each operator joins the FAs below it by a table.",
                part
            ),
            (Step::Summary, _) => say!(
                "We have reached the root, so this FA accepts exactly the words of {}. It has {}.",
                part,
                states
            ),
            (Step::Minimised(_), _) => say!(
                "Some of those {} accept the same words from there on. Merged, they leave {} for {}, which keeps the next table small.",
                rows,
                states,
                part
            ),
            (_, Kind::Letter(_)) => say!(
                "For the letter {}: reading it leads from the start, {}, to the final state, {}. Anything else leads to the dead state, {}.",
                part,
                state(0),
                state(1),
                state(2)
            ),
            (_, Kind::Lambda) => say!(
                "For Λ: the start, {}, is final, and any letter leads to the dead state, {}.",
                state(0),
                state(1)
            ),
            (_, Kind::Empty) => say!("For ∅: a dead state alone, since no word is accepted."),
            (_, Kind::Star(inner)) => say!(
                "For {}, the closure table takes the FA for {} as its x states, and fills {}.",
                part,
                tree.part(inner),
                rows
            ),
            (_, Kind::Union(left, right) | Kind::Concat(left, right)) => {
                say!(
                    "For {}, the {} table takes the FA for {} as its x states and that for {} as its y states, and fills {}.",
                    part,
                    tree.rule(node),
                    tree.part(left),
                    tree.part(right),
                    rows
                )
            }
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (step, current) = (moment.step, self.node(moment.step));
        let (dfa, is_opening) = (self.dfa(step), self.steps[step] == Step::Opening);
        let (board, mut result) = match self.table(step) {
            Some(table) => (table.board(Moment::shown(table.steps() - 1)), table.finished_result()),
            None => {
                let head = std::iter::once(say!("State"))
                    .chain(dfa.alphabet().iter().map(|&letter| Text::letter(letter)));
                let mut figure = Figure::of(Slot::Result, named(dfa, "z"), &self.setting);
                figure.sketch =
                    if self.steps[step] == Step::Summary { figure.sketch.clone() } else { Sketch::default() };
                figure.note = Text::count(if is_opening { 0 } else { dfa.state_count() }, "state");
                let board = Board::new(
                    say!("Construction table"),
                    head.collect(),
                    if is_opening { 0 } else { dfa.state_count() },
                    None,
                );
                (board, figure.panel(&Lights { shows_state: Some(&|_| !is_opening), ..Lights::default() }))
            }
        };
        result.title = say!("FA for {}", self.tree().part(current.unwrap_or(self.cohen.tree.root())).cut(24));
        Frame {
            operands: vec![
                self.tree()
                    .panel(current, &|node| !is_opening && current.is_none_or(|current| node < current)),
            ],
            board: Some(Board { line: self.tree().line(current), ..board }),
            result: Some(result),
            detour: self.detour(step),
            is_passing: self.steps[step] != Step::Summary,
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, index: usize) -> Row {
        if let Some(table) = self.table(moment.step) {
            let mut row = table.row(Moment::shown(table.steps() - 1), index);
            row.cells.iter_mut().for_each(Cell::unlink);
            return row;
        }
        let dfa = self.dfa(moment.step);
        let heading = crate::figure::marked(
            state(index),
            dfa.start() == index,
            dfa.is_final(index),
            self.setting.notation,
        );
        let targets =
            (0..dfa.alphabet().len()).map(|column| dfa.next(index, column).map(state).unwrap_or_default());
        Row::new(
            format!("z{}", index + 1),
            std::iter::once(Cell::given(heading))
                .chain(targets.map(|text| Cell { is_answer: true, ..Cell::given(text) }))
                .collect(),
        )
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(Rc::new(named(self.cohen.dfa(), "z")))
    }

    fn state_count(&self) -> Option<usize> {
        Some(self.cohen.dfa().state_count())
    }
}
