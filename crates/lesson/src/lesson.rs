//! One player for every construction.

use crate::practice::{Attempt, Question, Verdict};
use crate::scripts::{self, Script};
use crate::setting::Setting;
use crate::{Frame, Moment, Reveal, Row, Slot, Text, catalogue, figure};
use kleene_core::{Error, Machine, Operand, Result, Work};
use kleene_diagram::Notation;
use kleene_formats::{Problem, Reading};
use serde_json::Value;
use std::rc::Rc;

/// A row of a table construction as data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableRow {
    pub name: String,
    pub members: Vec<String>,
    pub is_start: bool,
    pub is_final: bool,
    /// For each letter the row that it leads to, or `None` for a dash.
    pub next: Vec<(char, Option<String>)>,
}

pub struct Lesson {
    setting: Rc<Setting>,
    script: Box<dyn Script>,
}

/// Two lessons are the same only if they are one, which is all that the page needs to know.
impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// A result with more cells than this is not searched for sample words.
const MOST_CELLS_SAMPLED: usize = 2_000;

impl Lesson {
    /// Runs the problem's construction on `inputs`.
    pub async fn new(problem: Problem, inputs: Vec<Reading>, work: &Work) -> Result<Self> {
        let construction = catalogue::of(&problem)?;
        if inputs.len() != construction.operands {
            let wanted = ["one operand", "two operands"][construction.operands - 1];
            return Err(Error::input(format!(
                "“{}” takes {wanted}, and was given {}.",
                construction.op,
                inputs.len()
            )));
        }
        let notation = problem.notation();
        let setting = Rc::new(Setting { problem, notation, inputs });
        Ok(Self { script: scripts::run(construction, setting.clone(), work).await?, setting })
    }

    /// Reads the operands and runs the construction, without pausing.
    pub fn solve(problem: &Problem) -> Result<Self> {
        let inputs = crate::read_operands(problem).into_iter().collect::<Result<_>>()?;
        kleene_core::finish(Self::new(problem.clone(), inputs, &Work::new()))
    }

    pub fn problem(&self) -> &Problem {
        &self.setting.problem
    }

    pub fn notation(&self) -> Notation {
        self.setting.notation
    }

    /// How an operand was read, if it is a regex.
    pub fn regex_of(&self, slot: Slot) -> Option<Text> {
        let Operand::Regex(regex, _) = &self.setting.inputs.get(slot as usize)?.operand else { return None };
        Some(say!("{}", self.setting.regex(regex)))
    }

    pub(crate) fn sketch(&self, slot: Slot) -> kleene_diagram::Sketch {
        self.setting.sketch(slot)
    }

    /// At least one.
    pub fn steps(&self) -> usize {
        self.script.steps()
    }

    /// The last step of the row or part that comes after `step`.
    pub fn next_row(&self, step: usize) -> usize {
        let last = self.steps() - 1;
        if step < last { self.script.end_of_row(step + 1).min(last) } else { last }
    }

    fn settled(&self, moment: Moment) -> Moment {
        let step = moment.step.min(self.steps() - 1);
        Moment { step, reveal: if self.script.asks(step) { moment.reveal } else { Reveal::Shown } }
    }

    /// The step's sentence, or its question while the answer is held back.
    pub fn narration(&self, moment: Moment) -> Text {
        let moment = self.settled(moment);
        match self.question(moment.step).filter(|_| !moment.is_shown()) {
            Some(question) => question.prompt,
            None => self.script.narrate(moment.step),
        }
    }

    /// Every step's sentence.
    pub fn sentences(&self) -> Result<Vec<Text>> {
        if self.steps() > 20_000 || self.steps().saturating_mul(self.script.cost_of_a_sentence()) > 2_000_000
        {
            return Err(Error::limit(
                "This is past the limit on narration: 20,000 steps, and fewer for a large machine.",
            ));
        }
        Ok((0..self.steps()).map(|step| self.script.narrate(step)).collect())
    }

    pub fn frame(&self, moment: Moment) -> Frame {
        let moment = self.settled(moment);
        let mut frame = Frame { narration: self.narration(moment), ..self.script.frame(moment) };
        if let Some(result) = frame.result.as_mut().filter(|_| moment.step + 1 == self.steps())
            && self.is_small()
            && let Some(machine) = self.script.machine()
        {
            result.samples = figure::samples(&machine, self.notation());
        }
        let signs_inside = self.notation() == Notation::Cohen && self.problem().text("marks") == "signs";
        frame
            .operands
            .iter_mut()
            .chain(&mut frame.result)
            .for_each(|panel| panel.scene.signs_inside = signs_inside);
        frame
    }

    /// A row of the frame's table. `index` must be below its [`crate::Grid::rows`].
    pub fn row(&self, moment: Moment, index: usize) -> Row {
        self.script.row(self.settled(moment), index)
    }

    pub fn asks(&self, step: usize) -> bool {
        step < self.steps() && self.script.asks(step)
    }

    pub fn question(&self, step: usize) -> Option<Question> {
        self.asks(step).then(|| self.script.question(step)).flatten()
    }

    pub fn check(&self, step: usize, attempt: &Attempt) -> Verdict {
        if self.asks(step) { self.script.check(step, attempt) } else { Verdict::Right }
    }

    /// Whether it has the right number of questions for `size`, and the rule that it teaches comes up.
    pub(crate) fn is_worth_practising(&self, size: usize) -> bool {
        let questions = (0..self.steps()).filter(|&step| self.asks(step)).count();
        let wanted = match (self.problem().text("op"), self.problem().text("method")) {
            ("minimize", "table") | ("equivalent", _) => 3..=30,
            ("minimize", _) => 1 + size.min(1)..=10,
            ("to-regex", _) => 3 + 2 * size..=6 + 4 * size,
            _ => 6 + 4 * size..=8 + 6 * size,
        };
        wanted.contains(&questions) && self.script.exercises_its_rule()
    }

    /// The step that an export shows: the last, where there is a machine to finish.
    pub(crate) fn exported_step(&self, step: usize) -> usize {
        if self.state_count().is_some() { self.steps() - 1 } else { step }
    }

    pub fn state_count(&self) -> Option<usize> {
        self.script.state_count()
    }

    fn is_small(&self) -> bool {
        let letters: usize = self.setting.inputs.iter().map(|input| input.operand.alphabet().len()).sum();
        self.state_count().is_some_and(|states| states * letters.max(1) <= MOST_CELLS_SAMPLED)
    }

    /// The resulting machine, with the names that the API gives.
    pub fn machine(&self) -> Option<Rc<Machine>> {
        self.script.machine()
    }

    /// The resulting machine, with the names that the notation gives.
    fn shown_machine(&self) -> Option<Rc<Machine>> {
        self.script.shown_machine()
    }

    pub fn table_rows(&self) -> Result<Option<Vec<TableRow>>> {
        self.script.table_rows().transpose()
    }

    /// The rest of the answer, as the API gives it: `regex`, `equal` and the like.
    pub fn facts(&self) -> Value {
        self.script.facts()
    }

    /// Whether there is a result to hand on or run words on.
    pub fn has_result(&self) -> bool {
        self.state_count().is_some() || self.problem().text("op") == "to-regex"
    }

    /// The problem in which the result is the first operand of `next`.
    pub fn continued(&self, next: &catalogue::Construction) -> Result<Problem> {
        kleene_core::limits::OPERAND_STATES.check(self.state_count().unwrap_or(0))?;
        let Some(machine) = self.shown_machine() else {
            let problem = self.setting.detour(&[("a", self.facts()["shortest"].as_str().unwrap_or(""))]);
            // The regex may not use every letter, and its complement depends on them all.
            let alphabet = self.setting.operand(Slot::A).alphabet();
            let is_whole = crate::read_operands(&problem)
                .iter()
                .flatten()
                .all(|read| read.operand.alphabet().len() == alphabet.len());
            return Ok(next.apply(if is_whole { problem } else { problem.with_alphabet(&alphabet) }));
        };
        // A table's rows must not be called what its members are.
        let is_row_name = |name: &String| {
            name.starts_with('z')
                || (self.notation() == Notation::Linz && name.starts_with(char::is_uppercase))
        };
        // Sets of sets are hard to read, and harder to type.
        let is_set = |name: &String| name.starts_with('{') && self.script.has_a_row_a_state();
        let is_renamed =
            machine.states().iter().any(|name| is_set(name) || (next.has_named_rows() && is_row_name(name)));
        let names = machine
            .states()
            .iter()
            .zip(1..)
            .map(|(name, number)| if is_renamed { format!("x{number}") } else { name.clone() });
        let machine = Machine::new(
            machine.alphabet(),
            names.collect(),
            machine.starts(),
            &machine.finals(),
            machine.edges().to_vec(),
        )?;
        let problem = self.setting.detour(&[("a", &kleene_formats::write_table(&machine, self.notation()))]);
        Ok(next.apply(match self.problem().get(&Slot::Result.option("sketch")).filter(|_| !is_renamed) {
            Some(sketch) => problem.with("a-sketch", sketch),
            None => problem,
        }))
    }

    /// The construction that comes next on the way round the theorem.
    pub fn usual_next(&self) -> Option<&'static catalogue::Construction> {
        let own = catalogue::of(self.problem()).ok().filter(|_| self.has_result())?;
        let (op, method) = match (own.op, own.method) {
            ("to-regex", _) => ("from-regex", "sipser"),
            ("minimize", _) => ("to-regex", ""),
            ("remove-lambda", _) | (_, "nfa" | "sipser" | "split" | "thompson") => ("subset", ""),
            _ => ("minimize", "partition"),
        };
        catalogue::ALL.iter().find(|next| (next.op, next.method) == (op, method))
    }

    /// An operand as it was given, the machine that is drawn for a regex, or the result.
    pub(crate) fn machine_in(&self, slot: Slot) -> Result<Rc<Machine>> {
        match self.setting.inputs.get(slot as usize).map(|input| &input.operand) {
            Some(Operand::Machine(machine)) => Ok(Rc::new(machine.clone())),
            Some(regex) => match self.script.figures().get(slot as usize) {
                Some(figure) => Ok(figure.machine().clone()),
                None => Ok(Rc::new(
                    kleene_core::finish(kleene_core::prepare::single(regex, &Work::new()))?.to_machine(),
                )),
            },
            None => self.shown_machine().ok_or_else(|| {
                Error::input("This result is not a machine. It can be exported as SVG, PNG or TikZ.")
            }),
        }
    }

    /// The listed `words`, each with whether it is accepted.
    pub fn verdicts(&self) -> &[(String, bool)] {
        self.script.verdicts()
    }
}
