//! JavaScript values as operands and options.

use crate::numbered;
use js_sys::{ArrayBuffer, JSON, JsString, Reflect, Uint8Array};
use kleene_core::{Error, Result, limits};
use kleene_formats::{Format, Problem, ReadOptions, Reading};
use serde_json::Value;
use wasm_bindgen::{JsCast, JsValue};

/// In JSON, which is more than the 5 MB of a file because a result must be able to go back in.
const LONGEST_OBJECT: u32 = 60_000_000;

fn field(object: &JsValue, key: &str) -> Option<JsValue> {
    Reflect::get(object, &key.into()).ok().filter(|value| !value.is_undefined())
}

pub(crate) fn operand(source: &JsValue, options: &ReadOptions) -> Result<Reading> {
    let inner = field(source, "machine").or_else(|| field(source, "regex"));
    let mut options = options.clone();
    if let Some(letters) = field(source, "alphabet").filter(|_| inner.is_some()) {
        options.alphabet.extend(serde_wasm_bindgen::from_value::<Vec<char>>(letters).unwrap_or_default());
    }
    let source = inner.as_ref().unwrap_or(source);
    // Lengths are checked first, so that something huge is never copied in.
    if let Some(text) = source.dyn_ref::<JsString>() {
        limits::FILE_BYTES.check(text.length() as usize)?;
        return kleene_formats::read(&String::from(text), &options);
    }
    if let Some(bytes) = bytes(source) {
        limits::FILE_BYTES.check(bytes.byte_length() as usize)?;
        let (text, warning) = kleene_formats::decode(&bytes.to_vec())?;
        let mut reading = kleene_formats::read(&text, &options)?;
        reading.warnings.extend(warning);
        return Ok(reading);
    }
    let mut reading = match numbered::machine(source) {
        Some(machine) => Reading::new(machine.into(), Format::Json),
        None => as_json(source)?,
    };
    reading.operand = reading.operand.widened(&options.alphabet)?;
    Ok(reading)
}

/// An `ArrayBuffer`, or any view of one.
fn bytes(source: &JsValue) -> Option<Uint8Array> {
    if ArrayBuffer::is_view(source) {
        let view: &Uint8Array = source.unchecked_ref();
        return Some(Uint8Array::new_with_byte_offset_and_length(
            &view.buffer(),
            view.byte_offset(),
            view.byte_length(),
        ));
    }
    source.dyn_ref::<ArrayBuffer>().map(|buffer| Uint8Array::new(buffer))
}

fn as_json(source: &JsValue) -> Result<Reading> {
    let json = JSON::stringify(source).ok().filter(|_| source.is_object() && !source.is_array());
    let json = json
        .filter(|json| json.is_string())
        .ok_or_else(|| Error::input("An input is a string, a Uint8Array or a machine."))?;
    if json.length() > LONGEST_OBJECT {
        return Err(Error::limit("This machine is past the limit of 60 MB as JSON."));
    }
    kleene_formats::read_machine_object(&String::from(json)).map_err(|mut error| {
        error.place = None;
        error
    })
}

/// The options as a link would have them.
pub(crate) fn options(options: &JsValue) -> Result<Problem> {
    let mut problem = Problem::default();
    if options.is_undefined() || options.is_null() {
        return Ok(problem);
    }
    let keys = [
        "alphabet", "plus", "labels", "method", "dead", "names", "all", "minimize", "order", "ends", "word",
        "words", "notation", "summary", "steps",
    ];
    if !options.is_object() {
        return Err(Error::input("The options are an object, such as { method: \"nfa\" }."));
    }
    for (key, value) in keys.into_iter().filter_map(|key| Some((key, field(options, key)?))) {
        let json = JSON::stringify(&value).ok().and_then(|json| json.as_string()).unwrap_or_default();
        limits::FILE_BYTES.check(json.len())?;
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
        problem = match serde_json::from_str(&json) {
            Ok(Value::Null) => problem,
            Ok(Value::Array(items)) if key == "alphabet" => {
                problem.with_alphabet(&items.iter().map(text).collect::<String>().chars().collect::<Vec<_>>())
            }
            Ok(Value::Array(items)) => problem.with_list(key, &items.iter().map(text).collect::<Vec<_>>()),
            Ok(Value::Object(_)) | Err(_) => {
                return Err(Error::input(format!(
                    "The option “{key}” is not a string, a list or true or false."
                )));
            }
            Ok(value) => problem.with(key, &text(&value)),
        };
    }
    Ok(problem)
}
