//! Machine to regex: new ends, merged edges, then a step for each in-out pair of each state, and for each law.

mod check;
mod grid;
mod narration;

use super::Script;
use crate::figure::Figure;
use crate::picture::{Lights, Listing, MachineShape, Picture};
use crate::practice::{Attempt, Question, Verdict};
use crate::setting::Setting;
use crate::{Detour, Frame, Moment, Reveal, Row, Slot, Text};
use kleene_core::eliminate::{Elimination, Prepared};
use kleene_core::sorting::sort;
use kleene_core::{Regex, Result, StateId, Work};
use kleene_diagram::{Look, Math, Point, Rect};
use kleene_formats::spell;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Opening,
    AddStart,
    AddEnd,
    Merge(StateId, StateId),
    /// By its place in the order.
    Choose(usize),
    Bypass(usize, usize),
    Answer,
    Rewrite(usize),
    Summary,
}

pub(super) struct Eliminating {
    setting: Rc<Setting>,
    operand: Figure,
    prepared: Prepared,
    run: Elimination,
    steps: Vec<Step>,
    is_order_given: bool,
    /// The machine with its new ends, whose layout every step keeps.
    outset: Picture,
}

/// With more states left than this, trying each one next would hold up the step.
const MOST_CHOICES: usize = 12;

impl Eliminating {
    pub async fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let (operand, problem) = (Figure::given(Slot::A, &setting, work)?, &setting.problem);
        let prepared = Prepared::new(
            operand.machine(),
            problem.choice("ends", &["needed", "always"])? == "always",
            work,
        )?;
        let is_order_given = problem.get("order").is_some();
        let run = match is_order_given {
            true => prepared.eliminate_in_order(&problem.list("order"), work).await?,
            false => prepared.eliminate_best(work).await?,
        };
        let given = operand.machine().states().len();
        let mut steps = vec![Step::Opening];
        steps.extend((prepared.start >= given).then_some(Step::AddStart));
        steps.extend((prepared.end >= given).then_some(Step::AddEnd));
        let mut ends: Vec<_> = prepared.machine.edges().iter().map(|edge| (edge.from, edge.to)).collect();
        sort(&mut ends);
        steps.extend(
            ends.chunk_by(PartialEq::eq)
                .filter(|same| same.len() > 1)
                .map(|same| Step::Merge(same[0].0, same[0].1)),
        );
        for (index, removal) in run.removals.iter().enumerate() {
            steps.push(Step::Choose(index));
            steps.extend((0..removal.bypasses.len()).map(|pair| Step::Bypass(index, pair)));
        }
        steps.push(Step::Answer);
        steps.extend((0..run.rewrites.len()).map(Step::Rewrite));
        steps.extend((!run.rewrites.is_empty()).then_some(Step::Summary));
        let shape = MachineShape::new(Rc::new(prepared.machine.clone()), setting.notation);
        let outset = Picture::new(Slot::Result, shape, Default::default());
        Ok(Self { setting, operand, prepared, run, steps, is_order_given, outset })
    }

    fn name(&self, state: StateId) -> Text {
        Text::state(Math::name(&self.prepared.machine.states()[state]).cut(60), Slot::Result, state)
    }

    fn names(&self, states: &[StateId]) -> Text {
        Text::joined(states.len(), &|index| self.name(states[index]), ", ", " and ")
    }

    /// The states that are gone at a moment, and the labels then.
    fn state_at(&self, moment: Moment) -> (Vec<bool>, BTreeMap<(StateId, StateId), Regex>) {
        let (whole, pairs) = match self.steps[moment.step] {
            Step::Choose(index) => (index, 0),
            Step::Bypass(index, pair) => (index, pair + usize::from(moment.is_shown())),
            Step::Answer | Step::Rewrite(_) | Step::Summary => (self.run.removals.len(), 0),
            _ => (0, 0),
        };
        let (mut is_gone, mut labels) = (vec![false; self.prepared.machine.states().len()], BTreeMap::new());
        self.run.removals[..whole].iter().for_each(|removal| is_gone[removal.state] = true);
        let current = self.run.removals.get(whole).map_or(&[][..], |removal| &removal.bypasses[..pairs]);
        let bypasses = self.run.removals[..whole].iter().flat_map(|removal| &removal.bypasses).chain(current);
        let given = self.prepared.labels.iter().map(|(&ends, label)| (ends, label));
        for ((from, to), label) in
            given.chain(bypasses.map(|bypass| ((bypass.from, bypass.to), &bypass.label)))
        {
            if !is_gone[from] && !is_gone[to] {
                labels.insert((from, to), label.clone());
            }
        }
        if let Some(label) = labels.values_mut().next().filter(|_| whole == self.run.removals.len()) {
            *label = self.answer_at(self.steps[moment.step]).unwrap_or(label).clone();
        }
        (is_gone, labels)
    }

    fn answer_at(&self, step: Step) -> Option<&Regex> {
        match step {
            Step::Answer => Some(&self.run.regex),
            Step::Rewrite(index) => Some(&self.run.rewrites[index].whole),
            Step::Summary => Some(self.run.shortest()),
            _ => None,
        }
    }

    fn picture(
        &self,
        moment: Moment,
        is_gone: &[bool],
        labels: &BTreeMap<(StateId, StateId), Regex>,
    ) -> Picture {
        let (machine, notation) = (&self.prepared.machine, self.setting.notation);
        let mut listing = Listing::nodes_of(machine);
        let merges = self.steps[moment.step + 1..]
            .iter()
            .take_while(|step| !matches!(step, Step::Choose(_) | Step::Answer));
        let unmerged: Vec<_> = merges
            .filter_map(|step| if let Step::Merge(from, to) = *step { Some((from, to)) } else { None })
            .collect();
        for edge in
            machine.edges().iter().filter(|edge| unmerged.binary_search(&(edge.from, edge.to)).is_ok())
        {
            listing.add(edge.from, Math::label(&edge.label, notation), edge.to, 0);
        }
        for (&(from, to), label) in labels.iter().filter(|(ends, _)| unmerged.binary_search(ends).is_err()) {
            listing.add(from, Math::regex(label, notation, 42), to, 0);
        }
        let mut picture = Picture::new(Slot::Result, Rc::new(listing), self.setting.sketch(Slot::Result));
        if let Some((centres, _)) = self.outset.placement() {
            // Labels grow as states go, so the states stand farther apart than they need to at first.
            let centres: Vec<_> = centres.iter().map(|at| Point::new(at.x * 2.0, at.y)).collect();
            let room = Rect::of(&centres).grown(62.0);
            // States that are gone wait unseen in a corner, so that no edge bends round them.
            let corner = room.min + Point::new(30.0, 30.0);
            picture.centres = Some(
                centres
                    .iter()
                    .zip(is_gone)
                    .map(|(&at, &is_gone)| if is_gone { corner } else { at })
                    .collect(),
            );
            picture.reserved = Some(room);
        }
        picture
    }

    /// The order in which the state at `place` goes at `index`, and the rest as they were.
    fn order_with(&self, index: usize, place: usize) -> Vec<String> {
        let mut order: Vec<String> = self
            .run
            .removals
            .iter()
            .map(|removal| self.prepared.machine.states()[removal.state].clone())
            .collect();
        order[index..=place].rotate_right(1);
        order
    }

    fn choices(&self, step: usize) -> Vec<(usize, Detour)> {
        let choosing = |(at, step): (usize, &Step)| {
            if let Step::Choose(index) = *step { Some((at, index)) } else { None }
        };
        let Some((at, index)) = self.steps.iter().enumerate().skip(step).find_map(choosing) else {
            return Vec::new();
        };
        let choice = |place: usize| {
            let problem = self
                .setting
                .problem
                .clone()
                .with_list("order", &self.order_with(index, place))
                .with("step", &(at + 1).to_string());
            let state = self.run.removals[place].state;
            (state, Detour { title: say!("Eliminate {} next", self.name(state)), problem })
        };
        (index + usize::from(at == step)..self.run.removals.len())
            .take(MOST_CHOICES - 1)
            .map(choice)
            .collect()
    }
}

impl Script for Eliminating {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn end_of_row(&self, step: usize) -> usize {
        let goes_on = |next: &&Step| {
            matches!(
                (self.steps[step], **next),
                (Step::Choose(_) | Step::Bypass(..), Step::Bypass(..)) | (Step::Merge(..), Step::Merge(..))
            )
        };
        step + self.steps[step + 1..].iter().take_while(goes_on).count()
    }

    fn narrate(&self, step: usize) -> Text {
        self.sentence(self.steps[step])
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (step, given, (is_gone, labels)) =
            (self.steps[moment.step], self.operand.machine(), self.state_at(moment));
        let (start, end, count) = (self.prepared.start, self.prepared.end, given.states().len());
        let has = |added: Step| {
            self.steps[..self.steps.len().min(3)]
                .iter()
                .position(|step| *step == added)
                .is_none_or(|at| moment.has_passed(at))
        };
        let (has_start, has_end) = (has(Step::AddStart), has(Step::AddEnd));
        let shows_state =
            |state: usize| !is_gone[state] && (has_start || state != start) && (has_end || state != end);
        let style = |state: usize, look: &mut Look| {
            let is_old = |test: &dyn Fn() -> bool| state < count && test();
            let is_start = if has_start { state == start } else { is_old(&|| given.is_start(state)) };
            look.marks =
                Some((is_start, if has_end { state == end } else { is_old(&|| given.is_final(state)) }));
            look.members = if state < count { Slot::A.id(state) } else { String::new() };
        };
        let mut lights = Lights {
            shows_state: Some(&shows_state),
            style: Some(&style),
            is_at_once: true,
            ..Lights::default()
        };
        let touching = |state: StateId| {
            labels.keys().copied().filter(|&(from, to)| from == state || to == state).collect()
        };
        match step {
            Step::AddStart => {
                (lights.fresh, lights.now, lights.drawn) = (vec![start], vec![start], touching(start))
            }
            Step::AddEnd => (lights.fresh, lights.now, lights.drawn) = (vec![end], vec![end], touching(end)),
            Step::Merge(from, to) => lights.drawn = vec![(from, to)],
            Step::Choose(index) => {
                (lights.now, lights.lit) =
                    (vec![self.run.removals[index].state], touching(self.run.removals[index].state))
            }
            Step::Bypass(index, pair) => {
                let (state, bypass) =
                    (self.run.removals[index].state, &self.run.removals[index].bypasses[pair]);
                (lights.now, lights.was) = (vec![state], vec![bypass.from, bypass.to]);
                if moment.reveal >= Reveal::Hinted {
                    lights.travelled = vec![(bypass.from, state), (state, state), (state, bypass.to)];
                }
                lights.drawn.extend(moment.is_shown().then_some((bypass.from, bypass.to)));
            }
            Step::Answer | Step::Rewrite(_) => lights.drawn = vec![(start, end)],
            Step::Opening | Step::Summary => {}
        }
        let picture = self.picture(moment, &is_gone, &labels);
        let states = Text::count((0..is_gone.len()).filter(|&state| shows_state(state)).count(), "state");
        let operand = Lights {
            faded: (0..count).filter(|&state| is_gone[state]).take(200).collect(),
            now: lights.now.clone(),
            ..Lights::default()
        };
        Frame {
            operands: vec![self.operand.panel(&operand)],
            board: Some(self.board(step)),
            result: Some(picture.panel(say!("GTG"), states, &lights)),
            is_wide: true,
            choices: self.choices(moment.step),
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, index: usize) -> Row {
        self.table_row(moment, index)
    }

    fn facts(&self) -> Value {
        let order: Vec<_> =
            self.run.removals.iter().map(|removal| &self.prepared.machine.states()[removal.state]).collect();
        let regex = if self.is_order_given { &self.run.regex } else { self.run.shortest() };
        json!({"regex": spell(regex), "shortest": spell(self.run.shortest()), "order": order})
    }

    fn exercises_its_rule(&self) -> bool {
        let has_loop = self
            .run
            .removals
            .iter()
            .any(|removal| !removal.own_loop.is_empty_set() && !removal.bypasses.is_empty());
        has_loop
            && self
                .run
                .removals
                .iter()
                .flat_map(|removal| &removal.bypasses)
                .any(|bypass| !bypass.direct.is_empty_set())
    }

    fn asks(&self, step: usize) -> bool {
        matches!(self.steps[step], Step::Bypass(..))
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Step::Bypass(index, pair) = self.steps[step] else { return None };
        Some(self.ask(&self.run.removals[index], pair))
    }

    fn check(&self, step: usize, attempt: &Attempt) -> Verdict {
        let Step::Bypass(index, pair) = self.steps[step] else { return Verdict::Right };
        self.judge(&self.run.removals[index], pair, attempt)
    }
}
