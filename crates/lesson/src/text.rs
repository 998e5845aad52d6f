//! Sentences with mathematics in them, and their forms as HTML, LaTeX and plain text.

use crate::{Slot, reword};
use kleene_core::limits::with_commas;
use kleene_diagram::svg::{escape, push_escaped};
use kleene_diagram::{Face, Math, Notation, latex};
use std::fmt::Write;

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
        let mut html = String::with_capacity(64 * self.0.len());
        for span in &self.0 {
            match span {
                Span::Prose(prose) => {
                    for c in reword(prose, notation).chars() {
                        match c {
                            '₁' => html += "<sub>1</sub>",
                            '₂' => html += "<sub>2</sub>",
                            '₃' => html += "<sub>3</sub>",
                            _ => push_escaped(&mut html, c),
                        }
                    }
                }
                Span::Quote(words) => html += &escape(words),
                Span::Math(math) => write_math(&mut html, math, None),
                Span::State(math, slot, state) => write_math(&mut html, math, Some((*slot, *state))),
                Span::Lit(math) => {
                    html += "<mark>";
                    write_math(&mut html, math, None);
                    html += "</mark>";
                }
                Span::Badge(word) => {
                    html += &format!("<span class=\"badge\">{}</span>", reword(word, notation))
                }
                Span::Mark(false, false) => html += "<span class=\"mark\"></span>",
                Span::Mark(is_start, is_final) => {
                    let spoken = ["start", "final", "start and final"]
                        [usize::from(*is_final) + usize::from(*is_start && *is_final)];
                    let (spoken, mark) = (reword(spoken, notation), notation.mark(*is_start, *is_final));
                    html +=
                        &format!("<span class=\"mark\" role=\"img\" aria-label=\"{spoken}\">{mark}</span>");
                }
                Span::Break => html += "<br>",
            }
        }
        html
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

fn spoken_sign((face, c): (Face, char)) -> Option<&'static str> {
    const SIGNS: [(char, &str); 9] = [
        ('*', "star"),
        ('+', "or"),
        ('∪', "or"),
        ('(', "open"),
        (')', "close"),
        ('∅', "the empty set"),
        ('Λ', "lambda"),
        ('λ', "lambda"),
        ('ε', "epsilon"),
    ];
    (face == Face::Upright).then(|| SIGNS.iter().find(|sign| sign.0 == c)).flatten().map(|sign| sign.1)
}

/// A formula with signs in it also says how to read it aloud, since screen readers skip them.
fn write_math(html: &mut String, math: &Math, state: Option<(Slot, usize)>) {
    // A name such as q₁ is italic as a whole, which spares a long table a third of its elements.
    let is_name = state.is_some()
        && math
            .runs()
            .enumerate()
            .all(|(index, run)| run[0].0 == if index == 0 { Face::Italic } else { Face::Subscript });
    *html += if is_name { "<i class=\"math" } else { "<span class=\"math" };
    if let Some((slot, state)) = state {
        let _ = write!(html, " {}\" data-id=\"{}", slot.class(), slot.id(state));
    }
    if math.runs().flatten().any(|&glyph| spoken_sign(glyph).is_some()) {
        *html += "\" role=\"img\" aria-label=\"";
        for &glyph in math.runs().flatten() {
            match spoken_sign(glyph) {
                Some(word) => *html += word,
                None => push_escaped(html, glyph.1),
            }
            html.push(' ');
        }
        html.pop();
    }
    *html += "\">";
    for run in math.runs() {
        let (open, close) = match run[0].0 {
            Face::Italic if !is_name => ("<i>", "</i>"),
            Face::Subscript => ("<sub>", "</sub>"),
            _ => ("", ""),
        };
        *html += open;
        run.iter().for_each(|&(_, c)| push_escaped(html, c));
        *html += close;
    }
    *html += if is_name { "</i>" } else { "</span>" };
}
