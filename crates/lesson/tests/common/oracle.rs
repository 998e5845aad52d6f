//! Judges of words that share no code with the product: they work on the text of regexes and of machine JSON.

use fastrand::Rng;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// Parses and matches in one pass: each function takes the places where a match may begin, and gives those where it can end.
struct Matcher<'a> {
    regex: Vec<char>,
    word: &'a [u8],
}

type Places = u64;

impl Matcher<'_> {
    fn union(&self, at: &mut usize, from: Places) -> Places {
        let mut ends = 0;
        loop {
            let mut places = from;
            while self.regex.get(*at).is_some_and(|c| !"+)".contains(*c)) {
                places = self.factor(at, places);
            }
            ends |= places;
            if self.regex.get(*at) != Some(&'+') {
                return ends;
            }
            *at += 1;
        }
    }

    fn factor(&self, at: &mut usize, from: Places) -> Places {
        let start = *at;
        let mut ends = self.atom(at, from);
        while self.regex.get(*at) == Some(&'*') {
            *at += 1;
            ends |= from;
            while let more @ 1.. = self.atom(&mut start.clone(), ends) & !ends {
                ends |= more;
            }
        }
        ends
    }

    fn atom(&self, at: &mut usize, from: Places) -> Places {
        *at += 1;
        match self.regex[*at - 1] {
            'Λ' => from,
            '∅' => 0,
            '(' => (self.union(at, from), *at += 1).0,
            letter => (0..self.word.len())
                .filter(|&place| from >> place & 1 == 1 && char::from(self.word[place]) == letter)
                .map(|place| 2 << place)
                .sum(),
        }
    }
}

fn ends(regex: &str, word: &str, from: usize) -> Places {
    Matcher { regex: regex.chars().collect(), word: word.as_bytes() }.union(&mut 0, 1 << from)
}

/// Whether a regex in `+ * ( ) Λ ∅`, or a machine in JSON, accepts each word.
pub fn verdicts(text: &str, words: &[String]) -> Vec<bool> {
    let Ok(machine @ Value::Object(_)) = serde_json::from_str(text) else {
        return words.iter().map(|word| ends(text, word, 0) >> word.len() == 1).collect();
    };
    let list = |key: &str| machine[key].as_array().unwrap();
    let accepts = |word: &String| {
        let mut pending: Vec<(&str, usize)> =
            list("start").iter().map(|state| (state.as_str().unwrap(), 0)).collect();
        let mut seen = BTreeSet::new();
        while let Some((state, place)) = pending.pop() {
            if seen.insert((state, place)) {
                for edge in list("edges").iter().filter(|edge| edge[0] == state) {
                    let reached = ends(edge[1].as_str().or(edge[1]["regex"].as_str()).unwrap(), word, place);
                    pending.extend(
                        (0..=word.len())
                            .filter(|end| reached >> end & 1 == 1)
                            .map(|end| (edge[2].as_str().unwrap(), end)),
                    );
                }
            }
        }
        list("final").iter().any(|state| seen.contains(&(state.as_str().unwrap(), word.len())))
    };
    words.iter().map(accepts).collect()
}

/// Shortest first, then in the alphabet's order.
pub fn words(letters: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| letters.chars().map(move |letter| format!("{word}{letter}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

pub fn random_regex(rng: &mut Rng, depth: usize) -> String {
    let choice = rng.u8(if depth == 0 { 0..9 } else { 7..20 });
    let mut part = || random_regex(rng, depth - 1);
    match choice {
        0..9 => ["Λ", "∅", "c", "a", "b", "a", "b", "a", "b"][usize::from(choice)].to_owned(),
        9..13 => format!("({}+{})", part(), part()),
        13..17 => format!("{}{}", part(), part()),
        _ => format!("({})*", part()),
    }
}

/// From a partial FA to a GTG, with names that collide with any other's.
pub fn random_machine(rng: &mut Rng) -> String {
    let (count, richness) = (rng.usize(1..5), rng.usize(2..8));
    let labels = [
        json!("a"),
        json!("b"),
        json!(""),
        json!("ab"),
        json!("bba"),
        json!({"regex": random_regex(rng, 2)}),
        json!("c"),
    ];
    let state = |rng: &mut Rng| format!("q{}", rng.usize(..count));
    let edges: Vec<_> = (0..rng.usize(..3 * count))
        .map(|_| json!([state(rng), labels[rng.usize(..richness)], state(rng)]))
        .collect();
    let starts: Vec<_> = (0..1 + usize::from(richness > 4)).map(|_| state(rng)).collect();
    let finals: Vec<_> = (0..rng.usize(..8).div_ceil(4)).map(|_| state(rng)).collect();
    let states: Vec<_> = (0..count).map(|number| format!("q{number}")).collect();
    json!({"states": states, "start": starts, "final": finals, "edges": edges}).to_string()
}

pub fn random_operand(rng: &mut Rng) -> String {
    if rng.bool() { random_regex(rng, 3) } else { random_machine(rng) }
}
