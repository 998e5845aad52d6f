//! A machine's diagram at one step: laid out once when finished, then revealed and lit.

use crate::{Panel, Slot, Text};
use kleene_core::sorting::places_by_key;
use kleene_core::{Machine, StateId};
use kleene_diagram::{Drawing, Graph, Link, Look, Math, Node, Notation, Point, Rect, Scene, Sketch};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Past these, a diagram cannot be read in a panel. One with given positions is more orderly.
const MOST_STATES: usize = 32;
const MOST_PLACED_STATES: usize = 120;
const MOST_ARROWS: usize = 1000;
const NEIGHBOURHOOD: usize = 7;
/// At most so many arrows out of one state are kept apart.
const LANES: usize = 9;
const LONGEST_LABEL: usize = 40;

#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    pub to: StateId,
    pub label: Math,
    /// What [`Lights::shows_arrow`] knows it by.
    pub tag: usize,
}

/// A machine that can be asked about a state at a time, so that a huge one is never listed in full.
pub(crate) trait Shape {
    fn size(&self) -> (usize, usize);
    fn node(&self, state: StateId) -> Node;
    fn arrows(&self, state: StateId) -> Vec<Arrow>;
}

#[derive(Default)]
pub(crate) struct Listing {
    pub nodes: Vec<Node>,
    arrows: Vec<Vec<Arrow>>,
}

impl Listing {
    pub fn new(nodes: Vec<Node>) -> Self {
        Self { arrows: vec![Vec::new(); nodes.len()], nodes }
    }

    pub fn nodes_of(machine: &Machine) -> Self {
        Self::new((0..machine.states().len()).map(|state| Node::of(machine, state)).collect())
    }

    pub fn add(&mut self, from: StateId, label: Math, to: StateId, tag: usize) {
        self.arrows[from].push(Arrow { to, label, tag });
    }
}

impl Shape for Listing {
    fn size(&self) -> (usize, usize) {
        (self.nodes.len(), self.arrows.iter().map(Vec::len).sum())
    }

    fn node(&self, state: StateId) -> Node {
        self.nodes[state].clone()
    }

    fn arrows(&self, state: StateId) -> Vec<Arrow> {
        self.arrows[state].clone()
    }
}

/// Arrows are tagged with their place in the machine's edges.
pub(crate) struct MachineShape {
    machine: Rc<Machine>,
    notation: Notation,
    edges_from: Vec<Vec<usize>>,
}

impl MachineShape {
    pub fn new(machine: Rc<Machine>, notation: Notation) -> Rc<Self> {
        let mut edges_from = vec![Vec::new(); machine.states().len()];
        machine.edges().iter().enumerate().for_each(|(tag, edge)| edges_from[edge.from].push(tag));
        Rc::new(Self { machine, notation, edges_from })
    }
}

impl Shape for MachineShape {
    fn size(&self) -> (usize, usize) {
        (self.machine.states().len(), self.machine.edges().len())
    }

    fn node(&self, state: StateId) -> Node {
        Node::of(&self.machine, state)
    }

    fn arrows(&self, state: StateId) -> Vec<Arrow> {
        let arrow = |&tag: &usize| {
            let edge = &self.machine.edges()[tag];
            Arrow { to: edge.to, label: Math::label(&edge.label, self.notation), tag }
        };
        self.edges_from[state].iter().map(arrow).collect()
    }
}

type Style<'a> = &'a dyn Fn(StateId, &mut Look);
type Test<'a> = Option<&'a dyn Fn(usize) -> bool>;

/// What a step does to a picture. Pairs are edges, as (from, to).
#[derive(Default)]
pub(crate) struct Lights<'a> {
    pub was: Vec<StateId>,
    pub now: Vec<StateId>,
    /// Those of `now` that arrive a beat later.
    pub joined: Vec<StateId>,
    pub fresh: Vec<StateId>,
    pub faded: Vec<StateId>,
    /// Not lit, but worth showing when only part of the machine can be.
    pub nearby: Vec<StateId>,
    pub travelled: Vec<(StateId, StateId)>,
    /// Lit a beat later, with no marker.
    pub lit: Vec<(StateId, StateId)>,
    pub drawn: Vec<(StateId, StateId)>,
    pub captions: Vec<(StateId, String)>,
    pub shows_state: Test<'a>,
    pub shows_arrow: Test<'a>,
    /// Last changes to a state's look.
    pub style: Option<Style<'a>>,
    /// As in [`Scene`].
    pub is_at_once: bool,
}

/// The states in view, and for each link the arrows that it stands for.
struct Layout {
    states: Vec<StateId>,
    arrows: Vec<Vec<Arrow>>,
    graph: Rc<Graph>,
    drawing: Rc<Drawing>,
}

pub(crate) struct Picture {
    slot: Slot,
    shape: Rc<dyn Shape>,
    sketch: Sketch,
    /// Where the states stand, if that is not left to the layout.
    pub centres: Option<Vec<Point>>,
    pub reserved: Option<Rect>,
    /// Whether arrows between the same two states are drawn apart.
    pub keeps_parallels: bool,
    whole: OnceCell<Layout>,
    /// The neighbourhood that was last in view, which the next step often shares.
    part: RefCell<Option<Layout>>,
}

impl Picture {
    pub fn new(slot: Slot, shape: Rc<dyn Shape>, sketch: Sketch) -> Self {
        Self {
            slot,
            shape,
            sketch,
            centres: None,
            reserved: None,
            keeps_parallels: false,
            whole: OnceCell::new(),
            part: RefCell::default(),
        }
    }

    fn fits(&self) -> bool {
        let (states, arrows) = self.shape.size();
        let is_placed = self.centres.is_some() || self.sketch.positions.len() >= states;
        states <= if is_placed { MOST_PLACED_STATES } else { MOST_STATES } && arrows <= MOST_ARROWS
    }

    /// Where the states stand, and the space that the picture takes, if it is drawn whole.
    pub fn placement(&self) -> Option<(Vec<Point>, Rect)> {
        self.whole().map(|layout| (layout.drawing.centres(), layout.drawing.bounds()))
    }

    fn whole(&self) -> Option<&Layout> {
        self.fits().then(|| self.whole.get_or_init(|| self.lay_out((0..self.shape.size().0).collect(), true)))
    }

    fn lay_out(&self, states: Vec<StateId>, is_whole: bool) -> Layout {
        let (mut keys, mut all) = (Vec::new(), Vec::new());
        for (from, &state) in states.iter().enumerate() {
            for (index, arrow) in self.shape.arrows(state).into_iter().enumerate() {
                let lane = if self.keeps_parallels { index.min(LANES - 1) } else { 0 };
                if let Some(to) = states.iter().position(|&other| other == arrow.to) {
                    keys.push((from, to * LANES + lane));
                    all.push(arrow);
                }
            }
        }
        let (mut links, mut grouped) = (Vec::new(), Vec::new());
        for ((from, lane), places) in places_by_key(&mut keys.into_iter()) {
            let arrows: Vec<Arrow> = places.iter().map(|&place| all[place].clone()).collect();
            links.push(Link { from, to: lane / LANES, label: label_of(&arrows, None) });
            grouped.push(arrows);
        }
        let node = |&state: &StateId| {
            let node = self.shape.node(state);
            Node { label: node.label.cut(LONGEST_LABEL), ..node }
        };
        let graph = Rc::new(Graph { nodes: states.iter().map(node).collect(), links, is_tree: false });
        let drawing = match is_whole {
            true => Drawing::sketched(&graph, &self.sketch, &|| match &self.centres {
                Some(centres) => Rc::new(Drawing::at(&graph, centres, &Sketch::default())),
                None => Drawing::automatic(&graph),
            }),
            false => Drawing::quick(&graph),
        };
        Layout { states, arrows: grouped, graph, drawing }
    }

    /// The states that the step is about, and as many of those they lead to as can be read.
    fn neighbourhood(&self, lights: &Lights) -> Vec<StateId> {
        // A step may light a state that it has added to the result, and that this machine lacks.
        let count = self.shape.size().0;
        let shows = |state: StateId| state < count && lights.shows_state.is_none_or(|shows| shows(state));
        let mut states = Vec::new();
        let add = |states: &mut Vec<StateId>, state| {
            if states.len() < NEIGHBOURHOOD && shows(state) && !states.contains(&state) {
                states.push(state);
            }
        };
        let moves = lights
            .travelled
            .iter()
            .chain(&lights.drawn)
            .chain(&lights.lit)
            .flat_map(|&(from, to)| [from, to]);
        moves
            .chain(lights.was.iter().chain(&lights.now).chain(&lights.fresh).chain(&lights.nearby).copied())
            .for_each(|state| add(&mut states, state));
        if states.is_empty() {
            let visible = || (0..count).filter(|&state| shows(state));
            states.extend(
                visible()
                    .take(1000)
                    .find(|&state| self.shape.node(state).is_start)
                    .or_else(|| visible().next()),
            );
        }
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            let arrows = self
                .shape
                .arrows(state)
                .into_iter()
                .filter(|arrow| lights.shows_arrow.is_none_or(|shows| shows(arrow.tag)));
            arrows.for_each(|arrow| add(&mut states, arrow.to));
            done += 1;
        }
        states
    }

    pub fn panel(&self, title: Text, note: Text, lights: &Lights) -> Panel {
        let (scene, excerpt) = match self.whole() {
            Some(whole) => {
                let mut scene = self.scene(whole, lights);
                scene.annotate(&self.sketch);
                (Scene { reserved: self.reserved, ..scene }, Text::default())
            }
            None => {
                let (states, mut last) = (self.neighbourhood(lights), self.part.borrow_mut());
                last.take_if(|last| last.states != states);
                let part = last.get_or_insert_with(|| self.lay_out(states, false));
                (
                    self.scene(part, lights),
                    say!(
                        "Too large to read whole: showing {} around this step.",
                        Text::count(part.states.len(), "state")
                    ),
                )
            }
        };
        Panel { note, ..Panel::new(title, scene, excerpt) }
    }

    fn scene(&self, layout: &Layout, lights: &Lights) -> Scene {
        let mut scene = Scene::plain(layout.graph.clone(), layout.drawing.clone());
        scene.is_at_once = lights.is_at_once;
        let classes = |flags: &[(bool, &str)]| {
            flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect::<String>()
        };
        for (&state, look) in layout.states.iter().zip(&mut scene.nodes) {
            let is_in = |states: &[StateId]| states.contains(&state);
            look.hidden = lights.shows_state.is_some_and(|shows| !shows(state));
            look.ringed = is_in(&lights.was);
            look.id = self.slot.id(state);
            look.classes = classes(&[
                (is_in(&lights.now), " now"),
                (is_in(&lights.joined), " joined"),
                (is_in(&lights.fresh), " fresh"),
                (is_in(&lights.faded), " faded"),
            ]);
            look.caption = lights
                .captions
                .iter()
                .find(|caption| caption.0 == state)
                .map(|caption| caption.1.clone())
                .unwrap_or_default();
            lights.style.inspect(|style| style(state, look));
        }
        for ((link, arrows), look) in layout.graph.links.iter().zip(&layout.arrows).zip(&mut scene.links) {
            let (from, to, label) =
                (layout.states[link.from], layout.states[link.to], label_of(arrows, lights.shows_arrow));
            let is_in = |edges: &[(StateId, StateId)]| edges.contains(&(from, to));
            look.hidden = label.is_empty() || scene.nodes[link.from].hidden || scene.nodes[link.to].hidden;
            look.travelled = is_in(&lights.travelled);
            let is_faded = lights.faded.contains(&from) || lights.faded.contains(&to);
            let is_lit = look.travelled || is_in(&lights.lit) || is_in(&lights.drawn);
            look.classes = classes(&[
                (is_lit, " lit"),
                (is_in(&lights.lit), " joined"),
                (is_in(&lights.drawn), " fresh"),
                (is_faded, " faded"),
            ]);
            look.label = Some(label);
        }
        scene
    }
}

fn label_of(arrows: &[Arrow], shows: Test) -> Math {
    let shown = arrows.iter().filter(|arrow| shows.is_none_or(|shows| shows(arrow.tag)));
    Math::list(&shown.take(LONGEST_LABEL).map(|arrow| arrow.label.clone()).collect::<Vec<_>>())
        .cut(LONGEST_LABEL)
}
