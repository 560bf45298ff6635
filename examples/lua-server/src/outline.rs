//! The functions and locals of a file, each under the function that it lies in.

use std::collections::HashMap;

use glush::Visit;
use lsp_types::{DocumentSymbol, SymbolKind};
use lua::tree::Span;
use lua::{Lua, LuaRule};

use crate::document::Document;

type Node<'t> = glush::Node<'t, 't, LuaRule, str>;

/// Deeper functions are listed side by side, as JSON is written and read by recursion.
const DEEPEST: usize = 32;

pub fn symbols(document: &Document) -> Vec<DocumentSymbol> {
    let (tree, _) = Lua.parse_recovering(&document.text);
    // The functions that the walk is in, and the names of those that are values, by where they start.
    let (mut open, mut names) = (Vec::<(Node<'_>, DocumentSymbol)>::new(), HashMap::new());
    let mut outermost = Vec::new();
    for visit in tree.walk() {
        let mut done = Vec::new();
        match visit {
            Visit::Enter(node) if is_a_function(node) => {
                let name = names.remove(&node.span().start).or_else(|| declared_name(node));
                match name
                    .and_then(|name| symbol(document, SymbolKind::FUNCTION, name, node.span()))
                {
                    Some(function) if open.len() < DEEPEST => open.push((node, function)),
                    function => done.extend(function),
                }
            }
            Visit::Enter(node) => {
                for (target, value) in bindings(node) {
                    let name =
                        child(target, LuaRule::Identifier).filter(|_| is(target, LuaRule::Local));
                    let function = value
                        .and_then(|it| child(it, LuaRule::Simple))
                        .filter(|&it| is_a_function(it));
                    if let Some(function) = function {
                        names.insert(function.span().start, name.unwrap_or(target).span());
                    } else if let Some(name) = name {
                        done.extend(symbol(
                            document,
                            SymbolKind::VARIABLE,
                            name.span(),
                            target.span(),
                        ));
                    }
                }
            }
            Visit::Leave(node) => done.extend(open.pop_if(|it| it.0 == node).map(|it| it.1)),
        }
        match open.last_mut() {
            Some((_, outer)) => outer.children.get_or_insert_default().extend(done),
            None => outermost.extend(done),
        }
    }
    outermost
}

/// An error node, and a missing literal, have the rule of their parent.
fn is(node: Node<'_>, rule: LuaRule) -> bool {
    node.rule() == rule && !node.is_error() && !node.is_missing()
}

fn child(node: Node<'_>, rule: LuaRule) -> Option<Node<'_>> {
    node.children().find(|&it| is(it, rule))
}

fn is_a_function(node: Node<'_>) -> bool {
    node.rule() != LuaRule::Signature && node.children().any(|it| it.rule() == LuaRule::Signature)
}

/// The `a.b:c` of `function a.b:c() end`.
fn declared_name(function: Node<'_>) -> Option<Span> {
    let mut parts =
        function.children().filter(|&it| is(it, LuaRule::Separated) || is(it, LuaRule::Identifier));
    let first = parts.next()?;
    Some(first.span().start..parts.last().unwrap_or(first).span().end)
}

/// Each target of an assignment, a `local` statement or a named field, with its value if it has one.
fn bindings(node: Node<'_>) -> Vec<(Node<'_>, Option<Node<'_>>)> {
    if is(node, LuaRule::Field) {
        let name = child(node, LuaRule::Identifier);
        return Vec::from_iter(name.map(|name| (name, child(node, LuaRule::Expression))));
    }
    let mut lists =
        node.children().filter(|&it| is(node, LuaRule::StatementKind) && is(it, LuaRule::List));
    let (targets, values) = (members(lists.next()), members(lists.next()));
    let pairs =
        targets.into_iter().enumerate().map(|(at, target)| (target, values.get(at).copied()));
    pairs.filter(|it| is(it.0, LuaRule::Local) || is(it.0, LuaRule::Variable)).collect()
}

fn members(list: Option<Node<'_>>) -> Vec<Node<'_>> {
    let all =
        list.and_then(|it| child(it, LuaRule::Separated)).into_iter().flat_map(Node::children);
    all.filter(|it| it.rule() != LuaRule::Separated).collect()
}

/// `None` if a repair supplied the name.
#[expect(deprecated, reason = "the protocol's type still has the field `deprecated`")]
fn symbol(
    document: &Document,
    kind: SymbolKind,
    name: Span,
    whole: Span,
) -> Option<DocumentSymbol> {
    Some(DocumentSymbol {
        name: document.text.get(name.clone()).filter(|it| !it.is_empty())?.into(),
        kind,
        range: document.range(name.start.min(whole.start)..whole.end),
        selection_range: document.range(name),
        children: None,
        detail: None,
        tags: None,
        deprecated: None,
    })
}
