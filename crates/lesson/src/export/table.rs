use crate::{Lesson, Moment, Text};
use kleene_core::{Error, Result};
use kleene_diagram::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableFormat {
    Latex,
    Markdown,
    /// Cells between tabs.
    Spreadsheet,
}

const MOST_CELLS: usize = 300_000;

/// The header and the rows at `step`. With `blank`, without what the steps after the first fill in.
pub(super) fn cells(lesson: &Lesson, step: usize, blank: bool) -> Result<Vec<Vec<Text>>> {
    let moment = Moment::shown(step);
    let grid =
        lesson.frame(moment).board.ok_or_else(|| Error::input("This construction has no table."))?.grid;
    if grid.rows * grid.head.len() > MOST_CELLS {
        return Err(Error::limit("This table is past the limit of 300,000 cells for an export."));
    }
    let text = |cell: crate::Cell| {
        if blank && (cell.is_answer || cell.step.is_some_and(|step| step > 0)) {
            Text::default()
        } else {
            cell.text
        }
    };
    let rows = (0..grid.rows).map(|index| lesson.row(moment, index).cells.into_iter().map(text).collect());
    Ok(std::iter::once(grid.head).chain(rows).collect())
}

fn lines(cells: &[Vec<Text>], cell: &dyn Fn(&Text) -> String, separator: &str) -> Vec<String> {
    cells.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(separator)).collect()
}

/// `environment` is `tabular`, or `longtable` to break across pages. `empty` stands in a cell with no text.
pub(super) fn latex(cells: &[Vec<Text>], notation: Notation, environment: &str, empty: &str) -> String {
    let cell = |text: &Text| if text.is_empty() { empty.to_owned() } else { text.latex(notation) };
    let rows: String =
        lines(cells, &cell, " & ").iter().map(|row| format!("  {row} \\\\ \\hline\n")).collect();
    format!(
        "\\begin{{{environment}}}{{|{}}}\n  \\hline\n{rows}\\end{{{environment}}}\n",
        "l|".repeat(cells[0].len())
    )
}

/// The finished table, or where each step has its own, that of `step`.
pub fn table(lesson: &Lesson, step: usize, format: TableFormat) -> Result<String> {
    let (cells, notation) = (cells(lesson, lesson.exported_step(step), false)?, lesson.notation());
    Ok(match format {
        TableFormat::Latex => latex(&cells, notation, "tabular", ""),
        TableFormat::Markdown => {
            let escaped = |c: char| ["\\`*_[]<>|&$~#!".contains(c).then_some('\\'), Some(c)];
            let mut rows = lines(
                &cells,
                &|text| text.plain(notation).chars().flat_map(escaped).flatten().collect(),
                " | ",
            );
            rows.insert(1, vec!["---"; cells[0].len()].join(" | "));
            rows.iter().map(|row| format!("| {row} |\n")).collect()
        }
        TableFormat::Spreadsheet => {
            lines(&cells, &|text| spreadsheet_text(&text.plain(notation)), "\t").join("\n") + "\n"
        }
    })
}

/// A spreadsheet takes a cell that starts with = + - or @ for a formula, and one that starts with a quote for a quoted
/// string. An apostrophe in front makes any of them text.
fn spreadsheet_text(cell: &str) -> String {
    if cell.starts_with(['=', '+', '-', '−', '@', '"', '\'']) {
        format!("'{cell}")
    } else {
        cell.to_owned()
    }
}
