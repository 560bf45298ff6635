//! `a ~ b`: a token with nothing skipped before it.
//!
//! Such a token gets a twin, which the lexer gives in its place wherever nothing was skipped. So `~ b`
//! is the twin, and a plain `b` is either.

use glush_automata::regex::{CharSet, Expr, Kind};
use glush_notations::Name;
use glush_notations::diagnostic::{Diagnostic, Span};

use super::rules::Rule;
use crate::language::{Lexicon, Origin, Token, TokenKind};

impl Lexicon {
    /// The twin of `token`, which is added if it has none.
    pub(super) fn twin(&mut self, token: usize) -> usize {
        let plain = self.plain(token);
        let origin = Origin::Adjacent(plain);
        self.tokens.iter().position(|it| it.origin == origin).unwrap_or_else(|| {
            let name = self.tokens[plain].name.clone();
            let twin = Token::new(name, TokenKind::Anonymous, Expr::nothing(), false);
            self.tokens.push(Token { origin, ..twin });
            self.tokens.len() - 1
        })
    }

    /// The token of which this one is the twin, or else itself.
    pub fn plain(&self, token: usize) -> usize {
        if let Origin::Adjacent(plain) = self.tokens[token].origin { plain } else { token }
    }

    /// `expr`, which follows a `~`, with twins for its tokens.
    pub(super) fn adjacent(&mut self, expr: &Expr, span: Span) -> Result<Expr, Diagnostic> {
        let help = match expr.kind() {
            Kind::Set(set) => {
                let token = set.as_marker().expect("with a lexer, terminals are tokens");
                if self.tokens[token].origin != Origin::Indentation {
                    return Ok(Expr::set(CharSet::marker(self.twin(token))));
                }
                "an indent or a dedent has no text"
            }
            Kind::Choice(parts) => {
                let each = parts.iter().map(|part| self.adjacent(part, span));
                return Ok(Expr::new(Kind::Choice(each.collect::<Result<_, _>>()?)));
            }
            Kind::Rule(_) => "put the `~` into that rule, before its first token",
            Kind::Repeat(_) => "put the `~` inside the repeat, as in `a (~ b)*`",
            Kind::Assert(..) => "this can be the end of the input, which is no token",
            _ => "put the `~` right before a literal, a regex or the name of a token",
        };
        Err(Diagnostic::error(span, "only a token or a choice of tokens can follow `~`").help(help))
    }

    /// Names the twins, and lets each plain token of `rules` take its twin too.
    pub(super) fn finish_twins(&mut self, rules: &mut [Rule]) {
        let mut twins = vec![None; self.tokens.len()];
        for twin in 0..self.tokens.len() {
            let Origin::Adjacent(plain) = self.tokens[twin].origin else { continue };
            let Token { name: Name { text, span }, label, precedence, .. } = &self.tokens[plain];
            let said = |text: &String| format!("{text} with no space before it");
            let own =
                (Name { text: said(text), span: *span }, label.as_ref().map(said), *precedence);
            let token = &mut self.tokens[twin];
            (token.name, token.label, token.precedence) = own;
            twins[plain] = Some(twin);
        }
        if twins.iter().any(Option::is_some) {
            for expr in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
                *expr = with_twins(expr, &twins);
            }
        }
    }
}

fn with_twins(expr: &Expr, twins: &[Option<usize>]) -> Expr {
    match expr.kind() {
        Kind::Set(set) => match set.as_marker().and_then(|token| twins[token]) {
            Some(twin) => Expr::set(set.union(&CharSet::marker(twin))),
            None => expr.clone(),
        },
        _ => expr.map_parts(false, &mut |part| with_twins(part, twins)),
    }
}
