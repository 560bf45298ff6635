//! Gives patterns to the tokens that a file only names, as a yacc file does.

use std::collections::BTreeSet;

use crate::{Grammar, PrecedenceKind, Rule, Term, TermKind, TokenDefinition};

/// Takes out of `grammar` the implied tokens that `other` defines. A rule of `other` that is just
/// the pattern of one becomes a token, so that it keeps its precedence.
pub(crate) fn define_implied_tokens(grammar: &mut Grammar, other: &mut Grammar) {
    let implied = grammar.tokens.iter().filter(|token| token.implied);
    let implied: BTreeSet<String> =
        implied.filter_map(|it| Some(it.name.as_ref()?.text.clone())).collect();
    if implied.is_empty() {
        return;
    }
    let symbols: BTreeSet<String> =
        grammar.rule_names().map(str::to_owned).chain(implied.clone()).collect();
    let is_symbol = |term: &Term| matches!(&term.kind, TermKind::Name(it) if symbols.contains(it));
    let is_pattern = |rule: &mut Rule| {
        let mut terms = rule.alternatives.iter().flat_map(|it| it.term.walk(|_| true));
        implied.contains(&rule.name.text)
            && rule.precedence_kind == PrecedenceKind::Operator
            && rule.parameters.is_empty()
            && !(rule.implied || rule.is_entry || rule.value_type.is_some())
            && rule.alternatives.iter().all(|it| it.action.is_none())
            && !terms.any(is_symbol)
    };
    other.tokens.extend(other.rules.extract_if(.., is_pattern).map(TokenDefinition::of_rule));
    // The earlier wins a tie, however it was declared.
    other.tokens.sort_by_key(|token| token.term.span);

    let rules = other.rules.iter().filter(|rule| !rule.implied).map(|rule| &rule.name);
    let tokens = other.tokens.iter().filter(|it| !it.implied).filter_map(|it| it.name.as_ref());
    let defined: BTreeSet<String> = rules.chain(tokens).map(|name| name.text.clone()).collect();
    grammar.tokens.retain(|token| {
        !(token.implied && token.name.as_ref().is_some_and(|name| defined.contains(&name.text)))
    });
}

impl TokenDefinition {
    pub(crate) fn of_rule(rule: Rule) -> Self {
        let terms = rule.alternatives.into_iter().map(|alternative| alternative.term).collect();
        let term = Term::choice(terms, rule.name.span);
        Self {
            on_demand: true,
            is_hidden: rule.is_hidden,
            label: rule.label,
            ..Self::new(Some(rule.name), term)
        }
    }
}
