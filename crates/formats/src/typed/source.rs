//! Typed text with its spellings evened out: one arrow, one dash, plain digits, no LaTeX.
//!
//! A character after a backslash stands for itself. It is swapped for a private-use character here, so
//! that no later rule can take it for a mark or a separator, and swapped back in names and labels.

use crate::regex::latex_command;
use crate::unicode;
use kleene_core::{Error, Result};
use rustc_hash::FxHashMap;

const FIRST_STAND_IN: u32 = 0xf0000;

pub(super) struct Source {
    text: String,
    escaped: Vec<char>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    /// An error at `part`, or at the line's start if that is not a slice of it.
    pub fn error(&self, part: &str, message: impl Into<String>) -> Error {
        self.locate(Error::syntax(message), part)
    }

    pub fn locate(&self, error: Error, part: &str) -> Error {
        let offset = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        error.at(self.number, self.text.get(..offset).map_or(0, |before| before.chars().count()) + 1)
    }

    pub fn split(&self, separator: char) -> Vec<Line<'a>> {
        self.text
            .split(separator)
            .filter(|text| !text.trim().is_empty())
            .map(|text| Line { text, ..*self })
            .collect()
    }
}

impl Source {
    pub fn new(raw: &str) -> Result<Self> {
        // Two backslashes are one escaped backslash, and begin no command.
        let commands = raw.replace("\\\\", "");
        let is_latex = commands.contains("\\begin{")
            || commands.contains("\\hline")
            || (raw.contains(" & ") && raw.contains("\\\\"));
        let (mut text, mut escaped, mut stand_ins) =
            (String::with_capacity(raw.len()), Vec::new(), FxHashMap::default());
        let mut protect = |c: char| {
            let index = *stand_ins.entry(c).or_insert_with(|| {
                escaped.push(c);
                escaped.len() as u32 - 1
            });
            char::from_u32(FIRST_STAND_IN + index).ok_or_else(|| {
                Error::limit("This is past the limit of 131,072 different escaped characters.")
            })
        };
        let mut rest = raw;
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            match (c, rest.chars().next()) {
                ('\\', Some(next)) => {
                    let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
                    let mut length = next.len_utf8();
                    match latex_command(name) {
                        Some(meaning) => {
                            text += meaning;
                            length = name.len();
                        }
                        None if is_latex && matches!(name, "begin" | "end") => {
                            length = rest.find('\n').unwrap_or(rest.len())
                        }
                        None if is_latex => text.extend((next != '\\').then_some(next)),
                        None => text.push(protect(next)?),
                    }
                    rest = &rest[length..];
                }
                ('\r', Some('\n')) => {}
                ('\r' | '\u{2028}' | '\u{2029}' | '\u{85}' | '\u{b}' | '\u{c}', _) => text.push('\n'),
                ('−' | '–' | '—' | '‐' | '‑' | '─' | '━' | '═', _) => text.push('-'),
                ('│' | '┃' | '║' | '∣', _) => text.push('|'),
                ('⟶' | '⇒' | '➔' | '➜' | '⇾' | '↦' | '▷' | '▶' | '►' | '⊳' | '\u{f0e0}' | '\u{f0ae}', _) => {
                    text.push('→')
                }
                ('∗' | '⋆' | '★', _) => text.push('*'),
                ('\u{1a}', None) => {}
                _ if c as u32 >= FIRST_STAND_IN => text.push(protect(c)?),
                _ if unicode::is_invisible(c) => {}
                _ => text.push(c),
            }
        }
        let mut text = unicode::plain(&text)
            .replace("<->", "↔")
            .replace("->", "→")
            .replace("=>", "→")
            .replace("<-", "←");
        if is_latex || text.matches('$').count() > 1 && text.contains('_') {
            text = without_subscript_marks(&text.replace('$', ""));
        }
        Ok(Self { text, escaped })
    }

    /// The lines that say something: no blank rows, rules, fences or comments.
    pub fn lines(&self) -> Vec<Line<'_>> {
        let says_something = |line: &Line| {
            let text = line.text.trim();
            let is_rule =
                text.chars().all(|c| "-=+|:;,\"_ \t".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c));
            let is_comment = ["//", "# ", "##", "```", "% "].iter().any(|start| line.text.starts_with(start));
            !is_rule && !is_comment
        };
        self.text
            .split('\n')
            .zip(1..)
            .map(|(text, number)| Line { number, text })
            .filter(says_something)
            .collect()
    }

    /// The character that `c` stands in for, if it is a stand-in.
    pub fn escaped(&self, c: char) -> Option<char> {
        self.escaped.get((c as u32).checked_sub(FIRST_STAND_IN)? as usize).copied()
    }

    pub fn name(&self, text: &str) -> String {
        text.chars().map(|c| self.escaped(c).unwrap_or(c)).collect()
    }

    /// With the backslashes back in, for another reader.
    pub fn as_typed(&self, text: &str) -> String {
        text.chars()
            .flat_map(|c| [self.escaped(c).map(|_| '\\'), Some(self.escaped(c).unwrap_or(c))])
            .flatten()
            .collect()
    }

    /// Just these lines, each still on its own line number.
    pub fn only(&self, lines: &[Line]) -> String {
        let (mut text, mut number) = (String::new(), 1);
        for line in lines {
            text += &("\n".repeat(line.number - number) + &self.as_typed(line.text));
            number = line.number;
        }
        text
    }
}

/// `q_0` and `q_{10}` as `q0` and `q10`.
fn without_subscript_marks(text: &str) -> String {
    let mut pieces = text.split('_');
    let first = pieces.next().unwrap_or("").to_owned();
    pieces.fold(first, |text, piece| match piece.strip_prefix('{') {
        Some(braced) => text + &braced.replacen('}', "", 1),
        None => text + piece,
    })
}
