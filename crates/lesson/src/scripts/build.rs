//! “Build a machine, or write a regex, for this language”: checked by equivalence, and answered with a
//! shortest word that goes wrong, run on the student's own machine.

use super::Script;
use super::run::Running;
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Frame, Moment, Row, Slot, Text, pairing};
use kleene_core::{Error, Result, Work};
use serde_json::{Value, json};
use std::rc::Rc;

enum Outcome {
    Unchecked,
    Right,
    /// The word, whether the student's machine accepts it, and its run.
    Wrong(String, bool, Box<Running>),
}

pub(super) struct Exercise {
    setting: Rc<Setting>,
    figure: Figure,
    outcome: Outcome,
}

impl Exercise {
    pub async fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let (figure, problem) = (Figure::given(Slot::A, &setting, work)?, &setting.problem);
        let target = kleene_formats::read(problem.text("target"), &problem.read_options("target")?)
            .map_err(|error| Error::input(format!("The exercise’s own answer cannot be read. {error}")))?;
        let outcome = match problem.flag("checked") {
            false => None,
            true => Some(pairing::difference(setting.operand(Slot::A), &target.operand, work).await?),
        };
        let outcome = match outcome {
            None => Outcome::Unchecked,
            Some(None) => Outcome::Right,
            Some(Some((word, is_accepted))) => {
                let with_word = Setting {
                    problem: problem.clone().with("word", &word),
                    notation: setting.notation,
                    inputs: setting.inputs.clone(),
                };
                Outcome::Wrong(word, is_accepted, Box::new(Running::alone(Rc::new(with_word), work).await?))
            }
        };
        Ok(Self { setting, figure, outcome })
    }

    fn run(&self) -> Option<&Running> {
        if let Outcome::Wrong(_, _, run) = &self.outcome { Some(run) } else { None }
    }
}

impl Script for Exercise {
    fn steps(&self) -> usize {
        self.run().map_or(1, Running::steps)
    }

    fn narrate(&self, step: usize) -> Text {
        match &self.outcome {
            Outcome::Unchecked => {
                say!("Type a regex or a table, or draw a machine, for this language. Then press Check.")
            }
            Outcome::Right => say!("Right: yours accepts exactly the words of the language."),
            Outcome::Wrong(word, is_accepted, _) if step == 0 => {
                let fault = if *is_accepted {
                    "accepts {}, which is not in the language"
                } else {
                    "rejects {}, which is in the language"
                };
                say!(
                    "Not yet: yours {}. No shorter word goes wrong. Step on to watch it run.",
                    say!(fault, self.setting.word(word))
                )
            }
            Outcome::Wrong(_, _, run) => run.narrate(step),
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        self.run().map_or_else(
            || Frame { operands: vec![self.figure.panel(&Lights::default())], ..Frame::default() },
            // The student's machine gets the room that the tree of choices would take.
            |run| Frame { result: None, ..run.frame(moment) },
        )
    }

    fn row(&self, moment: Moment, index: usize) -> Row {
        self.run().map(|run| run.row(moment, index)).unwrap_or_default()
    }

    fn facts(&self) -> Value {
        match &self.outcome {
            Outcome::Unchecked => json!({}),
            Outcome::Right => json!({"equal": true, "witness": null}),
            Outcome::Wrong(word, ..) => json!({"equal": false, "witness": word}),
        }
    }
}
