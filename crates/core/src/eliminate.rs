//! Machine to regex by state elimination.
//!
//! The answer's length depends heavily on the order, and can be exponential in the number of states.

use crate::simplify::{self, Rewrite};
use crate::sorting::sort;
use crate::{Edge, Error, Label, Machine, Namer, Regex, Result, StateId, Work, limits, order};
use std::collections::BTreeMap;

/// One in-out pair of a state that is being bypassed. A missing edge is ∅.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bypass {
    pub from: StateId,
    pub to: StateId,
    pub direct: Regex,
    pub inward: Regex,
    pub outward: Regex,
    /// direct + inward loop* outward
    pub label: Regex,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Removal {
    pub state: StateId,
    pub own_loop: Regex,
    pub bypasses: Vec<Bypass>,
}

impl Bypass {
    /// inward `middle` outward: the way through the state, if `middle` is its loop's star.
    pub fn path(&self, middle: &Regex) -> Regex {
        Regex::tidy_concat(&[self.inward.clone(), middle.clone(), self.outward.clone()])
    }
}

/// A machine with one start that no edge enters, one final state that no edge leaves, and merged edges.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prepared {
    /// The given states and edges, then the added ones. Parallel edges are still apart.
    pub machine: Machine,
    pub start: StateId,
    pub end: StateId,
    /// One label for each (from, to).
    pub labels: BTreeMap<(StateId, StateId), Regex>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elimination {
    pub removals: Vec<Removal>,
    /// The label of the last edge.
    pub regex: Regex,
    /// The steps from there to a shorter form.
    pub rewrites: Vec<Rewrite>,
}

impl Prepared {
    pub fn new(given: &Machine, always_add_ends: bool, work: &Work) -> Result<Self> {
        given.require_start()?;
        let (mut machine, mut namer, finals) = (given.clone(), Namer::after(&given.states), given.finals());
        let start = match given.starts[..] {
            [only] if !always_add_ends && given.edges.iter().all(|edge| edge.to != only) => only,
            _ => {
                let new = machine.add_state(namer.like("s"), false);
                machine.edges.extend(given.starts.iter().map(|&old| Edge::new(new, Label::Lambda, old)));
                new
            }
        };
        let end = match finals[..] {
            [only]
                if !always_add_ends && only != start && given.edges.iter().all(|edge| edge.from != only) =>
            {
                only
            }
            _ => {
                let new = machine.add_state(namer.like("f"), true);
                machine.edges.extend(finals.iter().map(|&old| Edge::new(old, Label::Lambda, new)));
                new
            }
        };
        machine.starts = vec![start];
        machine.finals = (0..machine.states.len()).map(|state| state == end).collect();
        let mut labels = BTreeMap::new();
        for (ends, parallel) in machine.parallel_labels() {
            let mut parts = Vec::new();
            for label in parallel {
                if let Label::Word(word) = &label {
                    limits::RESULT_CHARACTERS.check(word.chars().count())?;
                }
                let regex = label.to_regex();
                work.charge(regex.length().saturating_add(2).saturating_mul(200))?;
                parts.push(regex.tidied());
            }
            let label = Regex::tidy_union(&parts);
            limits::RESULT_CHARACTERS.check(label.length())?;
            if !label.is_empty_set() {
                labels.insert(ends, label);
            }
        }
        Ok(Self { machine, start, end, labels })
    }

    /// The states that have to go.
    pub(crate) fn inner_states(&self) -> Vec<StateId> {
        (0..self.machine.states.len()).filter(|&state| state != self.start && state != self.end).collect()
    }

    /// Eliminates the named states in that order, and then the rest in the machine's order.
    pub async fn eliminate_in_order(&self, names: &[String], work: &Work) -> Result<Elimination> {
        let ids: rustc_hash::FxHashMap<&str, StateId> =
            self.machine.states.iter().enumerate().map(|(id, name)| (name.as_str(), id)).collect();
        let mut order = Vec::new();
        for name in names {
            let unknown =
                || Error::input(format!("The order names “{name}”, which is not a state of this machine."));
            order.push(*ids.get(name.as_str()).ok_or_else(unknown)?);
        }
        order.extend(self.inner_states());
        let mut done = vec![false; self.machine.states.len()];
        (done[self.start], done[self.end]) = (true, true);
        order.retain(|&state| !std::mem::replace(&mut done[state], true));
        self.eliminate(&order, work).await
    }

    /// Tries promising orders, and keeps the one whose answer is shortest once simplified.
    pub async fn eliminate_best(&self, work: &Work) -> Result<Elimination> {
        let size = |found: &Elimination| (found.shortest().letter_count(), found.shortest().length());
        let mut best: Option<Elimination> = None;
        for order in order::promising(self, work).await? {
            let found = self.eliminate(&order, work).await?;
            let is_long = found.regex.length() > 600;
            if best.as_ref().is_none_or(|best| size(&found) < size(best)) {
                best = Some(found);
            }
            if is_long {
                break;
            }
        }
        best.ok_or_else(|| Error::input("No order of elimination was found."))
    }

    async fn eliminate(&self, order: &[StateId], work: &Work) -> Result<Elimination> {
        let mut labels = self.labels.clone();
        let mut sources = vec![Vec::new(); self.machine.states.len()];
        labels.keys().for_each(|&(from, to)| sources[to].push(from));
        // Labels of states that are gone stay in the map, since taking entries out adds much to the download.
        let (mut removals, mut is_gone) = (Vec::new(), vec![false; sources.len()]);
        for &state in order {
            is_gone[state] = true;
            let own_loop = labels.get(&(state, state)).cloned().unwrap_or_else(Regex::empty);
            let around = labels.range((state, 0)..(state + 1, 0)).filter(|((_, to), _)| !is_gone[*to]);
            let outs: Vec<_> = around.map(|(&(_, to), label)| (to, label.clone())).collect();
            sources[state].retain(|&from| !is_gone[from]);
            sort(&mut sources[state]);
            let ins: Vec<_> = sources[state]
                .iter()
                .filter_map(|&from| Some((from, labels.get(&(from, state))?.clone())))
                .collect();
            let (middle, mut bypasses) = (own_loop.tidy_star(), Vec::new());
            for (from, inward) in ins {
                for (to, outward) in outs.iter().cloned() {
                    let direct = labels.get(&(from, to)).cloned().unwrap_or_else(Regex::empty);
                    let path = Regex::tidy_concat(&[inward.clone(), middle.clone(), outward.clone()]);
                    let label = Regex::tidy_union(&[direct.clone(), path.clone()]);
                    limits::RESULT_CHARACTERS.check(label.length())?;
                    limits::RESULT_NESTING.check(label.depth())?;
                    work.spend(900 + 16 * (path.factors().len() + label.terms().len())).await?;
                    sources[to].extend(labels.insert((from, to), label.clone()).is_none().then_some(from));
                    bypasses.push(Bypass { from, to, direct, inward: inward.clone(), outward, label });
                }
            }
            removals.push(Removal { state, own_loop, bypasses });
        }
        let regex = labels.get(&(self.start, self.end)).cloned().unwrap_or_else(Regex::empty);
        Ok(Elimination { removals, rewrites: simplify::rewrites(&regex, work).await?, regex })
    }
}

impl Elimination {
    /// The answer after every rewrite.
    pub fn shortest(&self) -> &Regex {
        self.rewrites.last().map_or(&self.regex, |last| &last.whole)
    }
}
