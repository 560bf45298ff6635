//! The Rust in a grammar: types, bindings and actions.

use proc_macro2::{Delimiter, Ident};

use super::Parsed;
use super::attributes::rust_tokens;
use super::cursor::Cursor;
use crate::diagnostic::Diagnostic;
use crate::token::TokenKind;
use crate::{Binding, Name, Rust};

/// Reads a type, up to a `=` or `;` that is not a part of it.
pub(super) fn value_type(cursor: &mut Cursor) -> Parsed<Rust> {
    let start = *cursor;
    let mut angles = 0usize;
    while !(cursor.at_end() || cursor.at(";") || (cursor.at("=") && angles == 0)) {
        if !cursor.eat_arrow("-") {
            angles += usize::from(cursor.at("<"));
            angles = angles.saturating_sub(usize::from(cursor.at(">")));
            cursor.bump();
        }
    }
    if cursor.index == start.index {
        return Err(cursor.expected("a type"));
    }
    Ok(Rust { tokens: rust_tokens(start, *cursor, "type")?, span: cursor.since(start) })
}

/// Reads `=> { … }`, if it is there.
pub(super) fn action(cursor: &mut Cursor) -> Parsed<Option<Rust>> {
    if !cursor.eat_arrow("=") {
        return Ok(None);
    }
    let start = *cursor;
    cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("an action in `{…}`"))?;
    Ok(Some(Rust { tokens: rust_tokens(start, *cursor, "action")?, span: cursor.since(start) }))
}

/// Reads `name:` or `mut name:`, if it is there.
pub(super) fn binding(cursor: &mut Cursor) -> Parsed<Option<Binding>> {
    let mut ahead = *cursor;
    let is_mutable = ahead.next().kind() == TokenKind::Ident && ahead.eat("mut");
    if ahead.kind() != TokenKind::Ident || !ahead.next().at(":") {
        return Ok(None);
    }
    *cursor = ahead;
    let (name, ident) = variable(cursor)?;
    Ok(Some(Binding { name, ident, is_mutable }))
}

/// Reads `name:`.
pub(super) fn variable(cursor: &mut Cursor) -> Parsed<(Name, Ident)> {
    let ident = cursor.tokens.ident(cursor.index);
    let name = cursor.name("the name of a variable")?;
    let ident = ident.ok_or_else(|| {
        Diagnostic::error(name.span, format!("`{}` cannot name a Rust variable", name.text))
    })?;
    cursor.expect(":")?;
    Ok((name, ident))
}
