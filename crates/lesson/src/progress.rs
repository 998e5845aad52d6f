//! How far a student has come in each exercise, and the score. Its text form is kept by browsers and LMSs.

use crate::practice::Verdict;
use crate::{Lesson, Moment, Reveal, exercise};
use kleene_core::{Error, Result};
use serde_json::{Value, json};

const VERSION: u64 = 1;
/// What SCORM 1.2 lets a course keep.
const LONGEST_TEXT: usize = 4096;
/// So many exercises always fit in that.
pub const MOST_EXERCISES: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The steps before this one are done.
    pub reached: usize,
    /// Two for a question answered at once, one after a mistake or a hint, none if the answer was shown.
    pub points: usize,
    /// The points that there are to get, once known.
    pub most: usize,
    /// On the current question.
    pub mistakes: usize,
    pub hints: usize,
    pub is_done: bool,
    /// What the student has built, in an exercise that asks for a machine.
    pub answer: String,
}

impl Progress {
    /// Moves on to the lesson's next question.
    pub fn settle(&mut self, lesson: &Lesson) {
        if exercise::is_to_build(lesson.problem()) {
            self.most = 2;
            self.answer = lesson.problem().text("a").to_owned();
            if lesson.facts()["equal"] == true {
                (self.points, self.is_done) = (2, true);
            }
            self.reached = lesson.steps();
            return;
        }
        self.most = 2 * (0..lesson.steps()).filter(|&step| lesson.asks(step)).count();
        self.reached =
            (self.reached..lesson.steps()).find(|&step| lesson.asks(step)).unwrap_or(lesson.steps());
        self.is_done = self.reached == lesson.steps();
    }

    /// What may be seen of `step`: nothing beyond the open question.
    pub fn moment(&self, step: usize) -> Moment {
        match step < self.reached {
            true => Moment::shown(step),
            false => Moment {
                step: self.reached,
                reveal: if self.hints < 2 { Reveal::Asked } else { Reveal::Hinted },
            },
        }
    }

    /// Counts an answer to the open question, or with `None` a hint. Returns whether that closed the question.
    pub fn count(&mut self, verdict: Option<&Verdict>, lesson: &Lesson) -> bool {
        match verdict {
            Some(Verdict::Wrong(..)) => self.mistakes += 1,
            Some(Verdict::Unclear(_)) => {}
            None if self.hints < 2 => self.hints += 1,
            _ => {
                self.close_question(verdict.is_some(), lesson);
                return true;
            }
        }
        false
    }

    /// Closes the open question, answered or given up.
    pub fn close_question(&mut self, is_answered: bool, lesson: &Lesson) {
        self.points += if !is_answered {
            0
        } else if self.mistakes + self.hints == 0 {
            2
        } else {
            1
        };
        (self.reached, self.mistakes, self.hints) = (self.reached + 1, 0, 0);
        self.settle(lesson);
    }

    pub fn percent(&self) -> usize {
        (100 * self.points.min(self.most)).checked_div(self.most).unwrap_or(if self.is_done {
            100
        } else {
            0
        })
    }
}

/// A student's work on a set of exercises.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Course {
    pub current: usize,
    pub exercises: Vec<Progress>,
}

impl Course {
    pub fn new(exercises: usize) -> Self {
        Self { current: 0, exercises: vec![Progress::default(); exercises] }
    }

    /// Every exercise counts the same.
    pub fn percent(&self) -> usize {
        self.exercises.iter().map(Progress::percent).sum::<usize>() / self.exercises.len().max(1)
    }

    pub fn is_done(&self) -> bool {
        self.exercises.iter().all(|exercise| exercise.is_done)
    }

    /// ASCII alone, since LMSs count and store it in different ways. If it is too long, built answers are left
    /// out, the current exercise's last; scores never are.
    pub fn write(&self) -> String {
        let text =
            |keeps_answer: &dyn Fn(usize) -> bool| {
                let entry = |(index, p): (usize, &Progress)| {
                    json!([
                        p.reached,
                        p.points,
                        p.most,
                        p.mistakes,
                        p.hints,
                        usize::from(p.is_done),
                        if keeps_answer(index) { &p.answer } else { "" }
                    ])
                };
                let json = json!([
                    VERSION,
                    self.current,
                    self.exercises.iter().enumerate().map(entry).collect::<Value>()
                ])
                .to_string();
                json.encode_utf16()
                    .map(|unit| {
                        if unit < 127 { char::from(unit as u8).to_string() } else { format!("\\u{unit:04x}") }
                    })
                    .collect::<String>()
            };
        let shorter = [text(&|_| true), text(&|index| index == self.current)]
            .into_iter()
            .find(|text| text.len() <= LONGEST_TEXT);
        shorter.unwrap_or_else(|| text(&|_| false))
    }

    /// `exercises` is how many there are now.
    pub fn read(text: &str, exercises: usize) -> Result<Self> {
        let value: Value = serde_json::from_str(text).unwrap_or_default();
        match value[0].as_u64() {
            Some(VERSION) => {}
            Some(_) => {
                return Err(Error::unsupported(
                    "Your progress was saved by a newer version of Kleene, and cannot be read here. If you answer here, it starts afresh.",
                ));
            }
            None => return Err(Error::input("Your saved progress is damaged, so this starts afresh.")),
        }
        let number = |value: &Value| value.as_u64().unwrap_or(0).min(10_000_000) as usize;
        let entry = |index: usize| {
            let entry = &value[2][index];
            let [reached, points, most, mistakes, hints, is_done] =
                [0, 1, 2, 3, 4, 5].map(|field| number(&entry[field]));
            Progress {
                reached,
                points,
                most,
                mistakes,
                hints,
                is_done: is_done == 1,
                answer: entry[6].as_str().unwrap_or("").to_owned(),
            }
        };
        Ok(Self {
            current: number(&value[1]).min(exercises.saturating_sub(1)),
            exercises: (0..exercises).map(entry).collect(),
        })
    }
}
