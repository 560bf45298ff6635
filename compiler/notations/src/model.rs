//! What a user declared, in any notation, with the place of each part. Names are not yet resolved.

use std::rc::Rc;

use glush_automata::finite::Automaton;
use glush_automata::regex::CharSet;
use glush_grammars::npda::Npda;
use glush_grammars::precedence::Associativity;
use glush_grammars::rewriting::Rewriting;
use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::diagnostic::Span;
use crate::options::Options;

/// One macro invocation or file.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub items: Vec<Item>,
    /// Whether the notation has only rules, so that the one item was named after the file.
    pub rules_only: bool,
    /// Whether a macro was given a bare term, so that it stands for the value of the one item.
    pub is_expression: bool,
    pub assertions: Vec<Assertion>,
    /// The files that it includes and that have assertions of their own.
    pub asserting_files: Vec<Document>,
    /// What could be read of the broken items. It may hold further mistakes.
    pub remains: Vec<Item>,
}

/// A claim about two languages, which the build proves.
#[derive(Clone, Debug)]
pub struct Assertion {
    pub relation: Relation,
    /// Each is an item that is named as it is written.
    pub sides: [Item; 2],
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Within,
    Equal,
    Disjoint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// As written, without the `r#` of a raw identifier.
    pub text: String,
    pub span: Span,
}

/// A declaration that becomes a Rust item.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: Name,
    /// The name in generated code. In a macro it is the user's own token.
    pub ident: proc_macro2::Ident,
    /// Each whole `#[…]` that carries over, doc comments too.
    pub attributes: Vec<TokenStream>,
    /// Whether it is declared in a macro, and so amid Rust.
    pub is_in_macro: bool,
    /// Empty if the item is private.
    pub visibility: TokenStream,
    pub options: Options,
    pub kind: ItemKind,
    /// What a grammar's declaration says of `evaluate`. It is kept for the stub of a broken one.
    pub signature: Option<Signature>,
    /// The variants of an enum. They too are kept for a stub.
    pub variants: Option<Vec<Variant>>,
}

impl Item {
    pub fn grammar(&self) -> Option<&Grammar> {
        match &self.kind {
            ItemKind::Grammar(grammar) => Some(grammar),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub ident: proc_macro2::Ident,
    pub attributes: Vec<TokenStream>,
}

/// Whether an attribute is a `#[cfg(…)]`.
pub fn is_condition(attribute: &TokenStream) -> bool {
    attribute.to_string().replace(' ', "").starts_with("#[cfg(")
}

/// What `evaluate` takes and gives.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// The type of the start rule.
    pub value: Option<Rust>,
    pub error: Option<Rust>,
    pub context: Option<ContextParameter>,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Regular(Term),
    Grammar(Grammar),
    /// A token for each variant and each `_`, in their order.
    Enum(Vec<TokenDefinition>),
    /// A mistake in it was reported. It still gets a stub, so that its uses add no errors.
    Broken,
}

/// Rules, with every `include` already merged in: no two have the same [`key`](Self::key).
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    /// The start rule, if it is not the first.
    pub start: Option<Name>,
    /// Whether some rules come from a published notation. A file of those often holds more than one
    /// start rule needs, so only what the start rule reaches has to be complete.
    pub published: bool,
    /// Whether names differ only by more than case, and than `-` against `_`, as in ABNF.
    pub loose_names: bool,
    /// Whether `_` can stand for a space, `-` or `.` in a name, so that Rust can spell `<first name>`.
    pub spaced_names: bool,
    /// Whether the command's flags, and not an `include`, would supply what it lacks.
    pub takes_flags: bool,
    /// Whether the notation makes terminals octets.
    pub octets: bool,
    /// If there are any, the terminals are tokens.
    pub tokens: Vec<TokenDefinition>,
    /// Whether the tree that yacc would give, if it gives one, wins against the others.
    pub shifts_first: bool,
    /// From the loosest to the tightest.
    pub levels: Vec<Level>,
    /// The type with which actions may fail.
    pub error: Option<Rust>,
    pub context: Option<ContextParameter>,
    pub written: Option<Rc<Written>>,
    /// Whether a declaration was lost to a mistake, so that only terms can be checked.
    pub is_partial: bool,
}

/// What a file held, where that was not context-free rules.
#[derive(Clone, Debug)]
pub enum Written {
    /// The grammar's rules have its language.
    Automaton(Automaton),
    /// The grammar's rules have its language.
    Pushdown(Npda),
    /// Type 1 or 0. No context-free rules stand for it, so only the command can take it.
    Rewriting(Rewriting),
}

#[derive(Clone, Debug)]
pub struct TokenDefinition {
    /// What is skipped has no name.
    pub name: Option<Name>,
    pub term: Term,
    /// Whether it is a token only if a rule names it, and otherwise a part of other tokens.
    pub on_demand: bool,
    /// Whether the notation supplied its pattern, so that it gives way to any other token.
    pub implied: bool,
}

/// Operators that bind equally tightly.
#[derive(Clone, Debug)]
pub struct Level {
    pub associativity: Associativity,
    /// Literals and names. A name need not be defined.
    pub operators: Vec<Term>,
    /// It holds for the rules of this [`origin`](Rule::origin).
    pub origin: usize,
}

/// A type or a block. In a macro the tokens are the user's own.
#[derive(Clone, Debug)]
pub struct Rust {
    pub tokens: TokenStream,
    pub span: Span,
}

/// Alike as written, wherever they stand.
impl PartialEq for Rust {
    fn eq(&self, other: &Self) -> bool {
        self.spelling() == other.spelling()
    }
}

impl ToTokens for Rust {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Rust {
    /// The tokens, with no white space.
    pub fn spelling(&self) -> String {
        self.tokens.to_string().split_whitespace().collect()
    }
}

/// The argument that every action gets.
#[derive(Clone, Debug)]
pub struct ContextParameter {
    pub ident: proc_macro2::Ident,
    pub value_type: Rust,
}

/// The name by which an action knows a part of its alternative.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    pub ident: proc_macro2::Ident,
    pub is_mutable: bool,
}

impl Grammar {
    /// The form of a name in which it is looked up.
    pub fn key(&self, name: &str) -> String {
        match (self.loose_names, self.spaced_names) {
            (true, _) => name.to_ascii_lowercase().replace(['_', ' '], "-"),
            (_, true) => name.replace([' ', '-', '.'], "_"),
            _ => name.to_owned(),
        }
    }

    /// Nothing, if no rule has a type or an action.
    pub fn signature(&self) -> Option<Signature> {
        let acts =
            |rule: &Rule| rule.alternatives.iter().any(|alternative| alternative.action.is_some());
        let start = self.start.as_ref().map_or(self.rules.first(), |start| self.rule(&start.text));
        self.rules.iter().any(|rule| rule.value_type.is_some() || acts(rule)).then(|| Signature {
            value: start.and_then(|rule| rule.value_type.clone()),
            error: self.error.clone(),
            context: self.context.clone(),
        })
    }

    /// The rule that `name` refers to.
    pub fn rule(&self, name: &str) -> Option<&Rule> {
        let key = self.key(name);
        self.rules.iter().find(|rule| self.key(&rule.name.text) == key)
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    pub alternatives: Vec<Alternative>,
    /// Whether the notation supplied it, as ABNF does its core rules.
    pub implied: bool,
    /// Whether it only adds alternatives to a rule of another file, as ABNF's `=/` can.
    pub extends: bool,
    /// Whether it stands for a regular item of an included file.
    pub is_item: bool,
    /// Whether it comes from yacc, whose meaning the precedence lines of its origin then have.
    pub is_yacc: bool,
    /// Which of the merged grammars it comes from.
    pub origin: usize,
    pub value_type: Option<Rust>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub term: Term,
    /// The operator whose precedence it takes, instead of that of its own.
    pub precedence: Option<Term>,
    pub action: Option<Rust>,
}

/// The right side of a definition, or a part of one. Readers bound how deep terms nest.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// Characters in a row; over bytes, their UTF-8. Only ASCII letters have a case to ignore.
    Literal {
        text: String,
        ignore_case: bool,
    },
    /// Letters in a row, by number: `b"\xFF"`, `%x0D.0A`.
    Values(Vec<u32>),
    /// Any one of these letters: `'a'..='z'`, `%x30-39`.
    Set(CharSet),
    /// A pattern in the `regex` crate's syntax. `offset` is where it starts in the term's source.
    Regex {
        pattern: String,
        offset: u32,
    },
    /// A rule or an item.
    Name(String),
    /// ABNF's `<words for people>`.
    Prose(String),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat {
        body: Box<Term>,
        min: u32,
        max: Option<u32>,
    },
    /// `left & right`.
    And(Box<Term>, Box<Term>),
    /// `left - right`.
    Minus(Box<Term>, Box<Term>),
    /// `!body`.
    Not(Box<Term>),
    /// `name:body`.
    Bound {
        binding: Box<Binding>,
        body: Box<Term>,
    },
}
