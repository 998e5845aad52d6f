//! What a table's steps say.

use super::names::Naming;
use super::{Step, Tabling};
use crate::{Slot, Text};
use kleene_core::table::Rule;
use kleene_core::{Move, StateId};

/// With more members than this, their moves are summed up and not listed.
const MOST_MOVES_TOLD: usize = 5;

impl Tabling {
    pub(super) fn sentence(&self, step: Step) -> Text {
        match step {
            Step::Start => self.start(),
            Step::SecondStart => say!(
                "A word can also come back to {} alone, and must not be accepted there. So the same set gets a second row, {}, which is not final.",
                self.rows.members(&self.start_move().landed),
                self.rows.name(1)
            ),
            Step::Cell(row, column) => {
                let detail = self.table().explain(row, column);
                let moves = say!(
                    "From {}, reading {}: {}.",
                    self.rows.name(row),
                    self.letter(column),
                    self.moves(row, column, &detail)
                );
                moves.then(self.joins(&detail)).then(self.arrival(row, column))
            }
            Step::Unreachable => match self.unreachable() {
                [] => say!("Every subset can be reached from the start, so none can be dropped."),
                rows => say!(
                    "No word leads from the start to {}. Without them the FA accepts the same words, and has {}.",
                    Text::joined(rows.len(), &|index| self.rows.name(rows[index]), ", ", " or "),
                    Text::count(self.table().row_count() - rows.len(), "state")
                ),
            },
            Step::Summary => self.summary(),
        }
    }

    fn start(&self) -> Text {
        let (row, detail) = (self.table().dfa().start(), self.start_move());
        let (name, set, old) =
            (self.rows.name(row), self.rows.set(&detail.reached), self.rows.members(&detail.landed));
        let is = if self.rows.shown == Naming::Sets {
            say!("the start is {}", name)
        } else {
            say!("the start, {}, is {}", name, set)
        };
        let opening = match self.rule() {
            Rule::Concat if detail.joins.is_empty() => {
                say!("A word begins in FA₁, and FA₂ waits until FA₁ reaches a final state. So {}.", is)
            }
            Rule::Concat => say!(
                "A word begins in FA₁ at {}. That is final already, so FA₂ may start at once: {}.",
                old,
                is
            ),
            Rule::Closure if self.rows.finals(&detail.landed).is_empty() => {
                return say!(
                    "We begin where the old FA does, so {}. It is final although {} is not, because a star always accepts Λ.",
                    is,
                    old
                );
            }
            Rule::Closure => say!("We begin where the old FA does, so {}.", is),
            Rule::Subset => {
                let lead = match self.lists_all {
                    true => say!("Each of the {} subsets of the states is a row.", self.table().row_count()),
                    false => say!("Each row is the set of states that the machine could be in."),
                };
                lead.then(say!("It begins in {}.", old)).then(self.joins(&detail)).then(say!("So {}.", is))
            }
            Rule::Equivalence => say!(
                "Run both FAs side by side, and look for a word that only one accepts. Each is at its own start, so {}.",
                is
            ),
            _ => say!("Both FAs read the word side by side, each from its own start. So {}.", is),
        };
        match self.table().dfa().is_final(row) || self.rule() == Rule::Equivalence {
            true => opening.then(say!(
                if self.rule() == Rule::Equivalence { "That is a pair {}." } else { "It is {}." },
                self.finality(row)
            )),
            false => opening,
        }
    }

    pub(super) fn moves(&self, row: usize, column: usize, detail: &Move) -> Text {
        let members = self.table().members(row);
        let (mut clauses, mut stuck, mut has_lists) = (Vec::new(), Vec::new(), false);
        for &from in members.iter().take(MOST_MOVES_TOLD) {
            let targets: Vec<StateId> =
                detail.edges.iter().filter(|edge| edge.0 == from).map(|edge| edge.1).collect();
            let listed =
                Text::joined(targets.len(), &|index| self.rows.member(targets[index]), " or ", " or ");
            has_lists |= targets.len() > 1;
            match targets[..] {
                [] => stuck.push(from),
                [to] if to == from => clauses.push(say!("{} stays", listed)),
                _ => clauses.push(say!("{} goes to {}", self.rows.member(from), listed)),
            }
        }
        if !stuck.is_empty() {
            let verb = if stuck.len() == 1 { "has" } else { "have" };
            clauses.push(say!("{} {} no {}-edge", self.rows.members(&stuck), verb, self.letter(column)));
        }
        match members.len() {
            0 => say!("it has no members, so nothing moves"),
            1..=MOST_MOVES_TOLD if has_lists || stuck.len() > 1 => {
                Text::joined(clauses.len(), &|index| clauses[index].clone(), "; ", "; ")
            }
            1..=MOST_MOVES_TOLD => Text::and(&clauses),
            count if detail.landed.is_empty() => say!("none of its {} members has such an edge", count),
            count => {
                say!("the edges from its {} members lead to {}", count, self.rows.members(&detail.landed))
            }
        }
    }

    pub(super) fn joins(&self, detail: &Move) -> Text {
        let Some(&(from, to)) = detail.joins.first() else { return Text::default() };
        let (from, to) = (self.rows.member(from), self.rows.member(to));
        match self.rule() {
            Rule::Concat => say!("{} is final in FA₁, so {} joins.", from, to),
            Rule::Closure => say!("{} is final, so the start, {}, joins for another round.", from, to),
            _ if detail.joins.len() == 1 => say!("A Λ-edge from {} brings in {}.", from, to),
            _ => say!(
                "Λ-edges bring in {}.",
                self.rows.members(&detail.joins.iter().map(|join| join.1).collect::<Vec<_>>())
            ),
        }
    }

    fn arrival(&self, row: usize, column: usize) -> Text {
        let (Some(target), is_new) = self.target(row, column) else {
            return say!("No state is left, so the cell gets a dash.");
        };
        let (members, name) = (self.table().members(target), self.rows.name(target));
        let set = self.rows.set(&members);
        match (is_new, self.rows.shown == Naming::Sets) {
            (true, false) if members.is_empty() => {
                say!("No state is left. The empty set gets a row too: the dead state, {}.", name)
            }
            (true, true) if members.is_empty() => {
                say!("No state is left. The empty set gets a row too: it is the dead state.")
            }
            (true, false) => say!("No row holds {} yet: call it {}, {}.", set, name, self.finality(target)),
            (true, true) => say!("{} is a new row, {}.", set, self.finality(target)),
            (false, true) => say!("That makes {}, which has a row already.", set),
            (false, false) if self.lists_all => say!("That makes {}, which is row {}.", set, name),
            (false, false) if self.rule() == Rule::Closure && target == 1 && self.first_cell_step() == 2 => {
                say!("That is {} alone, with no final state: {}, and not {}.", set, name, self.rows.name(0))
            }
            (false, false) => say!("We have seen {} before: it is {}.", set, name),
        }
    }

    /// “final because y₃ is”, or why not.
    pub(super) fn finality(&self, row: usize) -> Text {
        let members = self.table().members(row);
        let (finals, is_final) = (self.rows.finals(&members), self.table().dfa().is_final(row));
        let others: Vec<_> = members.iter().copied().filter(|member| !finals.contains(member)).collect();
        let first = |states: &[StateId]| self.rows.members(&states[..states.len().min(1)]);
        match (self.rule(), is_final) {
            (Rule::Equivalence, true) => {
                say!("where they disagree: {} is final and {} is not", first(&finals), first(&others))
            }
            (Rule::Equivalence, false) => say!(
                "where they agree: {}",
                if finals.is_empty() { "neither is final" } else { "both are final" }
            ),
            (Rule::Intersection, true) => say!("final because both members are"),
            (Rule::Difference, true) => {
                say!("final because {} is and {} is not", first(&finals), first(&others))
            }
            (Rule::Concat, true) => {
                say!("final because {} is", self.rows.members(&finals[finals.len().saturating_sub(1)..]))
            }
            (_, true) => say!("final because {} is", first(&finals)),
            (_, false) if finals.is_empty() => say!("not final, since no member is"),
            (Rule::Concat, false) => say!("not final, since only FA₂’s final states count"),
            (Rule::Difference, false)
                if finals.iter().any(|&member| self.rows.place(member).0 == Slot::B) =>
            {
                say!("not final, since {} is final in FA₂", self.rows.members(&finals[finals.len() - 1..]))
            }
            (_, false) => say!("not final, since {} is not", first(&others)),
        }
    }

    fn summary(&self) -> Text {
        let table = self.table();
        let language = match self.rule() {
            Rule::Union => "every word that FA₁ or FA₂ accepts",
            Rule::Intersection => "the words that both FA₁ and FA₂ accept",
            Rule::Difference => "the words that FA₁ accepts and FA₂ does not",
            Rule::Concat => "every word of FA₁ followed by a word of FA₂",
            Rule::Closure => "any number of the old FA’s words in a row, Λ included",
            Rule::Subset => "exactly the words that the old machine does",
            _ => return self.verdict(),
        };
        let finals: Vec<_> = (0..table.row_count()).filter(|&row| table.dfa().is_final(row)).collect();
        let which = match finals.len() {
            0 => say!("none is final"),
            count @ ..=4 => say!(
                "{} {} final",
                Text::joined(count, &|index| self.rows.name(finals[index]), ", ", " and "),
                if count == 1 { "is" } else { "are" }
            ),
            count => say!("{} of them are final", count),
        };
        say!(
            "Every row is filled, so we are done. The new FA has {}, and {}. It accepts {}.",
            Text::count(table.row_count(), "state"),
            which,
            language
        )
    }

    fn verdict(&self) -> Text {
        let Some(word) = self.table().witness() else {
            return say!(
                "They are equal. In every pair that a word can reach, both states are final or neither is, so they accept the same words."
            );
        };
        let finals = self.rows.finals(&self.table().members(self.table().row_count() - 1));
        let [yes, no] =
            if self.rows.split(&finals)[0].is_empty() { ["FA₂", "FA₁"] } else { ["FA₁", "FA₂"] };
        say!(
            "They differ: {} accepts {} and {} does not. No shorter word tells them apart.",
            yes,
            self.setting.word(&word),
            no
        )
    }
}
