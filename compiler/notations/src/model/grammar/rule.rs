//! Rules, their alternatives, and the precedence of their operators.

use glush_grammars::precedence::Associativity;

use super::Rust;
use crate::model::{Name, Term, TermKind};

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    pub alternatives: Vec<Alternative>,
    /// Its `recover`, once names are resolved so far as to tell that from the `alternatives`.
    pub recover: Option<Alternative>,
    /// Whether the notation supplied it, as ABNF does its core rules.
    pub implied: bool,
    /// Whether it makes no node in a tree.
    pub is_hidden: bool,
    /// Whether it is `pub`, and so the start of an item of its own.
    pub is_entry: bool,
    pub(crate) role: MergeRole,
    /// What the levels of its origin mean.
    pub precedence_kind: PrecedenceKind,
    /// Which of the merged grammars it comes from.
    pub origin: usize,
    pub value_type: Option<Rust>,
    /// With any, it stands for a rule for each list of arguments that it is given.
    pub parameters: Vec<Parameter>,
    /// What an error calls it.
    pub label: Option<String>,
}

/// `x` or `x: T`.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    /// What the rule's type and actions call the type of the argument's value.
    pub type_name: Option<proc_macro2::Ident>,
}

/// What a merge makes of a rule. It stays with the rule because a merged grammar can be included
/// again. No later pass can see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MergeRole {
    /// It is the whole definition of its name.
    Definition,
    /// It adds alternatives to a rule of another file, as ABNF's `=/` can.
    Extension,
    /// It stands for a regular item, and becomes a token if the grammar gets a lexer.
    Pattern,
    /// Its name says that it describes a token or a part of one, though its file has no lexer.
    Lexical,
}

/// How precedence levels choose between trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrecedenceKind {
    /// Operator precedence: a rule's prefix, infix and postfix alternatives compete for operands.
    Operator,
    /// Yacc's: an alternative has the level of its last token, and that is compared with the level
    /// of the lookahead token in a shift/reduce conflict.
    LastToken,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub term: Term,
    /// What follows its `#`: the variant that it is of its rule's view.
    pub name: Option<Name>,
    /// The operator whose precedence it takes, instead of that of its own.
    pub precedence: Option<Term>,
    pub action: Option<Rust>,
    /// The name by which the action knows the span of the alternative.
    pub span_variable: Option<proc_macro2::Ident>,
    /// Its place among the alternatives of all rules, where the earlier of two reductions wins.
    pub position: Option<usize>,
    pub hint: Option<Hint>,
}

/// What an alternative says of error recovery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// Recovery had best go on after its rule.
    Resume,
    /// Unless its one name is defined, it says so too, and stands for its rule where that is broken.
    Recover {
        /// How many `super`s have passed it on.
        depth: u32,
    },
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

impl Rule {
    pub fn new(name: Name, terms: Vec<Term>) -> Self {
        Self {
            name,
            alternatives: terms.into_iter().map(Alternative::new).collect(),
            recover: None,
            implied: false,
            is_hidden: false,
            is_entry: false,
            role: MergeRole::Definition,
            precedence_kind: PrecedenceKind::Operator,
            origin: 0,
            value_type: None,
            parameters: Vec::new(),
            label: None,
        }
    }

    /// The term of each alternative.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.alternatives.iter().map(|alternative| &alternative.term)
    }

    /// Whether it only describes its language in words.
    pub(crate) fn is_prose(&self) -> bool {
        self.alternatives.iter().all(Alternative::is_prose)
    }

    pub(crate) fn is_extension(&self) -> bool {
        self.role == MergeRole::Extension
    }
}

impl Alternative {
    pub(crate) fn new(term: Term) -> Self {
        Self {
            term,
            name: None,
            precedence: None,
            action: None,
            span_variable: None,
            position: None,
            hint: None,
        }
    }

    pub(crate) fn is_prose(&self) -> bool {
        matches!(self.term.kind, TermKind::Prose(_))
    }
}
