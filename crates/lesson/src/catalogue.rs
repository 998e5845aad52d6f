//! Every construction, and its place on the map of the theorem.

use kleene_core::{Error, Result};
use kleene_formats::Problem;

/// The forms that a regular language takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Regex,
    Nfa,
    Fa,
    Tg,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// An arrow of the map.
    Converts(Form, Form),
    Combines,
    Asks,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Construction {
    pub op: &'static str,
    /// The first of an op is its default.
    pub method: &'static str,
    pub title: &'static str,
    pub way: &'static str,
    pub operands: usize,
    pub group: Group,
}

const fn entry(
    op: &'static str,
    method: &'static str,
    title: &'static str,
    way: &'static str,
    operands: usize,
    group: Group,
) -> Construction {
    Construction { op, method, title, way, operands, group }
}

use Form::{Fa, Nfa, Regex, Tg};
use Group::{Asks, Combines, Converts};

pub static ALL: [Construction; 23] = [
    entry("union", "table", "Union", "z-table", 2, Combines),
    entry("union", "nfa", "Union", "Λ-edges", 2, Combines),
    entry("concat", "table", "Concatenation", "z-table", 2, Combines),
    entry("concat", "nfa", "Concatenation", "Λ-edges", 2, Combines),
    entry("closure", "table", "Closure", "z-table", 1, Combines),
    entry("closure", "nfa", "Closure", "Λ-edges", 1, Combines),
    entry("intersection", "", "Intersection", "", 2, Combines),
    entry("difference", "", "Difference", "", 2, Combines),
    entry("complement", "", "Complement", "", 1, Combines),
    entry("from-regex", "cohen", "Regex to FA", "Cohen’s rules", 1, Converts(Regex, Fa)),
    entry("from-regex", "sipser", "Regex to NFA", "Sipser’s rules", 1, Converts(Regex, Nfa)),
    entry("from-regex", "split", "Regex to NFA", "splitting edges", 1, Converts(Regex, Nfa)),
    entry("from-regex", "thompson", "Regex to NFA", "Thompson’s rules", 1, Converts(Regex, Nfa)),
    entry("subset", "", "Subset construction", "", 1, Converts(Nfa, Fa)),
    entry("remove-lambda", "", "Remove Λ-edges", "", 1, Converts(Nfa, Nfa)),
    entry("minimize", "partition", "Minimise", "partition", 1, Converts(Fa, Fa)),
    entry("minimize", "rows", "Minimise", "duplicate rows", 1, Converts(Fa, Fa)),
    entry("minimize", "table", "Minimise", "table of pairs", 1, Converts(Fa, Fa)),
    entry("to-regex", "", "State elimination", "", 1, Converts(Tg, Regex)),
    entry("accepts", "", "Run a word", "", 1, Asks),
    entry("equivalent", "", "Are they equal?", "", 2, Asks),
    entry("classify", "", "What kind of machine?", "", 1, Asks),
    entry("build", "", "Build a machine", "exercise", 1, Asks),
];

/// Keys that belong to one construction, and mean nothing or something else to the next.
const OWN_KEYS: [&str; 20] = [
    "method",
    "dead",
    "names",
    "all",
    "order",
    "ends",
    "minimize",
    "word",
    "words",
    "step",
    "result-sketch",
    "checked",
    "task",
    "target",
    "target-plus",
    "target-labels",
    "seed",
    "size",
    "n",
    "example",
];

pub fn of(problem: &Problem) -> Result<&'static Construction> {
    let op = problem.text("op");
    let methods: Vec<_> = ALL.iter().filter(|entry| entry.op == op).map(|entry| entry.method).collect();
    let method = if methods.len() > 1 { problem.choice("method", &methods)? } else { "" };
    ALL.iter().find(|entry| entry.op == op && entry.method == method).ok_or_else(|| {
        // An exercise is made in the page, and is nothing that a program can run.
        let mut ops: Vec<_> = ALL.iter().map(|entry| entry.op).filter(|op| *op != "build").collect();
        ops.dedup();
        Error::input(format!(
            "There is no construction “{}”. Choose one of: {}.",
            op.chars().take(40).collect::<String>(),
            ops.join(", ")
        ))
    })
}

impl Construction {
    /// `problem` with this construction in place of its own. The operands stay.
    pub fn apply(&self, problem: Problem) -> Problem {
        let is_default = ALL.iter().find(|entry| entry.op == self.op) == Some(self);
        let mut problem = problem.without(&OWN_KEYS).with("op", self.op);
        if !is_default {
            problem.set("method", self.method);
        }
        if self.operands == 2 && problem.text("b").is_empty() {
            problem.set("b", if problem.text("a").contains("0+1") { "(0+1)*1" } else { "(a+b)*b" });
        }
        problem
    }

    pub(crate) fn has_named_rows(&self) -> bool {
        (self.group == Combines && self.method == "table")
            || ["subset", "intersection", "difference", "equivalent"].contains(&self.op)
    }

    pub fn full_title(&self) -> String {
        if self.way.is_empty() { self.title.to_owned() } else { format!("{} · {}", self.title, self.way) }
    }

    /// The options that the page offers for it, as (key, title, choices of (value, title)). The first choice is the default.
    pub fn options(&self) -> &'static [Choice] {
        const DEAD: Choice = ("dead", "Dead state", &[("", "shown"), ("omit", "left out")]);
        const NAMES: Choice = (
            "names",
            "Row names",
            &[
                ("", "as the notation has them"),
                ("z", "z₁, z₂, …"),
                ("letters", "A, B, … in the goto form"),
                ("sets", "the sets themselves"),
            ],
        );
        match (self.op, self.method) {
            ("subset", _) => &[
                DEAD,
                NAMES,
                ("all", "Rows", &[("", "those that are reached"), ("true", "the whole power set")]),
            ],
            ("minimize", _) => &[DEAD],
            ("to-regex", _) => {
                &[("ends", "New start and final state", &[("", "where needed"), ("always", "always")])]
            }
            ("from-regex", "cohen") => {
                &[("minimize", "Minimise between nodes", &[("", "yes"), ("false", "no")])]
            }
            _ => &[],
        }
    }
}

pub type Choice = (&'static str, &'static str, &'static [(&'static str, &'static str)]);
