//! The tables of a token that recurs: a deterministic pushdown automaton if its readings agree on which
//! brackets are open, and otherwise, for one kind of bracket, a nondeterministic counter automaton.

mod counter;
mod pushdown;

use glush_automata::regex::{Unit, word};
use glush_automata::support::{Budget, Exceeded};
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::Nested;

use super::arena::Arena;
use crate::language::{Network, Token, shown};

/// The tables of a token that has [`Token::nested`].
pub fn build<'t>(
    token: &Token,
    unit: Unit,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<&'t Nested<'t>, Diagnostic> {
    let recursion = token.nested.as_ref().expect("only a token that recurs has such tables");
    let too_large = |exceeded: Exceeded| {
        Diagnostic::exceeded(exceeded, token.name.span, &format!("the token {}", shown(token)))
    };
    let network = Network::new(recursion, budget).map_err(too_large)?;
    Ok(arena.keep(match pushdown::determinise(&network, budget).map_err(too_large)? {
        Ok(automaton) => Nested::Pushdown(automaton.tables(&network, unit, arena)),
        Err(text) => match counter::tables(&network, unit, budget, arena).map_err(too_large)? {
            Some(tables) => Nested::Counter(tables),
            None => return Err(clash(token, &word::quote(&word::encode(&text, unit), unit))),
        },
    }))
}

fn clash(token: &Token, text: &str) -> Diagnostic {
    let message = format!(
        "the token {} nests in too many ways at once to be matched in linear time",
        shown(token)
    );
    Diagnostic::error(token.name.span, message)
        .related(token.name.span, format!("its readings of {text} differ in what is still open"))
        .help(
            "let each bracket be read in one way, and never as text, as in \
             `\"{\" (comment | r\"[^{}]\")* \"}\"`",
        )
        .help(r#"for `/* */` that is `"/*" (r"(\**|/*)[^*/]" | "/"* comment)* r"\*+/"`"#)
}
