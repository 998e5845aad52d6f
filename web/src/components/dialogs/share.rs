//! Links, frames and the one-file page. The instructor's choices are kept as preferences.

use super::output::{Output, copy, download_button, text_area};
use super::{Show, group};
use crate::components::ui::{Button, Ui, checkbox, tag};
use crate::services::address::Address;
use crate::state::{Action, Menu};
use kleene_diagram::svg::escape;
use kleene_formats::{Problem, link, package};
use kleene_lesson::{exercise, gallery};
use std::rc::Rc;
use yew::prelude::*;

const PANELS: [(&str, &str, &str); 3] = [
    ("operands", "hide-operands", "Operands"),
    ("table", "hide-table", "Table"),
    ("result", "hide-result", "Result"),
];

fn copyable(name: &str, text: String, selector: &'static str, show: &Show) -> Vec<Html> {
    let (text, show): (Rc<str>, _) =
        (text.into(), show.reform(|(_, status): (_, &str)| Some(Output::Said(status.to_owned()))));
    vec![
        text_area(name, &text, "2"),
        Button::new("accent", format!("Copy {}", name.to_ascii_lowercase()))
            .on((move |_| copy(text.clone(), selector, show.clone())).into()),
    ]
}

fn switch(ui: &Ui, key: &'static str, title: &str, is_inverse: bool) -> Html {
    let is_set = ui.state.preferences.flag(key);
    checkbox(title, is_set != is_inverse, ui.send.reform(move |_| Action::Prefer(key, (!is_set).to_string())))
}

fn embedded(ui: &Ui) -> Problem {
    let (preferences, problem) = (&ui.state.preferences, ui.state.snapshot().without(&["lock", "panels"]));
    let is_practice = preferences.flag("embed-practice") || ui.state.is_practising();
    let problem = if is_practice {
        exercise::untried(problem).with("mode", "embed,practice")
    } else {
        problem.with("mode", "embed")
    };
    let problem = if preferences.flag("embed-lock") { problem.with("lock", "1") } else { problem };
    let panels: Vec<_> =
        PANELS.iter().filter(|panel| !preferences.flag(panel.1)).map(|panel| panel.0).collect();
    if (1..PANELS.len()).contains(&panels.len()) {
        problem.with("panels", &panels.join(","))
    } else {
        problem
    }
}

pub fn menu(ui: &Ui, show: &Show) -> Vec<Html> {
    let (page, mut snapshot, mut title) = (Address::page(), ui.state.snapshot(), "A link to this step");
    if ui.state.has_mode("embed") {
        snapshot = snapshot.without(&["mode", "panels"]);
    } else if ui.state.is_building() {
        (snapshot, title) = (exercise::untried(snapshot), "A link to this exercise, without your answer");
    }
    let link = format!("{page}#{}", link::write(&snapshot));
    let mut parts = vec![group(title, copyable("Link", link, "[aria-label=Link]", show))];
    if ui.state.has_mode("embed") {
        return parts;
    }
    // Only the one-file page runs in a sandbox on a host that sends no CORS headers.
    let folder = page.split('?').next().unwrap_or("").trim_end_matches("index.html");
    let source = format!(
        "{folder}{}#{}",
        if folder.ends_with('/') { "kleene.html" } else { "" },
        link::write(&embedded(ui))
    );
    let title = format!("Kleene: {}", gallery::title(&snapshot));
    let snippet = format!(
        "<iframe src=\"{}\" title=\"{}\" width=\"700\" height=\"520\" style=\"width:100%;border:1px solid #ddd\" sandbox=\"allow-scripts\" allowfullscreen></iframe>",
        escape(&source),
        escape(&title)
    );
    let mut choices = vec![
        switch(ui, "embed-lock", "Lock the inputs", false),
        switch(ui, "embed-practice", "As practice", false),
    ];
    choices.extend(PANELS.map(|(_, key, title)| switch(ui, key, title, true)));
    let preview: Html = [html! { <iframe key={source.clone()} class="preview" src={source} title="Preview" sandbox="allow-scripts" /> }].into_iter().collect();
    parts.push(group(
        "In a course page",
        [
            vec![tag("div", "row", choices)],
            copyable("Snippet", snippet, "[aria-label=Snippet]", show),
            vec![preview],
        ]
        .concat(),
    ));
    let one_file = download_button(
        "Download as one file",
        "kleene.html",
        show,
        Rc::new(move |page| package::one_file(page, std::slice::from_ref(&snapshot)).map(String::into_bytes)),
    );
    parts.push(group(
        "As a file",
        vec![one_file, ui.button("", "Graded exercises for an LMS", Action::Menu(Some(Menu::Grades)))],
    ));
    parts
}
