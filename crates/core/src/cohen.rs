//! Regex to FA by Cohen's rules: an FA for each leaf, then a table for each operator.

use crate::table::{Rule, Table};
use crate::tree::{Kind, ParseTree};
use crate::{Dfa, Regex, Result, Work, minimize};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The operator's table; a leaf has none.
    pub table: Option<Table>,
    /// What is handed up the tree: the table's FA, minimised if that was asked for.
    pub dfa: Dfa,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cohen {
    pub tree: ParseTree,
    /// One for each node.
    pub stages: Vec<Stage>,
}

impl Cohen {
    pub async fn new(regex: &Regex, alphabet: &[char], minimise: bool, work: &Work) -> Result<Self> {
        let tree = ParseTree::new(regex, work)?;
        let alphabet = crate::alphabet::merged(alphabet, &regex.alphabet());
        let mut stages: Vec<Stage> = Vec::new();
        for node in &tree.nodes {
            work.charge(3000 + 40 * alphabet.len())?;
            let fa = |child: usize| &stages[child].dfa;
            let table = match node.kind {
                Kind::Union(x, y) => Table::of_pair(Rule::Union, fa(x), fa(y), work).await?,
                Kind::Concat(x, y) => Table::of_pair(Rule::Concat, fa(x), fa(y), work).await?,
                Kind::Star(x) => Table::closure(fa(x), work).await?,
                leaf => {
                    stages.push(Stage { table: None, dfa: leaf_fa(leaf, &alphabet) });
                    continue;
                }
            };
            let dfa =
                if minimise { minimize::minimal(table.dfa(), work).await? } else { table.dfa().clone() };
            stages.push(Stage { table: Some(table), dfa });
        }
        Ok(Self { tree, stages })
    }

    pub fn dfa(&self) -> &Dfa {
        &self.stages[self.tree.root()].dfa
    }
}

/// The last state is dead.
fn leaf_fa(leaf: Kind, alphabet: &[char]) -> Dfa {
    let finals = match leaf {
        Kind::Letter(_) => vec![false, true, false],
        Kind::Lambda => vec![true, false],
        _ => vec![false],
    };
    let mut next = vec![finals.len() as u32 - 1; finals.len() * alphabet.len()];
    if let Some(column) = alphabet.iter().position(|&letter| leaf == Kind::Letter(letter)) {
        next[column] = 1;
    }
    Dfa { alphabet: alphabet.to_vec(), start: 0, finals, next }
}
