//! Which rules and tokens make the nodes of a language's trees, and how often each can occur.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Kind, RuleId};
use glush_notations::diagnostic::{Diagnostic, did_you_mean};

use super::rules::Rules;
use crate::language::lexer::lexicon::{Token, TokenKind};
pub use crate::language::model::NodeKind;
use crate::language::model::{Body, Language};

#[derive(Clone, Debug)]
pub struct Nodes {
    /// What nodes can be: the rules in order, then the named tokens. A rule that the notation
    /// supplied counts only if it is used, and a regular item is one rule.
    pub names: Vec<String>,
    pub root: Option<NodeKind>,
    /// For each rule, the node that it makes below the root, if `nodes(…)` lets it.
    pub of_rules: Vec<Option<NodeKind>>,
    pub of_tokens: Vec<Option<NodeKind>>,
    /// What `nodes(…)` lists, as the user spelled it.
    pub listed: Vec<(String, NodeKind)>,
    /// For each token, skips included, its leaf in a tree: under `lossless` all have one.
    pub leaves: Vec<Option<NodeKind>>,
    /// Under `lossless`, the last kind: that of letters, or of skipped text with no name.
    pub filler: Option<NodeKind>,
}

/// A listed node that no tree has twice.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub kind: NodeKind,
    pub is_required: bool,
}

impl Nodes {
    pub fn of(language: &Language) -> Result<Self, Diagnostic> {
        let (mut names, mut kinds) = (Vec::new(), BTreeMap::new());
        let mut kind = |is_node: bool, name: &str| {
            is_node.then(|| {
                *kinds.entry(name.to_owned()).or_insert_with(|| {
                    names.push(name.to_owned());
                    NodeKind::new(names.len() - 1)
                })
            })
        };
        let (mut of_rules, start): (Vec<_>, _) = match &language.body {
            Body::Grammar(rules) => {
                let needed = rules.rules.iter().zip(rules.needed_by_any());
                let kinds = needed.map(|(rule, needed)| {
                    kind(!rule.is_hidden && (needed || !rule.implied), &rule.name.text)
                });
                (kinds.collect(), rules.start.index())
            }
            Body::Regular(_) => (vec![kind(true, &language.name.text)], 0),
        };
        let tokens = language.tokens().iter();
        let mut of_tokens: Vec<_> =
            tokens.map(|token| kind(token.kind == TokenKind::Named, &token.name.text)).collect();
        if let Some(lexicon) = language.lexicon() {
            (0..of_tokens.len())
                .for_each(|token| of_tokens[token] = of_tokens[lexicon.plain(token)]);
        }
        let (root, mut listed) = (of_rules[start], Vec::new());
        if let Some(wanted) = &language.options.nodes {
            // A view of a root needs the bindings of its rule, which only a node of that rule keeps.
            let roots: Vec<_> = match &language.body {
                Body::Grammar(rules) if language.options.views => {
                    rules.entries.iter().map(|it| of_rules[it.index()]).chain([root]).collect()
                }
                _ => Vec::new(),
            };
            for name in wanted {
                let kind = find(name, &names, language)?;
                if listed.iter().all(|&(_, other)| other != kind) {
                    listed.push((name.clone(), kind));
                }
            }
            for kind in of_rules.iter_mut().chain(&mut of_tokens) {
                let is_root = roots.contains(kind);
                kind.take_if(|kind| !is_root && listed.iter().all(|entry| entry.1 != *kind));
            }
        }
        let leaves = of_tokens.clone();
        let mut nodes = Self { names, root, of_rules, of_tokens, listed, leaves, filler: None };
        if language.options.lossless {
            nodes.add_leaves(language, kinds);
        }
        Ok(nodes)
    }

    /// Gives every token a kind, after the `kinds` that any tree has.
    fn add_leaves(&mut self, language: &Language, mut kinds: BTreeMap<String, NodeKind>) {
        let tokens = language.tokens();
        for (at, leaf) in self.leaves.iter_mut().enumerate() {
            let Token { name, kind, .. } =
                &tokens[language.lexicon().map_or(at, |it| it.plain(at))];
            *leaf = (*kind != TokenKind::Skipped || name.text != Token::SKIP).then(|| {
                *kinds.entry(name.text.clone()).or_insert_with(|| {
                    self.names.push(name.text.clone());
                    NodeKind::new(self.names.len() - 1)
                })
            });
        }
        self.filler = Some(NodeKind::new(self.names.len()));
        self.names.push(if language.lexicon().is_some() { Token::SKIP } else { "text" }.to_owned());
        self.leaves.iter_mut().for_each(|leaf| *leaf = leaf.or(self.filler));
    }

    /// The listed nodes that can occur below the root, but not twice.
    pub fn fields(&self, rules: &Rules) -> Vec<Field> {
        let field = |((name, kind), Count { is_sure, most }): (&(String, NodeKind), Count)| {
            (most == 1).then(|| Field { name: name.clone(), kind: *kind, is_required: is_sure })
        };
        self.listed.iter().zip(self.counts(rules, rules.start)).filter_map(field).collect()
    }

    /// A warning if no tree has one of the listed nodes.
    pub fn absent(language: &Language) -> Option<Diagnostic> {
        let (Body::Grammar(rules), Some(_)) = (&language.body, &language.options.nodes) else {
            return None;
        };
        let nodes = Self::of(language).ok()?;
        let mut absent = nodes.listed.clone();
        for &start in rules.entries.iter().chain([&rules.start]) {
            let counts = nodes.listed.iter().zip(nodes.counts(rules, start));
            let present = counts.filter(|(it, count)| {
                count.most != 0 || Some(it.1) == nodes.of_rules[start.index()]
            });
            present.for_each(|(listed, _)| absent.retain(|it| it != listed));
        }
        let (name, _) = absent.first()?;
        let message =
            format!("`nodes` lists `{name}`, but no tree of `{}` has one", language.name.text);
        Some(Diagnostic::warning(language.name.span, message).help(
            "the start rule must lead to it, and not only through `&` or `-` on a regular rule, which is one leaf",
        ))
    }

    /// How often each listed node occurs below a root.
    fn counts(&self, rules: &Rules, root: RuleId) -> Vec<Count> {
        let bodies = rules.bodies();
        let count = |&(_, kind): &(String, NodeKind)| {
            let inside = vec![Count { is_sure: true, most: 0 }; bodies.len()];
            let mut counter = Counter { nodes: self, kind, inside };
            let mut changed = true;
            while std::mem::take(&mut changed) {
                // Rules mostly name later ones.
                for (rule, body) in bodies.iter().enumerate().rev() {
                    let count = counter.count(body);
                    changed |= std::mem::replace(&mut counter.inside[rule], count) != count;
                }
            }
            counter.inside[root.index()]
        };
        self.listed.iter().map(count).collect()
    }
}

/// A name as it is, or else the only one that differs from it just in case and in what joins its words.
fn find(name: &str, names: &[String], language: &Language) -> Result<NodeKind, Diagnostic> {
    let fold = |name: &str| name.to_lowercase().replace(['-', ' ', '.'], "_");
    let alike: Vec<usize> = (0..names.len()).filter(|&it| fold(&names[it]) == fold(name)).collect();
    let exact = alike.iter().find(|&&it| names[it] == name);
    if let Some(&found) = exact.or(alike.first().filter(|_| alike.len() == 1)) {
        return Ok(NodeKind::new(found));
    }
    let message =
        format!("`nodes` lists `{name}`, which is no rule or token of `{}`", language.name.text);
    let error = Diagnostic::error(language.name.span, message);
    Err(match did_you_mean(name, names.iter().map(String::as_str)) {
        Some(close) => error.help(format!("did you mean `{close}`?")),
        None => error,
    })
}

/// How often a tree has a kind of node.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Count {
    /// Whether that is at least once.
    is_sure: bool,
    /// 0, 1, or 2 for more.
    most: u32,
}

struct Counter<'n> {
    nodes: &'n Nodes,
    kind: NodeKind,
    /// For each rule, without its own node.
    inside: Vec<Count>,
}

impl Counter<'_> {
    fn count(&self, expr: &Expr) -> Count {
        let none = Count { is_sure: false, most: 0 };
        let both = |a: Count, b: Count| Count {
            is_sure: a.is_sure || b.is_sure,
            most: (a.most + b.most).min(2),
        };
        let either = |a: Count, b: Count| Count {
            is_sure: a.is_sure && b.is_sure,
            most: a.most.max(b.most),
        };
        match expr.kind() {
            Kind::Rule(rule) => {
                let is_sure = self.nodes.of_rules[rule.index()] == Some(self.kind);
                both(Count { is_sure, most: is_sure.into() }, self.inside[rule.index()])
            }
            Kind::Set(set) => {
                let is_it = |token: &usize| self.nodes.of_tokens[*token] == Some(self.kind);
                let count = set.markers().into_iter().filter(is_it).count();
                Count { is_sure: count == set.len(), most: (count > 0).into() }
            }
            Kind::Assert(..) => none,
            Kind::Sequence(parts) => parts.iter().map(|it| self.count(it)).fold(none, both),
            Kind::Choice(parts) => {
                parts.iter().map(|it| self.count(it)).fold(Count { is_sure: true, most: 0 }, either)
            }
            Kind::Repeat(repeat) => {
                let Count { is_sure, most } = self.count(&repeat.body);
                let times = repeat.max.unwrap_or(2).min(2);
                Count { is_sure: is_sure && repeat.min > 0, most: (most * times).min(2) }
            }
            Kind::Pattern(body, _) | Kind::Group(body, _) => self.count(body),
            // A Boolean operator over tokens makes their leaves, and may make any number.
            _ => {
                let is_token = self.nodes.of_tokens.contains(&Some(self.kind));
                Count { is_sure: false, most: 2 * u32::from(is_token) }
            }
        }
    }
}
