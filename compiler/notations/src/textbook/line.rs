//! Splits the lines of a `.cfg` file at their arrows and bars.

use super::lexer::{Token, TokenKind, span_of};
use super::spelling::is_epsilon;
use crate::diagnostic::{Diagnostic, Span};

/// A left side and its alternatives, each with the span of the arrow or bar before it.
pub(super) struct RuleLine<'p> {
    pub left: &'p [Token],
    pub alternatives: Vec<(&'p [Token], Span)>,
}

impl<'p> RuleLine<'p> {
    pub fn sides(&self) -> impl Iterator<Item = &'p [Token]> {
        [self.left].into_iter().chain(self.alternatives.iter().map(|it| it.0))
    }

    fn extend(&mut self, right: &'p [Token], mut place: Span) {
        let mut bars = right.iter().filter(|token| token.is_bar());
        for alternative in right.split(Token::is_bar) {
            self.alternatives.push((alternative, place));
            place = bars.next().map_or(place, |bar| bar.span);
        }
    }
}

pub(super) fn add_line<'p>(
    tokens: &'p [Token],
    lines: &mut Vec<RuleLine<'p>>,
) -> Result<(), Diagnostic> {
    let mut arrows = (0..tokens.len()).filter(|&at| tokens[at].kind == TokenKind::Arrow);
    let joint = if tokens[0].is_bar() { Some(0) } else { arrows.next() };
    if let Some(second) = arrows.next() {
        return Err(Diagnostic::error(tokens[second].span, "this rule already has an arrow")
            .help("each rule takes a line of its own; as a terminal, an arrow goes in quotes"));
    }
    let Some(joint) = joint else {
        // After a line that ends in `|`, this is the alternative that it announced.
        let open = lines.last_mut().and_then(|line| {
            let (_, place) = line.alternatives.pop_if(|last| last.0.is_empty())?;
            Some((line, place))
        });
        let (line, place) = open.ok_or_else(|| {
            Diagnostic::error(span_of(tokens), "this line has no arrow")
                .help("a rule is `S -> a S b | ε`; a line goes on with `|`; `//` starts a comment")
        })?;
        line.extend(tokens, place);
        return Ok(());
    };
    let left = &tokens[..joint];
    let is_misplaced =
        |it: &&Token| it.is_bar() || it.sign().is_some_and(|it| is_epsilon(it) || it == '∅');
    if let Some(token) = left.iter().find(is_misplaced) {
        return Err(Diagnostic::error(token.span, "this cannot stand on the left of a rule"));
    }
    if !left.is_empty() {
        lines.push(RuleLine { left, alternatives: Vec::new() });
    }
    let orphan = || Diagnostic::error(tokens[0].span, "no left side comes before this");
    lines.last_mut().ok_or_else(orphan)?.extend(&tokens[joint + 1..], tokens[joint].span);
    Ok(())
}
