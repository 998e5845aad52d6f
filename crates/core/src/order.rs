//! Looks for an order of elimination that gives a short regex, counting letters without building any.
//!
//! Finding the best order is hard in general. Small machines get a beam search over the sets of states
//! removed so far; large ones always remove the state that adds least.

use crate::eliminate::Prepared;
use crate::sorting::sort;
use crate::{Result, StateId, Work};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const SEARCHED_STATES: usize = 32;
const ORDERS_TRIED: usize = 12;

/// At least one order, most promising first.
pub(crate) async fn promising(prepared: &Prepared, work: &Work) -> Result<Vec<Vec<StateId>>> {
    if prepared.machine.states.len() <= SEARCHED_STATES {
        search(prepared, work).await
    } else {
        Ok(vec![greedy(prepared, work).await?])
    }
}

struct Candidate {
    order: Vec<StateId>,
    removed: u32,
    /// For each pair of states, the letters on its edge, if it has one.
    letters: Vec<Option<u32>>,
}

impl Candidate {
    fn without(&self, state: StateId, count: usize) -> Self {
        let mut letters = self.letters.clone();
        let own_loop = letters[state * count + state].take().unwrap_or(0);
        for from in 0..count {
            let Some(inward) = letters[from * count + state].take() else { continue };
            for to in 0..count {
                if let Some(outward) = letters[state * count + to] {
                    let direct = letters[from * count + to].get_or_insert(0);
                    *direct = direct.saturating_add(inward).saturating_add(own_loop).saturating_add(outward);
                }
            }
        }
        letters[state * count..][..count].fill(None);
        Self { order: [&self.order[..], &[state]].concat(), removed: self.removed | 1 << state, letters }
    }

    fn weight(&self) -> usize {
        self.letters.iter().flatten().fold(0, |sum: u32, &letters| sum.saturating_add(letters)) as usize
    }
}

async fn search(prepared: &Prepared, work: &Work) -> Result<Vec<Vec<StateId>>> {
    let (count, inner) = (prepared.machine.states.len(), prepared.inner_states());
    let mut letters = vec![None; count * count];
    for (&(from, to), label) in &prepared.labels {
        letters[from * count + to] = Some(label.letter_count() as u32);
    }
    let width = (3_000_000 / count.pow(4)).clamp(ORDERS_TRIED, 200);
    let mut beam = vec![Candidate { order: Vec::new(), removed: 0, letters }];
    for left in (0..inner.len()).rev() {
        let mut longer = Vec::new();
        for candidate in &beam {
            work.spend(2 * count.pow(3)).await?;
            let remaining = inner.iter().filter(|&&state| candidate.removed & 1 << state == 0);
            longer.extend(remaining.map(|&state| Some(candidate.without(state, count))));
        }
        let mut ranking: Vec<_> = longer.iter().flatten().map(Candidate::weight).zip(0..).collect();
        sort(&mut ranking);
        // A few ways to each set of removed states keep the beam varied.
        let ways_to_a_set = if left < 2 { ORDERS_TRIED } else { 3 };
        beam.clear();
        for candidate in ranking.into_iter().filter_map(|(_, index): (usize, usize)| longer[index].take()) {
            let same_set = || beam.iter().filter(|other| other.removed == candidate.removed);
            if same_set().count() < ways_to_a_set
                && same_set().all(|other| other.letters != candidate.letters || left == 0)
            {
                beam.push(candidate);
            }
            if beam.len() == width {
                break;
            }
        }
    }
    Ok(beam.into_iter().take(ORDERS_TRIED).map(|candidate| candidate.order).collect())
}

type Sizes = Vec<FxHashMap<StateId, usize>>;

/// How much removing `state` adds (Delgado and Morais's weight), then how much text it handles.
fn growth(ins: &Sizes, outs: &Sizes, loops: &[usize], state: StateId) -> (usize, usize) {
    let total = |edges: &FxHashMap<StateId, usize>| {
        edges.values().fold(0, |sum: usize, &size| sum.saturating_add(size))
    };
    let (inward, outward, entries, exits) =
        (total(&ins[state]), total(&outs[state]), ins[state].len(), outs[state].len());
    let copies = |size: usize, times: usize| size.saturating_mul(times.saturating_sub(1));
    let added = copies(inward, exits).saturating_add(copies(outward, entries));
    let added = added.saturating_add(copies(loops[state], entries.saturating_mul(exits)));
    (if entries == 0 || exits == 0 { 0 } else { added.saturating_add(1) }, inward.saturating_add(outward))
}

async fn greedy(prepared: &Prepared, work: &Work) -> Result<Vec<StateId>> {
    let count = prepared.machine.states.len();
    let (mut ins, mut outs, mut loops) =
        (vec![FxHashMap::default(); count], vec![FxHashMap::default(); count], vec![0; count]);
    let add =
        |ins: &mut Sizes, outs: &mut Sizes, loops: &mut [usize], from: StateId, to: StateId, size: usize| {
            if from == to {
                loops[from] = loops[from].saturating_add(size);
            } else {
                let size = size.saturating_add(outs[from].get(&to).copied().unwrap_or(0));
                outs[from].insert(to, size);
                ins[to].insert(from, size);
            }
        };
    for (&(from, to), label) in &prepared.labels {
        add(&mut ins, &mut outs, &mut loops, from, to, label.length());
    }
    let mut keys: Vec<_> = (0..count).map(|state| growth(&ins, &outs, &loops, state)).collect();
    let mut is_left: Vec<bool> =
        (0..count).map(|state| state != prepared.start && state != prepared.end).collect();
    let mut queue: BinaryHeap<_> = (0..count).map(|state| Reverse((keys[state], state))).collect();
    let mut order = Vec::new();
    while let Some(Reverse((key, state))) = queue.pop() {
        if key != keys[state] || !std::mem::take(&mut is_left[state]) {
            continue;
        }
        order.push(state);
        let (entries, exits) = (std::mem::take(&mut ins[state]), std::mem::take(&mut outs[state]));
        for (&from, &inward) in &entries {
            work.spend(200 * exits.len()).await?;
            outs[from].remove(&state);
            for (&to, &outward) in &exits {
                let size = inward.saturating_add(loops[state]).saturating_add(outward);
                add(&mut ins, &mut outs, &mut loops, from, to, size);
            }
        }
        for &neighbour in entries.keys().chain(exits.keys()) {
            ins[neighbour].remove(&state);
            if is_left[neighbour] {
                work.charge(100 + 2 * (ins[neighbour].len() + outs[neighbour].len()))?;
                keys[neighbour] = growth(&ins, &outs, &loops, neighbour);
                queue.push(Reverse((keys[neighbour], neighbour)));
            }
        }
    }
    Ok(order)
}
