//! Sets of states as sparse bit sets: only the non-empty blocks of 32 states are kept.
//!
//! One form has to suit both a pair out of 40,000 states and half of 500, and a table holds a
//! quarter of a million of them in one allocation, which no general bit set offers.

use crate::{StateId, limits};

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
        let (blocks, starts) = (&*self.blocks, &*self.starts);
        &blocks[starts[number] as usize..starts[number + 1] as usize]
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

/// Finds a set's number in a [`SetList`]. Plain open addressing: built for size, a general hash table's calls
/// took a third of a table's time.
#[derive(Default)]
pub(crate) struct SetIndex {
    /// A set's number plus one, under some bits of its hash, or 0 if free. Small slots keep a large table in the cache.
    slots: Vec<u32>,
    /// (hash, slot) in order of arrival, so that growing never has to look at the sets.
    entries: Vec<(u32, u32)>,
}

/// Enough for the limit on a result.
const NUMBER_BITS: u32 = 20;
const _: () = assert!(2 * limits::RESULT_STATES.most() < 1 << NUMBER_BITS);

/// Where the search for `hash` begins. `slots` is a power of two.
#[inline(always)]
fn home(hash: u32, slots: usize) -> usize {
    (hash >> (32 - slots.trailing_zeros())) as usize
}

impl SetIndex {
    /// The number of `set`, which is added to `list` if it is new.
    #[inline(always)]
    pub fn intern(&mut self, list: &mut SetList, set: &[Block]) -> usize {
        if 8 * list.len() >= 5 * self.slots.len() {
            self.grow();
        }
        let mut hash = 0_u64;
        for &block in set {
            hash = (hash ^ block).wrapping_mul(0xf135_7aea_2e62_a9c5);
            hash ^= hash >> 32;
        }
        let (hash, slots) = ((hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32, &mut *self.slots);
        let (mut at, tag) = (home(hash, slots.len()), hash << NUMBER_BITS);
        while slots[at] != 0 {
            let number = slots[at] ^ tag;
            if number >> NUMBER_BITS == 0 && is_same(list.get(number as usize - 1), set) {
                return number as usize - 1;
            }
            at = (at + 1) & (slots.len() - 1);
        }
        list.push(set);
        slots[at] = tag | list.len() as u32;
        self.entries.push((hash, slots[at]));
        list.len() - 1
    }

    fn grow(&mut self) {
        self.slots = vec![0; (2 * self.slots.len()).max(64)];
        let slots = &mut *self.slots;
        for &(hash, slot) in &*self.entries {
            let mut at = home(hash, slots.len());
            while slots[at] != 0 {
                at = (at + 1) & (slots.len() - 1);
            }
            slots[at] = slot;
        }
    }
}

/// As `==`, without its call to compare bytes.
#[inline(always)]
fn is_same(one: &[Block], other: &[Block]) -> bool {
    let mut at = 0;
    while at < one.len() && at < other.len() && one[at] == other[at] {
        at += 1;
    }
    at == one.len() && at == other.len()
}
