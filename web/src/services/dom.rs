//! Small things done to the document directly.

use gloo::utils::{document, document_element};
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, HtmlElement};

/// A property, unless it is missing or belongs to another site.
pub fn get(object: &JsValue, key: &str) -> Option<JsValue> {
    Reflect::get(object, &key.into()).ok().filter(|value| !value.is_undefined() && !value.is_null())
}

/// Calls a method that may be missing or may throw.
pub fn call(object: &JsValue, method: &str, arguments: &[JsValue]) -> Option<JsValue> {
    get(object, method)
        .filter(JsValue::is_function)?
        .unchecked_ref::<Function>()
        .apply(object, &arguments.iter().collect::<Array>())
        .ok()
}

/// Whether a call gave a promise, and the promise was kept.
pub async fn succeeds(promise: Option<JsValue>) -> bool {
    let Some(promise) = promise else { return false };
    wasm_bindgen_futures::JsFuture::from(js_sys::Promise::resolve(&promise)).await.is_ok()
}

pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The value of the field that an event came from.
pub fn value(event: &Event) -> String {
    event.target().and_then(|target| get(&target, "value")?.as_string()).unwrap_or_default()
}

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()?.map(JsCast::unchecked_into)
}

/// Once the page has been drawn again.
pub fn focus_soon(selector: String) {
    let focus = move || {
        let element = find(&selector)?;
        element.focus().ok()?;
        call(&element, "select", &[])
    };
    gloo::timers::callback::Timeout::new(0, move || drop(focus())).forget();
}

fn mark_all(selector: &str, is_lit: bool) {
    let Ok(found) = document().query_selector_all(selector) else { return };
    for element in (0..found.length()).filter_map(|index| found.get(index)) {
        let _ = element.unchecked_ref::<Element>().toggle_attribute_with_force("data-hot", is_lit);
    }
}

/// Lights the state under the pointer wherever it appears, and its members. Done in place, since drawing
/// again would start the step's animation over.
pub fn light_pointed_state(event: &Event) {
    mark_all("[data-hot]", false);
    let Some(id) = closest(event, "[data-id]").and_then(|state| state.get_attribute("data-id")) else {
        return;
    };
    let members = find(&format!("[data-id='{id}'][data-members], [data-of='{id}']"))
        .and_then(|state| state.get_attribute("data-members"))
        .unwrap_or_default();
    let selectors: Vec<String> =
        members.split_whitespace().chain([&*id]).map(|id| format!("[data-id='{id}']")).collect();
    mark_all(&selectors.join(","), true);
}

pub fn dress_page(theme: &str, is_presenting: bool) {
    let page = document_element();
    if page.get_attribute("data-theme").as_deref() != Some(theme) {
        let _ = page.set_attribute("data-theme", theme);
    }
    let _ = page.toggle_attribute_with_force("data-present", is_presenting);
}

/// Where full screen is refused, presenting still fills the window.
pub fn set_full_screen(is_full: bool) {
    let promise = match is_full {
        true if document().fullscreen_enabled() => call(&document_element(), "requestFullscreen", &[]),
        false if document().fullscreen_element().is_some() => call(&document(), "exitFullscreen", &[]),
        _ => None,
    };
    wasm_bindgen_futures::spawn_local(async move { _ = succeeds(promise).await });
}
