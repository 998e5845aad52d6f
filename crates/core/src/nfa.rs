use crate::alphabet::Columns;
use crate::groups::Groups;
use crate::sorting::sort;
use crate::{Dfa, Label, Machine, Result, StateId, Work, split};
use rustc_hash::FxHashSet;

/// A machine whose edges read one letter or Λ, without names, indexed by state.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Vec<char>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) finals: Vec<bool>,
    /// (column, target)
    pub(crate) moves: Groups<(u32, u32)>,
    pub(crate) lambdas: Groups<u32>,
}

impl Nfa {
    /// States keep their numbers. Longer labels are split as by [`split::into_letters`], whose new states come last.
    pub fn new(machine: &Machine, work: &Work) -> Result<Self> {
        let split = split::into_letters(machine, work)?;
        let machine = split.as_ref().unwrap_or(machine);
        let (columns, count) = (Columns::of(&machine.alphabet), machine.states.len());
        let (mut moves, mut lambdas) = (Vec::new(), Vec::new());
        for edge in &machine.edges {
            match edge.label {
                Label::Letter(letter) => moves
                    .extend(columns.get(letter).map(|column| (edge.from, (column as u32, edge.to as u32)))),
                _ => lambdas.push((edge.from, edge.to as u32)),
            }
        }
        Ok(Self {
            alphabet: machine.alphabet.clone(),
            starts: machine.starts.clone(),
            finals: machine.finals.clone(),
            moves: Groups::new(count, &moves),
            lambdas: Groups::new(count, &lambdas),
        })
    }

    /// The FAs as one machine, the second's states after the first's, joined by `lambdas`.
    pub(crate) fn side_by_side(
        x: &Dfa,
        y: Option<&Dfa>,
        starts: Vec<StateId>,
        lambdas: &[(StateId, StateId)],
    ) -> Self {
        let shift = x.state_count();
        let finals: Vec<bool> = x.finals.iter().chain(y.iter().flat_map(|y| &y.finals)).copied().collect();
        let mut moves = Vec::with_capacity(x.next.len() + y.map_or(0, |y| y.next.len()));
        for (fa, shift) in [(x, 0)].into_iter().chain(y.map(|y| (y, shift))) {
            fa.each_edge(&mut |from, column, to| {
                moves.push((from + shift, (column as u32, (to + shift) as u32)))
            });
        }
        Self {
            alphabet: x.alphabet.clone(),
            starts,
            moves: Groups::new(finals.len(), &moves),
            lambdas: Groups::new(
                finals.len(),
                &lambdas.iter().map(|&(from, to)| (from, to as u32)).collect::<Vec<_>>(),
            ),
            finals,
        }
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state]
    }

    pub(crate) fn targets(&self, state: StateId, letter: char) -> impl Iterator<Item = StateId> {
        let moves = self.moves.get(state).iter();
        moves.filter(move |(column, _)| self.alphabet[*column as usize] == letter).map(|&(_, to)| to as usize)
    }

    /// What happens to `states` on reading `letter`.
    pub fn read(&self, states: &[StateId], letter: char) -> Move {
        let edges: Vec<_> =
            states.iter().flat_map(|&from| self.targets(from, letter).map(move |to| (from, to))).collect();
        let landed: Vec<_> = edges.iter().map(|&(_, to)| to).collect();
        Move { edges, ..self.close(&landed) }
    }

    /// The Λ-closure of `states`.
    pub fn close(&self, states: &[StateId]) -> Move {
        let mut seen = FxHashSet::default();
        let mut reached: Vec<_> = states.iter().copied().filter(|&state| seen.insert(state)).collect();
        sort(&mut reached);
        let (landed, mut joins, mut done) = (reached.clone(), Vec::new(), 0);
        while let Some(&from) = reached.get(done) {
            for to in self.lambdas.get(from).iter().map(|&to| to as usize).filter(|&to| seen.insert(to)) {
                joins.push((from, to));
                reached.push(to);
            }
            done += 1;
        }
        sort(&mut reached);
        Move { edges: Vec::new(), landed, joins, reached }
    }
}

/// One letter read from a set of states, in full detail.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// The letter's edges, as (from, to).
    pub edges: Vec<(StateId, StateId)>,
    /// Where they end.
    pub landed: Vec<StateId>,
    /// The Λ-edges that then bring in a further state, in order.
    pub joins: Vec<(StateId, StateId)>,
    /// `landed`, and those that joined.
    pub reached: Vec<StateId>,
}
