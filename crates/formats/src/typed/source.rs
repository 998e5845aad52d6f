//! Typed text with its spellings evened out: one arrow, one dash, plain digits, no LaTeX.
//!
//! A character after a backslash stands for itself. It is swapped for a private-use character here, so
//! that no later rule can take it for a mark or a separator, and swapped back in names and labels.

use crate::regex::{is_superscript, latex_command};
use crate::unicode;
use kleene_core::{Error, Result, limits};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

pub(super) const FIRST_STAND_IN: u32 = 0xf0000;
/// Superscripts wait this far up while the text is normalised, which would make a⁺ a union and a² a word.
const SUPERSCRIPT_SHIFT: u32 = 0x100000;
/// Finding the format takes several passes over the lines and words, so both are counted first.
pub(super) const MOST_LINES: usize = 300_000;
const MOST_WORDS: usize = 1_000_000;

pub(super) fn too_long() -> Error {
    Error::limit(
        "This text is past the limit of 300,000 lines or 1,000,000 words. Give a machine this large as JSON.",
    )
}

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
        let is_latex = raw.contains('\\') && {
            let commands = raw.replace("\\\\", "");
            commands.contains("\\begin{")
                || commands.contains("\\hline")
                || (raw.contains(" & ") && commands.len() < raw.len())
        };
        let (mut text, mut escaped, mut stand_ins) =
            (String::with_capacity(raw.len()), Vec::new(), FxHashMap::default());
        let mut protect = |c: char| {
            let index = *stand_ins.entry(c).or_insert_with(|| {
                escaped.push(c);
                escaped.len() as u32 - 1
            });
            char::from_u32(FIRST_STAND_IN + index)
                .filter(|&c| (c as u32) < SUPERSCRIPT_SHIFT)
                .ok_or_else(|| Error::limit("This is past the limit of 65,536 different escaped characters."))
        };
        let mut rest = raw;
        while let Some(c) = rest.chars().next() {
            let plain = rest
                .bytes()
                .take_while(|byte| matches!(byte, b'\t' | b'\n' | b' '..=b'[' | b']'..=b'~'))
                .count();
            if plain > 0 {
                text += &rest[..plain];
                rest = &rest[plain..];
                continue;
            }
            rest = &rest[c.len_utf8()..];
            match (c, rest.chars().next()) {
                ('\\', Some(next)) => {
                    let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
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
                _ if is_superscript(c) => text.extend(char::from_u32(c as u32 + SUPERSCRIPT_SHIFT)),
                _ if unicode::is_invisible(c) => {}
                _ => text.push(c),
            }
        }
        let text = unicode::plain(&text);
        // A stand-in doubles the bytes that it was typed as, and some ligatures grow tenfold.
        limits::FILE_BYTES.check(text.len() / 2)?;
        let mut text = with_arrows(&text)?;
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

    pub fn name<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !text.contains(|c| c as u32 >= FIRST_STAND_IN || is_superscript(c)) {
            return text.into();
        }
        let plain = if text.contains(is_superscript) { &unicode::plain(text) } else { text };
        plain.chars().map(|c| self.escaped(c).unwrap_or(c)).collect()
    }

    /// With the backslashes back in, for another reader.
    pub fn as_typed(&self, text: &str) -> String {
        if self.escaped.is_empty() {
            return text.to_owned();
        }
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

/// With each arrow as one character, and superscripts back in place. Counts lines and words on the way.
fn with_arrows(text: &str) -> Result<String> {
    let (mut result, bytes) = (String::with_capacity(text.len()), text.as_bytes());
    let (mut copied, mut index, mut lines, mut words, mut in_word) = (0, 0, 0, 0, false);
    while index < bytes.len() {
        let is_break = matches!(bytes[index], b' ' | b'\t' | b'\n' | b',' | b';' | b'|' | b'&');
        lines += usize::from(bytes[index] == b'\n');
        words += usize::from(!is_break && !in_word);
        in_word = !is_break;
        let (sign, length) = match bytes[index..] {
            [b'<', b'-', b'>', ..] => (Some('↔'), 3),
            [b'-' | b'=', b'>', ..] => (Some('→'), 2),
            [b'<', b'-', ..] => (Some('←'), 2),
            // The first byte of everything from the shift upward.
            [0xf4, ..] => {
                (text[index..].chars().next().and_then(|c| char::from_u32(c as u32 - SUPERSCRIPT_SHIFT)), 4)
            }
            _ => (None, 1),
        };
        if let Some(sign) = sign {
            result += &text[copied..index];
            result.push(sign);
            copied = index + length;
        }
        index += length;
    }
    if lines > MOST_LINES || words > MOST_WORDS {
        return Err(too_long());
    }
    Ok(result + &text[copied..])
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
