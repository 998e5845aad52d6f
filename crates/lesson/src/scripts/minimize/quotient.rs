//! The machine whose states are the groups of one step.

use crate::picture::{Arrow, Shape};
use kleene_core::minimize::Minimized;
use kleene_core::sorting::sort_distinct;
use kleene_core::{Machine, StateId};
use kleene_diagram::{Math, Node};
use std::rc::Rc;

pub(super) struct Quotient {
    pub run: Rc<Minimized>,
    /// The operand, after whose states the groups are named.
    pub names: Rc<Machine>,
    pub groups: Vec<Vec<StateId>>,
    pub group_of: Vec<usize>,
}

impl Shape for Quotient {
    fn size(&self) -> (usize, usize) {
        let count = self.groups.len();
        (count, count * self.run.reachable.alphabet().len())
    }

    fn node(&self, group: StateId) -> Node {
        let (states, dfa) = (&self.groups[group], &self.run.reachable);
        Node {
            is_start: self.group_of[dfa.start()] == group,
            is_final: states.iter().all(|&state| dfa.is_final(state)),
            ..Node::named(&self.names.states()[self.run.kept[states[0]]])
        }
    }

    fn arrows(&self, group: StateId) -> Vec<Arrow> {
        let (dfa, mut arrows) = (&self.run.reachable, Vec::new());
        for (column, &letter) in dfa.alphabet().iter().enumerate() {
            let target = |&state: &StateId| self.group_of[dfa.next(state, column).unwrap_or(state)];
            let mut targets: Vec<_> = self.groups[group].iter().map(target).collect();
            targets.dedup();
            sort_distinct(&mut targets);
            arrows.extend(targets.into_iter().map(|to| Arrow { to, label: Math::letter(letter), tag: 0 }));
        }
        arrows
    }
}
