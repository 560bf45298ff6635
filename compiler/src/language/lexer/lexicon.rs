//! The tokens of a lexer.

use std::rc::Rc;

use glush_automata::regex::{Expr, Guard, Kind, Side};
#[cfg(feature = "grammars")]
use glush_grammars::precedence::Precedence;
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Name, Term, TermKind};
use proc_macro2::TokenStream;

use super::nested::Recursion;

/// Tokens in their order. In rules, token `i` is the letter [`CharSet::marker(i)`], and in an
/// engine's tables it is terminal `i + 1`.
///
/// [`CharSet::marker(i)`]: glush_automata::regex::CharSet::marker
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    pub tokens: Vec<Token>,
    /// Whether the notation gives their order no meaning, so that a hidden one may move forward.
    pub is_unordered: bool,
    /// Whether only the tokens that the parser can take compete.
    pub is_contextual: bool,
    /// Empty, or the default mode and then those that are declared.
    pub modes: Vec<Mode>,
    pub layout: Option<Layout>,
}

glush_automata::id! {
    /// A mode of a lexer. It starts in mode 0.
    ModeId
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: Name,
    /// An earlier mode whose tokens it has too. Its own win a tie.
    pub parent: Option<ModeId>,
}

/// The tokens that stand for lines and their indentation.
#[derive(Clone, Debug)]
pub struct Layout {
    /// Its pattern is a line end.
    pub newline: usize,
    pub indent: usize,
    pub dedent: usize,
    /// The tokens between which line ends are skipped.
    pub brackets: Vec<(usize, usize)>,
}

/// What the lexer does after a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Push(ModeId),
    Pop,
    /// Replaces the present mode.
    Switch(ModeId),
    /// Makes its text the start of the next token.
    More,
}

/// What finds a token. Only one that is `Matched` has a pattern that matches anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Matched,
    /// The [`Layout`], as an indent or a dedent.
    Indentation,
    /// The user's own lexer.
    Extern,
    /// It is given in place of this token wherever nothing is skipped before that.
    Adjacent(usize),
}

impl Lexicon {
    /// Whether its tokens come from the user's own lexer.
    pub fn is_extern(&self) -> bool {
        self.tokens.iter().any(|token| token.origin == Origin::Extern)
    }

    /// The terminal of a token, and its terminal where nothing is skipped before it.
    pub fn terminals_of(&self, number: usize) -> [usize; 2] {
        let plain = match &self.tokens[number] {
            Token { origin: Origin::Adjacent(plain), .. } => *plain,
            token => token.alias.unwrap_or(number),
        };
        let adjacent = self.tokens.iter().position(|it| it.origin == Origin::Adjacent(plain));
        [plain + 1, adjacent.unwrap_or(plain) + 1]
    }

    /// Whether the longest match among all its patterns is all that there is to it.
    pub fn is_plain(&self) -> bool {
        !self.is_contextual && self.modes.is_empty() && self.tokens.iter().all(Token::is_plain)
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    /// As messages show it: `number`, or `"+"` with its quotes.
    pub name: Name,
    /// What an error calls it instead.
    pub label: Option<String>,
    pub kind: TokenKind,
    pub pattern: Expr,
    /// Its definition, if it recurs. `pattern` then matches only the first letters of each match.
    pub nested: Option<Rc<Recursion>>,
    /// Whether it is one plain text, which wins a tie against a regex.
    pub is_literal: bool,
    /// Whether it is there only for rules that the start never reaches.
    pub is_spare: bool,
    /// Whether it repeats an alternative of the next skip, to name that in lossless trees.
    pub is_alternative: bool,
    pub origin: Origin,
    /// The first token of its name, if that is another. The parser is given that one.
    pub alias: Option<usize>,
    /// The modes that declare it.
    pub modes: Vec<ModeId>,
    pub commands: Vec<Command>,
    /// The function that says how much more belongs to it.
    pub then: Option<TokenStream>,
    /// Whether it never stands for the text of a literal.
    pub is_reserved: bool,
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
            label: None,
            kind,
            pattern,
            nested: None,
            is_literal,
            is_spare: false,
            is_alternative: false,
            origin: Origin::Matched,
            alias: None,
            modes: vec![ModeId(0)],
            commands: Vec::new(),
            then: None,
            is_reserved: false,
            #[cfg(feature = "grammars")]
            precedence: None,
        }
    }

    /// The name of a skip that has none of its own.
    pub const SKIP: &'static str = "skip";

    /// Whether its pattern is only its start, so that it may be longer or no match at all.
    pub fn is_extended(&self) -> bool {
        self.then.is_some() || self.nested.is_some()
    }

    pub(super) fn is_plain(&self) -> bool {
        self.origin == Origin::Matched
            && self.commands.is_empty()
            && self.then.is_none()
            && self.nested.is_none()
            && !self.pattern.has_assertions()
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

/// Whether its only assertion, if any, is `$`, and in no network, whose edges do not see what follows.
pub fn asserts_only_the_end(expr: &Expr) -> bool {
    let mut holds = true;
    expr.walk(&mut |part| {
        if let Kind::Assert(guard, _) = part.kind() {
            holds &= *guard == Guard::from_fn(|_, after| after == Side::Edge);
        }
        holds &= !(matches!(part.kind(), Kind::Network(_)) && part.has_assertions());
        part.has_assertions()
    });
    holds
}

/// Refuses every assertion but `$`.
pub fn without_assertions(expr: Expr, span: Span) -> Result<Expr, Diagnostic> {
    if asserts_only_the_end(&expr) {
        return Ok(expr);
    }
    Err(Diagnostic::error(span, "a token cannot hold an assertion such as `^`, `(?m:$)` or `\\b`")
        .help("the lexer takes the longest match, so a keyword needs no `\\b` after it"))
}
