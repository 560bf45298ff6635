//! Makes one list of rules from several, so that every name still means what its author meant.
//!
//! Two files often use one name for different rules. A rule that loses its name in a merge stays
//! as `owner::name`, which no user can spell, and the references of its own file follow it.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Document, Grammar, ItemKind, Rule, Term, TermKind, TokenDefinition, patterns};

/// The item at `index` as a grammar, with the items that it refers to as further rules.
pub(super) fn extract(document: &Document, index: usize) -> Grammar {
    let item = &document.items[index];
    let mut grammar = match &item.kind {
        ItemKind::Grammar(grammar) => grammar.clone(),
        ItemKind::Regular(term) => {
            let rule = Rule::new(item.name.clone(), vec![term.clone()]);
            Grammar { rules: vec![rule], ..Grammar::default() }
        }
        ItemKind::Enum(_) | ItemKind::Broken => return Grammar::default(),
    };
    grammar.written = grammar.written_in(&item.options);
    grammar.octets |= item.options.bytes;
    if document.rules_only {
        return grammar;
    }

    let items: BTreeMap<&str, usize> =
        document.items.iter().enumerate().map(|(at, item)| (item.name.text.as_str(), at)).collect();
    let mut wanted = Wanted { document, items, found: Vec::new(), names: BTreeMap::new() };
    let own = definitions(&grammar);
    let keys = naming(&grammar);
    grammar.for_each_name(|name| {
        if !own.contains_key(&keys.key(name)) {
            wanted.refer_to_item(name);
        }
    });
    while let Some((index, name)) = wanted.found.pop() {
        let item = &document.items[index];
        let terms = match &item.kind {
            ItemKind::Regular(term) => vec![term.clone()],
            ItemKind::Grammar(inner) => {
                grammar.published |= inner.published;
                grammar.octets |= inner.octets;
                vec![wanted.take_rules(inner, &name, &mut grammar)]
            }
            ItemKind::Enum(_) | ItemKind::Broken => continue,
        };
        let mut rule = Rule::new(item.name.clone(), terms);
        rule.name.text = name;
        rule.is_item = item.grammar().is_none();
        if let Some(inner) = item.grammar() {
            let start = inner.start.as_ref().and_then(|start| inner.rule(&start.text));
            rule.value_type.clone_from(&start.unwrap_or(&inner.rules[0]).value_type);
        } else {
            rule.for_each_name(|name| wanted.refer_to_item(name));
        }
        grammar.rules.push(rule);
    }
    grammar
}

/// The items of a document that an extracted grammar needs.
struct Wanted<'a> {
    document: &'a Document,
    items: BTreeMap<&'a str, usize>,
    /// Those that have no rule yet, each with the name that its rule will have.
    found: Vec<(usize, String)>,
    names: BTreeMap<usize, String>,
}

impl Wanted<'_> {
    /// If `name` is an item, makes it the name of that item's rule.
    fn refer_to_item(&mut self, name: &mut String) {
        let Some(&index) = self.items.get(name.as_str()) else { return };
        let (document, found) = (self.document, &mut self.found);
        *name = (self.names.entry(index))
            .or_insert_with(|| {
                let clashes =
                    document.items.iter().filter_map(|item| item.grammar()).any(|grammar| {
                        grammar.rule(name).is_some()
                            || grammar.token_names().any(|token| token.text == *name)
                    });
                let name = if clashes { format!("item{index}::{name}") } else { name.clone() };
                found.push((index, name.clone()));
                name
            })
            .clone();
    }

    /// Adds the rules of `inner` as `owner::rule`, and gives a reference to its start rule.
    fn take_rules(&mut self, inner: &Grammar, owner: &str, grammar: &mut Grammar) -> Term {
        let own = definitions(inner);
        let qualified =
            |name: &str| own.get(&inner.key(name)).map(|name| format!("{owner}::{name}"));
        let mut taken = inner.clone();
        taken.for_each_name(|name| match qualified(name) {
            Some(qualified) => *name = qualified,
            None => self.refer_to_item(name),
        });
        let tokens = taken.tokens.iter_mut().filter_map(|token| token.name.as_mut());
        for name in taken.rules.iter_mut().map(|rule| &mut rule.name).chain(tokens) {
            name.text = format!("{owner}::{}", name.text);
        }
        set_apart(&mut taken, grammar);
        absorb(grammar, taken);
        let start = inner.start.as_ref().unwrap_or(&inner.rules[0].name);
        Term { kind: TermKind::Name(qualified(&start.text).unwrap_or_default()), span: start.span }
    }
}

/// What the item at `index` offers to `with`: its rules, and its own name for its language.
pub(super) fn offer(document: &Document, index: usize) -> Grammar {
    let mut grammar = extract(document, index);
    let name = &document.items[index].name;
    if !document.rules_only && grammar.rule(&name.text).is_none() {
        let start = grammar.start.as_ref().unwrap_or(&grammar.rules[0].name);
        let term = Term { kind: TermKind::Name(start.text.clone()), span: start.span };
        grammar.rules.push(Rule::new(name.clone(), vec![term]));
    }
    grammar
}

/// Fills in from `other` the rules that `grammar` lacks, only implies or has only in prose.
pub(super) fn supply(grammar: &mut Grammar, mut other: Grammar, owner: &str) {
    add_aliases(grammar, &mut other);
    set_apart(&mut other, grammar);
    patterns::give(grammar, &mut other);
    grammar.published |= other.published;
    let keys = naming(&other);
    let mut known = positions(grammar);

    // First settle each rule's name and the place that it takes, if it takes another's.
    let mut names = BTreeMap::new();
    let mut incoming = Vec::new();
    let mut next = grammar.rules.len();
    for mut rule in std::mem::take(&mut other.rules) {
        let own_key = keys.key(&rule.name.text);
        let mut place = known.get(&grammar.key(&rule.name.text)).copied();
        let ours = place.and_then(|place| grammar.rules.get(place));
        if ours.is_some_and(|ours| rule.is_prose() || (rule.implied && ours.implied)) {
            names.extend(ours.map(|ours| (own_key, ours.name.text.clone())));
            continue;
        }
        if let Some(ours) = ours.filter(|ours| ours.implied || ours.extends || ours.is_prose()) {
            rule.name.text.clone_from(&ours.name.text);
        } else {
            while known.contains_key(&grammar.key(&rule.name.text)) {
                rule.name.text = format!("{owner}::{}", rule.name.text);
            }
            known.insert(grammar.key(&rule.name.text), next);
            (place, next) = (None, next + 1);
        }
        names.insert(own_key, rule.name.text.clone());
        incoming.push((rule, place));
    }

    let mut taken: BTreeSet<String> = definitions(grammar).keys().cloned().collect();
    for name in other.tokens.iter_mut().filter_map(|token| token.name.as_mut()) {
        let own_key = keys.key(&name.text);
        while !taken.insert(grammar.key(&name.text)) {
            name.text = format!("{owner}::{}", name.text);
        }
        names.insert(own_key, name.text.clone());
    }
    let rename = |name: &mut String| {
        if let Some(merged) = names.get(&keys.key(name)) {
            name.clone_from(merged);
        }
    };
    other.for_each_name(rename);
    absorb(grammar, other);

    for (mut rule, place) in incoming {
        rule.for_each_name(rename);
        let Some(place) = place else {
            grammar.rules.push(rule);
            continue;
        };
        let ours = std::mem::replace(&mut grammar.rules[place], rule);
        if ours.extends {
            let added = ours.alternatives.into_iter().filter(|added| !added.is_prose());
            grammar.rules[place].alternatives.extend(added);
        }
    }
}

/// RFCs borrow a rule under a new name by prose: `uri-host = <host, see [URI]>`. If `other` has
/// that rule, it gets the new name too.
fn add_aliases(grammar: &Grammar, other: &mut Grammar) {
    let known = positions(other);
    for rule in &grammar.rules {
        let [only] = rule.alternatives.as_slice() else { continue };
        let TermKind::Prose(words) = &only.term.kind else { continue };
        let Some((borrowed, whence)) = words.split_once(',') else { continue };
        if ["see ", "defined in "].iter().any(|it| whence.trim_start().starts_with(it))
            && known.contains_key(&other.key(borrowed))
            && !known.contains_key(&other.key(&rule.name.text))
        {
            let term = Term { kind: TermKind::Name(borrowed.to_owned()), span: only.term.span };
            other.rules.push(Rule::new(rule.name.clone(), vec![term]));
        }
    }
}

/// Puts each of `overrides` in the place of the rule of its name, or adds it. This is the last
/// step of a merge, so it also settles what depends on all the rules.
pub(super) fn replace(grammar: &mut Grammar, mut overrides: Grammar) {
    overrides.loose_names = grammar.loose_names;
    overrides.spaced_names = grammar.spaced_names;
    patterns::give(grammar, &mut overrides);
    make_way(grammar, &mut overrides);
    let mut known = positions(grammar);
    for mut rule in std::mem::take(&mut overrides.rules) {
        let place = *known.entry(grammar.key(&rule.name.text)).or_insert(grammar.rules.len());
        if let Some(replaced) = grammar.rules.get_mut(place) {
            // Messages and trees keep the file's spelling of the name.
            rule.name.text.clone_from(&replaced.name.text);
            (rule.origin, rule.is_yacc) = (replaced.origin, replaced.is_yacc);
            *replaced = rule;
        } else {
            grammar.rules.push(rule);
        }
    }
    absorb(grammar, overrides);
    if !grammar.tokens.is_empty() {
        let items = grammar.rules.extract_if(.., |rule| rule.is_item);
        grammar.tokens.extend(items.map(TokenDefinition::of_rule));
    }
    grammar.tokens.sort_by_key(|token| token.implied);
    if let Some((_, rest)) = grammar.rules.split_first_mut() {
        rest.sort_by_key(|rule| rule.implied);
    }
    if grammar.loose_names {
        grammar.octets = has_only_octets(&mut grammar.rules);
    }
}

/// Takes out of `grammar` what `overrides` declares anew, but for rules, which keep their places.
fn make_way(grammar: &mut Grammar, overrides: &mut Grammar) {
    let keys = naming(grammar);
    let tokens: BTreeSet<String> =
        overrides.token_names().map(|name| keys.key(&name.text)).collect();
    grammar.rules.retain(|rule| !tokens.contains(&keys.key(&rule.name.text)));
    let rules = positions(overrides);
    grammar.tokens.retain_mut(|token| {
        let Some(key) = token.name.as_ref().map(|name| keys.key(&name.text)) else { return true };
        // A token keeps its place too, as the earlier wins a tie.
        let is_namesake = |new: &TokenDefinition| {
            new.name.as_ref().is_some_and(|name| keys.key(&name.text) == key)
        };
        if let Some(at) = overrides.tokens.iter().position(is_namesake) {
            *token = overrides.tokens.remove(at);
        }
        !rules.contains_key(&key)
    });
    let operators = || overrides.levels.iter().flat_map(|level| &level.operators);
    for level in grammar.levels.iter_mut().filter(|level| level.origin == 0) {
        level.operators.retain(|old| !operators().any(|new| new.same_as(old)));
    }
    grammar.error = overrides.error.take().or(grammar.error.take());
    grammar.context = overrides.context.take().or(grammar.context.take());
}

/// Keeps the levels of `other` from holding for the rules of `grammar`, and the other way round.
fn set_apart(other: &mut Grammar, grammar: &Grammar) {
    let first = grammar.rules.iter().map(|rule| rule.origin + 1).max().unwrap_or(1);
    other.rules.iter_mut().for_each(|rule| rule.origin += first);
    other.levels.iter_mut().for_each(|level| level.origin += first);
}

/// Adds all that `other` declares.
fn absorb(grammar: &mut Grammar, other: Grammar) {
    grammar.rules.extend(other.rules);
    grammar.tokens.extend(other.tokens);
    grammar.levels.extend(other.levels);
    grammar.error = grammar.error.take().or(other.error);
    grammar.context = grammar.context.take().or(other.context);
}

/// The name of the rule or token for each key.
fn definitions(grammar: &Grammar) -> BTreeMap<String, String> {
    let names = grammar.rule_names().chain(grammar.token_names().map(|name| name.text.as_str()));
    names.map(|name| (grammar.key(name), name.to_owned())).collect()
}

/// Whether no value exceeds 0xFF.
pub(super) fn has_only_octets(rules: &mut [Rule]) -> bool {
    let mut largest = None;
    for rule in rules {
        rule.for_each_leaf(|leaf| match leaf {
            TermKind::Values(values) => largest = largest.max(values.iter().copied().max()),
            TermKind::Set(set) => largest = largest.max(set.last()),
            _ => {}
        });
    }
    largest <= Some(0xFF)
}

/// The index of the rule for each key.
fn positions(grammar: &Grammar) -> BTreeMap<String, usize> {
    grammar.rule_names().enumerate().map(|(at, name)| (grammar.key(name), at)).collect()
}

/// A grammar with no rules that looks up names as `grammar` does.
fn naming(grammar: &Grammar) -> Grammar {
    let &Grammar { loose_names, spaced_names, .. } = grammar;
    Grammar { loose_names, spaced_names, ..Grammar::default() }
}
