//! Resolving the items of one document, each after those that it names.

use std::collections::BTreeMap;

use glush_automata::regex::Unit;
use glush_automata::support::graph;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Assertion, Document, Item, ItemKind, Term, TermKind};

#[cfg(feature = "grammars")]
use super::grammar;
use super::items::{Items, Lookup};
use super::lexer::{enums, swallowed};
use super::{Body, Enumeration, Language, Resolved, lints, set, term};

/// The language of each item, or `None` where a mistake was reported. That of an enum is its tokens
/// in any order.
#[cfg(feature = "grammars")]
pub fn resolve(document: &Document, diagnostics: &mut Vec<Diagnostic>) -> Vec<Option<Language>> {
    let language = |resolved: Resolved| match resolved {
        Resolved::Language(language) => language,
        Resolved::Enumeration(enumeration) => grammar::of_enumeration(enumeration),
    };
    resolve_items(document, diagnostics).resolved.into_iter().map(|it| it.map(language)).collect()
}

/// An assertion, and the languages of its two sides.
type Claim<'d> = (&'d Assertion, [Language; 2]);

/// What each item means, or `None` where a mistake was reported, and each assertion that has none.
pub fn resolve_assertions<'d>(
    document: &'d Document,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Option<Resolved>>, Vec<Claim<'d>>) {
    let (items, mut claims) = (resolve_items(document, diagnostics), Vec::new());
    for assertion in &document.assertions {
        let [left, right] = &assertion.sides;
        let sides = (side(left, &items, diagnostics), side(right, &items, diagnostics));
        if let (Some(left), Some(right)) = sides {
            claims.push((assertion, [left, right]));
        }
    }
    (items.resolved, claims)
}

fn resolve_items<'d>(document: &'d Document, diagnostics: &mut Vec<Diagnostic>) -> Items<'d> {
    let mut items = Items { by_name: BTreeMap::new(), resolved: vec![None; document.items.len()] };
    for (index, item) in document.items.iter().enumerate() {
        items.by_name.entry(item.name.text.as_str()).or_insert(index);
    }
    let is_item = |name: &str| items.by_name.contains_key(name);
    let written = document.items.iter().chain(&document.remains);
    let reread: Vec<_> = written.clone().map(|item| item.with_then_as_name(&is_item)).collect();
    let all: Vec<&Item> = written.zip(&reread).map(|it| it.1.as_ref().unwrap_or(it.0)).collect();
    let (whole, remains) = all.split_at(document.items.len());
    let uses: Vec<Vec<usize>> = whole.iter().map(|item| used_by(item, &items)).collect();
    let components = graph::components(&uses);
    let reported = diagnostics.len();
    diagnostics.extend(ambiguous_uses(document, &items));
    for members in &components.members {
        let item = whole[members[0]];
        if components.cyclic[members[0]] {
            let error = Diagnostic::error(
                item.name.span,
                format!("`{}` is defined in terms of itself", item.name.text),
            );
            diagnostics.push(
                error.help("only rules may recur: put them together in one `grammar Name { … }`"),
            );
        } else {
            items.resolved[members[0]] = resolve_item(item, &items, diagnostics);
            warn_of_tokens(item, items.resolved[members[0]].as_ref(), diagnostics);
        }
    }
    for item in remains {
        resolve_item(item, &items, diagnostics);
    }
    diagnostics[reported..].sort_by_key(|diagnostic| diagnostic.span);
    items
}

fn warn_of_tokens(item: &Item, resolved: Option<&Resolved>, diagnostics: &mut Vec<Diagnostic>) {
    let lexicon = match resolved {
        Some(Resolved::Enumeration(enumeration)) => Some(&enumeration.lexicon),
        Some(Resolved::Language(language)) => language.lexicon(),
        None => None,
    };
    let Some(lexicon) = lexicon.filter(|_| !lints::are_allowed(item)) else { return };
    let swallowed = swallowed::warnings(lexicon, &item.options.limits);
    for warning in swallowed.into_iter().chain(lexicon.unentered_modes()) {
        // Grammars that name one another share their tokens.
        if !diagnostics.iter().any(|it| it.span == warning.span && it.message == warning.message) {
            diagnostics.push(warning);
        }
    }
}

/// Items under different `cfg`s can share a name, but then no term can mean one of them.
fn ambiguous_uses(document: &Document, items: &Items<'_>) -> Vec<Diagnostic> {
    let mut is_shared = vec![false; document.items.len()];
    for (index, item) in document.items.iter().enumerate() {
        let first = items.by_name[item.name.text.as_str()];
        is_shared[first] |= first != index;
    }
    let mut errors = Vec::new();
    for user in document.items.iter().chain(document.assertions.iter().flat_map(|it| &it.sides)) {
        if let Some(used) = used_by(user, items).into_iter().find(|&used| is_shared[used]) {
            let name = &document.items[used].name.text;
            let message = format!("this names `{name}`, which has a definition for each `#[cfg]`");
            errors.push(Diagnostic::error(user.name.span, message).help(
                "Glush cannot evaluate `#[cfg]`: put each condition on a call of the macro of its own",
            ));
        }
    }
    errors
}

fn used_by(item: &Item, items: &Items<'_>) -> Vec<usize> {
    let names: Vec<&str> = match &item.kind {
        ItemKind::Regular(term) => term::names(term).into_iter().map(|name| name.0).collect(),
        #[cfg(feature = "grammars")]
        ItemKind::Grammar(grammar) => {
            let mut names = grammar::free_names(grammar);
            // A published grammar that leaves a rule undefined does not mean itself by it.
            names.retain(|name| *name != item.name.text);
            names
        }
        ItemKind::Enum(tokens, _) => {
            // A variant may be called as its enum is, and recur.
            let own = tokens.iter().flat_map(|it| &it.name).find(|it| it.text == item.name.text);
            let names = tokens.iter().flat_map(|token| term::names(&token.term)).map(|it| it.0);
            names.filter(|name| own.is_none_or(|own| own.text != *name)).collect()
        }
        ItemKind::Broken => Vec::new(),
    };
    names.into_iter().filter_map(|name| items.by_name.get(name).copied()).collect()
}

fn resolve_item(
    item: &Item,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolved> {
    let unit = if item.options.bytes { Unit::Byte } else { Unit::Char };
    let language = match &item.kind {
        ItemKind::Broken => None,
        ItemKind::Enum(tokens, _) if item.options.set => {
            set::resolve(item, tokens, unit, items, diagnostics)
        }
        ItemKind::Enum(tokens, modes) => {
            let lexicon = enums::resolve(item, tokens, modes, unit, items, diagnostics)?;
            let (name, options) = (item.name.clone(), item.options.clone());
            return Some(Resolved::Enumeration(Enumeration { name, unit, options, lexicon }));
        }
        #[cfg(feature = "grammars")]
        ItemKind::Grammar(grammar) => grammar::language(item, grammar, items, diagnostics),
        #[cfg(feature = "grammars")]
        ItemKind::Regular(term) if !items.grammars_in(term).is_empty() => {
            grammar::of_term(item, term, items, diagnostics)
        }
        ItemKind::Regular(_) if item.options.contextual => {
            let message = format!("`contextual` needs a lexer, and `{}` has none", item.name.text);
            diagnostics.push(Diagnostic::error(item.name.span, message));
            None
        }
        ItemKind::Regular(term) => {
            let expr = items.regular(item, term, unit, diagnostics)?;
            Some(Language::new(item.name.clone(), unit, item.options.clone(), Body::Regular(expr)))
        }
    };
    language.map(Resolved::Language)
}

/// A side that only names an item is that item, whatever its terminals.
fn side(side: &Item, items: &Items<'_>, diagnostics: &mut Vec<Diagnostic>) -> Option<Language> {
    if let ItemKind::Regular(Term { kind: TermKind::Name(name), .. }) = &side.kind
        && let Lookup::Found(language) = items.get(name)
    {
        return Some(language.clone());
    }
    match resolve_item(side, items, diagnostics)? {
        Resolved::Language(language) => Some(language),
        Resolved::Enumeration(_) => unreachable!("a side is a term"),
    }
}
