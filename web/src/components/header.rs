use super::ui::{Button, CHEVRON, Ui, icon, tag};
use crate::state::{Action, Menu};
use kleene_lesson::{catalogue, gallery};
use yew::prelude::*;

fn construction(ui: &Ui, is_fixed: bool) -> Html {
    let Ok(current) = catalogue::of(&ui.state.problem) else { return Html::default() };
    let way = if current.way.is_empty() { String::new() } else { ui.words(&format!(" · {}", current.way)) };
    let title =
        tag("span", "construction", vec![tag("b", "", vec![ui.words(current.title).into()]), way.into()]);
    if is_fixed {
        title
    } else {
        Button::new("picker", html! { <>{ title }{ icon(CHEVRON) }</> })
            .sends(ui.send, Action::Menu(Some(Menu::Constructions)))
    }
}

pub fn notation(ui: &Ui) -> Html {
    let value = ui.state.notation().id();
    let choices = [("cohen", "Cohen: Λ +"), ("sipser", "Sipser: ε ∪"), ("linz", "Linz: λ +")];
    super::ui::select("Notation", value, &choices, ui.send.reform(|value| Action::Set("notation", value)))
}

fn trail(ui: &Ui) -> Html {
    let stop = |(index, problem)| {
        let title = catalogue::of(problem).map_or("", |construction| construction.title);
        Button::new("link", ui.words(title))
            .named(&ui.words(&format!("Return to {title}")))
            .sends(ui.send, Action::Return(index))
    };
    let stops: Vec<Html> = ui.state.trail.iter().enumerate().map(stop).collect();
    html! { if !stops.is_empty() { <nav class="trail" aria-label="Trail">{ stops }<span>{ gallery::title(&ui.state.problem) }</span></nav> } }
}

pub fn bar(ui: &Ui) -> Html {
    let (state, menu) = (ui.state, |title, menu| ui.button("quiet", title, Action::Menu(Some(menu))));
    let (brand, gap) = (tag("span", "brand", vec!["Kleene".into()]), tag("span", "gap", Vec::new()));
    let parts = if state.has_mode("present") {
        Vec::new()
    } else if state.has_mode("embed") {
        let link = state.practice.set.is_empty().then(|| menu("Link", Menu::Share));
        vec![
            brand,
            construction(ui, state.problem.flag("lock") || state.is_building()),
            gap,
            link.unwrap_or_default(),
        ]
    } else {
        let practise = Button::new("quiet", "Practise")
            .pressed(state.has_mode("practice"))
            .sends(ui.send, state.switch_mode("practice"));
        let left =
            [menu("Options", Menu::Options), menu("Examples", Menu::Examples), menu("Open", Menu::Open)];
        let right = [
            gap,
            notation(ui),
            practise,
            ui.button("quiet roomy", "Present", state.switch_mode("present")),
            menu("Export", Menu::Export),
        ];
        let menus = [&left[..], &right, &[ui.button("", "Share", Action::Menu(Some(Menu::Share)))]].concat();
        vec![brand, construction(ui, state.is_locked()), tag("div", "menus", menus)]
    };
    html! { <header>if !parts.is_empty() { <div class="bar">{ parts }</div> }{ trail(ui) }</header> }
}
