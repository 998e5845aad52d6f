//! Checking a student's answers, making problems, and keeping the score.

mod common;

use common::{example, solve};
use kleene_formats::Problem;
use kleene_lesson::practice::{Attempt, Verdict};
use kleene_lesson::progress::{Course, MOST_EXERCISES, Progress};
use kleene_lesson::{Lesson, Reveal, catalogue, exercise, gallery, generate};

/// `step` counts from 1, and `flags` has n for new and f for final.
fn verdict(lesson: &Lesson, step: usize, text: &str, flags: &str) -> &'static str {
    match lesson.check(
        step - 1,
        &Attempt {
            text: text.into(),
            is_new: Some(flags.contains('n')),
            is_final: Some(flags.contains('f')),
        },
    ) {
        Verdict::Right => "right",
        Verdict::Wrong(kind, _) => kind,
        Verdict::Unclear(_) => "unclear",
    }
}

#[test]
fn mistakes_in_a_table_are_diagnosed() {
    let concat = example("concat-ends-b-then-double-a");
    for (text, flags, wanted) in [
        ("(Y₁, x2)", "n", "right"),
        ("x2y1", "n", "right"),
        ("x2", "n", "start-not-joined"),
        ("x2, y1", "nf", "final-for-x"),
        ("x2, y1", "", "is-new"),
        ("x1", "", "wrong-letter"),
        ("x2, y1, y3", "n", "extra-state"),
        ("∅", "n", "move-missed"),
        ("x7", "n", "unclear"),
    ] {
        assert_eq!(verdict(&concat, 3, text, flags), wanted, "{text}");
    }
    assert_eq!(verdict(&concat, 2, "x1 y1", "n"), "joined-too-soon");
    assert_eq!(verdict(&example("closure-ends-b"), 4, "x2", "nf"), "start-not-rejoined");
    let subset = example("goto-a-star-or-ab");
    assert_eq!(
        ["3 4", "2 3 4", "3 4 5", "2 3 4 5"].map(|text| verdict(&subset, 2, text, "nf")),
        ["closure-left-out", "closure-cut-short", "closure-cut-short", "right"]
    );
}

#[test]
fn any_equivalent_label_is_right_in_state_elimination() {
    let lesson = solve(&[("op", "to-regex"), ("a", "start: s\nfinal: f\ns a m\nm b m\nm c f\ns d f")]);
    let verdicts = ["d+ab*c", "a(Λ+bb*)c+d", "d+abc", "d+ac", "ab*c", "d+a*b*c", "d", "("]
        .map(|text| verdict(&lesson, 3, text, ""));

    assert_eq!(
        verdicts,
        [
            "right",
            "right",
            "star-dropped",
            "loop-left-out",
            "old-label-dropped",
            "too-many-words",
            "too-few-words",
            "unclear"
        ]
    );
}

#[test]
fn splits_marks_and_merges_are_checked() {
    let partition = example("minimize-ends-abb");
    assert_eq!(
        ["A B C", "B, C", "A B C D", "A C"].map(|text| verdict(&partition, 3, text, "")),
        ["right", "right", "kept-together", "split-too-soon"]
    );
    let pairs = example("minimize-pairs");
    assert_eq!(
        ["b", "a", "none"].map(|text| verdict(&pairs, 3, text, "")),
        ["right", "pair-not-marked", "mark-missed"]
    );
    assert_eq!(verdict(&pairs, pairs.steps() - 1, "none", ""), "right");
    assert_eq!(
        ["C", "D"].map(|text| verdict(&example("minimize-rows-stop-short"), 2, text, "")),
        ["right", "rows-differ"]
    );
}

#[test]
fn a_built_machine_is_answered_with_a_shortest_word_that_goes_wrong() {
    let check = |answer| {
        Lesson::solve(&example("build-even-as").problem().clone().with("a", answer).with("checked", "1"))
            .unwrap()
    };
    assert_eq!(check("(b+aa)*").facts()["witness"], "aba");
    assert_eq!(check("(b+aa)*").steps(), 5);
    assert_eq!(check("b*(ab*ab*)*").facts()["equal"], true);
}

#[test]
fn made_up_problems_exercise_their_rule_at_every_size() {
    let ops = [
        "union",
        "concat",
        "closure",
        "intersection",
        "difference",
        "subset",
        "minimize",
        "to-regex",
        "equivalent",
        "build",
    ];
    for construction in catalogue::ALL.iter().filter(|entry| ops.contains(&entry.op) && entry.method != "nfa")
    {
        for (seed, size) in (0..9).map(|seed| (seed, seed as usize % 3)) {
            let like = construction.apply(Problem::default());
            let problem = generate::another(&like, seed, size)
                .unwrap_or_else(|error| panic!("{construction:?} {size}: {error}"));
            assert_eq!(problem, generate::another(&problem, seed, size).unwrap());
            let lesson = Lesson::solve(&problem).unwrap();
            let told: String = (1..=lesson.steps()).map(|step| common::sentence(&lesson, step)).collect();
            let sign = [
                ("concat", "joins"),
                ("closure", "joins"),
                ("subset", "Λ-edges bring in"),
                ("to-regex", "round the loop"),
                ("minimize", "down from"),
            ];
            assert!(sign.iter().all(|(op, words)| *op != construction.op || told.contains(words)), "{told}");
        }
    }
}

#[test]
fn the_score_counts_hints_and_nothing_is_seen_early() {
    let (lesson, mut progress) = (example("closure-ends-b"), Progress::default());
    progress.settle(&lesson);
    assert_eq!(
        (progress.reached, progress.most, progress.moment(99).step, progress.moment(99).reveal),
        (2, 12, 2, Reveal::Asked)
    );
    progress.hints = 1;
    progress.close_question(true, &lesson);
    progress.close_question(false, &lesson);
    (0..4).for_each(|_| progress.close_question(true, &lesson));
    assert_eq!((progress.points, progress.percent(), progress.is_done), (9, 75, true));
}

#[test]
fn progress_fits_an_lms_and_reads_back() {
    let exercise = Progress {
        reached: 99_999,
        points: 99_999,
        most: 99_999,
        mistakes: 99,
        hints: 2,
        is_done: true,
        answer: "Λ+a\n𝑎".repeat(40),
    };
    let small = Course { current: 1, exercises: vec![exercise.clone(); 2] };
    assert_eq!(Course::read(&small.write(), 2).unwrap(), small);
    let large = Course { current: 3, exercises: vec![exercise.clone(); MOST_EXERCISES] };
    let back = Course::read(&large.write(), MOST_EXERCISES).unwrap();
    assert!(large.write().len() <= 4096 && large.write().is_ascii());
    assert_eq!((back.percent(), &back.exercises[3]), (100, &exercise));
    assert!(Course::read("[2]", 1).unwrap_err().message.contains("newer version"));
}

#[test]
fn an_exercise_to_build_reads_its_answer_as_the_instructor_did() {
    for (model, right) in [
        (Problem::of(&[("a", "Σ*a"), ("alphabet", "ab")]), "(a+b)*a"),
        (Problem::of(&[("a", "a+b"), ("a-plus", "repeat")]), "aa*b"),
    ] {
        let tried = exercise::to_build("Some words.", &model).with("a", right).with("checked", "1");
        assert_eq!(Lesson::solve(&tried).unwrap().facts()["equal"], true, "{right}");
        assert_eq!(exercise::untried(tried), exercise::to_build("Some words.", &model));
    }
    let link = gallery::resolve(&Problem::of(&[("op", "build"), ("target", "ab*")])).unwrap();
    assert_eq!((link.get("task"), link.text("a")), (None, exercise::BLANK_ANSWER));
}

#[test]
fn notation_changes_the_subject_only_where_it_changes_the_questions() {
    let is_same = |op, a| {
        let problem = Problem::of(&[("op", op), ("a", a)]);
        exercise::subject(&problem) == exercise::subject(&problem.with("notation", "sipser"))
    };
    let found = [is_same("subset", "a*b"), is_same("subset", "  a\n±p p"), is_same("closure", "a*b")];
    assert_eq!(found, [false, true, true]);
}

#[test]
fn a_merged_row_counts_as_the_one_that_stayed() {
    let a = "   a b\n-p q r\n q s s\n r s s\n+s t t\n+t u u\n+u s s";
    let lesson = solve(&[("op", "minimize"), ("method", "rows"), ("a", a)]);
    let split = (0..lesson.steps()).rfind(|&step| lesson.asks(step)).unwrap();
    let reason = |text: &str| lesson.check(split, &Attempt { text: text.into(), ..Attempt::default() });
    assert_eq!(reason("r"), reason("q"));
    assert_eq!(reason("p"), Verdict::Right);
}

#[test]
fn a_button_adds_to_an_answer_that_names_states_without_one() {
    let rows: String = (1..50).map(|state| format!("\n q{state} q{}", state + 1)).collect();
    let lesson = solve(&[("op", "subset"), ("a", &format!(" a\n-q0 q1{rows}\n+q50 q50"))]);
    assert_eq!(lesson.question(1).unwrap().form.toggled("q45", 1), "q45, q1");
}
