//! Work kept in the browser. Each piece has a key of its own that only one tab ever writes, so that
//! no tab, link or file can overwrite another's work.

use crate::state::State;
use kleene_formats::{Problem, saved};
use web_sys::Storage;

/// Followed by the time at which the piece was first saved, and a random number.
const WORK: &str = "kleene.work.";
const PROGRESS: &str = "kleene.progress.";
const PREFERENCES: &str = "kleene.preferences";

const LARGE_BYTES: usize = 50_000;

const BLOCKED: &str = "Not saving: this browser blocks storage here. The address still holds your work.";
const FULL: &str = "Not saving: this browser’s storage is full. Save a file, or remove old work under Open.";
const DAMAGED: &str =
    "Not saving over earlier work here that is damaged or from a newer version. New work is saved beside it.";

fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok().flatten()
}

fn get(key: &str) -> Option<String> {
    storage()?.get_item(key).ok().flatten()
}

fn set(key: &str, value: &str) -> Result<(), &'static str> {
    storage().ok_or(BLOCKED)?.set_item(key, value).map_err(|_| FULL)
}

fn read(key: &str) -> Option<Problem> {
    saved::read(&get(key)?)?.ok()
}

fn work_keys() -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    (0..storage.length().unwrap_or(0))
        .filter_map(|index| storage.key(index).ok().flatten())
        .filter(|key| key.starts_with(WORK))
        .collect()
}

pub struct Entry {
    pub key: String,
    pub problem: Problem,
    pub saved_at: u64,
}

/// Latest first. A problem that was saved twice running is listed once.
pub fn recent() -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for (problem, key) in work_keys().into_iter().filter_map(|key| Some((read(&key)?, key))) {
        let saved_at = problem.text("saved-at").parse().unwrap_or(0);
        entries.insert(
            entries.partition_point(|other| other.saved_at > saved_at),
            Entry { key, problem: problem.without(&["saved-at"]), saved_at },
        );
    }
    entries.dedup_by(|older, newer| {
        older.problem.clone().without(&["step"]) == newer.problem.clone().without(&["step"])
    });
    entries
}

pub fn remove(key: &str) {
    storage().map(|storage| storage.remove_item(key));
}

/// FNV-1a, which will never change under a stored key as a library's hash might.
fn progress_key(subject: &str) -> String {
    let hash = subject.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{PROGRESS}{hash}")
}

pub fn progress(subject: &str) -> Option<String> {
    get(&progress_key(subject))
}

pub fn keep_progress(subject: &str, text: &str) -> Result<(), &'static str> {
    set(&progress_key(subject), text)
}

/// Stores just what this tab has changed, since another may have changed the rest.
fn keep_preferences(old: &Problem, new: &Problem) -> Result<(), &'static str> {
    let stored =
        if get(PREFERENCES).is_some() { read(PREFERENCES).ok_or(DAMAGED)? } else { Problem::default() };
    let changed = new.entries().filter(|&(key, value)| old.get(key) != Some(value));
    set(PREFERENCES, &saved::write(&changed.fold(stored, |all, (key, value)| all.with(key, value))))
}

pub struct Keeper {
    /// The piece of work that is being kept: its number, its key, and what was last written there.
    piece: Option<(usize, String, Problem)>,
    preferences: Problem,
}

impl Keeper {
    /// Also gives the preferences, and any trouble with what is stored.
    pub fn open() -> (Self, Problem, Option<&'static str>) {
        let preferences = read(PREFERENCES).unwrap_or_default();
        let is_damaged = work_keys()
            .iter()
            .map(String::as_str)
            .chain([PREFERENCES])
            .any(|key| get(key).is_some() && read(key).is_none());
        let trouble = if storage().is_none() { Some(BLOCKED) } else { is_damaged.then_some(DAMAGED) };
        (Self { piece: None, preferences: preferences.clone() }, preferences, trouble)
    }

    pub fn keep(&mut self, state: &mut State, snapshot: &Problem) {
        if state.preferences != self.preferences {
            let old = std::mem::replace(&mut self.preferences, state.preferences.clone());
            state.storage_trouble = keep_preferences(&old, &self.preferences).err().or(state.storage_trouble);
        }
        let (now, piece) =
            (js_sys::Date::now() as u64, self.piece.take().filter(|piece| piece.0 == state.opened));
        let problem = snapshot.clone().without(&["mode", "lock", "panels"]);
        // Writing a large problem again would slow every step, and the address has the step too.
        let is_large = problem.text("a").len() + problem.text("b").len() > LARGE_BYTES;
        let is_kept = |kept: &Problem| {
            *kept == problem || (is_large && kept.clone().with("step", problem.text("step")) == problem)
        };
        if !state.is_own || piece.as_ref().is_some_and(|piece| is_kept(&piece.2)) {
            return self.piece = piece;
        }
        let key = piece.map_or_else(
            || format!("{WORK}{now}.{}", (js_sys::Math::random() * 1e9) as u32),
            |piece| piece.1,
        );
        let outcome = set(&key, &saved::write(&problem.clone().with("saved-at", &now.to_string())));
        state.storage_trouble = outcome.err().or(state.storage_trouble.filter(|trouble| *trouble == DAMAGED));
        self.piece = Some((state.opened, key, problem));
    }
}
