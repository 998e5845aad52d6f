//! What the steps of state elimination say.

use super::{Eliminating, Step};
use crate::Text;
use kleene_core::Regex;
use kleene_core::eliminate::Removal;
use kleene_core::simplify::Law;
use kleene_diagram::Math;

impl Eliminating {
    fn short(&self, regex: &Regex) -> Math {
        self.setting.regex(regex).cut(70)
    }

    pub(super) fn sentence(&self, step: Step) -> Text {
        let (given, start, end) =
            (self.operand.machine(), self.name(self.prepared.start), self.name(self.prepared.end));
        match step {
            Step::Opening => say!(
                "We will take out one state after another, and write the paths through it on the edges as regexes, until a single edge is left."
            ),
            Step::AddStart => say!(
                "We need one start that no edge enters. So add {}, with a Λ-edge to {}.",
                start,
                self.names(given.starts())
            ),
            Step::AddEnd if given.finals().is_empty() => say!(
                "We need one final state, so add {}. Nothing leads to it, since the machine had none.",
                end
            ),
            Step::AddEnd => say!(
                "We need one final state that no edge leaves. So add {}, with a Λ-edge from {}, where words used to end.",
                end,
                self.names(&given.finals())
            ),
            Step::Merge(from, to) => {
                let label = self.short(self.prepared.labels.get(&(from, to)).unwrap_or(&Regex::empty()));
                match from == to {
                    true => say!(
                        "{} has more than one loop. A word may take any of them, so they merge into one: {}.",
                        self.name(from),
                        label
                    ),
                    false => say!(
                        "More than one edge leads from {} to {}. A word may take any of them, so they merge into one: {}.",
                        self.name(from),
                        self.name(to),
                        label
                    ),
                }
            }
            Step::Choose(index) => {
                let before = index
                    .checked_sub(1)
                    .map(|last| say!("{} is gone.", self.name(self.run.removals[last].state)));
                before.unwrap_or_default().then(self.choice(&self.run.removals[index]))
            }
            Step::Bypass(index, pair) => self.bypass(&self.run.removals[index], pair),
            Step::Answer if self.run.regex.is_empty_set() => {
                say!("No edge leads from {} to {}, so no word is accepted. The regex is ∅.", start, end)
            }
            Step::Answer => {
                let more =
                    say!(if self.run.rewrites.is_empty() { "" } else { "It can still be made shorter." });
                say!(
                    "The one edge now runs from {} to {}, so its label is the answer: {}.",
                    start,
                    end,
                    self.short(&self.run.regex)
                )
                .then(more)
            }
            Step::Rewrite(index) => {
                let (rewrite, (name, law)) =
                    (&self.run.rewrites[index], self.law(self.run.rewrites[index].law));
                say!(
                    "{}, as in {}. So {} becomes {}.",
                    name,
                    law,
                    self.short(&rewrite.before),
                    self.short(&rewrite.after)
                )
            }
            Step::Summary => {
                let (shortest, letters) =
                    (self.run.shortest(), Text::count(self.run.shortest().letter_count(), "letter"));
                say!(
                    "The machine accepts exactly the words of {}. That has {}, where elimination gave {}.",
                    self.short(shortest),
                    letters,
                    self.run.regex.letter_count()
                )
            }
        }
    }

    fn choice(&self, removal: &Removal) -> Text {
        let name = self.name(removal.state);
        let Some(first) = removal.bypasses.first() else {
            return say!("No path runs through {}, so it can go with nothing in its place.", name);
        };
        let outs: Vec<_> = removal
            .bypasses
            .iter()
            .take_while(|bypass| bypass.from == first.from)
            .map(|bypass| bypass.to)
            .collect();
        let ins: Vec<_> = removal.bypasses.iter().step_by(outs.len()).map(|bypass| bypass.from).collect();
        say!(
            "Now eliminate {}. Edges come in from {} and go out to {}, which makes {} to bypass.",
            name,
            self.names(&ins),
            self.names(&outs),
            Text::count(removal.bypasses.len(), "pair")
        )
    }

    fn bypass(&self, removal: &Removal, pair: usize) -> Text {
        let bypass = &removal.bypasses[pair];
        let route = say!(
            if bypass.from == bypass.to {
                "From {} back to {} through {}"
            } else {
                "From {} to {} through {}"
            },
            self.name(bypass.from),
            self.name(bypass.to),
            self.name(removal.state)
        );
        let round = if removal.own_loop.is_empty_set() {
            Text::default()
        } else {
            say!(" round the loop {} any number of times,", self.short(&removal.own_loop))
        };
        let path = say!(
            "{}: in on {},{} and out on {}.",
            route,
            self.short(&bypass.inward),
            round,
            self.short(&bypass.outward)
        );
        path.then(match bypass.direct.is_empty_set() {
            true => say!(
                "That makes a new {}, {}.",
                if bypass.from == bypass.to { "loop" } else { "edge" },
                self.short(&bypass.label)
            ),
            false => say!(
                "With the old label, {}, that makes {}.",
                self.short(&bypass.direct),
                self.short(&bypass.label)
            ),
        })
    }

    /// Its name and its formula.
    pub(super) fn law(&self, law: Law) -> (&'static str, Text) {
        let (name, formula) = match law {
            Law::Repeat => ("A repeated choice counts once", "r+r=r"),
            Law::Covered => ("A choice that another covers is dropped", "Λ+r*=r*"),
            Law::Unroll => ("None, or one or more, is any number", "Λ+rr*=r*"),
            Law::UnrollBeside => ("None, or one or more, is any number", "s+rr*s=r*s"),
            Law::Prefix => ("A common prefix is taken out", "rs+rt=r(s+t)"),
            Law::Suffix => ("A common suffix is taken out", "rt+st=(r+s)t"),
            Law::StarBesideStar => ("A star swallows what it could repeat anyway", "r*r*=r*"),
            Law::InsideStar => ("Inside a star, Λ and further repeats add nothing", "(Λ+r*)*=r*"),
            Law::Denest => ("Nested stars allow any mixture", "r*(sr*)*=(r+s)*"),
            _ => ("The same words are matched", "r=r"),
        };
        let mut math = Math::default();
        for c in formula.chars() {
            math.push(&match c {
                '+' => Math::signs(&format!(" {} ", self.setting.notation.union())),
                '=' => Math::signs(" = "),
                'Λ' => self.setting.word(""),
                'r'..='t' => Math::letter(c),
                _ => Math::signs(&c.to_string()),
            });
        }
        (name, say!("{}", math))
    }
}
