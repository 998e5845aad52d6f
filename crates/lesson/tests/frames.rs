//! Every step of every construction, on the gallery and on random input.

mod common;

use common::oracle::{random_operand, random_regex};
use fastrand::Rng;
use kleene_diagram::Notation;
use kleene_formats::Problem;
use kleene_lesson::export::{self, Sheet};
use kleene_lesson::{Lesson, Moment, Reveal, catalogue, gallery};

/// Returns all that each step shows but its sentence.
fn walk(lesson: &Lesson) -> Vec<String> {
    let shown = |step: usize| {
        let mut picture = String::new();
        for reveal in [Reveal::Asked, Reveal::Shown].into_iter().skip(usize::from(!lesson.asks(step))) {
            let (moment, frame) = (Moment { step, reveal }, lesson.frame(Moment { step, reveal }));
            let sentence = lesson.narration(moment).plain(lesson.notation());
            assert!(
                sentence.ends_with(['.', '?']) && !sentence.contains("{}") && !sentence.contains("  "),
                "{sentence}"
            );
            assert!(
                lesson.notation() != Notation::Sipser
                    || !(sentence.contains('Λ') || sentence.contains("final")),
                "{sentence}"
            );
            picture = frame.operands.iter().chain(&frame.result).map(|panel| panel.scene.file()).collect();
            assert!(!picture.contains("NaN"));
            for grid in frame.board.iter().map(|board| &board.grid) {
                assert!(grid.current.is_none_or(|row| row < grid.rows), "{:?} step {step}", lesson.problem());
                for row in (0..grid.rows.min(40)).map(|index| lesson.row(moment, index)) {
                    assert_eq!(row.cells.len(), grid.head.len(), "{:?} step {step}", lesson.problem());
                    assert!(
                        row.cells.iter().all(|cell| cell.step.is_none_or(|filled| filled <= step)),
                        "{:?} step {step}",
                        lesson.problem()
                    );
                    picture += &format!("{row:?}");
                }
                picture += &format!("{:?}", frame.board.as_ref().map(|board| &board.tape));
            }
        }
        assert!(lesson.next_row(step) > step || step + 1 == lesson.steps());
        picture
    };
    (0..lesson.steps()).step_by(1 + lesson.steps() / 60).map(shown).collect()
}

#[test]
fn every_step_of_the_gallery_changes_the_picture() {
    for (example, notation) in
        gallery::ALL.iter().flat_map(|example| Notation::ALL.map(|notation| (example, notation)))
    {
        let lesson = Lesson::solve(&example.problem().with("notation", notation.id())).unwrap();
        let pictures = walk(&lesson);
        // The last step may only sum up.
        assert_eq!(
            pictures[..pictures.len() - 1].windows(2).position(|pair| pair[0] == pair[1]),
            None,
            "{}",
            example.id
        );
        assert!(
            export::printable_page(&lesson, Sheet::Solution).unwrap().matches("class=\"step\"").count()
                == lesson.steps()
        );
    }
}

#[test]
fn every_step_of_any_input_can_be_shown() {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        for construction in &catalogue::ALL {
            let plain = ["Λ", "∅", "a"].get(seed as usize).map(|text| text.to_string());
            let a = plain.unwrap_or_else(|| {
                if construction.op == "from-regex" {
                    random_regex(&mut rng, 3)
                } else {
                    random_operand(&mut rng)
                }
            });
            let keys = [
                ("a", &*a),
                ("b", &random_operand(&mut rng)),
                ("notation", Notation::ALL[seed as usize % 3].id()),
            ];
            let problem = construction
                .apply(Problem::of(&keys))
                .with("target", "a*")
                .with("checked", "1")
                .with("dead", ["show", "omit"][seed as usize % 2]);
            walk(&Lesson::solve(&problem).unwrap());
            Lesson::solve(&problem.with("word", "abz")).iter().for_each(|running| drop(walk(running)));
        }
    }
}

#[test]
fn every_step_can_be_shown_when_the_operands_are_too_large_to_draw() {
    for construction in &catalogue::ALL {
        let problem = construction.apply(Problem::of(&[("a", "a^36"), ("b", "a^34*")]));
        let lesson = Lesson::solve(&problem.with("ends", "always").with("target", "a*")).unwrap();
        for step in (0..lesson.steps()).filter(|step| *step < 4 || step + 2 >= lesson.steps()) {
            assert!(!lesson.frame(Moment::shown(step)).narration.is_empty());
        }
    }
}

#[test]
fn a_regex_is_handed_on_with_letters_that_it_does_not_use() {
    let lesson = common::solve(&[("op", "to-regex"), ("a", "   a b\n±1 1 -")]);
    let complement = catalogue::ALL.iter().find(|entry| entry.op == "complement").unwrap();
    let result = common::result_text(&Lesson::solve(&lesson.continued(complement).unwrap()).unwrap());
    let check = common::solve(&[("op", "equivalent"), ("a", &result), ("b", "a*b(a+b)*")]);
    assert_eq!(check.facts()["equal"], true);
}

#[test]
fn sets_are_handed_on_under_short_names() {
    let lesson = common::solve(&[("op", "subset"), ("a", "a*ab"), ("notation", "sipser")]);
    let next = lesson.continued(lesson.usual_next().unwrap()).unwrap();
    assert!(next.text("a").contains("x1") && !next.text("a").contains(['\\', '{']), "{}", next.text("a"));
}

#[test]
fn a_stage_reads_its_operand_as_the_problem_does() {
    let lesson = common::solve(&[("op", "closure"), ("a", "a+b"), ("plus", "repeat")]);
    assert_eq!(lesson.frame(Moment::shown(0)).operands[0].stage.as_ref().unwrap().text("a-plus"), "repeat");
}

#[test]
fn minimising_does_not_speak_of_merging_when_it_only_drops_a_state() {
    let lesson = common::solve(&[("op", "minimize"), ("a", "   a\n-p q\n+q q\n r q")]);
    assert!(
        common::sentence(&lesson, lesson.steps()).contains("nothing is merged. The minimal FA has 2 states")
    );
}

#[test]
fn a_large_minimising_counts_its_groups() {
    let lesson = Lesson::solve(&gallery::blow_up(Problem::of(&[("op", "minimize")]), 6)).unwrap();
    let cell = |row| lesson.row(Moment::shown(2), row).cells[1].text.plain(Notation::Cohen);
    assert_eq!(cell(0), "2 groups");
    assert!(cell(1).starts_with("3 groups: x") && cell(1).contains(" parts from x"), "{}", cell(1));
    assert_eq!(lesson.frame(Moment::shown(1)).result.unwrap().scene.nodes[0].caption, "32 states");
}

#[test]
fn a_worksheet_gives_no_cell_away() {
    for id in ["cohen-rules-all-the-way", "to-regex-even-as", "run-on-a-table", "closure-ends-b"] {
        let page = export::printable_page(&common::example(id), Sheet::Worksheet).unwrap();
        let cells: Vec<_> = page.split("</td><td>").skip(1).collect();
        assert!(
            cells.len() > 3 && cells.iter().all(|cell| cell.is_empty() || cell.starts_with("</td>")),
            "{id}"
        );
    }
}

#[test]
fn only_the_blow_up_itself_has_a_slider() {
    let family = |n| gallery::blow_up(Problem::default(), n);
    let sizes = [family(5), family(5).with("a", "ab"), family(40)].map(|link| gallery::blow_up_size(&link));
    assert_eq!(sizes, [Some(5), None, None]);
}

#[test]
fn states_never_move_and_only_appear() {
    let lesson = common::example("concat-ends-b-then-double-a");
    let scenes: Vec<_> =
        (0..lesson.steps()).map(|step| lesson.frame(Moment::shown(step)).result.unwrap().scene).collect();
    assert!(
        scenes.iter().all(|scene| scene.drawing == scenes[0].drawing && scene.view() == scenes[0].view())
    );
    let counts: Vec<_> = scenes.iter().map(|scene| scene.file().matches("data-state").count()).collect();
    assert_eq!(counts, [1, 1, 2, 3, 3, 4, 4, 4, 5, 6, 6, 6, 6, 6]);
}

#[test]
fn the_tree_of_choices_shows_each_fate_and_cuts_off_cycles() {
    let lesson = common::solve(&[
        ("op", "accepts"),
        ("word", "a"),
        ("a", "start: p\nfinal: f\np Λ q\nq Λ p\nq Λ h\np a f\np a r"),
    ]);
    let tree = lesson.frame(Moment::shown(2)).result.unwrap().scene;
    let fates: Vec<_> = tree
        .graph
        .nodes
        .iter()
        .zip(&tree.nodes)
        .map(|(node, look)| format!("{} {}", node.label.plain(), look.caption))
        .collect();
    assert_eq!(fates, ["p ", "q ", "p cycle: cut off", "h hangs", "f accepts", "r rejects"]);
    let samples = lesson.frame(Moment::shown(0)).operands[0].samples.plain(Notation::Cohen);
    assert_eq!(samples, "accepts a · rejects Λ, aa, aaa, …");
}

#[test]
fn a_huge_result_shows_the_neighbourhood_of_the_step() {
    let lesson = Lesson::solve(&gallery::blow_up(Problem::of(&[("op", "subset")]), 12)).unwrap();
    let result = lesson.frame(Moment::shown(4001)).result.unwrap();
    assert!(
        result.scene.graph.nodes.len() <= 7
            && result.scene.file().contains("data-state=\"z2001\"")
            && !result.excerpt.is_empty()
    );
}

#[test]
fn regex_to_nfa_to_fa_to_minimal_fa_to_regex_is_four_steps_on() {
    let mut lesson = common::solve(&[
        ("op", "from-regex"),
        ("method", "thompson"),
        ("a", "(a+b)*abb"),
        ("notation", "sipser"),
    ]);
    for op in ["subset", "minimize", "to-regex", "equivalent"] {
        let next = lesson.continued(catalogue::ALL.iter().find(|entry| entry.op == op).unwrap()).unwrap();
        lesson = Lesson::solve(&next.with("b", "(a+b)*abb")).unwrap();
    }
    assert_eq!(lesson.facts()["equal"], true);
}
