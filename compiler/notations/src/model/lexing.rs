//! Tokens, and what is said of a lexer as a whole.

use proc_macro2::TokenStream;

use super::{Name, Term};
use crate::diagnostic::Span;

/// The mode in which a lexer starts.
pub const DEFAULT_MODE: &str = "Default";

/// A token of a grammar, or the pattern of a variant of an enum.
#[derive(Clone, Debug)]
pub struct TokenDefinition {
    /// What is skipped has no name.
    pub name: Option<Name>,
    pub term: Term,
    /// Whether it is a token only if a rule names it. Otherwise it is a fragment of other tokens.
    pub on_demand: bool,
    /// Whether the notation supplied its pattern, so that it gives way to any other token.
    pub implied: bool,
    /// Whether it makes no node in a tree.
    pub is_hidden: bool,
    /// What an error calls it.
    pub label: Option<String>,
    pub lexing: Lexing,
}

/// When a token is looked for, and what follows its match.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    pub source: TokenSource,
    /// With none, it is in the default mode.
    pub modes: Vec<Name>,
    pub then: Option<Then>,
    pub commands: Vec<ModeCommand>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TokenSource {
    #[default]
    Pattern,
    /// The three tokens of a `layout`.
    Newline,
    Indent,
    Dedent,
    Extern,
}

/// The function that says how much more belongs to a token.
#[derive(Clone, Debug)]
pub struct Then {
    pub path: TokenStream,
    pub span: Span,
    /// The whole pattern, if `then f` can also be read as its last two names.
    pub as_names: Option<Term>,
}

#[derive(Clone, Debug)]
pub enum ModeCommand {
    Push(Name),
    Pop,
    Switch(Name),
    More,
}

/// The head of a block of tokens. A mode may have several.
#[derive(Clone, Debug)]
pub struct ModeDeclaration {
    pub name: Name,
    pub parent: Option<Name>,
}

/// What a grammar says of its lexer as a whole.
#[cfg(feature = "grammars")]
#[derive(Clone, Debug, Default)]
pub struct LexerDeclarations {
    pub is_contextual: bool,
    pub modes: Vec<ModeDeclaration>,
    /// The names of the tokens that never stand for the text of a literal.
    pub reserved: Vec<Term>,
    /// Each opening bracket of the layout, and then its closer.
    pub brackets: Vec<Term>,
}

impl Lexing {
    /// The names of its modes. There is at least one.
    pub fn mode_names(&self) -> Vec<&str> {
        match self.modes.is_empty() {
            true => vec![DEFAULT_MODE],
            false => self.modes.iter().map(|mode| mode.text.as_str()).collect(),
        }
    }

    pub(crate) fn shares_a_mode(&self, other: &Self) -> bool {
        let others = other.mode_names();
        self.mode_names().iter().any(|mode| others.contains(mode))
    }
}

impl TokenDefinition {
    /// A token that is just a pattern.
    pub fn new(name: Option<Name>, term: Term) -> Self {
        let lexing = Lexing::default();
        Self { name, term, on_demand: false, implied: false, is_hidden: false, label: None, lexing }
    }

    pub(super) fn as_names(&self) -> Option<&Term> {
        self.lexing.then.as_ref()?.as_names.as_ref()
    }
}
