use crate::{Lesson, Moment, Slot};
use kleene_core::{Error, Result};
use kleene_diagram::{Sketch, tikz};

/// The machine in `slot`, with its states where the page has them, in a format of [`kleene_formats::write`].
/// A result is exported finished; a diagram that is only a stage, as in state elimination, as it is at `step`.
pub fn diagram(lesson: &Lesson, step: usize, slot: Slot, format: &str) -> Result<String> {
    let frame = lesson.frame(Moment::shown(lesson.exported_step(step)));
    let panel =
        if slot == Slot::Result { frame.result } else { frame.operands.into_iter().nth(slot as usize) };
    let mut panel = panel.ok_or_else(|| Error::input("There is no such diagram here."))?;
    panel.scene.unlight();
    if panel.excerpt.is_empty() && matches!(format, "svg" | "tikz") {
        return Ok(if format == "svg" { panel.scene.file() } else { tikz::file(&panel.scene) });
    }
    kleene_core::limits::OPERAND_STATES
        .check(lesson.state_count().filter(|_| slot == Slot::Result).unwrap_or(0))?;
    let (machine, mut sketch) = (lesson.machine_in(slot)?, lesson.sketch(slot));
    let centres =
        panel.scene.graph.nodes.iter().map(|node| node.label.plain()).zip(panel.scene.drawing.centres());
    let positions = Sketch::placing(&mut centres.filter(|(name, _)| machine.find(name).is_some())).positions;
    if positions.len() == machine.states().len() {
        sketch.positions = positions;
    }
    kleene_formats::write(&machine, &sketch, format, lesson.notation())
}
