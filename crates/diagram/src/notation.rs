/// Whose symbols and words are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Cohen,
    Sipser,
    Linz,
}

impl Notation {
    pub const ALL: [Self; 3] = [Self::Cohen, Self::Sipser, Self::Linz];

    pub fn id(self) -> &'static str {
        ["cohen", "sipser", "linz"][self as usize]
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|notation| notation.id().eq_ignore_ascii_case(id))
    }

    pub fn lambda(self) -> char {
        ['Λ', 'ε', 'λ'][self as usize]
    }

    pub fn union(self) -> char {
        ['+', '∪', '+'][self as usize]
    }

    /// The mark beside a state in a table.
    pub fn mark(self, is_start: bool, is_final: bool) -> &'static str {
        let marks = if self == Self::Cohen { ["", "−", "+", "±"] } else { ["", "→", "*", "→*"] };
        marks[usize::from(is_start) + 2 * usize::from(is_final)]
    }
}
