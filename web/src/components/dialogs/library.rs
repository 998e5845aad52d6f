//! The gallery, files, and the work that this browser has kept.

use super::output::Output;
use super::{Show, group, remark};
use crate::components::ui::{Button, Ui, tag};
use crate::services::{dom, files, storage};
use crate::state::{Action, Menu};
use kleene_formats::saved;
use kleene_lesson::{Slot, catalogue, gallery};
use web_sys::HtmlInputElement;
use yew::prelude::*;

const MOST_RECENT_SHOWN: usize = 40;

pub fn examples(ui: &Ui) -> Vec<Html> {
    let topic = |examples: &[gallery::Example]| {
        group(
            &ui.words(examples[0].topic),
            examples
                .iter()
                .map(|example| ui.button("listed", example.title, Action::Open(example.problem())))
                .collect(),
        )
    };
    vec![tag(
        "div",
        "gallery",
        gallery::ALL.chunk_by(|one, other| one.topic == other.topic).map(topic).collect(),
    )]
}

fn picker(ui: &Ui, slot: Slot, title: &str) -> Html {
    let send = ui.send.clone();
    let onchange = move |event: Event| {
        let file = event.target_unchecked_into::<HtmlInputElement>().files().and_then(|files| files.get(0));
        file.into_iter().for_each(|file| files::open(file, slot, send.clone()));
    };
    html! { <label class="labelled"><span>{ title }</span><input type="file" {onchange} /></label> }
}

pub fn save_button(ui: &Ui, show: &Show) -> Html {
    let snapshot = ui.state.snapshot();
    let save = move |_| {
        let text = saved::write(&snapshot);
        files::download("problem.kleene.json", text.as_bytes());
        Some(Output::Text(
            "problem.kleene.json",
            text.into(),
            "If no download began, copy this text. Pasting it into Kleene opens it.",
        ))
    };
    Button::new("", "Save this problem as a file").on(show.reform(save))
}

pub fn open(ui: &Ui, show: &Show) -> Vec<Html> {
    let mut pickers = vec![picker(ui, Slot::A, "A saved problem, or a machine or regex")];
    if catalogue::of(&ui.state.problem).is_ok_and(|construction| construction.operands == 2) {
        pickers.push(picker(ui, Slot::B, "The second machine or regex"));
    }
    pickers.push(remark("JFLAP, Automatarium, CSV, DOT, JSON or plain text. You can also drop a file on a panel, or paste its text."));
    let entry = |entry: storage::Entry| {
        let title = gallery::title(&entry.problem);
        let when = dom::call(&js_sys::Date::new(&(entry.saved_at as f64).into()), "toLocaleString", &[])
            .and_then(|when| when.as_string());
        let open = Button::new("listed", html! { <>{ &title }<small>{ when }</small></> })
            .sends(ui.send, Action::Open(entry.problem));
        let remove = ui.send.reform(move |_| (storage::remove(&entry.key), Action::Menu(Some(Menu::Open))).1);
        tag("div", "recent", vec![open, Button::cross(&format!("Remove {title}")).on(remove)])
    };
    let mut recent: Vec<Html> = storage::recent().into_iter().take(MOST_RECENT_SHOWN).map(entry).collect();
    recent.extend(
        recent.is_empty().then(|| remark("What you type or draw is kept here, in this browser alone.")),
    );
    vec![
        group("From a file", pickers),
        group("Recent work", recent),
        group("Save", vec![save_button(ui, show)]),
    ]
}
