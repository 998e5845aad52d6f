//! Sorting by a heap. Each use of the standard sorts adds 5 to 10 KB to the wasm, and nothing here is
//! sorted often enough to need their speed.

use std::collections::BinaryHeap;

pub fn sort<T: Ord>(items: &mut Vec<T>) {
    if !items.is_sorted() {
        *items = BinaryHeap::from(std::mem::take(items)).into_sorted_vec();
    }
}

/// Sorts, and keeps each item once.
pub fn sort_distinct<T: Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// For each different key, in order, the places at which it stands.
pub fn places_by_key(keys: &mut dyn Iterator<Item = (usize, usize)>) -> Vec<((usize, usize), Vec<usize>)> {
    let mut entries: Vec<_> =
        keys.enumerate().map(|(place, (first, second))| (first, second, place)).collect();
    sort(&mut entries);
    let runs = entries.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    runs.map(|run| ((run[0].0, run[0].1), run.iter().map(|entry| entry.2).collect())).collect()
}
