//! The tokens of a lexer.

use glush_automata::regex::{Expr, Kind};
#[cfg(feature = "grammars")]
use glush_grammars::precedence::Precedence;
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Name, Term, TermKind};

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
    /// Whether it is there only for rules that the start never reaches.
    pub is_spare: bool,
    /// Its precedence in yacc's sense.
    #[cfg(feature = "grammars")]
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// It is a leaf of trees.
    Named,
    /// A literal or a regex that stands in a rule.
    Anonymous,
    Skipped,
}

impl Token {
    pub fn new(name: Name, kind: TokenKind, pattern: Expr, is_literal: bool) -> Self {
        Self {
            name,
            kind,
            pattern,
            is_literal,
            is_spare: false,
            #[cfg(feature = "grammars")]
            precedence: None,
        }
    }
}

/// Whether it is written as a literal.
pub fn is_literal(term: &Term) -> bool {
    matches!(term.kind, TermKind::Literal { .. } | TermKind::Values(_))
}

/// Whether it is just one text, however it is written.
pub fn is_one_text(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Set(set) => set.len() == 1,
        Kind::Sequence(parts) => parts.iter().all(is_one_text),
        Kind::Pattern(body, _) => is_one_text(body),
        _ => false,
    }
}

pub fn without_assertions(expr: Expr, span: Span) -> Result<Expr, Diagnostic> {
    if !expr.has_assertions() {
        return Ok(expr);
    }
    Err(Diagnostic::error(span, "a token cannot hold an assertion such as `^`, `$` or `\\b`")
        .help("the lexer takes the longest match, so a keyword needs no `\\b` after it"))
}
