//! `grammar Name { … }` and `grammar Name = include(…)`.

use proc_macro2::Delimiter;

use super::rules::rules;
use crate::diagnostic::Diagnostic;
use crate::glush::Parsed;
use crate::glush::attributes::unknown;
use crate::glush::cursor::Cursor;
use crate::glush::terms::TermParser;
use crate::merge::Include;
use crate::options::Options;
use crate::{Grammar, ItemKind, Name, Reader};

/// Reads what follows `grammar Name`.
pub(crate) fn grammar(
    cursor: &mut Cursor,
    reader: &mut Reader,
    name: &Name,
    options: &Options,
) -> Parsed<ItemKind> {
    if cursor.eat("=") {
        return include(cursor, reader, options);
    }
    let body = cursor.group(Delimiter::Brace);
    let body = body.ok_or_else(|| cursor.expected("`{` or `= include(…)`"))?;
    cursor.eat(";");
    let terms = TermParser::new(options);
    let reported = reader.diagnostics.len();
    let grammar = rules(body, terms, &mut reader.diagnostics);
    if grammar.rules.is_empty() && reader.diagnostics.len() == reported {
        let message = format!("the grammar `{}` has no rules", name.text);
        reader.diagnostics.push(Diagnostic::error(name.span, message));
    }
    Ok(ItemKind::Grammar(grammar))
}

/// The `reader` reads the files, and comes back to this parser for those in Glush's notation.
fn include(cursor: &mut Cursor, reader: &mut Reader, options: &Options) -> Parsed<ItemKind> {
    cursor.expect("include")?;
    let arguments = cursor.group(Delimiter::Parenthesis);
    let mut include = include_arguments(arguments.ok_or_else(|| cursor.expected("`(`"))?)?;
    if let Some(body) = cursor.group(Delimiter::Brace) {
        include.overrides = overrides(body, options, &mut reader.diagnostics);
        cursor.eat(";");
    } else {
        cursor.end_definition()?;
    }
    include.bytes = options.bytes;
    let grammar = reader.include(include, &options.limits);
    Ok(grammar.map_or(ItemKind::Broken, ItemKind::Grammar))
}

/// Reads what stands in the braces after an `include`.
pub(crate) fn overrides(
    body: Cursor,
    options: &Options,
    mistakes: &mut Vec<Diagnostic>,
) -> Grammar {
    // The included file may make the terminals octets.
    rules(body, TermParser { octets: true, ..TermParser::new(options) }, mistakes)
}

fn include_arguments(mut cursor: Cursor) -> Parsed<Include> {
    let path = cursor.string("a path in quotes")?;
    let mut include = Include {
        path,
        start: None,
        with: Vec::new(),
        overrides: Grammar::default(),
        bytes: false,
    };
    if !cursor.at_end() {
        cursor.expect(",")?;
    }
    cursor.list(|cursor| {
        let argument = cursor.name("`start` or `with`")?;
        match argument.text.as_str() {
            "start" if include.start.is_some() => {
                Err(Diagnostic::error(argument.span, "`start` is given twice"))
            }
            "start" => {
                cursor.expect("=")?;
                include.start = Some(cursor.string("the name of a rule in quotes")?);
                Ok(())
            }
            "with" => {
                cursor.expect("=")?;
                let paths = cursor.group(Delimiter::Bracket);
                paths.ok_or_else(|| cursor.expected("paths in `[…]`"))?.list(|cursor| {
                    include.with.push(cursor.string("a path in quotes")?);
                    Ok(())
                })
            }
            _ => Err(unknown("argument", &argument, ["start", "with"].into_iter())),
        }
    })?;
    Ok(include)
}
