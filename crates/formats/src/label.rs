//! An edge's labels as people type them: `a,b`, words, Λ, ranges and regexes.

use crate::reading::Warnings;
use crate::regex::{self, Meaning};
use crate::{ReadOptions, spell, unicode};
use kleene_core::{Label, Operand, Result, limits};
use kleene_diagram::Notation;

const OPERATORS: &str = "+*|()[]{}^?∪∗·∅⁺";

pub(crate) fn means_lambda(text: &str) -> bool {
    let is_sign = text.parse().is_ok_and(|sign| matches!(regex::meaning(sign), Some((Meaning::Lambda, _))));
    is_sign || ["eps", "epsilon", "lambda", "\"\"", "''"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// `a-f` or `[0-9]`.
pub(crate) fn range(text: &str) -> Option<Vec<Label>> {
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    let mut characters = inside.chars();
    let (first, dash, last) = (characters.next()?, characters.next()?, characters.next()?);
    let is_range =
        dash == '-' && first < last && first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric();
    (is_range && characters.next().is_none()).then(|| (first..=last).map(Label::Letter).collect())
}

/// Splits at commas and line ends that are not escaped or in brackets.
fn items(text: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth, mut escaped) = (Vec::new(), 0, 0_usize, false);
    for (index, c) in text.char_indices() {
        match c {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = true,
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ',' | '\n' if depth == 0 => {
                items.push(&text[start..index]);
                start = index + 1;
            }
            _ => {}
        }
    }
    items.push(&text[start..]);
    items
}

pub(crate) fn labels(text: &str, warnings: &mut Warnings) -> Result<Vec<Label>> {
    if let Ok(only) = text.trim().parse::<char>()
        && (only.is_ascii() || regex::meaning(only).is_none())
        && !text.contains('\\')
    {
        return Ok(vec![Label::Letter(only)]);
    }
    let mut labels = Vec::new();
    for item in items(text).into_iter().filter(|item| !item.trim().is_empty()) {
        let bare = item.trim();
        if means_lambda(bare) {
            labels.push(Label::Lambda);
        } else if let Some(letters) = range(bare) {
            labels.extend(letters);
        } else if bare.contains('\\')
            || bare == "∅"
            || (bare.contains(|c| OPERATORS.contains(c)) && bare.chars().count() > 1)
        {
            let reading = regex::read(item, &ReadOptions::default())?;
            reading
                .warnings
                .into_iter()
                .for_each(|warning| warnings.add(warning.code, warning.message, None));
            if let Operand::Regex(regex, _) = reading.operand {
                labels.push(Label::regex(regex));
            }
        } else {
            if bare.contains(char::is_whitespace) {
                let message = format!(
                    "{} was read as one word. For a choice of letters, put commas between.",
                    crate::reading::quoted(bare)
                );
                warnings.add("label", message, None);
            }
            labels.push(Label::word(&unicode::composed(bare).split_whitespace().collect::<String>()));
        }
        limits::RESULT_STATES.check(labels.len())?;
    }
    Ok(if labels.is_empty() { vec![Label::Lambda] } else { labels })
}

/// Nothing at all is Λ.
pub fn read_labels(text: &str) -> Result<Vec<Label>> {
    labels(text, &mut Warnings::default())
}

/// The text that [`read_labels`] reads as these labels.
pub fn write_labels(labels: &[Label], notation: Notation) -> String {
    let text = |label: &Label| match label {
        Label::Lambda => notation.lambda().to_string(),
        _ => spell(&label.to_regex()),
    };
    labels.iter().map(text).collect::<Vec<_>>().join(",")
}
