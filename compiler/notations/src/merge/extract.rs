//! Makes one item of a document into a grammar that stands alone.

use std::collections::BTreeMap;

use glush_automata::regex::Unit;

use super::rules::{absorb, definitions, item_indices, separate_origins};
use crate::model::MergeRole;
use crate::{Document, DocumentKind, Grammar, ItemKind, Purpose, Rule, Term, TermKind};

/// The item at `index` as a grammar, with the items that it refers to as further rules.
pub(super) fn extract(document: &Document, index: usize) -> Grammar {
    let item = &document.items[index];
    let mut grammar = match &item.kind {
        ItemKind::Grammar(grammar) => grammar.clone(),
        ItemKind::Regular(term) => {
            let rule = Rule::new(item.name.clone(), vec![term.clone()]);
            Grammar { rules: vec![rule], ..Grammar::default() }
        }
        ItemKind::Enum(..) | ItemKind::Broken => return Grammar::default(),
    };
    grammar.written = grammar.written_in(&item.options);
    grammar.lexer.is_contextual |= item.options.contextual;
    if item.options.bytes {
        grammar.unit = Unit::Byte;
    }
    if document.kind == DocumentKind::Rules {
        return grammar;
    }

    let (items, names) = (item_indices(document), vec![None; document.items.len()]);
    let mut needed = NeededItems { document, items, found: Vec::new(), names };
    let own = definitions(&grammar);
    let keys = grammar.names;
    grammar.for_each_name(|name| {
        if !own.contains_key(&keys.key(name)) {
            needed.refer_to_item(name);
        }
    });
    while let Some((index, name)) = needed.found.pop() {
        let item = &document.items[index];
        grammar.lexer.is_contextual |= item.options.contextual;
        let terms = match &item.kind {
            ItemKind::Regular(term) => vec![term.clone()],
            ItemKind::Grammar(inner) => {
                if inner.is_library() {
                    grammar.purpose = Purpose::Library;
                }
                if inner.unit == Unit::Byte {
                    grammar.unit = Unit::Byte;
                }
                vec![needed.take_rules(inner, &name, &mut grammar)]
            }
            ItemKind::Enum(..) | ItemKind::Broken => continue,
        };
        let mut rule = Rule::new(item.name.clone(), terms);
        rule.name.text = name;
        if let Some(inner) = item.grammar() {
            let start = inner.start.as_ref().and_then(|start| inner.rule(&start.text));
            rule.value_type.clone_from(&start.unwrap_or(&inner.rules[0]).value_type);
        } else {
            rule.role = MergeRole::Pattern;
            rule.for_each_name(|name| needed.refer_to_item(name));
        }
        grammar.rules.push(rule);
    }
    grammar
}

/// The items of a document that an extracted grammar needs.
struct NeededItems<'a> {
    document: &'a Document,
    items: BTreeMap<String, usize>,
    /// Those that have no rule yet, each with the name that its rule will have.
    found: Vec<(usize, String)>,
    /// The name of the rule for each item, once it is needed.
    names: Vec<Option<String>>,
}

impl NeededItems<'_> {
    /// If `name` is an item, makes it the name of that item's rule.
    fn refer_to_item(&mut self, name: &mut String) {
        let Some(&index) = self.items.get(name.as_str()) else { return };
        let (document, found) = (self.document, &mut self.found);
        *name = self.names[index]
            .get_or_insert_with(|| {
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
        taken.rules.iter_mut().for_each(|rule| rule.is_entry = false);
        taken.for_each_name(|name| match qualified(name) {
            Some(qualified) => *name = qualified,
            None => self.refer_to_item(name),
        });
        let tokens = taken.tokens.iter_mut().filter_map(|token| token.name.as_mut());
        for name in taken.rules.iter_mut().map(|rule| &mut rule.name).chain(tokens) {
            name.text = format!("{owner}::{}", name.text);
        }
        separate_origins(&mut taken, grammar);
        absorb(grammar, taken);
        let start = inner.start.as_ref().unwrap_or(&inner.rules[0].name);
        Term { kind: TermKind::Name(qualified(&start.text).unwrap_or_default()), span: start.span }
    }
}

/// What the item at `index` offers to `with`: its rules, and its own name for its language.
pub(super) fn offer(document: &Document, index: usize) -> Grammar {
    let mut grammar = extract(document, index);
    let name = &document.items[index].name;
    if document.kind != DocumentKind::Rules && grammar.rule(&name.text).is_none() {
        let start = grammar.start.as_ref().unwrap_or(&grammar.rules[0].name);
        let term = Term { kind: TermKind::Name(start.text.clone()), span: start.span };
        grammar.rules.push(Rule::new(name.clone(), vec![term]));
    }
    grammar
}
