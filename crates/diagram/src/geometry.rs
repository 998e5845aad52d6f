//! Points, boxes and curves, with y growing downward.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Add for Point {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// `f32::min` and `max` are library calls in wasm, and these are in every inner loop.
#[inline(always)]
pub(crate) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

impl Point {
    #[inline(always)]
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// The unit vector at `degrees` anticlockwise from the right, to within a thousandth.
    /// Bhaskara's formula gives the same picture on every platform, which `sin` does not promise.
    pub(crate) fn heading(degrees: i32) -> Self {
        let sine = |degrees: i32| {
            let half = degrees.rem_euclid(180);
            let size = (4 * half * (180 - half)) as f32 / (40_500 - half * (180 - half)) as f32;
            if degrees.rem_euclid(360) < 180 { size } else { -size }
        };
        Self::new(sine(degrees + 90), -sine(degrees))
    }

    /// The multiple of `step` degrees whose heading is nearest to this direction.
    pub fn degrees(self, step: usize) -> i32 {
        (0..360)
            .step_by(step)
            .max_by_key(|&angle| (Self::heading(angle).unit().dot(self.unit()) * 1e6) as i32)
            .unwrap_or(0)
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-3 { Self::new(1.0, 0.0) } else { self * (1.0 / length) }
    }

    /// Turned a quarter to the left.
    #[inline(always)]
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// The way from here to the nearest point of a segment.
    #[inline(always)]
    pub(crate) fn to_segment(self, a: Self, b: Self) -> Self {
        let along = b - a;
        let share = (self - a).dot(along) / (along.dot(along) + 1e-6);
        a + along * lesser(greater(share, 0.0), 1.0) - self
    }
}

/// Whether two segments cross. Sharing an end does not count.
#[inline(always)]
pub(crate) fn crosses(a: Point, b: Point, c: Point, d: Point) -> bool {
    let (first, second) = ((b - a).left(), (d - c).left());
    first.dot(c - a) * first.dot(d - a) < 0.0 && second.dot(a - c) * second.dot(b - c) < 0.0
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    #[inline(always)]
    pub(crate) fn around(centre: Point, half: Point) -> Self {
        Self { min: centre - half, max: centre + half }
    }

    #[inline(always)]
    pub fn of(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        points
            .iter()
            .fold(Self { min: first, max: first }, |all, &point| all.with(Self { min: point, max: point }))
    }

    #[inline(always)]
    pub fn with(self, other: Self) -> Self {
        Self {
            min: Point::new(lesser(self.min.x, other.min.x), lesser(self.min.y, other.min.y)),
            max: Point::new(greater(self.max.x, other.max.x), greater(self.max.y, other.max.y)),
        }
    }

    #[inline(always)]
    pub fn grown(self, margin: f32) -> Self {
        Self { min: self.min - Point::new(margin, margin), max: self.max + Point::new(margin, margin) }
    }

    #[inline(always)]
    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    #[inline(always)]
    pub fn size(self) -> Point {
        self.max - self.min
    }

    #[inline(always)]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// How far it reaches from its centre along a unit vector.
    #[inline(always)]
    pub(crate) fn reach(self, direction: Point) -> f32 {
        0.5 * (self.size().x * direction.x.abs() + self.size().y * direction.y.abs())
    }

    #[inline(always)]
    pub(crate) fn meets_line(self, line: &[Point]) -> bool {
        line.windows(2).any(|ends| {
            let across = (ends[1] - ends[0]).left();
            self.overlaps(Self::of(ends)) && (self.centre() - ends[0]).dot(across).abs() <= self.reach(across)
        })
    }
}

/// A state's outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Oval {
    pub centre: Point,
    pub radii: Point,
}

impl Oval {
    #[inline(always)]
    pub fn bounds(self) -> Rect {
        Rect::around(self.centre, self.radii)
    }

    /// `point` in a space where the outline, grown by `margin`, is the unit circle.
    #[inline(always)]
    fn scaled(self, point: Point, margin: f32) -> Point {
        let offset = point - self.centre;
        Point::new(offset.x / (self.radii.x + margin), offset.y / (self.radii.y + margin))
    }

    #[inline(always)]
    pub fn holds(self, point: Point, margin: f32) -> bool {
        let scaled = self.scaled(point, margin);
        scaled.dot(scaled) < 1.0
    }

    pub fn meets_line(self, line: &[Point], margin: f32) -> bool {
        line.windows(2).any(|ends| {
            let gap = Point::default().to_segment(self.scaled(ends[0], margin), self.scaled(ends[1], margin));
            gap.dot(gap) < 1.0
        })
    }

    #[inline(always)]
    pub fn meets_box(self, rect: Rect) -> bool {
        let clamp = |value, low, high| lesser(greater(value, low), high);
        self.holds(
            Point::new(
                clamp(self.centre.x, rect.min.x, rect.max.x),
                clamp(self.centre.y, rect.min.y, rect.max.y),
            ),
            0.0,
        )
    }

    /// Where a ray from the centre meets the outline.
    pub fn rim(self, direction: Point) -> Point {
        self.centre + direction * (1.0 / self.scaled(self.centre + direction, 0.0).length())
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve(pub [Point; 4]);

impl Curve {
    /// The curve's blossom: with equal arguments a point on it, and otherwise a control point of a part of it.
    #[inline(always)]
    fn blossom(&self, t: f32, u: f32, v: f32) -> Point {
        let mix = |a: Point, b: Point, share: f32| a + (b - a) * share;
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (mix(a, b, t), mix(b, c, t), mix(c, d, t));
        mix(mix(ab, bc, u), mix(bc, cd, u), v)
    }

    pub fn at(&self, t: f32) -> Point {
        self.blossom(t, t, t)
    }

    pub fn direction(&self, t: f32) -> Point {
        (self.blossom(t, t, 1.0) - self.blossom(t, t, 0.0)).unit()
    }

    pub fn part(&self, from: f32, to: f32) -> Self {
        Self([self.at(from), self.blossom(from, from, to), self.blossom(from, to, to), self.at(to)])
    }

    /// The t between `inside` and `outside` at which the curve leaves `oval`.
    pub fn exit(&self, oval: Oval, mut inside: f32, mut outside: f32) -> f32 {
        for _ in 0..9 {
            let middle = 0.5 * (inside + outside);
            *(if oval.holds(self.at(middle), 0.0) { &mut inside } else { &mut outside }) = middle;
        }
        outside
    }
}
