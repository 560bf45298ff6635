//! The table from which a parser's errors learn of names, labels and brackets.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Kind};
use glush_automata::support::Interner;
use glush_grammars::lr::items::Next;
use glush_grammars::lr::table::Table;
use glush_grammars::{Symbol, derivable};
use glush_runtime::engines::{Glr, Guide};

use super::arena::Arena;
use super::closers::Closers;
use crate::language::grammar::lower::Lowered;
use crate::language::grammar::rules::Rule;
use crate::language::{Language, Token};

/// A parser's tables, and what its errors read.
#[derive(Clone, Copy, Debug)]
pub struct Guided<'t> {
    pub glr: &'t Glr<'t>,
    pub guide: Option<&'t Guide<'t>>,
}

/// The guide to `table`, which was made from `lowered`, and that from `rules`. `None` if no error needs one.
pub fn build<'t>(
    language: &Language,
    rules: &[Rule],
    lowered: &Lowered,
    table: &Table,
    arena: &'t Arena,
) -> Option<&'t Guide<'t>> {
    let (tokens, Table { settled, items, actions, .. }) = (language.tokens(), table);
    let has_labels =
        rules.iter().any(|it| it.label.is_some()) || tokens.iter().any(|it| it.label.is_some());
    let literals: Vec<Option<String>> = tokens.iter().map(literal).collect();
    let Closers { closes, openers } = Closers::of(table, &lowered.roles, &literals);
    let has_corners = has_labels || tokens.len() >= Guide::SHORT_LIST;
    let forks = !actions.forks.is_empty();
    if !has_corners && !forks && closes.is_empty() {
        return None;
    }

    let mut names = Names::default();
    names.number("");
    let (mut symbols, mut labels) = (vec![0; items.terminals], vec![0; items.terminals]);
    let is_operator = operators(table, &literals);
    for (at, token) in tokens.iter().enumerate() {
        let text = literals[at].as_deref().filter(|_| openers[at]);
        symbols[at + 1] = text.map_or(0, |text| names.cell(text, Guide::OPENER))
            + u32::from(is_operator[at]) * Guide::OPERATOR as u32;
        labels[at + 1] = token.label.as_deref().map_or(0, |label| names.number(label));
    }
    for origin in settled.rules.iter().filter(|_| has_corners || forks) {
        let rule = rules.get(origin.index());
        let flags = usize::from(rule.is_some_and(|it| !it.is_hidden)) * Guide::RULE;
        symbols.push(names.cell(&lowered.cfg.names[origin.index()], flags));
        labels.push(rule.and_then(|it| it.label.as_deref()).map_or(0, |it| names.number(it)));
    }
    let (corners, lists) = if has_corners { corners(table) } else { Default::default() };
    let (list_starts, lists) = arena.pack_lists(&lists, 1);
    Some(arena.keep(Guide {
        symbols: arena.pack(&symbols),
        labels: arena.pack(if has_labels { &labels } else { &[] }),
        names: arena.keep_names(&names.list),
        corners: arena.pack(&corners),
        list_starts,
        lists,
        closes: arena.pack(&closes),
    }))
}

#[derive(Default)]
struct Names<'n> {
    list: Vec<&'n str>,
    numbers: BTreeMap<String, usize>,
}

impl<'n> Names<'n> {
    fn number(&mut self, name: &'n str) -> u32 {
        let number = *self.numbers.entry(name.to_owned()).or_insert(self.list.len());
        self.list.extend((number == self.list.len()).then_some(name));
        number as u32
    }

    fn cell(&mut self, name: &'n str, flags: usize) -> u32 {
        self.number(name) * Guide::NAME as u32 + flags as u32
    }
}

/// Its text, if it has only one. Where case is free, that is in small letters.
pub(super) fn literal(token: &Token) -> Option<String> {
    fn spell(expr: &Expr, text: &mut String) -> Option<()> {
        match expr.kind() {
            Kind::Set(set) => {
                let letter = char::from_u32(set.first()?)?;
                text.push(if set.len() == 1 { letter } else { letter.to_ascii_lowercase() });
                Some(())
            }
            Kind::Sequence(parts) => parts.iter().try_for_each(|part| spell(part, text)),
            Kind::Pattern(body, _) => spell(body, text),
            _ => None,
        }
    }
    let mut text = String::new();
    (token.is_literal && spell(&token.pattern, &mut text).is_some()).then_some(text)
}

/// For each token, whether it stands between the two operands of a production that recurs.
fn operators(Table { settled, items, .. }: &Table, literals: &[Option<String>]) -> Vec<bool> {
    let mut is_operator = vec![false; literals.len()];
    for production in settled.cfg.productions.iter().filter(|_| !literals.is_empty()) {
        let [Symbol::Nonterminal(left), middle, Symbol::Nonterminal(right)] = &production.right[..]
        else {
            continue;
        };
        let own = settled.rules[production.left.index()];
        if settled.rules[left.index()] != own && settled.rules[right.index()] != own {
            continue;
        }
        let mut choices = vec![std::slice::from_ref(middle)];
        if let Symbol::Nonterminal(group) = middle {
            let own = items.by_left[group.index()].iter();
            choices.extend(own.map(|&it| &settled.cfg.productions[it as usize].right[..]));
        }
        for choice in choices {
            if let [Symbol::Terminal(set)] = choice
                && let Some(token) = set.as_marker()
            {
                is_operator[token] |=
                    literals[token].as_deref().is_some_and(|it| it != "," && it != ";");
            }
        }
    }
    is_operator
}

/// The runtime's `corners`, and the lists that they name.
fn corners(Table { settled, items, lr0, classes, .. }: &Table) -> (Vec<u32>, Vec<Vec<u32>>) {
    let (nullable, mut lists) = (derivable::nullable(&settled.cfg), Interner::default());
    let mut after = |dotted: &[u32]| {
        let mut symbols = Vec::new();
        for &item in dotted {
            let Some(production) =
                settled.cfg.productions.get(items.production_of[item as usize] as usize)
            else {
                // It was added for a start state.
                if let Next::Nonterminal(start) = items.next[item as usize] {
                    symbols.push(items.terminals as u32 + start);
                }
                continue;
            };
            for symbol in &production.right[items.dot(item) as usize..] {
                match symbol {
                    Symbol::Nonterminal(rule) => symbols.push(items.terminals as u32 + rule.0),
                    Symbol::Terminal(set) => match set.as_marker() {
                        Some(token) => symbols.push(token as u32 + 1),
                        None => symbols.extend(
                            (1..classes.len() as u32).filter(|&it| classes[it as usize].meets(set)),
                        ),
                    },
                }
                if symbol.nonterminal().is_none_or(|rule| !nullable[rule.index()]) {
                    break;
                }
            }
        }
        symbols.sort_unstable();
        symbols.dedup();
        lists.intern(&symbols)
    };
    let mut corners = vec![after(&[]); items.terminals];
    for own in &items.by_left[..settled.rules.len()] {
        corners.push(after(&own.iter().map(|&it| items.starts[it as usize]).collect::<Vec<_>>()));
    }
    corners.extend((0..lr0.states()).map(|state| after(lr0.kernels.get(state))));
    (corners, (0..lists.len()).map(|list| lists.get(list).to_vec()).collect())
}
