//! A grammar: its rules, tokens and precedence levels, and the conventions that hold for them.

use std::collections::BTreeMap;
use std::rc::Rc;

use glush_automata::regex::Unit;

use super::{
    Completeness, ContextParameter, Level, LexerSource, LrType, NameComparison, PreferredTree,
    Purpose, Rule, Rust, Signature, Spacing, Supply, UnitChoice, Written,
};
use crate::model::{LexerDeclarations, Name, TermKind, TokenDefinition};
use crate::options::Options;

/// Rules, with every `include` already merged in: no two have the same [`key`](Self::key).
#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    /// The start rule, if it is not the first.
    pub start: Option<Name>,
    /// If there are any, the terminals are tokens.
    pub tokens: Vec<TokenDefinition>,
    pub lexer: LexerDeclarations,
    /// From the loosest to the tightest.
    pub levels: Vec<Level>,
    /// The type with which actions may fail.
    pub error: Option<Rust>,
    pub context: Option<ContextParameter>,
    /// What `span at;` declares. Each alternative has a copy, which it keeps in a merge.
    pub(crate) span_variable: Option<proc_macro2::Ident>,
    pub written: Option<Rc<Written>>,
    pub purpose: Purpose,
    pub names: NameComparison,
    pub supply: Supply,
    pub spacing: Spacing,
    pub lexer_source: LexerSource,
    /// What the letters are, unless the item's options ask for bytes.
    pub unit: Unit,
    pub unit_choice: UnitChoice,
    pub preferred_tree: PreferredTree,
    pub lr_type: LrType,
    pub completeness: Completeness,
}

impl Default for Grammar {
    fn default() -> Self {
        Self {
            rules: Vec::new(),
            start: None,
            tokens: Vec::new(),
            lexer: LexerDeclarations::default(),
            levels: Vec::new(),
            error: None,
            context: None,
            span_variable: None,
            written: None,
            purpose: Purpose::default(),
            names: NameComparison::default(),
            supply: Supply::default(),
            spacing: Spacing::default(),
            lexer_source: LexerSource::default(),
            unit: Unit::Char,
            unit_choice: UnitChoice::default(),
            preferred_tree: PreferredTree::default(),
            lr_type: LrType::default(),
            completeness: Completeness::default(),
        }
    }
}

impl Grammar {
    /// A grammar of only these rules, with the default conventions.
    pub fn new(rules: Vec<Rule>) -> Self {
        Self { rules, ..Self::default() }
    }

    /// The form of a name in which it is looked up.
    pub fn key(&self, name: &str) -> String {
        self.names.key(name)
    }

    pub fn is_library(&self) -> bool {
        self.purpose == Purpose::Library
    }

    /// Nothing, if no rule has a type or an action.
    pub fn signature(&self) -> Option<Signature> {
        let acts = |rule: &Rule| {
            rule.alternatives.iter().chain(&rule.recover).any(|it| it.action.is_some())
        };
        let start = self.start.as_ref().map_or(self.rules.first(), |start| self.rule(&start.text));
        self.rules.iter().any(|rule| rule.value_type.is_some() || acts(rule)).then(|| Signature {
            value: start.and_then(|rule| rule.value_type.clone()),
            error: self.error.clone(),
            context: self.context.clone(),
        })
    }

    /// The places of its `pub` rules.
    pub fn entries(&self) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(|&at| self.rules[at].is_entry)
    }

    /// The name and the type of each of those.
    pub(crate) fn entry_heads(&self) -> Vec<(Name, Option<Rust>)> {
        let rules = self.entries().map(|at| &self.rules[at]);
        rules.map(|rule| (rule.name.clone(), rule.value_type.clone())).collect()
    }

    /// The rule that `name` refers to.
    pub fn rule(&self, name: &str) -> Option<&Rule> {
        let key = self.key(name);
        self.rules.iter().find(|rule| self.key(&rule.name.text) == key)
    }

    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().map(|rule| rule.name.text.as_str())
    }

    /// The index of the rule for each key.
    pub(crate) fn rule_indices(&self) -> BTreeMap<String, usize> {
        // Each `collect` into a `BTreeMap` compiles a sort of its own, which `extend` does not.
        let mut indices = BTreeMap::new();
        indices.extend(self.rule_names().map(|name| self.key(name)).zip(0..));
        indices
    }

    pub fn token_names(&self) -> impl Iterator<Item = &Name> {
        self.tokens.iter().filter_map(|token| token.name.as_ref())
    }

    /// What the file held, unless an item with these options reads its characters as octets.
    pub fn written_in(&self, options: &Options) -> Option<Rc<Written>> {
        self.written.clone().filter(|_| self.unit == Unit::Byte || !options.bytes)
    }

    /// Lets all its actions see their spans as `variable`, unless it has declared a name itself.
    pub(crate) fn share_span_variable(&mut self, variable: Option<proc_macro2::Ident>) {
        self.span_variable = self.span_variable.take().or(variable);
        for alternative in self.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.span_variable.clone_from(&self.span_variable);
        }
    }

    /// Chooses the unit from the rules as they now are, if it depends on them.
    pub(crate) fn choose_unit(&mut self) {
        if self.unit_choice == UnitChoice::Fixed {
            return;
        }
        let mut largest = None;
        for term in self.rules.iter().flat_map(Rule::terms).flat_map(|term| term.walk(|_| true)) {
            match &term.kind {
                TermKind::Values(values) => largest = largest.max(values.iter().copied().max()),
                TermKind::Set(set) => largest = largest.max(set.last()),
                _ => {}
            }
        }
        self.unit = if largest <= Some(0xFF) { Unit::Byte } else { Unit::Char };
    }
}
