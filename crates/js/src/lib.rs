//! `read`, `run` and `write` for JavaScript. `docs/api.md` is their manual.

mod input;
mod numbered;
mod output;

use kleene_core::{Error, Operand, Result, Work, finish, prepare};
use kleene_diagram::Notation;
use kleene_lesson::{Lesson, read_together};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

type Outcome<T> = std::result::Result<T, JsValue>;

/// Reads a regex or a machine, and finds the format from the content.
#[wasm_bindgen(unchecked_return_type = "Reading")]
pub fn read(
    #[wasm_bindgen(unchecked_param_type = "Input")] source: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: &JsValue,
) -> Outcome<JsValue> {
    let reading = || input::operand(source, &input::options(options)?.read_options("a")?);
    reading().and_then(|reading| output::reading(&reading)).map_err(output::error)
}

/// Runs a construction.
#[wasm_bindgen(unchecked_return_type = "Result")]
pub fn run(
    #[wasm_bindgen(unchecked_param_type = "Op")] op: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Input[]")] inputs: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "RunOptions")] options: &JsValue,
) -> Outcome<JsValue> {
    run_lesson(op, inputs, options).map_err(output::error)
}

fn run_lesson(op: &JsValue, inputs: &JsValue, options: &JsValue) -> Result<JsValue> {
    let op = op.as_string().unwrap_or_default();
    if op == "build" {
        return Err(Error::input(
            "“build” is an exercise in the page. To check an answer, run “equivalent”.",
        ));
    }
    let mut problem = input::options(options)?.with("op", &op);
    if op != "accepts" {
        problem = problem.without(&["word", "words"]);
    } else if problem.get("word").or(problem.get("words")).is_none() {
        return Err(Error::input("“accepts” needs the option “word”, or a list “words”."));
    }
    kleene_lesson::catalogue::of(&problem)?;
    let inputs = inputs.dyn_ref::<js_sys::Array>().filter(|inputs| inputs.length() <= 2);
    let inputs =
        inputs.ok_or_else(|| Error::input("The inputs are a list of one or two machines or regexes."))?;
    let readings = read_together(&problem, inputs.length() as usize, &|slot, options| {
        input::operand(&inputs.get(slot as u32), options)
    });
    let readings = readings.into_iter().collect::<Result<Vec<_>>>()?;
    let warnings: Vec<_> = readings.iter().flat_map(|reading| reading.warnings.clone()).collect();
    output::result(&finish(Lesson::new(problem, readings, &Work::new()))?, &warnings)
}

/// Writes a machine as text. A regex is written as its minimal FA.
#[wasm_bindgen]
pub fn write(
    #[wasm_bindgen(unchecked_param_type = "Input")] machine: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Format")] format: &JsValue,
) -> Outcome<String> {
    let text = || {
        let reading = input::operand(machine, &Default::default())?;
        let machine = match reading.operand {
            Operand::Machine(machine) => machine,
            regex => finish(prepare::single(&regex, &Work::new()))?.to_machine(),
        };
        kleene_formats::write(
            &machine,
            &reading.sketch,
            &format.as_string().unwrap_or_default(),
            Notation::Cohen,
        )
    };
    text().map_err(output::error)
}
