//! All that the page remembers, and every way in which it changes. Nothing here touches the browser.

use crate::classroom::{Practice, PracticeAction};
use kleene_core::{Error, Result};
use kleene_diagram::Notation;
use kleene_formats::{Offer, Problem, Warning, saved};
use kleene_lesson::edit::{Draft, Edit};
use kleene_lesson::{
    Lesson, Moment, Reveal, Slot, VIEW_KEYS, catalogue, exercise, gallery, view_of, with_loaded,
};
use std::rc::Rc;

pub const END: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    Constructions,
    Continue,
    Examples,
    Open,
    Options,
    Export,
    Share,
    Grades,
    Keys,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Table,
    Draw,
}

#[derive(Clone)]
pub enum Action {
    Next,
    Back,
    NextRow,
    GoTo(usize),
    TogglePlay,
    Tick,
    ToggleAsking,
    Type(Slot, String),
    Edit(Slot, Edit),
    /// Shows an operand's table or drawing, or with `None` just its text.
    Work(Option<(Slot, Tool)>),
    Undo,
    Redo,
    /// An empty value takes the key away.
    Set(&'static str, String),
    /// The same piece of work, changed.
    Change(Problem),
    /// Another piece of work, seen in the same way as this one.
    Open(Problem),
    /// As `Open`, with a way back.
    Detour(Problem),
    /// A detour with the result for its operand.
    Continue(&'static catalogue::Construction),
    Return(usize),
    /// A link, which also says how it is to be seen.
    Arrive(Result<Problem>),
    /// A file's text, and a warning about its encoding.
    Load(Slot, Result<(String, Option<Warning>)>),
    Menu(Option<Menu>),
    /// A dialog has closed itself, perhaps only because another took its place.
    Close(Menu),
    Prefer(&'static str, String),
    Dismiss,
    Practice(PracticeAction),
    Cancel,
}

/// What reading an operand had to say.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Remarks {
    pub error: Option<Error>,
    pub warnings: Vec<Warning>,
    pub plus_flip: Option<Offer>,
}

#[derive(Default)]
pub struct State {
    /// Without its step.
    pub problem: Problem,
    /// May be past the end, so that a step survives a shorter table in mid-typing.
    pub wanted_step: usize,
    /// The last problem that could be solved.
    pub lesson: Option<Rc<Lesson>>,
    pub remarks: Vec<Remarks>,
    pub failure: Option<Error>,
    pub notice: Option<String>,
    /// Percent of the work limit that a long construction has used.
    pub working: Option<usize>,
    /// Counts the pieces of work opened, so that each has its own history entry and its own place in storage.
    pub opened: usize,
    /// Whether this piece has anything of the user's own in it.
    pub is_own: bool,
    pub trail: Vec<Problem>,
    pub undo: Vec<Problem>,
    pub redo: Vec<Problem>,
    pub tool: Option<(Slot, Tool)>,
    pub menu: Option<Menu>,
    pub preferences: Problem,
    pub is_playing: bool,
    /// “Ask the class”, and whether the current step's answer is still held back.
    pub is_asking: bool,
    pub is_held: bool,
    pub practice: Practice,
    /// Why work is not being saved, if it is not.
    pub storage_trouble: Option<&'static str>,
}

impl State {
    pub fn has_mode(&self, mode: &str) -> bool {
        self.problem.text("mode").split(',').any(|own| own.trim() == mode)
    }

    /// The action that turns `mode` on or off.
    pub fn switch_mode(&self, mode: &str) -> Action {
        let others = self.problem.text("mode").split(',').filter(|own| own.trim() != mode && !own.is_empty());
        Action::Set(
            "mode",
            others.chain((!self.has_mode(mode)).then_some(mode)).collect::<Vec<_>>().join(","),
        )
    }

    pub fn is_practising(&self) -> bool {
        self.has_mode("practice") || self.is_building()
    }

    pub fn is_building(&self) -> bool {
        exercise::is_to_build(&self.problem)
    }

    pub fn is_locked(&self) -> bool {
        self.problem.flag("lock") && !self.is_building()
    }

    pub fn notation(&self) -> Notation {
        self.problem.notation()
    }

    pub fn steps(&self) -> usize {
        self.lesson.as_ref().map_or(1, |lesson| lesson.steps())
    }

    pub fn moment(&self) -> Moment {
        let step = self.wanted_step.min(self.steps() - 1);
        match self.practice.progress().filter(|_| self.is_practising()) {
            Some(progress) => progress.moment(step),
            None => Moment { step, reveal: if self.is_held { Reveal::Asked } else { Reveal::Shown } },
        }
    }

    /// Whether the lesson on show is of the problem as it now stands.
    pub fn is_current(&self) -> bool {
        self.lesson.as_ref().is_some_and(|lesson| *lesson.problem() == self.problem)
    }

    /// The problem with its step, as a link or a file has it.
    pub fn snapshot(&self) -> Problem {
        let step = if self.is_current() { self.moment().step } else { self.wanted_step };
        self.problem
            .clone()
            .with("step", &if step == END { "end".to_owned() } else { (step + 1).to_string() })
    }

    /// Milliseconds from one step to the next in Play.
    pub fn pace(&self) -> u32 {
        2400 * 2 / self.preferences.text("speed").parse().unwrap_or(2_u32).clamp(1, 16)
    }

    fn go_to(&mut self, step: usize) {
        let last = self.steps() - 1;
        self.wanted_step = if step >= last && last > 0 { END } else { step.min(last) };
        self.is_held = false;
        if self.is_practising() && self.moment().step < last {
            self.wanted_step = self.moment().step;
        }
    }

    fn next(&mut self) {
        let step = self.moment().step;
        if !std::mem::take(&mut self.is_held) {
            self.go_to(step + 1);
            self.is_held = self.is_asking && self.lesson.as_ref().is_some_and(|lesson| lesson.asks(step + 1));
        }
    }

    fn adopt(&mut self, problem: Problem) {
        if let Some(step) = problem.get("step") {
            self.wanted_step = if step == "end" {
                END
            } else {
                step.parse::<u64>().map_or(0, |step| step.saturating_sub(1).min(END as u64) as usize)
            };
        }
        self.problem = problem.without(&["step"]);
        self.is_held = false;
    }

    pub fn change(&mut self, problem: Problem) {
        self.adopt(problem);
        self.is_own = true;
        self.note_answer();
    }

    pub fn begin(&mut self, problem: Problem) {
        (self.wanted_step, self.is_playing, self.is_own, self.tool, self.menu, self.notice) =
            (0, false, false, None, None, None);
        (self.undo, self.redo) = Default::default();
        (self.lesson, self.opened) = (None, self.opened + 1);
        self.adopt(problem);
    }

    pub fn open(&mut self, problem: Problem) {
        self.begin(view_of(&self.problem).overlaid(&problem));
    }

    /// A change to an operand, after which whatever was fitted to the old one no longer holds.
    fn change_operand(&mut self, problem: Problem) {
        let stale: &[&str] =
            if self.is_building() { &["checked"] } else { &["order", "result-sketch", "n", "seed"] };
        self.change(problem.without(stale));
    }

    fn remember_for_undo(&mut self) {
        self.undo.push(self.problem.clone());
        self.redo.clear();
    }

    fn load(&mut self, slot: Slot, text: &str, warning: Option<Warning>) -> Result<()> {
        let saved = saved::read(text).transpose()?;
        if let Some(problem) = saved.as_ref().filter(|_| self.practice.set.is_empty()) {
            self.begin(gallery::resolve(problem)?);
            self.is_own = true;
            return Ok(());
        }
        // In a set of exercises, a saved problem gives only its machine.
        let problem =
            with_loaded(self.problem.clone(), slot, saved.as_ref().map_or(text, |saved| saved.text("a")))?;
        if self.tool.is_some() {
            self.remember_for_undo()
        } else {
            self.begin(self.problem.clone())
        }
        self.change_operand(problem);
        self.notice = warning.map(|warning| warning.message);
        Ok(())
    }

    fn try_reduce(&mut self, action: Action) -> Result<()> {
        let step = self.moment().step;
        self.is_playing &= !matches!(
            action,
            Action::Next | Action::Back | Action::NextRow | Action::GoTo(_) | Action::Type(..)
        );
        match action {
            Action::Load(..) | Action::Type(..) if self.is_locked() => {}
            // A link must not stand in for a graded exercise.
            Action::Arrive(_) if !self.practice.set.is_empty() => {}
            Action::Next => self.next(),
            Action::Back => self.go_to(step.saturating_sub(1)),
            Action::NextRow => self.go_to(self.lesson.as_ref().map_or(0, |lesson| lesson.next_row(step))),
            Action::GoTo(step) => self.go_to(step),
            Action::TogglePlay if self.is_playing => self.is_playing = false,
            Action::TogglePlay if step + 1 == self.steps() => {
                self.go_to(0);
                self.is_playing = true;
            }
            Action::TogglePlay | Action::Tick => {
                self.next();
                self.is_playing = self.moment().step + 1 < self.steps()
                    && (self.is_held || self.moment().reveal == Reveal::Shown);
            }
            Action::ToggleAsking => (self.is_asking, self.is_held) = (!self.is_asking, false),
            Action::Type(slot, text) if saved::read(&text).is_some() => self.load(slot, &text, None)?,
            Action::Type(slot, text) => {
                if self.tool.is_some() {
                    self.remember_for_undo();
                }
                self.change_operand(self.problem.clone().with(slot.key(), &text));
            }
            Action::Edit(slot, edit) => {
                let edited = Draft::open(&self.problem, slot)?.edited(&edit)?.store(self.problem.clone());
                if edited != self.problem {
                    self.remember_for_undo();
                    self.notice = None;
                    self.change_operand(edited);
                }
            }
            Action::Work(tool) => self.tool = tool,
            Action::Undo | Action::Redo => {
                let (from, to) = if let Action::Undo = action {
                    (&mut self.undo, &mut self.redo)
                } else {
                    (&mut self.redo, &mut self.undo)
                };
                if let Some(problem) = from.pop() {
                    to.push(self.problem.clone());
                    self.change(problem.without(&VIEW_KEYS).overlaid(&view_of(&self.problem)));
                }
            }
            Action::Set(key, value) => {
                let problem = self.problem.clone().without(&[key]);
                self.is_own |= !VIEW_KEYS.contains(&key);
                self.adopt(if value.is_empty() { problem } else { problem.with(key, &value) });
                if key == "notation" {
                    self.preferences.set(key, &value);
                } else if key == "mode" && self.has_mode("present") {
                    self.tool = None;
                }
            }
            Action::Change(problem) => self.change(problem),
            Action::Open(problem) => {
                self.trail.clear();
                self.open(problem);
            }
            Action::Detour(problem) => {
                self.trail.push(self.snapshot());
                self.open(problem);
            }
            Action::Continue(next) => {
                let problem = self.lesson.as_ref().map(|lesson| lesson.continued(next)).transpose()?;
                problem.into_iter().for_each(|problem| self.reduce(Action::Detour(problem)));
            }
            Action::Return(index) => {
                let earlier = self.trail.drain(index.min(self.trail.len())..).next();
                earlier.into_iter().for_each(|problem| self.open(problem.without(&VIEW_KEYS)));
            }
            Action::Arrive(link) => {
                let problem = gallery::resolve(&link?)?;
                catalogue::of(&problem)?;
                if let Some(index) = self.trail.iter().position(|earlier| *earlier == problem) {
                    self.trail.truncate(index);
                }
                self.begin(problem);
            }
            Action::Load(slot, file) => {
                self.menu = None;
                let (text, warning) = file?;
                self.load(slot, &text, warning)?;
            }
            Action::Menu(menu) => (self.menu, self.is_playing) = (menu, false),
            Action::Close(menu) => self.menu = self.menu.filter(|open| *open != menu),
            Action::Prefer(key, value) => self.preferences.set(key, &value),
            Action::Dismiss => self.notice = None,
            Action::Practice(action) => self.practise(action)?,
            Action::Cancel => {
                (self.working, self.failure) =
                    (None, Some(Error::input("Cancelled. Change the input to try again.")))
            }
        }
        Ok(())
    }

    /// What cannot be done leaves the work as it is, and says why.
    pub fn reduce(&mut self, action: Action) {
        let step = self.moment().step;
        if let Err(error) = self.try_reduce(action) {
            let place = error
                .place
                .map(|at| format!(" (line {}, column {})", at.line, at.column))
                .unwrap_or_default();
            self.notice = Some(format!("{error}{place}"));
        }
        if step != self.moment().step {
            self.practice.verdict = None;
        }
    }
}
