use super::library::save_button;
use super::output::Output;
use super::{Show, group};
use crate::components::ui::{Button, Ui};
use crate::services::files;
use kleene_lesson::export::{self, Sheet, TableFormat};
use kleene_lesson::{Lesson, Moment, Slot};
use std::rc::Rc;
use yew::prelude::*;

/// (title, format, file name)
const DIAGRAMS: [(&str, &str, &str); 6] = [
    ("SVG", "svg", "kleene.svg"),
    ("TikZ", "tikz", "diagram.tex"),
    ("DOT", "dot", "kleene.dot"),
    ("JFLAP", "jff", "kleene.jff"),
    ("JSON", "json", "kleene.json"),
    ("Table", "table", "machine.txt"),
];

type Maker = Rc<dyn Fn(&Lesson) -> Output>;

pub fn menu(ui: &Ui, show: &Show) -> Vec<Html> {
    let Some(lesson) = &ui.state.lesson else { return vec![save_button(ui, show)] };
    let (step, notation) = (ui.state.moment().step, ui.state.notation());
    let button = |title: &str, of: &str, make: Maker| {
        let lesson = lesson.clone();
        Button::new("", title.to_owned())
            .named(&format!("{of} as {title}"))
            .on(show.reform(move |_| Some(make(&lesson))))
    };
    let diagram = |slot: Slot, title: String| {
        let mut buttons: Vec<Html> = DIAGRAMS
            .iter()
            .map(|&(kind, format, name)| {
                button(
                    kind,
                    &title,
                    Rc::new(move |lesson| Output::of(name, export::diagram(lesson, step, slot, format))),
                )
            })
            .collect();
        let show = show.clone();
        let png = move |lesson: &Lesson| {
            let (svg, show) = (export::diagram(lesson, step, slot, "svg").unwrap_or_default(), show.clone());
            wasm_bindgen_futures::spawn_local(async move {
                show.emit(Some(files::png(&svg).await.map_or(
                    Output::Failed("The browser could not draw this as a PNG. Try SVG.".to_owned()),
                    Output::Picture,
                )));
            });
            Output::Said("Drawing…".to_owned())
        };
        buttons.insert(1, button("PNG", &title, Rc::new(png)));
        group(&title, buttons)
    };
    let frame = lesson.frame(Moment::shown(step));
    let mut groups: Vec<Html> =
        frame.result.iter().map(|_| diagram(Slot::Result, "The result".to_owned())).collect();
    groups.extend(
        frame
            .operands
            .iter()
            .zip(Slot::OPERANDS)
            .map(|(panel, slot)| diagram(slot, panel.title.plain(notation))),
    );
    let tables = [
        ("LaTeX", TableFormat::Latex, "table.tex"),
        ("Markdown", TableFormat::Markdown, "table.md"),
        ("Spreadsheet", TableFormat::Spreadsheet, "table.tsv"),
    ];
    let table = |(title, format, name)| {
        button(
            title,
            "The table",
            Rc::new(move |lesson| Output::of(name, export::table(lesson, step, format))),
        )
    };
    groups.extend(frame.board.map(|_| group("The table", tables.map(table).into())));
    for (title, sheet, [page, document]) in [
        ("Worked solution", Sheet::Solution, ["solution.html", "solution.tex"]),
        ("Worksheet", Sheet::Worksheet, ["worksheet.html", "worksheet.tex"]),
    ] {
        let page = button(
            "Page to print",
            title,
            Rc::new(move |lesson| Output::of(page, export::printable_page(lesson, sheet))),
        );
        groups.push(group(
            title,
            vec![
                page,
                button(
                    "LaTeX",
                    title,
                    Rc::new(move |lesson| Output::of(document, export::latex_document(lesson, sheet))),
                ),
            ],
        ));
    }
    groups.push(group("To go on later", vec![save_button(ui, show)]));
    vec![crate::components::ui::tag("div", "compact", groups)]
}
