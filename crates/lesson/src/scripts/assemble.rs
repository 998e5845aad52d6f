//! Regex to NFA by Sipser's rules or Thompson's: a step for each node of the parse tree, from the leaves up.

use super::Script;
use super::parse_tree::{TreeView, regex_of};
use crate::picture::{Lights, Listing, Picture};
use crate::setting::Setting;
use crate::{Board, Cell, Frame, Moment, Row, Slot, Text};
use kleene_core::assemble::{Assembly, Style};
use kleene_core::tree::Kind;
use kleene_core::{Machine, Result, StateId, Work};
use kleene_diagram::{Look, Math, Node, Point, Rect};
use std::rc::Rc;

const COLUMN: f32 = 88.0;
const ROW: f32 = 66.0;

pub(super) struct Assembling {
    setting: Rc<Setting>,
    assembly: Assembly,
    style: Style,
}

/// The room that a part takes, in columns and rows, around the line that its start stands on.
#[derive(Clone, Copy, Default)]
struct Extent {
    width: f32,
    above: f32,
    below: f32,
}

impl Assembling {
    pub fn new(method: &str, setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let (regex, alphabet) = regex_of(&setting)?;
        let style = if method == "thompson" { Style::Thompson } else { Style::Sipser };
        Ok(Self { assembly: Assembly::new(regex, &alphabet, style, work)?, style, setting })
    }

    fn tree(&self) -> TreeView<'_> {
        TreeView(&self.assembly.tree, &self.setting)
    }

    fn node_at(&self, step: usize) -> Option<usize> {
        step.checked_sub(1).filter(|&node| node < self.assembly.parts.len())
    }

    /// The state as it is once `built` nodes are done.
    fn merged(&self, state: StateId, built: usize) -> StateId {
        self.assembly.states[state].merged.filter(|&(node, _)| node < built).map_or(state, |(_, into)| into)
    }

    fn names(&self, states: &[StateId]) -> Text {
        let name = |index: usize| {
            Text::state(Math::name(&self.assembly.states[states[index]].name), Slot::Result, states[index])
        };
        Text::joined(states.len(), &name, ", ", " and ")
    }

    /// Where each state stands. Every part has its own room from the outset, and moves only to close a merge.
    fn centres(&self, built: usize) -> Vec<Point> {
        let (nodes, closing) = (&self.assembly.tree.nodes, f32::from(self.style == Style::Thompson));
        let gap = |node: usize| if self.style == Style::Thompson && node < built { 0.0 } else { 1.0 };
        let mut extents: Vec<Extent> = Vec::new();
        let spread = |upper: Extent, lower: Extent| 0.5 * (upper.below + lower.above + 1.0);
        for (index, node) in nodes.iter().enumerate() {
            let of = |child: usize| extents[child];
            extents.push(match node.kind {
                Kind::Letter(_) => Extent { width: 1.0, ..Extent::default() },
                Kind::Empty | Kind::Lambda => Extent { width: closing, ..Extent::default() },
                Kind::Concat(left, right) => {
                    let (left, right) = (of(left), of(right));
                    Extent {
                        width: left.width + gap(index) + right.width,
                        above: left.above.max(right.above),
                        below: left.below.max(right.below),
                    }
                }
                Kind::Union(upper, lower) => {
                    let (upper, lower, half) = (of(upper), of(lower), spread(of(upper), of(lower)));
                    Extent {
                        width: 1.0 + upper.width.max(lower.width) + closing,
                        above: half + upper.above,
                        below: half + lower.below,
                    }
                }
                Kind::Star(inner) => Extent {
                    width: 1.0 + of(inner).width + closing,
                    above: of(inner).above + 0.6,
                    below: of(inner).below + 0.6,
                },
            });
        }
        let mut origins = vec![Point::default(); nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            let at = |right: f32, down: f32| origins[index] + Point::new(right, down);
            match node.kind {
                Kind::Concat(left, right) => {
                    (origins[left], origins[right]) =
                        (at(0.0, 0.0), at(extents[left].width + gap(index), 0.0))
                }
                Kind::Union(upper, lower) => {
                    let half = spread(extents[upper], extents[lower]);
                    let indent = |child: usize| {
                        1.0 + 0.5 * closing * (extents[index].width - 2.0 - extents[child].width)
                    };
                    (origins[upper], origins[lower]) = (at(indent(upper), -half), at(indent(lower), half));
                }
                Kind::Star(inner) => origins[inner] = at(1.0, 0.0),
                _ => {}
            }
        }
        let centre = |(id, state): (usize, &kleene_core::assemble::State)| {
            let across =
                if self.assembly.parts[state.node].starts[0] == id { 0.0 } else { extents[state.node].width };
            Point::new((origins[state.node].x + across) * COLUMN, origins[state.node].y * ROW)
        };
        self.assembly.states.iter().enumerate().map(centre).collect()
    }

    fn sipser_sentence(&self, node: usize) -> Text {
        let (parts, tree) = (&self.assembly.parts, self.tree());
        let (start, part) = (self.names(&parts[node].starts), tree.part(node));
        match self.assembly.tree.nodes[node].kind {
            Kind::Lambda => say!("For Λ, one state, {}, is both start and final, and has no edges.", start),
            Kind::Empty => {
                say!("For ∅, one state, {}, is the start and is not final, so nothing is accepted.", start)
            }
            Kind::Union(left, right) => say!(
                "For {}, a new start, {}, chooses a side: Λ-edges lead to both old starts, {}. All final states stay final.",
                part,
                start,
                self.names(&[parts[left].starts[0], parts[right].starts[0]])
            ),
            Kind::Concat(left, _) if parts[left].finals.is_empty() => {
                say!("For {}, the first part has no final state, so no Λ-edge leads on to the second.", part)
            }
            Kind::Concat(left, right) => say!(
                "For {}, a Λ-edge leads from where the first part ends, {}, to the second part’s start, {}. Only the second part’s final states stay final.",
                part,
                self.names(&parts[left].finals),
                self.names(&parts[right].starts)
            ),
            Kind::Star(inner) => say!(
                "For {}, a new start, {}, is final so that Λ is accepted. Λ-edges lead from it, and back from every final state, to the old start, {}.",
                part,
                start,
                self.names(&parts[inner].starts)
            ),
            Kind::Letter(_) => say!(
                "For the letter {}, one edge reads it, from a start, {}, to a final state, {}.",
                part,
                start,
                self.names(&parts[node].finals)
            ),
        }
    }

    fn thompson_sentence(&self, node: usize) -> Text {
        let (parts, part) = (&self.assembly.parts, self.tree().part(node));
        let (start, end) = (self.names(&parts[node].starts), self.names(&parts[node].finals));
        match self.assembly.tree.nodes[node].kind {
            Kind::Letter(_) => self.sipser_sentence(node),
            Kind::Lambda => say!("For Λ, a Λ-edge leads from a start, {}, to a final state, {}.", start, end),
            Kind::Empty => say!("For ∅, no edge joins the start, {}, to the final state, {}.", start, end),
            Kind::Union(..) => say!(
                "For {}, a new start, {}, chooses a side by a Λ-edge, and both sides end in a new final state, {}.",
                part,
                start,
                end
            ),
            Kind::Concat(left, right) => say!(
                "For {}, the second part begins where the first ends: its start, {}, merges into {}, which stops being final.",
                part,
                self.names(&parts[right].starts),
                self.names(&parts[left].finals)
            ),
            Kind::Star(inner) => say!(
                "For {}, a new start, {}, and a new final state, {}, go round the part. One Λ-edge skips it, and one from {} back to {} repeats it.",
                part,
                start,
                end,
                self.names(&parts[inner].finals),
                self.names(&parts[inner].starts)
            ),
        }
    }
}

impl Script for Assembling {
    fn steps(&self) -> usize {
        self.assembly.parts.len() + 2
    }

    fn end_of_row(&self, step: usize) -> usize {
        let is_operator = |&step: &usize| {
            self.node_at(step).is_none_or(|node| !self.assembly.tree.nodes[node].kind.children().is_empty())
        };
        (step..).find(is_operator).unwrap_or(step)
    }

    fn narrate(&self, step: usize) -> Text {
        let (whole, machine) = (self.tree().part(self.assembly.tree.root()), &self.assembly.machine);
        match self.node_at(step) {
            Some(node) if self.style == Style::Sipser => self.sipser_sentence(node),
            Some(node) => self.thompson_sentence(node),
            None if step == 0 => say!(
                "The parse tree shows how {} is put together. We build an NFA for each leaf, and join them on the way up.",
                whole
            ),
            None => say!(
                "We have reached the root, so this NFA accepts exactly the words of {}. It has {} and {}.",
                whole,
                Text::count(machine.states().len(), "state"),
                Text::count(machine.edges().len(), "edge")
            ),
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (assembly, current) = (&self.assembly, self.node_at(moment.step));
        let built = moment.step.min(assembly.parts.len());
        // The finished parts that are not yet inside a larger one.
        let mut open = Vec::new();
        for node in 0..built {
            open.truncate(open.len() - assembly.tree.nodes[node].kind.children().len());
            open.push(node);
        }
        let mut listing =
            Listing::new(assembly.states.iter().map(|state| Node::named(&state.name)).collect());
        listing.nodes[assembly.parts[assembly.tree.root()].starts[0]].is_start = true;
        let ends = |edge: &kleene_core::Edge| (self.merged(edge.from, built), self.merged(edge.to, built));
        for (node, edge) in &assembly.edges {
            listing.add(ends(edge).0, Math::label(&edge.label, self.setting.notation), ends(edge).1, *node);
        }
        let (centres, before) = (self.centres(built), self.centres(current.unwrap_or(built)));
        let style = |state: StateId, look: &mut Look| {
            let parts = || open.iter().map(|&node| &assembly.parts[node]);
            look.marks = Some((
                parts().any(|part| part.starts.contains(&state)),
                parts().any(|part| part.finals.contains(&state)),
            ));
            look.moved_from = before[state] - centres[state];
        };
        let (shows_state, shows_arrow) = (
            |state: usize| assembly.states[state].node < built && self.merged(state, built) == state,
            |node| node < built,
        );
        let fresh: Vec<_> = (0..assembly.states.len())
            .filter(|&state| Some(assembly.states[state].node) == current)
            .collect();
        let seams = assembly
            .states
            .iter()
            .filter_map(|state| state.merged)
            .filter(|merge| Some(merge.0) == current)
            .map(|merge| merge.1);
        let lights = Lights {
            now: fresh.iter().copied().chain(seams).collect(),
            fresh,
            drawn: assembly
                .edges
                .iter()
                .filter(|(node, _)| Some(*node) == current)
                .map(|(_, edge)| ends(edge))
                .collect(),
            shows_state: Some(&shows_state),
            shows_arrow: Some(&shows_arrow),
            style: Some(&style),
            is_at_once: true,
            ..Lights::default()
        };
        let mut picture = Picture::new(Slot::Result, Rc::new(listing), self.setting.sketch(Slot::Result));
        picture.reserved = current.map(|_| Rect::of(&self.centres(0)).grown(44.0));
        picture.centres = Some(centres.clone());
        let note =
            Text::count((0..assembly.states.len()).filter(|&state| shows_state(state)).count(), "state");
        let board = Board::new(
            say!("Parts"),
            vec![say!("Part"), say!("Rule"), say!("Start"), say!("Final")],
            built,
            current,
        );
        Frame {
            operands: vec![self.tree().panel(current, &|node| node < built)],
            board: Some(Board { line: self.tree().line(current), ..board }),
            result: Some(picture.panel(say!("NFA-Λ"), note, &lights)),
            is_wide: true,
            ..Frame::default()
        }
    }

    fn row(&self, _: Moment, node: usize) -> Row {
        let part = &self.assembly.parts[node];
        let finals = if part.finals.is_empty() { say!("none") } else { self.names(&part.finals) };
        let found = |text| Cell::found_at(node + 1, text);
        Row::new(
            node + 1,
            vec![
                Cell::given(say!("{}", self.tree().part(node))),
                found(say!(self.tree().rule(node))),
                found(self.names(&part.starts)),
                found(finals),
            ],
        )
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(Rc::new(self.assembly.machine.clone()))
    }

    fn state_count(&self) -> Option<usize> {
        Some(self.assembly.machine.states().len())
    }
}
