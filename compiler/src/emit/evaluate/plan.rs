//! What each production does with values: an alternative's shape, followed through the helpers
//! that [`lower`](glush_grammars::lower) made of it.

use std::ops::Range;

use glush_automata::regex::{Expr, Kind, Repeat, RuleId};
use glush_grammars::lower::width;
use glush_grammars::{Cfg, Symbol, derivable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::language::shape::{Flow, Pick, Shape, ValueType};

pub struct Plan<'c> {
    cfg: &'c Cfg,
    pub by_left: Vec<Vec<usize>>,
    /// The values that each nonterminal leaves on the stacks.
    pub yields: Vec<Vec<ValueType>>,
    /// For each production, Rust for those values, in terms of the [`variable`]s of its symbols.
    pub results: Vec<Vec<TokenStream>>,
    /// The symbols of each text that an action takes.
    texts: Vec<&'c [Symbol]>,
}

/// A production, and a place in its right side.
#[derive(Clone, Copy)]
pub struct Place {
    pub production: usize,
    pub symbol: usize,
}

/// The name of one of the values of a production's symbol.
pub fn variable(symbol: usize, value: usize) -> Ident {
    format_ident!("part_{symbol}_{value}")
}

fn variables(symbol: usize, shape: &Shape) -> Vec<TokenStream> {
    (0..shape.yields.len()).map(|value| variable(symbol, value)).map(|name| quote!(#name)).collect()
}

fn each(values: Vec<TokenStream>, wrap: impl Fn(TokenStream) -> TokenStream) -> Vec<TokenStream> {
    values.into_iter().map(wrap).collect()
}

fn some(value: TokenStream) -> TokenStream {
    quote!(::core::option::Option::Some(#value))
}

fn none() -> TokenStream {
    quote!(::core::option::Option::None)
}

fn empty_lists(shape: &Shape) -> Vec<TokenStream> {
    vec![quote!(glush_rt::Vec::new()); shape.yields.len()]
}

fn pushed(lists: Vec<TokenStream>, values: Vec<TokenStream>) -> Vec<TokenStream> {
    lists.iter().zip(values).map(|(list, value)| quote!(glush_rt::pushed(#list, #value))).collect()
}

impl<'c> Plan<'c> {
    pub fn new(cfg: &'c Cfg) -> Self {
        Self {
            cfg,
            by_left: cfg.by_left(),
            yields: vec![Vec::new(); cfg.nonterminals()],
            results: vec![Vec::new(); cfg.productions.len()],
            texts: Vec::new(),
        }
    }

    /// The values of `expr`, whose symbols start at `place`.
    pub fn values(&mut self, shape: &Shape, expr: &Expr, place: Place) -> Vec<TokenStream> {
        match (&shape.flow, expr.kind()) {
            (Flow::Nothing, _) => Vec::new(),
            (Flow::Text, _) => {
                self.text(place.production, place.symbol..place.symbol + width(expr))
            }
            (Flow::Rule, _) => variables(place.symbol, shape),
            (Flow::Tuple(parts), _) => {
                let parts = self.values(parts, expr, place);
                vec![quote!((#(#parts),*))]
            }
            (Flow::Sequence(shapes), Kind::Sequence(parts)) => {
                let (mut values, mut place) = (Vec::new(), place);
                for (shape, part) in shapes.iter().zip(parts) {
                    values.extend(self.values(shape, part, place));
                    place.symbol += width(part);
                }
                values
            }
            (Flow::Choice(_), _) => self.group(shape, expr, place),
            (Flow::Repeat(body), Kind::Repeat(repeat)) => {
                let productions = self.enter(shape, place);
                if !productions.is_empty() {
                    self.repeat(shape, body, repeat, &productions);
                }
                variables(place.symbol, shape)
            }
            _ => unreachable!("a shape goes with its expression"),
        }
    }

    fn text(&mut self, production: usize, symbols: Range<usize>) -> Vec<TokenStream> {
        let right = &self.cfg.productions[production].right;
        self.texts.push(&right[symbols.clone()]);
        let after = right.len() - symbols.end;
        let [count, after] = [symbols.len(), after].map(Literal::usize_unsuffixed);
        vec![quote!(self.symbols.text(#count, #after))]
    }

    /// Whether the span of each nonterminal is part of some text.
    pub fn seen(&self) -> Vec<bool> {
        let nullable = derivable::nullable(self.cfg);
        let is_nullable =
            |symbol: &Symbol| symbol.nonterminal().is_some_and(|it| nullable[it.index()]);
        // An empty text lies at the end of whatever symbol came before it.
        let sees_all = self.texts.iter().any(|text| text.iter().all(is_nullable));
        let (mut seen, mut pending) = (vec![sees_all; nullable.len()], self.texts.clone());
        while let Some(symbols) = pending.pop() {
            for rule in symbols.iter().filter_map(Symbol::nonterminal) {
                if !std::mem::replace(&mut seen[rule.index()], true) {
                    for &production in &self.by_left[rule.index()] {
                        pending.push(&self.cfg.productions[production].right);
                    }
                }
            }
        }
        seen
    }

    fn helper(&self, place: Place) -> Option<RuleId> {
        self.cfg.productions[place.production].right.get(place.symbol)?.nonterminal()
    }

    /// Makes the helper at `place` yield what `shape` does. Gives the starts of its productions,
    /// unless they are already planned: a counted repeat uses one helper many times.
    fn enter(&mut self, shape: &Shape, place: Place) -> Vec<Place> {
        let Some(helper) = self.helper(place).filter(|it| self.yields[it.index()].is_empty())
        else {
            return Vec::new();
        };
        self.yields[helper.index()].clone_from(&shape.yields);
        self.by_left[helper.index()]
            .iter()
            .map(|&production| Place { production, symbol: 0 })
            .collect()
    }

    /// The values of `expr`, which has a helper to itself.
    fn group(&mut self, shape: &Shape, expr: &Expr, place: Place) -> Vec<TokenStream> {
        for (index, start) in self.enter(shape, place).into_iter().enumerate() {
            self.results[start.production] = self.alternative(shape, expr, index, start);
        }
        variables(place.symbol, shape)
    }

    /// The values of `expr` where its alternative `index` fills a production from `place` on.
    fn alternative(
        &mut self,
        shape: &Shape,
        expr: &Expr,
        index: usize,
        place: Place,
    ) -> Vec<TokenStream> {
        let Kind::Choice(parts) = expr.kind() else { return self.values(shape, expr, place) };
        let Flow::Choice(shapes) = &shape.flow else {
            return self.values(shape, &parts[index], place);
        };
        let (shape, picks) = &shapes[index];
        let values = self.values(shape, &parts[index], place);
        let pick = |pick: &Pick| match *pick {
            Pick::Always(at) => values[at].clone(),
            Pick::Sometimes(at) => at.map_or_else(none, |at| some(values[at].clone())),
        };
        picks.iter().map(pick).collect()
    }

    fn repeat(&mut self, shape: &Shape, body: &Shape, repeat: &Repeat, productions: &[Place]) {
        let expr = &repeat.body;
        let choices = if let Kind::Choice(parts) = expr.kind() { parts.len() } else { 1 };
        for (index, &start) in productions.iter().enumerate() {
            self.results[start.production] =
                match (repeat.min, repeat.max, index.checked_sub(choices)) {
                    (0, Some(1), None) => each(self.alternative(body, expr, index, start), some),
                    (0, Some(1), Some(_)) => vec![none(); shape.yields.len()],
                    (0 | 1, None, None) => {
                        let last =
                            self.alternative(body, expr, index, Place { symbol: 1, ..start });
                        pushed(variables(0, shape), last)
                    }
                    (0, None, Some(_)) => empty_lists(shape),
                    (1, None, Some(index)) => {
                        pushed(empty_lists(shape), self.alternative(body, expr, index, start))
                    }
                    _ => self.counted(shape, body, repeat, start),
                };
        }
    }

    /// The values of one element of a counted repeat, which is always one symbol.
    fn element(&mut self, body: &Shape, expr: &Expr, place: Place) -> Vec<TokenStream> {
        if width(expr) == 1 {
            self.values(body, expr, place)
        } else {
            self.group(body, expr, place)
        }
    }

    /// The elements that must be there, and then a helper for the others.
    fn counted(
        &mut self,
        shape: &Shape,
        body: &Shape,
        repeat: &Repeat,
        start: Place,
    ) -> Vec<TokenStream> {
        let (expr, is_open) = (&repeat.body, repeat.max.is_none());
        let fixed = repeat.min as usize - usize::from(is_open);
        let elements: Vec<_> =
            (0..fixed).map(|symbol| self.element(body, expr, Place { symbol, ..start })).collect();
        let mut tail = Place { symbol: fixed, ..start };
        let rest = match self.helper(tail) {
            None => empty_lists(shape),
            Some(_) if is_open => variables(fixed, shape),
            Some(_) => each(variables(fixed, shape), |list| quote!(glush_rt::reversed(#list))),
        };
        while let [longer, shortest] = self.enter(shape, tail)[..] {
            tail = Place { symbol: 1, ..longer };
            [self.results[longer.production], self.results[shortest.production]] = if is_open {
                let [more, first] = [tail, shortest].map(|place| self.element(body, expr, place));
                [pushed(variables(0, shape), more), pushed(empty_lists(shape), first)]
            } else {
                // These helpers recur on the right, so their lists grow from the last element.
                let later =
                    self.helper(tail).map_or_else(|| empty_lists(shape), |_| variables(1, shape));
                [pushed(later, self.element(body, expr, longer)), empty_lists(shape)]
            };
            if is_open {
                break;
            }
        }
        let joined = rest.iter().enumerate().map(|(value, rest)| {
            let first = elements.iter().map(|element| &element[value]);
            quote!(glush_rt::joined([#(#first),*], #rest))
        });
        joined.collect()
    }
}
