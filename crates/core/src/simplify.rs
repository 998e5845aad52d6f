//! Shortens a regex by named laws, one at a time, innermost first. No law adds a letter.

use crate::{Regex, Result, Shape, Work};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// r + r = r
    Repeat,
    /// Λ + r = r where r matches Λ, and r + r* = r*
    Covered,
    /// Λ + rr* = r*
    Unroll,
    /// s + rr*s = r*s, or its mirror image
    UnrollBeside,
    /// rs + rt = r(s + t)
    Prefix,
    /// rt + st = (r + s)t
    Suffix,
    /// r*r* = r* and (Λ + r)r* = r*
    StarBesideStar,
    /// (r*)* = (Λ + r)* = (rr*)* = r* and (r*s*)* = (r* + s)* = (r + s)*
    InsideStar,
    /// r*(sr*)* = (r*s)*r* = (r + s)*
    Denest,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewrite {
    pub law: Law,
    /// The part that changed, before and after.
    pub before: Regex,
    pub after: Regex,
    /// The whole regex afterwards.
    pub whole: Regex,
}

/// Nobody follows more steps than this, or reads a longer regex.
const MOST_REWRITES: usize = 200;
const LONGEST: usize = 5_000;
/// Unions compare every pair of terms.
const MOST_TERMS: usize = 64;

pub async fn rewrites(regex: &Regex, work: &Work) -> Result<Vec<Rewrite>> {
    let (mut current, mut steps) = (regex.clone(), Vec::new());
    while steps.len() < MOST_REWRITES && current.length() <= LONGEST {
        work.spend(60 * current.length()).await?;
        let Some(step) = rewrite(&current) else { break };
        current = step.whole.clone();
        steps.push(step);
    }
    Ok(steps)
}

fn rewrite(regex: &Regex) -> Option<Rewrite> {
    let parts = regex.shape().parts();
    for (index, part) in parts.iter().enumerate() {
        if let Some(step) = rewrite(part) {
            return Some(Rewrite {
                whole: regex.with_parts(&replaced(parts, index..index + 1, &step.whole)),
                ..step
            });
        }
    }
    match regex.shape() {
        Shape::Union(terms) if terms.len() <= MOST_TERMS => in_union(terms),
        Shape::Concat(factors) => in_concat(factors),
        Shape::Star(inner) => {
            let plainer = under_star(inner);
            let after = plainer.tidy_star();
            (plainer != *inner).then(|| Rewrite {
                law: Law::InsideStar,
                before: regex.clone(),
                whole: after.clone(),
                after,
            })
        }
        _ => None,
    }
}

fn replaced(parts: &[Regex], range: std::ops::Range<usize>, new: &Regex) -> Vec<Regex> {
    [&parts[..range.start], std::slice::from_ref(new), &parts[range.end..]].concat()
}

fn starred(regex: &Regex) -> Option<&Regex> {
    if let Shape::Star(inner) = regex.shape() { Some(inner) } else { None }
}

/// r*, if the factors are rr* or r*r.
fn one_or_more(factors: &[Regex]) -> Option<&Regex> {
    let repeats =
        |(star, rest): &(&Regex, &[Regex])| starred(star).is_some_and(|inner| inner.factors() == *rest);
    [factors.split_last()?, factors.split_first()?].into_iter().find(repeats).map(|(star, _)| star)
}

/// Something plainer with the same star.
fn under_star(regex: &Regex) -> Regex {
    match regex.shape() {
        Shape::Lambda => Regex::empty(),
        Shape::Concat(factors) if !regex.nullable() => {
            one_or_more(factors).map_or_else(|| regex.clone(), under_star)
        }
        Shape::Union(_) | Shape::Concat(_) | Shape::Star(_) => {
            Regex::tidy_union(&regex.shape().parts().iter().map(under_star).collect::<Vec<_>>())
        }
        _ => regex.clone(),
    }
}

/// Whether `regex` plainly lies inside `inner`*.
fn within_star_of(regex: &Regex, inner: &Regex) -> bool {
    inner.terms().contains(regex)
        || (!matches!(regex.shape(), Shape::Letter(_))
            && regex.shape().parts().iter().all(|part| within_star_of(part, inner)))
}

fn in_concat(factors: &[Regex]) -> Option<Rewrite> {
    factors.windows(2).enumerate().find_map(|(index, pair)| {
        let (law, after) =
            beside_star(&pair[0], &pair[1], true).or_else(|| beside_star(&pair[1], &pair[0], false))?;
        let whole = Regex::tidy_concat(&replaced(factors, index..index + 2, &after));
        Some(Rewrite { law, before: Regex::concat(pair.to_vec()), after, whole })
    })
}

fn beside_star(star: &Regex, neighbour: &Regex, star_is_first: bool) -> Option<(Law, Regex)> {
    let inner = starred(star)?;
    if neighbour.nullable() && within_star_of(neighbour, inner) {
        return Some((Law::StarBesideStar, star.clone()));
    }
    let factors = starred(neighbour)?.factors();
    let (far_end, rest) = if star_is_first { factors.split_last()? } else { factors.split_first()? };
    (far_end == star)
        .then(|| (Law::Denest, Regex::tidy_union(&[inner.clone(), Regex::tidy_concat(rest)]).tidy_star()))
}

fn in_union(terms: &[Regex]) -> Option<Rewrite> {
    let pairs =
        (0..terms.len()).flat_map(|first| (first + 1..terms.len()).map(move |second| (first, second)));
    let merges =
        pairs.filter_map(|(first, second)| Some((first, second, merge(&terms[first], &terms[second])?)));
    let (first, second, (law, after)) = merges.min_by_key(|(first, second, (_, after))| {
        after.letter_count() as isize
            - (terms[*first].letter_count() + terms[*second].letter_count()) as isize
    })?;
    let mut rest = replaced(terms, first..first + 1, &after);
    rest.remove(second);
    let before = Regex::union(vec![terms[first].clone(), terms[second].clone()]);
    Some(Rewrite { law, before, after, whole: Regex::tidy_union(&rest) })
}

/// Two terms of a union as one.
fn merge(first: &Regex, second: &Regex) -> Option<(Law, Regex)> {
    if first == second {
        return Some((Law::Repeat, first.clone()));
    }
    for (small, large) in [(first, second), (second, first)] {
        if (small.is_lambda() && large.nullable())
            || starred(large).is_some_and(|inner| within_star_of(small, inner))
        {
            return Some((Law::Covered, large.clone()));
        }
    }
    let (one, other) = (first.factors(), second.factors());
    let (short, long) = if one.len() <= other.len() { (one, other) } else { (other, one) };
    let extra = long.len() - short.len();
    let prefix = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    let suffix = one.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
    for place in short.len() - suffix..=prefix {
        if let Some(star) = one_or_more(&long[place..place + extra]) {
            let law = if short.is_empty() { Law::Unroll } else { Law::UnrollBeside };
            return Some((law, Regex::tidy_concat(&replaced(short, place..place, star))));
        }
    }
    let either =
        |a: &[Regex], b: &[Regex]| [Regex::tidy_union(&[Regex::tidy_concat(a), Regex::tidy_concat(b)])];
    let letters = |factors: &[Regex]| factors.iter().map(Regex::letter_count).sum::<usize>();
    let (head, tail) = (&one[..prefix], &one[one.len() - suffix..]);
    if letters(head) > 0 && letters(head) >= letters(tail) {
        Some((Law::Prefix, Regex::tidy_concat(&[head, &either(&one[prefix..], &other[prefix..])].concat())))
    } else if letters(tail) > 0 {
        let rest = either(&one[..one.len() - suffix], &other[..other.len() - suffix]);
        Some((Law::Suffix, Regex::tidy_concat(&[&rest, tail].concat())))
    } else {
        None
    }
}
