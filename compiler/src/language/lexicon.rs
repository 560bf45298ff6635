//! The tokens of a lexer.

use glush_automata::regex::Expr;
use glush_grammars::precedence::Precedence;
use glush_notations::Name;

/// Tokens in their order. In rules, token `i` is the letter [`CharSet::marker(i)`], and in an
/// engine's tables it is terminal `i + 1`.
///
/// [`CharSet::marker(i)`]: glush_automata::regex::CharSet::marker
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    pub tokens: Vec<Token>,
    /// Whether the notation gives their order no meaning, so that a hidden one may move forward.
    pub is_unordered: bool,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// As messages show it: `number`, or `"+"` with its quotes.
    pub name: Name,
    pub kind: TokenKind,
    pub pattern: Expr,
    /// Whether it is one plain text, which wins a tie against a regex.
    pub is_literal: bool,
    /// Its precedence in yacc's sense.
    pub rank: Option<Precedence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// It is a leaf of trees.
    Named,
    /// A literal or a regex that stands in a rule.
    Anonymous,
    Skipped,
}
