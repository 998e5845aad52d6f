//! Regexes as typed from any textbook, or pasted from slides, PDFs and LaTeX.

mod characters;
mod lexer;
mod parser;
mod symbols;

pub(crate) use symbols::{Meaning, latex_command, meaning};

use crate::{Format, ReadOptions, Reading};
use kleene_core::{Operand, Regex, Result, Token, limits};

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    limits::REGEX_CHARACTERS.check(text.trim().chars().count())?;
    let mut lexed = lexer::lex(text, options)?;
    let (regex, alphabet) = parser::parse(&mut lexed, options)?;
    Ok(Reading {
        warnings: lexed.warnings.0,
        plus_flip: lexed.plus_flip,
        uses_alphabet: lexed.uses_alphabet,
        ..Reading::new(Operand::Regex(regex, alphabet), Format::Regex)
    })
}

/// The regex in `+ * ( ) Λ ∅`, with a backslash before any letter that would be read as something else.
pub fn spell(regex: &Regex) -> String {
    let tokens = regex.tokens();
    let is_plain = |token: &Token| matches!(token, Token::Letter(c) if c.is_ascii_alphabetic() && *c != 'U');
    let mut text = String::new();
    for run in tokens.chunk_by(|a, b| is_plain(a) && is_plain(b)) {
        let word: String = run.iter().map(|token| token.symbol()).collect();
        for (index, token) in run.iter().enumerate() {
            let ends_keyword = index + 1 == run.len() && symbols::keyword(&word).is_some();
            if matches!(token, Token::Letter(c) if ends_keyword || !symbols::is_plain_letter(*c)) {
                text.push('\\');
            }
            text.push(token.symbol());
        }
    }
    text
}
