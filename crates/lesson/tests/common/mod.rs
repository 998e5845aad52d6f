#![allow(dead_code, reason = "each test file uses its own part")]

pub mod oracle;

use kleene_diagram::Notation;
use kleene_formats::Problem;
use kleene_lesson::{Lesson, Moment};

pub fn data(name: &str) -> Vec<serde_json::Value> {
    serde_json::from_slice(
        &std::fs::read(format!("{}/../../tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
    )
    .unwrap()
}

pub fn solve(keys: &[(&str, &str)]) -> Lesson {
    Lesson::solve(&Problem::of(keys)).unwrap_or_else(|error| panic!("{keys:?}: {error}"))
}

pub fn example(id: &str) -> Lesson {
    Lesson::solve(&kleene_lesson::gallery::resolve(&Problem::of(&[("example", id)])).unwrap()).unwrap()
}

/// From step 1, as links count.
pub fn sentence(lesson: &Lesson, step: usize) -> String {
    lesson.narration(Moment::shown(step - 1)).plain(lesson.notation())
}

/// The result, as text that can be an operand.
pub fn result_text(lesson: &Lesson) -> String {
    match lesson.machine() {
        Some(machine) => {
            kleene_formats::write(&machine, &Default::default(), "json", Notation::Cohen).unwrap()
        }
        None => lesson.facts()["regex"].as_str().unwrap().to_owned(),
    }
}
