//! Union, concatenation and star of any machines by Λ-edges, as Sipser builds them.

use crate::{Edge, Error, Label, Machine, Namer, Result, StateId, Work, limits, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Union,
    Concat,
    Star,
}

/// Where a part of a larger machine begins and ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ends {
    pub starts: Vec<StateId>,
    pub finals: Vec<StateId>,
}

/// The ends of the whole, and the Λ-edges to add. Concatenation leaves `new` unused, and star `y`.
pub(crate) fn link(operator: Operator, x: &Ends, y: &Ends, new: StateId) -> (Ends, Vec<(StateId, StateId)>) {
    let between = |froms: &[StateId], tos: &[StateId]| -> Vec<_> {
        froms.iter().flat_map(|&from| tos.iter().map(move |&to| (from, to))).collect()
    };
    match operator {
        Operator::Union => (
            Ends { starts: vec![new], finals: [&x.finals[..], &y.finals].concat() },
            between(&[new], &[&x.starts[..], &y.starts].concat()),
        ),
        Operator::Concat => {
            (Ends { starts: x.starts.clone(), finals: y.finals.clone() }, between(&x.finals, &y.starts))
        }
        Operator::Star => {
            let finals = [&[new], &x.finals[..]].concat();
            let edges = between(&finals, &x.starts);
            (Ends { starts: vec![new], finals }, edges)
        }
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Joined {
    /// The operands, renamed if their names collided. The second is empty for a star.
    pub operands: [Machine; 2],
    /// The first operand's states, then the second's, then the new start if there is one.
    pub machine: Machine,
    /// The Λ-edges that do the joining, as (from, to).
    pub new_edges: Vec<(StateId, StateId)>,
}

impl Joined {
    pub fn new(operator: Operator, mut x: Machine, y: Option<Machine>, work: &Work) -> Result<Self> {
        if y.is_some() == (operator == Operator::Star) {
            return Err(Error::input("A star takes one machine, and a union or a concatenation two."));
        }
        x.require_start()?;
        y.as_ref().map_or(Ok(()), Machine::require_start)?;
        let mut y = y.unwrap_or_default();
        if crate::prepare::collide(&x.states, &y.states) {
            x.states = names::numbered("x", x.states.len());
            y.states = names::numbered("y", y.states.len());
        }
        work.charge((x.finals().len() + 2).saturating_mul(100 * (x.starts.len() + y.starts.len())))?;
        let shift = x.states.len();
        let ends = |part: &Machine, shift: usize| Ends {
            starts: part.starts.iter().map(|state| state + shift).collect(),
            finals: part.finals().iter().map(|state| state + shift).collect(),
        };
        let mut states = [&x.states[..], &y.states].concat();
        let (whole, new_edges) = link(operator, &ends(&x, 0), &ends(&y, shift), states.len());
        if operator != Operator::Concat {
            states.push(Namer::after(&states).like("s"));
        }
        let mut edges = x.edges.clone();
        edges.extend(
            y.edges.iter().map(|edge| Edge::new(edge.from + shift, edge.label.clone(), edge.to + shift)),
        );
        edges.extend(new_edges.iter().map(|&(from, to)| Edge::new(from, Label::Lambda, to)));
        let both = crate::alphabet::merged(&x.alphabet, &y.alphabet);
        limits::LETTERS.check(both.len())?;
        let alphabet = if both.len() == x.alphabet.len() { &x.alphabet } else { &both };
        let machine = Machine::new(alphabet, states, &whole.starts, &whole.finals, edges)?;
        Ok(Self { operands: [x, y], machine, new_edges })
    }
}
