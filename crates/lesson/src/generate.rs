//! “Another like this”: a fresh problem from a seed, which does exercise the rule in question.

use crate::exercise::BLANK_ANSWER;
use crate::{Lesson, catalogue};
use fastrand::Rng;
use kleene_core::{Edge, Error, Label, Machine, Result};
use kleene_diagram::Notation;
use kleene_formats::{Problem, write_table};

pub const SIZES: [&str; 3] = ["small", "medium", "large"];
const TRIES: usize = 3000;

fn machine(rng: &mut Rng, stem: &str, count: usize, kind: &str) -> Result<String> {
    let mut edges = Vec::new();
    for (state, letter) in (0..count).flat_map(|state| [(state, 'a'), (state, 'b')]) {
        let targets = match kind {
            "subset" => [0, 0, 1, 1, 1, 2][rng.u8(..6) as usize],
            "to-regex" => rng.u8(..4).min(1),
            _ => 1,
        };
        edges.extend(
            (0..targets).map(|_| Edge::new(state, Label::Letter(letter), rng.u32(..count as u32) as usize)),
        );
    }
    let mut any_state = || rng.u32(..count as u32) as usize;
    if kind == "subset" {
        // Two in a row, so that a closure can be cut short.
        let [first, second, third] = [(); 3].map(|()| any_state());
        edges.extend(
            [(first, second), (second, third)]
                .into_iter()
                .filter(|(from, to)| from != to)
                .map(|(from, to)| Edge::new(from, Label::Lambda, to)),
        );
    }
    let finals: Vec<_> = (0..1 + count / 4).map(|_| any_state().max(1)).collect();
    let machine = Machine::new(
        &['a', 'b'],
        (1..=count).map(|number| format!("{stem}{number}")).collect(),
        &[0],
        &finals,
        edges,
    )?;
    match machine.reachable().contains(&false) {
        true => Err(Error::input("Some state cannot be reached.")),
        false => Ok(write_table(&machine, Notation::Cohen)),
    }
}

/// A description, and a regex for it.
fn language(rng: &mut Rng, size: usize) -> (String, String) {
    let word: String =
        (0..size + 1 + usize::from(rng.bool())).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let (one, other, count) = if rng.bool() { ('a', 'b', size + 2) } else { ('b', 'a', size + 2) };
    let (task, target) = match rng.u8(..6) {
        0 => (format!("end in {word}"), format!("(a+b)*{word}")),
        1 => (format!("contain {word}"), format!("(a+b)*{word}(a+b)*")),
        2 => (
            format!("begin with {word} and have an even length"),
            format!("{word}{}((a+b)(a+b))*", ["", "(a+b)"][word.len() % 2]),
        ),
        3 => (format!("have exactly {count} {one}’s"), format!("{other}*({one}{other}*)^{count}")),
        4 if count == 2 => {
            (format!("have an even number of {one}’s"), format!("{other}*({one}{other}*{one}{other}*)*"))
        }
        4 => (
            format!("have a number of {one}’s that is a multiple of {count}"),
            format!("{other}*(({one}{other}*)^{count})*"),
        ),
        _ => (
            format!("never have {count} {one}’s in a row"),
            format!("({0}{other})*{0}", format!("(Λ+{one})").repeat(count - 1)),
        ),
    };
    (format!("The words of a’s and b’s that {task}."), target)
}

/// A problem of the same construction and options as `like`. The same seed and size give the same problem.
pub fn another(like: &Problem, seed: u32, size: usize) -> Result<Problem> {
    let (op, size) = (catalogue::of(like)?.op, size.min(SIZES.len() - 1));
    let own = [
        "a",
        "b",
        "a-sketch",
        "b-sketch",
        "result-sketch",
        "order",
        "word",
        "words",
        "step",
        "checked",
        "n",
        "alphabet",
        "all",
        "a-plus",
        "a-labels",
        "target-plus",
        "target-labels",
    ];
    let base = like.clone().without(&own).with("seed", &seed.to_string()).with("size", SIZES[size]);
    let mut rng = Rng::with_seed(seed.into());
    if op == "build" {
        let (task, target) = language(&mut rng, size);
        return Ok(base.with("task", &task).with("target", &target).with("a", BLANK_ANSWER));
    }
    let mut candidate = || -> Result<Problem> {
        let count = size
            + match op {
                "minimize" => 4 + size,
                "subset" | "closure" => 3,
                _ => 2,
            };
        let problem =
            base.clone().with("a", &machine(&mut rng, if op == "subset" { "q" } else { "x" }, count, op)?);
        Ok(if catalogue::of(like)?.operands == 2 {
            problem.with("b", &machine(&mut rng, "y", 2 + size.min(1), op)?)
        } else {
            problem
        })
    };
    let is_good =
        |problem: &Problem| Lesson::solve(problem).is_ok_and(|lesson| lesson.is_worth_practising(size));
    (0..TRIES)
        .filter_map(|_| candidate().ok())
        .find(is_good)
        .ok_or_else(|| Error::input("There are no made-up problems for this construction."))
}
