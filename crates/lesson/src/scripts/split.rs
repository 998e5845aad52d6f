//! Regex to NFA by splitting edges: a step for each operator, from the root down.

use super::Script;
use super::parse_tree::{TreeView, regex_of};
use crate::picture::{Lights, Listing, MachineShape, Picture};
use crate::setting::Setting;
use crate::{Board, Cell, Frame, Moment, Row, Slot, Text};
use kleene_core::split::Split;
use kleene_core::tree::Kind;
use kleene_core::{Machine, Result, StateId, Work};
use kleene_diagram::{Math, Point, Rect};
use std::rc::Rc;

pub(super) struct Splitting {
    setting: Rc<Setting>,
    split: Split,
    machine: Rc<Machine>,
    /// The nodes whose edges are split or erased, in order.
    order: Vec<usize>,
    finished: Picture,
}

impl Splitting {
    pub fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let (regex, alphabet) = regex_of(&setting)?;
        let mut split = Split::new(regex, &alphabet, work)?;
        let (mut order, mut pending) = (Vec::new(), vec![split.tree.root()]);
        while let Some(node) = pending.pop() {
            let kind = split.tree.nodes[node].kind;
            order.extend((!matches!(kind, Kind::Letter(_) | Kind::Lambda)).then_some(node));
            pending.extend(kind.children().iter().rev());
        }
        let machine = Rc::new(std::mem::take(&mut split.machine));
        let finished = Picture::new(
            Slot::Result,
            MachineShape::new(machine.clone(), setting.notation),
            Default::default(),
        );
        Ok(Self { setting, split, machine, order, finished })
    }

    fn tree(&self) -> TreeView<'_> {
        TreeView(&self.split.tree, &self.setting)
    }

    fn node_at(&self, step: usize) -> Option<usize> {
        self.order.get(step.checked_sub(1)?).copied()
    }

    fn name(&self, state: StateId) -> Text {
        Text::state(Math::name(&self.machine.states()[state]), Slot::Result, state)
    }

    fn middle(&self, node: usize) -> Option<StateId> {
        match self.split.tree.nodes[node].kind {
            Kind::Concat(first, _) | Kind::Star(first) => Some(self.split.ends[first].1),
            _ => None,
        }
    }

    /// The edges that take the place of a node's: (from, the node that it carries or `None` for Λ, to).
    fn pieces(&self, node: usize) -> Vec<(StateId, Option<usize>, StateId)> {
        let (kind, ends) = (self.split.tree.nodes[node].kind, &self.split.ends);
        let carrying = |child: usize| (ends[child].0, Some(child), ends[child].1);
        match kind {
            Kind::Star(inner) => vec![
                (ends[node].0, None, ends[inner].0),
                carrying(inner),
                (ends[inner].0, None, ends[node].1),
            ],
            _ => kind.children().into_iter().map(carrying).collect(),
        }
    }

    fn label(&self, carried: Option<usize>) -> Math {
        carried.map_or_else(|| self.setting.word(""), |node| self.tree().part(node))
    }

    fn edge(&self, (from, carried, to): (StateId, Option<usize>, StateId)) -> Text {
        say!("{} → {}: {}", self.name(from), self.name(to), self.label(carried))
    }
}

impl Script for Splitting {
    fn steps(&self) -> usize {
        self.order.len() + 2
    }

    fn narrate(&self, step: usize) -> Text {
        let (tree, count) = (self.tree(), self.machine.states().len());
        let whole = tree.part(self.split.tree.root());
        let Some(node) = self.node_at(step) else {
            return match step {
                0 => say!(
                    "Begin with one edge from a start, {}, to a final state, {}, that carries the whole regex. We split it until every edge has a letter or Λ.",
                    self.name(0),
                    self.name(count - 1)
                ),
                _ => say!(
                    "Every edge now has one letter or Λ, and no split changed the words accepted. So this is an NFA for {}, with {}.",
                    whole,
                    Text::count(count, "state")
                ),
            };
        };
        let ((from, to), middle) =
            (self.split.ends[node], self.middle(node).map(|state| self.name(state)).unwrap_or_default());
        let (from, to, part) = (self.name(from), self.name(to), tree.part(node));
        match self.split.tree.nodes[node].kind {
            Kind::Union(left, right) => say!(
                "{} offers a choice, so its edge from {} to {} becomes two: one for {} and one for {}.",
                part,
                from,
                to,
                tree.part(left),
                tree.part(right)
            ),
            Kind::Concat(left, right) => say!(
                "{} is {} and then {}, so a new state, {}, goes between {} and {}.",
                part,
                tree.part(left),
                tree.part(right),
                middle,
                from,
                to
            ),
            Kind::Star(inner) => say!(
                "{} repeats {} any number of times, so a new state, {}, gets that as a loop, with Λ-edges in from {} and out to {}.",
                part,
                tree.part(inner),
                middle,
                from,
                to
            ),
            _ => say!(
                "No word matches ∅, so its edge from {} to {} can never be taken, and is erased.",
                from,
                to
            ),
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (current, done) = (self.node_at(moment.step), &self.order[..moment.step.min(self.order.len())]);
        let (count, mut is_split) = (self.machine.states().len(), vec![false; self.split.tree.nodes.len()]);
        let mut is_shown: Vec<bool> = (0..count).map(|state| state == 0 || state == count - 1).collect();
        for &node in done {
            is_split[node] = true;
            self.middle(node).inspect(|&middle| is_shown[middle] = true);
        }
        let mut listing = Listing::nodes_of(&self.machine);
        let edges = std::iter::once((0, Some(self.split.tree.root()), count - 1))
            .chain(done.iter().flat_map(|&node| self.pieces(node)));
        for (from, carried, to) in edges.filter(|edge| edge.1.is_none_or(|node| !is_split[node])) {
            listing.add(from, self.label(carried), to, 0);
        }
        let mut picture = Picture::new(Slot::Result, Rc::new(listing), self.setting.sketch(Slot::Result));
        picture.keeps_parallels = moment.step + 1 < self.steps();
        if let Some((centres, _)) = self.finished.placement() {
            // Wider than the finished machine needs, for the longer labels on the way.
            let centres: Vec<_> = centres.iter().map(|at| Point::new(at.x * 1.35, at.y)).collect();
            picture.reserved = Some(Rect::of(&centres).grown(64.0));
            picture.centres = Some(centres);
        }
        let (shows_state, fresh): (_, Vec<_>) = (
            |state: usize| is_shown[state],
            current.and_then(|node| self.middle(node)).into_iter().collect(),
        );
        let drawn =
            current.iter().flat_map(|&node| self.pieces(node)).map(|(from, _, to)| (from, to)).collect();
        let lights = Lights {
            now: fresh.clone(),
            fresh,
            drawn,
            shows_state: Some(&shows_state),
            is_at_once: true,
            ..Lights::default()
        };
        let board = Board::new(
            say!("Splits"),
            vec![say!("Edge"), say!("becomes")],
            done.len(),
            current.map(|_| moment.step - 1),
        );
        let title = if moment.step < self.order.len() { "GTG" } else { "NFA-Λ" };
        Frame {
            operands: vec![self.tree().panel(current, &|node| is_split[node])],
            board: Some(Board { line: self.tree().line(current), ..board }),
            result: Some(picture.panel(
                say!(title),
                Text::count(is_shown.iter().filter(|&&shown| shown).count(), "state"),
                &lights,
            )),
            is_wide: true,
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, index: usize) -> Row {
        let (node, pieces) = (self.order[index], self.pieces(self.order[index]));
        let (from, to) = self.split.ends[node];
        let becomes = || {
            if pieces.is_empty() {
                say!("nothing")
            } else {
                Text::joined(pieces.len(), &|piece| self.edge(pieces[piece]), ",\u{2003}", ",\u{2003}")
            }
        };
        Row::new(
            index + 1,
            vec![
                Cell::given(self.edge((from, Some(node), to))),
                Cell::filled_at(index + 1, moment, &becomes),
            ],
        )
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        Some(self.machine.clone())
    }
}
