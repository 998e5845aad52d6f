use super::{group, remark};
use crate::components::ui::{Ui, checkbox, field, labelled, select, tag};
use crate::state::{Action, Menu};
use kleene_diagram::Notation;
use kleene_lesson::catalogue;
use yew::prelude::*;

fn theme(ui: &Ui) -> Html {
    let themes =
        [("", "as the system has it"), ("light", "light"), ("dark", "dark"), ("contrast", "high contrast")];
    labelled(
        "Theme",
        select(
            "Theme",
            ui.state.preferences.text("theme"),
            &themes,
            ui.send.reform(|theme| Action::Prefer("theme", theme)),
        ),
    )
}

pub fn options(ui: &Ui) -> Vec<Html> {
    let own = catalogue::of(&ui.state.problem).map_or(&[][..], |construction| construction.options());
    let mut fields: Vec<Html> = own
        .iter()
        .map(|(key, title, choices)| labelled(&ui.words(title), ui.choice(key, &ui.words(title), choices)))
        .collect();
    let alphabet = field(
        "name",
        "Alphabet",
        ui.state.problem.text("alphabet"),
        false,
        ui.send.reform(|letters| Action::Set("alphabet", letters)),
    );
    fields.extend([
        labelled("Alphabet", alphabet),
        remark(
            &ui.words("Letters beyond those that are used, such as a, b, c. In a regex, Σ is any letter."),
        ),
    ]);
    let mut looks = vec![labelled("Notation", crate::components::header::notation(ui)), theme(ui)];
    if ui.state.notation() == Notation::Cohen {
        looks.push(labelled(
            "Start and final marks",
            ui.choice(
                "marks",
                "Start and final marks",
                &[("", "arrows and double rings"), ("signs", "−, + and ± inside")],
            ),
        ));
    }
    looks.push(ui.button("", "Keys", Action::Menu(Some(Menu::Keys))));
    vec![tag("div", "stacked", vec![group("This construction", fields), group("The page", looks)])]
}

pub fn keys(ui: &Ui) -> Vec<Html> {
    let keys = [
        ("Right arrow", "Next step"),
        ("Left arrow", "Back"),
        ("Shift and right arrow", "Next row"),
        ("Home, End", "First step, last step"),
        ("PageDown, down arrow, space", "Next step, when presenting"),
        ("PageUp, up arrow", "Back, when presenting"),
        ("Escape", "Stop presenting"),
        ("Ctrl+Z, Ctrl+Y", "Undo and redo, when drawing"),
        ("Enter, arrows, Delete", "Change, move or delete the state that has the focus"),
        ("Ctrl and the wheel", "Zoom a diagram"),
        ("Arrows, on a diagram’s buttons", "Pan it, when zoomed in"),
        ("PageDown, arrows, on its Move button", "Choose a state of the result, and move it"),
        ("?", "This list"),
    ];
    let list = keys
        .iter()
        .flat_map(|(key, does)| [tag("dt", "", vec![(*key).into()]), tag("dd", "", vec![(*does).into()])])
        .collect();
    let is_on = ui.state.preferences.text("shortcuts") != "off";
    let switch = checkbox(
        "Let ? open this list",
        is_on,
        ui.send.reform(move |_| Action::Prefer("shortcuts", if is_on { "off" } else { "on" }.to_owned())),
    );
    vec![tag("dl", "keys", list), tag("div", "row", vec![switch, theme(ui)])]
}
