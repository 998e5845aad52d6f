//! Start and final marks, in any usual form, before or after a name.

use super::keywords::Keyword;
use crate::builder::Builder;
use kleene_core::StateId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub is_start: bool,
    pub is_final: bool,
}

impl Marks {
    pub fn any(self) -> bool {
        self.is_start || self.is_final
    }

    pub fn and(self, other: Self) -> Self {
        Self { is_start: self.is_start || other.is_start, is_final: self.is_final || other.is_final }
    }

    pub fn put_on(self, state: StateId, builder: &mut Builder) {
        builder.starts.extend(self.is_start.then_some(state));
        builder.finals.extend(self.is_final.then_some(state));
    }

    /// The marks that all of `text` stands for: signs, or words such as “start, final”.
    pub fn of(text: &str, words_count: bool) -> Option<Self> {
        let mut marks = Self::default();
        for item in text.split([',', '/', ' ', '&']).filter(|item| !item.is_empty() && *item != "and") {
            marks = marks.and(match Keyword::of(item).filter(|_| words_count) {
                Some(Keyword::Start) => Self { is_start: true, is_final: false },
                Some(Keyword::Final) => Self { is_start: false, is_final: true },
                _ if item.chars().all(is_sign) => {
                    let is_start = item.contains(['→', '>', '±', '∓', '↔'])
                        || (item.contains('-') && !item.contains('←'));
                    Self {
                        is_start, is_final: item.contains(['+', '⁺', '*', '←', '±', '∓', '↔', '◎'])
                    }
                }
                _ => return None,
            });
        }
        marks.any().then_some(marks)
    }
}

fn is_sign(c: char) -> bool {
    matches!(c, '-' | '+' | '⁺' | '*' | '→' | '←' | '>' | '±' | '∓' | '↔' | '◎')
}

/// A name, and the marks that stood round it.
pub(super) fn split(text: &str) -> (&str, Marks) {
    let (mut name, mut marks) = (text.trim().trim_end_matches(':'), Marks::default());
    // Each round takes off one thing, and a name has only so many marks.
    for _ in 0..6 {
        // Every mark is a sign, or stands apart by a space or a bracket.
        if !name.contains(|c| is_sign(c) || matches!(c, ' ' | '(' | '[')) {
            break;
        }
        let is_edge = |c: char| is_sign(c) || c == ' ';
        let signs_before = name.len() - name.trim_start_matches(|c| is_edge(c) || c == '/').len();
        let bracket_after = name.ends_with([')', ']']).then(|| name.rfind(['(', '['])).flatten();
        let bracket_before = name.starts_with(['(', '[']).then(|| name.find([')', ']'])).flatten();
        let ways = [
            Some((&name[signs_before..], &name[..signs_before])),
            Some(name.split_at(name.trim_end_matches(|c| is_edge(c) || c == '/').len())),
            bracket_after.map(|at| (&name[..at], &name[at + 1..name.len() - 1])),
            bracket_before.map(|at| (&name[at + 1..], &name[1..at])),
            name.strip_prefix("((").and_then(|rest| rest.strip_suffix("))")).map(|inner| (inner, "+")),
            name.rsplit_once(' '),
            name.split_once(' ').map(|(word, rest)| (rest, word)),
        ];
        let mut found = ways.into_iter().flatten().filter(|(rest, _)| !rest.trim().is_empty());
        let Some((rest, more)) = found.find_map(|(rest, mark)| Some((rest, Marks::of(mark, true)?))) else {
            break;
        };
        (name, marks) = (rest.trim(), marks.and(more));
    }
    (name, marks)
}
