//! Two operands side by side: their table, and a word on which they differ.

use kleene_core::prepare::{self, Fa};
use kleene_core::table::{Rule, Table};
use kleene_core::{ErrorCode, Operand, Result, Work};

pub(crate) struct Pairing {
    pub table: Table,
    pub fas: [Fa; 2],
    /// Whether the FAs had to be minimised for the table to fit.
    pub is_minimised: bool,
}

impl Pairing {
    pub async fn new(rule: Rule, first: &Operand, second: &Operand, work: &Work) -> Result<Self> {
        let (mut fas, mut is_minimised) = (prepare::pair(first, second, work).await?, false);
        loop {
            match Table::of_pair(rule, &fas[0].dfa, &fas[1].dfa, work).await {
                // Equal minimal FAs have only as many pairs as states.
                Err(error)
                    if error.code == ErrorCode::Limit && rule == Rule::Equivalence && !is_minimised =>
                {
                    for (fa, stem) in fas.iter_mut().zip(["x", "y"]) {
                        fa.minimise(stem, work).await?;
                    }
                    is_minimised = true;
                }
                table => return Ok(Self { table: table?, fas, is_minimised }),
            }
        }
    }
}

/// A shortest word on which two operands differ, and whether it is the first that accepts it.
pub(crate) async fn difference(
    first: &Operand,
    second: &Operand,
    work: &Work,
) -> Result<Option<(String, bool)>> {
    let Pairing { table, fas, .. } = Pairing::new(Rule::Equivalence, first, second, work).await?;
    let witness = table.witness();
    let is_accepted = witness.as_ref().is_some_and(|word| fas[0].dfa.accepts(word));
    Ok(witness.map(|word| (word, is_accepted)))
}
