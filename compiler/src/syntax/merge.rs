//! Makes one list of rules from several, so that every name still means what its author meant.
//!
//! Two files often use one name for different rules. A rule that loses its name in a merge stays
//! as `owner::name`, which no user can spell, and the references of its own file follow it.

use std::collections::HashMap;

use super::{Document, Grammar, ItemKind, Rule, Term, TermKind};

/// The item at `index` as a grammar, with the items that it refers to as further rules.
pub(super) fn extract(document: &Document, index: usize) -> Grammar {
    let item = &document.items[index];
    let mut grammar = match &item.kind {
        ItemKind::Grammar(grammar) => grammar.clone(),
        ItemKind::Regular(term) => {
            let rule = Rule::new(item.name.clone(), vec![term.clone()]);
            Grammar { rules: vec![rule], ..Grammar::default() }
        }
        ItemKind::Broken => return Grammar::default(),
    };
    grammar.octets |= item.options.bytes;
    if document.rules_only {
        return grammar;
    }

    let items: HashMap<&str, usize> =
        document.items.iter().enumerate().map(|(at, item)| (item.name.text.as_str(), at)).collect();
    let mut wanted = Wanted { document, items, found: Vec::new(), names: HashMap::new() };
    let own = positions(&grammar);
    let keys = naming(&grammar);
    for rule in &mut grammar.rules {
        rule.for_each_name(|name| {
            if !own.contains_key(&keys.key(name)) {
                wanted.refer_to_item(name);
            }
        });
    }
    while let Some((index, name)) = wanted.found.pop() {
        let item = &document.items[index];
        let terms = match &item.kind {
            ItemKind::Regular(term) => vec![term.clone()],
            ItemKind::Grammar(inner) => {
                grammar.published |= inner.published;
                grammar.octets |= inner.octets;
                vec![wanted.take_rules(inner, &name, &mut grammar.rules)]
            }
            ItemKind::Broken => continue,
        };
        let mut rule = Rule::new(item.name.clone(), terms);
        rule.name.text = name;
        if item.grammar().is_none() {
            rule.for_each_name(|name| wanted.refer_to_item(name));
        }
        grammar.rules.push(rule);
    }
    grammar
}

/// The items of a document that an extracted grammar needs.
struct Wanted<'a> {
    document: &'a Document,
    items: HashMap<&'a str, usize>,
    /// Those that have no rule yet, each with the name that its rule will have.
    found: Vec<(usize, String)>,
    names: HashMap<usize, String>,
}

impl Wanted<'_> {
    /// If `name` is an item, makes it the name of that item's rule.
    fn refer_to_item(&mut self, name: &mut String) {
        let Some(&index) = self.items.get(name.as_str()) else { return };
        let (document, found) = (self.document, &mut self.found);
        *name = (self.names.entry(index))
            .or_insert_with(|| {
                let clashes = document
                    .items
                    .iter()
                    .any(|item| item.grammar().is_some_and(|grammar| grammar.rule(name).is_some()));
                let name = if clashes { format!("item{index}::{name}") } else { name.clone() };
                found.push((index, name.clone()));
                name
            })
            .clone();
    }

    /// Adds the rules of `inner` as `owner::rule`, and gives a reference to its start rule.
    fn take_rules(&mut self, inner: &Grammar, owner: &str, rules: &mut Vec<Rule>) -> Term {
        let own = positions(inner);
        let qualified = |name: &str| {
            own.get(&inner.key(name)).map(|&at| format!("{owner}::{}", inner.rules[at].name.text))
        };
        for mut rule in inner.rules.iter().cloned() {
            rule.name.text = format!("{owner}::{}", rule.name.text);
            rule.for_each_name(|name| match qualified(name) {
                Some(qualified) => *name = qualified,
                None => self.refer_to_item(name),
            });
            rules.push(rule);
        }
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
pub(super) fn supply(grammar: &mut Grammar, other: Grammar, owner: &str) {
    grammar.published |= other.published;
    let keys = naming(&other);
    let mut known = positions(grammar);

    // First settle each rule's name and the place that it takes, if it takes another's.
    let mut names = HashMap::new();
    let mut incoming = Vec::new();
    let mut next = grammar.rules.len();
    for mut rule in other.rules {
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

    for (mut rule, place) in incoming {
        rule.for_each_name(|name| {
            if let Some(merged) = names.get(&keys.key(name)) {
                name.clone_from(merged);
            }
        });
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

/// Puts each of `overrides` in the place of the rule of its name, or adds it. This is the last
/// step of a merge, so it also settles what depends on all the rules.
pub(super) fn replace(grammar: &mut Grammar, overrides: Vec<Rule>) {
    let mut known = positions(grammar);
    for mut rule in overrides {
        let place = *known.entry(grammar.key(&rule.name.text)).or_insert(grammar.rules.len());
        if let Some(replaced) = grammar.rules.get_mut(place) {
            // Messages and trees keep the file's spelling of the name.
            rule.name.text.clone_from(&replaced.name.text);
            *replaced = rule;
        } else {
            grammar.rules.push(rule);
        }
    }
    if let Some((_, rest)) = grammar.rules.split_first_mut() {
        rest.sort_by_key(|rule| rule.implied);
    }
    if grammar.loose_names {
        grammar.octets = has_only_octets(&mut grammar.rules);
    }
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
fn positions(grammar: &Grammar) -> HashMap<String, usize> {
    grammar.rule_names().enumerate().map(|(at, name)| (grammar.key(name), at)).collect()
}

/// A grammar with no rules that looks up names as `grammar` does.
fn naming(grammar: &Grammar) -> Grammar {
    Grammar { loose_names: grammar.loose_names, ..Grammar::default() }
}
