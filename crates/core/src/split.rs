//! Regex to NFA from the top down: one edge carries the whole regex, and is split until each has a letter or Λ.

use crate::sorting::sort;
use crate::tree::{Kind, ParseTree};
use crate::{Edge, Label, Machine, Namer, Regex, Result, StateId, Work, limits, names};
use rustc_hash::FxHashSet;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Split {
    pub tree: ParseTree,
    /// For each node, the edge that carries it until it is split.
    pub ends: Vec<(StateId, StateId)>,
    /// States are numbered as they stand in the text, from the start to the final state.
    pub machine: Machine,
}

impl Split {
    pub fn new(regex: &Regex, alphabet: &[char], work: &Work) -> Result<Self> {
        let tree = ParseTree::new(regex, work)?;
        let place_of_middle = |node: usize| match tree.nodes[node].kind {
            Kind::Concat(left, _) => Some((2 * tree.nodes[left].span.end, !node)),
            Kind::Star(_) => Some((2 * tree.nodes[node].span.start + 1, !node)),
            _ => None,
        };
        let mut middles: Vec<(usize, usize)> = (0..tree.nodes.len()).filter_map(place_of_middle).collect();
        sort(&mut middles);
        let last = middles.len() + 1;
        limits::RESULT_STATES.check(last + 1)?;
        let mut middle = vec![0; tree.nodes.len()];
        middles.iter().enumerate().for_each(|(index, &(_, node))| middle[!node] = index + 1);

        let mut ends = vec![(0, last); tree.nodes.len()];
        let mut edges = Vec::new();
        for (node, &middle) in middle.iter().enumerate().rev() {
            let (from, to) = ends[node];
            match tree.nodes[node].kind {
                Kind::Empty => {}
                Kind::Lambda => edges.push(Edge::new(from, Label::Lambda, to)),
                Kind::Letter(letter) => edges.push(Edge::new(from, Label::Letter(letter), to)),
                Kind::Union(left, right) => (ends[left], ends[right]) = ((from, to), (from, to)),
                Kind::Concat(left, right) => (ends[left], ends[right]) = ((from, middle), (middle, to)),
                Kind::Star(inner) => {
                    ends[inner] = (middle, middle);
                    edges.extend([
                        Edge::new(middle, Label::Lambda, to),
                        Edge::new(from, Label::Lambda, middle),
                    ]);
                }
            }
        }
        edges.reverse();
        let machine = Machine::new(alphabet, names::numbered("", last + 1), &[0], &[last], edges)?;
        Ok(Self { tree, ends, machine })
    }
}

/// `machine` with word and regex labels split into letters and Λ, or `None` if it has no such labels.
pub fn into_letters(machine: &Machine, work: &Work) -> Result<Option<Machine>> {
    let is_short = |edge: &Edge| matches!(edge.label, Label::Lambda | Label::Letter(_));
    if machine.edges.iter().all(is_short) {
        return Ok(None);
    }
    let mut namer = Namer::after(&machine.states);
    let mut result = Machine { edges: Vec::new(), ..machine.clone() };
    for edge in &machine.edges {
        if is_short(edge) {
            result.edges.push(edge.clone());
            continue;
        }
        if let Label::Word(word) = &edge.label {
            limits::RESULT_STATES.check(word.chars().count())?;
        }
        let piece = Split::new(&edge.label.to_regex(), &[], work)?.machine;
        let mut place = vec![edge.from];
        place.extend((2..piece.states.len()).map(|_| result.add_state(namer.fresh(), false)));
        place.push(edge.to);
        limits::RESULT_STATES.check(result.states.len())?;
        result.edges.extend(piece.edges.into_iter().map(|e| Edge::new(place[e.from], e.label, place[e.to])));
    }
    let mut seen = FxHashSet::default();
    result.edges.retain(|edge| seen.insert(edge.clone()));
    Ok(Some(result))
}
