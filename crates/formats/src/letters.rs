//! A set of letters that refuses to grow past an alphabet's limit.

use kleene_core::{Result, limits};
use std::ops::{Deref, RangeInclusive};

/// By code point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Letters(Vec<char>);

impl Letters {
    pub fn of(letters: &[char]) -> Result<Self> {
        let mut set = Self::default();
        set.add_all(letters)?;
        Ok(set)
    }

    pub fn has(&self, letter: char) -> bool {
        self.0.binary_search(&letter).is_ok()
    }

    /// By one search, so that a range which is typed again and again costs little.
    pub fn has_range(&self, range: &RangeInclusive<char>) -> bool {
        let span = *range.end() as usize - *range.start() as usize;
        self.0.binary_search(range.start()).is_ok_and(|at| self.0.get(at + span) == Some(range.end()))
    }

    /// Returns whether it is new.
    pub fn add(&mut self, letter: char) -> Result<bool> {
        let Err(place) = self.0.binary_search(&letter) else { return Ok(false) };
        limits::LETTERS.check(self.0.len() + 1)?;
        self.0.insert(place, letter);
        Ok(true)
    }

    pub fn add_all(&mut self, letters: &[char]) -> Result<()> {
        letters.iter().try_for_each(|&letter| self.add(letter).map(drop))
    }

    pub fn add_range(&mut self, mut range: RangeInclusive<char>) -> Result<()> {
        if self.has_range(&range) { Ok(()) } else { range.try_for_each(|letter| self.add(letter).map(drop)) }
    }
}

impl Deref for Letters {
    type Target = [char];

    fn deref(&self) -> &[char] {
        &self.0
    }
}
