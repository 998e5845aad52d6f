//! Running words on machines, and finding the first words that a machine accepts and rejects.

use crate::sets::{self, SetList};
use crate::table::{SubsetOptions, Table};
use crate::{Move, Nfa, Result, StateId, Work};

/// The set of possible states after each prefix of a word.
#[derive(Clone, Debug)]
pub struct Run {
    word: Vec<char>,
    sets: SetList,
    accepted: bool,
}

impl Run {
    pub async fn new(nfa: &Nfa, word: &str, work: &Work) -> Result<Self> {
        let mut states = nfa.close(&nfa.starts).reached;
        let mut sets = SetList::new();
        sets.push(&sets::from_members(&states));
        for letter in word.chars() {
            let edges_tried: usize = states.iter().map(|&state| nfa.moves.get(state).len()).sum();
            states = nfa.read(&states, letter).reached;
            let lambdas_tried: usize = states.iter().map(|&state| nfa.lambdas.get(state).len()).sum();
            sets.push(&sets::from_members(&states));
            work.spend(120 + 16 * states.len() + 4 * (edges_tried + lambdas_tried)).await?;
        }
        Ok(Self {
            word: word.chars().collect(),
            sets,
            accepted: states.iter().any(|&state| nfa.finals[state]),
        })
    }

    pub fn word(&self) -> &[char] {
        &self.word
    }

    pub fn accepted(&self) -> bool {
        self.accepted
    }

    pub fn states_after(&self, letters: usize) -> Vec<StateId> {
        sets::members(self.sets.get(letters)).collect()
    }

    /// How [`Self::states_after`] came about.
    pub fn explain(&self, nfa: &Nfa, letters: usize) -> Move {
        match letters.checked_sub(1) {
            Some(before) => nfa.read(&self.states_after(before), self.word[before]),
            None => nfa.close(&nfa.starts),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    GoesOn,
    Hangs,
    Rejects,
    Accepts,
    /// Λ-edges came back to a state of this branch without reading anything.
    Cycles,
}

/// A node of the tree of choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    pub state: StateId,
    pub parent: Option<usize>,
    /// How many letters have been read. It is the parent's after a Λ-edge.
    pub read: usize,
    pub fate: Fate,
}

/// Every way to run `word`, in order of letters read, or `None` if that takes more than `most` nodes.
pub fn choices(nfa: &Nfa, word: &[char], most: usize) -> Option<Vec<Choice>> {
    let node = |state, parent, read| Choice { state, parent, read, fate: Fate::GoesOn };
    let mut tree: Vec<_> = nfa.starts.iter().map(|&state| node(state, None, 0)).collect();
    let mut index = 0;
    for read in 0..=word.len() {
        let mut next_level = Vec::new();
        while let Some(&Choice { state, parent, .. }) = tree.get(index) {
            let known = tree.len() + next_level.len();
            if known > most {
                return None;
            }
            let mut branch =
                std::iter::successors(parent, |&above| tree[above].parent).map(|above| tree[above]);
            if branch.any(|above| above.read == read && above.state == state) {
                tree[index].fate = Fate::Cycles;
            } else {
                tree.extend(nfa.lambdas.get(state).iter().map(|&to| node(to as usize, Some(index), read)));
                if let Some(&letter) = word.get(read) {
                    next_level.extend(nfa.targets(state, letter).map(|to| node(to, Some(index), read + 1)));
                }
                tree[index].fate = match (read == word.len(), tree.len() + next_level.len() > known) {
                    (true, _) if nfa.finals[state] => Fate::Accepts,
                    (_, true) => Fate::GoesOn,
                    (true, false) => Fate::Rejects,
                    (false, false) => Fate::Hangs,
                };
            }
            index += 1;
        }
        tree.append(&mut next_level);
    }
    Some(tree)
}

/// The first `count` words that are accepted, and that are rejected: shortest first, then in the alphabet's order.
pub async fn first_words(nfa: Nfa, count: usize, work: &Work) -> Result<[Vec<String>; 2]> {
    let table = Table::subset(nfa, SubsetOptions::default(), work).await?;
    let dfa = table.dfa();
    // Only the first `count` words that reach a state can begin one of the first `count` of either kind.
    let mut visits = vec![0; dfa.state_count()];
    let mut queue = std::collections::VecDeque::from([(dfa.start, String::new())]);
    let mut found = [Vec::new(), Vec::new()];
    while let Some((state, word)) =
        queue.pop_front().filter(|_| found.iter().any(|words| words.len() < count))
    {
        work.charge((40 + word.len()) * dfa.alphabet.len())?;
        for (&to, letter) in dfa.row(state).iter().zip(&dfa.alphabet) {
            if visits[to as usize] < count {
                visits[to as usize] += 1;
                queue.push_back((to as usize, format!("{word}{letter}")));
            }
        }
        let words = &mut found[usize::from(!dfa.finals[state])];
        words.extend((words.len() < count).then_some(word));
    }
    Ok(found)
}
