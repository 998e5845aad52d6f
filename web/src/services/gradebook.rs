//! Keeps a student's progress: with the LMS where there is one, and else in the browser.

use super::scorm::Lms;
use super::storage;
use crate::state::State;
use kleene_lesson::progress::Course;

#[derive(Default)]
pub struct Gradebook {
    pub lms: Option<Lms>,
    /// As last loaded or handed over.
    course: Course,
    is_unreported: bool,
}

impl Gradebook {
    /// Brings in the progress on the problem in view, unless it is there already.
    pub fn load(&mut self, state: &mut State) {
        let (subject, count) = (state.practice.subject_of(&state.problem), state.practice.set.len().max(1));
        if state.practice.subject.as_ref() == Some(&subject) {
            return;
        }
        let saved = self.lms.as_ref().map_or_else(|| storage::progress(&subject), Lms::progress);
        state.resume(subject, saved.map_or(Ok(Course::new(count)), |text| Course::read(&text, count)));
        self.course = state.practice.course.clone();
    }

    /// Returns whether the progress has changed. What an LMS did not take is offered again at each call.
    pub fn keep(&mut self, state: &mut State) -> bool {
        let practice = &state.practice;
        let has_changed = practice.course != self.course && !practice.guards_unread;
        if has_changed {
            self.course = practice.course.clone();
        }
        match (&self.lms, &practice.subject) {
            (Some(lms), _) if has_changed || self.is_unreported => {
                self.is_unreported = !lms.report(&self.course);
                if self.is_unreported && has_changed {
                    let trouble = "The LMS did not take your score. Check your connection before you go on.";
                    state.notice = Some(trouble.to_owned());
                }
            }
            (None, Some(subject)) if has_changed => {
                let outcome = storage::keep_progress(subject, &self.course.write());
                state.storage_trouble = outcome.err().or(state.storage_trouble);
            }
            _ => {}
        }
        has_changed
    }
}
