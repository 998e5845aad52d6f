use super::figure::{figure, title};
use super::ui::{Button, CHEVRON, Ui, icon, tag};
use crate::state::{Action, Menu};
use kleene_diagram::Point;
use kleene_lesson::{Frame, Slot, sketch_of};
use yew::prelude::*;

fn onward(ui: &Ui) -> Vec<Html> {
    let state = ui.state;
    let Some(lesson) = state.lesson.clone().filter(|lesson| lesson.has_result() && !state.is_practising())
    else {
        return Vec::new();
    };
    let mut buttons = Vec::new();
    if lesson.state_count().is_some() && state.problem.get("word").is_none() {
        let problem = state.problem.clone().with("word", "").with("step", "1");
        let onclick = ui.send.reform(move |_| {
            (crate::services::dom::focus_soon(".words".to_owned()), Action::Change(problem.clone())).1
        });
        buttons.push(Button::new("small", ui.words("Try a word")).on(onclick));
    }
    if !state.is_locked() {
        buttons.extend(lesson.usual_next().map(|next| {
            Button::new("small usual", html! { <>{ ui.words(next.title) }{ icon("M3 8h10M9 4l4 4-4 4") }</> })
                .sends(ui.send, Action::Continue(next))
        }));
        buttons.push(
            Button::new("small", html! { <>{ "Continue with" }{ icon(CHEVRON) }</> })
                .sends(ui.send, Action::Menu(Some(Menu::Continue))),
        );
    }
    buttons
}

pub fn panel(ui: &Ui, frame: &Frame) -> Html {
    let Some(panel) = &frame.result else { return Html::default() };
    let (problem, choices) = (ui.state.problem.clone(), frame.choices.clone());
    let choices = if ui.state.is_practising() { Vec::new() } else { choices };
    let buttons = choices
        .iter()
        .map(|(_, choice)| {
            Button::new("small", ui.rich(&choice.title))
                .sends(ui.send, Action::Change(choice.problem.clone()))
        })
        .collect();
    let send = ui.send.clone();
    let onpick = (!choices.is_empty()).then(|| {
        Callback::from(move |id: String| {
            let chosen = choices.iter().find(|(state, _)| Slot::Result.id(*state) == id);
            chosen.into_iter().for_each(|(_, choice)| send.emit(Action::Change(choice.problem.clone())));
        })
    });
    let onmove = (panel.excerpt.is_empty() && !panel.scene.graph.is_tree && !frame.is_passing).then(|| {
        ui.send.reform(move |(name, to): (String, Point)| {
            let mut sketch = sketch_of(&problem, Slot::Result, None);
            sketch.positions.insert(name, to);
            Action::Set("result-sketch", kleene_formats::write_sketch(&sketch))
        })
    });
    let tidy = ui
        .state
        .problem
        .get("result-sketch")
        .map(|_| ui.button("small", "Tidy up", Action::Set("result-sketch", String::new())));
    let head = vec![
        title(ui, &panel.title),
        tag("span", "note", vec![ui.rich(&panel.note)]),
        tag("div", "choices", buttons),
        tag("div", "tools", tidy.into_iter().chain(onward(ui)).collect()),
    ];
    let class = if panel.scene.graph.is_tree { "panel result x" } else { "panel result z" };
    tag("section", class, vec![tag("div", "head", head), figure(ui, Slot::Result, panel, onpick, onmove)])
}
