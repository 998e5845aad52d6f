//! Keeps the problem and the step in the address. Only opening another piece of work adds to the history.

use gloo::timers::callback::Timeout;
use gloo::utils::window;
use js_sys::Date;
use kleene_core::Result;
use kleene_formats::{Problem, link};
use wasm_bindgen::JsValue;
use yew::Callback;

/// Browsers complain of, or refuse, more than about 100 changes in 10 seconds.
const CHANGES: usize = 90;
const PERIOD_MS: f64 = 10_000.0;
const RETRY_MS: u32 = 1200;

#[derive(Default)]
pub struct Address {
    shown: Option<Problem>,
    opened: usize,
    /// A link that could not be read stays in the address until the user does something.
    is_held: bool,
    times: Vec<f64>,
    /// The problem without its step, and its link: packing a large one again would slow every step.
    written: (Problem, String),
    retry: Option<Timeout>,
}

impl Address {
    pub fn read() -> Result<Problem> {
        link::read(&window().location().hash().unwrap_or_default())
    }

    /// The address of this page without its problem.
    pub fn page() -> String {
        window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
    }

    /// The browser has made the history entry for this piece of work itself.
    pub fn arrived(&mut self, opened: usize, is_held: bool) {
        (self.opened, self.shown, self.is_held) = (opened, None, is_held);
    }

    pub fn show(&mut self, problem: &Problem, opened: usize, may_push: bool, retry: Callback<()>) {
        if std::mem::take(&mut self.is_held) {
            self.shown = Some(problem.clone());
        }
        if self.shown.as_ref() == Some(problem) {
            return;
        }
        let (now, is_new) = (Date::now(), may_push && opened != self.opened);
        self.times.retain(|time| now - time < PERIOD_MS);
        let may_change =
            is_new || self.times.len() < CHANGES || self.times.last().is_some_and(|last| now - last > 1000.0);
        let without_step = problem.clone().without(&["step"]);
        if self.written.0 != without_step {
            self.written.1 = link::write(&without_step);
            self.written.0 = without_step;
        }
        let url = format!("{}#{}&step={}", Self::page(), self.written.1, problem.text("step"));
        let change = |history: web_sys::History| {
            if is_new {
                history.push_state_with_url(&JsValue::NULL, "", Some(&url))
            } else {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
            }
        };
        if may_change && window().history().and_then(change).is_ok() {
            self.times.push(now);
            (self.shown, self.opened) = (Some(problem.clone()), opened);
        } else {
            self.retry = Some(Timeout::new(RETRY_MS, move || retry.emit(())));
        }
    }
}
