//! What characters, words and LaTeX commands stand for.

use crate::unicode;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Lambda,
    Empty,
    Union,
    Star,
    Dot,
    Any,
}

/// The meaning of a sign, and whether it is only a guess.
pub(crate) fn meaning(c: char) -> Option<(Meaning, bool)> {
    const SIGNS: [(&str, Meaning, bool); 8] = [
        ("Λλεϵɛ", Meaning::Lambda, false),
        ("∧⋀Ʌᴧєℇ∈∊Ɛ", Meaning::Lambda, true),
        ("∅⌀⦰", Meaning::Empty, false),
        ("ΦφϕɸØø", Meaning::Empty, true),
        ("∪⋃∨⋁", Meaning::Union, false),
        ("∗⁎✱✳⋆★٭", Meaning::Star, false),
        ("·∙⋅•∘◦○⸱", Meaning::Dot, false),
        ("Σ∑", Meaning::Any, false),
    ];
    if c.is_ascii() {
        return (c == '*').then_some((Meaning::Star, false));
    }
    SIGNS.iter().find(|(signs, ..)| signs.contains(c)).map(|&(_, meaning, is_guess)| (meaning, is_guess))
}

/// A sign spelled out, for want of it on the keyboard.
pub(super) fn keyword(word: &str) -> Option<Meaning> {
    match word.to_ascii_lowercase().as_str() {
        "eps" | "epsilon" | "lambda" => Some(Meaning::Lambda),
        "phi" | "empty" | "emptyset" => Some(Meaning::Empty),
        _ => None,
    }
}

/// In order of their names, to be searched by halves.
const COMMANDS: &str = "\
    Big= Bigl= Bigr= Lambda=Λ Phi=Φ Rightarrow=→ Sigma=Σ alpha=α ast=* beta=β bf= big= bigcup=∪ bigg= \
    bigl= bigr= bm= boldsymbol= bottomrule= bullet=· cap=∩ cdot=· centering= circ=· cup=∪ delta=δ \
    displaystyle= emptyset=∅ eps=ε epsilon=ε equiv=≡ gamma=γ hline= it= lambda=λ lbrace={ left= \
    leftarrow=← longrightarrow=→ lor=∪ mathbf= mathit= mathrm= mathsf= mathtt= mbox= mid=| midrule= \
    phi=φ pm=± qquad= quad= rbrace=} right= rightarrow=→ rm= sigma=σ star=* text= textbf= textit= \
    textrm= textsf= texttt= to=→ toprule= tt= varepsilon=ε varnothing=∅ varphi=φ vee=∪ vert=|";

/// The text that a LaTeX command sets: nothing for those that only choose a size or a font.
pub(crate) fn latex_command(name: &str) -> Option<&'static str> {
    // A backslash mostly escapes one character, and no command is that short.
    let mut rest = if name.len() < 2 { "" } else { COMMANDS };
    while !rest.is_empty() {
        let space = rest.as_bytes()[..rest.len() / 2].iter().rposition(|&byte| byte == b' ');
        let (before, middle) = space.map_or(("", rest), |space| (&rest[..space], &rest[space + 1..]));
        let (entry, after) = middle.split_once(' ').unwrap_or((middle, ""));
        let (known, meaning) = entry.split_once('=')?;
        rest = match name.cmp(known) {
            Ordering::Less => before,
            Ordering::Equal => return Some(meaning),
            Ordering::Greater => after,
        };
    }
    None
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from.
pub(super) fn look_alike(c: char) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    "асеорхуіѕАВСЕНКМОРТХΑΒΕΟοɑ"
        .chars()
        .zip("aceopxyisABCEHKMOPTXABEOoa".chars())
        .find(|pair| pair.0 == c)
        .map(|pair| pair.1)
}

/// A raised digit, sign or letter: part of a power, which normalising would make a plain character.
pub(crate) fn is_superscript(c: char) -> bool {
    matches!(c, '²' | '³' | '¹' | 'ʰ'..='ʸ' | 'ˠ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | '⁰'..='ⁿ')
}

pub(super) fn superscript_digit(c: char) -> Option<usize> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)
}

/// Whether `c` is read as itself wherever it stands.
pub(super) fn is_plain_letter(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() && c != 'U';
    }
    let text = c.to_string();
    c.is_alphanumeric()
        && c != 'ˆ'
        && !is_superscript(c)
        && meaning(c).is_none()
        && look_alike(c).is_none()
        && !unicode::is_combining(c)
        && unicode::plain(&text) == text
}

#[cfg(test)]
mod tests {
    use super::{COMMANDS, latex_command};

    #[test]
    fn every_command_is_found_and_no_other() {
        for (name, meaning) in COMMANDS.split(' ').map(|entry| entry.split_once('=').unwrap()) {
            assert_eq!(latex_command(name), Some(meaning), "{name}");
            assert_eq!(latex_command(&format!("{name}z")), None);
        }
    }
}
