use super::VERSION;
use super::sketch::sketch_entries;
use crate::spell;
use kleene_core::{Label, Machine};
use kleene_diagram::Sketch;
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use serde_json::json;

/// A machine in the shape of machine JSON, for any serde format.
pub struct MachineJson<'a>(pub &'a Machine, pub &'a Sketch);

#[derive(Serialize)]
#[serde(untagged)]
enum LabelJson {
    Word(String),
    Regex { regex: String },
}

impl MachineJson<'_> {
    fn names(&self, states: &[usize]) -> Vec<&str> {
        states.iter().map(|&state| self.0.states()[state].as_str()).collect()
    }

    fn edges(&self) -> Vec<(&str, LabelJson, &str)> {
        let label = |label: &Label| {
            label
                .to_word()
                .map_or_else(|| LabelJson::Regex { regex: spell(&label.to_regex()) }, LabelJson::Word)
        };
        let names = self.0.states();
        self.0
            .edges()
            .iter()
            .map(|edge| (names[edge.from].as_str(), label(&edge.label), names[edge.to].as_str()))
            .collect()
    }
}

impl Serialize for MachineJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("alphabet", self.0.alphabet())?;
        map.serialize_entry("states", self.0.states())?;
        map.serialize_entry("start", &self.names(self.0.starts()))?;
        map.serialize_entry("final", &self.names(&self.0.finals()))?;
        map.serialize_entry("edges", &self.edges())?;
        sketch_entries(self.1).iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;
        map.end()
    }
}

/// A key a line and an edge a line, which reads and compares better than either of serde's layouts.
pub(crate) fn write(machine: &Machine, sketch: &Sketch) -> String {
    let shape = MachineJson(machine, sketch);
    let edges: Vec<String> = shape.edges().iter().map(|edge| format!("\n    {}", json!(edge))).collect();
    let mut text = format!(
        "{{\n  \"version\": {VERSION},\n  \"alphabet\": {},\n  \"states\": {},\n  \"start\": {},\n  \"final\": {},\n  \"edges\": [{}\n  ]",
        json!(machine.alphabet()),
        json!(machine.states()),
        json!(shape.names(machine.starts())),
        json!(shape.names(&machine.finals())),
        edges.join(","),
    );
    sketch_entries(sketch).iter().for_each(|(key, value)| text += &format!(",\n  \"{key}\": {value}"));
    text + "\n}\n"
}
