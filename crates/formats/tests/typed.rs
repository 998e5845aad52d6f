//! Input as people type it, from the case files.

mod common;

use common::{difference, json, read};
use kleene_core::{ErrorCode, Operand};
use kleene_formats::{PlusReading, ReadOptions, decode, spell};
use serde_json::{Value, json};

fn outcome(case: &Value) -> Value {
    let mut found = json!({"why": case["why"], "text": case["text"]});
    match read(case["text"].as_str().unwrap()) {
        Ok(reading) => {
            let wanted = read(case["language"].as_str().unwrap_or("∅")).unwrap().operand;
            found["language"] = match difference(&reading.operand, &wanted) {
                None => case["language"].clone(),
                Some(word) => json!(format!("differs on “{word}”")),
            };
            if let Some(warning) = reading.warnings.first() {
                found["warns"] = if case["warns"] == true { json!(true) } else { json!(warning.message) };
            }
        }
        Err(error) => {
            found["error"] = json!(if case["error"].is_null() { &error.message } else { error.code.name() });
            for (key, value) in
                [("line", error.place.map(|at| at.line)), ("column", error.place.map(|at| at.column))]
            {
                if !case[key].is_null() {
                    found[key] = json!(value);
                }
            }
        }
    }
    found
}

#[test]
fn every_case_is_read_as_it_says() {
    let cases = [json("tests/data/typed.json"), json("tests/data/typed-more.json")].concat();
    let wrong: Vec<String> =
        cases.iter().filter(|case| outcome(case) != **case).map(|case| outcome(case).to_string()).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_plus_can_be_read_the_other_way() {
    let spelled =
        |text, plus| match kleene_formats::read(text, &ReadOptions { plus, ..ReadOptions::default() })
            .unwrap()
            .operand
        {
            Operand::Regex(regex, _) => spell(&regex),
            Operand::Machine(_) => panic!(),
        };
    assert_eq!(spelled("a+b", Some(PlusReading::Repeat)), "aa*b");
    assert_eq!(spelled("a+b|c", Some(PlusReading::Union)), "a+b+c");
    assert_eq!(read("a+b").unwrap().plus_flip.unwrap().value, "repeat");
    assert_eq!(read("ab+").unwrap().plus_flip, None);
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "  é\r\n±p p";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let files: [Vec<u8>; 7] = [
        text.into(),
        format!("\u{feff}{text}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        b"  \xe9\r\n\xb1p p".into(),
    ];
    for (index, file) in files.iter().enumerate() {
        let (decoded, warning) = decode(file).unwrap();
        assert_eq!((decoded.as_str(), warning.is_some()), (text, index == 6));
    }
    assert_eq!(decode(b"a\x96b").unwrap().0, "a–b");
    assert_eq!(decode(b"%PDF-1.4").unwrap_err().code, ErrorCode::Unsupported);
}
