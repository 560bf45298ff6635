//! The tokens of all dialects.

use std::collections::BTreeSet;

use glush_automata::regex::CharSet;

use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Name(String),
    /// In BNF, a word outside brackets and quotes, until it is known to be a name or a terminal.
    Word(String),
    Text(String),
    Set(CharSet),
    Prose(String),
    /// `offset` is where the pattern starts in the token.
    Regex {
        pattern: String,
        offset: i8,
    },
    /// `{4}` or `{1,3}`.
    Count(u64, Option<u64>),
    /// ISO's `3 *`.
    Times(u64),
    Empty,
    Ellipsis,
    Defines,
    /// An operator, a bracket or a stray character.
    Sign(char),
    /// `@terminals` or `<?TOKENS?>`.
    Terminals,
    /// `@pass`.
    Pass,
    /// `/* ws: definition */`: the rule that it follows is what is skipped.
    IsSkipped,
    Error(&'static str),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    pub starts_line: bool,
}

impl Token {
    pub fn is(&self, signs: &str) -> bool {
        matches!(self.kind, TokenKind::Sign(sign) if signs.contains(sign))
    }

    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }

    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Name(name) | TokenKind::Word(name) => Some(name),
            _ => None,
        }
    }

    pub fn starts_term(&self) -> bool {
        use TokenKind::*;
        matches!(self.kind, Name(_) | Word(_) | Text(_) | Set(_) | Prose(_) | Times(_) | Empty)
            || matches!(self.kind, Regex { .. })
            || self.is("([{")
    }

    pub fn ends_term(&self) -> bool {
        self.is(")]}*+?")
            || matches!(self.kind, TokenKind::Count(..))
            || (self.starts_term() && !self.is("([{"))
    }

    pub fn written<'t>(&self, text: &'t str) -> &'t str {
        &text[self.span.start as usize..self.span.end as usize]
    }
}

/// Whether a rule or a directive starts at the first of `tokens`, or there are none.
pub(super) fn at_boundary(tokens: &[Token]) -> bool {
    match tokens {
        [] | [Token { kind: TokenKind::Terminals | TokenKind::Pass, .. }, ..] => true,
        [name, Token { kind: TokenKind::Defines, .. }, ..] => name.name().is_some(),
        _ => false,
    }
}

/// The names that stand before a defining sign.
pub(super) fn defined(tokens: &[Token]) -> BTreeSet<String> {
    let heads = tokens.windows(2).filter(|pair| pair[1].kind == TokenKind::Defines);
    heads.filter_map(|pair| pair[0].name().map(str::to_owned)).collect()
}

/// The tokens of each rule or directive.
pub(super) fn split(mut tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    std::iter::from_fn(move || {
        let length = (1..=tokens.len()).find(|&at| at_boundary(&tokens[at..]))?;
        tokens.split_off(..length)
    })
}
