//! Messages to and from the page that holds this one in a frame. `docs/links.md` lists them.

use super::dom;
use crate::state::{Action, END, State};
use gloo::utils::window;
use kleene_formats::link;
use kleene_lesson::progress::Course;
use kleene_lesson::{Lesson, Moment, Reveal, Text};
use serde_json::{Value, json};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, MessageEvent};

/// Below this width the panels stand in one column, as in the style sheet.
const NARROW: f64 = 640.0;
const LEAST_HEIGHT: f64 = 520.0;

pub struct Parent {
    window: JsValue,
    /// As last asked for.
    height: u32,
    /// What the frame had before it asked for anything.
    given_height: Option<f64>,
    error: Option<String>,
}

/// What the parent asks for. Any other message, or one from anywhere else, is ignored.
pub fn request(event: &Event) -> Option<Action> {
    let (event, parent) = (event.dyn_ref::<MessageEvent>()?, Parent::find()?);
    let field = |key| dom::get(&event.data(), key);
    match field("subject")
        .filter(|_| event.source().is_some_and(|source| *source == parent.window))?
        .as_string()?
        .as_str()
    {
        "kleene.load" => {
            let text = field("link")?.as_string()?;
            let own = super::address::Address::read().unwrap_or_default();
            let with_view = |problem| kleene_lesson::view_of(&own).overlaid(&problem);
            Some(Action::Arrive(
                link::read(text.split_once('#').map_or(&text, |(_, keys)| keys)).map(with_view),
            ))
        }
        "kleene.step" => {
            let step = field("step")?;
            Some(Action::GoTo(if step == "end" { END } else { (step.as_f64()? as usize).saturating_sub(1) }))
        }
        _ => None,
    }
}

impl Parent {
    pub fn find() -> Option<Self> {
        let own: JsValue = window().into();
        dom::get(&own, "parent").filter(|parent| *parent != own).map(|window| Self {
            window,
            height: 0,
            given_height: None,
            error: None,
        })
    }

    /// To any origin: the parent made this frame, and nothing that is sent is private.
    fn tell(&self, message: &Value) {
        js_sys::JSON::parse(&message.to_string())
            .ok()
            .and_then(|message| dom::call(&self.window, "postMessage", &[message, "*".into()]));
    }

    pub fn tell_ready(&self) {
        self.tell(&json!({"subject": "kleene.ready", "version": 1}));
    }

    pub fn tell_step(&self, lesson: &Lesson, moment: Moment, narration: &Text) {
        let (text, is_question) = (narration.plain(lesson.notation()), moment.reveal != Reveal::Shown);
        self.tell(&json!({"subject": "kleene.stepped", "step": moment.step + 1, "steps": lesson.steps(), "text": text, "question": is_question}));
    }

    pub fn tell_score(&self, course: &Course) {
        self.tell(&json!({"subject": "kleene.score", "score": course.percent(), "done": course.is_done()}));
    }

    pub fn tell_error(&mut self, state: &State) {
        let failure =
            state.remarks.iter().find_map(|remarks| remarks.error.as_ref()).or(state.failure.as_ref());
        let error = state.notice.clone().or(failure.map(|error| error.message.clone()));
        if let Some(message) = error.as_ref().filter(|_| error != self.error) {
            self.tell(&json!({"subject": "kleene.error", "message": message}));
        }
        self.error = error;
    }

    /// Asks for a height that does not depend on the height that the frame has, so that it cannot grow in a loop.
    pub fn fit_frame(&mut self) {
        let size = |key| dom::get(&window(), key).and_then(|size| size.as_f64()).unwrap_or(0.0);
        let Some(page) = gloo::utils::document().get_element_by_id("app") else { return };
        let height = if size("innerWidth") < NARROW {
            page.get_bounding_client_rect().height()
        } else {
            *self.given_height.get_or_insert(size("innerHeight").max(LEAST_HEIGHT))
        };
        if std::mem::replace(&mut self.height, height.ceil() as u32) != self.height {
            self.tell(&json!({"subject": "lti.frameResize", "height": self.height}));
        }
    }
}
