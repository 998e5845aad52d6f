//! Results and errors as plain JavaScript values.

use js_sys::Reflect;
use kleene_core::{Error, Operand, Result};
use kleene_diagram::Sketch;
use kleene_formats::{MachineJson, Reading, Warning, spell};
use kleene_lesson::{Lesson, TableRow, Text};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use serde_json::{Value, json};
use wasm_bindgen::JsValue;

const MOST_EDGES: usize = 1_500_000;

fn plain(value: &impl Serialize) -> Result<JsValue> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|_| Error::input("This result cannot be given to JavaScript."))
}

fn set(object: &JsValue, key: &str, value: &JsValue) {
    // Setting a key of an object that was just made here cannot fail.
    let _ = Reflect::set(object, &key.into(), value);
}

pub(crate) fn error(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.message).into();
    set(&thrown, "code", &error.code.name().into());
    if let Some(place) = error.place {
        set(&thrown, "line", &place.line.into());
        set(&thrown, "column", &place.column.into());
    }
    thrown
}

fn warnings(warnings: &[Warning]) -> Value {
    let entry = |warning: &Warning| {
        let mut entry = json!({"code": warning.code, "message": warning.message});
        warning.offer.inspect(|offer| entry["otherwise"] = json!({offer.option: offer.value}));
        entry
    };
    warnings.iter().map(entry).collect()
}

pub(crate) fn reading(reading: &Reading) -> Result<JsValue> {
    let object = plain(&json!({"format": reading.format.name(), "warnings": warnings(&reading.warnings)}))?;
    match &reading.operand {
        Operand::Machine(machine) => set(&object, "machine", &plain(&MachineJson(machine, &reading.sketch))?),
        Operand::Regex(regex, _) => {
            set(&object, "regex", &spell(regex).into());
            set(&object, "alphabet", &plain(&reading.operand.alphabet())?);
        }
    }
    Ok(object)
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    members: &'a [String],
    start: bool,
    r#final: bool,
    next: Next<'a>,
}

struct Next<'a>(&'a [(char, Option<String>)]);

impl Serialize for Next<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.0.iter().try_for_each(|(letter, target)| map.serialize_entry(letter, target))?;
        map.end()
    }
}

fn row(row: &TableRow) -> Row<'_> {
    Row {
        name: &row.name,
        members: &row.members,
        start: row.is_start,
        r#final: row.is_final,
        next: Next(&row.next),
    }
}

pub(crate) fn result(lesson: &Lesson, input_warnings: &[Warning]) -> Result<JsValue> {
    let (mut facts, problem) = (lesson.facts(), lesson.problem());
    lesson.state_count().inspect(|&count| facts["stateCount"] = count.into());
    if !input_warnings.is_empty() {
        facts["warnings"] = warnings(input_warnings);
    }
    if problem.flag("steps") {
        let step =
            |(text, step): (&Text, usize)| json!({"step": step, "text": text.plain(lesson.notation())});
        facts["steps"] = lesson.sentences()?.iter().zip(1..).map(step).collect();
    }
    let object = plain(&facts)?;
    if let Some(machine) = (!problem.flag("summary")).then(|| lesson.machine()).flatten() {
        if machine.edges().len() > MOST_EDGES {
            return Err(Error::limit(
                "This result is past the limit of 1,500,000 edges for JavaScript. Ask for “summary: true”.",
            ));
        }
        if let Some(rows) = lesson.table_rows()? {
            set(&object, "rows", &plain(&rows.iter().map(row).collect::<Vec<_>>())?);
        }
        set(&object, "machine", &plain(&MachineJson(&machine, &Sketch::default()))?);
    }
    Ok(object)
}
