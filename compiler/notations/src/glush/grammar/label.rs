//! `#[label = "…"]`: what an error calls a rule or a token.

use proc_macro2::Delimiter;

use crate::Grammar;
use crate::diagnostic::Diagnostic;
use crate::glush::Parsed;
use crate::glush::cursor::Cursor;
use crate::glush::token::TokenKind;

/// Labels what the declaration at `start` added to a `grammar` that had this many rules and tokens.
pub(super) fn attach(
    start: Cursor,
    (rules, tokens): (usize, usize),
    grammar: &mut Grammar,
) -> Parsed<()> {
    let Some(label) = read(start)? else { return Ok(()) };
    let slot = match (&mut grammar.rules[rules..], &mut grammar.tokens[tokens..]) {
        ([rule], []) => &mut rule.label,
        ([], [token]) => &mut token.label,
        _ => {
            let message = "a label stands before one rule, one token or a `skip`";
            return Err(Diagnostic::error(label.span, message));
        }
    };
    *slot = Some(label.text);
    Ok(())
}

fn read(mut cursor: Cursor) -> Parsed<Option<crate::Name>> {
    let mut found = None;
    loop {
        if cursor.kind() == TokenKind::Doc {
            cursor.bump();
            continue;
        }
        let inside = if cursor.eat("#") { cursor.group(Delimiter::Bracket) } else { None };
        let Some(mut inside) = inside else { return Ok(found) };
        if !inside.eat("label") {
            continue;
        }
        let example = "write it as `#[label = \"an expression\"]`";
        let label = inside.expect("=").and_then(|()| inside.string("a label in quotes"));
        let label = label.map_err(|mistake| mistake.help(example))?;
        if !inside.at_end() {
            return Err(inside.expected("`]`").help(example));
        } else if label.text.trim().is_empty() {
            return Err(Diagnostic::error(label.span, "this label is empty").help(example));
        } else if found.is_some() {
            return Err(Diagnostic::error(label.span, "`label` is given twice"));
        }
        found = Some(label);
    }
}
