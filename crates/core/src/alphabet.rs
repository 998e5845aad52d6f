use crate::sorting::sort_distinct;
use crate::{Result, limits};

/// Finds a letter's place in an alphabet.
#[derive(Default)]
pub(crate) struct Columns {
    pub letters: Vec<char>,
    /// (letter, column), by code point.
    sorted: Vec<(char, usize)>,
}

impl Columns {
    /// `alphabet` is that of a machine, and so is within the limit.
    pub fn of(alphabet: &[char]) -> Self {
        let mut columns = Self::default();
        alphabet.iter().for_each(|&letter| _ = columns.add(letter));
        columns
    }

    #[inline(always)]
    fn search(&self, letter: char) -> std::result::Result<usize, usize> {
        self.sorted.binary_search_by_key(&letter, |entry| entry.0)
    }

    /// Gives a new letter the next column.
    pub fn add(&mut self, letter: char) -> Result<()> {
        if let Err(place) = self.search(letter) {
            limits::LETTERS.check(self.letters.len() + 1)?;
            self.sorted.insert(place, (letter, self.letters.len()));
            self.letters.push(letter);
        }
        Ok(())
    }

    pub fn get(&self, letter: char) -> Option<usize> {
        Some(self.sorted[self.search(letter).ok()?].1)
    }
}

/// The letters of both, by code point.
pub(crate) fn merged(first: &[char], second: &[char]) -> Vec<char> {
    let mut letters = [first, second].concat();
    sort_distinct(&mut letters);
    letters
}
