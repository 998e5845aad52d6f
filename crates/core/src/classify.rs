//! The strictest kind that a machine belongs to, and what keeps it from being a stricter one.

use crate::sorting::sort;
use crate::{Label, Machine, StateId};

/// Each is a case of the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Fa,
    Nfa,
    NfaLambda,
    Tg,
    Gtg,
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["FA", "NFA", "NFA-Λ", "TG", "GTG"][self as usize]
    }
}

/// Edges are given by their place in [`Machine::edges`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Features {
    pub regex_edges: Vec<usize>,
    pub word_edges: Vec<usize>,
    pub several_starts: bool,
    pub lambda_edges: Vec<usize>,
    /// Edges that share their state and letter with another, next to each other.
    pub choice_edges: Vec<usize>,
    /// States that lack an edge for some letter, each with the first such letter.
    pub gaps: Vec<(StateId, char)>,
}

impl Features {
    pub fn of(machine: &Machine) -> Self {
        let mut features = Self { several_starts: machine.starts.len() > 1, ..Self::default() };
        let mut reads = Vec::new();
        for (index, edge) in machine.edges.iter().enumerate() {
            match edge.label {
                Label::Regex(_) => features.regex_edges.push(index),
                Label::Word(_) => features.word_edges.push(index),
                Label::Lambda => features.lambda_edges.push(index),
                Label::Letter(letter) => reads.push((edge.from, letter as usize, index)),
            }
        }
        sort(&mut reads);
        let choices = reads.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).filter(|same| same.len() > 1);
        features.choice_edges = choices.flatten().map(|&(_, _, index)| index).collect();
        for state in 0..machine.states.len() {
            let own = &reads
                [reads.partition_point(|read| read.0 < state)..reads.partition_point(|read| read.0 <= state)];
            let lacks =
                |letter: &&char| own.binary_search_by_key(&(**letter as usize), |read| read.1).is_err();
            features.gaps.extend(machine.alphabet.iter().find(lacks).map(|&letter| (state, letter)));
        }
        features
    }

    /// A deterministic machine with gaps counts as an FA: a partial one.
    pub fn kind(&self) -> Kind {
        if !self.regex_edges.is_empty() {
            Kind::Gtg
        } else if self.several_starts || !self.word_edges.is_empty() {
            Kind::Tg
        } else if !self.lambda_edges.is_empty() {
            Kind::NfaLambda
        } else if !self.choice_edges.is_empty() {
            Kind::Nfa
        } else {
            Kind::Fa
        }
    }
}
