//! The textbook's worked cases, as given and as the gallery has them.

mod common;

use common::oracle::{verdicts, words};
use common::{data, example, result_text, sentence, solve};
use kleene_formats::Problem;
use kleene_lesson::Lesson;
use serde_json::{Value, json};

fn problem(case: &Value) -> Problem {
    let text = |value: &Value| match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(|item| item.as_str().unwrap()).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    };
    let inputs = ["a", "b"].into_iter().zip(case["inputs"].as_array().unwrap());
    let options = case["options"].as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value));
    inputs
        .chain(options)
        .chain([("op", &case["op"])])
        .fold(Problem::default(), |problem, (key, value)| problem.with(key, &text(value)))
}

fn check(case: &Value, lesson: &Lesson) {
    let (id, mut found) = (&case["id"], lesson.facts());
    found["stateCount"] = json!(lesson.state_count());
    let row = |row: kleene_lesson::TableRow| {
        let next: Value = row.next.into_iter().map(|(letter, target)| (letter.to_string(), target)).collect();
        json!({"name": row.name, "members": row.members, "start": row.is_start, "final": row.is_final, "next": next})
    };
    found["rows"] = lesson.table_rows().unwrap().into_iter().flatten().map(row).collect();
    for key in ["rows", "stateCount", "regex", "equal", "witness", "accepted"]
        .into_iter()
        .filter(|key| case.get(key).is_some())
    {
        assert_eq!(found[key], case[key], "{id}: {key}");
    }
    if let Some(language) = case["language"].as_str() {
        let words =
            if language.contains('d') { words("abcd", 4) } else { [words("ab", 7), words("01", 5)].concat() };
        assert_eq!(verdicts(&result_text(lesson), &words), verdicts(language, &words), "{id}");
    }
}

#[test]
fn every_case_holds_and_is_in_the_gallery() {
    for case in data("cases.json") {
        check(&case, &Lesson::solve(&problem(&case)).unwrap());
        check(&case, &example(case["id"].as_str().unwrap()));
    }
}

#[test]
fn answers_for_the_benchmark_are_short_and_equivalent() {
    let mut letters = 0;
    for machine in data("minimal-fas.json") {
        let regex = result_text(&solve(&[("op", "to-regex"), ("a", &machine.to_string())]));
        assert_eq!(
            solve(&[("op", "equivalent"), ("a", &machine.to_string()), ("b", &regex)]).facts()["equal"],
            true
        );
        letters += regex.chars().filter(char::is_ascii_alphanumeric).count();
    }
    println!("{letters} letters");
    assert!(letters <= 2900, "{letters}");
}

#[test]
fn partial_fas_minimise_with_or_without_the_dead_state() {
    let partial = "start: 0\nfinal: 2, 4\n0 a 1\n1 b 2\n2 c 3\n3 b 4";
    for (operand, method) in ["ab+abcb", partial]
        .into_iter()
        .flat_map(|operand| ["partition", "rows", "table"].map(|method| (operand, method)))
    {
        let count = |dead| {
            solve(&[("op", "minimize"), ("a", operand), ("method", method), ("dead", dead)]).state_count()
        };
        assert_eq!((count("omit"), count("show")), (Some(5), Some(6)));
    }
}

#[test]
fn operands_are_widened_completed_and_renamed() {
    let members = |a, b| {
        solve(&[("op", "union"), ("a", a), ("b", b)])
            .table_rows()
            .unwrap()
            .unwrap()
            .into_iter()
            .map(|row| row.members.join(" "))
            .collect::<Vec<_>>()
    };
    assert_eq!(members("  a\n±p p", "  b\n±A A"), ["p A", "p B", "q A", "q B"]);
    assert_eq!(members("  a\n-1 2\n+2 1", "  a\n±1 1"), ["x1 y1", "x2 y1"]);
    assert_eq!(members("Σ", "b"), ["x1 y1", "x2 y2", "x3 y3"]);
}

#[test]
fn sentences_give_the_reason_in_the_machines_own_names() {
    let lesson = example("concat-ends-b-then-double-a");
    assert_eq!(lesson.steps(), 14);
    assert_eq!(
        sentence(&lesson, 9),
        "From z4, reading b: x1 goes to x2 and y3 stays. x2 is final in FA₁, so y1 joins. No row holds (x2, y1, y3) yet: call it z5, final because y3 is."
    );
    let sipser = Lesson::solve(&lesson.problem().clone().with("notation", "sipser")).unwrap();
    assert!(sentence(&sipser, 9).ends_with(
        "x2 is accepting in DFA₁, so y1 joins. {x2, y1, y3} is a new row, accepting because y3 is."
    ));
    assert!(sentence(&example("closure-double-a"), 2).contains("second row, z2"));
    assert!(sentence(&example("goto-a-star"), 2).contains("We have seen {1, 2} before"));
    assert!(sentence(&example("minimize-rows-stop-short"), 3).contains("stopped short"));
    assert!(sentence(&example("subset-whole-power-set"), 18).contains("to z2 or z5."));
}
