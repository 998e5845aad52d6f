//! The inner loop of a table: moves a set of states along every letter in one pass over its members.

use crate::Nfa;
use crate::groups::Groups;
use crate::sets::{self, Block};

pub(super) struct Stepper {
    /// For each state, its edges as (place in `arrivals`, bit).
    moves: Groups<(u32, u32)>,
    /// Words of `touched` for each letter.
    span: usize,
    /// A dense bit set for each letter.
    arrivals: Vec<u32>,
    /// A bit for each word of `arrivals` that is not zero, so that a small set of a large machine stays cheap.
    touched: Vec<u32>,
    has_lambda: Vec<u32>,
    pending: Vec<usize>,
    set: Vec<Block>,
    cost: usize,
}

impl Stepper {
    pub fn new(nfa: &Nfa) -> Self {
        let (states, letters) = (nfa.state_count(), nfa.alphabet.len());
        let span = states.div_ceil(32 * 32);
        Self {
            moves: nfa.moves.map(|&(column, to)| (column * 32 * span as u32 + to / 32, 1 << (to % 32))),
            span,
            arrivals: vec![0; letters * span * 32],
            touched: vec![0; letters * span],
            has_lambda: sets::mask(states, |state| !nfa.lambdas.get(state).is_empty()),
            pending: Vec::new(),
            set: Vec::new(),
            cost: 0,
        }
    }

    /// Follows every edge out of `set`. Each letter's [`Self::arrive`] must come before the next call.
    #[inline]
    pub fn leave(&mut self, set: &[Block]) {
        let (arrivals, touched, mut cost) = (&mut self.arrivals[..], &mut self.touched[..], 0);
        for (number, bits) in set.iter().map(|&block| sets::parts(block)) {
            for bit in sets::ones(bits) {
                let moves = self.moves.get(number * 32 + bit);
                cost += 1 + moves.len();
                for &(place, bit) in moves {
                    arrivals[place as usize] |= bit;
                    touched[place as usize / 32] |= 1 << (place % 32);
                }
            }
        }
        self.cost += cost;
    }

    /// Where the letter in `column` led, with its Λ-closure.
    #[inline]
    pub fn arrive(&mut self, nfa: &Nfa, column: usize) -> &[Block] {
        let arrivals = &mut self.arrivals[column * self.span * 32..][..self.span * 32];
        let touched = &mut self.touched[column * self.span..][..self.span];
        if !nfa.lambdas.is_empty() {
            for (word, &bits) in touched.iter().enumerate() {
                for number in sets::ones(bits).map(|bit| word * 32 + bit) {
                    for bit in sets::ones(arrivals[number] & self.has_lambda[number]) {
                        self.pending.push(number * 32 + bit);
                    }
                }
            }
            while let Some(from) = self.pending.pop() {
                let targets = nfa.lambdas.get(from);
                self.cost += 2 + targets.len();
                for &to in targets {
                    let (number, bit) = (to as usize / 32, 1 << (to % 32));
                    if self.has_lambda[number] & bit & !arrivals[number] != 0 {
                        self.pending.push(to as usize);
                    }
                    arrivals[number] |= bit;
                    touched[number / 32] |= 1 << (number % 32);
                }
            }
        }
        self.set.clear();
        self.cost += self.span;
        for (word, bits) in touched.iter_mut().enumerate() {
            for number in sets::ones(std::mem::take(bits)).map(|bit| word * 32 + bit) {
                self.set.push(sets::block(number, std::mem::take(&mut arrivals[number])));
            }
        }
        &self.set
    }

    pub fn take_cost(&mut self) -> usize {
        std::mem::take(&mut self.cost)
    }
}
