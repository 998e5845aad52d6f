//! What the panels have in common: a title, and a diagram with its small print.

use super::diagram::Diagram;
use super::ui::{Ui, tag};
use crate::classroom::PracticeAction;
use crate::state::Action;
use kleene_diagram::Point;
use kleene_lesson::{Panel, Slot, Text};
use yew::prelude::*;

pub fn title(ui: &Ui, title: &Text) -> Html {
    tag("h2", "", vec![ui.rich(title)])
}

/// `onpick` hears of a click on a state.
pub fn figure(
    ui: &Ui,
    slot: Slot,
    panel: &Panel,
    onpick: Option<Callback<String>>,
    onmove: Option<Callback<(String, Point)>>,
) -> Html {
    let notation = ui.state.notation();
    let name = if slot == Slot::A && panel.scene.graph.is_tree {
        "Parse tree".to_owned()
    } else {
        panel.title.plain(notation)
    };
    let small_print = if panel.excerpt.is_empty() {
        tag("p", "samples", vec![ui.rich(&panel.samples)])
    } else {
        tag("p", "excerpt", vec![ui.rich(&panel.excerpt)])
    };
    let onpick = onpick.or(ui
        .state
        .is_practising()
        .then(|| ui.send.reform(|id| Action::Practice(PracticeAction::Pick(id)))));
    html! { <div class="figure"><Diagram scene={panel.scene.clone()} {slot} {name} {notation} step={ui.state.moment().step} {onpick} {onmove} />{ small_print }</div> }
}
