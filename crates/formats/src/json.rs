//! Machine JSON, version 1.

use crate::builder::Builder;
use crate::reading::quoted;
use crate::{Format, ReadOptions, Reading, automatarium, label, regex, saved, spell, unicode};
use kleene_core::{Error, Label, Machine, Operand, Result};
use kleene_diagram::{Point, Sketch};
use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{SerializeMap, Serializer};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::borrow::Cow;

const VERSION: u64 = 1;

/// A name, a label or a list of them. Strings are borrowed, since a large machine has very many.
enum Item<'a> {
    Text(Cow<'a, str>),
    Regex(String),
    List(Vec<Item<'a>>),
}

impl<'de: 'a, 'a> Deserialize<'de> for Item<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct Any;
        impl<'de> Visitor<'de> for Any {
            type Value = Item<'de>;
            fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str("a string, a list or {\"regex\": …}")
            }
            fn visit_borrowed_str<E>(self, text: &'de str) -> std::result::Result<Item<'de>, E> {
                Ok(Item::Text(text.into()))
            }
            fn visit_str<E>(self, text: &str) -> std::result::Result<Item<'de>, E> {
                Ok(Item::Text(text.to_owned().into()))
            }
            fn visit_u64<E>(self, number: u64) -> std::result::Result<Item<'de>, E> {
                Ok(Item::Text(number.to_string().into()))
            }
            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Item<'de>, A::Error> {
                let list: std::result::Result<_, _> =
                    std::iter::from_fn(|| items.next_element().transpose()).collect();
                list.map(Item::List)
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Item<'de>, A::Error> {
                match map.next_entry::<String, String>()? {
                    Some((key, regex)) if key == "regex" => Ok(Item::Regex(regex)),
                    _ => Err(de::Error::custom("the only object here is {\"regex\": …}")),
                }
            }
        }
        deserializer.deserialize_any(Any)
    }
}

impl<'a> Item<'a> {
    fn text(&self, key: &str) -> Result<&str> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(Error::input(format!("“{key}” holds something that is not a string."))),
        }
    }

    /// A single string counts as a list of one.
    fn list(&self) -> &[Item<'a>] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }
}

#[derive(Deserialize)]
struct Fields<'a> {
    version: Option<Value>,
    #[serde(borrow)]
    alphabet: Option<Item<'a>>,
    states: Item<'a>,
    start: Item<'a>,
    r#final: Item<'a>,
    edges: Vec<(Item<'a>, Item<'a>, Item<'a>)>,
    positions: Option<Value>,
    bends: Option<Value>,
    captions: Option<Value>,
    notes: Option<Value>,
}

pub(crate) fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(|error| failure(&error, text))
}

fn failure(error: &serde_json::Error, text: &str) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).replace('`', "\"");
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or("");
    let column = line.char_indices().take_while(|(offset, _)| *offset < error.column()).count();
    let error_with_cause = match error.is_data() {
        true => Error::input(format!("This is not machine JSON: {cause}.")),
        false if error.is_eof() => Error::syntax("This JSON is cut off: it ends before its brackets close."),
        false => Error::syntax(format!("This is not valid JSON: {cause}.")),
    };
    error_with_cause.at(error.line().max(1), column.max(1))
}

pub(crate) fn read(text: &str) -> Result<Reading> {
    read_machine_object(text).or_else(|error| {
        if error.code == kleene_core::ErrorCode::Limit {
            return Err(error);
        }
        let value = parse(text)?;
        if value.get("transitions").is_some_and(Value::is_array) && value.get("edges").is_none() {
            automatarium::read(&value)
        } else if saved::is_saved(&value) {
            saved::first_operand(&value)
        } else if let Some(text) = value["regex"].as_str() {
            regex::read(text, &ReadOptions::default())
        } else {
            require_known_version(&value["version"], VERSION, "machine").and(Err(error))
        }
    })
}

pub(crate) fn require_known_version(version: &Value, known: u64, what: &str) -> Result<()> {
    match version.as_u64() {
        Some(version) if version > known => Err(Error::unsupported(format!(
            "This {what} is from a newer version of Kleene (format {version}; this one reads up to {known}). Open it in the newer version."
        ))),
        _ => Ok(()),
    }
}

/// Machine JSON alone, of any length: for machines that a program hands over as objects.
pub fn read_machine_object(text: &str) -> Result<Reading> {
    let fields: Fields = serde_json::from_str(text).map_err(|error| failure(&error, text))?;
    require_known_version(&fields.version.unwrap_or_default(), VERSION, "machine")?;
    let mut builder = Builder::default();
    for item in fields.alphabet.iter().flat_map(Item::list) {
        let text = item.text("alphabet")?;
        let letter = text.parse::<char>().or_else(|_| unicode::composed(text).parse());
        builder.alphabet.push(letter.map_err(|_| {
            Error::input(format!("A letter is one character, and the alphabet has {}.", quoted(text)))
        })?);
    }
    kleene_core::limits::LETTERS.check(builder.alphabet.len())?;
    for (index, item) in fields.states.list().iter().enumerate() {
        let name = item.text("states")?;
        if builder.state(name)? != index {
            return Err(Error::input(format!("Two states are both named {}.", quoted(name))));
        }
    }
    let state = |builder: &Builder, item: &Item, key: &str| {
        let name = item.text(key)?;
        builder
            .find(name)
            .ok_or_else(|| Error::input(format!("“{key}” names {}, which is not in “states”.", quoted(name))))
    };
    builder.starts =
        fields.start.list().iter().map(|item| state(&builder, item, "start")).collect::<Result<_>>()?;
    builder.finals =
        fields.r#final.list().iter().map(|item| state(&builder, item, "final")).collect::<Result<_>>()?;
    for (from, item, to) in &fields.edges {
        let (from, to) = (state(&builder, from, "edges")?, state(&builder, to, "edges")?);
        let mut label = match item {
            Item::Regex(text) => regex_label(text, &builder.alphabet)?,
            _ => Label::word(item.text("edges")?),
        };
        let stray = |label: &Label| match label {
            _ if fields.alphabet.is_none() => None,
            Label::Letter(letter) => Some(*letter).filter(|letter| !builder.alphabet.contains(letter)),
            _ => label.letters().into_iter().find(|letter| !builder.alphabet.contains(letter)),
        };
        if let Some(letter) = stray(&label) {
            let word = label.to_word().unwrap_or_default();
            label = Label::word(&unicode::composed(&word));
            if label::means_lambda(&word) {
                builder.warnings.add("label", format!("“{word}” is not in the alphabet, and was read as the empty word, which is \"\" in JSON."), None);
                label = Label::Lambda;
            } else if word.is_empty() || stray(&label).is_some() {
                let from = quoted(&builder.names()[from]);
                return Err(Error::input(format!(
                    "An edge from {from} reads “{letter}”, which is not in the alphabet."
                )));
            }
        }
        builder.edge(from, label, to)?;
    }
    builder.sketch = sketch_of(
        &[fields.positions, fields.bends, fields.captions, fields.notes].map(Option::unwrap_or_default),
    );
    builder.finish(Format::Json)
}

fn regex_label(text: &str, alphabet: &[char]) -> Result<Label> {
    // Only signs that are spelled with a backslash are letters, whatever the alphabet.
    let alphabet = alphabet.iter().copied().filter(|_| text.contains('Σ')).collect();
    match regex::read(text, &ReadOptions { alphabet, ..ReadOptions::default() }) {
        Ok(Reading { operand: Operand::Regex(regex, _), .. }) => Ok(Label::regex(regex)),
        Ok(_) => Ok(Label::Lambda),
        Err(mut error) => {
            (error.message, error.place) = (format!("In the label {}: {error}", quoted(text)), None);
            Err(error)
        }
    }
}

const SKETCH_KEYS: [&str; 4] = ["positions", "bends", "captions", "notes"];

pub(crate) fn point(x: &Value, y: &Value) -> Option<Point> {
    let number = |value: &Value| {
        value.as_f64().map(|number| number as f32).filter(|number| number.abs() <= Sketch::FARTHEST)
    };
    Some(Point::new(number(x)?, number(y)?))
}

/// A picture is a help and no more, so what cannot be understood of it is left out.
fn sketch_of([positions, bends, captions, notes]: &[Value; 4]) -> Sketch {
    let entries = |value| Value::as_object(value).into_iter().flatten();
    let items = |value| Value::as_array(value).into_iter().flatten();
    let text = |value: &Value| value.as_str().map(String::from);
    let position = |at: &Value| point(&at[0], &at[1]).or_else(|| point(&at["x"], &at["y"]));
    let bend = |bend: &Value| Some((text(&bend[0])?, text(&bend[1])?, point(&bend[2], &bend[2])?.x as i32));
    let mut sketch =
        Sketch::placing(&mut entries(positions).filter_map(|(name, at)| Some((name.clone(), position(at)?))));
    sketch.bends.extend(items(bends).filter_map(bend));
    sketch
        .captions
        .extend(entries(captions).filter_map(|(name, caption)| Some((name.clone(), text(caption)?))));
    sketch.notes.extend(items(notes).filter_map(|note| Some((position(note)?, text(&note[2])?))));
    sketch
}

fn object(entries: &mut dyn Iterator<Item = (&str, Value)>) -> Value {
    let mut object = serde_json::Map::new();
    object.extend(entries.map(|(key, value)| (key.to_owned(), value)));
    object.into()
}

fn sketch_entries(sketch: &Sketch) -> Vec<(&'static str, Value)> {
    let whole = |number: f32| number.round() as i32;
    let values: [Value; 4] = [
        object(
            &mut sketch.positions.iter().map(|(name, at)| (name.as_str(), json!([whole(at.x), whole(at.y)]))),
        ),
        sketch.bends.iter().map(|(from, to, bend)| json!([from, to, bend])).collect(),
        object(&mut sketch.captions.iter().map(|(name, caption)| (name.as_str(), caption.as_str().into()))),
        sketch.notes.iter().map(|(at, text)| json!([whole(at.x), whole(at.y), text])).collect(),
    ];
    SKETCH_KEYS
        .into_iter()
        .zip(values)
        .filter(|(_, value)| *value != json!([]) && *value != json!({}))
        .collect()
}

/// A sketch by itself, as links keep it: the same keys as in machine JSON.
pub fn read_sketch(text: &str) -> Sketch {
    let value = parse(text).unwrap_or_default();
    sketch_of(&SKETCH_KEYS.map(|key| value[key].clone()))
}

pub fn write_sketch(sketch: &Sketch) -> String {
    object(&mut sketch_entries(sketch).into_iter()).to_string()
}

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
