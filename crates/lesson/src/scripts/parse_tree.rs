//! A regex's parse tree and text with one node lit, for every way from a regex to a machine.

use crate::setting::Setting;
use crate::{Panel, Slot, Text};
use kleene_core::tree::{Kind, ParseTree};
use kleene_core::{Error, Operand, Regex, Result, Token};
use kleene_diagram::{Drawing, Graph, Link, Math, Node, Point, Scene, Sketch, tree_positions};
use std::rc::Rc;

const MOST_NODES_DRAWN: usize = 60;
/// Symbols of the text shown on each side of the lit part, and of the part itself.
const CONTEXT: usize = 60;

/// The operand's regex and alphabet.
pub(super) fn regex_of(setting: &Setting) -> Result<(&Regex, Vec<char>)> {
    match setting.operand(Slot::A) {
        operand @ Operand::Regex(regex, _) => Ok((regex, operand.alphabet())),
        Operand::Machine(_) => Err(Error::input(
            "This construction starts from a regex, and this is a machine. State elimination turns a machine into one.",
        )),
    }
}

pub(super) struct TreeView<'a>(pub &'a ParseTree, pub &'a Setting);

impl TreeView<'_> {
    fn math(&self, tokens: &[Token]) -> Math {
        Math::tokens(&tokens[..tokens.len().min(CONTEXT + 2)], self.1.notation).cut(CONTEXT)
    }

    /// The part of the regex that `node` stands for.
    pub fn part(&self, node: usize) -> Math {
        self.math(&self.0.tokens[self.0.nodes[node].span.clone()])
    }

    /// The whole regex, with that part lit.
    pub fn line(&self, node: Option<usize>) -> Text {
        let (tokens, Some(node)) = (&self.0.tokens, node) else {
            return say!("{}", self.part(self.0.root()));
        };
        let span = &self.0.nodes[node].span;
        let before = Math::tokens(&tokens[span.start.saturating_sub(CONTEXT)..span.start], self.1.notation);
        say!(
            "{}{}{}{}",
            if span.start > CONTEXT { "…" } else { "" },
            before,
            Text::lit(self.part(node)),
            self.math(&tokens[span.end..])
        )
    }

    pub fn rule(&self, node: usize) -> &'static str {
        match self.0.nodes[node].kind {
            Kind::Empty => "empty set",
            Kind::Lambda => "empty word",
            Kind::Letter(_) => "letter",
            Kind::Union(..) => "union",
            Kind::Concat(..) => "concatenation",
            Kind::Star(_) => "star",
        }
    }

    /// The whole tree if it is small, and else what lies just under `current`.
    fn in_view(&self, current: Option<usize>) -> (Vec<usize>, Vec<Option<usize>>) {
        let is_small = self.0.nodes.len() <= MOST_NODES_DRAWN;
        let (mut nodes, mut parents) =
            (vec![current.filter(|_| !is_small).unwrap_or(self.0.root())], vec![None]);
        let mut done = 0;
        while done < nodes.len() && (is_small || nodes.len() < 14) {
            for child in self.0.nodes[nodes[done]].kind.children() {
                nodes.push(child);
                parents.push(Some(done));
            }
            done += 1;
        }
        (nodes, parents)
    }

    pub fn panel(&self, current: Option<usize>, is_done: &dyn Fn(usize) -> bool) -> Panel {
        let (nodes, parents) = self.in_view(current);
        let label = |&node: &usize| match self.0.nodes[node].kind {
            Kind::Union(..) => Math::signs(&self.1.notation.union().to_string()),
            Kind::Concat(..) => Math::signs("•"),
            Kind::Star(_) => Math::signs("∗"),
            _ => self.part(node),
        };
        let links = parents
            .iter()
            .enumerate()
            .filter_map(|(to, parent)| Some(Link { from: (*parent)?, to, label: Math::default() }));
        let graph = Graph {
            nodes: nodes.iter().map(|node| Node { label: label(node), ..Node::default() }).collect(),
            links: links.collect(),
            is_tree: true,
        };
        let mut centres: Vec<_> =
            tree_positions(&parents).iter().map(|at| Point::new(at.x * 92.0, 0.0)).collect();
        for (node, parent) in parents.iter().enumerate().filter_map(|(node, parent)| Some((node, (*parent)?)))
        {
            // A child to one side needs less height than one straight below.
            centres[node].y =
                centres[parent].y + if centres[node].x == centres[parent].x { 42.0 } else { 25.0 };
        }
        let drawing = Rc::new(Drawing::at(&graph, &centres, &Sketch::default()));
        let mut scene = Scene { is_at_once: true, ..Scene::plain(Rc::new(graph), drawing) };
        for (look, &node) in scene.nodes.iter_mut().zip(&nodes) {
            look.classes = (if current == Some(node) {
                " now"
            } else if is_done(node) {
                " done"
            } else {
                ""
            })
            .to_owned();
        }
        let excerpt = say!(if nodes.len() < self.0.nodes.len() {
            "Too large to read whole: showing the tree under this step."
        } else {
            ""
        });
        Panel::new(say!("Regex"), scene, excerpt)
    }
}
