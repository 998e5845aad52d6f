//! A regex's parse tree with two parts to each operator, as the textbooks draw it.

use crate::{Regex, Result, Shape, Token, Work};
use std::ops::Range;

/// Children are given by their place in [`ParseTree::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Lambda,
    Letter(char),
    Union(usize, usize),
    Concat(usize, usize),
    Star(usize),
}

impl Kind {
    pub fn children(self) -> Vec<usize> {
        match self {
            Self::Union(left, right) | Self::Concat(left, right) => vec![left, right],
            Self::Star(inner) => vec![inner],
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    pub kind: Kind,
    /// Its stretch of [`ParseTree::tokens`].
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParseTree {
    /// Children before parents, left before right; the root is last.
    pub nodes: Vec<Node>,
    pub tokens: Vec<Token>,
}

/// Up to this many parts group from the left, as in class. Longer runs are halved, which keeps the tree
/// shallow and spares Cohen's rules from rebuilding an ever longer FA for each letter.
const LEFT_TO_RIGHT_PARTS: usize = 12;

impl ParseTree {
    pub fn new(regex: &Regex, work: &Work) -> Result<Self> {
        work.charge(regex.length().saturating_mul(200))?;
        let mut tree = Self { nodes: Vec::new(), tokens: Vec::new() };
        tree.add(regex);
        Ok(tree)
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    fn push(&mut self, kind: Kind, start: usize) -> usize {
        self.nodes.push(Node { kind, span: start..self.tokens.len() });
        self.root()
    }

    fn add(&mut self, regex: &Regex) -> usize {
        let (start, shape) = (self.tokens.len(), regex.shape());
        let kind = match shape {
            Shape::Empty => Kind::Empty,
            Shape::Lambda => Kind::Lambda,
            Shape::Letter(letter) => Kind::Letter(*letter),
            Shape::Star(_) => Kind::Star(self.add_parts(shape, shape.parts())),
            Shape::Union(parts) | Shape::Concat(parts) => return self.add_parts(shape, parts),
        };
        self.tokens.extend(shape.last_token());
        self.push(kind, start)
    }

    fn add_parts(&mut self, shape: &Shape, parts: &[Regex]) -> usize {
        let start = self.tokens.len();
        if let [part] = parts {
            self.tokens.extend(shape.brackets(part).then_some(Token::Open));
            let node = self.add(part);
            self.tokens.extend(shape.brackets(part).then_some(Token::Close));
            return node;
        }
        let size = if parts.len() > LEFT_TO_RIGHT_PARTS { parts.len().div_ceil(2) } else { 1 };
        let is_union = matches!(shape, Shape::Union(_));
        let mut left = self.add_parts(shape, &parts[..size]);
        for rest in parts[size..].chunks(size) {
            self.tokens.extend(is_union.then_some(Token::Plus));
            let right = self.add_parts(shape, rest);
            left =
                self.push(if is_union { Kind::Union(left, right) } else { Kind::Concat(left, right) }, start);
        }
        left
    }
}
