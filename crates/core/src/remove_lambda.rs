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
    // A finished state's moves stand for its whole closure, so a chain is walked once and not from each link.
    let mut finished: Vec<Option<Vec<(usize, usize)>>> = vec![None; nfa.state_count()];
    for state in deepest_first(&nfa) {
        let (mut pending, mut moves, mut cost) = (vec![state], Vec::new(), 0);
        visited_from[state] = state;
        while let Some(member) = pending.pop() {
            result.finals[state] |= result.finals[member];
            if let Some(known) = &finished[member] {
                work.charge(30 * known.len())?;
                moves.extend(known);
                continue;
            }
            moves.extend(nfa.moves.get(member).iter().map(|&(column, to)| (column as usize, to as usize)));
            cost += 8 * nfa.lambdas.get(member).len() + 30 * nfa.moves.get(member).len();
            let targets = nfa.lambdas.get(member).iter().map(|&to| to as usize);
            pending.extend(targets.filter(|&to| std::mem::replace(&mut visited_from[to], state) != state));
        }
        sort_distinct(&mut moves);
        work.spend(cost + 100 * moves.len()).await?;
        finished[state] = Some(moves);
    }
    for (state, moves) in finished.into_iter().enumerate() {
        let edge = |(column, to): (usize, usize)| Edge::new(state, Label::Letter(nfa.alphabet[column]), to);
        result.edges.extend(moves.into_iter().flatten().map(edge));
    }
    Ok(result)
}

/// The states, each after those that its Λ-edges lead to, as far as cycles allow.
fn deepest_first(nfa: &Nfa) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; nfa.state_count()]);
    let mut pending: Vec<(usize, bool)> = (0..nfa.state_count()).map(|state| (state, false)).collect();
    while let Some((state, is_leaving)) = pending.pop() {
        if is_leaving {
            order.push(state);
        } else if !std::mem::replace(&mut seen[state], true) {
            pending.push((state, true));
            pending.extend(nfa.lambdas.get(state).iter().map(|&to| (to as usize, false)));
        }
    }
    order
}
