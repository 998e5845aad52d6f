//! What characters, words and LaTeX commands stand for.

use crate::unicode;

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

/// The text that a LaTeX command sets: nothing for those that only choose a size or a font.
pub(crate) fn latex_command(name: &str) -> Option<&'static str> {
    const COMMANDS: &str = " varepsilon=ε epsilon=ε eps=ε lambda=λ Lambda=Λ emptyset=∅ varnothing=∅ phi=φ varphi=φ Phi=Φ \
        cup=∪ bigcup=∪ lor=∪ vee=∪ cap=∩ mid=| vert=| cdot=· circ=· bullet=· ast=* star=* Sigma=Σ alpha=α beta=β gamma=γ \
        delta=δ sigma=σ to=→ rightarrow=→ Rightarrow=→ longrightarrow=→ leftarrow=← pm=± equiv=≡ lbrace={ rbrace=} \
        left= right= big= Big= bigl= bigr= Bigl= Bigr= bigg= quad= qquad= mathtt= texttt= mathbf= textbf= boldsymbol= bm= \
        mathrm= textrm= text= mathit= textit= mathsf= textsf= mbox= tt= bf= it= rm= displaystyle= \
        hline= toprule= midrule= bottomrule= centering=";
    // A backslash mostly escapes one character, and no command is that short.
    if name.len() < 2 {
        return None;
    }
    let start = COMMANDS.find(&[" ", name, "="].concat())? + name.len() + 2;
    COMMANDS[start..].split(' ').next()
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
