//! What stands before an item's name: attributes, `#[glush(…)]` options and visibility.

use glush_automata::support::Limit;
use proc_macro2::{Delimiter, TokenStream};

use super::Parsed;
use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::glush::token::TokenKind;
use crate::options::{Engine, Method, Optimize, Options};
use crate::{Meta, Name};

/// Rust's own tools recurse over the brackets of an attribute.
const MAX_BRACKET_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Attributes {
    /// Those that carry over to the generated item.
    pub carried: Vec<TokenStream>,
    pub options: Options,
    pub mistakes: Vec<Diagnostic>,
}

pub(super) fn attributes(cursor: &mut Cursor) -> Attributes {
    let mut found = Attributes::default();
    loop {
        let start = *cursor;
        if cursor.kind() == TokenKind::Doc {
            cursor.bump();
        } else if let Some(mut inside) = start.next().group(Delimiter::Bracket)
            && start.at("#")
        {
            *cursor = start.next().next();
            if inside.eat("glush") {
                found.mistakes.extend(options(inside, &mut found.options).err());
                continue;
            }
        } else {
            return found;
        }
        match rust_tokens(start, *cursor, "attribute") {
            Ok(attribute) if !Meta::named("glush", std::slice::from_ref(&attribute)).is_empty() => {
                let message = "`glush(…)` cannot stand in a `cfg_attr`";
                found.mistakes.push(Diagnostic::error(cursor.since(start), message).help(
                    "options apply before Rust evaluates conditions: declare the item twice, each with a `#[cfg]`",
                ));
            }
            Ok(attribute) => found.carried.push(attribute),
            Err(mistake) => found.mistakes.push(mistake),
        }
    }
}

pub(super) fn visibility(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = *cursor;
    if cursor.eat("pub")
        && let Some(scope) = cursor.group(Delimiter::Parenthesis)
        && !["crate", "super", "self", "in"].contains(&scope.text())
    {
        return Err(scope.expected("`crate`, `super`, `self` or `in`"));
    }
    rust_tokens(start, *cursor, "visibility")
}

pub(super) fn rust_tokens(start: Cursor, end: Cursor, what: &str) -> Parsed<TokenStream> {
    let mut depth = 0;
    let shallow = start.tokens.list[start.index..end.index].iter().all(|token| {
        depth += usize::from(matches!(token.kind, TokenKind::Open(..)));
        depth -= usize::from(token.kind == TokenKind::Close);
        depth <= MAX_BRACKET_DEPTH
    });
    let stream = shallow.then(|| start.tokens.stream(start.index..end.index)).flatten();
    stream.ok_or_else(|| Diagnostic::error(end.since(start), format!("cannot read this {what}")))
}

fn options(mut cursor: Cursor, options: &mut Options) -> Parsed<()> {
    let list = cursor.group(Delimiter::Parenthesis);
    list.ok_or_else(|| cursor.expected("options in `(…)`"))?.list(|at| option(at, options))?;
    if cursor.at_end() { Ok(()) } else { Err(cursor.expected("`]`")) }
}

fn option(cursor: &mut Cursor, options: &mut Options) -> Parsed<()> {
    let name = cursor.name("the name of an option")?;
    match name.text.as_str() {
        "bytes" => options.bytes = true,
        "set" => options.set = true,
        "contextual" => options.contextual = true,
        "lossless" => options.lossless = true,
        "deny_ambiguity" => options.deny_ambiguity = true,
        "views" => options.views = true,
        "conflicts" => {
            cursor.expect("=")?;
            options.conflicts = Some(cursor.number()?);
        }
        "engine" => {
            cursor.expect("=")?;
            let engine = cursor.string("the name of an engine in quotes")?;
            let known = Engine::ALL.iter().map(|engine| engine.name());
            let found = Engine::from_name(&engine.text);
            options.engine = Some(found.ok_or_else(|| unknown("engine", &engine, known))?);
        }
        "optimize" => {
            cursor.expect("=")?;
            let goal = cursor.string("`\"size\"` or `\"speed\"`")?;
            let known = Optimize::ALL.iter().map(|goal| goal.name());
            let found = Optimize::from_name(&goal.text);
            options.optimize = Some(found.ok_or_else(|| unknown("goal", &goal, known))?);
        }
        "methods" => {
            let list = cursor.group(Delimiter::Parenthesis);
            let methods = options.methods.get_or_insert_default();
            list.ok_or_else(|| cursor.expected("methods in `(…)`"))?.list(|cursor| {
                let method = cursor.name("the name of a method")?;
                let known = Method::ALL.iter().map(|method| method.name());
                let found = Method::from_name(&method.text);
                methods.push(found.ok_or_else(|| unknown("method", &method, known))?);
                Ok(())
            })?;
        }
        "nodes" => {
            let (list, nodes) =
                (cursor.group(Delimiter::Parenthesis), options.nodes.get_or_insert_default());
            list.ok_or_else(|| cursor.expected("rules in `(…)`"))?.list(|cursor| {
                let what = "the name of a rule or a token";
                nodes.push(cursor.name(what).or_else(|_| cursor.string(what))?.text);
                Ok(())
            })?;
        }
        "depth" => options.depth = Some(value(cursor, &name, Options::MAX_DEPTH.into())? as u32),
        other => {
            let limits = Limit::ALL.iter().map(|limit| limit.name());
            let known = [
                "engine",
                "optimize",
                "bytes",
                "set",
                "contextual",
                "methods",
                "nodes",
                "lossless",
                "views",
                "depth",
                "deny_ambiguity",
                "conflicts",
            ]
            .into_iter()
            .chain(limits);
            let limit = Limit::from_name(other).ok_or_else(|| unknown("option", &name, known))?;
            options.limits.set(limit, value(cursor, &name, limit.ceiling())?);
        }
    }
    Ok(())
}

/// Reads `= NUMBER`.
fn value(cursor: &mut Cursor, option: &Name, most: u64) -> Parsed<u64> {
    cursor.expect("=")?;
    let span = cursor.span();
    match cursor.number()? {
        0 => Err(Diagnostic::error(span, format!("`{}` must be at least 1", option.text))),
        value if value <= most => Ok(value),
        _ => Err(Diagnostic::error(span, format!("`{}` can be at most {most}", option.text))),
    }
}

/// The error for a name that is none of the `known`.
pub(super) fn unknown<'a>(
    what: &str,
    name: &Name,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Diagnostic {
    let help = match did_you_mean(&name.text, known.clone()) {
        Some(close) => format!("did you mean `{close}`?"),
        None => format!("the {what}s are `{}`", known.collect::<Vec<_>>().join("`, `")),
    };
    Diagnostic::error(name.span, format!("unknown {what} `{}`", name.text)).help(help)
}

/// The error for an option that does not go with `set`, or for `set` on what is no enum.
pub(super) fn misfit(name: &Name, is_enum: bool, options: &Options) -> Option<Diagnostic> {
    const OF_A_SET: [Method; 5] =
        [Method::Matches, Method::IsMatch, Method::Find, Method::FindIter, Method::FindIn];
    let error = |what: &str| Diagnostic::error(name.span, format!("`{}` {what}", name.text));
    if options.contextual && is_enum {
        let help =
            "only a grammar has a parser to say which tokens can come; an enum can have modes";
        return Some(error("is an enum, so it cannot be `contextual`").help(help));
    }
    if options.lossless && is_enum {
        let help = "only a grammar has trees; to keep what an enum skips, give that a variant";
        return Some(error("is an enum, so it cannot be `lossless`").help(help));
    }
    if options.views && is_enum {
        return Some(error("is an enum, so it has no `views`").help("only a grammar has trees"));
    }
    let mut listed = options.methods.iter().flatten();
    if options.set && is_enum {
        let method = listed.find(|method| !OF_A_SET.contains(method))?.name();
        let help = format!("a set has `{}`", OF_A_SET.map(Method::name).join("`, `"));
        return Some(error(&format!("is a set, which has no `{method}`")).help(help));
    }
    let help = "declare a set as `#[glush(set)] enum Name { A = r\"…\", B = r\"…\" }`";
    match listed.any(|&method| method == Method::Matches) {
        _ if options.set => Some(error("is no enum, so it cannot be a `set`").help(help)),
        true => Some(error("is no set, so it has no `matches`").help(help)),
        false => None,
    }
}
