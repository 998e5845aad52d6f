//! Edits to a drawn machine.

use kleene_diagram::Point;
use kleene_formats::Problem;
use kleene_lesson::Slot;
use kleene_lesson::edit::{Draft, Edit};

/// Each edit goes through the problem's text, as on the page.
fn after(text: &str, edits: &[Edit]) -> kleene_core::Result<Draft> {
    let edited = |problem: Problem, edit| Ok(Draft::open(&problem, Slot::A)?.edited(edit)?.store(problem));
    Draft::open(&edits.iter().try_fold(Problem::of(&[("a", text)]), edited)?, Slot::A)
}

#[test]
fn a_half_finished_machine_is_kept_and_says_what_it_lacks() {
    let draft = after(
        "",
        &[
            Edit::AddState(None),
            Edit::AddState(None),
            Edit::Connect(0, 1),
            Edit::Connect(0, 0),
            Edit::ToggleStart(0),
        ],
    )
    .unwrap();
    assert_eq!((draft.labels(0, 1), draft.labels(0, 0)), ("a".to_owned(), "b".to_owned()));
    assert_eq!(
        draft.lacks().plain(Default::default()),
        "So far, x2 has no a edge, no state is the start and no state is final."
    );
    assert!(after("ab", &[Edit::Clear]).unwrap().machine.states().is_empty());
}

#[test]
fn positions_and_bends_follow_a_state_through_renaming_and_deleting() {
    let edits = [
        Edit::Move(2, Point::new(300.0, 200.0)),
        Edit::Bend(1, 2, 40),
        Edit::Rename(2, "end, at last".into()),
        Edit::Delete(0),
    ];
    let draft = after("start: p\nfinal: r\np a q\nq b r", &edits).unwrap();
    assert_eq!(draft.machine.states(), ["q", "end, at last"]);
    assert_eq!(
        (draft.scene().drawing.centres()[1], draft.scene().drawing.bend(0)),
        (Point::new(300.0, 200.0), 40)
    );
}

#[test]
fn labels_take_lists_words_and_lambda_and_a_bad_edit_is_refused() {
    let draft = after("start: p\nfinal: q\np z q", &[Edit::Label(0, 1, "b, aa, ε".into())]).unwrap();
    assert_eq!((draft.labels(0, 1), draft.machine.alphabet()), ("b,aa,Λ".to_owned(), &['a', 'b'][..]));
    assert!(
        after("start: p\nfinal: q\np a q", &[Edit::Rename(0, "q".into())])
            .unwrap_err()
            .message
            .contains("both named")
    );
}
