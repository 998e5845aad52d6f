//! Any text as LaTeX that pdflatex sets as that text, with no package needed.

use crate::{Face, Math};

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu \
    ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΦPhi ΨPsi ΩOmega";
const SIGNS: &str = "∪cup ∩cap ∅emptyset ≡equiv ±pm →rightarrow …ldots ·cdot •bullet ∗ast ×times ␣sqcup ✓surd ≠neq \\backslash \
    |vert ~sim";

fn command(c: char) -> Option<&'static str> {
    GREEK.split(' ').chain(SIGNS.split(' ')).find_map(|entry| entry.strip_prefix(c))
}

/// For text mode.
pub fn text(text: &str) -> String {
    let mut latex = String::new();
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => latex.extend(['\\', c]),
            '^' | '~' => latex += &format!("\\{c}{{}}"),
            '"' | '\'' | '`' => latex += &format!("\\texttt{{\\char{}}}", c as u32),
            '<' | '>' => latex.extend(['$', c, '$']),
            '[' | ']' | '*' => latex.extend(['{', c, '}']),
            '−' => latex += "$-$",
            '′' => latex += "$'$",
            '‘' => latex += "`",
            '’' => latex += "'",
            '“' => latex += "``",
            '”' => latex += "''",
            '–' | '—' => latex += "--",
            '\n' | '\u{a0}' => latex.push(' '),
            '₀'..='₉' => latex += &format!("$_{}$", c as u32 - '₀' as u32),
            _ => match command(c) {
                Some(name) => latex += &format!("$\\{name}$"),
                None if matches!(c, ' '..='~' | 'À'..='ÿ') && !"ÐÞðþ".contains(c) => latex.push(c),
                // pdflatex stops at a character that its fonts lack.
                None => latex += &format!("{{[}}U+{:04X}{{]}}", c as u32),
            },
        }
    }
    latex
}

/// With its dollar signs.
pub fn math(math: &Math) -> String {
    let mut latex = String::new();
    for run in math.runs() {
        if run[0].0 == Face::Subscript {
            latex += &format!("_{{{}}}", run.iter().map(|glyph| glyph.1).collect::<String>());
            continue;
        }
        for &(face, c) in run {
            match (face, c) {
                (Face::Upright, '*') => latex += "{}^*",
                (Face::Upright, ' ' | '+' | '=') | (_, '(' | ')' | ',') => latex.push(c),
                (Face::Upright, '−') => latex += "{-}",
                (_, '{' | '}') => latex.extend(['\\', c]),
                _ if c.is_ascii_alphanumeric() => latex.push(c),
                _ => match command(c) {
                    Some(name) => latex += &format!("\\{name} "),
                    None => latex += &format!("\\mbox{{{}}}", text(&c.to_string())),
                },
            }
        }
    }
    if latex.trim().is_empty() { latex } else { format!("${}$", latex.trim_end()) }
}
