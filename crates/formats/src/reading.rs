use kleene_core::{Error, Operand};
use kleene_diagram::Sketch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Regex,
    Table,
    EdgeList,
    Dot,
    Json,
    Jflap,
    Automatarium,
}

impl Format {
    pub fn name(self) -> &'static str {
        ["regex", "table", "edges", "dot", "json", "jff", "ao"][self as usize]
    }
}

/// What a plus between two operands means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlusReading {
    Union,
    Repeat,
}

/// What a label in a JFLAP file, or a doubtful character in a regex, means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LabelReading {
    /// As its author most likely meant it.
    #[default]
    Meant,
    /// Each character is a letter.
    Literal,
    Regex,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub plus: Option<PlusReading>,
    pub labels: LabelReading,
    /// Letters beyond those that are used.
    pub alphabet: Vec<char>,
}

/// Another way to read the same text: the option to set for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    pub option: &'static str,
    pub value: &'static str,
    pub title: &'static str,
}

impl Offer {
    pub(crate) const PLUS_AS_UNION: Self = Self { option: "plus", value: "union", title: "Read + as union" };
    pub(crate) const PLUS_AS_REPEAT: Self =
        Self { option: "plus", value: "repeat", title: "Read + as one or more" };
    pub(crate) const LITERAL: Self =
        Self { option: "labels", value: "literal", title: "Read as plain letters" };
    pub(crate) const REGEXES: Self =
        Self { option: "labels", value: "regex", title: "Read labels as regexes" };
}

/// A guess that the user must be told of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub code: &'static str,
    pub message: String,
    pub offer: Option<Offer>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Warnings(pub Vec<Warning>);

impl Warnings {
    /// Nobody reads more, and a bad file could have thousands.
    pub const MOST: usize = 12;

    pub fn add(&mut self, code: &'static str, message: impl Into<String>, offer: Option<Offer>) {
        let warning = Warning { code, message: message.into(), offer };
        if self.0.len() < Self::MOST && !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub operand: Operand,
    pub sketch: Sketch,
    pub format: Format,
    pub warnings: Vec<Warning>,
    /// The other reading of a plus between operands, if there is such a plus.
    pub plus_flip: Option<Offer>,
    /// Whether Σ or the like makes the language depend on the alphabet.
    pub uses_alphabet: bool,
}

impl Reading {
    pub fn new(operand: Operand, format: Format) -> Self {
        Self {
            operand,
            sketch: Sketch::default(),
            format,
            warnings: Vec::new(),
            plus_flip: None,
            uses_alphabet: false,
        }
    }
}

/// `error` at the line and column of a byte of `text`.
pub(crate) fn at_offset(error: Error, text: &str, offset: usize) -> Error {
    let before = text.get(..offset).unwrap_or(text);
    let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count());
    error.at(before.matches('\n').count() + 1, column + 1)
}

/// An error in a piece of a file. `piece` says where that is, since a place in the piece is not one in the file.
pub(crate) fn within(piece: &str, mut error: Error) -> Error {
    (error.message, error.place) = (format!("{piece}: {error}"), None);
    error
}

/// Users' text inside a message: in quotes, and cut short if long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

pub(crate) fn quoted_list(items: &[String]) -> String {
    let mut shown: Vec<String> = items.iter().take(8).map(|item| quoted(item)).collect();
    shown.extend((items.len() > 8).then(|| format!("{} more", items.len() - 8)));
    shown.join(", ")
}
