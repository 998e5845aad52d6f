//! The narration and the player's buttons.

use super::ui::{Button, Ui, icon, select, tag};
use crate::services::dom;
use crate::state::{Action, END, Menu};
use kleene_core::limits::with_commas;
use kleene_lesson::{Frame, Reveal};
use yew::prelude::*;

/// With more steps, the scrubber is one bar and not a dash for each.
const MOST_DASHES: usize = 40;

pub fn narration(ui: &Ui, frame: Option<&Frame>) -> Html {
    let text = frame.map(|frame| ui.rich(&frame.narration));
    let is_free = !ui.state.is_practising();
    let detour = frame.and_then(|frame| frame.detour.as_ref()).filter(|_| is_free).map(|detour| {
        Button::new("accent", ui.rich(&detour.title)).sends(ui.send, Action::Detour(detour.problem.clone()))
    });
    html! { <div class="telling"><p class="narration" role="status">{ text }</p>{ detour }</div> }
}

fn scrubber(ui: &Ui, step: usize, steps: usize) -> Html {
    let oninput = ui.send.reform(|event: InputEvent| {
        Action::GoTo(dom::value(&event).parse::<usize>().unwrap_or(1).saturating_sub(1))
    });
    let style = format!(
        "--done:{};--steps:{steps};--dashes:{}",
        step + 1,
        if steps > MOST_DASHES { 1 } else { steps }
    );
    html! { <input type="range" class="scrubber" aria-label="Step" min="1" max={steps.to_string()} value={(step + 1).to_string()} {style} {oninput} /> }
}

pub fn bar(ui: &Ui) -> Html {
    let (state, moment, steps) = (ui.state, ui.state.moment(), ui.state.steps());
    let (is_first, is_waiting) = (moment.step == 0, state.is_practising() && moment.reveal != Reveal::Shown);
    let is_last = is_waiting || (moment.step + 1 == steps && !state.is_held);
    let button = |class, content: Html, is_idle, action| {
        Button::new(class, content).idle(is_idle).sends(ui.send, action)
    };
    let end = |name, path, is_idle, step| {
        Button::new("square", icon(path)).named(name).idle(is_idle).sends(ui.send, Action::GoTo(step))
    };
    let speeds = [("1", "0.5×"), ("2", "1×"), ("4", "2×"), ("8", "4×")];
    let mut parts = vec![
        end("First step", "M4 3v10M12 3L7 8l5 5", is_first, 0),
        button("", html! { <>{ icon("M10 3L5 8l5 5") }{ "Back" }</> }, is_first, Action::Back),
        button("primary next", html! { <>{ "Next step" }{ icon("M6 3l5 5-5 5") }</> }, is_last, Action::Next),
        button("", "Next row".into(), is_last, Action::NextRow),
        end("Last step", "M12 3v10M4 3l5 5-5 5", is_last, END),
        button(
            "play",
            if state.is_playing { "Pause" } else { "Play" }.into(),
            is_waiting || steps == 1,
            Action::TogglePlay,
        ),
        select(
            "Speed",
            state.preferences.get("speed").unwrap_or("2"),
            &speeds,
            ui.send.reform(|speed| Action::Prefer("speed", speed)),
        ),
        scrubber(ui, moment.step, steps),
        tag(
            "span",
            "count",
            vec![format!("Step {} of {}", with_commas(moment.step + 1), with_commas(steps)).into()],
        ),
    ];
    if state.has_mode("present") {
        // The focus goes back to the work, so that a clicker's space bar steps and does not press this again.
        let ask = ui.send.reform(|_| (dom::focus_soon("main".to_owned()), Action::ToggleAsking).1);
        parts.push(Button::new("", "Ask the class").pressed(state.is_asking).on(ask));
        parts.extend([
            ui.button("quiet", "Keys", Action::Menu(Some(Menu::Keys))),
            ui.button("quiet", "Exit", state.switch_mode("present")),
        ]);
    }
    tag("div", if steps == 1 { "controls single" } else { "controls" }, parts)
}
