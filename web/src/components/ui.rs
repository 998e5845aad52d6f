//! What every part of the page is drawn with. Going through these few helpers also keeps the download small.

use crate::services::dom;
use crate::state::{Action, State};
use kleene_diagram::Notation;
use kleene_lesson::{Text, reword};
use yew::prelude::*;

pub struct Ui<'a> {
    pub state: &'a State,
    pub send: &'a Callback<Action>,
    /// Whether an LMS keeps the progress.
    pub is_graded: bool,
}

/// Markup from the lesson and diagram crates, which escape all that a user wrote.
pub fn markup(html: String) -> Html {
    Html::from_html_unchecked(html.into())
}

pub fn rich(text: &Text, notation: Notation) -> Html {
    markup(text.html(notation))
}

#[inline(never)]
pub fn tag(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    html! { <@{name} class={classes!(class)}>{ children }</@> }
}

/// A small picture from a path on a 16 × 16 grid.
pub fn icon(path: &str) -> Html {
    markup(format!(
        "<svg class=\"icon\" viewBox=\"0 0 16 16\" aria-hidden=\"true\"><path d=\"{path}\"/></svg>"
    ))
}

pub const CHEVRON: &str = "M4 6l4 4 4-4";

#[derive(Default)]
pub struct Button {
    class: &'static str,
    content: Html,
    /// Its name, where the content does not say it.
    name: Option<String>,
    pressed: Option<bool>,
    is_idle: bool,
}

impl Button {
    pub fn new(class: &'static str, content: impl Into<Html>) -> Self {
        Self { class, content: content.into(), ..Self::default() }
    }

    /// The small cross that closes or removes something.
    pub fn cross(name: &str) -> Self {
        Self::new("lens", icon("M4 4l8 8M12 4l-8 8")).named(name)
    }

    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }

    pub fn pressed(self, is_pressed: bool) -> Self {
        Self { pressed: Some(is_pressed), ..self }
    }

    /// An idle button keeps the focus, which a disabled one would drop.
    pub fn idle(self, is_idle: bool) -> Self {
        Self { is_idle, ..self }
    }

    #[inline(never)]
    pub fn on(self, onclick: Callback<MouseEvent>) -> Html {
        let (pressed, idle) =
            (self.pressed.map(|is_pressed| is_pressed.to_string()), self.is_idle.then_some("true"));
        let onclick = (!self.is_idle).then_some(onclick);
        html! {
            <button type="button" class={classes!(self.class)} aria-label={self.name.clone()} title={self.name} aria-pressed={pressed} aria-disabled={idle} {onclick}>
                { self.content }
            </button>
        }
    }

    #[inline(never)]
    pub fn sends<T: Clone + 'static>(self, send: &Callback<T>, message: T) -> Html {
        self.on(send.reform(move |_| message.clone()))
    }
}

/// A list to choose from, of (value, title).
#[inline(never)]
pub fn select(name: &str, value: &str, choices: &[(&str, &str)], onchange: Callback<String>) -> Html {
    let option = |(own, title): &(&str, &str)| html! { <option value={own.to_string()} selected={*own == value}>{ *title }</option> };
    html! { <select aria-label={name.to_owned()} onchange={onchange.reform(|event| dom::value(&event))}>{ choices.iter().map(option).collect::<Html>() }</select> }
}

/// A line of text that reports each change, or with `on_commit` only a finished one.
#[inline(never)]
pub fn field(
    class: &'static str,
    name: &str,
    value: &str,
    on_commit: bool,
    report: Callback<String>,
) -> Html {
    let (oninput, onchange) = (
        (!on_commit).then(|| report.reform(|event: InputEvent| dom::value(&event))),
        on_commit.then(|| report.reform(|event| dom::value(&event))),
    );
    html! { <input type="text" {class} aria-label={name.to_owned()} value={value.to_owned()} autocapitalize="off" autocomplete="off" spellcheck="false" {oninput} {onchange} /> }
}

#[inline(never)]
pub fn checkbox(title: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{ title }</label> }
}

/// A control with its title beside it.
pub fn labelled(title: &str, control: Html) -> Html {
    tag("label", "labelled", vec![tag("span", "", vec![title.into()]), control])
}

impl Ui<'_> {
    /// Our own words, in the notation's vocabulary.
    pub fn words(&self, prose: &str) -> String {
        reword(prose, self.state.notation())
    }

    pub fn rich(&self, text: &Text) -> Html {
        rich(text, self.state.notation())
    }

    #[inline(never)]
    pub fn button(&self, class: &'static str, title: &str, action: Action) -> Html {
        Button::new(class, self.words(title)).sends(self.send, action)
    }

    /// A list that sets one of the problem's keys.
    pub fn choice(&self, key: &'static str, name: &str, choices: &[(&str, &str)]) -> Html {
        select(
            name,
            self.state.problem.text(key),
            choices,
            self.send.reform(move |value| Action::Set(key, value)),
        )
    }
}
