//! The menus, each in the same modal dialog.

mod export;
mod grades;
mod library;
mod map;
mod options;
mod output;
mod share;

use super::ui::{Button, Ui, tag};
use crate::services::dom;
use crate::state::{Action, Menu};
use output::Output;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

/// How a menu shows what it has made, under its buttons.
type Show = Callback<Option<Output>>;

#[derive(Properties, PartialEq)]
struct Props {
    title: &'static str,
    content: Html,
    onclose: Callback<()>,
    /// Lets the menu reach the dialog's state.
    outlet: Outlet,
}

/// A callback that the dialog fills in once it exists.
#[derive(Clone, Default)]
struct Outlet(std::rc::Rc<std::cell::RefCell<Show>>);

impl PartialEq for Outlet {
    fn eq(&self, other: &Self) -> bool {
        std::rc::Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
struct Dialog {
    element: NodeRef,
    output: Option<Output>,
}

impl Component for Dialog {
    type Message = Option<Output>;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, _: &Context<Self>, output: Option<Output>) -> bool {
        self.output = output;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, show, element) =
            (context.props(), context.link().callback(|output| output), self.element.clone());
        props.outlet.0.replace(show.clone());
        let close = Callback::from(move |_| {
            element.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
        });
        let head = vec![tag("h2", "", vec![props.title.into()]), Button::cross("Close").on(close.clone())];
        let onclick = move |event: MouseEvent| {
            if event.target().is_some_and(|target| dom::get(&target, "showModal").is_some()) {
                close.emit(event);
            }
        };
        let output = self.output.as_ref().map(|output| output.view(&show)).unwrap_or_default();
        html! {
            <dialog ref={&self.element} aria-label={props.title} onclose={props.onclose.reform(|_| ())} {onclick}>
                { tag("div", "sheet", vec![tag("div", "head", head), props.content.clone(), output]) }
            </dialog>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, is_first: bool) {
        self.element.cast::<HtmlDialogElement>().filter(|_| is_first).map(|dialog| dialog.show_modal());
    }

    /// Closing it properly gives the focus back to the button that opened it.
    fn destroy(&mut self, _: &Context<Self>) {
        self.element.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close);
    }
}

/// A titled group of buttons or fields.
fn group(title: &str, parts: Vec<Html>) -> Html {
    tag("section", "group", vec![tag("h3", "", vec![title.into()]), tag("div", "row", parts)])
}

fn remark(text: &str) -> Html {
    tag("p", "hint", vec![text.into()])
}

pub fn open_dialog(ui: &Ui) -> Html {
    let Some(menu) = ui.state.menu else { return Html::default() };
    let outlet = Outlet::default();
    let shared = outlet.clone();
    let show = Show::from(move |output| {
        // The borrow must end first, since the dialog is drawn within `emit` and fills the outlet again.
        let current = shared.0.borrow().clone();
        current.emit(output)
    });
    let (title, parts) = match menu {
        Menu::Constructions => ("Choose a construction", map::menu(ui, false)),
        Menu::Continue => ("Continue with", map::menu(ui, true)),
        Menu::Examples => ("Examples", library::examples(ui)),
        Menu::Open => ("Open", library::open(ui, &show)),
        Menu::Options => ("Options", options::options(ui)),
        Menu::Keys => ("Keys", options::keys(ui)),
        Menu::Export => ("Export", export::menu(ui, &show)),
        Menu::Share => ("Share", share::menu(ui, &show)),
        Menu::Grades => ("Graded exercises", grades::menu(ui, &show)),
    };
    let send = ui.send.clone();
    let onclose = Callback::from(move |()| send.emit(Action::Close(menu)));
    [html! { <Dialog key={title} {title} content={tag("div", "menu", parts)} {onclose} {outlet} /> }]
        .into_iter()
        .collect()
}
