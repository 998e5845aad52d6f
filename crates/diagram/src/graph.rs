use crate::{Math, Notation, Point};
use kleene_core::{Label, Machine};

pub(crate) const FONT_SIZE: f32 = 21.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    /// The state's name as data.
    pub key: String,
    pub label: Math,
    pub is_start: bool,
    pub is_final: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Math,
}

/// What there is to draw.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// Small nodes, and lines without arrowheads.
    pub is_tree: bool,
}

impl Node {
    pub fn named(name: &str) -> Self {
        Self { key: name.to_owned(), label: Math::name(name), ..Self::default() }
    }

    pub fn of(machine: &Machine, state: usize) -> Self {
        Self {
            is_start: machine.is_start(state),
            is_final: machine.is_final(state),
            ..Self::named(&machine.states()[state])
        }
    }
}

impl Graph {
    /// Edges between the same two states become one link, with a list for its label.
    pub fn of(machine: &Machine, notation: Notation) -> Self {
        let link =
            |((from, to), labels): (_, Vec<Label>)| Link { from, to, label: Math::labels(&labels, notation) };
        let nodes = (0..machine.states().len()).map(|state| Node::of(machine, state)).collect();
        Self { nodes, links: machine.parallel_labels().into_iter().map(link).collect(), is_tree: false }
    }

    pub(crate) fn radii(&self, node: usize) -> Point {
        let least: f32 = if self.is_tree { 17.0 } else { 24.0 };
        let wide = least.max(self.nodes[node].label.width() * FONT_SIZE / 2.0 + least * 0.4);
        // A little too wide for a circle looks like a mistake, so that is a larger circle.
        Point::new(wide, if wide < least + 6.0 { wide } else { least + (wide / 40.0).min(6.0) })
    }

    /// Half the size of a link's label.
    pub(crate) fn label_half(&self, link: usize) -> Point {
        match &self.links[link].label {
            label if label.is_empty() => Point::default(),
            label => Point::new(label.width() * FONT_SIZE / 2.0 + 1.0, 9.5),
        }
    }
}
