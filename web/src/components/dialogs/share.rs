//! Links, frames, the one-file page and graded packages. The instructor's choices are kept as preferences.

use super::output::{Output, copy, text_area};
use super::{Show, group, remark};
use crate::components::ui::{Button, Ui, checkbox, field, labelled, tag};
use crate::services::address::Address;
use crate::services::files;
use crate::state::{Action, Menu};
use kleene_core::Result;
use kleene_diagram::svg::escape;
use kleene_formats::{Problem, link, package};
use kleene_lesson::progress::MOST_EXERCISES;
use kleene_lesson::{Slot, gallery, generate};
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
        Button::new("accent", format!("Copy {}", name.to_lowercase()))
            .on((move |_| copy(text.clone(), selector, show.clone())).into()),
    ]
}

type FromPage = Rc<dyn Fn(&str) -> Result<Vec<u8>>>;

/// Makes a file from the one-file page, and downloads it.
fn download_button(title: &str, name: &'static str, show: &Show, make: FromPage) -> Html {
    let show = show.clone();
    let download = move |_| {
        let (make, show) = (make.clone(), show.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let bytes = files::one_file_page()
                .await
                .and_then(|page| make(&page))
                .inspect(|bytes| files::download(name, bytes));
            let said = |_| {
                Output::Said(format!(
                    "Made {name}. If no download began, this frame blocks them: open the link in a tab of its own."
                ))
            };
            show.emit(Some(bytes.map_or_else(|error| Output::Failed(error.message), said)));
        });
    };
    Button::new("", title.to_owned()).on(download.into())
}

fn switch(ui: &Ui, key: &'static str, title: &str, is_inverse: bool) -> Html {
    let is_set = ui.state.preferences.flag(key);
    checkbox(title, is_set != is_inverse, ui.send.reform(move |_| Action::Prefer(key, (!is_set).to_string())))
}

fn embedded(ui: &Ui) -> Problem {
    let (preferences, problem) = (&ui.state.preferences, ui.state.snapshot().without(&["lock", "panels"]));
    let is_practice = preferences.flag("embed-practice") || ui.state.is_practising();
    let problem = if is_practice {
        problem.with("mode", "embed,practice").without(&["step"])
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
    let (page, snapshot) = (Address::page(), ui.state.snapshot());
    let plain = if ui.state.has_mode("embed") {
        snapshot.clone().without(&["mode", "panels"])
    } else {
        snapshot.clone()
    };
    let mut parts = vec![group(
        "A link to this step",
        copyable("Link", format!("{page}#{}", link::write(&plain)), "[aria-label=Link]", show),
    )];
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

pub fn grades(ui: &Ui, show: &Show) -> Vec<Html> {
    let (state, links) = (ui.state, ui.state.preferences.list("exercises"));
    let keep = |links: &[String]| {
        Action::Prefer("exercises", Problem::default().with_list("list", links).text("list").to_owned())
    };
    let add = |title: &str, exercise: Problem, is_idle: bool| {
        let exercise = link::write(
            &exercise
                .without(&["step", "panels", "checked", "word", "words"])
                .with("mode", "embed,practice")
                .with("lock", "1"),
        );
        Button::new("", title.to_owned())
            .idle(is_idle || links.len() >= MOST_EXERCISES)
            .sends(ui.send, keep(&[&links[..], &[exercise]].concat()))
    };
    let exercises: Vec<Problem> = links.iter().filter_map(|text| link::read(text).ok()).collect();
    let entry = |(index, exercise): (usize, &Problem)| {
        let (title, others) = (gallery::title(exercise), [&links[..index], &links[index + 1..]].concat());
        let remove = Button::cross(&format!("Remove {title}")).sends(ui.send, keep(&others));
        tag("div", "recent", vec![format!("{}. {title}", index + 1).into(), remove])
    };
    let mut list: Vec<Html> = exercises.iter().enumerate().map(entry).collect();
    let asks = state.is_building()
        || state.lesson.as_ref().is_some_and(|lesson| (0..lesson.steps()).any(|step| lesson.asks(step)));
    list.extend([
        add("Add the current problem", state.problem.clone(), !asks || !state.is_current()),
        remark("Close this, set up the next problem, and come back: the list is kept."),
    ]);

    let preference = |key: &'static str, title: &str| {
        labelled(
            title,
            field(
                "wide",
                title,
                state.preferences.text(key),
                false,
                ui.send.reform(move |text| Action::Prefer(key, text)),
            ),
        )
    };
    let (task, answer) = (state.preferences.text("task"), state.problem.text(Slot::A.key()));
    let build = Problem::of(&[
        ("op", "build"),
        ("task", task),
        ("target", answer),
        ("a", generate::BLANK_ANSWER),
        ("notation", state.notation().id()),
    ]);
    let is_unready = task.is_empty() || !state.is_current();
    let try_out = Button::new("", "Open it, to try or to share")
        .idle(is_unready)
        .sends(ui.send, Action::Open(build.clone()));
    let building = vec![
        preference("task", "The language, in words"),
        remark("The current first operand is the right answer. Students do not see it on the page."),
        add("Add as “build a machine”", build, is_unready),
        try_out,
    ];

    let title = state
        .preferences
        .get("course-title")
        .filter(|title| !title.is_empty())
        .unwrap_or("Kleene exercises")
        .to_owned();
    let zip = (!exercises.is_empty()).then(|| {
        download_button(
            "Download SCORM 1.2 zip",
            "kleene-scorm.zip",
            show,
            Rc::new(move |page| package::scorm(page, &title, &exercises)),
        )
    });
    let caution =
        remark("The score is computed in the student’s browser, so it suits practice and not exams.");
    vec![
        group("Exercises", list),
        group("Ask for a machine", building),
        group("Package", vec![preference("course-title", "Title"), zip.unwrap_or_default(), caution]),
    ]
}
