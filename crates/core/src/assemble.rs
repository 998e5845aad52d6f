//! Regex to NFA from the bottom up, by Sipser's rules or Thompson's.

use crate::join::{self, Ends, Operator};
use crate::sorting::sort;
use crate::tree::{Kind, ParseTree};
use crate::{Edge, Label, Machine, Regex, Result, StateId, Work, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Sipser,
    /// One start and one final state for each part; concatenation merges two states.
    Thompson,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    pub name: String,
    /// The node that made it.
    pub node: usize,
    /// The node at which it becomes one with another state, and that state.
    pub merged: Option<(usize, StateId)>,
}

/// Everything that was ever added. States that merge are still apart here, and one in `machine`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assembly {
    pub tree: ParseTree,
    pub states: Vec<State>,
    /// Each with the node that made it.
    pub edges: Vec<(usize, Edge)>,
    /// For each node, the machine for it.
    pub parts: Vec<Ends>,
    pub machine: Machine,
}

impl Assembly {
    pub fn new(regex: &Regex, alphabet: &[char], style: Style, work: &Work) -> Result<Self> {
        let tree = ParseTree::new(regex, work)?;
        let machine = Machine::default();
        let mut assembly = Self { tree, states: Vec::new(), edges: Vec::new(), parts: Vec::new(), machine };
        for node in 0..assembly.tree.nodes.len() {
            let known_edges = assembly.edges.len();
            let part = match style {
                Style::Sipser => assembly.by_sipser(node),
                Style::Thompson => assembly.by_thompson(node),
            };
            work.charge(150 * (assembly.edges.len() - known_edges) + 20 * part.finals.len())?;
            limits::RESULT_STATES.check(assembly.states.len() / 2)?;
            assembly.parts.push(part);
        }
        assembly.number_states(alphabet, usize::from(style == Style::Sipser))?;
        Ok(assembly)
    }

    fn add_state(&mut self, node: usize) -> StateId {
        self.states.push(State { name: String::new(), node, merged: None });
        self.states.len() - 1
    }

    fn add_lambdas(&mut self, node: usize, pairs: &[(StateId, StateId)]) {
        self.edges.extend(pairs.iter().map(|&(from, to)| (node, Edge::new(from, Label::Lambda, to))));
    }

    fn by_sipser(&mut self, node: usize) -> Ends {
        let (operator, left, right) = match self.tree.nodes[node].kind {
            Kind::Letter(_) => return self.by_thompson(node),
            Kind::Union(left, right) => (Operator::Union, left, right),
            Kind::Concat(left, right) => (Operator::Concat, left, right),
            Kind::Star(inner) => (Operator::Star, inner, inner),
            leaf => {
                let starts = vec![self.add_state(node)];
                return Ends {
                    finals: if leaf == Kind::Lambda { starts.clone() } else { Vec::new() },
                    starts,
                };
            }
        };
        let new = if operator == Operator::Concat { 0 } else { self.add_state(node) };
        let (whole, edges) = join::link(operator, &self.parts[left], &self.parts[right], new);
        self.add_lambdas(node, &edges);
        whole
    }

    fn by_thompson(&mut self, node: usize) -> Ends {
        let kind = self.tree.nodes[node].kind;
        let ends = |part: &Ends| (part.starts[0], part.finals[0]);
        if let Kind::Concat(left, right) = kind {
            let ((start, seam), (second_start, end)) = (ends(&self.parts[left]), ends(&self.parts[right]));
            self.states[second_start].merged = Some((node, seam));
            return Ends { starts: vec![start], finals: vec![end] };
        }
        let (start, end) = (self.add_state(node), self.add_state(node));
        for child in kind.children() {
            let (inner_start, inner_end) = ends(&self.parts[child]);
            self.add_lambdas(node, &[(start, inner_start), (inner_end, end)]);
            if let Kind::Star(_) = kind {
                self.add_lambdas(node, &[(inner_end, inner_start), (start, end)]);
            }
        }
        match kind {
            Kind::Lambda => self.add_lambdas(node, &[(start, end)]),
            Kind::Letter(letter) => self.edges.push((node, Edge::new(start, Label::Letter(letter), end))),
            _ => {}
        }
        Ends { starts: vec![start], finals: vec![end] }
    }

    /// Numbers the states as they stand in the text, from `first`, and builds the finished machine.
    fn number_states(&mut self, alphabet: &[char], first: usize) -> Result<()> {
        let mut order: Vec<(usize, usize, StateId)> = (self.states.iter().enumerate())
            .filter(|(_, state)| state.merged.is_none())
            .map(|(id, &State { node, .. })| {
                let span = &self.tree.nodes[node].span;
                if self.parts[node].starts[0] == id {
                    (2 * span.start + 1, !node, id)
                } else {
                    (2 * span.end, node, id)
                }
            })
            .collect();
        sort(&mut order);
        let mut place = vec![0; self.states.len()];
        order.iter().enumerate().for_each(|(index, &(_, _, id))| place[id] = index);
        for (id, state) in self.states.iter_mut().enumerate() {
            place[id] = place[state.merged.map_or(id, |(_, into)| into)];
            state.name = format!("{}{}", place[id] + first, if state.merged.is_some() { "′" } else { "" });
        }
        let names = order.iter().map(|&(_, _, id)| self.states[id].name.clone()).collect();
        let edges =
            self.edges.iter().map(|(_, e)| Edge::new(place[e.from], e.label.clone(), place[e.to])).collect();
        let whole = &self.parts[self.tree.root()];
        let finals: Vec<_> = whole.finals.iter().map(|&id| place[id]).collect();
        self.machine = Machine::new(alphabet, names, &[place[whole.starts[0]]], &finals, edges)?;
        Ok(())
    }
}
