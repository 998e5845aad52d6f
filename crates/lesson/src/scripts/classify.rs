//! What kind of machine is this? A step for each rule, from the loosest kind to the strictest.

use super::Script;
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Board, Cell, Frame, Moment, Row, Slot, Text};
use kleene_core::classify::{Features, Kind};
use kleene_core::{Result, StateId, Work};
use kleene_diagram::Math;
use serde_json::{Value, json};
use std::rc::Rc;

/// (code, the rule, the kind that needs it)
const RULES: [(&str, &str, &str); 6] = [
    ("regex-label", "Every label is a word", "TG"),
    ("several-starts", "There is one start state", "NFA-Λ"),
    ("word-label", "Every label is one letter or Λ", "NFA-Λ"),
    ("lambda-edge", "No label is Λ", "NFA"),
    ("choice", "No state has two edges for one letter", "FA"),
    ("missing-edge", "Every state has an edge for every letter", "complete FA"),
];

pub(super) struct Classifying {
    setting: Rc<Setting>,
    figure: Figure,
    features: Features,
}

impl Classifying {
    pub fn new(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let mut figure = Figure::given(Slot::A, &setting, work)?;
        figure.title = say!("Machine");
        Ok(Self { features: Features::of(figure.machine()), figure, setting })
    }

    /// The states and the edges that break a rule.
    fn culprits(&self, rule: usize) -> (Vec<StateId>, &[usize]) {
        let features = &self.features;
        match rule {
            0 => (Vec::new(), &features.regex_edges),
            1 if features.several_starts => (self.figure.machine().starts().to_vec(), &[]),
            2 => (Vec::new(), &features.word_edges),
            3 => (Vec::new(), &features.lambda_edges),
            4 => (Vec::new(), &features.choice_edges),
            5 => (features.gaps.iter().map(|gap| gap.0).collect(), &[]),
            _ => (Vec::new(), &[]),
        }
    }

    /// How a rule is broken, if it is.
    fn breach(&self, rule: usize) -> Option<Text> {
        let (states, edges) = self.culprits(rule);
        let name = |state| self.figure.name(state);
        let text = match edges.first().map(|&edge| &self.figure.machine().edges()[edge]) {
            Some(edge) => {
                let label = self.setting.regex(&edge.label.to_regex());
                match rule {
                    4 => say!("{} has more than one edge for {}", name(edge.from), label),
                    _ => say!("the edge from {} to {} reads {}", name(edge.from), name(edge.to), label),
                }
            }
            None if rule == 1 && !states.is_empty() => say!(
                "{} are {} starts",
                self.figure.names(&states),
                if states.len() == 2 { "both" } else { "all" }
            ),
            None => {
                let &(state, letter) = self.features.gaps.first().filter(|_| rule == 5)?;
                say!("{} has no edge for {}", name(state), Math::letter(letter))
            }
        };
        Some(text)
    }

    fn is_partial(&self) -> bool {
        self.features.kind() == Kind::Fa && !self.features.gaps.is_empty()
    }
}

fn a_kind(kind: &str) -> Text {
    say!("{} {}", if kind.starts_with(['F', 'N']) { "an" } else { "a" }, kind)
}

impl Script for Classifying {
    fn steps(&self) -> usize {
        RULES.len() + 2
    }

    fn narrate(&self, step: usize) -> Text {
        let Some(&(_, rule, kind)) = step.checked_sub(1).and_then(|rule| RULES.get(rule)) else {
            let kind = a_kind(if self.is_partial() { "partial FA" } else { self.features.kind().name() });
            return match self.features.kind() {
                _ if step == 0 => say!(
                    "Any machine is a GTG. Each stricter kind adds a rule: TG, then NFA-Λ, NFA and FA. We check the rules in turn."
                ),
                Kind::Gtg => say!("So this is {}, and no stricter kind.", kind),
                _ => say!("So the strictest name for it is {}. It also counts as every looser kind.", kind),
            };
        };
        match self.breach(step - 1) {
            Some(breach) => say!("{}? No: {}. So it is not {}.", rule, breach, a_kind(kind)),
            None => say!("{}? Yes, as {} requires.", rule, a_kind(kind)),
        }
    }

    fn frame(&self, moment: Moment) -> Frame {
        let current = moment.step.checked_sub(1).filter(|&rule| rule < RULES.len());
        let decisive = (0..RULES.len()).find(|&rule| moment.step > 0 && self.breach(rule).is_some());
        let (now, edges) = self.culprits(current.or(decisive).unwrap_or(RULES.len()));
        let travelled = edges
            .iter()
            .map(|&edge| &self.figure.machine().edges()[edge])
            .map(|edge| (edge.from, edge.to))
            .collect();
        Frame {
            operands: vec![self.figure.panel(&Lights { now, travelled, ..Lights::default() })],
            board: Some(Board::new(
                say!("Rules"),
                vec![say!("Rule"), say!("needed by"), say!("holds?")],
                RULES.len(),
                current,
            )),
            ..Frame::default()
        }
    }

    fn row(&self, moment: Moment, rule: usize) -> Row {
        let (code, text, kind) = RULES[rule];
        let verdict = Cell::filled_at(rule + 1, moment, &|| {
            say!(if self.breach(rule).is_some() { "no" } else { "yes" })
        });
        Row::new(code, vec![Cell::given(say!(text)), Cell::given(say!(kind)), verdict])
    }

    fn facts(&self) -> Value {
        let (machine, notation) = (self.figure.machine(), self.setting.notation);
        let reason = |rule: usize| {
            let (states, edges) = self.culprits(rule);
            let states: Vec<_> = states.iter().map(|&state| &machine.states()[state]).collect();
            let edge = |&edge: &usize| {
                let edge = &machine.edges()[edge];
                let label = edge.label.to_word().map_or_else(
                    || json!({"regex": kleene_formats::spell(&edge.label.to_regex())}),
                    Value::from,
                );
                json!([machine.states()[edge.from], label, machine.states()[edge.to]])
            };
            let message = say!("Not {}: {}.", a_kind(RULES[rule].2), self.breach(rule)?).plain(notation);
            Some(
                json!({"code": RULES[rule].0, "message": message, "states": states, "edges": edges.iter().map(edge).collect::<Value>()}),
            )
        };
        json!({"kind": self.features.kind().name(), "partial": self.is_partial(), "reasons": (0..RULES.len()).filter_map(reason).collect::<Value>()})
    }
}
