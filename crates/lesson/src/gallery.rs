//! Worked examples. Their ids are in links, so none is ever renamed or removed.

use kleene_core::{Error, Result};
use kleene_formats::Problem;

#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub id: &'static str,
    pub topic: &'static str,
    pub title: &'static str,
    keys: &'static [(&'static str, &'static str)],
}

const ENDS_B: &str = "(a+b)*b";
const DOUBLE_A: &str = "(a+b)*aa(a+b)*";
const ODD: &str = "(a+b)((a+b)(a+b))*";
const WITH_LAMBDA: &str = "     a       b  Λ\n±1   -       2  3\n 2   {2, 3}  3  -\n 3   1       -  -";
const ENDS_ABB: &str = "    a  b\n-A  B  C\n B  B  D\n C  B  C\n D  B  E\n+E  B  C";
const SECOND_FROM_END: &str = "     0   1\n-q0  q0  {q0, q1}\n q1  q2  q2\n+q2  -   -";
const GOTO: [(&str, &str); 3] = [("op", "subset"), ("dead", "omit"), ("names", "letters")];

const Z_TABLES: &str = "Union, concatenation and closure";
const SUBSETS: &str = "From NFA to FA";
const FROM_REGEX: &str = "From regex to machine";
const TO_REGEX: &str = "From machine to regex";
const MINIMISING: &str = "Minimising and comparing";
const RUNNING: &str = "Running words";
const MORE: &str = "More constructions";

const fn example(
    id: &'static str,
    topic: &'static str,
    title: &'static str,
    keys: &'static [(&'static str, &'static str)],
) -> Example {
    Example { id, topic, title, keys }
}

/// The first opens on a first visit.
#[rustfmt::skip]
pub static ALL: &[Example] = &[
    example("concat-ends-b-then-double-a", Z_TABLES, "Ends in b, followed by a double a", &[("op", "concat"), ("a", ENDS_B), ("b", DOUBLE_A)]),
    example("union-double-a-or-ends-b", Z_TABLES, "Has a double a, or ends in b", &[("op", "union"), ("a", DOUBLE_A), ("b", ENDS_B)]),
    example("closure-as-then-bs", Z_TABLES, "Star of some a’s then some b’s", &[("op", "closure"), ("a", "aa*bb*")]),
    example("closure-ends-b", Z_TABLES, "Star of “ends in b”: two start rows", &[("op", "closure"), ("a", ENDS_B)]),
    example("closure-double-a", Z_TABLES, "Star of “has a double a”", &[("op", "closure"), ("a", "     a   b\n-y1  y2  y1\n y2  y3  y1\n+y3  y3  y3")]),
    example("exercise-union-ends-a-or-odd", Z_TABLES, "Ends in a, or has odd length", &[("op", "union"), ("a", "(a+b)*a"), ("b", ODD)]),
    example("exercise-concat-starts-b-then-ends-b", Z_TABLES, "Starts with b, followed by ends in b", &[("op", "concat"), ("a", "     a   b\n-x1  x3  x2\n+x2  x2  x2\n x3  x3  x3"), ("b", ENDS_B)]),
    example("subset-second-from-end", SUBSETS, "The second letter from the end is 1", &[("op", "subset"), ("a", SECOND_FROM_END)]),
    example("subset-with-lambda", SUBSETS, "An NFA with a Λ-edge", &[("op", "subset"), ("a", WITH_LAMBDA)]),
    example("subset-whole-power-set", SUBSETS, "The whole power set", &[("op", "subset"), ("all", "true"), ("a", WITH_LAMBDA)]),
    example("goto-a-star-or-ab", SUBSETS, "Goto form: any a’s, or ab", &[GOTO[0], GOTO[1], GOTO[2], ("a", "    a  b  Λ\n-1  4  -  2\n 2  3  -  3\n 3  -  -  {2, 5}\n 4  -  5  -\n+5  -  -  -")]),
    example("goto-a-star", SUBSETS, "Goto form: one set found twice", &[GOTO[0], GOTO[1], GOTO[2], ("a", "    a  Λ\n-1  2  2\n+2  -  1")]),
    example("goto-ab-or-c-star-d", SUBSETS, "Goto form: four letters", &[GOTO[0], GOTO[1], GOTO[2], ("a", "    a  b  c  d  Λ\n-1  2  -  3  -  3\n 2  -  3  -  -  -\n 3  -  -  -  4  1\n+4  -  -  -  -  -")]),
    example("blow-up", SUBSETS, "The blow-up: the n-th letter from the end", &[("op", "subset"), ("n", "4")]),
    example("remove-lambda", SUBSETS, "Removing Λ-edges", &[("op", "remove-lambda"), ("a", "    a  b  c  Λ\n-p  p  -  -  q\n q  -  q  -  r\n+r  -  -  r  -")]),
    example("cohen-rules-all-the-way", FROM_REGEX, "Cohen’s rules, all the way to an FA", &[("op", "from-regex"), ("a", "(ab+c)*d")]),
    example("parse-tree-nfa", FROM_REGEX, "Sipser’s rules on a large tree", &[("op", "from-regex"), ("method", "sipser"), ("a", "((ab)*+a*)(ba+bb)*")]),
    example("parse-tree-nfa-with-epsilon", FROM_REGEX, "Sipser’s rules with Λ", &[("op", "from-regex"), ("method", "sipser"), ("a", "bb(Λ+(ab+a)*b)")]),
    example("split-a-star-or-ab", FROM_REGEX, "Splitting edges", &[("op", "from-regex"), ("method", "split"), ("a", "a*+ab")]),
    example("thompson-ends-abb", FROM_REGEX, "Thompson’s rules", &[("op", "from-regex"), ("method", "thompson"), ("a", "(a+b)*abb")]),
    example("to-regex-double-letters", TO_REGEX, "Begins and ends with a double letter", &[("op", "to-regex"), ("order", "2,1,3"), ("a", "start: s\nfinal: 2, 3\ns -aa,bb-> 1\n1 -a,b-> 1\n1 -aa-> 2\n1 -bb-> 3")]),
    example("to-regex-even-as", TO_REGEX, "From an FA, with simplifying", &[("op", "to-regex"), ("a", "    a  b\n±1  2  1\n 2  3  2\n+3  2  1")]),
    example("to-regex-two-starts", TO_REGEX, "A TG with two starts", &[("op", "to-regex"), ("a", "states: 1, 2, 3\nstart: 1, 2\nfinal: 1, 3\n1 -ab-> 3\n2 -b-> 3\n3 -Λ-> 2")]),
    example("to-regex-no-final-state", TO_REGEX, "No final state", &[("op", "to-regex"), ("a", "start: 1\nfinal: none\n1 -a-> 2\n2 -b-> 1")]),
    example("minimize-ends-abb", MINIMISING, "Minimising by partition", &[("op", "minimize"), ("a", ENDS_ABB)]),
    example("minimize-pairs", MINIMISING, "Minimising by the table of pairs", &[("op", "minimize"), ("method", "table"), ("a", ENDS_ABB)]),
    example("minimize-duplicate-rows", MINIMISING, "Merging duplicate rows", &[("op", "minimize"), ("method", "rows"), ("a", "    a\n±A  B\n+B  B")]),
    example("minimize-rows-stop-short", MINIMISING, "Where duplicate rows stop short", &[("op", "minimize"), ("method", "rows"), ("a", "    a  b\n-A  B  C\n+B  D  A\n+C  D  A\n+D  B  A")]),
    example("equivalent-ends-abb", MINIMISING, "An FA and a regex that are equal", &[("op", "equivalent"), ("a", ENDS_ABB), ("b", "(a+b)*abb")]),
    example("equivalent-odd-length-slip", MINIMISING, "A slip in “odd length”", &[("op", "equivalent"), ("a", ODD), ("b", "(a+b)(a+b)*(a+b)")]),
    example("run-two-choices", RUNNING, "Two choices, one of which hangs", &[("op", "accepts"), ("word", "aa"), ("a", "     a\n-q0  {q1, q3}\n q1  q2\n+q2  -\n q3  -")]),
    example("run-lambda-edge", RUNNING, "Across a Λ-edge", &[("op", "accepts"), ("word", "aa"), ("a", "     a   Λ\n-q0  q1  -\n q1  -   q2\n q2  q3  -\n+q3  -   -")]),
    example("run-ab-plus-rejects", RUNNING, "A rejected word", &[("op", "accepts"), ("word", "aba"), ("a", "     a   b   Λ\n-q0  q1  -   -\n q1  -   q2  -\n+q2  -   -   q3\n q3  -   -   q0")]),
    example("run-on-a-table", RUNNING, "Why the concatenation table works", &[("op", "concat"), ("a", ENDS_B), ("b", DOUBLE_A), ("word", "abaab")]),
    example("nfa-union", MORE, "Union by Λ-edges", &[("op", "union"), ("method", "nfa"), ("a", "     a   b\n-x1  x2  x1\n x2  x3  x1\n+x3  x3  x3"), ("b", "     a   b\n-y1  y1  y2\n+y2  y1  y2")]),
    example("nfa-concat", MORE, "Concatenation by Λ-edges", &[("op", "concat"), ("method", "nfa"), ("a", "     a   b\n-x1  x1  x2\n+x2  x1  x2"), ("b", "     a   b\n-y1  y2  y1\n y2  y3  y1\n+y3  y3  y3")]),
    example("nfa-star", MORE, "Star by Λ-edges", &[("op", "closure"), ("method", "nfa"), ("a", "     a   b\n-x1  x1  x2\n+x2  x1  x2")]),
    example("intersection-double-a-and-odd", MORE, "Has a double a, and odd length", &[("op", "intersection"), ("a", DOUBLE_A), ("b", ODD)]),
    example("difference-ends-b-not-odd", MORE, "Ends in b, but not of odd length", &[("op", "difference"), ("a", ENDS_B), ("b", ODD)]),
    example("complement-partial", MORE, "Complement of a partial FA", &[("op", "complement"), ("a", "     a   b\n-x1  x2  -\n+x2  -   x2")]),
    example("classify-tg", MORE, "What kind of machine is this?", &[("op", "classify"), ("a", "start: p\nfinal: r\np -a-> p\np -a-> q\nq -Λ-> r\nr -ba-> q")]),
    example("build-even-as", MORE, "Build it yourself: an even number of a’s", &[("op", "build"), ("mode", "practice"), ("task", "The words of a’s and b’s with an even number of a’s."), ("target", "(b+ab*a)*"), ("a", crate::exercise::BLANK_ANSWER)]),
];

/// The slider's range: one more would be past the limit on a result.
pub const BLOW_UP_SIZES: std::ops::RangeInclusive<usize> = 1..=17;

/// The NFA of n + 1 states for “the n-th letter from the end is a”, whose FA needs 2ⁿ.
pub fn blow_up(problem: Problem, n: usize) -> Problem {
    let n = n.clamp(1, 60);
    let middle: String = (1..n).map(|state| format!(" q{state:<3} q{0:<8} q{0}\n", state + 1)).collect();
    problem
        .with("n", &n.to_string())
        .with("a", &format!("      a         b\n-q0   {{q0, q1}}  q0\n{middle}+q{n:<3} -         -"))
}

/// The n for which the first operand is that NFA, if the slider can show it.
pub fn blow_up_size(problem: &Problem) -> Option<usize> {
    let n = problem.get("n")?.parse().ok().filter(|n| BLOW_UP_SIZES.contains(n))?;
    (blow_up(Problem::default(), n).get("a") == problem.get("a")).then_some(n)
}

impl Example {
    pub fn problem(&self) -> Problem {
        self.under(&Problem::default())
    }

    /// Its keys, and `others` over them.
    fn under(&self, others: &Problem) -> Problem {
        let problem = Problem::of(self.keys).overlaid(others);
        match problem.text("n").parse() {
            Ok(n) if problem.get("a").is_none() => blow_up(problem, n),
            _ => problem,
        }
        .without(&["example"])
    }
}

/// A link's problem in full: its example filled in, and the first example if it names no problem at all.
pub fn resolve(link: &Problem) -> Result<Problem> {
    let unknown = |id: &str| {
        Error::input(format!(
            "There is no example “{}”. Choose one under Examples.",
            id.chars().take(60).collect::<String>()
        ))
    };
    match (link.get("example"), link.get("op"), link.get("a")) {
        (Some(id), ..) => ALL
            .iter()
            .find(|example| example.id == id)
            .map(|example| example.under(link))
            .ok_or_else(|| unknown(id)),
        (None, None, None) => Ok(ALL[0].under(link)),
        (None, None, Some(_)) => {
            Ok(link.clone().with("op", if link.get("b").is_some() { "union" } else { "subset" }))
        }
        (None, Some("build"), None) if link.get("target").is_some() => {
            Ok(link.clone().with("a", crate::exercise::BLANK_ANSWER))
        }
        (None, Some(_), None) => {
            let wanted = crate::catalogue::of(link)?;
            let example =
                ALL.iter().find(|example| crate::catalogue::of(&Problem::of(example.keys)) == Ok(wanted));
            Ok(example.unwrap_or(&ALL[0]).under(link))
        }
        (None, Some(_), Some(_)) => Ok(link.clone()),
    }
}

/// A short name for a problem in a list: its example's title, or else its construction and operands.
pub fn title(problem: &Problem) -> String {
    let same = |example: &&Example| {
        ["op", "method", "a", "b", "all", "word"]
            .iter()
            .all(|key| example.problem().get(key) == problem.get(key))
    };
    let construction = crate::catalogue::of(problem);
    let operand = |key: &&str| match problem.text(key).trim() {
        text if text.contains('\n') => "a machine".to_owned(),
        text => text.chars().take(28).collect(),
    };
    let operands: Vec<String> =
        ["a", "b"][..construction.as_ref().map_or(1, |found| found.operands)].iter().map(operand).collect();
    let made_up = || {
        format!("{}: {}", construction.as_ref().map_or("Problem", |found| found.title), operands.join(", "))
    };
    problem
        .get("task")
        .or(ALL.iter().find(same).map(|example| example.title))
        .map_or_else(made_up, String::from)
}
