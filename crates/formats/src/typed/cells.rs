//! Cuts a line into cells. A CSV library cannot do it: `{q0, q1}` is one cell even without quotes.

/// The cells, trimmed. A space as `separator` means any run of white space.
pub(super) fn split(line: &str, separator: char) -> Vec<&str> {
    let (mut cells, mut start, mut depth, mut in_quotes) = (Vec::new(), 0, 0_usize, false);
    let mut add =
        |cell| cells.extend(Some(unwrapped(cell)).filter(|cell| separator != ' ' || !cell.is_empty()));
    let mut after_comma = false;
    // Every separator is tried on a line, and most are not in it.
    let scanned = if separator == ' ' || line.contains(separator) { line } else { "" };
    for (index, c) in scanned.char_indices() {
        match c {
            '"' => in_quotes = !in_quotes,
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ if in_quotes || (depth > 0 && matches!(separator, ' ' | ',' | ';')) => {}
            _ if c == separator && c != ' ' || separator == ' ' && c.is_whitespace() && !after_comma => {
                add(&line[start..index]);
                start = index + c.len_utf8();
            }
            _ => {}
        }
        after_comma = c == ',';
    }
    add(&line[start..]);
    cells
}

/// Without CSV's quotes, Markdown's emphasis, or the apostrophe that tells a spreadsheet “this is text”.
fn unwrapped(cell: &str) -> &str {
    let mut cell = cell.trim();
    if !cell.starts_with(['=', '"', '*', '`', '$', '\'', '“', '‘']) {
        return cell;
    }
    for (opening, closing) in [
        ("=\"", "\""),
        ("\"", "\""),
        ("**", "**"),
        ("`", "`"),
        ("$", "$"),
        ("'", "'"),
        ("“", "”"),
        ("‘", "’"),
    ] {
        let inner = cell.strip_prefix(opening).and_then(|rest| rest.strip_suffix(closing));
        cell = inner.filter(|inner| opening == "\"" || !inner.is_empty()).map_or(cell, str::trim);
    }
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '+', '=', '@'])).unwrap_or(cell)
}

/// The names in a set or list, with or without brackets.
pub(super) fn members(text: &str) -> Vec<&str> {
    let mut inner = text.trim();
    for (opening, closing) in [('{', '}'), ('[', ']'), ('(', ')')] {
        inner = inner.strip_prefix(opening).and_then(|rest| rest.strip_suffix(closing)).unwrap_or(inner);
    }
    let names = inner.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|')).map(unwrapped);
    names.map(|name| name.trim_matches('"')).filter(|name| !name.is_empty() && !means_none(name)).collect()
}

pub(super) fn means_none(text: &str) -> bool {
    text.chars().all(|c| !c.is_ascii_alphanumeric() && "-_/.∅ØøφΦ{} ".contains(c))
        || ["none", "null", "n/a"].iter().any(|word| text.eq_ignore_ascii_case(word))
}
