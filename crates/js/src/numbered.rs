//! The short way in for a machine that is a plain object of letters and Λ-edges. Every other machine, and every
//! fault, is left to the reader of machine JSON.

use js_sys::{Array, Uint32Array};
use kleene_core::{Edge, Label, Machine, StateId};
use wasm_bindgen::prelude::*;

// `scripts/build` puts this into kleene.js.
#[wasm_bindgen(module = "/src/numbered.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    fn numbered(machine: &JsValue) -> Result<Option<Array>, JsValue>;
}

pub(crate) fn machine(source: &JsValue) -> Option<Machine> {
    let parts = numbered(source).ok()??;
    let (names, numbers) = (parts.get(0).as_string()?, parts.get(1).unchecked_into::<Uint32Array>().to_vec());
    let (&[count, letters, starts, finals], rest) = numbers.split_first_chunk()?;
    let (alphabet, rest) = rest.split_at_checked(letters as usize)?;
    let (starts, rest) = rest.split_at_checked(starts as usize).filter(|(starts, _)| !starts.is_empty())?;
    let (finals, edges) = rest.split_at_checked(finals as usize)?;
    let ids = |states: &[u32]| states.iter().map(|&state| state as StateId).collect::<Vec<_>>();
    let edge = |&[from, letter, to]: &[u32; 3]| {
        let label = char::from_u32(letter).filter(|_| letter != 0).map_or(Label::Lambda, Label::Letter);
        Edge::new(from as StateId, label, to as StateId)
    };
    let alphabet: Vec<char> = alphabet.iter().filter_map(|&letter| char::from_u32(letter)).collect();
    let mut states = Vec::with_capacity(count as usize);
    states.extend(names.split_terminator('\0').map(String::from));
    // A name that holds the separator makes too many.
    (states.len() == count as usize).then_some(())?;
    Machine::new(
        &alphabet,
        states,
        &ids(starts),
        &ids(finals),
        edges.as_chunks().0.iter().map(edge).collect(),
    )
    .ok()
}
