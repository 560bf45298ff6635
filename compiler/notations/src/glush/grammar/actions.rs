//! What only a rule can have: a type, and a name, `%prec` and an action on each alternative.

use proc_macro2::Delimiter;

use crate::glush::Parsed;
use crate::glush::attributes::rust_tokens;
use crate::glush::cursor::Cursor;
use crate::glush::terms::TermParser;
use crate::glush::token::TokenKind;
use crate::{Alternative, Hint, Name, Rust, Term, TermKind};

/// Reads the right side of a rule, and its `;`.
pub(super) fn alternatives(cursor: &mut Cursor, terms: TermParser) -> Parsed<Vec<Alternative>> {
    let terms = TermParser { in_rule: true, ..terms };
    let mut endings = Vec::new();
    let bodies = terms.right_side(cursor, &mut |cursor| {
        let (name, mut precedence) = (name_of(cursor)?, None);
        if cursor.eat("%") {
            cursor.expect("prec")?;
            precedence = Some(operator(cursor, terms)?);
        }
        let name = if name.is_some() { name } else { name_of(cursor)? };
        endings.push((name, precedence, action(cursor)?));
        Ok(())
    })?;
    cursor.end_definition()?;
    let parts = bodies.into_iter().zip(endings);
    Ok(parts
        .map(|(term, (name, precedence, action))| Alternative {
            name,
            precedence,
            action,
            hint: matches!(&term.kind, TermKind::Name(name) if name == "recover")
                .then_some(Hint::Recover { depth: 0 }),
            ..Alternative::new(term)
        })
        .collect())
}

/// Reads `#Name`, if it is there.
fn name_of(cursor: &mut Cursor) -> Parsed<Option<Name>> {
    if !cursor.at_alternative_name() {
        return Ok(None);
    }
    cursor.bump();
    cursor.name("the name of an alternative").map(Some)
}

/// Reads what a precedence line may list.
pub(super) fn operator(cursor: &mut Cursor, terms: TermParser) -> Parsed<Term> {
    let start = *cursor;
    if !matches!(cursor.kind(), TokenKind::Ident | TokenKind::Literal) {
        let error = cursor.expected("a literal or a name");
        return Err(match cursor.eat(",") {
            true => error.help("only spaces stand between the operators of a line"),
            false => error,
        });
    }
    Ok(Term { kind: terms.atom(cursor)?, span: cursor.since(start) })
}

/// Reads a type, up to a `=` or `;` that is not a part of it.
pub(super) fn value_type(cursor: &mut Cursor) -> Parsed<Rust> {
    let start = *cursor;
    let mut angles = 0usize;
    while !(cursor.at_end() || cursor.at(";") || (cursor.at("=") && angles == 0)) {
        if !eat_arrow(cursor, "-") {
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
fn action(cursor: &mut Cursor) -> Parsed<Option<Rust>> {
    if !eat_arrow(cursor, "=") {
        return Ok(None);
    }
    let start = *cursor;
    cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("an action in `{…}`"))?;
    Ok(Some(Rust { tokens: rust_tokens(start, *cursor, "action")?, span: cursor.since(start) }))
}

/// Passes `->` or `=>`, by its shaft.
pub(super) fn eat_arrow(cursor: &mut Cursor, shaft: &str) -> bool {
    cursor.at_arrow(shaft) && cursor.eat(shaft) && cursor.eat(">")
}
