use crate::Point;
use rustc_hash::FxHashMap;

/// What a person has added to a machine's picture, by the states' names.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    pub positions: FxHashMap<String, Point>,
    /// (from, to, bend): how far an edge's middle stands to the left of the straight line, or a loop's direction in degrees.
    pub bends: Vec<(String, String, i32)>,
    pub captions: FxHashMap<String, String>,
    pub notes: Vec<(Point, String)>,
}

impl Sketch {
    /// Positions and bends are kept this near to the origin, so that arithmetic on them stays exact.
    pub const FARTHEST: f32 = 1e6;

    /// A drawing with more edges is not shown whole, and each edge searches the bends.
    pub const MOST_BENDS: usize = 1000;

    pub fn placing(positions: &mut dyn Iterator<Item = (String, Point)>) -> Self {
        let mut sketch = Self::default();
        sketch.positions.extend(positions);
        sketch
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn bend(&self, from: &str, to: &str) -> Option<i32> {
        self.bends.iter().find(|bend| bend.0 == from && bend.1 == to).map(|bend| bend.2)
    }

    pub fn set_bend(&mut self, from: &str, to: &str, bend: Option<i32>) {
        self.bends.retain(|bend| bend.0 != from || bend.1 != to);
        self.bends.extend(bend.map(|bend| (from.to_owned(), to.to_owned(), bend)));
    }

    /// Follows a state to its new name, or forgets it.
    pub fn rename(&mut self, old: &str, new: Option<&str>) {
        let (position, caption) = (self.positions.remove(old), self.captions.remove(old));
        let Some(new) = new else { return self.bends.retain(|bend| bend.0 != old && bend.1 != old) };
        self.positions.extend(position.map(|position| (new.to_owned(), position)));
        self.captions.extend(caption.map(|caption| (new.to_owned(), caption)));
        for name in
            self.bends.iter_mut().flat_map(|bend| [&mut bend.0, &mut bend.1]).filter(|name| *name == old)
        {
            *name = new.to_owned();
        }
    }
}
