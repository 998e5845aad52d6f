//! Questions that a step can ask, and verdicts on a student's answers.

use crate::Text;
use crate::figure::Figure;
use kleene_core::StateId;
use kleene_core::sorting::sort_distinct;

/// More states than this are typed and not picked from buttons.
pub(crate) const MOST_CHOICES: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// As in [`crate::Slot::id`], if it is a state.
    pub id: String,
    /// What picking it types.
    pub name: String,
    pub label: Text,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// A cell's members, and whether its row is new and final.
    Cell {
        states: Vec<Choice>,
        asks_final: bool,
    },
    States(Vec<Choice>),
    OneOf(Vec<Choice>),
    Regex,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub prompt: Text,
    /// The first hint. The second lights the edges, and the third is the answer.
    pub nudge: Text,
    pub form: Form,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attempt {
    pub text: String,
    pub is_new: Option<bool>,
    pub is_final: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// The kind of mistake, and its diagnosis.
    Wrong(&'static str, Text),
    /// Not an answer yet, which costs nothing.
    Unclear(Text),
}

impl Form {
    /// The states that can be picked.
    pub fn states(&self) -> &[Choice] {
        match self {
            Self::Cell { states, .. } | Self::States(states) => states,
            _ => &[],
        }
    }

    /// Which of [`Self::states`] the text names.
    pub fn picked(&self, text: &str) -> Vec<usize> {
        states_in(text, &self.states().iter().map(|choice| choice.name.as_str()).collect::<Vec<_>>())
            .unwrap_or_default()
    }

    /// The text with one of [`Self::states`] added or taken out.
    pub fn toggled(&self, text: &str, index: usize) -> String {
        let picked = self.picked(text);
        // What is typed may name states that have no button.
        if picked.is_empty() && text.contains(char::is_alphanumeric) && self.states().len() == MOST_CHOICES {
            return format!("{text}, {}", self.states()[index].name);
        }
        let kept = (0..self.states().len()).filter(|other| picked.contains(other) != (*other == index));
        kept.map(|index| self.states()[index].name.as_str()).collect::<Vec<_>>().join(", ")
    }
}

pub(crate) fn choice(figure: &Figure, state: StateId) -> Choice {
    Choice { id: figure.slot.id(state), name: figure.caption(state), label: figure.name(state) }
}

/// The states that a student typed, in order. Any brackets and separators will do, or none.
pub(crate) fn states_in(text: &str, names: &[&str]) -> std::result::Result<Vec<StateId>, Verdict> {
    if text.trim().is_empty() {
        return Err(Verdict::Unclear(say!("Pick or type the states first. For none, choose ∅.")));
    }
    let digit = |c: char| {
        if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c }
    };
    let evened: String = text.chars().map(digit).collect();
    let (mut rest, mut states) = (
        if names.iter().any(|name| name.chars().any(|c| digit(c) != c)) { text } else { &evened },
        Vec::new(),
    );
    while let Some(first) = rest.chars().next() {
        let begins = |name: &str, is_exact: bool| {
            rest.get(..name.len())
                .is_some_and(|start| start == name || (!is_exact && start.eq_ignore_ascii_case(name)))
        };
        let longest = |is_exact| {
            (0..names.len())
                .filter(|&state| begins(names[state], is_exact))
                .max_by_key(|&state| names[state].len())
        };
        match longest(true).or_else(|| longest(false)) {
            Some(state) => {
                states.push(state);
                rest = &rest[names[state].len()..];
            }
            None if first.is_whitespace() || ",;(){}[]∅Øø-—".contains(first) => {
                rest = &rest[first.len_utf8()..]
            }
            None => {
                return Err(Verdict::Unclear(say!(
                    "There is no state “{}” here.",
                    Text::quote(rest.split([',', ' ', ')', '}']).next().unwrap_or(rest))
                )));
            }
        }
    }
    sort_distinct(&mut states);
    Ok(states)
}
