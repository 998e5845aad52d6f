//! Events on the whole window: keys, links, dropped and pasted files, pointing, and the parent page's messages.

use crate::app::Message;
use crate::services::address::Address;
use crate::services::{dom, files, parent};
use crate::state::{Action, END, Menu, State};
use gloo::events::{EventListener, EventListenerOptions};
use kleene_lesson::Slot;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, KeyboardEvent};
use yew::Callback;

const FIELDS: &str = "input:not([type=range]), textarea, select";

/// Takes a file or text that was dropped or pasted. Text in a field is left to the field.
fn receive(event: &Event, data: Option<DataTransfer>, send: &Callback<Message>) -> Option<()> {
    let slot = if dom::closest(event, ".panel.y").is_some() { Slot::B } else { Slot::A };
    let (data, send) = (data?, send.reform(Message::Do));
    match data
        .files()
        .and_then(|files| files.get(0))
        .filter(|file| !file.type_().starts_with("image/") || data.types().length() == 1)
    {
        Some(file) => files::open(file, slot, send),
        None if dom::closest(event, FIELDS).is_some() => return None,
        None => send.emit(Action::Load(
            slot,
            Ok((data.get_data("text/plain").ok().filter(|text| !text.is_empty())?, None)),
        )),
    }
    event.prevent_default();
    Some(())
}

pub fn attach(send: Callback<Message>) -> Vec<EventListener> {
    type Handler = fn(&Event, &Callback<Message>);
    let handlers: [(&'static str, Handler); 12] = [
        ("keydown", |event, send| {
            send.emit(Message::Press(true));
            event.dyn_ref::<KeyboardEvent>().into_iter().for_each(|key| send.emit(Message::Key(key.clone())))
        }),
        ("pointerdown", |_, send| send.emit(Message::Press(true))),
        ("keyup", |_, send| send.emit(Message::Press(false))),
        ("pointerup", |_, send| send.emit(Message::Press(false))),
        ("hashchange", |_, send| send.emit(Message::Do(Action::Arrive(Address::read())))),
        ("resize", |_, send| send.emit(Message::Refresh)),
        ("pagehide", |_, send| send.emit(Message::Leave)),
        ("message", |event, send| {
            parent::request(event).into_iter().for_each(|action| send.emit(Message::Do(action)))
        }),
        ("pointerover", |event, _| dom::light_pointed_state(event)),
        ("dragover", |event, _| event.prevent_default()),
        ("drop", |event, send| _ = receive(event, event.unchecked_ref::<DragEvent>().data_transfer(), send)),
        ("paste", |event, send| {
            _ = receive(event, event.unchecked_ref::<ClipboardEvent>().clipboard_data(), send)
        }),
    ];
    let listen = |(name, handler): (&'static str, Handler)| {
        let send = send.clone();
        EventListener::new_with_options(
            &gloo::utils::window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| handler(event, &send),
        )
    };
    handlers.into_iter().map(listen).collect()
}

/// What a key does, unless the element that has the focus needs it.
pub fn action_for(event: &KeyboardEvent, state: &State) -> Option<Action> {
    if event.default_prevented()
        || event.alt_key()
        || state.menu.is_some()
        || dom::closest(event, FIELDS).is_some()
        // A clicker must go on stepping once the slider has been moved.
        || (!state.has_mode("present") && dom::closest(event, ".blow-up input").is_some())
    {
        return None;
    }
    let (is_presenting, has_command) = (state.has_mode("present"), event.ctrl_key() || event.meta_key());
    let action = match event.key().as_str() {
        "z" | "Z" if has_command && state.tool.is_some() => {
            if event.shift_key() {
                Action::Redo
            } else {
                Action::Undo
            }
        }
        "y" if has_command && state.tool.is_some() => Action::Redo,
        _ if has_command => return None,
        "ArrowRight" if event.shift_key() => Action::NextRow,
        "ArrowRight" => Action::Next,
        "ArrowLeft" => Action::Back,
        "PageDown" | "ArrowDown" if is_presenting => Action::Next,
        "PageUp" | "ArrowUp" if is_presenting => Action::Back,
        " " if is_presenting && dom::closest(event, "button").is_none() => Action::Next,
        "Escape" if is_presenting => state.switch_mode("present"),
        "Home" => Action::GoTo(0),
        "End" => Action::GoTo(END),
        "?" if state.preferences.text("shortcuts") != "off" => Action::Menu(Some(Menu::Keys)),
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}
