//! Seeded properties of every reader and writer.

mod common;

use common::{difference, machine, read};
use fastrand::Rng;
use kleene_core::{Edge, Label, Machine, Operand, Regex};
use kleene_diagram::{Notation, Sketch};
use kleene_formats::{Problem, link, saved, spell, write};
use std::collections::BTreeSet;

const LETTERS: &str = "ab01epsU ,+<>&\"'\\_%$#*()[]{}|;:=-.^?/±→ΛλεΣδ∅Φøéˆ²аⅣ𝑎\t\n\u{301}\u{a0}\u{200b}";
const NAMES: &str = "q0 x1 A 1 start final accept none eps Q F S δ state to from - + ± -x1 +x3 {p,q} (a) a,b x₁ q' q_0 \\N \\hline \\to &amp; ∅ node";

fn letter(rng: &mut Rng) -> char {
    rng.choice(LETTERS.chars().collect::<Vec<_>>()).unwrap()
}

fn regex(rng: &mut Rng, letters: &[char], depth: usize) -> Regex {
    let parts = |rng: &mut Rng| (0..rng.usize(2..5)).map(|_| regex(rng, letters, depth - 1)).collect();
    match rng.u8(if depth == 0 { 0..8 } else { 5..14 }) {
        0 => Regex::lambda(),
        1 => Regex::empty(),
        2..8 => Regex::letter(*rng.choice(letters).unwrap()),
        8 | 9 => Regex::union(parts(rng)),
        10..13 => Regex::concat(parts(rng)),
        _ => Regex::letter(letters[0]).star(),
    }
}

fn awkward_machine(rng: &mut Rng) -> Machine {
    let name = |rng: &mut Rng| match rng.bool() {
        true => rng.choice(NAMES.split(' ').collect::<Vec<_>>()).unwrap().to_owned(),
        false => (0..rng.usize(1..4)).map(|_| letter(rng)).collect(),
    };
    let names: Vec<String> =
        (0..rng.usize(1..5)).map(|_| name(rng)).collect::<BTreeSet<_>>().into_iter().collect();
    let (letters, count, richness) = ([(); 3].map(|()| letter(rng)), names.len(), rng.u8(3..8));
    let edges = (0..rng.usize(..7)).map(|_| {
        let label = match rng.u8(..richness) {
            0..3 => Label::Letter(letters[rng.usize(..3)]),
            3 | 4 => Label::Lambda,
            5 => Label::word(&(0..3).map(|_| letters[rng.usize(..3)]).collect::<String>()),
            _ => Label::regex(Regex::union(vec![regex(rng, &letters, 1), Regex::letter(letters[0]).star()])),
        };
        Edge::new(rng.usize(..count), label, rng.usize(..count))
    });
    let edges = edges.collect();
    let mut some = || (0..rng.usize(..3)).map(|_| rng.usize(..count)).collect::<Vec<_>>();
    Machine::new(&letters, names, &some(), &some(), edges).unwrap()
}

/// All of a machine but the order of its edges.
fn essence(machine: &Machine) -> impl PartialEq + std::fmt::Debug + use<> {
    let edges: BTreeSet<_> =
        machine.edges().iter().map(|edge| (edge.from, edge.to, spell(&edge.label.to_regex()))).collect();
    (
        machine.alphabet().to_vec(),
        machine.states().to_vec(),
        machine.starts().to_vec(),
        machine.finals(),
        edges,
    )
}

#[test]
fn a_spelled_regex_reads_back_the_same_without_a_warning() {
    for seed in 0..4000 {
        let mut rng = Rng::with_seed(seed);
        let letters = if seed % 10 == 0 { ['e', 'p', 's'] } else { [(); 3].map(|()| letter(&mut rng)) };
        let text = spell(&regex(&mut rng, &letters, 2));
        let reading = read(&text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert!(
            matches!(&reading.operand, Operand::Regex(back, _) if spell(back) == text),
            "{text:?}: {:?}",
            reading.operand
        );
        assert_eq!(reading.warnings, [], "{text:?}");
    }
}

#[test]
fn a_written_machine_reads_back_the_same() {
    for seed in 0..4000 {
        let given = awkward_machine(&mut Rng::with_seed(seed));
        for format in ["json", "table", "dot", "jff"] {
            let text = write(&given, &Sketch::default(), format, Notation::ALL[seed as usize % 3]).unwrap();
            let back = machine(read(&text).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{text}")));
            let is_changed =
                |edge: &Edge| edge.label.to_word().is_none_or(|word| word.len() > 1 && word.contains('['));
            if format != "jff" || (given.starts().len() < 2 && !given.edges().iter().any(is_changed)) {
                assert_eq!(essence(&back), essence(&given), "seed {seed}\n{text}");
            } else if !given.starts().is_empty() {
                assert_eq!(
                    (back.starts().len(), difference(&given.clone().into(), &back.into())),
                    (1, None),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn links_and_saved_files_read_back_the_same() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut text = |most| (0..rng.usize(..most)).map(|_| letter(&mut rng)).collect::<String>();
        let problem =
            Problem::of(&[("a", &text(30)), ("b", &text(900)), ("step", "9"), ("unknown", &text(5))]);
        assert_eq!(link::read(&link::write(&problem)).unwrap(), problem);
        assert_eq!(saved::read(&saved::write(&problem)).unwrap().unwrap(), problem);
    }
}

#[test]
fn damaged_text_gives_a_result_or_a_message_and_never_a_panic() {
    let cases = [common::json("tests/data/typed.json"), common::json("tests/data/typed-more.json")].concat();
    let mut samples: Vec<String> =
        cases.iter().map(|case| case["text"].as_str().unwrap().to_owned()).collect();
    samples.push(link::write(&Problem::of(&[("a", &"a+b ".repeat(500))])));
    let mut rng = Rng::with_seed(5);
    for _ in 0..30_000 {
        let mut text: Vec<char> = rng.choice(&samples).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..=text.len());
            let end = (at + rng.usize(..3)).min(text.len());
            text.splice(at..end, (0..rng.usize(..3)).map(|_| letter(&mut rng)).collect::<Vec<_>>());
        }
        let text: String = text.into_iter().collect();
        for error in [read(&text).err(), link::read(&text).err()].into_iter().flatten() {
            assert!(
                error.message.ends_with('.') && error.place.is_none_or(|at| at.line > 0 && at.column > 0),
                "{text:?}: {error:?}"
            );
        }
    }
}
