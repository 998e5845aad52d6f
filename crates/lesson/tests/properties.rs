//! Seeded properties, judged by the plain matcher in `common::oracle`.

mod common;

use common::oracle::{random_machine, random_operand, random_regex, verdicts, words};
use common::{result_text, solve};
use fastrand::Rng;
use kleene_lesson::catalogue::{self, Form, Group};
use std::collections::HashMap;

#[test]
fn operations_accept_the_right_words() {
    let words = words("abc", 4);
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let (a, b) = (random_operand(&mut rng), random_operand(&mut rng));
        let [x, y] = [&a, &b].map(|text| {
            words.iter().map(String::as_str).zip(verdicts(text, &words)).collect::<HashMap<_, _>>()
        });
        fn in_star(word: &str, x: &HashMap<&str, bool>) -> bool {
            word.is_empty() || (1..=word.len()).any(|cut| x[&word[..cut]] && in_star(&word[cut..], x))
        }
        for construction in catalogue::ALL.iter().filter(|construction| construction.group == Group::Combines)
        {
            let is_right = |word: &String| match construction.op {
                "union" => x[&**word] || y[&**word],
                "intersection" => x[&**word] && y[&**word],
                "difference" => x[&**word] && !y[&**word],
                "concat" => (0..=word.len()).any(|cut| x[&word[..cut]] && y[&word[cut..]]),
                "closure" => in_star(word, &x),
                _ => !x[&**word],
            };
            let alphabet = if construction.op == "complement" { "abc" } else { "" };
            let lesson = solve(&[
                ("op", construction.op),
                ("method", construction.method),
                ("a", &a),
                ("b", &b),
                ("alphabet", alphabet),
            ]);
            assert_eq!(
                verdicts(&result_text(&lesson), &words),
                words.iter().map(is_right).collect::<Vec<_>>(),
                "{construction:?} {a} {b}"
            );
        }
        let facts = solve(&[("op", "equivalent"), ("a", &a), ("b", &b), ("alphabet", "abc")]).facts();
        match words.iter().find(|word| x[word.as_str()] != y[word.as_str()]) {
            Some(first) => assert_eq!(facts["witness"], **first, "{a} {b}"),
            None => assert!(facts["witness"].as_str().is_none_or(|word| word.len() > 4), "{a} {b}"),
        }
        let listed = solve(&[("op", "accepts"), ("a", &a), ("words", &format!("Λ{}", words.join(",")))]);
        assert_eq!(
            listed.verdicts().iter().map(|verdict| verdict.1).collect::<Vec<_>>(),
            verdicts(&a, &words),
            "{a}"
        );
    }
}

#[test]
fn every_way_round_the_theorem_keeps_the_language() {
    let words = [words("ab", 5), words("abc", 3)].concat();
    let from = |form| {
        catalogue::ALL.iter().filter(
            move |entry| matches!(entry.group, Group::Converts(source, _) if (source == Form::Regex) == form),
        )
    };
    for seed in 0..80 {
        let mut rng = Rng::with_seed(seed);
        let given = if seed % 2 == 0 { random_regex(&mut rng, 3) } else { random_machine(&mut rng) };
        let (wanted, mut text) = (verdicts(&given, &words), given.clone());
        for _ in 0..4 {
            let options = [
                ("dead", "omit"),
                ("ends", "always"),
                ("order", ""),
                ("minimize", "false"),
                ("names", "sets"),
            ];
            let next = |construction: &catalogue::Construction| {
                let keys = [("op", construction.op), ("method", construction.method), ("a", &text)];
                let result = result_text(&solve(&[&keys[..], &options[..seed as usize % 6]].concat()));
                assert_eq!(verdicts(&result, &words), wanted, "seed {seed}: {construction:?} on {text}");
                result
            };
            let mut results: Vec<String> = from(!text.starts_with('{')).map(next).collect();
            text = results.swap_remove(rng.usize(..results.len()));
            if text.len() > if text.starts_with('{') { 1500 } else { 60 } {
                break;
            }
        }
    }
}

#[test]
fn minimal_fas_have_one_state_for_each_different_future() {
    let words = words("ab", 6);
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let rows: String = (0..6)
            .map(|state| {
                format!(
                    "\n{}{}q{state} q{} q{}",
                    ["-", ""][state.min(1)],
                    ["+", "", ""][rng.usize(..3)],
                    rng.usize(..6),
                    rng.usize(..6)
                )
            })
            .collect();
        let table = format!(" a b{rows}");
        let machine = result_text(&solve(&[("op", "subset"), ("a", &table)]));
        let count =
            serde_json::from_str::<serde_json::Value>(&machine).unwrap()["states"].as_array().unwrap().len();
        let future = |state| {
            verdicts(&machine.replace("\"start\": [\"z1\"]", &format!("\"start\": [\"z{state}\"]")), &words)
        };
        let futures: std::collections::BTreeSet<_> = (1..=count).map(future).collect();
        for method in ["partition", "rows", "table"] {
            assert_eq!(
                solve(&[("op", "minimize"), ("method", method), ("a", &table)]).state_count(),
                Some(futures.len()),
                "{table}"
            );
        }
    }
}
