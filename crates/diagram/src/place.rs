//! Puts states on a grid by simulated annealing, scored as an author would: left to right, short level
//! edges, no crossings. The random numbers have fixed seeds, so the same graph gives the same picture.
//!
//! Edges are straight or a rough arc here; `route` finds their real curves afterwards.

use crate::geometry::crosses;
use crate::{Graph, Point, Rect};
use fastrand::Rng;
use kleene_core::sorting::sort_distinct;

const COLUMN: f32 = 108.0;
/// Rows are two of these apart, so that two branches can stand either side of their source.
const HALF_ROW: f32 = 48.0;

const MOST_TIES: usize = 128;

const CROSSING: f32 = 9.0;
const THROUGH_STATE: f32 = 12.0;
const NARROW_ANGLE: f32 = 2.0;
const BACKWARD: f32 = 2.4;
const ARC: f32 = 0.7;

/// (column, half row)
pub(crate) type Cell = (i32, i32);

/// The links between two states, whichever way they run. `ends[0]` is no farther from the start.
#[derive(Clone, Copy)]
struct Tie {
    ends: [usize; 2],
    leads_on: bool,
    both_ways: bool,
    /// The side on which it arcs, or 0.
    side: f32,
    line: [Point; 4],
    bounds: Rect,
}

impl Tie {
    #[inline(always)]
    fn is_crossed_by(&self, p: Point, q: Point) -> bool {
        let [a, b, c, d] = self.line;
        if self.side == 0.0 {
            crosses(p, q, a, d)
        } else {
            crosses(p, q, a, b) || crosses(p, q, b, c) || crosses(p, q, c, d)
        }
    }
}

#[derive(Clone)]
pub(crate) struct Placer<'a> {
    graph: &'a Graph,
    pub cells: Vec<Cell>,
    ties: Vec<Tie>,
    ties_of: Vec<Vec<usize>>,
    is_end: Vec<bool>,
    deepest: i32,
    columns: i32,
}

#[inline(always)]
fn point((column, half_row): Cell) -> Point {
    Point::new(column as f32 * COLUMN, half_row as f32 * HALF_ROW)
}

/// Each node's distance from a start. Nodes that cannot be reached count from the first of them.
fn depths(graph: &Graph) -> Vec<i32> {
    let count = graph.nodes.len();
    let mut targets = vec![Vec::new(); count];
    graph.links.iter().for_each(|link| targets[link.from].push(link.to));
    let mut order: Vec<usize> = (0..count).filter(|&node| graph.nodes[node].is_start).collect();
    let mut depths: Vec<i32> = graph.nodes.iter().map(|node| if node.is_start { 0 } else { -1 }).collect();
    let mut unreached = 0..count;
    for done in 0..count {
        if done == order.len()
            && let Some(root) = unreached.find(|&node| depths[node] < 0)
        {
            depths[root] = i32::from(done > 0);
            order.push(root);
        }
        for &target in &targets[order[done]] {
            if depths[target] < 0 {
                depths[target] = depths[order[done]] + 1;
                order.push(target);
            }
        }
    }
    depths
}

impl<'a> Placer<'a> {
    /// Starts with a column for each distance from the start.
    pub fn layered(graph: &'a Graph) -> Self {
        let (depths, count) = (depths(graph), graph.nodes.len());
        let mut heights = vec![0; count + 1];
        depths.iter().for_each(|&depth| heights[depth as usize] += 1);
        let mut filled = vec![0; count + 1];
        let cells = depths.iter().map(|&depth| {
            filled[depth as usize] += 2;
            (depth, filled[depth as usize] - heights[depth as usize] - 1)
        });
        let mut pairs: Vec<(usize, usize)> =
            graph.links.iter().filter(|link| link.from != link.to).map(|link| (link.from, link.to)).collect();
        sort_distinct(&mut pairs);
        let mut is_end: Vec<bool> = graph.nodes.iter().map(|node| node.is_final).collect();
        let (mut ties, mut ties_of) = (Vec::new(), vec![Vec::new(); count]);
        for &(from, to) in &pairs {
            is_end[from] = false;
            let both_ways = pairs.binary_search(&(to, from)).is_ok();
            if both_ways && (depths[from], from) > (depths[to], to) {
                continue;
            }
            ties_of[from].push(ties.len());
            ties_of[to].push(ties.len());
            let (leads_on, line, bounds) = (depths[to] > depths[from], Default::default(), Rect::default());
            ties.push(Tie { ends: [from, to], leads_on, both_ways, side: 0.0, line, bounds });
        }
        let deepest = depths.iter().copied().max().unwrap_or(0);
        let columns = (deepest + 2).max(count.min(6 + count / 5) as i32);
        let mut placer = Self { graph, cells: cells.collect(), ties, ties_of, is_end, deepest, columns };
        // Forward arcs go above and those that lead back go below, as is the custom.
        (0..placer.ties.len()).for_each(|tie| placer.shape_clear(tie, 1.0));
        placer
    }

    #[inline(always)]
    fn shape(&mut self, tie: usize, side: f32) {
        let [from, to] = self.ties[tie].ends.map(|node| point(self.cells[node]));
        let along = to - from;
        let bulge = along.unit().left() * (side * (26.0 + 0.11 * along.length()));
        let line = [from, from + along * 0.25 + bulge, to - along * 0.25 + bulge, to];
        let tie = &mut self.ties[tie];
        (tie.side, tie.line, tie.bounds) = (side, line, Rect::of(&line));
    }

    /// Straight, unless a state is in the way. A graph too large to anneal is not searched for those.
    fn shape_clear(&mut self, tie: usize, side: f32) {
        self.shape(tie, 0.0);
        if self.can_anneal() && (0..self.cells.len()).any(|node| self.hits(&self.ties[tie], node)) {
            self.shape(tie, side);
        }
    }

    #[inline(always)]
    fn hits(&self, tie: &Tie, node: usize) -> bool {
        let centre = point(self.cells[node]);
        let near = |a, b| {
            let gap = centre.to_segment(a, b);
            gap.dot(gap) < if tie.both_ways { 44.0 * 44.0 } else { 35.0 * 35.0 }
        };
        let [a, b, c, d] = tie.line;
        tie.bounds.overlaps(Rect::around(centre, Point::new(44.0, 44.0)))
            && tie.ends[0] != node
            && tie.ends[1] != node
            && if tie.side == 0.0 { near(a, d) } else { near(a, b) || near(b, c) || near(c, d) }
    }

    #[inline(always)]
    fn node_cost(&self, node: usize) -> f32 {
        let (column, half_row) = self.cells[node];
        // Panels and slides are wide, so height costs a little, and more outside a band.
        let outside = (half_row.abs() - (self.cells.len() as i32 / 3).clamp(2, 5)).max(0);
        let height = (half_row * half_row) as f32 / self.cells.len() as f32 + 1.5 * outside as f32;
        height
            + match self.graph.nodes[node].is_start {
                true => 20.0 * column as f32,
                false if column == 0 => 1.5,
                false if self.is_end[node] => 0.8 * (self.deepest - column).max(0) as f32,
                false => 0.0,
            }
    }

    #[inline(always)]
    fn own_cost(&self, tie: &Tie) -> f32 {
        let along = tie.line[3] - tie.line[0];
        let length = along.length() / COLUMN;
        let slant = if along.y == 0.0 {
            0.0
        } else if along.x == 0.0 {
            0.75
        } else {
            0.6
        };
        let backward = match tie.leads_on {
            true if along.x < 0.0 => BACKWARD,
            true if along.x == 0.0 => 0.7,
            _ => 0.0,
        };
        (length + slant + ARC * tie.side.abs()) * if tie.both_ways { 1.6 } else { 1.0 } + backward
    }

    #[inline(always)]
    fn pair_cost(one: &Tie, other: &Tie) -> f32 {
        if !one.bounds.overlaps(other.bounds) {
            return 0.0;
        }
        let mut cost = 0.0;
        for (own, theirs) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if one.ends[own] == other.ends[theirs] {
                let leaving = |tie: &Tie, end: usize| tie.line[1 + end] - tie.line[3 * end];
                let (a, b) = (leaving(one, own), leaving(other, theirs));
                let widest = if one.both_ways || other.both_ways { 0.72 } else { 0.88 };
                if a.dot(b) > 0.0 && a.dot(b) * a.dot(b) > widest * a.dot(a) * b.dot(b) {
                    cost += NARROW_ANGLE;
                }
            }
        }
        let a = &one.line;
        let crossed = match one.side == 0.0 {
            true => other.is_crossed_by(a[0], a[3]),
            false => {
                other.is_crossed_by(a[0], a[1])
                    || other.is_crossed_by(a[1], a[2])
                    || other.is_crossed_by(a[2], a[3])
            }
        };
        if crossed {
            cost + CROSSING * f32::from((1 + u8::from(one.both_ways)) * (1 + u8::from(other.both_ways)))
        } else {
            cost
        }
    }

    /// All the cost that involves `nodes` or `ties`, or any figure above `ceiling` once it is passed.
    fn cost(&self, nodes: &[usize], ties: &[usize], ceiling: f32) -> f32 {
        let mut cost: f32 = nodes.iter().map(|&node| self.node_cost(node)).sum();
        cost += ties.iter().map(|&tie| self.own_cost(&self.ties[tie])).sum::<f32>();
        let mut counted = [false; MOST_TIES];
        for &index in ties {
            if cost > ceiling {
                return cost;
            }
            let tie = &self.ties[index];
            counted[index] = true;
            for node in 0..self.cells.len() {
                cost += if self.hits(tie, node) { THROUGH_STATE } else { 0.0 };
            }
            for (other, is_counted) in self.ties.iter().zip(&counted) {
                if !is_counted {
                    cost += Self::pair_cost(tie, other);
                }
            }
        }
        for &node in nodes {
            for (tie, is_counted) in self.ties.iter().zip(&counted) {
                cost += if !is_counted && self.hits(tie, node) { THROUGH_STATE } else { 0.0 };
            }
        }
        cost
    }

    pub fn total_cost(&self) -> f32 {
        let all = |count: usize| (0..count).collect::<Vec<_>>();
        self.cost(&all(self.cells.len()), &all(self.ties.len()), f32::MAX)
    }

    pub fn can_anneal(&self) -> bool {
        (2..=48).contains(&self.cells.len()) && self.ties.len() <= MOST_TIES
    }

    /// Cools from `heat`, in a time that is about proportional to `effort` whatever the graph.
    pub fn anneal(&mut self, effort: usize, heat: f32, rng: &mut Rng) {
        let count = self.cells.len();
        let sweeps = (effort / ((self.ties.len() + 4) * (self.ties.len() + count))).clamp(4, 8 * count + 20);
        for sweep in 0..sweeps {
            let left = 1.0 - sweep as f32 / sweeps as f32;
            let temperature = 0.04 + heat * left * left;
            for node in 0..count {
                self.try_moves(node, temperature, rng);
            }
            for tie in 0..self.ties.len() {
                let (side, ceiling) =
                    (self.ties[tie].side, self.cost(&[], &[tie], f32::MAX) + allowance(temperature, rng));
                self.shape(tie, (side + 2.0 + f32::from(rng.bool())) % 3.0 - 1.0);
                if self.cost(&[], &[tie], ceiling) > ceiling {
                    self.shape(tie, side);
                }
            }
        }
    }

    fn try_moves(&mut self, node: usize, temperature: f32, rng: &mut Rng) {
        let mut alone = None;
        let (mut ties, mut saved) = (Vec::with_capacity(16), Vec::with_capacity(16));
        for _ in 0..8 {
            let neighbours = &self.ties_of[node];
            let anchor = match rng.u32(..neighbours.len() as u32 + 1).checked_sub(1) {
                Some(choice) => self.ties[neighbours[choice as usize]].ends.iter().sum::<usize>() - node,
                None => node,
            };
            let reach = 1 + i32::from(rng.u8(..4) == 0);
            let cell = (
                self.cells[anchor].0 + rng.i32(-reach..=reach),
                self.cells[anchor].1 + rng.i32(-2 * reach..=2 * reach),
            );
            let mut in_the_way = (0..self.cells.len()).filter(|&other| {
                other != node && self.cells[other].0 == cell.0 && (self.cells[other].1 - cell.1).abs() < 2
            });
            let (home, partner) = (self.cells[node], in_the_way.next());
            if cell == home
                || !(0..self.columns).contains(&cell.0)
                || partner.is_some_and(|other| self.cells[other] != cell)
            {
                continue;
            }
            let pair = [node, partner.unwrap_or(node)];
            let nodes = &pair[..1 + usize::from(partner.is_some())];
            ties.clone_from(neighbours);
            ties.extend(
                partner
                    .iter()
                    .flat_map(|&other| &self.ties_of[other])
                    .filter(|tie| !neighbours.contains(tie)),
            );
            let before = match partner {
                Some(_) => self.cost(nodes, &ties, f32::MAX),
                None => *alone.get_or_insert_with(|| self.cost(nodes, &ties, f32::MAX)),
            };
            saved.clear();
            saved.extend(ties.iter().map(|&tie| self.ties[tie]));
            self.cells[pair[1]] = home;
            self.cells[node] = cell;
            for &tie in &ties {
                self.shape_clear(tie, if rng.bool() { 1.0 } else { -1.0 });
            }
            let ceiling = before + allowance(temperature, rng);
            if self.cost(nodes, &ties, ceiling) <= ceiling {
                alone = None;
                continue;
            }
            self.cells[pair[1]] = cell;
            self.cells[node] = home;
            ties.iter().zip(&saved).for_each(|(&tie, &old)| self.ties[tie] = old);
        }
    }

    /// The side on which the link from one node to another was taken to arc: 1 for its left, -1, or 0.
    pub fn side(&self, from: usize, to: usize) -> f32 {
        let mut ties = self.ties_of[from].iter().map(|&tie| &self.ties[tie]);
        let tie = ties.find(|tie| tie.ends == [from, to] || tie.ends == [to, from]);
        tie.map_or(0.0, |tie| if tie.ends[0] == from { tie.side } else { -tie.side })
    }

    /// The grid as points, with columns as far apart as their names and labels need.
    pub fn points(&self, spread: f32) -> Vec<Point> {
        let graph = self.graph;
        let mut widest = vec![0.0_f32; self.columns as usize + 1];
        for (node, cell) in self.cells.iter().enumerate() {
            widest[cell.0 as usize] = widest[cell.0 as usize].max(graph.radii(node).x);
        }
        // A column that no state stands in takes no room.
        let gap = |left: f32, right: f32| if left == 0.0 { 0.0 } else { COLUMN.max(left + right + 56.0) };
        let mut gaps: Vec<f32> = widest.windows(2).map(|pair| gap(pair[0], pair[1])).collect();
        for (index, link) in graph.links.iter().enumerate() {
            let (from, to) = (self.cells[link.from].0 as usize, self.cells[link.to].0 as usize);
            let half = graph.label_half(index).x;
            let (span, needed) = match from == to {
                true => (from.saturating_sub(1)..from + 1, 2.0 * half + 60.0),
                false => (from.min(to)..from.max(to), 2.0 * half + widest[from] + widest[to] + 26.0),
            };
            let span = &mut gaps[span];
            let extra = (needed - span.iter().sum::<f32>()).max(0.0) / span.len() as f32;
            span.iter_mut().for_each(|gap| *gap += extra);
        }
        let mut lefts = vec![0.0];
        gaps.iter().enumerate().for_each(|(column, gap)| lefts.push(lefts[column] + gap));
        let used = widest.iter().filter(|&&radius| radius > 0.0).count().max(1);
        let stretch = (lefts[gaps.len()] / used as f32 / COLUMN).sqrt().clamp(1.0, 2.0);
        let at = |&(column, half_row): &Cell| {
            Point::new(lefts[column as usize], half_row as f32 * HALF_ROW * stretch) * spread
        };
        self.cells.iter().map(at).map(|point| Point::new(point.x.round(), point.y.round())).collect()
    }
}

/// How much worse a move may be: roughly exponential, without a logarithm.
fn allowance(temperature: f32, rng: &mut Rng) -> f32 {
    let bits = rng.u32(..);
    0.7 * temperature * (bits.leading_zeros() as f32 + (bits & 0xff) as f32 / 256.0)
}
