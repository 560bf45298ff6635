//! `assert A <= B;`, `assert A == B;` and `assert disjoint(A, B);`.

use proc_macro2::Delimiter;

use super::Parsed;
use super::attributes::{Attributes, attributes};
use super::cursor::Cursor;
use super::terms::TermParser;
use crate::diagnostic::Diagnostic;
use crate::{Assertion, Item, ItemKind, Name, Reader, Relation};

/// An item may be called `assert` too.
pub(super) fn is_assertion(mut cursor: Cursor) -> bool {
    attributes(&mut cursor);
    cursor.at("assert") && !cursor.next().at_right_side()
}

pub(super) fn assertion(cursor: &mut Cursor, reader: &mut Reader) -> Parsed<Assertion> {
    let first = *cursor;
    let Attributes { carried, mut options, mut mistakes } = attributes(cursor);
    reader.diagnostics.append(&mut mistakes);
    if crate::is_conditional(&carried) {
        let error = Diagnostic::error(cursor.since(first), "an assertion cannot have a `cfg`");
        reader.diagnostics.push(error.help("put it on the call of the macro"));
    }
    options.override_with(&reader.overrides);
    let start = *cursor;
    cursor.expect("assert")?;
    let terms = TermParser { in_assertion: true, ..TermParser::new(&options) };
    let side = |cursor: &mut Cursor| {
        let first = *cursor;
        let term = terms.until_comma(cursor)?;
        if cursor.index == first.index {
            return Err(first.expected("a literal, a regex, a name or `(`"));
        }
        let span = cursor.since(first);
        let text =
            reader.sources.get(span.source).text[span.start as usize..span.end as usize].to_owned();
        let item = reader.public_item("Side", span, ItemKind::Regular(term));
        Ok(Item { name: Name { text, span }, options: options.clone(), ..item })
    };
    let mut after_call = cursor.next();
    let arguments = cursor.at("disjoint").then(|| after_call.group(Delimiter::Parenthesis));
    let (relation, sides) = if let Some(mut inside) = arguments.flatten() {
        *cursor = after_call;
        let left = side(&mut inside)?;
        inside.expect(",")?;
        let right = side(&mut inside)?;
        inside.eat(",");
        if !inside.at_end() {
            return Err(inside.expected("`)`"));
        }
        (Relation::Disjoint, [left, right])
    } else {
        let left = side(cursor)?;
        (relation(cursor)?, [left, side(cursor)?])
    };
    let span = cursor.since(start);
    cursor.end_definition()?;
    Ok(Assertion { relation, sides, span })
}

fn relation(cursor: &mut Cursor) -> Parsed<Relation> {
    let relation = match (cursor.text(), cursor.next().at("=")) {
        ("<", true) => Relation::Within,
        ("=", true) => Relation::Equal,
        _ => {
            return Err(cursor
                .expected("`<=` or `==`")
                .help("an assertion is `A <= B`, `A == B` or `disjoint(A, B)`"));
        }
    };
    *cursor = cursor.next().next();
    Ok(relation)
}
