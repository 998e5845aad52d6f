//! Where a student gives an answer, hears what is wrong with it, and sees the score.

use super::ui::{Button, Ui, field, select, tag};
use crate::classroom::PracticeAction;
use crate::services::dom;
use crate::state::Action;
use kleene_lesson::practice::{Attempt, Form, Question, Verdict};
use kleene_lesson::progress::Progress;
use kleene_lesson::{Reveal, generate};
use yew::prelude::*;

fn form(ui: &Ui, question: &Question, progress: &Progress) -> Html {
    let (attempt, form) = (&ui.state.practice.attempt, &question.form);
    let option = |content: Html, is_chosen: bool, changed: Attempt| {
        Button::new("small", content)
            .pressed(is_chosen)
            .sends(ui.send, Action::Practice(PracticeAction::Answer(changed)))
    };
    let with_text = |text: String| Attempt { text, ..attempt.clone() };
    let picked = form.picked(&attempt.text);
    let states = form.states().iter().enumerate().map(|(index, choice)| {
        option(ui.rich(&choice.label), picked.contains(&index), with_text(form.toggled(&attempt.text, index)))
    });
    let mut parts: Vec<Html> = states.collect();
    let (current, send) = (attempt.clone(), ui.send.clone());
    let typed = |name: &str| {
        field(
            "typed",
            name,
            &attempt.text,
            false,
            send.reform(move |text| {
                Action::Practice(PracticeAction::Answer(Attempt { text, ..current.clone() }))
            }),
        )
    };
    match form {
        Form::Cell { asks_final, .. } => {
            parts.extend([
                option("∅".into(), attempt.text == "∅", with_text("∅".to_owned())),
                typed("Members"),
            ]);
            let is_new = |title: &str, is_new| {
                option(
                    title.into(),
                    attempt.is_new == Some(is_new),
                    Attempt { is_new: Some(is_new), ..attempt.clone() },
                )
            };
            parts.push(tag("span", "pair", vec![is_new("New row", true), is_new("Seen before", false)]));
            let is_final = |title, is_final| {
                option(
                    ui.words(title).into(),
                    attempt.is_final == Some(is_final),
                    Attempt { is_final: Some(is_final), ..attempt.clone() },
                )
            };
            parts.extend(
                asks_final.then(|| {
                    tag("span", "pair", vec![is_final("Final", true), is_final("Not final", false)])
                }),
            );
        }
        Form::States(_) => parts.push(typed("States")),
        Form::Regex => {
            let lambda = ui.state.notation().lambda();
            parts.extend([
                typed("New label"),
                Button::new("sign", lambda.to_string()).sends(
                    ui.send,
                    Action::Practice(PracticeAction::Answer(with_text(format!("{}{lambda}", attempt.text)))),
                ),
            ]);
        }
        Form::OneOf(choices) => parts.extend(choices.iter().map(|choice| {
            option(ui.rich(&choice.label), attempt.text == choice.name, with_text(choice.name.clone()))
        })),
    }
    // Whichever button closes the question goes away with it, so the focus moves on to the next step.
    let onward = |action: PracticeAction| {
        Action::Practice((dom::focus_soon(".practice:not(:has(.form)) .next".to_owned()), action).1)
    };
    let hint = Button::new("", ["Hint", "Show the edges", "Show the answer"][progress.hints.min(2)])
        .on(ui.send.reform(move |_| onward(PracticeAction::Hint)));
    // Not a form element, which a sandbox without allow-forms would never submit.
    let onkeydown = {
        let send = ui.send.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Enter" && dom::closest(&event, "input").is_some() {
                send.emit(onward(PracticeAction::Check));
            }
        }
    };
    let check = Button::new("primary", "Check").on(ui.send.reform(move |_| onward(PracticeAction::Check)));
    html! { <div class="form" role="group" aria-label="Your answer" {onkeydown}>{ parts }{ check }{ hint }</div> }
}

fn feedback(ui: &Ui, question: Option<&Question>, progress: &Progress) -> Html {
    let (class, kind, content) = match (&ui.state.practice.verdict, question) {
        (Some(Verdict::Right), _) => ("good", None, "Right.".into()),
        (Some(Verdict::Wrong(kind, diagnosis)), _) => {
            ("bad", Some(*kind), html! { <><b>{ "Not yet. " }</b>{ ui.rich(diagnosis) }</> })
        }
        (Some(Verdict::Unclear(remark)), _) => ("", None, ui.rich(remark)),
        (None, Some(question)) if progress.hints > 0 => ("", None, ui.rich(&question.nudge)),
        _ => ("", None, Html::default()),
    };
    html! { <p class={classes!("feedback", class)} aria-live="polite" data-mistake={kind}>{ content }</p> }
}

fn standing(ui: &Ui, progress: &Progress) -> Html {
    let (state, practice) = (ui.state, &ui.state.practice);
    let button = |title, action| ui.button("small", title, Action::Practice(action));
    let score = match progress.most {
        0 => "This construction has no steps to practise. The tables, minimising and state elimination do."
            .to_owned(),
        most => format!(
            "{}Score: {} of {most}",
            if progress.is_done { "Finished. " } else { "" },
            progress.points
        ),
    };
    let mut parts = vec![tag("span", "score", vec![score.into()])];
    if practice.set.len() > 1 {
        let (current, count) = (practice.course.current, practice.set.len());
        let turn = |title: &str, to: usize| {
            Button::new("small", title.to_owned())
                .idle(to >= count)
                .sends(ui.send, Action::Practice(PracticeAction::Exercise(to)))
        };
        parts.push(tag(
            "span",
            "",
            vec![
                format!("Exercise {} of {count}. In all: {}%", current + 1, practice.course.percent()).into(),
            ],
        ));
        parts
            .extend([turn("Previous exercise", current.wrapping_sub(1)), turn("Next exercise", current + 1)]);
    } else if practice.set.is_empty() && progress.most > 0 {
        let size = state.preferences.get("size").or(state.problem.get("size")).unwrap_or("small");
        let index = generate::SIZES.iter().position(|known| *known == size).unwrap_or(0);
        let another = ui.send.reform(move |_| {
            Action::Practice(PracticeAction::Another((js_sys::Math::random() * 1e6) as u32, index))
        });
        parts.push(button("Start over", PracticeAction::Restart));
        if !state.problem.flag("lock") {
            let (sizes, choose) = (
                generate::SIZES.map(|size| (size, size)),
                ui.send.reform(|size| Action::Prefer("size", size)),
            );
            parts.extend([
                Button::new("small", "Another like this").on(another),
                select("Size", size, &sizes, choose),
            ]);
        }
    }
    tag("div", "standing", parts)
}

pub fn bar(ui: &Ui) -> Html {
    let (state, moment) = (ui.state, ui.state.moment());
    let Some(progress) = state.practice.progress().filter(|_| state.is_practising()) else {
        return Html::default();
    };
    let question = state
        .lesson
        .as_ref()
        .filter(|_| moment.reveal != Reveal::Shown)
        .and_then(|lesson| lesson.question(moment.step));
    let form = match &question {
        Some(question) => form(ui, question, progress),
        None if state.is_building() => ui.button("primary", "Check", Action::Practice(PracticeAction::Check)),
        None => Html::default(),
    };
    tag("div", "answer", vec![form, feedback(ui, question.as_ref(), progress), standing(ui, progress)])
}
