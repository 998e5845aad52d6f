use crate::{LabelReading, PlusReading, ReadOptions};
use kleene_core::{Error, Result, limits};
use kleene_diagram::Notation;
use std::collections::BTreeMap;

/// All that the page shows, as the keys and values of its link. Saved files and browser storage hold the
/// same, and keys that this version does not know are carried along.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem(BTreeMap<String, String>);

impl Problem {
    pub fn of(entries: &[(&str, &str)]) -> Self {
        entries.iter().fold(Self::default(), |problem, (key, value)| problem.with(key, value))
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// The value, or the empty string.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).unwrap_or("")
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.0.insert(key.to_owned(), value.to_owned());
    }

    pub fn with(mut self, key: &str, value: &str) -> Self {
        self.set(key, value);
        self
    }

    /// With every key of `other`, whose values win.
    pub fn overlaid(self, other: &Self) -> Self {
        other.entries().fold(self, |problem, (key, value)| problem.with(key, value))
    }

    pub fn without(self, keys: &[&str]) -> Self {
        let mut rest = Self::default();
        rest.0.extend(self.0.into_iter().filter(|(key, _)| !keys.contains(&key.as_str())));
        rest
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn notation(&self) -> Notation {
        Notation::from_id(self.text("notation")).unwrap_or_default()
    }

    /// A switch is on when its key is there, unless it says otherwise.
    pub fn flag(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| !["false", "0", "no", "off"].contains(&value))
    }

    /// The value, which must be one of `choices`; the first if there is none.
    pub fn choice(&self, key: &str, choices: &[&'static str]) -> Result<&'static str> {
        let value = self.get(key).filter(|value| !value.is_empty());
        let found =
            choices.iter().find(|choice| value.is_none_or(|value| value.eq_ignore_ascii_case(choice)));
        found.copied().ok_or_else(|| {
            Error::input(format!(
                "“{key}” cannot be {}. It is one of: {}.",
                crate::reading::quoted(self.text(key)),
                choices.join(", ")
            ))
        })
    }

    /// Items between commas, without spaces. A backslash keeps a comma or a space inside an item.
    pub fn list(&self, key: &str) -> Vec<String> {
        let (mut items, mut characters) = (vec![String::new()], self.text(key).chars());
        while let (Some(c), Some(item)) = (characters.next(), items.last_mut()) {
            match c {
                ',' => items.push(String::new()),
                '\\' => item.extend(characters.next()),
                ' ' => {}
                _ => item.push(c),
            }
        }
        items.pop_if(|last| last.is_empty());
        items
    }

    pub fn with_list(self, key: &str, items: &[String]) -> Self {
        let escaped: Vec<String> = items
            .iter()
            .map(|item| item.replace('\\', "\\\\").replace(',', "\\,").replace(' ', "\\ "))
            .collect();
        self.with(
            key,
            &(escaped.join(",") + if items.last().is_some_and(String::is_empty) { "," } else { "" }),
        )
    }

    /// The letters of `alphabet`, typed as `abc`, `a, b, c` or `{a b c}`. A backslash makes any character a letter.
    pub fn alphabet(&self) -> Vec<char> {
        let (mut letters, text) = (Vec::new(), crate::unicode::composed(self.text("alphabet")));
        let mut characters = text.chars();
        while let Some(c) = characters.next() {
            let letter = match c {
                '\\' => characters.next(),
                ',' | '{' | '}' | ' ' => None,
                _ => Some(c),
            };
            letters.extend(letter.filter(|letter| !letters.contains(letter)));
            // One too many is enough for the reader to refuse.
            if letters.len() > limits::LETTERS.most() {
                break;
            }
        }
        letters
    }

    pub fn with_alphabet(self, letters: &[char]) -> Self {
        let escaped =
            letters.iter().flat_map(|&letter| ["\\,{} ".contains(letter).then_some('\\'), Some(letter)]);
        self.with("alphabet", &escaped.flatten().collect::<String>())
    }

    /// How to read the operand `a` or `b`: by its own keys, such as `a-plus`, or else by those for both.
    pub fn read_options(&self, operand: &str) -> Result<ReadOptions> {
        let key = |option: &str| {
            Some(format!("{operand}-{option}"))
                .filter(|own| self.get(own).is_some())
                .unwrap_or(option.to_owned())
        };
        let plus = match self.choice(&key("plus"), &["auto", "union", "repeat"])? {
            "union" => Some(PlusReading::Union),
            "repeat" => Some(PlusReading::Repeat),
            _ => None,
        };
        let labels = match self.choice(&key("labels"), &["auto", "literal", "regex"])? {
            "literal" => LabelReading::Literal,
            "regex" => LabelReading::Regex,
            _ => LabelReading::Meant,
        };
        Ok(ReadOptions { plus, labels, alphabet: self.alphabet() })
    }
}
