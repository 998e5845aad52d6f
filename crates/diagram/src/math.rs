//! A line of mathematics as a textbook sets it: italic letters, upright signs and real subscripts.

use crate::Notation;
use kleene_core::{Label, Regex, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Italic,
    Upright,
    Subscript,
    /// Upright, and the user's own character: never an operator, whatever it looks like.
    Literal,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Math(Vec<(Face, char)>);

impl Math {
    /// Signs of ours, set upright.
    pub fn signs(text: &str) -> Self {
        Self(text.chars().map(|c| (Face::Upright, c)).collect())
    }

    /// A state's name: digits after a letter are its subscript.
    pub fn name(name: &str) -> Self {
        let mut glyphs: Vec<(Face, char)> = Vec::new();
        for c in name.chars() {
            let face = match glyphs.last() {
                Some((Face::Italic | Face::Subscript, _)) if c.is_ascii_digit() => Face::Subscript,
                _ if c.is_alphabetic() => Face::Italic,
                _ => Face::Literal,
            };
            glyphs.push((face, if is_unprintable(c) { '�' } else { c }));
        }
        Self(glyphs)
    }

    /// A letter of the alphabet. One that could be taken for a sign stands in quotes.
    pub fn letter(letter: char) -> Self {
        Self(match letter {
            ' ' => vec![(Face::Upright, '␣')],
            _ if is_unprintable(letter) || letter.is_whitespace() => {
                format!("<U+{:04X}>", letter as u32).chars().map(|c| (Face::Literal, c)).collect()
            }
            '+' | '*' | '(' | ')' | ',' | '∪' | '∅' | 'Λ' | 'λ' | 'ε' => {
                vec![(Face::Upright, '‘'), (Face::Literal, letter), (Face::Upright, '’')]
            }
            _ => vec![(if letter.is_alphabetic() { Face::Italic } else { Face::Literal }, letter)],
        })
    }

    pub fn word(word: &str, notation: Notation) -> Self {
        let tokens: Vec<_> = word.chars().map(Token::Letter).collect();
        Self::tokens(if tokens.is_empty() { &[Token::Lambda] } else { &tokens }, notation)
    }

    pub fn tokens(tokens: &[Token], notation: Notation) -> Self {
        let mut math = Self::default();
        for &token in tokens {
            match token {
                Token::Letter(letter) => math.push(&Self::letter(letter)),
                Token::Lambda => math.0.push((Face::Upright, notation.lambda())),
                Token::Plus => math.0.extend([' ', notation.union(), ' '].map(|c| (Face::Upright, c))),
                other => math.0.push((Face::Upright, other.symbol())),
            }
        }
        math
    }

    /// Cut off with an ellipsis after `most` symbols.
    pub fn regex(regex: &Regex, notation: Notation, most: usize) -> Self {
        let mut math = Self::tokens(&regex.first_tokens(most), notation);
        math.0.extend((regex.length() > most).then_some((Face::Upright, '…')));
        math
    }

    pub fn label(label: &Label, notation: Notation) -> Self {
        match label {
            Label::Word(word) => Self::word(word, notation),
            other => Self::regex(&other.to_regex(), notation, usize::MAX),
        }
    }

    pub fn labels(labels: &[Label], notation: Notation) -> Self {
        Self::list(&labels.iter().map(|label| Self::label(label, notation)).collect::<Vec<_>>())
    }

    /// The items with commas between.
    pub fn list(items: &[Self]) -> Self {
        let mut math = Self::default();
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                math.push(&Self::signs(", "));
            }
            math.push(item);
        }
        math
    }

    pub fn push(&mut self, more: &Self) {
        self.0.extend(&more.0);
    }

    /// Cut off with an ellipsis after `most` characters.
    pub fn cut(mut self, most: usize) -> Self {
        if self.0.len() > most + 1 {
            self.0.truncate(most);
            self.0.push((Face::Upright, '…'));
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Stretches of one face, none of them empty.
    pub fn runs(&self) -> impl Iterator<Item = &[(Face, char)]> {
        self.0.chunk_by(|a, b| a.0 == b.0)
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(|&(_, c)| c).collect()
    }

    /// In ems of STIX Two Text, erring on the wide side.
    pub(crate) fn width(&self) -> f32 {
        let width = |&(face, c): &(Face, char)| match c {
            _ if face == Face::Subscript => 0.36,
            ' ' | ',' | '.' | ':' | ';' | '‘' | '’' | '′' | '\'' | '|' => 0.26,
            'i' | 'j' | 'l' | 'f' | 't' | '(' | ')' | '{' | '}' | '[' | ']' | '!' => 0.36,
            'm' | 'w' | '+' | '∪' | '∅' | '=' | '<' | '>' | '±' | '−' | '%' | '&' => 0.76,
            'M' | 'W' | '…' | '@' | '\u{2e80}'.. => 1.0,
            _ if c.is_uppercase() => 0.7,
            _ => 0.53,
        };
        self.0.iter().map(width).sum()
    }
}

/// Characters that XML cannot hold, or that would reorder the text around them.
fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}
