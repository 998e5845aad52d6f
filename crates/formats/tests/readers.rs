//! Labels, declarations and files that are easily misread, and the readers' own limits.

mod common;

use common::{difference, machine, read};
use kleene_core::{Edge, ErrorCode, Label, Machine, Regex};
use kleene_diagram::{Notation, Sketch};
use kleene_formats::{LabelReading, Problem, ReadOptions, lacks_alphabet, read_labels, saved, write};

#[track_caller]
fn assert_language(text: &str, regex: &str) {
    let reading = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(difference(&reading.operand, &read(regex).unwrap().operand), None, "{text}");
}

#[track_caller]
fn assert_limit(text: &str, words: &str) {
    let error = read(text).map(drop).unwrap_err();
    assert!(error.code == ErrorCode::Limit && error.message.contains(words), "{error}");
}

fn alphabet(text: &str) -> String {
    read(text).unwrap().operand.alphabet().into_iter().collect()
}

fn json(alphabet: &str, label: &str) -> String {
    format!(
        r#"{{{alphabet}"states":["p","q"],"start":"p","final":"q","edges":[["p",{{"regex":"{label}"}},"q"]]}}"#
    )
}

fn jflap(body: &str) -> String {
    format!("<structure><type>fa</type>{body}</structure>")
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn a_first_edge_is_not_taken_for_a_header() {
    assert_language("start: bottom\nfinal: top\nbottom a top\ntop b bottom", "a(ba)*");
    assert_language("start: p\nfinal: next\np a next\nq b q", "a");
    assert_language("final: q\np a next\nnext b q", "ab");
    for header in ["from,symbol,to", "State,Input,Next State", "source,label,target_id", "from,on,toState"] {
        assert_language(&format!("{header}\n->p,a,q\nq,b,*r"), "ab");
    }
}

#[test]
fn superscripts_are_powers_in_regexes_and_labels_and_plain_in_names() {
    assert_language("Σ = {a,b}\na⁺b", "aa*b");
    assert_language("alphabet: a, b\n(ab)²", "abab");
    assert_language("final: q\np -a⁺b-> q", "aa*b");
    assert_language("final: q1\np -a²-> q¹", "aa");
    assert_language("  a\n-p q\nq⁺ -", "a");
    let refusal = read("a^n").unwrap_err();
    for text in ["aⁿbⁿ", "a²ⁿ", "aᵐ", "(ab)ᵏ", "alphabet: a\naⁱ", "p -aⁿ-> q"] {
        assert_eq!(read(text).unwrap_err().message, refusal.message, "{text}");
    }
    assert_eq!(read("aⁿbⁿ").unwrap_err(), refusal);
}

#[test]
fn any_letter_in_a_label_is_one_of_the_alphabet() {
    for (label, regex) in
        [("Σ", "a+b"), ("Σ*", "(a+b)*"), ("aΣ*", "a(a+b)*"), ("aΣ", "a(a+b)"), ("[^a]", "b")]
    {
        let dot = |graph| format!("digraph {{ {graph} p -> q [label=\"{label}\"]; q [shape=doublecircle] }}");
        let typed = format!("start: p\nfinal: q\np -{label}-> q");
        assert_language(&format!("alphabet: a, b\n{typed}"), regex);
        assert_language(&dot("alphabet=ab;"), regex);
        assert_language(&json(r#""alphabet":["a","b"],"#, label), regex);
        let file = jflap(&format!(
            "<state id=\"0\"><initial/></state><state id=\"1\"><final/></state>\
             <transition><from>0</from><to>1</to><read>{label}</read></transition>"
        ));
        for text in [typed, dot(""), json("", label), file] {
            let mut options = ReadOptions { labels: LabelReading::Regex, ..ReadOptions::default() };
            assert!(lacks_alphabet(&kleene_formats::read(&text, &options).unwrap_err()), "{text}");
            options.alphabet = vec!['a', 'b'];
            let reading = kleene_formats::read(&text, &options).unwrap();
            assert!(reading.uses_alphabet, "{text}");
            assert_eq!(difference(&reading.operand, &read(regex).unwrap().operand), None, "{text}");
        }
        assert!(read_labels(label).unwrap_err().message.contains("List the letters"));
    }
    assert!(lacks_alphabet(&read("Σ*").unwrap_err()) && !lacks_alphabet(&read("(").unwrap_err()));
    assert_eq!(alphabet("digraph { alphabet=\"Σ\"; p -> q [label=\"Σ\"] }"), "Σ");
    let partial = read("alphabet: a\nstart: p\nfinal: q\np -Σ-> q\nq -c-> q").unwrap();
    assert!(partial.warnings[0].message.contains("leaves out “c”"));
}

#[test]
fn a_declared_alphabet_has_just_its_letters() {
    assert_eq!(alphabet("alphabet: 0-9\n1*"), "0123456789");
    assert_eq!(alphabet("alphabet: a-c0-1, \\-\na*"), "-01abc");
    assert_eq!(alphabet("Σ = {a, b, ε}\na*"), "ab");
    assert_eq!(alphabet("alphabet: a, eps\np -a-> q"), "a");
    assert_eq!(alphabet("alphabet: a\\-c, \\ε\np -a-> q"), "a-cε");
    assert_language("Σ = {a, b, ε}\na+ε", "a+Λ");
    assert_eq!(read("Σ = {a, ε}\na").unwrap().warnings[0].code, "alphabet");
    assert_eq!(alphabet(r#"{"regex":"a*","alphabet":["a","b"]}"#), "ab");
    assert_eq!(read(r#"{"regex":"a*","alphabet":["ab"]}"#).unwrap_err().code, ErrorCode::Input);
    assert_eq!(alphabet(&format!("alphabet: {}\na", "ab".repeat(300))), "ab");
    assert_limit(&format!("alphabet: {}\na", String::from_iter(('一'..).take(257))), "256 letters");
}

#[test]
fn a_subgraph_is_no_state() {
    for opening in ["subgraph{", "subgraph\n{", "Subgraph x {", "subgraph\"x\"{"] {
        let text = format!("digraph {{ {opening} rank=same; a subgraphs }} }}");
        assert_eq!(machine(read(&text).unwrap()).states(), ["a", "subgraphs"]);
    }
}

#[test]
fn a_saved_file_cannot_hold_another() {
    let save = |text: &str| saved::write(&Problem::of(&[("a", text)]));
    let inner = save("a*");
    assert_language(&inner, "a*");
    for text in [inner.clone(), format!("\u{feff}{inner}"), format!("```\n{inner}```")] {
        assert!(read(&save(&text)).unwrap_err().message.contains("another saved file"));
    }
}

#[test]
fn automatarium_ids_are_distinct_and_ranges_count_once() {
    let error = read(r#"{"states":[{"id":1},{"id":1}],"transitions":[]}"#).unwrap_err();
    assert!(error.message.contains("the id 1"));
    let text = r#"{"states":[{"id":1}],"transitions":[{"from":1,"to":1,"read":"c[a-d][a-d][c-e]"}]}"#;
    assert_eq!(alphabet(text), "abcde");
}

#[test]
fn a_jflap_expression_is_measured_as_typed() {
    let file = |length| {
        format!("<structure><type>re</type><expression>{}</expression></structure>", "a".repeat(length))
    };
    assert_eq!(alphabet(&file(10_000)), "a");
    assert_limit(&file(10_001), "10,000 characters");
}

#[test]
fn a_label_that_is_read_can_be_written_and_read_again() {
    let longest = machine(read("p -(a+b)^2000-> q").unwrap());
    let text = write(&longest, &Sketch::default(), "table", Notation::Cohen).unwrap();
    assert_eq!(machine(read(&text).unwrap()), longest);
    for label in ["(a+b)^3000", "\\+^5001", "a^999999,a^999999", &format!("a{}", "?*".repeat(300))] {
        assert_limit(&format!("p -> q : {label}"), "this label is past");
    }
}

#[test]
fn labels_are_counted_even_if_they_make_no_edge() {
    assert_limit(&format!("p -> {{}} : {}", "a^4000,".repeat(300)), "regex labels");
    assert_limit(&format!("p -> q : {}", "(a^600000)^0,".repeat(2)), "regex labels");
    assert_limit(&format!("p -> {{}} : {}\n", "0-z,".repeat(100)).repeat(300), "2,000,000 edges");
}

#[test]
fn long_names_are_read_but_cannot_multiply() {
    let (long, huge) = ("n".repeat(5000), "n".repeat(100_000));
    assert_eq!(machine(read(&format!("{long} -a-> q")).unwrap()).states()[0], long);
    let nodes = numbered(300, |id| format!("a{id} "));
    for key in ["label", "style"] {
        assert_limit(&format!("digraph {{ node [{key}={huge}] {nodes} }}"), "defaults written out");
    }
    let states = numbered(300, |id| format!(r#",{{"id":{id}}}"#));
    let project =
        format!(r#"{{"config":{{"statePrefix":"{huge}"}},"states":[{}],"transitions":[]}}"#, &states[1..]);
    assert_limit(&project, "names are past");
    let bent = |spokes| {
        let spoke = |id| {
            format!(
                "<state id=\"{id}\"><x>100</x><y>{id}</y></state>\
                 <transition><from>hub</from><to>{id}</to><controlx>0</controlx><controly>-900</controly></transition>"
            )
        };
        jflap(&format!(
            "<state id=\"hub\" name=\"{huge}\"><x>0</x><y>0</y></state>{}",
            numbered(spokes, spoke)
        ))
    };
    assert_eq!(read(&bent(1)).unwrap().sketch.bends, [(huge.clone(), "q0".to_owned(), 450)]);
    assert_limit(&bent(300), "names are past");
}

#[test]
fn typed_text_that_is_too_large_is_refused_before_it_is_read() {
    assert_limit(&"p a q\n".repeat(300_001), "300,000 lines");
    assert_limit(&format!("start: p\nfinal: {}", "p ".repeat(1_000_000)), "1,000,000 words");
    assert_limit(&format!("  a\n{}", "p p p p\n".repeat(20_001)), "20,000 states");
    assert_limit(&format!("final: {}\np a", numbered(20_001, |id| format!("q{id} "))), "20,000 states");
    assert_limit(&format!("state,a{}\np,p", ",notes".repeat(1024)), "1,024 columns");
    assert_limit(&format!("{{\"a\":[{}1]}}", "{\"a\":1},".repeat(200_000)), "200,000 objects");
}

#[test]
fn a_machine_too_large_to_draw_is_refused() {
    let written = |machine: &Machine, format| {
        write(machine, &Sketch::default(), format, Notation::Cohen).map(drop).map_err(|error| error.code)
    };
    let complete = |names: Vec<String>| {
        let count = names.len();
        let edges = (0..count * count).map(|at| Edge::new(at / count, Label::Letter('a'), at % count));
        Machine::new(&[], names, &[0], &[], edges.collect()).unwrap()
    };
    let dense = complete((0..320).map(|id| id.to_string()).collect());
    let power = Label::Regex(Regex::concat(vec![Regex::word(&"a".repeat(2000)).star(); 2000]));
    let wordy = Machine::new(&[], vec!["p".into()], &[0], &[], vec![Edge::new(0, power, 0)]).unwrap();
    for format in ["svg", "tikz", "jff"] {
        assert_eq!([&dense, &wordy].map(|machine| written(machine, format)), [Err(ErrorCode::Limit); 2]);
    }
    assert_eq!(written(&dense, "table"), Ok(()));
    let long_names = complete((0..100).map(|id| format!("{id:04000}")).collect());
    assert_eq!(written(&long_names, "json"), Err(ErrorCode::Limit));
}
