//! ABNF, as RFC 5234 and RFC 7405 define it and as RFCs print it.

mod lexer;
mod lists;
mod pages;
mod parser;
mod typography;

use std::collections::BTreeMap;

use glush_automata::support::Limits;

use self::parser::definitions;
use crate::diagnostic::{Diagnostic, SourceFile, SourceId, Sources, Span};
use crate::model::{MergeRole, UnitChoice};
use crate::{Grammar, NameComparison, Purpose, Rule};

const CORE_RULES: &str = include_str!("core.abnf");

/// The grammar of a file, or none if it adds an error to `mistakes`.
pub(super) fn read(
    source: SourceId,
    limits: &Limits,
    sources: &mut Sources,
    mistakes: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let reported = mistakes.len();
    let mut rules = RuleTable::new();
    for definition in definitions(&sources.get(source).text, source, limits, mistakes) {
        mistakes.extend(rules.define(definition).err());
    }
    if rules.grammar.rules.is_empty() && mistakes.len() == reported {
        mistakes.push(Diagnostic::error(Span::new(source, 0, 0), "this file has no rules"));
    }
    if mistakes[reported..].iter().any(Diagnostic::is_error) {
        return None;
    }

    let core = sources.add(SourceFile {
        name: "the core rules of ABNF".to_owned(),
        path: None,
        text: CORE_RULES.into(),
        tokens: Vec::new(),
        included_at: sources.get(source).included_at,
    });
    for rule in definitions(CORE_RULES, core, &Limits::default(), mistakes) {
        rules.imply(rule);
    }
    let mut grammar = rules.grammar;
    grammar.choose_unit();
    Some(grammar)
}

/// Joins the `=` and `=/` definitions of each name into one rule.
struct RuleTable {
    grammar: Grammar,
    indices: BTreeMap<String, usize>,
    /// How many of a rule's alternatives came from its `=`. They stand first.
    base_lengths: Vec<usize>,
}

impl RuleTable {
    fn new() -> Self {
        let grammar = Grammar {
            purpose: Purpose::Library,
            names: NameComparison::IgnoreCase,
            unit_choice: UnitChoice::ByLargestValue,
            ..Grammar::default()
        };
        Self { grammar, indices: BTreeMap::new(), base_lengths: Vec::new() }
    }

    fn define(&mut self, mut new: Rule) -> Result<(), Diagnostic> {
        let next = self.grammar.rules.len();
        let place = *self.indices.entry(self.grammar.key(&new.name.text)).or_insert(next);
        let Some(old) = self.grammar.rules.get_mut(place) else {
            self.base_lengths.push(if new.is_extension() { 0 } else { new.alternatives.len() });
            self.grammar.rules.push(new);
            return Ok(());
        };
        let base_length = &mut self.base_lengths[place];
        let base = &old.alternatives[..*base_length];
        let lacks_base = base.iter().all(|alternative| alternative.is_prose());
        if new.is_extension() {
            if lacks_base {
                old.role = MergeRole::Extension;
            }
            old.alternatives.append(&mut new.alternatives);
        } else if lacks_base {
            if !new.is_prose() {
                old.role = MergeRole::Definition;
            }
            let replaced = std::mem::replace(base_length, new.alternatives.len());
            old.alternatives.splice(..replaced, new.alternatives);
        } else {
            let identical = base.len() == new.alternatives.len()
                && base.iter().zip(&new.alternatives).all(|(a, b)| a.term.same_as(&b.term));
            if !identical && !new.is_prose() {
                let message = format!("`{}` is defined twice", new.name.text);
                let help = match old.name.text == new.name.text {
                    true => "write `=/` to add alternatives",
                    false => "ABNF does not tell names apart by case",
                };
                let error = Diagnostic::error(new.name.span, message);
                return Err(error.related(old.name.span, "the first definition").help(help));
            }
        }
        Ok(())
    }

    /// Adds a core rule, unless the file has its own.
    fn imply(&mut self, core: Rule) {
        let Some(&place) = self.indices.get(&self.grammar.key(&core.name.text)) else {
            self.grammar.rules.push(Rule { implied: true, ..core });
            return;
        };
        let own = &mut self.grammar.rules[place];
        if own.is_extension() || own.is_prose() {
            own.implied = !own.is_extension();
            own.role = MergeRole::Definition;
            own.alternatives.splice(..self.base_lengths[place], core.alternatives);
        }
    }
}
