//! Splitting a token into its branches that recur and the rest, which stays in the lexer's automaton.

use std::rc::Rc;

use glush_automata::regex::{Expr, Kind};
use glush_automata::support::{Budget, Limits};
use glush_notations::diagnostic::Diagnostic;

use super::definition::Recursion;
use super::network::Network;
use super::trigger::trigger;
use crate::language::lexer::automaton::shown;
use crate::language::regex::program::is_lazy;
use crate::language::{Token, TokenKind};

/// The tokens that stand for `token`, whose pattern may name `definitions` as rules. The first is to be
/// token `index`, and the others are its aliases.
pub fn split(
    token: Token,
    index: usize,
    definitions: &[Expr],
    limits: &Limits,
) -> Result<(Token, Vec<Token>), Diagnostic> {
    if !token.pattern.has_rules() {
        return Ok((token, Vec::new()));
    }
    let (mut tokens, mut regular) = (Vec::new(), Vec::new());
    let (mut pending, mut is_open) = (vec![&token.pattern], vec![false; definitions.len()]);
    let mut budget = Budget::new(limits);
    while let Some(branch) = pending.pop() {
        match branch.kind() {
            _ if !branch.has_rules() => regular.push(branch.clone()),
            Kind::Choice(parts) => pending.extend(parts.iter().rev()),
            Kind::Rule(rule) => {
                if !std::mem::replace(&mut is_open[rule.index()], true) {
                    pending.push(&definitions[rule.index()]);
                }
            }
            _ => tokens.push(nested(&token, Recursion::new(branch, definitions), &mut budget)?),
        }
    }
    if !regular.is_empty() || tokens.is_empty() {
        // The token can win by another branch even if it never does by these.
        let is_spare = token.is_spare || !tokens.is_empty();
        tokens.push(Token { pattern: Expr::choice(regular), is_literal: false, is_spare, ..token });
    }
    let first = tokens.remove(0);
    if first.kind != TokenKind::Skipped {
        tokens.iter_mut().for_each(|other| other.alias = first.alias.or(Some(index)));
    }
    Ok((first, tokens))
}

fn nested(token: &Token, recursion: Recursion, budget: &mut Budget) -> Result<Token, Diagnostic> {
    let what = format!("the token {}", shown(token));
    let mistake = |(fault, help): (&str, &str)| {
        Diagnostic::error(token.name.span, format!("{what} {fault}")).help(help)
    };
    if let Some(fault) = recursion.rules.iter().find_map(fault) {
        return Err(mistake(fault));
    }
    let too_large = |exceeded| Diagnostic::exceeded(exceeded, token.name.span, &what);
    let network = Network::new(&recursion, budget).map_err(too_large)?;
    if network.is_nullable {
        let help = "make it take at least one character, as with `+` in place of `*`";
        return Err(mistake(("can be empty", help)));
    }
    let pattern = trigger(&network, budget).map_err(too_large)?;
    if pattern.is_nothing() {
        let help = "give it a way to end, as with `?` or `*` after the name that recurs";
        return Err(mistake(("recurs without end, and so matches nothing", help)));
    }
    Ok(Token { pattern, is_literal: false, nested: Some(Rc::new(recursion)), ..token.clone() })
}

/// What `rule` holds that a token that recurs cannot, and what to do about it.
fn fault(rule: &Expr) -> Option<(&'static str, &'static str)> {
    let mut is_under_operator = false;
    rule.walk(&mut |part| {
        let is_operator = matches!(part.kind(), Kind::And(..) | Kind::Minus(..) | Kind::Not(..));
        is_under_operator |= is_operator && part.has_rules();
        part.has_rules()
    });
    Some(if is_under_operator {
        ("recurs under `&`, `-` or `!`", "apply the operator only to the text between its brackets")
    } else if rule.has_assertions() {
        ("recurs, so it cannot hold an assertion such as `$`", "end it with a closing bracket")
    } else if is_lazy(rule) {
        (
            "recurs, so it cannot hold a lazy repeat",
            "it takes the longest match, so leave its brackets out of the text between them, as in \
             `\"{\" (comment | r\"[^{}]\")* \"}\"`",
        )
    } else {
        return None;
    })
}
