//! Something that a menu has made. Text is always shown, since a sandbox may block both copying and downloading.

use super::{Show, remark};
use crate::components::ui::{Button, tag};
use crate::services::{dom, files};
use kleene_core::Result;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Clone)]
pub enum Output {
    /// (file name, text, what happened last)
    Text(&'static str, Rc<str>, &'static str),
    /// A PNG, as its address.
    Picture(String),
    Said(String),
    Failed(String),
}

/// A field holds this much without slowing the page.
const LONGEST_SHOWN: usize = 400_000;

impl Output {
    pub fn of(name: &'static str, text: Result<String>) -> Self {
        text.map_or_else(|error| Self::Failed(error.message), |text| Self::Text(name, text.into(), ""))
    }

    pub fn view(&self, show: &Show) -> Html {
        let parts = match self.clone() {
            Self::Text(name, text, status) => {
                let [for_copy, for_download, for_tab] = [(); 3].map(|()| text.clone());
                let show = show.clone();
                let copy = move |_| {
                    copy(
                        for_copy.clone(),
                        ".output textarea",
                        show.reform(move |(text, status)| Some(Self::Text(name, text, status))),
                    )
                };
                let is_page = name.ends_with(".html");
                let mut buttons = vec![
                    Button::new(if is_page { "" } else { "accent" }, "Copy").on(copy.into()),
                    Button::new("", format!("Download {name}"))
                        .on((move |_| files::download(name, for_download.as_bytes())).into()),
                ];
                if is_page {
                    let open = move |_| files::open_in_new_tab(&for_tab);
                    buttons.insert(0, Button::new("primary", "Open to print").on(open.into()));
                }
                let shown = if text.len() > LONGEST_SHOWN {
                    "Too long to show here. Copy or download it."
                } else {
                    &text
                };
                buttons.push(remark(status));
                let (text, buttons) =
                    (text_area(name, shown, if is_page { "2" } else { "8" }), tag("div", "row", buttons));
                if is_page { vec![buttons, text] } else { vec![text, buttons] }
            }
            Self::Picture(address) => {
                let picture = html! { <img src={address.clone()} alt="The diagram" /> };
                vec![
                    picture,
                    Button::new("", "Download kleene.png")
                        .on((move |_| _ = files::download_from("kleene.png", &address)).into()),
                ]
            }
            Self::Said(message) => vec![remark(&message)],
            Self::Failed(message) => vec![html! { <p class="error" role="alert">{ message }</p> }],
        };
        html! { <div class="output" aria-live="polite">{ parts }</div> }
    }
}

pub fn text_area(name: &str, text: &str, rows: &'static str) -> Html {
    html! { <textarea readonly=true aria-label={name.to_owned()} {rows} value={text.to_owned()} /> }
}

/// Copies `text`, or else selects the field that shows it. Reports the text and what happened.
pub fn copy(text: Rc<str>, field: &'static str, report: Callback<(Rc<str>, &'static str)>) {
    spawn_local(async move {
        let is_copied = files::copy(&text).await;
        if !is_copied {
            dom::focus_soon(field.to_owned());
        }
        report.emit((
            text,
            if is_copied {
                "Copied."
            } else {
                "Copying is blocked here. The text is selected: copy it with Ctrl+C or a long press."
            },
        ));
    });
}

type FromPage = Rc<dyn Fn(&str) -> Result<Vec<u8>>>;

/// Makes a file from the one-file page, and downloads it.
pub fn download_button(title: &str, name: &'static str, show: &Show, make: FromPage) -> Html {
    let show = show.clone();
    let download = move |_| {
        let (make, show) = (make.clone(), show.clone());
        spawn_local(async move {
            let bytes = files::one_file_page()
                .await
                .and_then(|page| make(&page))
                .inspect(|bytes| files::download(name, bytes));
            let said = |_| {
                Output::Said(format!(
                    "Made {name}. If no download began, this frame blocks them: open the link in a tab of its own."
                ))
            };
            show.emit(Some(bytes.map_or_else(|error| Output::Failed(error.message), said)));
        });
    };
    Button::new("", title.to_owned()).on(download.into())
}
