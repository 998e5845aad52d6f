//! Minimising by partition, by duplicate rows and by the table of pairs. The result shows today's groups as
//! states, so a group that must split can be seen to have two edges for one letter.

mod check;
mod grid;
mod narration;
mod quotient;

use super::Script;
use crate::figure::Figure;
use crate::picture::{Lights, Picture};
use crate::practice::{Attempt, Question, Verdict};
use crate::setting::Setting;
use crate::{Frame, Moment, Panel, Reveal, Row, Slot, Text};
use kleene_core::limits::with_commas;
use kleene_core::minimize::Minimized;
use kleene_core::{Machine, Result, StateId, Work, prepare};
use kleene_diagram::{Look, Point, Rect};
use quotient::Quotient;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// States are numbered among those that can be reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Opening,
    /// By its place among the merges.
    Merge(usize),
    /// No two rows agree any more.
    RowsDone,
    ByFinality,
    /// (round, block)
    Split(usize, usize),
    /// A round in which no block splits.
    Stable,
    /// The earlier state first.
    Pair(StateId, StateId),
    Summary,
}

pub(super) struct Minimising {
    setting: Rc<Setting>,
    operand: Figure,
    result: Figure,
    run: Rc<Minimized>,
    given_count: usize,
    method: &'static str,
    steps: OnceCell<Vec<Step>>,
    /// Rows of the table of rounds that were lately in view, by step: each takes a pass over all states.
    recent_rounds: RefCell<Vec<(usize, [Text; 2])>>,
}

/// A longer list under a group would run into its neighbours.
const LONGEST_CAPTION: usize = 28;
/// A larger triangle has too many pairs to step through, and is shown by partition.
const MOST_STATES_IN_A_TRIANGLE: usize = 40;

impl Minimising {
    pub async fn new(method: &'static str, setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let omit_dead = setting.problem.choice("dead", &["show", "omit"])? == "omit";
        let fa = prepare::determinised(setting.operand(Slot::A), work).await?;
        let run = Rc::new(Minimized::new(&fa.dfa, method == "rows", omit_dead, work).await?);
        let (given_count, names, found) = (fa.dfa.state_count(), fa.names.clone(), run.clone());
        let machine =
            move || Rc::new(found.dfa.to_machine(&|state| names[found.kept[found.firsts[state]]].clone()));
        let result = Figure::lazy(Slot::Result, say!("Minimal FA"), &setting, Box::new(machine));
        Ok(Self {
            operand: Figure::prepared(Slot::A, fa, &setting),
            result,
            run,
            given_count,
            method,
            steps: OnceCell::new(),
            recent_rounds: RefCell::default(),
            setting,
        })
    }

    fn count(&self) -> usize {
        self.run.kept.len()
    }

    fn is_triangle(&self) -> bool {
        self.method == "table" && self.count() <= MOST_STATES_IN_A_TRIANGLE
    }

    fn stops_short(&self) -> bool {
        self.count() - self.run.merges.len() > self.run.partition.block_count()
    }

    fn all_steps(&self) -> &[Step] {
        self.steps.get_or_init(|| {
            let (mut steps, partition) = (vec![Step::Opening], &self.run.partition);
            if self.method == "rows" {
                steps.extend((0..self.run.merges.len()).map(Step::Merge).chain([Step::RowsDone]));
            }
            if self.is_triangle() {
                steps.push(Step::ByFinality);
                let pairs =
                    || (0..self.count()).flat_map(|second| (0..second).map(move |first| (first, second)));
                for round in (1..=partition.last_round()).map(Some).chain([None]) {
                    steps.extend(
                        pairs()
                            .filter(|&(first, second)| partition.parted_in(first, second) == round)
                            .map(|(first, second)| Step::Pair(first, second)),
                    );
                }
            } else if self.method != "rows" || self.stops_short() {
                steps.push(Step::ByFinality);
                steps.extend(partition.splits().into_iter().map(|(round, block)| Step::Split(round, block)));
                steps.push(Step::Stable);
            }
            steps.push(Step::Summary);
            steps
        })
    }

    fn name(&self, state: StateId) -> Text {
        self.operand.name(self.run.kept[state])
    }

    fn set(&self, states: &[StateId]) -> Text {
        Text::set(states.len(), &|index| self.name(states[index]))
    }

    /// For each state, the one that stands for it after so many merges of rows.
    fn after_merges(&self, merges: usize) -> Vec<StateId> {
        let mut stand_in: Vec<StateId> = (0..self.count()).collect();
        self.run.merges[..merges].iter().rev().for_each(|&(stays, goes)| stand_in[goes] = stand_in[stays]);
        stand_in
    }

    /// The states, but for those merged away, in groups by `key` and in order of their first members.
    fn grouped(&self, merges: usize, key: &dyn Fn(StateId) -> usize) -> Vec<Vec<StateId>> {
        let (mut groups, mut place, stand_in) =
            (Vec::<Vec<StateId>>::new(), vec![usize::MAX; self.count()], self.after_merges(merges));
        for state in (0..self.count()).filter(|&state| stand_in[state] == state) {
            let place = &mut place[key(state)];
            if *place == usize::MAX {
                *place = groups.len();
                groups.push(Vec::new());
            }
            groups[*place].push(state);
        }
        groups
    }

    /// The group that `state` is in once `step` is done, as a number below the count of states.
    fn group_key(&self, step: Step, merged: &[StateId], state: StateId) -> usize {
        let partition = &self.run.partition;
        match step {
            Step::Opening if self.method != "rows" => 0,
            Step::Opening | Step::Merge(_) | Step::RowsDone => merged[state],
            Step::ByFinality => partition.block_after(state, 0),
            Step::Split(round, block) => partition
                .block_after(state, round - usize::from(partition.block_after(state, round - 1) > block)),
            Step::Pair(first, second) => {
                partition.block_after(state, partition.parted_in(first, second).unwrap_or(usize::MAX))
            }
            Step::Stable | Step::Summary => partition.block_after(state, usize::MAX),
        }
    }

    fn merges_by(&self, step: Step) -> usize {
        match step {
            Step::Opening => 0,
            Step::Merge(index) => index + 1,
            _ => self.run.merges.len(),
        }
    }

    /// The groups once `step` is done, without the rows that were merged away.
    fn blocks(&self, step: Step) -> Vec<Vec<StateId>> {
        let merged = self.after_merges(self.merges_by(step));
        self.grouped(self.merges_by(step), &|state| self.group_key(step, &merged, state))
    }

    /// The pieces that a block falls into.
    fn pieces(&self, round: usize, block: usize) -> Vec<Vec<StateId>> {
        let mut pieces = self.blocks(Step::Split(round, block));
        pieces.retain(|piece| self.run.partition.block_after(piece[0], round - 1) == block);
        pieces
    }

    /// Two states that a step tells apart or compares.
    fn compared(&self, step: Step) -> Option<(StateId, StateId)> {
        match step {
            Step::Split(round, block) => {
                Some(self.pieces(round, block)).map(|pieces| (pieces[0][0], pieces[1][0]))
            }
            Step::Pair(first, second) => Some((first, second)),
            Step::Merge(index) => Some(self.run.merges[index]),
            _ => None,
        }
    }

    /// A shortest word between two states, and the column of its first letter.
    fn word_between(&self, first: StateId, second: StateId) -> Option<(String, Option<usize>)> {
        let word = self.run.partition.word_between(&self.run.reachable, first, second)?;
        let column = self.run.reachable.alphabet().iter().position(|&letter| word.starts_with(letter));
        Some((word, column))
    }

    fn next(&self, state: StateId, column: usize) -> StateId {
        self.run.reachable.next(state, column).unwrap_or(state)
    }

    fn operand_lights(&self, step: Step, reveal: Reveal) -> Lights<'_> {
        let (kept, dfa) = (&self.run.kept, &self.run.reachable);
        let faded =
            (0..self.given_count).filter(|state| kept.binary_search(state).is_err()).take(200).collect();
        let mut lights = Lights { faded, ..Lights::default() };
        let compared = self.compared(step);
        let states = match step {
            Step::Split(round, block) => self.pieces(round, block).concat(),
            _ => compared.iter().flat_map(|&(first, second)| [first, second]).collect(),
        };
        lights.was = states.iter().map(|&state| kept[state]).collect();
        let column = compared.and_then(|(first, second)| self.word_between(first, second)?.1);
        let columns = (0..dfa.alphabet().len())
            .filter(|&other| reveal >= Reveal::Hinted && column.is_none_or(|column| column == other));
        lights.travelled = columns
            .flat_map(|column| states.iter().map(move |&state| (kept[state], kept[self.next(state, column)])))
            .collect();
        lights.now = match step {
            Step::ByFinality => {
                (0..self.count()).filter(|&state| dfa.is_final(state)).map(|state| kept[state]).collect()
            }
            _ if reveal == Reveal::Shown => lights.travelled.iter().map(|edge| edge.1).collect(),
            _ => Vec::new(),
        };
        lights
    }

    /// Each group as one state, which stands where its first member does in the operand.
    fn quotient(&self, step: Step, lit: &[StateId]) -> Panel {
        let merged = self.after_merges(self.merges_by(step));
        let groups = self.grouped(0, &|state| self.group_key(step, &merged, state));
        let mut group_of = vec![0; self.count()];
        groups
            .iter()
            .enumerate()
            .for_each(|(group, states)| states.iter().for_each(|&state| group_of[state] = group));
        let names = self.operand.machine().clone();
        let quotient = Rc::new(Quotient { run: self.run.clone(), names, groups, group_of });
        let Quotient { groups, group_of, .. } = &*quotient;
        let mut picture = Picture::new(Slot::Result, quotient.clone(), self.setting.sketch(Slot::Result));
        if let Some((centres, bounds)) = self.operand.picture().placement() {
            picture.centres = Some(groups.iter().map(|states| centres[self.run.kept[states[0]]]).collect());
            picture.reserved = Some(Rect { max: bounds.max + Point::new(0.0, 10.0), ..bounds });
        }
        let style = |group: usize, look: &mut Look| self.mark_group(&groups[group], look);
        let lights = Lights {
            now: lit.iter().map(|&state| group_of[state]).collect(),
            style: Some(&style),
            ..Lights::default()
        };
        picture.panel(say!("Groups"), say!("{} so far", groups.len()), &lights)
    }

    fn mark_group(&self, states: &[StateId], look: &mut Look) {
        look.members = states
            .iter()
            .take(200)
            .map(|&state| Slot::A.id(self.run.kept[state]))
            .collect::<Vec<_>>()
            .join(" ");
        if states.len() > 1 {
            let names: Vec<_> = states
                .iter()
                .take(LONGEST_CAPTION)
                .map(|&state| self.operand.caption(self.run.kept[state]))
                .collect();
            let listed = format!("{{{}}}", names.join(", "));
            let is_short = listed.chars().count() <= LONGEST_CAPTION;
            look.caption = if is_short { listed } else { format!("{} states", with_commas(states.len())) };
        }
    }

    fn finished(&self) -> Panel {
        let stand_in = self.run.partition.stand_ins();
        let style = |state: usize, look: &mut Look| {
            self.mark_group(
                &(0..self.count())
                    .filter(|&other| stand_in[other] == self.run.firsts[state])
                    .collect::<Vec<_>>(),
                look,
            );
        };
        let kept_in_place = |(centres, _): (Vec<Point>, Rect)| {
            self.run.firsts.iter().map(|&first| centres[self.run.kept[first]]).collect()
        };
        self.result.place(&|| self.operand.picture().placement().map(kept_in_place));
        Panel {
            note: Text::count(self.run.firsts.len(), "state"),
            ..self.result.panel(&Lights { style: Some(&style), ..Lights::default() })
        }
    }
}

impl Script for Minimising {
    fn steps(&self) -> usize {
        self.all_steps().len()
    }

    fn cost_of_a_sentence(&self) -> usize {
        self.count()
    }

    fn end_of_row(&self, step: usize) -> usize {
        let round = |step: &Step| match *step {
            Step::Split(round, _) => Some(round),
            Step::Pair(first, second) => Some(self.run.partition.parted_in(first, second).unwrap_or(0)),
            _ => None,
        };
        let own = round(&self.all_steps()[step]);
        step + self.all_steps()[step + 1..]
            .iter()
            .take_while(|next| own.is_some() && round(next) == own)
            .count()
    }

    fn narrate(&self, step: usize) -> Text {
        self.sentence(self.all_steps()[step])
    }

    fn frame(&self, moment: Moment) -> Frame {
        let step = self.all_steps()[moment.step];
        let lit: Vec<_> = self
            .compared(step)
            .iter()
            .filter(|_| moment.is_shown())
            .flat_map(|&(first, second)| [first, second])
            .collect();
        let result = match step {
            Step::Summary => self.finished(),
            _ => self.quotient(self.all_steps()[moment.step - usize::from(!moment.is_shown())], &lit),
        };
        Frame {
            operands: vec![self.operand.panel(&self.operand_lights(step, moment.reveal))],
            board: Some(self.board(moment)),
            result: Some(result),
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, index: usize) -> Row {
        self.table_row(moment, index)
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(self.result.machine().clone())
    }

    fn state_count(&self) -> Option<usize> {
        Some(self.run.firsts.len())
    }

    fn figures(&self) -> Vec<&Figure> {
        vec![&self.operand]
    }

    fn exercises_its_rule(&self) -> bool {
        let merges_rows = self.method != "rows" || !self.run.merges.is_empty();
        merges_rows && self.run.partition.block_count() < self.count() && self.run.partition.last_round() > 0
    }

    fn asks(&self, step: usize) -> bool {
        matches!(self.all_steps()[step], Step::Split(..) | Step::Pair(..) | Step::Merge(_))
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(self.all_steps()[step])
    }

    fn check(&self, step: usize, attempt: &Attempt) -> Verdict {
        self.judge(self.all_steps()[step], attempt)
    }
}
