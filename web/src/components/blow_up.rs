//! The slider and the plot for “the n-th letter from the end”.

use super::ui::{Ui, markup};
use crate::services::dom;
use crate::state::Action;
use kleene_core::limits::with_commas;
use kleene_lesson::gallery::{self, BLOW_UP_SIZES};
use yew::prelude::*;

/// Both counts from n = 1 up to the chosen n, on one plain scale, since the point is how far they part.
fn plot(n: usize) -> String {
    let place = |size: usize, states: usize| {
        format!("{} {}", 10 + 180 * (size - 1) / (n - 1).max(1), 92 - 80 * states / (1 << n))
    };
    let line = |class: &str, states: fn(usize) -> usize| {
        let points: Vec<String> = (1..=n).map(|size| place(size, states(size))).collect();
        format!(
            "<path class=\"{class}\" d=\"M{}\"/><path class=\"{class} dots\" d=\"M{}h0\"/>",
            points.join("L"),
            points.join("h0M")
        )
    };
    let lines = line("x", |size| size + 1) + &line("z", |size| 1 << size);
    format!(
        "<svg class=\"plot\" viewBox=\"0 0 200 100\" role=\"img\" aria-label=\"Plot: one machine grows by a state, and the other doubles.\"><path class=\"axes\" d=\"M4 4V93H196\"/>{lines}</svg>"
    )
}

pub fn slider(ui: &Ui, n: usize) -> Html {
    let (problem, most) = (ui.state.problem.clone(), *BLOW_UP_SIZES.end());
    let oninput = ui.send.reform(move |event: InputEvent| {
        Action::Change(gallery::blow_up(problem.clone(), dom::value(&event).parse().unwrap_or(1)))
    });
    html! {
        <div class="blow-up">
            <label>{ format!("n = {n}") }<input type="range" aria-label="n" min="1" max={most.to_string()} value={n.to_string()} disabled={ui.state.is_locked()} {oninput} /></label>
            { markup(plot(n)) }
            <p><span class="x">{ format!("NFA: {} states", n + 1) }</span><span class="z">{ ui.words(&format!("FA: {}", with_commas(1 << n))) }</span></p>
        </div>
    }
}
