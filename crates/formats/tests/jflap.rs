//! Real JFLAP files. They are other people's, so they are read in place from beside the checkout.

mod common;

use kleene_core::{ErrorCode, Work, finish, minimize, prepare};

#[test]
fn real_files_behave_as_expected() {
    if !common::path("../shared/jflap").exists() {
        return println!("skipped: there is no ../shared/jflap");
    }
    let cases = common::json("../shared/jflap/expected.json");
    assert_eq!(cases.len(), 90);
    for case in cases {
        let file = case["file"].as_str().unwrap();
        let bytes = std::fs::read(common::path("../shared/jflap").join(file)).unwrap();
        let result = common::read(&kleene_formats::decode(&bytes).unwrap().0);
        let texts = |key: &str| {
            case[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap()).collect::<Vec<_>>()
        };
        if case["expect"] == "refusal" {
            let error = result.unwrap_err();
            assert_eq!(error.code, ErrorCode::Unsupported, "{file}");
            assert!(error.message.to_lowercase().contains(case["type"].as_str().unwrap()), "{file}: {error}");
            continue;
        }
        let reading = result.unwrap_or_else(|error| panic!("{file}: {error}"));
        if let Some(states) = case.get("states") {
            assert_eq!(*states, common::machine(reading.clone()).states().len(), "{file}");
        }
        let said: String = reading.warnings.iter().map(|warning| warning.message.as_str()).collect();
        if case["expect"] == "message" {
            assert!(texts("labels").iter().all(|label| said.contains(label)), "{file}: {said}");
            assert_eq!(case["noStart"] == true, said.contains("no start state"), "{file}");
            continue;
        }
        assert!(reading.warnings.iter().all(|warning| warning.code == "renamed"), "{file}: {said}");
        let fa = finish(prepare::single(&reading.operand, &Work::new())).unwrap().dfa;
        assert!(texts("accepts").iter().all(|word| fa.accepts(word)), "{file}");
        assert!(!texts("rejects").iter().any(|word| fa.accepts(word)), "{file}");
        if let Some(minimal) = case.get("minimal") {
            assert_eq!(
                *minimal,
                finish(minimize::minimal(&fa, &Work::new())).unwrap().state_count(),
                "{file}"
            );
        }
    }
}
