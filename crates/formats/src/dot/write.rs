use super::{EXACT, names_start};
use crate::{label, write_labels};
use kleene_core::Machine;
use kleene_diagram::{Math, Notation};

fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n")
    )
}

pub(crate) fn write(machine: &Machine, notation: Notation) -> String {
    let names = machine.states();
    let is_plain = |name: &String| name.chars().all(|c| c.is_ascii_alphanumeric());
    let ids: Vec<String> = (names.iter().enumerate())
        .map(|(state, name)| if is_plain(name) { string(name) } else { format!("_s{state}") })
        .collect();
    let alphabet = string(&machine.alphabet().iter().collect::<String>());
    let mut dot =
        format!("digraph {{\n  {EXACT}=1;\n  alphabet={alphabet};\n  rankdir=LR;\n  node [shape=circle];\n");
    for (state, name) in names.iter().enumerate() {
        let mut attributes = Vec::new();
        attributes.extend(machine.is_final(state).then(|| "shape=doublecircle".to_owned()));
        attributes.extend((!is_plain(name)).then(|| format!("label={}", string(name))));
        let is_misread = name.trim() != name || name == "\\N" || names_start(name);
        attributes.extend(is_misread.then(|| format!("{EXACT}={}", string(name))));
        let attributes =
            if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
        dot += &format!("  {}{attributes};\n", ids[state]);
    }
    for &start in machine.starts() {
        dot += &format!("  _start{start} [shape=point, style=invis];\n  _start{start} -> {};\n", ids[start]);
    }
    for ((from, to), labels) in machine.parallel_labels() {
        let shown = Math::labels(&labels, notation).plain();
        let exact = match label::read_labels(&shown).as_ref() == Ok(&labels) {
            true => String::new(),
            false => format!(", {EXACT}={}", string(&write_labels(&labels, notation))),
        };
        dot += &format!("  {} -> {} [label={}{exact}];\n", ids[from], ids[to], string(&shown));
    }
    dot + "}\n"
}
