//! Finds a table's header and its separator.

use super::cells;
use super::keywords::Keyword;
use super::marks::{self, Marks};
use super::source::Line;
use crate::label;

pub(super) const SEPARATORS: [char; 6] = ['|', ';', '&', '\t', ',', ' '];
pub(super) const MOST_TITLE_LINES: usize = 12;
/// Spreadsheets add blank columns, so this is well above the limit on letters.
pub(super) const MOST_COLUMNS: usize = 1024;
/// Room for a list of every letter. Anything longer heads no column, and is not searched.
const LONGEST_HEADING: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column<'a> {
    /// Edges with these labels.
    Reads(&'a str),
    /// Says yes or no to a mark.
    Flag(Marks),
    /// Part of the state's name and marks, or blank.
    Other(&'a str),
}

impl Column<'_> {
    /// Whether its title says that the states' names stand in it.
    pub fn holds_names(&self) -> bool {
        matches!(self, Self::Other(title) if title.len() > 3 && is_corner(title))
    }
}

pub(super) struct Header<'a> {
    pub index: usize,
    pub separator: char,
    pub columns: Vec<Column<'a>>,
}

pub(super) fn is_corner(text: &str) -> bool {
    if text.len() > LONGEST_HEADING {
        return false;
    }
    let lower = text.to_ascii_lowercase();
    ["", "δ", "Δ", "q", "d", "delta", "-", "name", "∂"].contains(&&*lower)
        || ["state", "zustand", "état", "État", "estado", "stato", "input", "/"]
            .iter()
            .any(|word| lower.contains(word))
        || (lower.starts_with('q') && !lower.is_ascii())
}

fn column(cell: &str) -> Column<'_> {
    if cell.is_empty() || cell.len() > LONGEST_HEADING {
        return Column::Other(cell);
    }
    let lower = cell.to_ascii_lowercase();
    let lead_ins =
        ["after reading", "next state on", "next state for", "reading", "input", "read", "on ", "x=", "x ="];
    let mut text = lead_ins
        .iter()
        .find(|lead_in| lower.starts_with(*lead_in))
        .map_or(cell, |lead_in| &cell[lead_in.len()..]);
    if let Some(arguments) = text.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')) {
        text = arguments.rsplit(',').next().unwrap_or(arguments);
    }
    if text.len() < cell.len() {
        text = text.trim_start_matches([' ', '=', ':']);
    }
    let is_label =
        |item: &str| item.chars().count() == 1 || label::means_lambda(item) || label::range(item).is_some();
    match Keyword::of(cell.trim_end_matches('?')) {
        Some(Keyword::Start | Keyword::Final) => {
            Column::Flag(Marks::of(cell.trim_end_matches('?'), true).unwrap_or_default())
        }
        _ if lower != "inputs" && (is_label(text) || text.split(',').all(|item| is_label(item.trim()))) => {
            Column::Reads(text)
        }
        _ => Column::Other(cell),
    }
}

fn columns<'a>(cells: &[&'a str], separator: char) -> Option<Vec<Column<'a>>> {
    // One too many is enough for the table to be refused.
    let cells = &cells[..cells.len().min(MOST_COLUMNS + 1)];
    let mut columns: Vec<Column> = cells.iter().map(|cell| column(cell)).collect();
    if let Some(corner) = cells.iter().position(|cell| !cell.is_empty())
        && matches!(cells[corner], "δ" | "Δ" | "∂" | "\\")
    {
        columns[corner] = Column::Other("");
    }
    let first = columns.iter().position(|column| matches!(column, Column::Reads(_)))?;
    let tail_is_clean =
        columns[first..].iter().all(|column| !matches!(column, Column::Other(text) if !text.is_empty()));
    let has_named_states = separator != ' ' && columns.iter().any(|column| column.holds_names());
    ((tail_is_clean || has_named_states) && (separator == ' ' || cells.len() > 1)).then_some(columns)
}

/// Whether the line could be a header, on its own looks.
pub(super) fn is_header(text: &str) -> bool {
    SEPARATORS.iter().any(|&separator| {
        columns(&cells::split(text, separator), separator).is_some_and(|columns| has_plain_corner(&columns))
    })
}

/// Whether the first heading, which looks like a letter, is unlike the rest, as in `S a b`, and so heads the names.
pub(super) fn stands_out(columns: &[Column]) -> bool {
    let look = |column: &Column| match column {
        Column::Reads(text) => {
            text.chars().next().map(|c| (c.is_ascii_uppercase(), c.is_ascii_lowercase(), c.is_ascii_digit()))
        }
        _ => None,
    };
    let is_named = matches!(columns.first(), Some(Column::Reads("q" | "Q")));
    is_named || columns.iter().skip(1).all(|other| look(other) != columns.first().and_then(look))
}

fn has_plain_corner(columns: &[Column]) -> bool {
    let mut corner =
        columns.iter().filter_map(|column| if let Column::Other(text) = column { Some(*text) } else { None });
    corner.clone().all(str::is_empty) || corner.any(|text| !text.is_empty() && is_corner(text))
}

/// The first line that heads the ones below it, when they are cut at `separator`.
pub(super) fn find<'a>(lines: &[Line<'a>], separator: char) -> Option<Header<'a>> {
    let last = cells::split(lines.last()?.text, separator);
    let mut below = cells::split(lines[0].text, separator);
    for (index, next) in lines[1..].iter().take(MOST_TITLE_LINES).enumerate() {
        let own = std::mem::replace(&mut below, cells::split(next.text, separator));
        if own
            .iter()
            .find(|cell| !cell.is_empty())
            .is_some_and(|head| marks::split(head).1.is_start && head.chars().count() < 8)
        {
            return None;
        }
        let Some(columns) = columns(&own, separator) else { continue };
        // “Homework 3” could head a table for the letter 3, so an odd corner must fit the rows exactly.
        let fits = || own.len() == below.len() && own.len() == last.len() && !is_corner(below[0]);
        if (separator == ' ' || below.len() > 1 || last.len() > 1) && (has_plain_corner(&columns) || fits()) {
            return Some(Header { index, separator, columns });
        }
    }
    None
}
