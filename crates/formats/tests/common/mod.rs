#![allow(dead_code, reason = "each test file uses its own part")]

use kleene_core::table::{Rule, Table};
use kleene_core::{Machine, Operand, Result, Work, finish, prepare};
use kleene_formats::{ReadOptions, Reading};
use std::path::PathBuf;

pub fn path(from_root: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..").join(from_root)
}

pub fn json(from_root: &str) -> Vec<serde_json::Value> {
    serde_json::from_slice(&std::fs::read(path(from_root)).unwrap()).unwrap()
}

pub fn read(text: &str) -> Result<Reading> {
    kleene_formats::read(text, &ReadOptions::default())
}

pub fn machine(reading: Reading) -> Machine {
    match reading.operand {
        Operand::Machine(machine) => machine,
        other => panic!("not a machine: {other:?}"),
    }
}

pub fn difference(first: &Operand, second: &Operand) -> Option<String> {
    let work = Work::new();
    let [x, y] = finish(prepare::pair(first, second, &work)).unwrap();
    finish(Table::of_pair(Rule::Equivalence, &x.dfa, &y.dfa, &work)).unwrap().witness()
}
