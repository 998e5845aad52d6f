//! A list of exercises, made into a package for an LMS. The list is kept as a preference.

use super::output::download_button;
use super::{Show, group, remark};
use crate::components::ui::{Button, Ui, field, labelled, tag};
use crate::state::Action;
use kleene_formats::{Problem, link, package};
use kleene_lesson::progress::MOST_EXERCISES;
use kleene_lesson::{exercise, gallery};
use std::rc::Rc;
use yew::prelude::*;

pub fn menu(ui: &Ui, show: &Show) -> Vec<Html> {
    let (state, links) = (ui.state, ui.state.preferences.list("exercises"));
    let keep = |links: &[String]| {
        Action::Prefer("exercises", Problem::default().with_list("list", links).text("list").to_owned())
    };
    let add = |title: &str, problem: Problem, is_idle: bool| {
        let exercise = link::write(
            &exercise::untried(problem).without(&["panels"]).with("mode", "embed,practice").with("lock", "1"),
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
    let task = state.preferences.text("task");
    let build = exercise::to_build(task, &state.problem);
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
