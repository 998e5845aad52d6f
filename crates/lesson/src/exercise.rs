//! A problem as something that an instructor hands to students.

use crate::setting::{OPERAND_OPTIONS, VIEW_KEYS};
use crate::{Slot, read_operands};
use kleene_core::Operand;
use kleene_formats::{Problem, saved};

/// What a student finds in the box when asked to build a machine.
pub const BLANK_ANSWER: &str = "start: q1\nfinal: none\n";

/// The keys that hold a student's answer when asked to build a machine.
const ANSWER_KEYS: [&str; 5] = ["a", "a-plus", "a-labels", "a-sketch", "checked"];

pub fn is_to_build(problem: &Problem) -> bool {
    problem.text("op") == "build"
}

/// The exercise whose right answer is the first operand of `model`, read as it is there.
pub fn to_build(task: &str, model: &Problem) -> Problem {
    let mut exercise =
        Problem::of(&[("op", "build"), ("task", task), ("target", model.text("a")), ("a", BLANK_ANSWER)]);
    for option in OPERAND_OPTIONS.into_iter().filter(|option| *option != "sketch") {
        let value = model.get(&Slot::A.option(option)).or(model.get(option));
        value.inspect(|value| exercise.set(&format!("target-{option}"), value));
    }
    for key in ["alphabet", "notation"] {
        model.get(key).inspect(|value| exercise.set(key, value));
    }
    exercise
}

/// At its beginning, and without whatever the instructor did in trying it out.
pub fn untried(problem: Problem) -> Problem {
    let problem = problem.without(&["step", "word", "words"]);
    if is_to_build(&problem) { problem.without(&ANSWER_KEYS).with("a", BLANK_ANSWER) } else { problem }
}

/// What stays the same while a student works on `problem`, as text. Progress is stored under its hash.
pub fn subject(problem: &Problem) -> String {
    let answer: &[&str] = if is_to_build(problem) { &ANSWER_KEYS } else { &[] };
    let fixed = problem.clone().without(&VIEW_KEYS).without(answer);
    let fixed = fixed.without(&["step", "a-sketch", "b-sketch", "result-sketch"]);
    // Sipser's NFA for a regex is another, and so are the questions about it.
    let has_own_nfa = problem.text("notation") == "sipser"
        && matches!(problem.text("op"), "subset" | "to-regex")
        && read_operands(problem).iter().flatten().any(|read| matches!(read.operand, Operand::Regex(..)));
    saved::write(&if has_own_nfa { fixed.with("notation", "sipser") } else { fixed })
}
