//! The part of the reducer for practice.

use crate::state::State;
use kleene_core::Result;
use kleene_formats::Problem;
use kleene_lesson::practice::{Attempt, Verdict};
use kleene_lesson::progress::{Course, Progress};
use kleene_lesson::{Reveal, exercise, generate};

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
    /// Stored progress that could not be read is not written over until the student does something.
    pub guards_unread: bool,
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

    /// A whole set is one subject, whichever of its problems is in view.
    pub fn subject_of(&self, problem: &Problem) -> String {
        if self.set.is_empty() {
            exercise::subject(problem)
        } else {
            self.subject.clone().unwrap_or_else(|| self.set.iter().map(exercise::subject).collect())
        }
    }
}

impl State {
    /// Goes on where the student left off.
    pub fn resume(&mut self, subject: String, course: Result<Course>) {
        let practice = &mut self.practice;
        (practice.subject, practice.attempt, practice.verdict) = (Some(subject), Attempt::default(), None);
        practice.guards_unread = course.is_err();
        practice.course = course.clone().unwrap_or_else(|_| Course::new(practice.set.len().max(1)));
        self.open_exercise(self.practice.course.current);
        let answer = self.practice.progress().map_or("", |progress| &progress.answer);
        if !answer.is_empty() && self.problem.text("a") == exercise::BLANK_ANSWER {
            self.problem.set("a", answer);
        }
        self.notice = course.err().map(|error| error.message).or(self.notice.take());
    }

    /// Keeps what the student has built so far, even if it is no machine yet.
    pub fn note_answer(&mut self) {
        let is_own =
            self.is_building() && self.practice.subject == Some(self.practice.subject_of(&self.problem));
        if let Some(progress) = self.practice.progress_mut().filter(|_| is_own) {
            progress.answer = self.problem.text("a").to_owned();
        }
    }

    /// Opens one exercise of the set, if there is a set.
    fn open_exercise(&mut self, index: usize) {
        let Some(problem) = self.practice.set.get(index).cloned() else { return };
        (self.practice.course.current, self.practice.attempt, self.practice.verdict) =
            (index, Attempt::default(), None);
        let progress = self.practice.progress().cloned().unwrap_or_default();
        self.begin(if progress.answer.is_empty() { problem } else { problem.with("a", &progress.answer) });
        self.wanted_step = progress.reached;
    }

    pub fn practise(&mut self, action: PracticeAction) -> Result<()> {
        let moment = self.moment();
        self.practice.guards_unread &= matches!(action, PracticeAction::Exercise(_));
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
                if progress.count(verdict.as_ref(), &lesson) {
                    self.practice.attempt = Attempt::default();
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
