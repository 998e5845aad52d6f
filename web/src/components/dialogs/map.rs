//! The map of the theorem: the four forms of a regular language, with the constructions as its arrows.

use super::group;
use crate::components::ui::{Button, Ui, markup, tag};
use crate::services::dom;
use crate::state::Action;
use kleene_formats::Problem;
use kleene_lesson::catalogue::{ALL, Construction, Form, Group};
use kleene_lesson::{Slot, gallery};
use yew::prelude::*;

/// (from, to, class that places its buttons, title)
const ARROWS: [(Form, Form, &str, &str); 6] = [
    (Form::Regex, Form::Nfa, "arrow regex-nfa", "Regex to NFA"),
    (Form::Regex, Form::Fa, "arrow regex-fa", "Regex to FA"),
    (Form::Nfa, Form::Nfa, "arrow nfa-nfa", "NFA to NFA"),
    (Form::Nfa, Form::Fa, "arrow nfa-fa", "NFA to FA"),
    (Form::Fa, Form::Fa, "arrow fa-fa", "Minimise"),
    (Form::Tg, Form::Regex, "arrow tg-regex", "Any machine to regex"),
];

fn backdrop(ui: &Ui) -> Html {
    let node = |(name, x, y): (&str, i32, i32)| {
        format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"36\"/><text x=\"{x}\" y=\"{}\">{}</text>",
            y + 7,
            ui.words(name)
        )
    };
    let nodes: String =
        [("Regex", 90, 70), ("NFA", 560, 70), ("FA", 560, 270), ("TG", 90, 270)].map(node).concat();
    let arrows = [
        "M126 70H522",
        "M560 106V232",
        "M524 270H128",
        "M90 234V108",
        "M123 84L525 255",
        "M592 54C670 20 670 120 594 86",
        "M592 254C670 220 670 320 594 286",
    ];
    let arrows: String = arrows.map(|path| format!("<path d=\"{path}\" marker-end=\"url(#tip)\"/>")).concat();
    markup(format!(
        "<svg viewBox=\"0 0 800 330\" aria-hidden=\"true\"><marker id=\"tip\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"8\" markerHeight=\"8\" orient=\"auto\">\
         <polygon points=\"0 1 10 5 0 9\"/></marker>{arrows}{nodes}<text class=\"small\" x=\"325\" y=\"292\">{}</text></svg>",
        ui.words("an FA or an NFA is a TG already")
    ))
}

/// `continuing` hands the result on; otherwise the operands stay.
pub fn menu(ui: &Ui, continuing: bool) -> Vec<Html> {
    let (state, current) = (ui.state, kleene_lesson::catalogue::of(&ui.state.problem).ok());
    let has_regex = state.lesson.as_ref().is_none_or(|lesson| {
        if continuing { lesson.state_count().is_none() } else { lesson.regex_of(Slot::A).is_some() }
    });
    let button = |construction: &'static Construction, title: String| {
        let is_unfit = (construction.op == "from-regex" && !has_regex) || construction.op == "build";
        let problem = state.problem.clone();
        let choose = move |_| {
            if construction.operands == 2 && (continuing || problem.text("b").is_empty()) {
                // What stands there is only an example, so it is selected, ready to be typed over.
                dom::focus_soon("#text-b".to_owned());
            }
            if continuing {
                Action::Continue(construction)
            } else if is_unfit {
                Action::Open(gallery::resolve(&construction.apply(Problem::default())).unwrap_or_default())
            } else {
                Action::Open(construction.apply(problem.clone()))
            }
        };
        let button = Button::new("", ui.words(&title)).idle(continuing && is_unfit);
        if continuing { button } else { button.pressed(current == Some(construction)) }
            .on(ui.send.reform(choose))
    };
    let buttons = |group: Group, title: fn(&Construction) -> String| {
        ALL.iter()
            .filter(|entry| entry.group == group)
            .map(|entry| button(entry, title(entry)))
            .collect::<Vec<_>>()
    };
    let short = |entry: &Construction| match entry.way.chars().next() {
        Some(first) => first.to_ascii_uppercase().to_string() + &entry.way[first.len_utf8()..],
        None => entry.title.to_owned(),
    };
    let arrow = |(from, to, class, title): (Form, Form, &'static str, &str)| {
        tag("div", class, vec![group(&ui.words(title), buttons(Group::Converts(from, to), short))])
    };
    vec![
        tag("div", "map", std::iter::once(backdrop(ui)).chain(ARROWS.map(arrow)).collect()),
        group("Combine", buttons(Group::Combines, Construction::full_title)),
        group("Ask", buttons(Group::Asks, Construction::full_title)),
    ]
}
