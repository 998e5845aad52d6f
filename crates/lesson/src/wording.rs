//! Sentences are written once, in Cohen's words, and put into another book's here.

use kleene_diagram::Notation;

/// Cohen's word, Sipser's, and Linz's.
const WORDS: [[&str; 3]; 9] = [
    ["FA", "DFA", "DFA"],
    ["final", "accepting", "final"],
    ["Final", "Accepting", "Final"],
    ["word", "string", "string"],
    ["Word", "String", "String"],
    ["letter", "symbol", "symbol"],
    ["Letter", "Symbol", "Symbol"],
    ["Closure", "Star", "Star-closure"],
    ["finality", "acceptance", "finality"],
];

/// Only for our own sentences: users' text is never reworded.
pub fn reword(prose: &str, notation: Notation) -> String {
    if notation == Notation::Cohen {
        return prose.to_owned();
    }
    let mut result = String::new();
    for piece in prose.split_inclusive(|c: char| !c.is_ascii_alphabetic()) {
        let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
        let Some(row) = WORDS.iter().find(|row| row[0] == word.strip_suffix('s').unwrap_or(word)) else {
            result += piece;
            continue;
        };
        let new = row[notation as usize];
        let mut words_before = result.rsplit([' ', '(']);
        if let (Some(""), Some(article @ ("a" | "an" | "A" | "An"))) =
            (words_before.next(), words_before.next())
        {
            result.truncate(result.len() - article.len());
            result += if new.starts_with('a') { "n " } else { " " };
        }
        result = result + new + &piece[row[0].len()..];
    }
    result.replace('Λ', &notation.lambda().to_string()).replace("a ε", "an ε").replace("A ε", "An ε")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn articles_and_plurals_follow_the_word() {
        let cohen = "An FA, not an NFA-Λ, has a final state, a Λ-edge and letters; FA₁ finally reads a word.";
        let sipser = "A DFA, not an NFA-ε, has an accepting state, an ε-edge and symbols; DFA₁ finally reads a string.";
        assert_eq!(reword(cohen, Notation::Sipser), sipser);
        assert_eq!(reword("an FA with a final Λ", Notation::Linz), "a DFA with a final λ");
    }
}
