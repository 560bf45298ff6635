//! The rules between a grammar's braces.

use std::collections::HashMap;

use super::Parsed;
use super::attributes::attributes;
use super::cursor::Cursor;
use super::terms::Terms;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::limits::MAX_MISTAKES;
use crate::syntax::{Name, Rule};

/// The rules that have no mistake. The others add to `mistakes`.
pub(super) fn rules(mut cursor: Cursor, terms: Terms, mistakes: &mut Vec<Diagnostic>) -> Vec<Rule> {
    let reported = mistakes.len();
    let mut rules = Vec::new();
    let mut defined = HashMap::new();
    while !cursor.at_end() && mistakes.len() < reported + MAX_MISTAKES {
        let start = cursor;
        match rule(&mut cursor, terms) {
            Ok(rule) => match defined.get(&rule.name.text) {
                Some(&first) => mistakes
                    .push(defined_twice(&rule.name, first).help("join the alternatives with `|`")),
                None => {
                    defined.insert(rule.name.text.clone(), rule.name.span);
                    rules.push(rule);
                }
            },
            Err(mistake) => {
                mistakes.push(mistake);
                cursor.recover(start);
            }
        }
    }
    rules
}

fn rule(cursor: &mut Cursor, terms: Terms) -> Parsed<Rule> {
    let start = *cursor;
    let attributes = attributes(cursor);
    if attributes.options != Default::default() || !attributes.mistakes.is_empty() {
        return Err(Diagnostic::error(cursor.since(start), "a rule takes no options")
            .help("put them before `grammar`"));
    }
    let name = cursor.name("the name of a rule")?;
    Ok(Rule::new(name, terms.definition(cursor)?))
}

pub(super) fn defined_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("`{}` is defined twice", name.text))
        .related(first, "the first definition")
}
