//! Removes Λ-edges and keeps the states: each takes over the edges and finality of its Λ-closure.

use crate::sorting::sort_distinct;
use crate::{Edge, Label, Machine, Nfa, Result, Work, split};

/// The machine without Λ-edges. Longer labels are split into letters first.
pub async fn remove_lambda(machine: &Machine, work: &Work) -> Result<Machine> {
    machine.require_start()?;
    let mut result = split::into_letters(machine, work)?.unwrap_or_else(|| machine.clone());
    let nfa = Nfa::new(&result, work)?;
    result.edges.clear();
    let mut visited_from = vec![usize::MAX; nfa.state_count()];
    let (mut pending, mut moves) = (Vec::new(), Vec::new());
    for state in 0..nfa.state_count() {
        let mut cost = 0;
        pending.push(state);
        visited_from[state] = state;
        while let Some(member) = pending.pop() {
            result.finals[state] |= nfa.finals[member];
            moves.extend(nfa.moves.get(member).iter().map(|&(column, to)| (column as usize, to as usize)));
            for &to in nfa.lambdas.get(member) {
                cost += 3;
                if std::mem::replace(&mut visited_from[to as usize], state) != state {
                    pending.push(to as usize);
                }
            }
        }
        cost += 10 * moves.len();
        sort_distinct(&mut moves);
        work.spend(cost + 100 * moves.len()).await?;
        let edge = |(column, to): (usize, usize)| Edge::new(state, Label::Letter(nfa.alphabet[column]), to);
        result.edges.extend(moves.drain(..).map(edge));
    }
    Ok(result)
}
