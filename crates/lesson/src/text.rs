//! Sentences with mathematics in them, and their forms as HTML, LaTeX and plain text.

use crate::{Slot, reword};
use kleene_core::limits::with_commas;
use kleene_diagram::svg::escape;
use kleene_diagram::{Face, Math, Notation, latex};

/// `say!("{} goes to {}", from, to)`: each `{}` takes a [`Piece`].
macro_rules! say {
    ($template:expr $(, $piece:expr)* $(,)?) => {
        $crate::text::Text::fill($template, &[$(&$piece as &dyn $crate::text::Piece),*])
    };
}

#[derive(Clone, Debug, PartialEq)]
enum Span {
    /// Our own words.
    Prose(String),
    /// A user's words.
    Quote(String),
    Math(Math),
    State(Math, Slot, usize),
    /// The part of a formula that a step is about.
    Lit(Math),
    Badge(&'static str),
    /// Whether a state is a start, and whether it is final.
    Mark(bool, bool),
    Break,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(Vec<Span>);

pub(crate) trait Piece {
    fn add_to(&self, text: &mut Text);
}

impl Piece for Text {
    fn add_to(&self, text: &mut Text) {
        self.0.iter().for_each(|span| text.push(span.clone()));
    }
}

impl Piece for &str {
    fn add_to(&self, text: &mut Text) {
        text.push(Span::Prose((*self).to_owned()));
    }
}

impl Piece for usize {
    fn add_to(&self, text: &mut Text) {
        text.push(Span::Prose(with_commas(*self)));
    }
}

impl Piece for Math {
    fn add_to(&self, text: &mut Text) {
        text.push(Span::Math(self.clone()));
    }
}

/// A list longer than this ends in “and 12 more”.
const MOST_LISTED: usize = 20;

impl Text {
    fn push(&mut self, span: Span) {
        match (self.0.last_mut(), span) {
            (_, Span::Prose(more)) if more.is_empty() => {}
            (Some(Span::Prose(prose)), Span::Prose(more)) => *prose += &more,
            (_, span) => self.0.push(span),
        }
    }

    #[inline(never)]
    pub(crate) fn fill(template: &str, pieces: &[&dyn Piece]) -> Self {
        let mut text = Self::default();
        for (index, prose) in template.split("{}").enumerate() {
            prose.add_to(&mut text);
            pieces.get(index).inspect(|piece| piece.add_to(&mut text));
        }
        text
    }

    pub(crate) fn state(name: Math, slot: Slot, state: usize) -> Self {
        Self(vec![Span::State(name, slot, state)])
    }

    pub(crate) fn letter(letter: char) -> Self {
        Self(vec![Span::Math(Math::letter(letter))])
    }

    pub(crate) fn quote(words: &str) -> Self {
        Self(vec![Span::Quote(words.to_owned())])
    }

    pub(crate) fn lit(math: Math) -> Self {
        Self(vec![Span::Lit(math)])
    }

    pub(crate) fn badge(word: &'static str) -> Self {
        Self(vec![Span::Badge(word)])
    }

    pub(crate) fn mark(is_start: bool, is_final: bool) -> Self {
        Self(vec![Span::Mark(is_start, is_final)])
    }

    pub(crate) fn line_break() -> Self {
        Self(vec![Span::Break])
    }

    /// “1 state”, “3 states”.
    pub(crate) fn count(number: usize, noun: &str) -> Self {
        say!("{} {}{}", number, noun, if number == 1 { "" } else { "s" })
    }

    /// The first `count` items between `separator`, with `last` before the last one.
    pub(crate) fn joined(count: usize, item: &dyn Fn(usize) -> Self, separator: &str, last: &str) -> Self {
        let (mut text, shown) = (Self::default(), if count > MOST_LISTED { MOST_LISTED - 4 } else { count });
        for index in 0..shown {
            (if index == 0 {
                ""
            } else if index + 1 == count {
                last
            } else {
                separator
            })
            .add_to(&mut text);
            item(index).add_to(&mut text);
        }
        if shown < count { say!("{} and {} more", text, count - shown) } else { text }
    }

    /// “a, b and c”.
    pub(crate) fn and(items: &[Self]) -> Self {
        Self::joined(items.len(), &|index| items[index].clone(), ", ", " and ")
    }

    /// “{a, b, c}”, or ∅.
    pub(crate) fn set(count: usize, item: &dyn Fn(usize) -> Self) -> Self {
        if count == 0 { say!("∅") } else { say!("{{}}", Self::joined(count, item, ", ", ", ")) }
    }

    /// This and a further sentence.
    pub(crate) fn then(self, more: Self) -> Self {
        if self.is_empty() || more.is_empty() { say!("{}{}", self, more) } else { say!("{} {}", self, more) }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn plain(&self, notation: Notation) -> String {
        let plain = |span: &Span| match span {
            Span::Prose(prose) => reword(prose, notation),
            Span::Quote(words) => words.clone(),
            Span::Math(math) | Span::State(math, ..) | Span::Lit(math) => math.plain(),
            Span::Badge(_) => String::new(),
            Span::Mark(is_start, is_final) => notation.mark(*is_start, *is_final).to_owned(),
            Span::Break => "; ".to_owned(),
        };
        self.0.iter().map(plain).collect::<String>().trim().to_owned()
    }

    pub fn html(&self, notation: Notation) -> String {
        let html = |span: &Span| match span {
            Span::Prose(prose) => {
                ('₁'..='₃').zip(1..).fold(escape(&reword(prose, notation)), |html, (low, digit)| {
                    html.replace(low, &format!("<sub>{digit}</sub>"))
                })
            }
            Span::Quote(words) => escape(words),
            Span::Math(math) => math_html(math, "class=\"math\""),
            Span::State(math, slot, state) => {
                math_html(math, &format!("class=\"math {}\" data-id=\"{}\"", slot.class(), slot.id(*state)))
            }
            Span::Lit(math) => format!("<mark>{}</mark>", math_html(math, "class=\"math\"")),
            Span::Badge(word) => format!("<span class=\"badge\">{}</span>", reword(word, notation)),
            Span::Mark(false, false) => "<span class=\"mark\"></span>".to_owned(),
            Span::Mark(is_start, is_final) => {
                let spoken = reword(
                    if !is_final {
                        "start"
                    } else if *is_start {
                        "start and final"
                    } else {
                        "final"
                    },
                    notation,
                );
                format!(
                    "<span class=\"mark\" role=\"img\" aria-label=\"{spoken}\">{}</span>",
                    notation.mark(*is_start, *is_final)
                )
            }
            Span::Break => "<br>".to_owned(),
        };
        self.0.iter().map(html).collect()
    }

    pub(crate) fn latex(&self, notation: Notation) -> String {
        let latex = |span: &Span| match span {
            Span::Prose(prose) => latex::text(&reword(prose, notation)),
            Span::Quote(words) => latex::text(words),
            Span::Math(math) | Span::State(math, ..) | Span::Lit(math) => latex::math(math) + "{}",
            Span::Badge(_) => String::new(),
            Span::Mark(is_start, is_final) => latex::text(notation.mark(*is_start, *is_final)),
            Span::Break => " \\\\{}".to_owned(),
        };
        let joined = self
            .0
            .iter()
            .map(latex)
            .collect::<String>()
            .replace("${} ", "$ ")
            .replace("${},", "$,")
            .replace("${}.", "$.");
        let joined =
            joined.trim().strip_suffix("${}").map_or(joined.trim().to_owned(), |rest| format!("{rest}$"));
        if self.0.contains(&Span::Break) {
            format!("\\begin{{tabular}}{{@{{}}l@{{}}}}{joined}\\end{{tabular}}")
        } else {
            joined
        }
    }
}

/// A formula with signs in it also says how to read it aloud, since screen readers skip them.
fn math_html(math: &Math, attributes: &str) -> String {
    let (mut html, mut spoken, mut has_signs) = (String::new(), String::new(), false);
    for (face, run) in math.runs() {
        html += &match face {
            Face::Italic => format!("<i>{}</i>", escape(&run)),
            Face::Subscript => format!("<sub>{}</sub>", escape(&run)),
            Face::Upright | Face::Literal => escape(&run),
        };
        for c in run.chars() {
            let signs = "*star|+or|∪or|(open|)close|∅the empty set|Λlambda|λlambda|εepsilon";
            let word =
                signs.split('|').find_map(|entry| entry.strip_prefix(c)).filter(|_| face == Face::Upright);
            has_signs |= word.is_some();
            spoken += &word.map_or(format!("{c} "), |word| format!("{word} "));
        }
    }
    let label = if has_signs {
        format!(" role=\"img\" aria-label=\"{}\"", escape(spoken.trim()))
    } else {
        String::new()
    };
    format!("<span {attributes}{label}>{html}</span>")
}
