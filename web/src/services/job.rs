//! Runs a construction in slices between the browser's own work. Dropping the job cancels it.

use gloo::timers::callback::Timeout;
use js_sys::Date;
use kleene_core::{Result, Work};
use kleene_formats::{Problem, Reading};
use kleene_lesson::Lesson;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use yew::Callback;

const SLICE_MS: f64 = 12.0;
/// A wait that a person notices.
pub const PATIENCE_MS: f64 = 100.0;

pub struct Job {
    lesson: Pin<Box<dyn Future<Output = Result<Lesson>>>>,
    work: Rc<Work>,
    started: f64,
    timer: Option<Timeout>,
}

impl Job {
    pub fn new(problem: Problem, inputs: Vec<Reading>) -> Self {
        let work = Rc::new(Work::new());
        let shared = work.clone();
        Self {
            lesson: Box::pin(async move { Lesson::new(problem, inputs, &shared).await }),
            work,
            started: Date::now(),
            timer: None,
        }
    }

    /// The outcome, or `None` if the slice ran out, in which case `resume` will be called.
    pub fn run(&mut self, resume: Callback<()>) -> Option<Result<Lesson>> {
        let deadline = Date::now() + SLICE_MS;
        while Date::now() < deadline {
            if let Poll::Ready(outcome) = self.lesson.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                return Some(outcome);
            }
        }
        self.timer = Some(Timeout::new(0, move || resume.emit(())));
        None
    }

    /// Percent of the work limit, once the job has run long enough to mention.
    pub fn progress(&self) -> Option<usize> {
        (Date::now() - self.started > PATIENCE_MS).then(|| self.work.percent_spent())
    }
}
