//! The part of the reducer for practice.

use crate::state::State;
use kleene_core::Result;
use kleene_formats::Problem;
use kleene_lesson::practice::{Attempt, Verdict};
use kleene_lesson::progress::{Course, Progress};
use kleene_lesson::{Reveal, VIEW_KEYS, generate};

#[derive(Clone)]
pub enum PracticeAction {
    Answer(Attempt),
    /// A state was clicked, by its id in the page.
    Pick(String),
    Check,
    Hint,
    /// (seed, size)
    Another(u32, usize),
    Exercise(usize),
    Restart,
}

#[derive(Default)]
pub struct Practice {
    /// The exercises that an instructor put into this page, if any.
    pub set: Vec<Problem>,
    /// What `course` is the progress in.
    pub subject: Option<String>,
    pub course: Course,
    pub attempt: Attempt,
    pub verdict: Option<Verdict>,
}

impl Practice {
    pub fn progress(&self) -> Option<&Progress> {
        self.course.exercises.get(self.course.current)
    }

    pub fn progress_mut(&mut self) -> Option<&mut Progress> {
        self.course.exercises.get_mut(self.course.current)
    }

    /// What stays the same while a student works on `problem`, as text.
    pub fn subject_of(&self, problem: &Problem) -> String {
        let fixed = |problem: &Problem| {
            let answer: &[&str] =
                if problem.text("op") == "build" { &["a", "a-plus", "a-labels", "checked"] } else { &[] };
            kleene_formats::saved::write(&problem.clone().without(&VIEW_KEYS).without(answer).without(&[
                "step",
                "a-sketch",
                "b-sketch",
                "result-sketch",
            ]))
        };
        if self.set.is_empty() { fixed(problem) } else { self.set.iter().map(fixed).collect() }
    }
}

impl State {
    /// Opens one exercise of the set where the student left it.
    pub fn open_exercise(&mut self, index: usize) {
        let Some(problem) = self.practice.set.get(index).cloned() else { return };
        (self.practice.course.current, self.practice.attempt, self.practice.verdict) =
            (index, Attempt::default(), None);
        let progress = self.practice.progress().cloned().unwrap_or_default();
        self.begin(if progress.answer.is_empty() { problem } else { problem.with("a", &progress.answer) });
        self.wanted_step = progress.reached;
    }

    pub fn practise(&mut self, action: PracticeAction) -> Result<()> {
        let moment = self.moment();
        let lesson = self.lesson.clone().filter(|_| moment.reveal != Reveal::Shown && self.is_current());
        match (action, lesson) {
            (PracticeAction::Another(seed, size), _) => {
                self.open(generate::another(&self.problem, seed, size)?)
            }
            (PracticeAction::Exercise(index), _) => self.open_exercise(index),
            (PracticeAction::Restart, _) => {
                self.practice.progress_mut().into_iter().for_each(|progress| *progress = Progress::default());
                (self.wanted_step, self.practice.verdict) = (0, None);
                self.problem = self.problem.clone().without(&["checked"]);
                self.settle_progress();
            }
            (PracticeAction::Check, _) if self.is_building() => {
                self.change(self.problem.clone().with("checked", "1").with("step", "1"))
            }
            (PracticeAction::Answer(attempt), _) => self.practice.attempt = attempt,
            (PracticeAction::Pick(id), Some(lesson)) => {
                if let Some(form) = lesson.question(moment.step).map(|question| question.form)
                    && let Some(index) = form.states().iter().position(|choice| choice.id == id)
                {
                    self.practice.attempt.text = form.toggled(&self.practice.attempt.text, index);
                }
            }
            (action, Some(lesson)) => {
                let verdict = matches!(action, PracticeAction::Check)
                    .then(|| lesson.check(moment.step, &self.practice.attempt));
                let Some(progress) = self.practice.progress_mut() else { return Ok(()) };
                match verdict {
                    Some(Verdict::Wrong(..)) => progress.mistakes += 1,
                    Some(Verdict::Unclear(_)) => {}
                    None if progress.hints < 2 => progress.hints += 1,
                    _ => {
                        progress.close_question(verdict.is_some(), &lesson);
                        self.practice.attempt = Attempt::default();
                    }
                }
                (self.wanted_step, self.practice.verdict) = (moment.step, verdict);
            }
            (_, None) => {}
        }
        Ok(())
    }

    pub fn settle_progress(&mut self) {
        let lesson = self.lesson.clone().filter(|_| self.is_practising() && self.is_current());
        if let (Some(lesson), Some(progress)) = (lesson, self.practice.progress_mut()) {
            progress.settle(&lesson);
        }
    }
}
