//! What the page shows at one moment.

use crate::Text;
use kleene_diagram::Scene;
use kleene_formats::Problem;

/// Which machine: each has its own colour everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    A,
    B,
    Result,
}

impl Slot {
    pub const OPERANDS: [Self; 2] = [Self::A, Self::B];

    /// Its key in a link, and its name as `data-diagram`.
    pub fn key(self) -> &'static str {
        ["a", "b", "result"][self as usize]
    }

    pub fn class(self) -> &'static str {
        ["x", "y", "z"][self as usize]
    }

    /// What one of its states is called wherever it appears in the page.
    pub fn id(self, state: usize) -> String {
        format!("{}{state}", self.class())
    }

    /// The key of one of its own options, such as `a-sketch`.
    pub fn option(self, name: &str) -> String {
        format!("{}-{name}", self.key())
    }
}

/// How much of a step that asks a question is given away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reveal {
    Asked,
    /// The edges to follow are lit.
    Hinted,
    Shown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// From 0.
    pub step: usize,
    pub reveal: Reveal,
}

impl Moment {
    pub fn shown(step: usize) -> Self {
        Self { step, reveal: Reveal::Shown }
    }

    pub(crate) fn is_shown(self) -> bool {
        self.reveal == Reveal::Shown
    }

    /// Whether what `step` finds is in view.
    pub(crate) fn has_passed(self, step: usize) -> bool {
        step < self.step + usize::from(self.is_shown())
    }
}

/// Another problem that one click leads to.
#[derive(Clone, Debug, PartialEq)]
pub struct Detour {
    pub title: Text,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub title: Text,
    /// What was done to the operand, or how far the result has come.
    pub note: Text,
    /// The stage that made this machine from what was typed.
    pub stage: Option<Problem>,
    pub scene: Scene,
    /// Says that the scene is only part of the machine, if it is.
    pub excerpt: Text,
    /// Its first accepted and rejected words.
    pub samples: Text,
}

impl Panel {
    pub(crate) fn new(title: Text, scene: Scene, excerpt: Text) -> Self {
        Self { title, note: Text::default(), stage: None, scene, excerpt, samples: Text::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: Text,
    /// The step that filled it.
    pub step: Option<usize>,
    pub is_current: bool,
    /// Whether a worksheet leaves it blank, though no step of this lesson filled it.
    pub(crate) is_answer: bool,
}

impl Cell {
    pub(crate) fn given(text: Text) -> Self {
        Self { text, ..Self::default() }
    }

    pub(crate) fn found_at(step: usize, text: Text) -> Self {
        Self { step: Some(step), ..Self::given(text) }
    }

    /// Forgets its step, which is of another lesson.
    pub(crate) fn unlink(&mut self) {
        self.is_answer = self.step.take().is_some_and(|step| step > 0);
    }

    /// A cell that is blank until `step`, and a question mark while that step is being asked.
    pub(crate) fn filled_at(step: usize, moment: Moment, text: &dyn Fn() -> Text) -> Self {
        let is_current = step == moment.step;
        match moment.has_passed(step) {
            true => Self { is_current, ..Self::found_at(step, text()) },
            false => Self { is_current, ..Self::given(say!(if is_current { "?" } else { "" })) },
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub key: String,
    /// The first heads the row.
    pub cells: Vec<Cell>,
    /// Set aside: unreachable, or merged into another.
    pub is_faded: bool,
    /// Added by this very step.
    pub is_fresh: bool,
    /// As in [`kleene_diagram::Look`].
    pub id: String,
    pub members: String,
}

impl Row {
    pub(crate) fn new(key: impl ToString, cells: Vec<Cell>) -> Self {
        Self { key: key.to_string(), cells, ..Self::default() }
    }
}

/// A table's outline. Its rows are asked for one by one, since there may be very many.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    pub head: Vec<Text>,
    pub rows: usize,
    pub current: Option<usize>,
    pub has_two_lines: bool,
}

/// A stretch of the word that is being run.
#[derive(Clone, Debug, PartialEq)]
pub struct Tape {
    pub letters: Vec<Text>,
    /// How many letters of the word come before `letters`, and after.
    pub cut: (usize, usize),
    /// How many letters of the word have been read.
    pub read: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Board {
    pub title: Text,
    /// A formula above the table.
    pub line: Text,
    pub tape: Option<Tape>,
    pub grid: Grid,
}

impl Board {
    pub(crate) fn new(title: Text, head: Vec<Text>, rows: usize, current: Option<usize>) -> Self {
        Self { title, grid: Grid { head, rows, current, has_two_lines: false }, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    pub operands: Vec<Panel>,
    pub board: Option<Board>,
    pub result: Option<Panel>,
    /// Whether the result needs the page's whole width.
    pub is_wide: bool,
    /// Whether the result on show is only a stage, whose states cannot be dragged.
    pub is_passing: bool,
    pub narration: Text,
    pub detour: Option<Detour>,
    /// States of the result that can be chosen to go next, each with its button and the problem in which it does.
    pub choices: Vec<(usize, Detour)>,
}
