//! Draws the state. Most parts are plain functions; a component is kept for what has state of its own.

mod answer;
mod blow_up;
mod board;
mod camera;
mod controls;
mod diagram;
mod dialogs;
mod editor;
mod figure;
mod header;
mod operand;
mod result;
mod table;
mod ui;

pub use ui::Ui;

use crate::state::Action;
use kleene_core::ErrorCode;
use kleene_lesson::{Frame, Slot, catalogue};
use yew::prelude::*;

fn banner(ui: &Ui) -> Html {
    let state = ui.state;
    // The editor has its own, gentler note of what a half-drawn machine lacks.
    let failure =
        state.failure.as_ref().filter(|error| state.tool.is_none() || error.code != ErrorCode::Input);
    let failure = failure.map(|error| html! { <p class="banner" role="alert">{ &error.message }</p> });
    let notice = state.notice.as_ref().map(|notice| html! {
        <p class="banner" role="alert"><span>{ notice }</span>{ ui.button("quiet", "Dismiss", Action::Dismiss) }</p>
    });
    let working = state.working.map(|percent| html! {
        <p class="banner working">
            { "Working…" }<progress aria-label="Share of the work limit" max="100" value={percent.to_string()} />
            { ui.button("", "Cancel", Action::Cancel) }
        </p>
    });
    let is_relevant = !state.has_mode("present")
        && !ui.is_graded
        && (!state.has_mode("embed") || state.is_own || state.is_practising());
    let reworded = |trouble| {
        if state.has_mode("embed") {
            "Not saving: work in this frame is lost when the page is closed."
        } else {
            trouble
        }
    };
    let trouble = state
        .storage_trouble
        .filter(|_| is_relevant)
        .map(|trouble| html! { <p class="banner storage">{ reworded(trouble) }</p> });
    html! { <div class="banners">{ failure }{ notice }{ working }{ trouble }</div> }
}

fn panels(ui: &Ui, frame: Option<&Frame>) -> Html {
    let state = ui.state;
    let shows = |panel: &str| {
        state.problem.get("panels").is_none_or(|panels| panels.split(',').any(|shown| shown == panel))
    };
    let operands = if shows("operands") {
        catalogue::of(&state.problem).map_or(1, |construction| construction.operands)
    } else {
        0
    };
    let board = frame.and_then(|frame| frame.board.as_ref()).filter(|_| shows("table"));
    let result = frame.filter(|frame| frame.result.is_some() && shows("result"));
    let arrangement = match (operands, board.is_some(), result.is_some()) {
        _ if state.tool.is_some() => "editing",
        (2, true, true) => "four",
        (1, true, true) if !frame.is_some_and(|frame| frame.is_wide) => "tall-table",
        (1.., _, true) | (2, true, false) => "wide",
        _ => "row",
    };
    let operand =
        |&slot: &Slot| operand::panel(ui, slot, frame.and_then(|frame| frame.operands.get(slot as usize)));
    let count = operands + usize::from(board.is_some()) + usize::from(result.is_some());
    html! {
        <main class={format!("panels {arrangement} of-{count}{}{}", if state.is_current() { "" } else { " stale" }, if state.moment().step > 0 { " begun" } else { "" })} tabindex="-1">
            <h1 class="unseen">{ "Kleene" }</h1>
            { Slot::OPERANDS[..operands].iter().map(operand).collect::<Html>() }
            { board.map(|board| board::panel(ui, board)) }
            { result.map(|frame| result::panel(ui, frame)) }
        </main>
    }
}

pub fn page(ui: &Ui, frame: Option<&Frame>) -> Html {
    let modes = ["embed", "present", "practice"].into_iter().filter(|mode| ui.state.has_mode(mode));
    let beat = if ui.state.is_playing { (ui.state.pace() / 8).min(260) } else { 260 };
    html! {
        <div class={classes!("page", modes.collect::<Vec<_>>())} style={format!("--beat:{beat}ms")}>
            { header::bar(ui) }
            { panels(ui, frame) }
            <footer>{ banner(ui) }{ controls::narration(ui, frame) }{ answer::bar(ui) }{ controls::bar(ui) }</footer>
            { dialogs::open_dialog(ui) }
        </div>
    }
}
