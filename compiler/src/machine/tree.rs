//! Which productions and tokens of a language make the nodes of its trees.

use std::collections::BTreeMap;

use glush_runtime::engines::Shape;

use super::arena::Arena;
use super::glr::Parser;
use crate::language::{Body, Language, Token, TokenKind};

/// What nodes can be: the rules in order, then the named tokens. A rule that the notation supplied
/// counts only if it is used, and a regular item is one rule.
pub fn shape<'t>(language: &Language, parser: &Parser, arena: &'t Arena) -> Shape<'t, &'t str> {
    let mut names: Vec<String> = Vec::new();
    let mut cells = BTreeMap::new();
    let mut cell = |is_node: bool, name: &str| {
        if !is_node {
            return 0;
        }
        *cells.entry(name.to_owned()).or_insert_with(|| {
            names.push(name.to_owned());
            names.len() as u32
        })
    };
    let of_rules: Vec<u32> = match &language.body {
        Body::Grammar(rules) => (rules.rules.iter().zip(rules.needed()))
            .map(|(rule, needed)| {
                cell(!rule.is_hidden && (needed || !rule.implied), &rule.name.text)
            })
            .collect(),
        _ => vec![cell(true, &language.name.text)],
    };
    let of_token = |token: &Token| cell(token.kind == TokenKind::Named, &token.name.text);
    let mut terminals: Vec<u32> =
        [0].into_iter().chain(language.tokens().iter().map(of_token)).collect();
    while terminals.pop_if(|cell| *cell == 0).is_some() {}
    let productions: Vec<u32> = (parser.lowered.cfg.productions.iter())
        .map(|production| of_rules.get(production.left.index()).copied().unwrap_or(0))
        .collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    Shape {
        rules: arena.keep_names(&names),
        productions: arena.pack(&productions),
        terminals: arena.pack(&terminals),
    }
}
