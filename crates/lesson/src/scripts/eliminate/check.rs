//! A bypass as a question. Any regex with the same language is right.

use super::Eliminating;
use crate::practice::{Attempt, Form, Question, Verdict};
use crate::{Text, pairing};
use kleene_core::eliminate::Removal;
use kleene_core::{Operand, Regex, Work, finish};
use kleene_formats::ReadOptions;

impl Eliminating {
    pub(super) fn ask(&self, removal: &Removal, pair: usize) -> Question {
        let (from, to, state) = (
            self.name(removal.bypasses[pair].from),
            self.name(removal.bypasses[pair].to),
            self.name(removal.state),
        );
        Question {
            prompt: say!("To bypass {}, what is the new label from {} to {}?", state, from, to),
            nudge: say!(
                "Keep the old label, if there is one. Add the way in to {}, any number of its loop, and the way out.",
                state
            ),
            form: Form::Regex,
        }
    }

    pub(super) fn judge(&self, removal: &Removal, pair: usize, attempt: &Attempt) -> Verdict {
        let typed = match kleene_formats::read(&attempt.text, &ReadOptions::default()) {
            Ok(reading) => reading.operand,
            Err(error) => return Verdict::Unclear(Text::quote(&error.message)),
        };
        let (bypass, state) = (&removal.bypasses[pair], self.name(removal.state));
        let work = Work::new();
        let difference =
            |regex: &Regex| finish(pairing::difference(&typed, &Operand::from(regex.clone()), &work));
        let (word, is_typed_wider) = match difference(&bypass.label) {
            Ok(None) => return Verdict::Right,
            Ok(Some(found)) => found,
            Err(error) => return Verdict::Unclear(Text::quote(&error.message)),
        };
        let is =
            |direct: &Regex, path: Regex| difference(&Regex::tidy_union(&[direct.clone(), path])) == Ok(None);
        let (own_loop, has_loop) = (self.setting.regex(&removal.own_loop), !removal.own_loop.is_empty_set());
        if has_loop && is(&bypass.direct, bypass.path(&removal.own_loop)) {
            Verdict::Wrong(
                "star-dropped",
                say!(
                    "The loop’s star is dropped: {} can be taken any number of times at {}, or not at all.",
                    own_loop,
                    state
                ),
            )
        } else if has_loop && is(&bypass.direct, bypass.path(&Regex::lambda())) {
            Verdict::Wrong(
                "loop-left-out",
                say!(
                    "The loop at {} is left out: {} with a star belongs between the way in and the way out.",
                    state,
                    own_loop
                ),
            )
        } else if is(&Regex::empty(), bypass.path(&removal.own_loop.tidy_star())) {
            Verdict::Wrong(
                "old-label-dropped",
                say!(
                    "That is the way through {}, but the old label, {}, is still a way too.",
                    state,
                    self.setting.regex(&bypass.direct)
                ),
            )
        } else if is_typed_wider {
            Verdict::Wrong(
                "too-many-words",
                say!(
                    "Yours matches {}, but neither the old edge nor a path through {} reads that.",
                    self.setting.word(&word),
                    state
                ),
            )
        } else {
            Verdict::Wrong(
                "too-few-words",
                say!(
                    "{} can be read from {} to {}, but yours does not match it.",
                    self.setting.word(&word),
                    self.name(bypass.from),
                    self.name(bypass.to)
                ),
            )
        }
    }
}
