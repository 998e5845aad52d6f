//! The most general machine, a generalised transition graph. FAs, NFAs and TGs are cases of it.

use crate::alphabet::{Columns, merged};
use crate::{Error, Regex, Result, Shape, limits};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A state's place in its machine's list of states.
pub type StateId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Lambda,
    Letter(char),
    /// Two letters or more.
    Word(Rc<str>),
    Regex(Regex),
}

impl Label {
    pub fn word(word: &str) -> Self {
        let mut letters = word.chars();
        match (letters.next(), letters.next()) {
            (None, _) => Self::Lambda,
            (Some(letter), None) => Self::Letter(letter),
            _ => Self::Word(word.into()),
        }
    }

    /// The plainest label that means `regex`.
    pub fn regex(regex: Regex) -> Self {
        let letter =
            |factor: &Regex| if let Shape::Letter(letter) = factor.shape() { Some(*letter) } else { None };
        match regex.factors().iter().map(letter).collect::<Option<String>>() {
            Some(word) => Self::word(&word),
            None => Self::Regex(regex),
        }
    }

    pub fn to_regex(&self) -> Regex {
        match self {
            Self::Lambda => Regex::lambda(),
            Self::Letter(letter) => Regex::letter(*letter),
            Self::Word(word) => Regex::word(word),
            Self::Regex(regex) => regex.clone(),
        }
    }

    /// The word that it reads, unless it is a regex.
    pub fn to_word(&self) -> Option<String> {
        match self {
            Self::Lambda => Some(String::new()),
            Self::Letter(letter) => Some(letter.to_string()),
            Self::Word(word) => Some(word.to_string()),
            Self::Regex(_) => None,
        }
    }

    pub fn letters(&self) -> Vec<char> {
        match self {
            Self::Lambda => Vec::new(),
            Self::Letter(letter) => vec![*letter],
            Self::Word(word) => word.chars().collect(),
            Self::Regex(regex) => regex.alphabet(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub from: StateId,
    pub label: Label,
    pub to: StateId,
}

impl Edge {
    pub fn new(from: StateId, label: Label, to: StateId) -> Self {
        Self { from, label, to }
    }
}

/// Valid once built: names are distinct, and edges join its states with its letters.
/// It may lack a start state, as a half-drawn machine does; constructions refuse those.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Machine {
    pub(crate) alphabet: Vec<char>,
    pub(crate) states: Vec<String>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) finals: Vec<bool>,
    pub(crate) edges: Vec<Edge>,
}

impl Machine {
    /// Letters that the edges use and `alphabet` lacks are added to it by code point. Repeated edges count once.
    pub fn new(
        alphabet: &[char],
        states: Vec<String>,
        starts: &[StateId],
        finals: &[StateId],
        mut edges: Vec<Edge>,
    ) -> Result<Self> {
        limits::RESULT_STATES.check(states.len())?;
        let mut names = FxHashSet::with_capacity_and_hasher(states.len(), Default::default());
        if let Some(name) = states.iter().find(|name| !names.insert(name.as_str())) {
            return Err(Error::input(format!("Two states are both named “{name}”.")));
        }
        if names.contains("") {
            return Err(Error::input("A state has an empty name."));
        }
        let ends = edges.iter().map(|edge| edge.from.max(edge.to));
        if let Some(id) = ends.chain(starts.iter().chain(finals).copied()).find(|&id| id >= states.len()) {
            return Err(Error::input(format!("There is no state number {id}.")));
        }
        drop_repeats(&mut edges, states.len());
        let flags = |ids: &[StateId]| {
            let mut flags = vec![false; states.len()];
            ids.iter().for_each(|&id| flags[id] = true);
            flags
        };
        let (is_start, finals) = (flags(starts), flags(finals));
        let starts = (0..states.len()).filter(|&id| is_start[id]).collect();
        Ok(Self { alphabet: full_alphabet(alphabet, &edges)?, states, starts, finals, edges })
    }

    pub fn alphabet(&self) -> &[char] {
        &self.alphabet
    }

    /// The states' names.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state]
    }

    pub fn finals(&self) -> Vec<StateId> {
        (0..self.states.len()).filter(|&state| self.finals[state]).collect()
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The labels from one state to another, for each such pair in order.
    pub fn parallel_labels(&self) -> Vec<((StateId, StateId), Vec<Label>)> {
        let groups = crate::sorting::places_by_key(&mut self.edges.iter().map(|edge| (edge.from, edge.to)));
        groups
            .into_iter()
            .map(|(ends, edges)| (ends, edges.iter().map(|&edge| self.edges[edge].label.clone()).collect()))
            .collect()
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.states.iter().position(|state| state == name)
    }

    /// For each state, whether some path leads to it from a start.
    pub fn reachable(&self) -> Vec<bool> {
        let ends: Vec<_> = self.edges.iter().map(|edge| (edge.from, edge.to as u32)).collect();
        let targets = crate::groups::Groups::new(self.states.len(), &ends);
        let mut reached = vec![false; self.states.len()];
        let mut pending = self.starts.clone();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state], true) {
                pending.extend(targets.get(state).iter().map(|&to| to as usize));
            }
        }
        reached
    }

    pub(crate) fn require_start(&self) -> Result<()> {
        if self.starts.is_empty() {
            return Err(Error::input("This machine has no start state. Mark one with − or →."));
        }
        Ok(())
    }

    pub(crate) fn add_state(&mut self, name: String, is_final: bool) -> StateId {
        self.states.push(name);
        self.finals.push(is_final);
        self.states.len() - 1
    }
}

/// Keeps the first of equal edges.
fn drop_repeats(edges: &mut Vec<Edge>, states: usize) {
    // Most states have so few edges that comparing is faster than hashing.
    let (mut first_few, mut others, mut kept) = (vec![[usize::MAX; 4]; states], FxHashSet::default(), 0);
    for index in 0..edges.len() {
        let edge = &edges[index];
        let is_new = match first_few[edge.from]
            .iter_mut()
            .find(|known| edges.get(**known).is_none_or(|known| known == edge))
        {
            Some(place) if *place == usize::MAX => {
                *place = kept;
                true
            }
            Some(_) => false,
            None => others.insert(edge.clone()),
        };
        if is_new {
            edges.swap(kept, index);
            kept += 1;
        }
    }
    edges.truncate(kept);
}

fn full_alphabet(declared: &[char], edges: &[Edge]) -> Result<Vec<char>> {
    let mut columns = Columns::default();
    declared.iter().try_for_each(|&letter| columns.add(letter))?;
    let declared = columns.letters.len();
    for edge in edges {
        match &edge.label {
            Label::Letter(letter) => columns.add(*letter)?,
            label => label.letters().into_iter().try_for_each(|letter| columns.add(letter))?,
        }
    }
    let mut alphabet = columns.letters;
    let added = merged(&alphabet.split_off(declared), &[]);
    alphabet.extend(added);
    Ok(alphabet)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeated_edges_count_once_however_many_a_state_has() {
        let edge = |letter| Edge::new(0, Label::Letter(letter), 0);
        let edges = "aabacdefbefgg".chars().map(edge).collect();
        let machine = Machine::new(&['g'], vec!["p".into()], &[0], &[], edges).unwrap();
        assert_eq!(machine.edges(), "abcdefg".chars().map(edge).collect::<Vec<_>>());
        assert_eq!(String::from_iter(machine.alphabet()), "gabcdef");
    }
}
