//! The buttons for whatever is selected in the drawing. Between them, taps or keys can do all that dragging does.

use super::canvas::{Canvas, Message, Part, Pending};
use crate::components::ui::{Button, field, tag};
use kleene_lesson::edit::Edit;
use kleene_lesson::reword;
use yew::prelude::*;

const BEND_STEP: i32 = 20;
const TURN_STEP: i32 = 45;

pub fn bar(canvas: &Canvas, context: &Context<Canvas>) -> Html {
    let (props, send) = (context.props(), context.link().callback(|message| message));
    let machine = &props.draft.machine;
    let button = |title: &str| Button::new("small", reword(title, props.notation));
    let hint = |text: &str| tag("p", "hint", vec![text.into()]);
    let parts = match (canvas.selected, canvas.pending) {
        (Some(_), Some(Pending::Edge)) => vec![
            hint("Now choose the state that the edge leads to, or the same one for a loop."),
            button("Cancel").sends(&send, Message::Await(None)),
        ],
        (Some(_), Some(Pending::Move)) => {
            vec![hint("Now tap its new place."), button("Cancel").sends(&send, Message::Await(None))]
        }
        (Some(Part::State(state)), None) => vec![
            field(
                "name",
                "Name",
                &machine.states()[state],
                true,
                props.onedit.reform(move |name| Edit::Rename(state, name)),
            ),
            button("Start").pressed(machine.is_start(state)).sends(&props.onedit, Edit::ToggleStart(state)),
            button("Final").pressed(machine.is_final(state)).sends(&props.onedit, Edit::ToggleFinal(state)),
            button("Edge to…").sends(&send, Message::Await(Some(Pending::Edge))),
            button("Move to…").sends(&send, Message::Await(Some(Pending::Move))),
            button("Delete").sends(&send, Message::Delete),
        ],
        (Some(Part::Edge(from, to)), None) => {
            let (bend, step) = (
                canvas.link(from, to).map_or(0, |link| canvas.scene.drawing.bend(link)),
                if from == to { TURN_STEP } else { BEND_STEP },
            );
            let lambda = format!("{},{}", props.draft.labels(from, to), props.notation.lambda());
            vec![
                hint("Type a,b or a word."),
                button("Add Λ").sends(&props.onedit, Edit::Label(from, to, lambda)),
                button("Bend left").sends(&props.onedit, Edit::Bend(from, to, bend + step)),
                button("Bend right").sends(&props.onedit, Edit::Bend(from, to, bend - step)),
                button("Delete").sends(&send, Message::Delete),
            ]
        }
        (None, _) => vec![hint(
            "Tap the page for a new state, or a state or edge to change it. Drag a state to move it, or from its rim for an edge.",
        )],
    };
    html! { <div class="inspector" aria-live="polite">{ parts }</div> }
}
