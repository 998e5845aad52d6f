//! An operand's panel: its text, how that was read, and its diagram or editor.

use super::figure::{figure, title};
use super::ui::{Button, Ui, tag};
use super::{blow_up, editor};
use crate::services::dom;
use crate::state::{Action, Remarks, Tool};
use kleene_core::Error;
use kleene_formats::Offer;
use kleene_lesson::{Panel, Slot, gallery};
use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

/// Characters shown on each side of the place of an error.
const CONTEXT: usize = 24;

fn insert_button(ui: &Ui, slot: Slot, sign: char, name: &str) -> Html {
    let send = ui.send.clone();
    let insert = move || {
        let field: HtmlTextAreaElement = dom::find(&format!("#text-{}", slot.key()))?.unchecked_into();
        let (start, end) = (field.selection_start().ok()??, field.selection_end().ok()??);
        field
            .set_range_text_with_start_and_end_and_mode(&sign.to_string(), start, end, "end")
            .and(field.focus())
            .ok()?;
        send.emit(Action::Type(slot, field.value()));
        Some(())
    };
    Button::new("sign", sign.to_string())
        .named(&format!("Insert {sign}, {}", ui.words(name)))
        .on(Callback::from(move |_| _ = insert()))
}

fn error(error: &Error, text: &str) -> Html {
    let pointer = error.place.filter(|_| !text.trim().is_empty()).map(|place| {
        let line: Vec<char> = text.lines().nth(place.line - 1).unwrap_or("").chars().take(place.column + CONTEXT).collect();
        let at = (place.column - 1).min(line.len());
        let part = |range: std::ops::Range<usize>| line[range.start..range.end.min(line.len())].iter().collect::<String>();
        let place = if text.contains('\n') { format!("Line {}, column {}: ", place.line, place.column) } else { format!("Column {}: ", place.column) };
        html! { <>{ place }<code>{ part(at.saturating_sub(CONTEXT)..at) }<mark>{ part(at..at + 1) }</mark>{ part((at + 1).min(line.len())..line.len()) }</code>{ " — " }</> }
    });
    html! { <p class="error" role="alert">{ pointer }{ &error.message }</p> }
}

fn remarks(ui: &Ui, slot: Slot, panel: Option<&Panel>, is_fixed: bool) -> Html {
    let (state, quiet) = (ui.state, Remarks::default());
    let remarks = state.remarks.get(slot as usize).unwrap_or(&quiet);
    let (text, is_editing) = (state.problem.text(slot.key()), state.tool.is_some_and(|tool| tool.0 == slot));
    if let Some(failure) = &remarks.error {
        return if is_editing && text.is_empty() { Html::default() } else { error(failure, text) };
    }
    let reread = |title: &str, option: &str, value: &str| {
        let problem = state.problem.clone().without(&[&slot.option(option)]);
        let problem = if value.is_empty() { problem } else { problem.with(&slot.option(option), value) };
        if is_fixed { Html::default() } else { ui.button("link", title, Action::Change(problem)) }
    };
    let offer = |offer: Offer| reread(offer.title, offer.option, offer.value);
    let mut line = Vec::new();
    let regex = state.lesson.as_ref().and_then(|lesson| lesson.regex_of(slot)).filter(|_| !is_fixed);
    line.extend(regex.map(|regex| tag("span", "", vec!["Read as ".into(), ui.rich(&regex)])));
    line.extend(
        remarks
            .plus_flip
            .filter(|_| remarks.warnings.iter().all(|warning| warning.code != "plus"))
            .map(offer),
    );
    line.extend(state.problem.get(&slot.option("labels")).map(|_| reread("Read as usual", "labels", "")));
    if let Some(panel) = panel.filter(|panel| !panel.note.is_empty() && state.is_current()) {
        let stage = panel.stage.clone().filter(|_| !state.is_practising());
        line.push(tag(
            "span",
            "stage",
            vec![
                ui.rich(&panel.note),
                stage.map(|stage| ui.button("link", "Show how", Action::Detour(stage))).unwrap_or_default(),
            ],
        ));
    }
    let warnings = remarks.warnings.iter().filter(|warning| !(is_editing && warning.code.starts_with("no-")));
    let warnings = warnings.map(|warning| {
        tag(
            "p",
            "warning",
            vec![warning.message.clone().into(), warning.offer.map(offer).unwrap_or_default()],
        )
    });
    tag("div", "remarks", std::iter::once(tag("p", "reading", line)).chain(warnings).collect())
}

pub fn panel(ui: &Ui, slot: Slot, panel: Option<&Panel>) -> Html {
    let (state, text) = (ui.state, ui.state.problem.text(slot.key()));
    let is_fixed = state.is_locked() || state.has_mode("present");
    let tool = state.tool.filter(|tool| tool.0 == slot).map(|tool| tool.1);
    let blow_up = gallery::blow_up_size(&state.problem).filter(|_| slot == Slot::A && tool.is_none());
    let mut head = Vec::new();
    if is_fixed {
        head.extend(
            state
                .lesson
                .as_ref()
                .and_then(|lesson| lesson.regex_of(slot))
                .map(|regex| tag("p", "formula", vec![ui.rich(&regex)])),
        );
    } else {
        let toggle = |title, own| {
            Button::new("small", title)
                .pressed(tool == Some(own))
                .sends(ui.send, Action::Work((tool != Some(own)).then_some((slot, own))))
        };
        head.extend([
            insert_button(ui, slot, state.notation().lambda(), "the empty word"),
            insert_button(ui, slot, '∅', "the empty set"),
        ]);
        if state.problem.text("op") != "from-regex" {
            head.extend([toggle("Table", Tool::Table), toggle("Draw", Tool::Draw)]);
        }
    }
    let (name, is_wrong) = (
        ["First regex or machine", "Second regex or machine"][slot as usize],
        state.remarks.get(slot as usize).is_some_and(|remarks| remarks.error.is_some()),
    );
    let oninput = ui.send.reform(move |event: InputEvent| Action::Type(slot, dom::value(&event)));
    let has_lines = !is_fixed && (text.contains('\n') || tool.is_some());
    let body = match (tool, panel) {
        (Some(tool), _) => editor::view(ui, slot, tool),
        (None, Some(panel)) => figure(ui, slot, panel, None, None),
        (None, None) => tag("div", "figure", Vec::new()),
    };
    let widest = text.lines().take(50).map(|line| line.chars().count().min(200)).max().unwrap_or(0);
    let task = state
        .problem
        .get("task")
        .filter(|_| state.is_building())
        .map(|task| tag("p", "task", vec![task.into()]));
    html! {
        <section class={classes!("panel", "operand", slot.class(), (has_lines || blow_up.is_some()).then_some("has-lines"), tool.map(|_| "edited"), is_fixed.then_some("fixed"))} style={format!("--text:{widest}")}>
            { task }
            { panel.map_or_else(|| tag("h2", "", vec!["Input".into()]), |panel| title(ui, &panel.title)) }
            if let Some(n) = blow_up {
                { blow_up::slider(ui, n) }
            } else if !is_fixed {
                <textarea id={format!("text-{}", slot.key())} aria-label={name} aria-invalid={is_wrong.to_string()} rows="1" wrap="off" value={text.to_owned()}
                    placeholder="A regex, or a table" autocapitalize="off" autocomplete="off" spellcheck="false" {oninput} />
            }
            { tag("div", "tools", head) }
            { remarks(ui, slot, panel, is_fixed) }
            { body }
        </section>
    }
}
