use rustc_hash::FxHashSet;

const LONGEST_STEM: usize = 40;

/// Makes names for new states that carry on a machine's own pattern: x3 after x2, C after B.
pub struct Namer {
    taken: FxHashSet<String>,
    stem: String,
    number: u64,
    letter: Option<char>,
}

impl Namer {
    pub fn after(names: &[String]) -> Self {
        let numbered = || names.iter().filter_map(|name| split_number(name));
        let stem = numbered().next_back().map_or("q", |(stem, _)| stem);
        // There may be very many new states, and each would repeat a long stem.
        let stem = if stem.len() > LONGEST_STEM { "q" } else { stem };
        let number = numbered().filter(|(other, _)| *other == stem).map(|(_, number)| number + 1).max();
        let lone_letter = |name: &String| name.parse::<char>().ok().filter(char::is_ascii_alphabetic);
        let letter =
            names.iter().map(lone_letter).collect::<Option<Vec<_>>>().and_then(|all| all.into_iter().max());
        Self {
            taken: names.iter().cloned().collect(),
            stem: stem.into(),
            number: number.unwrap_or(1),
            letter,
        }
    }

    pub(crate) fn avoiding(mut self, names: &[String]) -> Self {
        self.taken.extend(names.iter().cloned());
        self
    }

    pub fn fresh(&mut self) -> String {
        loop {
            self.letter =
                self.letter.map(|last| char::from(last as u8 + 1)).filter(char::is_ascii_alphabetic);
            let name = match self.letter {
                Some(letter) => letter.to_string(),
                None => {
                    self.number += 1;
                    format!("{}{}", self.stem, self.number - 1)
                }
            };
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    /// `wanted`, with as many primes as make it new.
    pub fn like(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            name.push('′');
        }
        name
    }
}

fn split_number(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse::<u32>().ok()?.into()))
}

/// `stem`1, `stem`2 and so on.
pub(crate) fn numbered(stem: &str, count: usize) -> Vec<String> {
    let name = |number: usize| {
        // `format!` would take a sixth of the time that minimising does.
        let (mut name, mut unit) = (String::with_capacity(stem.len() + 6), 10_usize.pow(number.ilog10()));
        name += stem;
        while unit > 0 {
            name.push(char::from(b'0' + (number / unit % 10) as u8));
            unit /= 10;
        }
        name
    };
    (1..count + 1).map(name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carries_on_the_pattern() {
        let next =
            |names: &str| Namer::after(&names.split(' ').map(String::from).collect::<Vec<_>>()).fresh();
        assert_eq!(
            ["x1 x2", "q0 q7", "1 2", "A B", "Y Z", "even odd"].map(next),
            ["x3", "q8", "3", "C", "q1", "q1"]
        );
    }
}
