//! What earlier releases stored must open whole. A fixture is never changed; a new version adds one.

use kleene_core::{Label, Operand};
use kleene_diagram::{Notation, Point};
use kleene_formats::{Problem, ReadOptions, link, read, saved, write};
use kleene_lesson::progress::Course;
use kleene_lesson::{Lesson, Moment};

macro_rules! fixture {
    ($name:literal) => {
        include_str!(concat!("../../../tests/fixtures/", $name))
    };
}

#[test]
fn machine_json_1() {
    let reading = read(fixture!("machine-1.json"), &ReadOptions::default()).unwrap();
    let Operand::Machine(machine) = &reading.operand else { panic!() };
    assert_eq!(
        (reading.sketch.positions["q"], reading.sketch.bend("p", "q")),
        (Point::new(150.0, -40.0), Some(30))
    );
    assert_eq!(write(machine, &reading.sketch, "json", Notation::Cohen).unwrap(), fixture!("machine-1.json"));
}

#[test]
fn our_jflap_file_1() {
    let reading = read(fixture!("machine-1.jff"), &ReadOptions::default()).unwrap();
    let Operand::Machine(machine) = &reading.operand else { panic!() };
    assert_eq!((machine.alphabet(), &machine.edges()[1].label), (&['a', 'b', 'λ'][..], &Label::Letter('λ')));
    let again =
        read(&write(machine, &reading.sketch, "jff", Notation::Cohen).unwrap(), &ReadOptions::default())
            .unwrap();
    assert_eq!(
        (&reading.sketch.captions["q"][..], reading.sketch.notes.len(), &again),
        ("seen a", 1, &reading)
    );
}

#[test]
fn saved_problem_1() {
    let lesson = Lesson::solve(&saved::read(fixture!("problem-1.kleene.json")).unwrap().unwrap()).unwrap();
    let frame = lesson.frame(Moment::shown(2));
    assert_eq!(frame.operands[0].scene.drawing.centres()[1], Point::new(150.0, -40.0));
    assert_eq!(
        (lesson.notation(), frame.result.unwrap().scene.drawing.centres()[0]),
        (Notation::Linz, Point::new(10.0, 90.0))
    );
    let newer = fixture!("problem-1.kleene.json").replace("\"version\": 1", "\"version\": 2");
    assert!(saved::read(&newer).unwrap().unwrap_err().message.contains("newer version"));
}

#[test]
fn packed_link_1() {
    let keys =
        [("op", "concat"), ("a", "(a+b)*b"), ("b", "(a+b)*aa(a+b)*"), ("notation", "sipser"), ("step", "9")];
    assert_eq!(link::read(fixture!("link-1.txt").trim()).unwrap(), Problem::of(&keys));
}

#[test]
fn progress_1() {
    let course = Course::read(fixture!("progress-1.txt"), 2).unwrap();
    assert_eq!((course.current, course.percent(), &course.exercises[1].answer[..]), (1, 37, "Λ+a"));
    assert_eq!(course.write(), fixture!("progress-1.txt").trim());
}
