//! The panel with the table, and above it the formula or the tape.

use super::figure::title;
use super::table::Table;
use super::ui::{Button, Ui, field, tag};
use crate::state::Action;
use kleene_diagram::Math;
use kleene_formats::Problem;
use kleene_lesson::{Board, Tape};
use yew::prelude::*;

fn tape(ui: &Ui, tape: &Tape) -> Html {
    let square = |index: usize, content: Html| {
        let place = tape.cut.0 + index;
        tag(
            "li",
            if place == tape.read {
                "head"
            } else if place < tape.read {
                "read"
            } else {
                ""
            },
            vec![content],
        )
    };
    let mut squares: Vec<Html> =
        tape.letters.iter().enumerate().map(|(index, letter)| square(index, ui.rich(letter))).collect();
    squares.push(square(squares.len(), if tape.cut.1 > 0 { "…" } else { "" }.into()));
    let name = ui.words(&format!(
        "Tape: {} of {} letters read",
        tape.read,
        tape.cut.0 + tape.letters.len() + tape.cut.1
    ));
    html! { <div class="tape" role="img" aria-label={name} style={format!("--head:{}", tape.read - tape.cut.0)}><ol>{ squares }</ol></div> }
}

/// The last word in the list is the one that runs.
fn with_words(problem: &Problem, typed: &str) -> Problem {
    let problem = problem.clone().with("words", typed).with("step", "1");
    let last = problem.list("words").pop().unwrap_or_default();
    let problem = problem.with("word", &last);
    if typed != last { problem } else { problem.without(&["words"]) }
}

fn words(ui: &Ui) -> Vec<Html> {
    let (state, problem) = (ui.state, ui.state.problem.clone());
    let typed = problem.get("words").unwrap_or(problem.text("word")).to_owned();
    let report = ui.send.reform(move |typed: String| Action::Change(with_words(&problem, &typed)));
    let mut parts = vec![
        tag("span", "note", vec![ui.words("Word:").into()]),
        field("words", &ui.words("Words to run, with commas between"), &typed, false, report),
    ];
    if state.problem.text("op") != "accepts" {
        parts.push(ui.button(
            "small",
            "Close",
            Action::Change(state.problem.clone().without(&["word", "words"]).with("step", "end")),
        ));
    }
    parts
}

fn verdicts(ui: &Ui) -> Vec<Html> {
    let chip = |(word, is_accepted): &(String, bool)| {
        let shown = Math::word(word, ui.state.notation()).cut(24).plain();
        let content = html! { <><i>{ shown }</i>{ if *is_accepted { " accepted" } else { " rejected" } }</> };
        let action = Action::Change(ui.state.problem.clone().with("word", word).with("step", "1"));
        Button::new(if *is_accepted { "small good" } else { "small bad" }, content).sends(ui.send, action)
    };
    ui.state.lesson.iter().flat_map(|lesson| lesson.verdicts()).take(200).map(chip).collect()
}

pub fn panel(ui: &Ui, board: &Board) -> Html {
    let Some(lesson) = ui.state.lesson.clone() else { return Html::default() };
    let mut head = vec![title(ui, &board.title), tag("p", "formula", vec![ui.rich(&board.line)])];
    if board.tape.is_some() && !ui.state.is_building() {
        head.extend(words(ui));
    }
    let table = html! { <Table {lesson} moment={ui.state.moment()} grid={board.grid.clone()} onstep={ui.send.reform(Action::GoTo)} /> };
    let tape = board.tape.as_ref().map(|shown| tape(ui, shown)).unwrap_or_default();
    tag(
        "section",
        "panel board z",
        vec![tag("div", "head", head), tag("div", "choices", verdicts(ui)), tape, table],
    )
}
