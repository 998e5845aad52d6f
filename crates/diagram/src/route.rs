//! Finds each edge's curve and its label's place, given where the states are.
//!
//! Every edge in turn takes the cheapest of a few bends, given all the others, until none wants to change.

use crate::geometry::{Curve, Oval, crosses};
use crate::{Graph, Point, Rect};
use kleene_core::sorting::places_by_key;

/// The cost of two things drawn on top of each other.
pub(crate) const FAULT: f32 = 400.0;
const CROSSING: f32 = 36.0;
const PIECES: usize = 12;
/// Comparing every pair of edges is too slow for more; those get their natural curves.
const MOST_LINKS_COMPARED: usize = 260;
const ENTRY_LENGTH: f32 = 30.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Route {
    /// As in [`crate::Sketch::bends`].
    pub bend: i32,
    /// From rim to rim.
    pub curve: Curve,
    pub line: [Point; PIECES + 1],
    pub bounds: Rect,
    pub label: Rect,
    /// How far along the label stands, and whether on the left.
    pub label_at: (f32, bool),
}

/// What is known of a link's bend before routing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Hint {
    Fixed(i32),
    /// Try an arc on this side first: 1 for the left, -1, or 0 for none.
    Side(f32),
}

pub(crate) struct Router<'a> {
    graph: &'a Graph,
    pub ovals: Vec<Oval>,
    pub routes: Vec<Route>,
    /// For each link, the bend that looks best when nothing is in the way.
    natural: Vec<i32>,
}

impl<'a> Router<'a> {
    pub fn new(graph: &'a Graph, centres: &[Point], hints: &[Hint]) -> Self {
        let ovals =
            centres.iter().enumerate().map(|(node, &centre)| Oval { centre, radii: graph.radii(node) });
        let mut router = Self { graph, ovals: ovals.collect(), routes: Vec::new(), natural: Vec::new() };
        router.natural = router.natural_bends();
        for (link, &hint) in hints.iter().enumerate() {
            let bend = match hint {
                Hint::Fixed(bend) => bend,
                Hint::Side(side) => router.natural[link] + (side * (30.0 + 0.12 * router.span(link))) as i32,
            };
            router.routes.push(router.route(link, bend));
        }
        if graph.links.len() <= MOST_LINKS_COMPARED && !graph.is_tree {
            for _ in 0..4 {
                if (0..hints.len()).filter(|&link| router.improve(link, hints[link])).count() == 0 {
                    break;
                }
            }
        }
        router
    }

    fn span(&self, link: usize) -> f32 {
        let link = &self.graph.links[link];
        (self.ovals[link.to].centre - self.ovals[link.from].centre).length()
    }

    fn natural_bends(&self) -> Vec<i32> {
        let groups = places_by_key(&mut self.graph.links.iter().map(|link| (link.from, link.to)));
        let mut bends = vec![0; self.graph.links.len()];
        for ((from, to), links) in &groups {
            let has_opposite = groups.binary_search_by_key(&(*to, *from), |group| group.0).is_ok();
            for (&link, rank) in links.iter().zip(0..) {
                bends[link] = if from == to {
                    [90, 270, 0, 180, 45, 225][rank as usize % 6]
                } else if has_opposite {
                    (9.0 + 0.07 * self.span(link)) as i32 + 34 * rank
                } else {
                    19 * (links.len() as i32 - 1 - 2 * rank)
                };
            }
        }
        bends
    }

    fn route(&self, link: usize, bend: i32) -> Route {
        let ends = &self.graph.links[link];
        let (from, to) = (self.ovals[ends.from], self.ovals[ends.to]);
        let curve = if ends.from == ends.to {
            let (outward, across) = (Point::heading(bend), Point::heading(bend).left());
            let foot =
                |side: f32| from.rim((from.rim(outward) - from.centre + across * (10.0 * side)).unit());
            let control = |side: f32| foot(side) + outward * 42.0 + across * (19.0 * side);
            Curve([foot(1.0), control(1.0), control(-1.0), foot(-1.0)])
        } else {
            let along = to.centre - from.centre;
            let bulge = along.unit().left() * (bend as f32 * 4.0 / 3.0);
            // A deep arc has square shoulders, to clear the states next to its ends.
            let inset = along * (0.33 - 0.5 * bend.abs() as f32 / (along.length() + 1.0)).max(0.08);
            let whole =
                Curve([from.centre, from.centre + inset + bulge, to.centre - inset + bulge, to.centre]);
            whole.part(whole.exit(from, 0.0, 0.49), whole.exit(to, 1.0, 0.51))
        };
        let line = std::array::from_fn(|index| curve.at(index as f32 / PIECES as f32));
        let mut route = Route {
            bend,
            curve,
            line,
            bounds: Rect::of(&line),
            label: Rect::default(),
            label_at: (0.5, true),
        };
        route.label_at.1 = self.outer_side(link, &route);
        route.label = self.label_box(link, &route, route.label_at);
        route
    }

    /// Whether a label belongs on the left: outside a curve, and above a straight line.
    fn outer_side(&self, link: usize, route: &Route) -> bool {
        let link = &self.graph.links[link];
        let left = route.curve.direction(0.5).left();
        link.from == link.to
            || route.bend > 0
            || (route.bend == 0 && (left.y < -0.01 || (left.y < 0.01 && left.x > 0.0)))
    }

    fn label_box(&self, link: usize, route: &Route, (share, on_left): (f32, bool)) -> Rect {
        let away = route.curve.direction(share).left() * if on_left { 1.0 } else { -1.0 };
        let half = self.graph.label_half(link);
        Rect::around(
            route.curve.at(share) + away * (Rect::around(Point::default(), half).reach(away) + 3.5),
            half,
        )
    }

    /// Returns whether anything changed.
    fn improve(&mut self, link: usize, hint: Hint) -> bool {
        let (natural, ends) = (self.natural[link], &self.graph.links[link]);
        let options: Vec<(i32, f32)> = match hint {
            Hint::Fixed(bend) => vec![(bend, 0.0)],
            Hint::Side(_) if ends.from == ends.to => {
                let turns = [0, 180, -90, 45, -45, 135, -135, 90, 22, -22, 158, -158, 68, -68, 112, -112];
                turns
                    .iter()
                    .zip(0..)
                    .map(|(turn, rank)| ((natural + turn + 360) % 360, 1.5 * rank as f32))
                    .collect()
            }
            Hint::Side(_) => {
                let unit = 0.4 + self.span(link) / 270.0;
                let sizes = [12.0, 24.0, 36.0, 48.0, 62.0, 80.0, 104.0, 136.0].into_iter();
                let bends = sizes.flat_map(|size| {
                    [1.0, -1.0].map(|side| (natural + (side * size * unit) as i32, 4.0 + 0.2 * size))
                });
                std::iter::once((natural, 0.0)).chain(bends).collect()
            }
        };
        let mut best: Option<(f32, Route)> = None;
        for (bend, plainness) in options {
            let ceiling = best.as_ref().map_or(f32::MAX, |best| best.0);
            if plainness >= ceiling {
                break;
            }
            let mut route = self.route(link, bend);
            let mut cost = plainness + self.line_cost(link, &route, ceiling - plainness);
            if cost < ceiling {
                cost += self.place_label(link, &mut route);
            }
            if cost < ceiling {
                best = Some((cost, route));
            }
        }
        best.is_some_and(|(_, route)| std::mem::replace(&mut self.routes[link], route) != self.routes[link])
    }

    fn line_cost(&self, link: usize, route: &Route, ceiling: f32) -> f32 {
        let (ends, near) = (&self.graph.links[link], route.bounds.grown(12.0));
        let mut cost = 0.0;
        for (node, oval) in self.ovals.iter().enumerate() {
            if node != ends.from
                && node != ends.to
                && near.overlaps(oval.bounds())
                && oval.meets_line(&route.line, 12.0)
            {
                cost += if oval.meets_line(&route.line, 3.0) { 2.0 * FAULT } else { 22.0 };
            }
            if self.graph.nodes[node].is_start
                && Rect::of(&entry(*oval, 180)).grown(5.0).meets_line(&route.line)
            {
                cost += 20.0;
            }
        }
        for other in self.others(link) {
            if cost >= ceiling {
                break;
            }
            if near.overlaps(other.label) && other.label.grown(1.5).meets_line(&route.line) {
                // That label can usually move aside on its own turn.
                cost += 30.0;
            }
            if near.overlaps(other.bounds) {
                cost += clash(route, other);
            }
        }
        cost
    }

    fn others(&self, link: usize) -> impl Iterator<Item = &Route> {
        self.routes[..link].iter().chain(&self.routes[link + 1..])
    }

    /// Returns the cost of the place that it chose.
    fn place_label(&self, link: usize, route: &mut Route) -> f32 {
        let (outer, mut least) = (self.outer_side(link, route), f32::MAX);
        let is_loop = self.graph.links[link].from == self.graph.links[link].to;
        for (rank, share) in [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12].into_iter().enumerate() {
            for on_left in [outer, !outer].into_iter().take(if is_loop { 1 } else { 2 }) {
                let plainness = rank as f32
                    + if on_left == outer {
                        0.0
                    } else if route.bend == 0 {
                        0.5
                    } else {
                        5.0
                    };
                if plainness < least {
                    let label = self.label_box(link, route, (share, on_left));
                    let cost = plainness + self.label_cost(link, route, label);
                    if cost < least {
                        (least, route.label, route.label_at) = (cost, label, (share, on_left));
                    }
                }
            }
        }
        least
    }

    fn label_cost(&self, link: usize, route: &Route, label: Rect) -> f32 {
        let (tight, near) = (label.grown(1.0), label.grown(8.0));
        let mut cost = if label.meets_line(&route.line) { 40.0 } else { 0.0 };
        for (oval, node) in self.ovals.iter().zip(&self.graph.nodes) {
            if oval.meets_box(label.grown(4.0)) {
                cost += if oval.meets_box(tight) { FAULT } else { 6.0 };
            }
            if node.is_start && near.overlaps(Rect::of(&entry(*oval, 180))) {
                cost += 25.0;
            }
        }
        for other in self.others(link) {
            if near.overlaps(other.label) {
                cost += if tight.overlaps(other.label) { FAULT } else { 9.0 };
            }
            // A label near another edge leaves doubt about whose it is.
            if near.overlaps(other.bounds) && near.meets_line(&other.line) {
                cost += if tight.meets_line(&other.line) { FAULT } else { 14.0 };
            }
        }
        cost
    }

    pub fn total_cost(&self) -> f32 {
        let cost = |(link, route): (usize, &Route)| {
            let detour = (route.bend - self.natural[link]).abs().min(60) as f32;
            0.1 * detour
                + 0.5 * self.line_cost(link, route, f32::MAX)
                + self.label_cost(link, route, route.label)
        };
        self.routes.iter().enumerate().map(cost).sum()
    }

    /// Whether anything is drawn on top of anything else.
    pub fn has_fault(&self) -> bool {
        self.routes.iter().enumerate().any(|(link, route)| {
            self.label_cost(link, route, route.label) >= FAULT
                || self.line_cost(link, route, f32::MAX) >= 2.0 * FAULT
        })
    }
}

/// The cost of two edges crossing, running together, or ending in one spot.
fn clash(one: &Route, other: &Route) -> f32 {
    let (mut cost, mut close_points) = (0.0, 0);
    for (index, piece) in one.line.windows(2).enumerate() {
        let near = Rect::of(piece).grown(5.0);
        if !near.overlaps(other.bounds) {
            continue;
        }
        let mut is_close = false;
        for theirs in other.line.windows(2).filter(|theirs| near.overlaps(Rect::of(theirs))) {
            // Slightly longer, so that a crossing exactly at a joint is seen.
            let overshoot = (piece[1] - piece[0]) * if index + 1 < PIECES { 0.01 } else { 0.0 };
            if crosses(piece[0], piece[1] + overshoot, theirs[0] + (theirs[0] - theirs[1]) * 0.01, theirs[1])
            {
                cost = CROSSING;
            }
            let gap = piece[0].to_segment(theirs[0], theirs[1]);
            is_close |= gap.dot(gap) < 25.0;
        }
        close_points += usize::from(is_close);
    }
    for (own, theirs, room) in [(0, 0, 5.0), (0, PIECES, 8.0), (PIECES, 0, 8.0), (PIECES, PIECES, 10.0)] {
        let gap = (one.line[own] - other.line[theirs]).length();
        cost += if gap < room { 12.0 + 3.0 * (room - gap) } else { 0.0 };
    }
    cost + if close_points > PIECES / 2 { 2.0 * FAULT } else { 6.0 * close_points.saturating_sub(1) as f32 }
}

/// The start arrow that comes in from `degrees`, as its tail and tip.
pub(crate) fn entry(oval: Oval, degrees: i32) -> [Point; 2] {
    let tip = oval.rim(Point::heading(degrees));
    [tip + Point::heading(degrees) * ENTRY_LENGTH, tip]
}
