//! `super`: the file's own rule or token, in the definition that replaces it.
//!
//! `port = digits:super => { … }` becomes `port = digits:super::port => { … }`, and the original
//! stays as the hidden rule `super::port`. Its references are untouched, so it recurs to `port`.

use std::collections::BTreeMap;

use super::rules::definitions;
use crate::diagnostic::{Diagnostic, Span, did_you_mean};
use crate::model::MergeRole;
use crate::{
    Alternative, Grammar, Hint, Lexing, Name, Rule, Term, TermKind, Then, TokenDefinition,
};

const SUPER: &str = "super";

/// Points each `super` in `overrides` at a hidden copy of what it replaces. Copies of tokens go
/// into `grammar`. Those of rules are returned, to go last, where none can become the start.
pub(super) fn keep_originals(
    grammar: &mut Grammar,
    overrides: &mut Grammar,
) -> Result<Vec<Rule>, Diagnostic> {
    let tokens = overrides.tokens.iter().map(|token| &token.term);
    if first_super(overrides.rules.iter().flat_map(Rule::terms).chain(tokens)).is_none() {
        return Ok(Vec::new());
    }
    let mut taken = definitions(grammar);
    taken.extend(definitions(overrides));
    // The word is not reserved: a rule of that name wins.
    if taken.contains_key(&grammar.key(SUPER)) {
        return Ok(Vec::new());
    }
    let mut originals = Originals { grammar, taken, rules: Vec::new() };
    for rule in &mut overrides.rules {
        if let Some(original) = originals.grammar.rule(&rule.name.text) {
            splice(rule, original);
        }
        if let Some(span) = first_super(rule.terms()) {
            let hidden = originals.keep(Some(&rule.name), span)?;
            rule.alternatives.iter_mut().for_each(|it| rename_super(&mut it.term, &hidden));
        }
    }
    for token in &mut overrides.tokens {
        if let Some(span) = first_super([&token.term]) {
            let hidden = originals.keep(token.name.as_ref(), span)?;
            token.terms_mut().for_each(|term| rename_super(term, &hidden));
            originals.hand_over(&hidden, &mut token.lexing);
        }
    }
    Ok(originals.rules)
}

/// Puts the alternatives of `original` in the place of one that is just `super`. Precedence holds
/// among the alternatives of one rule, so `expr = super | expr "%" expr` needs them side by side.
fn splice(rule: &mut Rule, original: &Rule) {
    let is_whole = |term: &Term| match &term.kind {
        TermKind::Call(parts) => {
            let is_passed_on =
                |at: usize| matches!(parts[at + 1].kind, TermKind::Parameter(it) if it == at);
            let count = rule.parameters.len();
            is_super(&parts[0]) && parts.len() == count + 1 && (0..count).all(is_passed_on)
        }
        _ => is_super(term) && rule.parameters.is_empty(),
    };
    let is_bare =
        |it: &Alternative| is_whole(&it.term) && it.action.is_none() && it.precedence.is_none();
    let [ours, theirs] = [&*rule, original].map(|it| it.parameters.iter().map(|it| &it.type_name));
    if rule.value_type == original.value_type
        && ours.eq(theirs)
        && original.role != MergeRole::Pattern
        && let Some(at) = rule.alternatives.iter().position(is_bare)
    {
        let mut inherited = original.alternatives.clone();
        for alternative in &mut inherited {
            if let Some(Hint::Recover { depth }) = &mut alternative.hint {
                *depth += 1;
            }
        }
        rule.alternatives.splice(at..=at, inherited);
    }
}

struct Originals<'g> {
    grammar: &'g mut Grammar,
    /// The name of each rule and token, by its key.
    taken: BTreeMap<String, String>,
    rules: Vec<Rule>,
}

impl Originals<'_> {
    /// Leaves the token `hidden` just its pattern. The one that names it gets its `then` and its
    /// commands, unless it has its own.
    fn hand_over(&mut self, hidden: &str, heir: &mut Lexing) {
        let is_copy =
            |it: &&mut TokenDefinition| it.name.as_ref().is_some_and(|it| it.text == hidden);
        let Some(copy) = self.grammar.tokens.iter_mut().find(is_copy) else { return };
        let Lexing { then, commands, .. } = std::mem::take(&mut copy.lexing);
        heir.then = heir.then.take().or(then.map(|then| Then { as_names: None, ..then }));
        if heir.commands.is_empty() {
            heir.commands = commands;
        }
    }

    /// Copies the definition of `name` for the `super` at `span`, and gives the name of the copy.
    fn keep(&mut self, name: Option<&Name>, span: Span) -> Result<String, Diagnostic> {
        let grammar = &mut *self.grammar;
        let Some(Name { text: name, .. }) = name else {
            return Err(Diagnostic::error(span, "`super` stands for nothing in a `skip`")
                .help("a `skip` adds to those of the file, and replaces none"));
        };
        let key = grammar.key(name);
        let mut hidden = format!("{SUPER}::{}", self.taken.get(&key).unwrap_or(name));
        // The file may itself be an `include` that replaces this rule.
        while self.taken.contains_key(&grammar.key(&hidden)) {
            hidden = format!("{SUPER}::{hidden}");
        }
        self.taken.insert(grammar.key(&hidden), hidden.clone());
        let renamed = |name: &Name| Name { text: hidden.clone(), span: name.span };
        let is_replaced =
            |it: &TokenDefinition| it.name.as_ref().is_some_and(|it| grammar.key(&it.text) == key);
        if let Some(rule) = grammar.rule(name) {
            let name = renamed(&rule.name);
            self.rules.push(Rule {
                name,
                implied: true,
                is_hidden: true,
                is_entry: false,
                ..rule.clone()
            });
        } else if let Some(at) = grammar.tokens.iter().position(is_replaced) {
            // It keeps its place, as the earlier wins a tie.
            let token = &grammar.tokens[at];
            let name = token.name.as_ref().map(renamed);
            let copy = TokenDefinition { name, is_hidden: true, ..token.clone() };
            grammar.tokens.insert(at + 1, copy);
        } else {
            return Err(replaces_nothing(name, span, grammar));
        }
        Ok(hidden)
    }
}

fn replaces_nothing(name: &str, span: Span, grammar: &Grammar) -> Diagnostic {
    let message = format!("`super` stands for nothing here: the file has no `{name}` to replace");
    let error = Diagnostic::error(span, message);
    let tokens = grammar.token_names().map(|name| name.text.as_str());
    match did_you_mean(name, grammar.rule_names().chain(tokens)) {
        Some(close) => error.help(format!("did you mean to replace `{close}`?")),
        None => error,
    }
}

fn is_super(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Name(name) if name == SUPER)
}

fn first_super<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Option<Span> {
    let mut parts = terms.into_iter().flat_map(|term| term.walk(|_| true));
    parts.find(|part| is_super(part)).map(|part| part.span)
}

fn rename_super(term: &mut Term, hidden: &str) {
    term.for_each_name(|name| {
        if name == SUPER {
            hidden.clone_into(name);
        }
    });
}
