//! The API inside a browser's wasm, where the stack is small and Unicode comes from the host.
#![cfg(target_arch = "wasm32")]

use js_sys::{Array, JSON, Reflect};
use kleene_js::{read, run, write};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn get(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).unwrap())
}

fn inputs(texts: &[&str]) -> JsValue {
    texts.iter().copied().map(JsValue::from).collect::<Array>().into()
}

#[wasm_bindgen_test]
fn rows_are_plain_objects() {
    let result = run(&"concat".into(), &inputs(&["(a+b)*b", "(a+b)*aa(a+b)*"]), &JsValue::UNDEFINED).unwrap();
    let row = r#"{"name":"z2","members":["x2","y1"],"start":false,"final":false,"next":{"a":"z3","b":"z2"}}"#;
    assert_eq!(JSON::stringify(&get(&result, "rows.1")).unwrap(), row);
    let text = write(&get(&result, "machine"), &"table".into()).unwrap();
    assert_eq!(get(&read(&text.into(), &JsValue::UNDEFINED).unwrap(), "machine.states.length"), 6);
}

#[wasm_bindgen_test]
fn an_error_has_a_code_and_a_place() {
    let error = read(&"a(b+c".into(), &JsValue::UNDEFINED).unwrap_err();
    assert_eq!([get(&error, "code"), get(&error, "column")], [JsValue::from("syntax"), 2.into()]);
}

#[wasm_bindgen_test]
fn the_browser_normalises_unicode() {
    assert_eq!(get(&read(&"(𝑎＋e\u{301})∗".into(), &JsValue::UNDEFINED).unwrap(), "regex"), "(a+é)*");
}

#[wasm_bindgen_test]
fn the_deepest_regex_fits_the_stack() {
    let deep = "(a+b".repeat(250) + &")*".repeat(250);
    let result =
        run(&"from-regex".into(), &inputs(&[&deep]), &JSON::parse(r#"{"method":"split"}"#).unwrap()).unwrap();
    assert_eq!(get(&result, "stateCount"), 501);
}
