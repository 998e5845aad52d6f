//! A fuzz target for each parser, chosen by `KLEENE_FUZZ`. Nothing may panic, and whatever is read must
//! be the same after being written and read again.
#![no_main]

use kleene_core::Operand;
use kleene_diagram::Notation;
use kleene_formats::{Format, ReadOptions, decode, link, read, saved, spell, write};
use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("KLEENE_FUZZ").unwrap_or_default());

fn read_and_write(text: &str) {
    let Ok(reading) = read(text, &ReadOptions::default()) else { return };
    let again = |text: &str| {
        read(text, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}: {text:?}")).operand
    };
    match &reading.operand {
        Operand::Regex(regex, _) if regex.length() < 2000 && regex.depth() < 200 => {
            let text = spell(regex);
            // Only a repeated star is spelled differently once read.
            assert!(
                matches!(again(&text), Operand::Regex(back, _) if text.contains("**") || spell(&back) == text),
                "{text:?}"
            );
        }
        Operand::Machine(machine)
            if machine.edges().iter().all(|edge| edge.label.to_regex().length() < 200) =>
        {
            let format = match reading.format {
                Format::Dot | Format::Json => reading.format.name(),
                _ => "table",
            };
            let Ok(text) = write(machine, &reading.sketch, format, Notation::Cohen) else { return };
            let is_same = |back: &kleene_core::Machine| {
                (back.states(), back.starts(), back.finals())
                    == (machine.states(), machine.starts(), machine.finals())
            };
            assert!(matches!(again(&text), Operand::Machine(back) if is_same(&back)), "{text:?}");
        }
        _ => {}
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match TARGET.as_str() {
        "regex" => read_and_write(&text.replace(['\n', '\r'], "")),
        "dot" => read_and_write(&format!("digraph {{{text}")),
        "json" => read_and_write(&format!("{{\"{text}")),
        "jflap" => read_and_write(&format!("<structure{text}")),
        "link" => {
            link::read(&text)
                .iter()
                .for_each(|problem| assert_eq!(link::read(&link::write(problem)).as_ref(), Ok(problem)));
            drop(saved::read(&text));
        }
        _ => decode(bytes).iter().for_each(|(text, _)| read_and_write(text)),
    }
});
