//! `name:`, which binds a part of an alternative. A regular item reads one only to refuse it.

use proc_macro2::Ident;

use super::Parsed;
use super::cursor::Cursor;
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::{Binding, Name};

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
    let variable = variable_name(cursor)?;
    cursor.expect(":")?;
    Ok(variable)
}

pub(super) fn variable_name(cursor: &mut Cursor) -> Parsed<(Name, Ident)> {
    let ident = cursor.tokens.ident(cursor.index);
    let name = cursor.name("the name of a variable")?;
    let ident = ident.ok_or_else(|| {
        Diagnostic::error(name.span, format!("`{}` cannot name a Rust variable", name.text))
    })?;
    Ok((name, ident))
}
