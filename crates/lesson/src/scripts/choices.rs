//! The tree of choices: every path that a word can take through a nondeterministic machine.

use crate::figure::Figure;
use crate::setting::Setting;
use crate::{Panel, Text};
use kleene_core::Nfa;
use kleene_core::classify::{Features, Kind};
use kleene_core::words::{self, Choice, Fate};
use kleene_diagram::{Drawing, Graph, Link, Math, Node, Point, Scene, Sketch, tree_positions};
use std::rc::Rc;

const MOST_NODES: usize = 120;

/// `None` for an FA, which has only the one path.
pub(super) fn panel(
    figure: &Figure,
    nfa: &Nfa,
    word: &[char],
    step: usize,
    setting: &Setting,
) -> Option<Panel> {
    if Features::of(figure.machine()).kind() == Kind::Fa {
        return None;
    }
    // If the whole tree is too large, that of the longest prefix that fits.
    let fitting = |length: usize| Some((length, words::choices(nfa, &word[..length], MOST_NODES)?));
    let (length, tree) = fitting(word.len())
        .or_else(|| (0..word.len().min(MOST_NODES)).map_while(fitting).last())
        .unwrap_or_default();
    let is_whole = length == word.len() && !tree.is_empty();
    let node = |choice: &Choice| Node {
        label: Math::name(&figure.caption(choice.state)).cut(8),
        is_final: nfa.is_final(choice.state),
        ..Node::default()
    };
    let link = |(to, choice): (usize, &Choice)| {
        let from = choice.parent?;
        Some(Link {
            from,
            to,
            label: setting.word(&word[tree[from].read..choice.read].iter().collect::<String>()),
        })
    };
    let graph = Graph {
        nodes: tree.iter().map(node).collect(),
        links: tree.iter().enumerate().filter_map(link).collect(),
        is_tree: true,
    };
    let parents: Vec<_> = tree.iter().map(|choice| choice.parent).collect();
    let centres: Vec<_> =
        tree_positions(&parents).iter().map(|at| Point::new(at.y * 96.0, at.x * 62.0)).collect();
    let drawing = Rc::new(Drawing::at(&graph, &centres, &Sketch::default()));
    let mut scene = Scene::plain(Rc::new(graph), drawing);
    scene.is_at_once = step > word.len();
    for (choice, look) in tree.iter().zip(&mut scene.nodes) {
        let fate = match choice.fate {
            Fate::Cycles => "cycle: cut off",
            Fate::Hangs if choice.read < step => "hangs",
            Fate::Accepts if is_whole && choice.read < step => "accepts",
            Fate::Rejects if is_whole && choice.read < step => "rejects",
            _ => "",
        };
        look.hidden = choice.read > step;
        look.id = figure.slot.id(choice.state);
        look.caption = fate.to_owned();
        look.classes = match fate {
            "accepts" => " now",
            "" if choice.read == step => " now fresh",
            "" => "",
            _ => " faded",
        }
        .to_owned();
    }
    for (link, look) in scene.graph.links.iter().zip(&mut scene.links) {
        look.hidden = tree[link.to].read > step;
        look.classes = (if tree[link.to].read == step { " lit" } else { "" }).to_owned();
    }
    let excerpt = if is_whole {
        Text::default()
    } else {
        say!("Too large to read whole: showing the first {}.", Text::count(length, "letter"))
    };
    Some(Panel::new(say!("Tree of choices"), scene, excerpt))
}
