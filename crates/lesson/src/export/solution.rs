//! The whole worked solution, every step with its sentence, or the same problem as a worksheet.

use super::table;
use crate::{Lesson, Moment, Panel, Slot, Text, catalogue, reword};
use kleene_core::{Error, Result};
use kleene_diagram::svg::escape;
use kleene_diagram::{latex, tikz};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Solution,
    /// The cells are left blank.
    Worksheet,
}

const MOST_STEPS: usize = 2000;
const MOST_PICTURES: usize = 24;

enum Block {
    Heading(Text),
    Line(Text),
    Step(usize, Text),
    Picture(Box<Panel>),
    Table(Vec<Vec<Text>>),
    /// Room to draw in.
    Space,
}

fn blocks(lesson: &Lesson, sheet: Sheet) -> Result<Vec<Block>> {
    if lesson.steps() > MOST_STEPS {
        return Err(Error::limit("This solution is past the limit of 2,000 steps for an export."));
    }
    let (last, is_blank, mut blocks) = (lesson.steps() - 1, sheet == Sheet::Worksheet, Vec::new());
    blocks.extend(lesson.problem().get("task").map(|task| Block::Line(Text::quote(task))));
    for (mut operand, slot) in lesson.frame(Moment::shown(0)).operands.into_iter().zip(Slot::OPERANDS) {
        operand.scene.unlight();
        blocks.push(Block::Heading(
            lesson.regex_of(slot).map_or(operand.title.clone(), |regex| say!("{}: {}", operand.title, regex)),
        ));
        blocks.extend([Block::Line(operand.note.clone()), Block::Picture(Box::new(operand))]);
    }
    let title_at = |step: usize| {
        lesson.frame(Moment::shown(step)).board.map(|board| (board.title, board.grid.head, board.line))
    };
    let is_illustrated = std::iter::successors(Some(0), |&step| (step < last).then(|| lesson.next_row(step)))
        .count()
        <= MOST_PICTURES;
    // State elimination and Cohen's rules have a table for each part; the others have one in all.
    let has_many_tables = is_illustrated
        && matches!(
            (lesson.problem().text("op"), catalogue::of(lesson.problem())?.method),
            ("to-regex", _) | (_, "cohen")
        );
    blocks.push(Block::Heading(say!(if is_blank { "Fill in" } else { "Steps" })));
    blocks.extend(is_blank.then(|| {
        Block::Line(say!("Carry out this construction on what is given above, and fill in each empty cell."))
    }));
    let mut row_end = 0;
    for (step, sentence) in lesson.sentences()?.into_iter().enumerate() {
        blocks.extend((!is_blank).then_some(Block::Step(step + 1, sentence)));
        if step == row_end && step < last {
            row_end = lesson.next_row(step);
            if has_many_tables && step > 0 && title_at(step) != title_at(step + 1) {
                blocks.extend(table::cells(lesson, step, is_blank).ok().map(Block::Table));
            }
            if is_illustrated && !is_blank && step > 0 && step + 1 < last {
                blocks.extend(
                    lesson.frame(Moment::shown(step)).result.map(|panel| Block::Picture(Box::new(panel))),
                );
            }
        }
    }
    let end = lesson.frame(Moment::shown(last));
    blocks.extend((!is_blank).then(|| Block::Heading(say!("Result"))));
    blocks.extend(
        end.board.is_some().then(|| table::cells(lesson, last, is_blank)).transpose()?.map(Block::Table),
    );
    match end.result {
        Some(_) if is_blank && lesson.state_count().is_none() => {}
        Some(_) if is_blank => blocks.extend([Block::Heading(say!("Draw the result")), Block::Space]),
        Some(result) => {
            blocks.extend([Block::Line(result.excerpt.clone()), Block::Picture(Box::new(result))])
        }
        None => {}
    }
    blocks.retain(|block| !matches!(block, Block::Line(text) if text.is_empty()));
    Ok(blocks)
}

fn title(lesson: &Lesson) -> Result<String> {
    Ok(reword(&catalogue::of(lesson.problem())?.full_title(), lesson.notation()))
}

const STYLE: &str = "body{font:12pt/1.45 'STIX Two Text','Times New Roman',serif;max-width:44em;margin:2em auto;padding:0 1em;color:#1f2029}\
    h1{font-size:1.6em}h2{font-size:1.15em;margin:1.3em 0 .3em;break-after:avoid}p{margin:.35em 0}sub{line-height:0;font-style:normal}mark{background:none}\
    .step{padding-left:2.2em;text-indent:-2.2em;break-inside:avoid}.step b{display:inline-block;width:2.2em;text-indent:0}\
    svg{display:block;margin:.6em auto;max-width:100%;height:auto;zoom:.72;break-inside:avoid}.lit path{stroke-width:3}.now .body{fill:#e3e3e8}\
    table{border-collapse:collapse;margin:.8em auto}tr{break-inside:avoid}th,td{border:1px solid #888;padding:.3em .8em;text-align:left;font-weight:400}\
    .blank table{width:100%}.blank td,.blank th{min-width:8em;height:1.9em}.badge{display:none}.space{height:14em;border:1px solid #bbb;break-inside:avoid}\
    .math.x{color:#1d5fb8}.math.y{color:#b4530a}.math.z{color:#6d35b5}@page{margin:18mm}@media print{body{margin:0;max-width:none}}";

/// One HTML file that needs nothing else.
pub fn printable_page(lesson: &Lesson, sheet: Sheet) -> Result<String> {
    let (notation, title) = (lesson.notation(), escape(&title(lesson)?));
    let html = |block: &Block| match block {
        Block::Heading(text) => format!("<h2>{}</h2>\n", text.html(notation)),
        Block::Line(text) => format!("<p>{}</p>\n", text.html(notation)),
        Block::Step(number, text) => {
            format!("<p class=\"step\"><b>{number}.</b>{}</p>\n", text.html(notation))
        }
        Block::Picture(panel) => panel.scene.file(),
        Block::Space => "<div class=\"space\"></div>\n".to_owned(),
        Block::Table(rows) => {
            let row = |cells: &[Text], tag: &str| {
                cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", cell.html(notation))).collect::<String>()
            };
            let body: String =
                rows[1..].iter().map(|cells| format!("<tr>{}</tr>\n", row(cells, "td"))).collect();
            format!("<table><thead><tr>{}</tr></thead>\n<tbody>{body}</tbody></table>\n", row(&rows[0], "th"))
        }
    };
    let (body, class) = (
        blocks(lesson, sheet)?.iter().map(html).collect::<String>(),
        if sheet == Sheet::Worksheet { "blank" } else { "filled" },
    );
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>{title}</title>\n\
         <style>{STYLE}</style></head>\n<body class=\"{class}\"><h1>{title}</h1>\n{body}</body></html>\n"
    ))
}

pub fn latex_document(lesson: &Lesson, sheet: Sheet) -> Result<String> {
    let notation = lesson.notation();
    let latex = |block: &Block| match block {
        Block::Heading(text) => format!("\\subsection*{{{}}}\n", text.latex(notation)),
        Block::Line(text) => format!("{}\n", text.latex(notation)),
        Block::Step(number, text) => format!("\\step{{{number}}} {}\n", text.latex(notation)),
        Block::Picture(panel) => format!("\\fitted{{%\n{}}}\n", tikz::picture(&panel.scene)),
        Block::Space => "\\vspace{7cm}\n".to_owned(),
        Block::Table(rows) => {
            let empty = if sheet == Sheet::Worksheet { "\\blank" } else { "" };
            match rows.len() {
                ..=25 => format!("\\fitted{{%\n{}}}\n", table::latex(rows, notation, "tabular", empty)),
                _ => table::latex(rows, notation, "longtable", empty),
            }
        }
    };
    let body: Vec<String> = blocks(lesson, sheet)?.iter().map(latex).collect();
    Ok(format!(
        "\\documentclass[11pt]{{article}}\n\\usepackage[margin=2.2cm]{{geometry}}\n\\usepackage{{longtable}}\n{}\
         \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{4pt}}\n\\renewcommand{{\\arraystretch}}{{1.5}}\n\\raggedright\n\
         \\newcommand{{\\step}}[1]{{\\hangindent=2em\\makebox[2em][l]{{\\textbf{{#1.}}}}\\ignorespaces}}\n\
         \\newcommand{{\\blank}}{{\\hspace{{3cm}}}}\n\
         % Centres a picture or a table, and shrinks it if it is wider than the page.\n\\newsavebox{{\\content}}\n\
         \\newcommand{{\\fitted}}[1]{{\\sbox{{\\content}}{{#1}}\\begin{{center}}\\ifdim\\wd\\content>\\linewidth\
         \\resizebox{{\\linewidth}}{{!}}{{\\usebox{{\\content}}}}\\else\\usebox{{\\content}}\\fi\\end{{center}}}}\n\n\
         \\begin{{document}}\n\\section*{{{}}}\n\n{}\n\\end{{document}}\n",
        tikz::PREAMBLE,
        latex::text(&title(lesson)?),
        body.join("\n"),
    ))
}
