//! A whole problem as a file or in browser storage, version 1: the keys of its link, as JSON.

use crate::{Problem, Reading, detect, json};
use kleene_core::{Error, Result};
use serde_json::Value;

const VERSION: u64 = 1;

pub fn write(problem: &Problem) -> String {
    let entries: Vec<String> = problem
        .entries()
        .map(|(key, value)| format!("\n    {}: {}", Value::from(key), Value::from(value)))
        .collect();
    format!(
        "{{\n  \"format\": \"kleene\",\n  \"version\": {VERSION},\n  \"problem\": {{{}\n  }}\n}}\n",
        entries.join(",")
    )
}

pub(crate) fn is_saved(value: &Value) -> bool {
    value["format"] == "kleene"
}

/// `None` if the text is not a saved problem at all.
pub fn read(text: &str) -> Option<Result<Problem>> {
    let value = text.contains("\"kleene\"").then(|| json::parse(text).ok()).flatten().filter(is_saved)?;
    Some(problem(&value))
}

fn problem(value: &Value) -> Result<Problem> {
    json::require_known_version(value["version"].as_u64(), VERSION, "file")?;
    let damaged =
        || Error::input("This saved file is damaged: its “problem” is not a list of keys and texts.");
    let mut entries = value["problem"].as_object().ok_or_else(damaged)?.iter();
    entries.try_fold(Problem::default(), |problem, (key, value)| {
        Ok(problem.with(key, value.as_str().ok_or_else(damaged)?))
    })
}

/// For a caller that wants one machine or regex.
pub(crate) fn first_operand(value: &Value) -> Result<Reading> {
    let problem = problem(value)?;
    let mut reading = detect::read_within(problem.text("a"), &problem.read_options("a")?, true)?;
    reading.sketch = problem.get("a-sketch").map_or(reading.sketch, json::read_sketch);
    Ok(reading)
}
