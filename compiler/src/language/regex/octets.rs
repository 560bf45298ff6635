//! Moving an expression between characters and octets.

use glush_automata::finite::{Automaton, Context};
use glush_automata::regex::{CharSet, Expr, Kind, Unit};
use glush_automata::support::{Budget, Exceeded};
use glush_notations::unicode;

use crate::language::{Body, Language, Obstacle};

impl Language {
    /// The same inputs over other terminals. Octets can be characters only if they are ASCII.
    pub fn in_unit(&self, unit: Unit, budget: &mut Budget) -> Result<Self, Obstacle> {
        let mut language = Self { unit, ..self.clone() };
        let exprs: Vec<&mut Expr> = match &mut language.body {
            _ if self.unit == unit => Vec::new(),
            Body::Regular(expr) => vec![expr],
            #[cfg(feature = "grammars")]
            Body::Grammar(rules) => match &mut rules.lexicon {
                Some(lexicon) => lexicon.tokens.iter_mut().map(|it| &mut it.pattern).collect(),
                None => rules.rules.iter_mut().flat_map(|rule| &mut rule.alternatives).collect(),
            },
        };
        for expr in exprs {
            // `\b` looks at characters, so it must go before they do.
            if expr.has_assertions() {
                *expr = without_assertions(expr, budget)?;
            }
            *expr = convert(expr, self.unit, unit)
                .ok_or_else(|| Obstacle::Shape("it has octets beyond ASCII".to_owned()))?;
        }
        Ok(language)
    }
}

fn without_assertions(expr: &Expr, budget: &mut Budget) -> Result<Expr, Exceeded> {
    let mut context = Context::new([expr], budget)?;
    Ok(Automaton::of(&context.nfa(expr)?, &context.alphabet).to_expr())
}

/// The UTF-8 of any character of `set`.
pub fn encode_set(set: &CharSet) -> Expr {
    if set.last().is_none_or(|last| last < 0x80) {
        return Expr::set(set.clone());
    }
    let row = |form: Vec<CharSet>| Expr::sequence(form.into_iter().map(Expr::set));
    Expr::choice(unicode::utf8_sequences(set).into_iter().map(row))
}

/// An expression over `from` as one over `to`. Characters become their UTF-8; octets can be
/// characters only if they are ASCII.
pub fn convert(expr: &Expr, from: Unit, to: Unit) -> Option<Expr> {
    match (from, to) {
        (Unit::Char, Unit::Byte) => Some(encode(expr)),
        (Unit::Byte, Unit::Char) => {
            let mut ascii = true;
            expr.walk(&mut |part| {
                if let Kind::Set(set) | Kind::Not(_, set) = part.kind() {
                    ascii &= set.last().is_none_or(|last| last < 0x80);
                }
                ascii
            });
            ascii.then(|| expr.clone())
        }
        _ => Some(expr.clone()),
    }
}

fn encode(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Set(set) => encode_set(set),
        Kind::Not(body, letters) => {
            Expr::new(Kind::Minus(encode_set(letters).star(), encode(body)))
        }
        _ => expr.map_parts(false, &mut encode),
    }
}
