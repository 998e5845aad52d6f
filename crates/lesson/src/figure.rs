//! A named machine in one of the page's panels, and what was done to an operand to get it.

use crate::picture::{Lights, MachineShape, Picture};
use crate::setting::Setting;
use crate::{Panel, Slot, Text};
use kleene_core::assemble::{Assembly, Style};
use kleene_core::classify::Features;
use kleene_core::prepare::{self, Fa, Origin};
use kleene_core::{Machine, Nfa, Operand, Result, StateId, Work, finish, split, words};
use kleene_diagram::{Math, Notation, Point, Sketch};
use kleene_formats::Problem;
use std::cell::{LazyCell, OnceCell};
use std::rc::Rc;

type Lazy = LazyCell<Rc<Machine>, Box<dyn FnOnce() -> Rc<Machine>>>;

/// Nothing is built until it is looked at, so a caller that wants only the answer pays for none of it.
pub(crate) struct Figure {
    pub slot: Slot,
    pub title: Text,
    pub note: Text,
    pub stage: Option<Problem>,
    pub sketch: Sketch,
    notation: Notation,
    machine: Lazy,
    picture: OnceCell<Picture>,
    samples: OnceCell<Text>,
}

/// “NFA₂”, or plain “NFA” where there is only one operand.
fn title(kind: &str, slot: Slot, setting: &Setting) -> Text {
    say!("{}{}", kind, if setting.inputs.len() > 1 { ["₁", "₂", ""][slot as usize] } else { "" })
}

impl Figure {
    pub fn lazy(
        slot: Slot,
        title: Text,
        setting: &Setting,
        machine: Box<dyn FnOnce() -> Rc<Machine>>,
    ) -> Self {
        Self {
            slot,
            title,
            note: Text::default(),
            stage: None,
            sketch: setting.sketch(slot),
            notation: setting.notation,
            machine: LazyCell::new(machine),
            picture: OnceCell::new(),
            samples: OnceCell::new(),
        }
    }

    /// Titled by its kind.
    pub fn of(slot: Slot, machine: Machine, setting: &Setting) -> Self {
        let kind =
            if machine.edges().len() > 2000 { "Machine" } else { Features::of(&machine).kind().name() };
        Self::lazy(slot, title(kind, slot, setting), setting, Box::new(|| Rc::new(machine)))
    }

    /// The operand as it was given, or a regex's NFA.
    pub fn given(slot: Slot, setting: &Setting, work: &Work) -> Result<Self> {
        let operand = setting.operand(slot);
        let (machine, method) = match operand {
            Operand::Regex(regex, _) if setting.notation == Notation::Sipser => {
                (Assembly::new(regex, &operand.alphabet(), Style::Sipser, work)?.machine, "sipser")
            }
            _ => (prepare::machine(operand, work)?, "split"),
        };
        let mut figure = Self::of(slot, machine, setting);
        if let Operand::Regex(..) = operand {
            figure.note = say!("An NFA for the regex.");
            figure.stage =
                Some(setting.stage(slot, &operand.alphabet(), &[("op", "from-regex"), ("method", method)]));
        }
        Ok(figure)
    }

    /// As [`Self::given`], with one letter or Λ on every edge.
    pub fn in_letters(slot: Slot, setting: &Setting, work: &Work) -> Result<Self> {
        let given = Self::given(slot, setting, work)?;
        Ok(match split::into_letters(given.machine(), work)? {
            Some(machine) => Self {
                note: say!("Longer labels are split into single letters."),
                ..Self::of(slot, machine, setting)
            },
            None => given,
        })
    }

    pub fn prepared(slot: Slot, fa: Fa, setting: &Setting) -> Self {
        let name = |state: usize| Text::state(Math::name(&fa.names[state]), slot, state);
        let is_regex = matches!(setting.operand(slot), Operand::Regex(..));
        let (mut note, op) = match fa.origin {
            Origin::Given | Origin::Completed | Origin::Determinised if is_regex => {
                (say!("An FA for the regex."), Some("subset"))
            }
            Origin::Given => (Text::default(), None),
            Origin::Completed => (
                say!("Missing edges now lead to a dead state, {}.", name(fa.names.len() - 1)),
                Some("subset"),
            ),
            Origin::Determinised => (say!("Made into an FA first."), Some("subset")),
            Origin::Regex => (say!("The regex’s minimal FA."), Some("minimize")),
        };
        if !fa.added_letters.is_empty() {
            let letters: Vec<_> = fa.added_letters.iter().map(|&letter| Text::letter(letter)).collect();
            note = say!("The alphabet gains {}.", Text::and(&letters)).then(note);
        }
        let stage = op.map(|op| setting.stage(slot, fa.dfa.alphabet(), &[("op", op)]));
        let (is_given, old_names) =
            (matches!(fa.origin, Origin::Given | Origin::Completed), fa.old_names.clone());
        let given_count =
            old_names.len() - usize::from(fa.origin == Origin::Completed && !old_names.is_empty());
        let new_names = fa.names[..given_count].to_vec();
        let mut figure =
            Self::lazy(slot, title("FA", slot, setting), setting, Box::new(move || Rc::new(fa.to_machine())));
        if !is_given && !is_regex {
            figure.sketch = Sketch::default();
        }
        figure.renamed(&old_names[..given_count], &new_names);
        Self { note: note.then(figure.note.clone()), stage, ..figure }
    }

    /// Shows the old names, and keeps the states where they were drawn.
    pub fn renamed(&mut self, old: &[String], new: &[String]) {
        if old == new {
            return;
        }
        self.note = self.note.clone().then(say!("Renamed, since both machines used the same names."));
        // No more are ever drawn at once.
        let pairs = || old.iter().zip(new).take(200);
        self.sketch = Sketch::placing(
            &mut pairs().filter_map(|(old, new)| Some((new.clone(), *self.sketch.positions.get(old)?))),
        );
        self.sketch.captions.extend(pairs().map(|(old, new)| (new.clone(), format!("was {old}"))));
    }

    pub fn machine(&self) -> &Rc<Machine> {
        &self.machine
    }

    pub fn name(&self, state: StateId) -> Text {
        Text::state(Math::name(&self.machine.states()[state]).cut(60), self.slot, state)
    }

    pub fn caption(&self, state: StateId) -> String {
        self.machine.states()[state].clone()
    }

    /// A state's name with its start and final marks, to head a row.
    pub fn heading(&self, state: StateId) -> Text {
        marked(self.name(state), self.machine.is_start(state), self.machine.is_final(state), self.notation)
    }

    /// “p, q and r”.
    pub fn names(&self, states: &[StateId]) -> Text {
        Text::joined(states.len(), &|index| self.name(states[index]), ", ", " and ")
    }

    pub fn set(&self, states: &[StateId]) -> Text {
        Text::set(states.len(), &|index| self.name(states[index]))
    }

    pub fn picture(&self) -> &Picture {
        self.place(&|| None)
    }

    /// Puts the states at `centres` in place of the automatic layout, unless it has been drawn already.
    pub fn place(&self, centres: &dyn Fn() -> Option<Vec<Point>>) -> &Picture {
        self.picture.get_or_init(|| {
            let shape = MachineShape::new(self.machine().clone(), self.notation);
            let mut picture = Picture::new(self.slot, shape, self.sketch.clone());
            picture.centres = centres();
            picture
        })
    }

    pub fn samples(&self) -> Text {
        self.samples.get_or_init(|| samples(&self.machine, self.notation)).clone()
    }

    /// A result's samples wait for its last step, and are added by the lesson.
    pub fn panel(&self, lights: &Lights) -> Panel {
        let samples = if self.slot == Slot::Result { Text::default() } else { self.samples() };
        Panel {
            stage: self.stage.clone(),
            samples,
            ..self.picture().panel(self.title.clone(), self.note.clone(), lights)
        }
    }
}

/// Cohen's marks follow the name, and the others' come before it.
pub(crate) fn marked(name: Text, is_start: bool, is_final: bool, notation: Notation) -> Text {
    let mark = Text::mark(is_start, is_final);
    if notation == Notation::Cohen { say!("{}{}", name, mark) } else { say!("{}{}", mark, name) }
}

/// The first accepted and rejected words, or nothing if they would take long to find.
pub(crate) fn samples(machine: &Machine, notation: Notation) -> Text {
    const SHOWN: usize = 3;
    let work = Work::brief();
    let found = work
        .charge(100 * machine.edges().len())
        .and_then(|()| finish(words::first_words(Nfa::new(machine, &work)?, SHOWN + 1, &work)));
    let list = |words: &[String]| match words.len() {
        0 => say!("nothing"),
        count => {
            let word = |index: usize| {
                if index < SHOWN {
                    say!("{}", Math::word(&words[index], notation).cut(12))
                } else {
                    say!("…")
                }
            };
            Text::joined(count, &word, ", ", ", ")
        }
    };
    found
        .map(|[accepted, rejected]| say!("accepts {} · rejects {}", list(&accepted), list(&rejected)))
        .unwrap_or_default()
}
