//! An operand as a drawing or as a table that can be changed. Both edit the one draft that its text holds.

mod canvas;
mod grid;
mod inspector;

use super::ui::{Button, Ui, tag};
use crate::state::{Action, Tool};
use kleene_lesson::Slot;
use kleene_lesson::edit::{Draft, Edit};
use std::rc::Rc;
use yew::prelude::*;

pub fn view(ui: &Ui, slot: Slot, tool: Tool) -> Html {
    let (state, onedit) = (ui.state, ui.send.reform(move |edit| Action::Edit(slot, edit)));
    let history = |title, is_idle, action| Button::new("small", title).idle(is_idle).sends(ui.send, action);
    let draft = Draft::open(&state.problem, slot).map(Rc::new);
    let edit = |title, edit| Button::new("small", title).idle(draft.is_err()).sends(&onedit, edit);
    let toolbar = vec![
        edit("Add state", Edit::AddState(None)),
        edit("Tidy up", Edit::Tidy),
        edit("Clear", Edit::Clear),
        history("Undo", state.undo.is_empty(), Action::Undo),
        history("Redo", state.redo.is_empty(), Action::Redo),
        tag("span", "gap", Vec::new()),
        ui.button("small accent", "Done", Action::Work(None)),
    ];
    let (body, note) = match draft {
        Ok(draft) if tool == Tool::Table => (grid::table(ui, &draft, &onedit), ui.rich(&draft.lacks())),
        Ok(draft) => (
            html! { <canvas::Canvas draft={draft.clone()} {slot} notation={state.notation()} {onedit} /> },
            ui.rich(&draft.lacks()),
        ),
        Err(error) => (tag("div", "figure", Vec::new()), error.message.into()),
    };
    html! { <div class="editor">{ tag("div", "toolbar", toolbar) }{ body }<p class="lacks" aria-live="polite">{ note }</p></div> }
}
