//! Sets of states as sparse bit sets: only the non-empty blocks of 32 states are kept.
//!
//! One form has to suit both a pair out of 40,000 states and half of 500, and a table holds a
//! quarter of a million of them in one allocation, which no general bit set offers.

use crate::StateId;
use hashbrown::{HashTable, hash_table::Entry};

/// The block's number in the high half, its 32 states in the low half.
pub(crate) type Block = u64;

#[inline(always)]
pub(crate) fn block(number: usize, bits: u32) -> Block {
    (number as u64) << 32 | u64::from(bits)
}

#[inline(always)]
pub(crate) fn parts(block: Block) -> (usize, u32) {
    ((block >> 32) as usize, block as u32)
}

/// The positions of the ones, lowest first.
#[inline(always)]
pub(crate) fn ones(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

pub(crate) fn members(set: &[Block]) -> impl Iterator<Item = StateId> {
    set.iter()
        .map(|&block| parts(block))
        .flat_map(|(number, bits)| ones(bits).map(move |bit| number * 32 + bit))
}

/// `states` must be in order.
pub(crate) fn from_members(states: &[StateId]) -> Vec<Block> {
    let bits = |chunk: &[StateId]| chunk.iter().fold(0, |bits, state| bits | 1 << (state % 32));
    states.chunk_by(|a, b| a / 32 == b / 32).map(|chunk| block(chunk[0] / 32, bits(chunk))).collect()
}

/// For each block, which of its states pass `test`.
pub(crate) fn mask(states: usize, test: impl Fn(StateId) -> bool) -> Vec<u32> {
    let mut mask = vec![0; states.div_ceil(32)];
    (0..states).filter(|&state| test(state)).for_each(|state| mask[state / 32] |= 1 << (state % 32));
    mask
}

#[inline(always)]
pub(crate) fn meets(set: &[Block], mask: &[u32]) -> bool {
    set.iter().map(|&block| parts(block)).any(|(number, bits)| bits & mask[number] != 0)
}

/// Sets by number, end to end.
#[derive(Clone, Debug)]
pub(crate) struct SetList {
    blocks: Vec<Block>,
    starts: Vec<u32>,
}

impl SetList {
    pub fn new() -> Self {
        Self { blocks: Vec::new(), starts: vec![0] }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn get(&self, number: usize) -> &[Block] {
        &self.blocks[self.starts[number] as usize..self.starts[number + 1] as usize]
    }

    #[inline(always)]
    pub fn push(&mut self, set: &[Block]) {
        set.iter().for_each(|&block| self.blocks.push(block));
        self.starts.push(self.blocks.len() as u32);
    }

    pub fn remove(&mut self, number: usize) {
        let (start, end) = (self.starts[number], self.starts.remove(number + 1));
        self.blocks.drain(start as usize..end as usize);
        self.starts[number + 1..].iter_mut().for_each(|later| *later -= end - start);
    }
}

/// Finds a set's number in a [`SetList`].
#[derive(Default)]
pub(crate) struct SetIndex {
    /// (hash, number), so that growing never has to look at the sets.
    entries: HashTable<(u32, u32)>,
}

impl SetIndex {
    /// The number of `set`, which is added to `list` if it is new.
    #[inline(always)]
    pub fn intern(&mut self, list: &mut SetList, set: &[Block]) -> usize {
        let mix =
            |hash: u64, &block: &Block| (hash.rotate_left(26) ^ block).wrapping_mul(0xf135_7aea_2e62_a9c5);
        let hash = (set.iter().fold(0, mix) >> 32) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let same = |&(other, number): &(u32, u32)| other == hash && list.get(number as usize).iter().eq(set);
        match self.entries.entry(spread(hash), same, |&(hash, _)| spread(hash)) {
            Entry::Occupied(found) => found.get().1 as usize,
            Entry::Vacant(free) => {
                free.insert((hash, list.len() as u32));
                list.push(set);
                list.len() - 1
            }
        }
    }
}
