//! Splits an FA's states into blocks, round by round: after round r, two states share a block unless
//! a word of at most r letters tells them apart.
//!
//! These are Moore's rounds, as taught. Each is computed Hopcroft's way, from the smaller halves of the
//! round before, so a chain of n states takes n cheap rounds and not n² steps.

use crate::groups::Groups;
use crate::sorting::sort_distinct;
use crate::{Dfa, Result, StateId, Work};

#[derive(Clone, Copy, Debug)]
struct Block {
    /// Its stretch of `Refiner::states`; those before `marked` are about to leave.
    start: usize,
    marked: usize,
    end: usize,
    /// The block that it left, and when.
    parent: usize,
    round: usize,
}

/// Every round's blocks. A block keeps its number when a smaller part leaves it.
#[derive(Clone, Debug)]
pub struct Partition {
    blocks: Vec<Block>,
    block_of: Vec<usize>,
}

struct Refiner {
    partition: Partition,
    states: Vec<StateId>,
    place: Vec<usize>,
    touched: Vec<usize>,
}

impl Refiner {
    fn mark(&mut self, marked: &[u32]) {
        let (states, place) = (&mut *self.states, &mut *self.place);
        let (blocks, block_of) = (&mut *self.partition.blocks, &*self.partition.block_of);
        for &state in marked {
            let state = state as usize;
            let block = &mut blocks[block_of[state]];
            if block.marked == block.start {
                self.touched.push(block_of[state]);
            }
            let (other, from) = (states[block.marked], place[state]);
            (states[from], place[other]) = (other, from);
            (states[block.marked], place[state]) = (state, block.marked);
            block.marked += 1;
        }
    }

    /// Splits every block by where each letter leads into `splitter`. Returns the work that it took.
    fn split_by(
        &mut self,
        splitter: &[StateId],
        sources: &Groups<u32>,
        letters: usize,
        round: usize,
    ) -> usize {
        let mut cost = splitter.len() * letters;
        for column in 0..letters {
            for &target in splitter {
                let sources = sources.get(target * letters + column);
                if !sources.is_empty() {
                    cost += 3 * sources.len();
                    self.mark(sources);
                }
            }
            self.split_marked(round);
        }
        cost
    }

    fn split_marked(&mut self, round: usize) {
        let (states, block_of) = (&*self.states, &mut *self.partition.block_of);
        while let Some(parent) = self.touched.pop() {
            let blocks = &mut *self.partition.blocks;
            let Block { start, marked, end, .. } = blocks[parent];
            let (leaving, staying) = match marked - start <= end - marked {
                true => (start..marked, marked..end),
                false => (marked..end, start..marked),
            };
            blocks[parent] =
                Block { start: staying.start, marked: staying.start, end: staying.end, ..blocks[parent] };
            if !leaving.is_empty() {
                for &state in &states[leaving.clone()] {
                    block_of[state] = blocks.len();
                }
                self.partition.blocks.push(Block {
                    start: leaving.start,
                    marked: leaving.start,
                    end: leaving.end,
                    parent,
                    round,
                });
            }
        }
    }
}

impl Partition {
    /// `dfa` must be complete.
    pub(crate) async fn new(dfa: &Dfa, work: &Work) -> Result<Self> {
        let (count, letters) = (dfa.state_count(), dfa.alphabet.len());
        work.spend(12 * dfa.next.len()).await?;
        let mut edges = Vec::with_capacity(dfa.next.len());
        dfa.each_edge(&mut |from, column, to| edges.push((to * letters + column, from as u32)));
        let sources = Groups::new(dfa.next.len(), &std::mem::take(&mut edges));
        let blocks = vec![Block { start: 0, marked: 0, end: count, parent: 0, round: 0 }];
        let partition = Self { blocks, block_of: vec![0; count] };
        let (states, place) = ((0..count).collect(), (0..count).collect());
        let mut refiner = Refiner { partition, states, place, touched: Vec::new() };
        refiner.mark(&(0..count as u32).filter(|&state| dfa.finals[state as usize]).collect::<Vec<_>>());
        refiner.split_marked(0);

        let (mut used, mut round, mut splitter) = (1, 0, Vec::new());
        while used < refiner.partition.blocks.len() {
            round += 1;
            // Splitting only reorders within a stretch, so these stay the last round's blocks.
            let stretches: Vec<_> = refiner.partition.blocks[used..].iter().map(|b| b.start..b.end).collect();
            used += stretches.len();
            for stretch in stretches {
                splitter.clear();
                splitter.extend_from_slice(&refiner.states[stretch]);
                work.spend(2 * refiner.split_by(&splitter, &sources, letters, round)).await?;
            }
        }
        Ok(refiner.partition)
    }

    /// The number of blocks in the end.
    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The last round in which a block split. Round 0 parts final states from the others.
    pub fn last_round(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.round)
    }

    /// The block of `state` after `round`.
    pub fn block_after(&self, state: StateId, round: usize) -> usize {
        self.ancestor(self.block_of[state], round)
    }

    fn ancestor(&self, mut block: usize, round: usize) -> usize {
        while self.blocks[block].round > round {
            block = self.blocks[block].parent;
        }
        block
    }

    /// Each (round, block) in which a block of the round before splits, from round 1 on.
    pub fn splits(&self) -> Vec<(usize, usize)> {
        let later = self.blocks.iter().filter(|block| block.round > 0);
        let mut splits: Vec<_> =
            later.map(|block| (block.round, self.ancestor(block.parent, block.round - 1))).collect();
        sort_distinct(&mut splits);
        splits
    }

    /// The round that first parts two states.
    pub fn parted_in(&self, first: StateId, second: StateId) -> Option<usize> {
        let (mut one, mut other, mut round) = (self.block_of[first], self.block_of[second], None);
        while one != other {
            let younger = if one > other { &mut one } else { &mut other };
            round = Some(self.blocks[*younger].round);
            *younger = self.blocks[*younger].parent;
        }
        round
    }

    /// A shortest word that `dfa` accepts from just one of two states.
    pub fn word_between(&self, dfa: &Dfa, mut first: StateId, mut second: StateId) -> Option<String> {
        let mut word = String::new();
        for round in (0..self.parted_in(first, second)?).rev() {
            let step = |column| Some((column, dfa.next(first, column)?, dfa.next(second, column)?));
            let mut steps = (0..dfa.alphabet.len()).filter_map(step);
            let (column, one, other) =
                steps.find(|&(_, one, other)| self.parted_in(one, other) == Some(round))?;
            word.push(dfa.alphabet[column]);
            (first, second) = (one, other);
        }
        Some(word)
    }

    /// For each state, the first state of its last block.
    pub fn stand_ins(&self) -> Vec<StateId> {
        let mut first = vec![0; self.blocks.len()];
        self.block_of.iter().enumerate().rev().for_each(|(state, &block)| first[block] = state);
        self.block_of.iter().map(|&block| first[block]).collect()
    }
}
