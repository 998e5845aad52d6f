//! What a table's rows and their members are called.

use crate::figure::Figure;
use crate::picture::{Arrow, Shape};
use crate::{Slot, Text};
use kleene_core::StateId;
use kleene_core::table::{Rule, Table};
use kleene_diagram::{Math, Node, Notation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    Z,
    Letters,
    Sets,
}

pub(super) struct Rows {
    pub table: Table,
    pub operands: Vec<Figure>,
    /// The names as data, which no notation changes.
    keyed: Naming,
    pub shown: Naming,
    notation: Notation,
}

/// A, B, … Z, AA, AB, …
fn letters(number: usize) -> String {
    let before = (number / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (number % 26) as u8))
}

impl Rows {
    pub fn new(table: Table, operands: Vec<Figure>, naming: Option<Naming>, notation: Notation) -> Self {
        let are_sets_short =
            || table.row_count() <= 1024 && (0..table.row_count()).all(|row| table.member_count(row) <= 16);
        let shown = naming.unwrap_or_else(|| match notation {
            Notation::Sipser if are_sets_short() => Naming::Sets,
            Notation::Linz => Naming::Letters,
            _ => Naming::Z,
        });
        Self { table, operands, keyed: naming.unwrap_or(Naming::Z), shown, notation }
    }

    /// Which operand a member is from, and its number there.
    pub fn place(&self, member: StateId) -> (Slot, StateId) {
        match member.checked_sub(self.operands[0].machine().states().len()) {
            Some(state) => (Slot::B, state),
            None => (Slot::A, member),
        }
    }

    pub fn split(&self, members: &[StateId]) -> [Vec<StateId>; 2] {
        let mut parts = [Vec::new(), Vec::new()];
        members
            .iter()
            .map(|&member| self.place(member))
            .for_each(|(slot, state)| parts[slot as usize].push(state));
        parts
    }

    pub fn member_name(&self, member: StateId) -> &str {
        let (slot, state) = self.place(member);
        &self.operands[slot as usize].machine().states()[state]
    }

    pub fn member(&self, member: StateId) -> Text {
        let (slot, state) = self.place(member);
        self.operands[slot as usize].name(state)
    }

    /// “x₁ and y₂”.
    pub fn members(&self, members: &[StateId]) -> Text {
        Text::joined(members.len(), &|index| self.member(members[index]), ", ", " and ")
    }

    pub fn member_ids(&self, row: usize) -> String {
        let places = self.table.members(row).into_iter().take(200).map(|member| self.place(member));
        places.map(|(slot, state)| slot.id(state)).collect::<Vec<_>>().join(" ")
    }

    pub fn finals(&self, members: &[StateId]) -> Vec<StateId> {
        members.iter().copied().filter(|&member| self.table.source().is_final(member)).collect()
    }

    /// Cohen writes x₁ and (x₂, y₁); the others, and the goto form, write sets.
    fn is_cohens(&self) -> bool {
        self.notation == Notation::Cohen && self.shown == Naming::Z
    }

    pub fn equals_sign(&self) -> &'static str {
        if self.is_cohens() { "≡" } else { "=" }
    }

    pub fn set(&self, members: &[StateId]) -> Text {
        let member = |index: usize| self.member(members[index]);
        match members.len() {
            1 if self.is_cohens() => member(0),
            count @ 2.. if self.is_cohens() => say!("({})", Text::joined(count, &member, ", ", ", ")),
            count => Text::set(count, &member),
        }
    }

    /// A closure's first row can have the same set as its second.
    pub fn twin_mark(&self, row: usize) -> &'static str {
        if row == 0 && self.table.rule() == Rule::Closure && self.table.rows_after(0) == 2 {
            "′"
        } else {
            ""
        }
    }

    fn called(&self, row: usize, naming: Naming) -> String {
        match naming {
            Naming::Z => format!("z{}", row + 1),
            Naming::Letters => letters(row),
            Naming::Sets if self.table.member_count(row) == 0 => "∅".to_owned(),
            Naming::Sets => {
                // A name with a comma is set apart, or two different sets could be spelled alike.
                let spelled = |name: &str| {
                    if name.contains([',', '‹', '›']) {
                        format!("‹{}›", name.replace('›', "››"))
                    } else {
                        name.to_owned()
                    }
                };
                let names: Vec<_> = self
                    .table
                    .members(row)
                    .into_iter()
                    .map(|member| spelled(self.member_name(member)))
                    .collect();
                format!("{{{}}}{}", names.join(", "), self.twin_mark(row))
            }
        }
    }

    pub fn key(&self, row: usize) -> String {
        self.called(row, self.keyed)
    }

    pub fn label(&self, row: usize) -> String {
        self.called(row, self.shown)
    }

    pub fn name(&self, row: usize) -> Text {
        Text::state(Math::name(&self.label(row)).cut(80), Slot::Result, row)
    }

    /// About how many characters it takes to list every row's members.
    pub fn size_of_sets(&self) -> usize {
        let names = || self.operands.iter().flat_map(|figure| figure.machine().states());
        let longest = names().map(String::len).max().unwrap_or(0);
        (0..self.table.row_count()).fold(0, |sum: usize, row| {
            sum.saturating_add(self.table.member_count(row).saturating_mul(longest.max(3)))
        })
    }
}

/// Arrows are tagged with their cell.
impl Shape for Rows {
    fn size(&self) -> (usize, usize) {
        (self.table.row_count(), self.table.cell_count())
    }

    fn node(&self, row: usize) -> Node {
        let dfa = self.table.dfa();
        let is_final = dfa.is_final(row) && self.table.rule() != Rule::Equivalence;
        Node {
            key: self.key(row),
            label: Math::name(&self.label(row)),
            is_start: dfa.start() == row,
            is_final,
        }
    }

    fn arrows(&self, row: usize) -> Vec<Arrow> {
        let (dfa, width) = (self.table.dfa(), self.table.dfa().alphabet().len());
        let arrow = |column| {
            Some(Arrow {
                to: dfa.next(row, column)?,
                label: Math::letter(dfa.alphabet()[column]),
                tag: row * width + column,
            })
        };
        (0..width).filter_map(arrow).collect()
    }
}
