//! A problem's operands and options, read once for whichever script runs.

use crate::edit::Draft;
use crate::{Slot, catalogue};
use kleene_core::{Operand, Regex, Result};
use kleene_diagram::{Math, Notation, Sketch};
use kleene_formats::{Problem, ReadOptions, Reading};

/// Keys that say how to look at a problem, and not what it is.
pub const VIEW_KEYS: [&str; 6] = ["notation", "mode", "marks", "theme", "lock", "panels"];

/// Keys that hold only for the text that an operand has, after its own key: `a-plus` and so on.
pub(crate) const OPERAND_OPTIONS: [&str; 3] = ["plus", "labels", "sketch"];

/// Just the keys that say how `problem` is looked at.
pub fn view_of(problem: &Problem) -> Problem {
    Problem::of(&problem.entries().filter(|(key, _)| VIEW_KEYS.contains(key)).collect::<Vec<_>>())
}

/// `problem` with a new operand, and without what was fitted to the old one.
pub(crate) fn with_operand(problem: Problem, slot: Slot, text: &str) -> Problem {
    let stale = OPERAND_OPTIONS.map(|option| slot.option(option));
    problem.without(&stale.each_ref().map(String::as_str)).with(slot.key(), text)
}

/// `problem` with the text of a file or of the clipboard for an operand, which must be readable.
pub fn with_loaded(problem: Problem, slot: Slot, text: &str) -> Result<Problem> {
    let mut problem = with_operand(problem, slot, text);
    let reading = kleene_formats::read(text, &problem.read_options(slot.key())?)?;
    if let Operand::Machine(_) = reading.operand {
        // XML and JSON become a table, which a person can read and change.
        if reading.warnings.is_empty() && text.trim_start().starts_with(['<', '{']) {
            problem = Draft::open(&problem, slot).map_or(problem.clone(), |draft| draft.store(problem));
        }
        if problem.text("op") == "from-regex" {
            problem = problem.without(&["method"]).with("op", "subset");
        }
    }
    Ok(problem)
}

/// Reads as many operands as the problem's construction takes.
pub fn read_operands(problem: &Problem) -> Vec<Result<Reading>> {
    let count = catalogue::of(problem).map_or(1, |construction| construction.operands);
    read_together(problem, count, &|slot, options| kleene_formats::read(problem.text(slot.key()), options))
}

/// Reads up to two operands by `read`, with the problem's options. Σ in one also stands for the other's letters.
pub fn read_together(
    problem: &Problem,
    count: usize,
    read: &dyn Fn(Slot, &ReadOptions) -> Result<Reading>,
) -> Vec<Result<Reading>> {
    let read = |slot: Slot, more_letters: &[char]| {
        let options = problem.read_options(slot.key())?;
        read(slot, &ReadOptions { alphabet: [&options.alphabet[..], more_letters].concat(), ..options })
    };
    let readings: Vec<_> = Slot::OPERANDS.iter().take(count).map(|&slot| read(slot, &[])).collect();
    let letters: Vec<char> =
        readings.iter().flatten().flat_map(|reading| reading.operand.alphabet()).collect();
    let lacks_letters = |first: &Result<Reading>| match first {
        Ok(reading) if reading.uses_alphabet => {
            let own = reading.operand.alphabet();
            letters.iter().any(|letter| !own.contains(letter))
        }
        Ok(_) => false,
        Err(error) => kleene_formats::lacks_alphabet(error),
    };
    Slot::OPERANDS
        .iter()
        .zip(readings)
        .map(|(&slot, first)| if lacks_letters(&first) { read(slot, &letters) } else { first })
        .collect()
}

/// Where the user has put a machine's states: in the problem, or else in the file that it came from.
pub fn sketch_of(problem: &Problem, slot: Slot, reading: Option<&Reading>) -> Sketch {
    match problem.get(&slot.option("sketch")) {
        Some(text) => kleene_formats::read_sketch(text),
        None => reading.map(|reading| reading.sketch.clone()).unwrap_or_default(),
    }
}

pub(crate) struct Setting {
    pub problem: Problem,
    pub notation: Notation,
    pub inputs: Vec<Reading>,
}

/// A regex in a sentence or a cell is cut off after so many symbols.
const LONGEST_REGEX: usize = 300;

impl Setting {
    pub fn operand(&self, slot: Slot) -> &Operand {
        &self.inputs[slot as usize].operand
    }

    pub fn sketch(&self, slot: Slot) -> Sketch {
        sketch_of(&self.problem, slot, self.inputs.get(slot as usize))
    }

    pub fn word(&self, word: &str) -> Math {
        Math::word(&word.chars().take(LONGEST_REGEX + 2).collect::<String>(), self.notation)
            .cut(LONGEST_REGEX)
    }

    pub fn regex(&self, regex: &Regex) -> Math {
        Math::regex(regex, self.notation, LONGEST_REGEX)
    }

    /// A new problem with `entries`, looked at in the same way as this one.
    pub fn detour(&self, entries: &[(&str, &str)]) -> Problem {
        Problem::of(entries).overlaid(&view_of(&self.problem))
    }

    /// The construction `entries` on one of this problem's operands alone, over `alphabet`.
    pub fn stage(&self, slot: Slot, alphabet: &[char], entries: &[(&str, &str)]) -> Problem {
        let mut stage = self.detour(entries).with("a", self.problem.text(slot.key()));
        for option in OPERAND_OPTIONS {
            let value = self.problem.get(&slot.option(option)).or(self.problem.get(option));
            value.inspect(|value| stage.set(&Slot::A.option(option), value));
        }
        let is_widened =
            alphabet.len() > self.operand(slot).alphabet().len() || self.problem.get("alphabet").is_some();
        if is_widened { stage.with_alphabet(alphabet) } else { stage }
    }
}
