//! A graph's finished geometry, and the ways to arrive at one.

use crate::geometry::Oval;
use crate::place::Placer;
use crate::route::{self, Hint, Route, Router};
use crate::{Graph, Point, Rect, Sketch};
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub(crate) ovals: Vec<Oval>,
    pub(crate) routes: Vec<Route>,
    bounds: Rect,
}

thread_local! {
    /// The last few layouts: stepping and typing ask for the same ones again and again.
    static RECENT: RefCell<Vec<(Graph, Rc<Drawing>)>> = const { RefCell::new(Vec::new()) };
}
const RECENT_KEPT: usize = 12;
/// A drawing with more nodes and links cannot be read, and is neither kept nor searched for free space.
const MOST_PARTS: usize = 500;

impl Drawing {
    /// Lays the graph out from nothing.
    pub fn automatic(graph: &Graph) -> Rc<Self> {
        RECENT.with_borrow_mut(|recent| {
            let known =
                recent.iter().position(|(other, _)| other == graph).map(|index| recent.remove(index).1);
            let drawing = known.unwrap_or_else(|| Rc::new(Self::search(graph, false)));
            if graph.nodes.len() + graph.links.len() <= MOST_PARTS {
                recent.insert(0, (graph.clone(), drawing.clone()));
                recent.truncate(RECENT_KEPT);
            }
            drawing
        })
    }

    /// With a third of the effort, for a few states that are in view for one step.
    pub fn quick(graph: &Graph) -> Rc<Self> {
        Rc::new(Self::search(graph, true))
    }

    fn search(graph: &Graph, is_quick: bool) -> Self {
        let layered = Placer::layered(graph);
        let route = |placer: &Placer, spread: f32| {
            let hints: Vec<_> =
                graph.links.iter().map(|link| Hint::Side(placer.side(link.from, link.to))).collect();
            Router::new(graph, &placer.points(spread), &hints)
        };
        if !layered.can_anneal() {
            return Self::of(graph, route(&layered, 1.25));
        }
        let (tries, effort) = match graph.nodes.len() {
            ..=3 => (2, 10_000),
            _ if is_quick => (2, 7_000),
            4..=8 => (4, 12_000),
            count => (3, 4_000 * count.min(20)),
        };
        let mut rng = fastrand::Rng::with_seed(1956);
        let mut placers = vec![(layered.total_cost(), layered.clone())];
        for attempt in 0..tries {
            let mut placer = layered.clone();
            // The first stays cool, and so keeps the layers where they are already good.
            placer.anneal(effort, if attempt == 0 { 0.6 } else { 5.0 }, &mut rng);
            placers.push((placer.total_cost(), placer));
        }
        let mut best: Option<(f32, Router)> = None;
        let mut finalists = Vec::new();
        while let Some(least) = (0..placers.len()).min_by_key(|&index| (placers[index].0 * 100.0) as i32) {
            finalists.push(placers.remove(least));
        }
        for spread in [1.0, 1.2, 1.5] {
            for (placing_cost, placer) in finalists.iter().take(2) {
                let router = route(placer, spread);
                let cost = router.total_cost() + 6.0 * placing_cost + 100.0 * spread;
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, router));
                }
            }
            if best.as_ref().is_some_and(|best| !best.1.has_fault()) {
                break;
            }
        }
        Self::of(graph, best.map_or_else(|| route(&layered, 1.0), |best| best.1))
    }

    /// Routes the edges between states that stand at `centres`, with the bends that a person gave them.
    pub fn at(graph: &Graph, centres: &[Point], sketch: &Sketch) -> Self {
        let hint = |link: &crate::Link| {
            sketch
                .bend(&graph.nodes[link.from].key, &graph.nodes[link.to].key)
                .map_or(Hint::Side(0.0), Hint::Fixed)
        };
        Self::of(graph, Router::new(graph, centres, &graph.links.iter().map(hint).collect::<Vec<_>>()))
    }

    /// The graph with every state where `sketch` has it. The others keep clear, near their places in `default`.
    pub fn sketched(graph: &Graph, sketch: &Sketch, default: &dyn Fn() -> Rc<Self>) -> Rc<Self> {
        let given: Vec<_> = graph.nodes.iter().map(|node| sketch.positions.get(&node.key).copied()).collect();
        if sketch.bends.is_empty() && given.iter().all(Option::is_none) {
            return default();
        }
        let mut taken: Vec<Point> = given.iter().flatten().copied().collect();
        let fallback = if taken.len() < given.len() { default().centres() } else { Vec::new() };
        let centre = |(node, given): (usize, &Option<Point>)| {
            given.unwrap_or_else(|| {
                let below = (0..40).map(|row| fallback[node] + Point::new(0.0, 96.0 * row as f32));
                let mut free =
                    below.filter(|&spot| taken.iter().take(200).all(|&other| (spot - other).length() > 60.0));
                let spot = free.next().unwrap_or(fallback[node]);
                taken.push(spot);
                spot
            })
        };
        Rc::new(Self::at(graph, &given.iter().enumerate().map(centre).collect::<Vec<_>>(), sketch))
    }

    fn of(graph: &Graph, Router { ovals, routes, .. }: Router) -> Self {
        let states = ovals
            .iter()
            .zip(&graph.nodes)
            .map(|(oval, node)| oval.bounds().grown(if node.is_start { 4.0 } else { 0.0 }));
        let edges = routes.iter().map(|route| route.bounds.with(route.label));
        let bounds = states.chain(edges).reduce(Rect::with).unwrap_or_default();
        let mut drawing = Self { ovals, routes, bounds };
        for node in (0..graph.nodes.len()).filter(|&node| graph.nodes[node].is_start) {
            drawing.bounds =
                drawing.bounds.with(Rect::of(&route::entry(drawing.ovals[node], drawing.entry_angle(node))));
        }
        drawing
    }

    pub fn centres(&self) -> Vec<Point> {
        self.ovals.iter().map(|oval| oval.centre).collect()
    }

    /// The topmost state at `point`, give or take `margin`.
    pub fn node_at(&self, point: Point, margin: f32) -> Option<usize> {
        self.ovals.iter().rposition(|oval| oval.holds(point, margin))
    }

    /// The link whose label or curve is at `point`.
    pub fn link_at(&self, point: Point) -> Option<usize> {
        let finger = Rect::around(point, Point::new(9.0, 9.0));
        let labelled = self.routes.iter().position(|route| route.label.overlaps(finger));
        labelled.or_else(|| self.routes.iter().position(|route| finger.meets_line(&route.line)))
    }

    /// Where a link's label stands.
    pub fn label_centre(&self, link: usize) -> Point {
        self.routes[link].label.centre()
    }

    /// A link's bend, as in [`Sketch::bends`].
    pub fn bend(&self, link: usize) -> i32 {
        self.routes[link].bend
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Whether nothing of the drawing lies in `area`.
    pub(crate) fn is_free(&self, area: Rect) -> bool {
        let in_use = |route: &Route| {
            area.overlaps(route.label) || (area.overlaps(route.bounds) && area.meets_line(&route.line))
        };
        self.ovals.len() + self.routes.len() > MOST_PARTS
            || !(self.ovals.iter().any(|oval| oval.meets_box(area)) || self.routes.iter().any(in_use))
    }

    /// The side from which a start arrow comes: the left, unless something is there.
    pub(crate) fn entry_angle(&self, node: usize) -> i32 {
        let is_free = |&degrees: &i32| {
            let [tail, tip] = route::entry(self.ovals[node], degrees);
            [0.3, 0.65, 1.0]
                .iter()
                .all(|&share| self.is_free(Rect::around(tip + (tail - tip) * share, Point::new(5.0, 5.0))))
        };
        [180, 135, 225, 90, 270, 45, 315].into_iter().find(is_free).unwrap_or(180)
    }
}
