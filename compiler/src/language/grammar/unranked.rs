//! The warning for an operator that has no precedence, while one that it competes with has.
//!
//! The order of the alternatives then decides, so that `2*3-1` can come out as `2*(3-1)`.

use std::collections::BTreeSet;

use glush_grammars::Symbol;
use glush_grammars::precedence::{Operator, Ranked};
use glush_notations::Grammar;
use glush_notations::diagnostic::Diagnostic;

use super::lower::{Lowered, Role};

pub fn warnings(grammar: &Grammar, lowered: &Lowered, ranked: &Ranked) -> Vec<Diagnostic> {
    let written = |production: usize| {
        let (rule, alternative) = lowered.owner(production);
        let rule = grammar.rules.get(rule.index())?;
        Some((rule, rule.alternatives[alternative].term.span))
    };
    let left = |production: usize| lowered.cfg.productions[production].left;
    let operators = ranked.operators().filter(|it| ranked.operands.contains(&it.1.operand));
    let operators = operators.filter(|it| lowered.roles[left(it.0).index()] != Role::List);
    let (with, without): (Vec<_>, Vec<_>) = operators.partition(|it| it.1.precedence().is_some());
    // Where the operand's own rule has the production, or the rule that holds it.
    let place = |production: usize, operator: Operator| {
        let names_it = |it: &glush_grammars::Production| {
            it.left == operator.operand && it.right == [Symbol::Nonterminal(left(production))]
        };
        lowered.cfg.productions.iter().position(names_it).unwrap_or(production)
    };
    let (mut warnings, mut seen) = (Vec::new(), BTreeSet::new());
    for (production, own) in without {
        let is_mixfix = is_mixfix(&lowered.cfg.productions[production].right, own);
        let rival = with.iter().find(|&&(other, rival)| {
            let competes = own.is_left_open && rival.right.is_some()
                || own.is_right_open && rival.left.is_some();
            // By order, `if … else e` before the operators takes them in, and `e[…]` after them binds tightest.
            let is_in_order =
                || own.is_right_open == (place(production, own) < place(other, rival));
            rival.operand == own.operand && competes && !(is_mixfix && is_in_order())
        });
        let Some(((rule, span), rival)) = written(production).zip(rival) else { continue };
        if !seen.insert(lowered.owner(production)) {
            continue;
        }
        let name = &rule.name.text;
        let mut warning = match with.iter().any(|it| it.0 == production) {
            true => Diagnostic::warning(span, "only some of the operators here have a precedence"),
            false => Diagnostic::warning(
                span,
                format!("this operator of `{name}` has no precedence, though others have"),
            ),
        };
        if let Some((_, other)) = written(rival.0).filter(|_| rival.0 != production) {
            warning = warning.related(
                other,
                "it competes with this one, and the earlier alternative becomes the root",
            );
        }
        warnings.push(warning.help(
            "list its operator in a `left`, `right` or `nonassoc` line, or give it a `%prec`",
        ));
    }
    warnings
}

/// Whether it is a prefix or postfix form with more than one token or word beside its operand.
fn is_mixfix(right: &[Symbol], operator: Operator) -> bool {
    let is_letter = |it: &&Symbol| matches!(it, Symbol::Terminal(set) if set.as_marker().is_none());
    let others = right.iter().filter(|it| !is_letter(it)).count();
    let is_one_word = others == 1
        || right.len() == 2 && others == 2 && right.iter().any(|it| it.nonterminal().is_none());
    !operator.is_infix() && !is_one_word
}
