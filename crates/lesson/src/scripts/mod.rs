//! A script for each construction: how many steps it has, and what each says and shows.

mod assemble;
mod build;
mod choices;
mod classify;
mod cohen;
mod complement;
mod eliminate;
mod join;
mod minimize;
mod parse_tree;
mod remove_lambda;
mod run;
mod split;
mod table;

use crate::catalogue::Construction;
use crate::figure::Figure;
use crate::practice::{Attempt, Question, Verdict};
use crate::setting::Setting;
use crate::{Frame, Moment, Row, TableRow, Text};
use kleene_core::{Machine, Result, StateId, Work};
use serde_json::{Value, json};
use std::rc::Rc;

pub(crate) trait Script {
    fn steps(&self) -> usize;
    fn narrate(&self, step: usize) -> Text;
    fn frame(&self, moment: Moment) -> Frame;

    fn row(&self, _moment: Moment, _index: usize) -> Row {
        Row::default()
    }

    /// About how many states one sentence has to look at.
    fn cost_of_a_sentence(&self) -> usize {
        1
    }

    /// The last step of the row or part that `step` belongs to.
    fn end_of_row(&self, step: usize) -> usize {
        step
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        None
    }

    fn shown_machine(&self) -> Option<Rc<Machine>> {
        self.machine()
    }

    fn state_count(&self) -> Option<usize> {
        self.machine().map(|machine| machine.states().len())
    }

    fn table_rows(&self) -> Option<Result<Vec<TableRow>>> {
        None
    }

    fn facts(&self) -> Value {
        json!({})
    }

    /// The operands that a word runs on beside the result.
    fn figures(&self) -> Vec<&Figure> {
        Vec::new()
    }

    /// Where the operands can be while the result is in `states`, if the result's states are made of theirs.
    fn members(&self, _states: &[StateId]) -> Option<[Vec<StateId>; 2]> {
        None
    }

    /// Whether the table's rows are the result's states, and its columns the letters.
    fn has_a_row_a_state(&self) -> bool {
        false
    }

    /// Whether the rule that the construction teaches comes up, and is easy to get wrong.
    fn exercises_its_rule(&self) -> bool {
        false
    }

    fn verdicts(&self) -> &[(String, bool)] {
        &[]
    }

    /// Whether a student can do `step` themselves.
    fn asks(&self, _step: usize) -> bool {
        false
    }

    fn question(&self, _step: usize) -> Option<Question> {
        None
    }

    fn check(&self, _step: usize, _attempt: &Attempt) -> Verdict {
        Verdict::Right
    }
}

pub(crate) async fn run(
    construction: &Construction,
    setting: Rc<Setting>,
    work: &Work,
) -> Result<Box<dyn Script>> {
    let own = setting.clone();
    let script: Box<dyn Script> = match (construction.op, construction.method) {
        ("accepts", _) => return Ok(Box::new(run::Running::alone(own, work).await?)),
        ("build", _) => return Ok(Box::new(build::Exercise::new(own, work).await?)),
        ("classify", _) => return Ok(Box::new(classify::Classifying::new(own, work)?)),
        ("to-regex", _) => return Ok(Box::new(eliminate::Eliminating::new(own, work).await?)),
        (op, "nfa") => Box::new(join::Joining::new(op, own, work)?),
        ("from-regex", "cohen") => Box::new(cohen::ByTables::new(own, work).await?),
        ("from-regex", "split") => Box::new(split::Splitting::new(own, work)?),
        ("from-regex", method) => Box::new(assemble::Assembling::new(method, own, work)?),
        ("minimize", method) => Box::new(minimize::Minimising::new(method, own, work).await?),
        ("complement", _) => Box::new(complement::Complementing::new(own, work).await?),
        ("remove-lambda", _) => Box::new(remove_lambda::Removing::new(own, work).await?),
        (op, _) => Box::new(table::Tabling::new(op, own, work).await?),
    };
    match setting.problem.get("word") {
        Some(_) => Ok(Box::new(run::Running::beside(script, setting, work).await?)),
        None => Ok(script),
    }
}
