//! The BNF of the SQL standard: `<row> ::= <cell> [ { <comma> <cell> }... ]`.

use super::token::{Token, TokenKind};

/// Whether the file repeats with `...` and has brackets to match. If its terminals are in quotes,
/// `{ }` is as likely to repeat, so only `}...` counts.
pub(super) fn is_evident(tokens: &[Token], text: &str, is_bare: bool) -> bool {
    let repeats = |is_body: fn(&Token) -> bool| {
        tokens.windows(2).any(|pair| pair[1].kind == TokenKind::Ellipsis && is_body(&pair[0]))
    };
    let groups_choice = || {
        let mut after_braces = tokens.split(|it| it.is("{")).skip(1);
        after_braces.any(|rest| rest.iter().find(|it| it.is("|}")).is_some_and(|it| it.is("|")))
    };
    let has_brackets = || tokens.iter().any(|it| it.is("[")) || groups_choice();
    let repeats_name = || repeats(|it| it.is("]") || matches!(it.kind, TokenKind::Name(_)));
    repeats(|it| it.is("}"))
        || (is_bare && (text.contains("::= !! ") || (repeats_name() && has_brackets())))
}

/// Makes terminals of unquoted punctuation but for `[ ] { } |`, and makes braces group.
pub(super) fn resolve_punctuation(tokens: &mut [Token], is_bare: bool) {
    for token in tokens {
        token.kind = match token.kind {
            TokenKind::Sign('{') => TokenKind::Sign('('),
            TokenKind::Sign('}') => TokenKind::Sign(')'),
            TokenKind::Sign(sign) if is_bare && !token.is("[]|") => TokenKind::Text(sign.into()),
            _ => continue,
        };
    }
}
