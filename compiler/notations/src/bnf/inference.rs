//! Infers a file's [`Style`]: lexes it, looks for evidence of another style, and lexes it again.
//!
//! A guess that could change the language comes with a warning.

use std::collections::BTreeSet;

use super::end_of_input::END_OF_INPUT;
use super::lexer::{any_character, scan};
use super::literals::CURLY_QUOTES;
use super::style::{Dialect, Style};
use super::token::{Token, TokenKind, at_boundary, defined, split};
use super::{names, sql};
use crate::common::boundary::ceil_boundary;
use crate::common::rule_heads::defining_sign;
use crate::diagnostic::{Diagnostic, SourceId, Span};

/// The tokens of a text, with no `Word` or terminator left, and the warnings.
pub(super) fn tokens(
    dialect: Dialect,
    text: &str,
    source: SourceId,
) -> (Vec<Token>, Vec<Diagnostic>) {
    let defines = if dialect == Dialect::Iso { "=" } else { defining_sign(text) };
    let options = dialect != Dialect::W3c;
    let mut style = Style { dialect, defines, options, escapes: false, bare: false, sql: false };
    let mut warnings = Vec::new();
    let mut tokens = scan(text, source, style);
    if let Some(span) = first_escape(&tokens, text, dialect) {
        style.escapes = true;
        tokens = scan(text, source, style);
        let message = "a backslash starts an escape in this file, though standard EBNF has none";
        warnings.extend((dialect != Dialect::Bnf).then(|| Diagnostic::warning(span, message)));
    }
    if !options && let Some(span) = first_option(&tokens, text) {
        style.options = true;
        tokens = scan(text, source, style);
        let message = "this file is read with `[ ]` as an option and `{ }` as a repeat";
        let help =
            "W3C EBNF has `( )?` and `( )*` for these, and its `[ ]` is a class of characters";
        warnings.push(Diagnostic::warning(span, message).help(help));
    }
    tokens = without_terminators(tokens, dialect);
    if dialect == Dialect::Bnf {
        style.bare = has_bare_signs(&tokens);
        if style.bare {
            tokens = without_terminators(scan(text, source, style), dialect);
        }
        style.sql = sql::is_evident(&tokens, text, style.bare);
    }
    if style.sql {
        tokens = without_terminators(scan(text, source, style), dialect);
        sql::resolve_punctuation(&mut tokens, style.bare);
    } else if style.bare {
        resolve_punctuation(&mut tokens, &mut warnings);
    }
    if dialect != Dialect::Bnf {
        if style.options {
            tokens = names::open_options(tokens, text, style);
        }
        tokens = names::split_differences(tokens, text);
    }
    tokens = names::join_prose(tokens, text);
    match dialect {
        Dialect::Bnf => resolve_words(&mut tokens, style),
        Dialect::Iso => tokens = names::join_names(names::join_factors(tokens)),
        Dialect::W3c => {
            tokens.iter_mut().filter(|it| it.is(".")).for_each(|it| it.kind = any_character())
        }
    }
    warnings.extend(suspicious_tokens(&tokens, text, style));
    (tokens, warnings)
}

fn has_escape(written: &str) -> bool {
    ["\\n", "\\t", "\\r", "\\\\"].iter().any(|escape| written.contains(escape))
}

/// The first token that makes sense only with escapes, unless some `'\'` shows that there are none.
fn first_escape(tokens: &[Token], text: &str, dialect: Dialect) -> Option<Span> {
    let mut first = None;
    for token in tokens {
        let written = token.written(text);
        let is_evidence = match &token.kind {
            TokenKind::Text(inner) if inner == "\\" => {
                if !text[token.span.end as usize..]
                    .starts_with(&written[..ceil_boundary(written, 1)])
                {
                    return None;
                }
                true
            }
            TokenKind::Text(inner) => dialect == Dialect::Bnf && has_escape(inner),
            TokenKind::Set(_) | TokenKind::Error(_) if written.starts_with('[') => {
                has_escape(written)
                    || ["\\d", "\\s", "\\w", "\\x"].iter().any(|it| written.contains(it))
            }
            _ => false,
        };
        first = first.or(is_evidence.then_some(token.span));
    }
    first
}

/// The first brace, or the first class that plainly holds symbols.
fn first_option(tokens: &[Token], text: &str) -> Option<Span> {
    let names = defined(tokens);
    let mut all = split(tokens).flat_map(|rule| rule.iter().map(move |token| (&rule[0], token)));
    let found = all.find(|(head, token)| {
        let inner = token.written(text).strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let Some(inner) = inner.filter(|it| !it.starts_with('^')) else { return token.is("{[") };
        let is_rule =
            |word: &str| names.contains(word) && (head.name() != Some(word) || word != inner);
        ['"', '\''].iter().any(|&quote| inner.matches(quote).count() > 1)
            || inner.split_whitespace().any(is_rule)
            || (inner.len() > 2 && inner.starts_with(' ') && inner.ends_with(' '))
    });
    found.map(|(_, token)| token.span)
}

/// Drops the `;` or `.` that ends a rule. Where it could be a terminal, only if all rules end so.
fn without_terminators(tokens: Vec<Token>, dialect: Dialect) -> Vec<Token> {
    if dialect == Dialect::Iso {
        return tokens;
    }
    let ends = |rule: &[Token], sign| rule.last().is_some_and(|last| last.is(sign));
    let is_general = |sign| split(&tokens).all(|rule| rule.len() == 1 || ends(rule, sign));
    let semicolon = dialect == Dialect::W3c || is_general(";");
    let stop = is_general(".") && split(&tokens).nth(1).is_some();
    let rules = split(&tokens).map(|rule| {
        let is_ended = rule.len() > 1 && (semicolon && ends(rule, ";") || stop && ends(rule, "."));
        &rule[..rule.len() - usize::from(is_ended)]
    });
    rules.flatten().cloned().collect()
}

/// Whether the `+` or `*` at `at` stands as an infix operator of the language would.
fn is_infix(tokens: &[Token], at: usize) -> bool {
    at > 0
        && tokens[at].is("+*")
        && !tokens[at - 1].touches(&tokens[at])
        && matches!(tokens[at - 1].kind, TokenKind::Name(_) | TokenKind::Word(_))
        && !at_boundary(&tokens[at + 1..])
        && tokens[at + 1].starts_term()
}

fn has_bare_signs(tokens: &[Token]) -> bool {
    let is_stray =
        |at: usize| matches!(tokens[at].kind, TokenKind::Sign(_)) && !tokens[at].is("|()[]{}*+?");
    let is_quoted = |it: &Token| matches!(it.kind, TokenKind::Text(_) | TokenKind::Set(_));
    let is_open = |it: &Token| matches!(it.kind, TokenKind::Error(_));
    let has_words = || tokens.iter().any(|it| matches!(it.kind, TokenKind::Word(_)));
    !tokens.iter().any(is_quoted)
        || (0..tokens.len()).any(|at| is_stray(at) || is_infix(tokens, at))
        || (tokens.iter().any(is_open) && has_words())
}

/// Makes terminals of unquoted punctuation. Brackets stay operators if the file quotes them
/// elsewhere, or in `{<a>}*`.
fn resolve_punctuation(tokens: &mut [Token], warnings: &mut Vec<Diagnostic>) {
    let is_quoted =
        |sign: &str| tokens.iter().any(|it| it.kind == TokenKind::Text(sign.to_owned()));
    let pairs = ["()", "[]", "{}"].into_iter().filter(|pair| is_quoted(&pair[..1]));
    let operators: String = pairs.chain(["|"]).collect();
    let mut is_operator: Vec<bool> = tokens.iter().map(|it| it.is(&operators)).collect();
    let (mut open, mut suspicious) = (Vec::new(), None);
    for (at, token) in tokens.iter().enumerate() {
        let has_suffix = tokens
            .get(at + 1)
            .is_some_and(|next| next.is("*+?") && token.touches(next))
            && tokens.get(at + 2).is_none_or(|next| !tokens[at + 1].touches(next) || next.is("}"));
        if token.kind == TokenKind::Defines {
            open.clear();
        } else if token.is("[{") {
            open.push(at);
        } else if token.is("]}")
            && let Some(opener) = open.pop()
        {
            if has_suffix && token.is("}") {
                is_operator[opener] = true;
                is_operator[at..at + 2].fill(true);
            } else if !is_operator[at] && at > opener + 1 && !tokens[opener + 1].is("|") {
                suspicious = suspicious.or(Some(tokens[opener].span));
            }
        } else if has_suffix && (token.is(")") || matches!(token.kind, TokenKind::Name(_))) {
            suspicious = suspicious.or(Some(tokens[at + 1].span));
        }
    }
    for (token, _) in tokens.iter_mut().zip(is_operator).filter(|it| !it.1) {
        if let TokenKind::Sign(sign) = token.kind {
            token.kind = TokenKind::Text(sign.into());
        }
    }
    warnings.extend(suspicious.map(|span| {
        Diagnostic::warning(
            span,
            "this is read as a terminal, as the file leaves terminals unquoted",
        )
        .help("put all terminals in quotes; then `[ ]` is an option, and `{ }`, `*` and `+` repeat")
    }));
}

/// An unquoted word names a rule if some rule is defined by that word. Otherwise it is a terminal.
fn resolve_words(tokens: &mut [Token], style: Style) {
    let heads = tokens.windows(2).filter_map(|pair| match (&pair[0].kind, &pair[1].kind) {
        (TokenKind::Word(word), TokenKind::Defines) => Some(word.clone()),
        _ => None,
    });
    let names: BTreeSet<String> = heads.collect();
    for token in tokens {
        token.kind = match &token.kind {
            TokenKind::Word(word) if names.contains(word) => TokenKind::Name(word.clone()),
            TokenKind::Word(word) if word == END_OF_INPUT && !style.bare => {
                TokenKind::Name(word.clone())
            }
            TokenKind::Word(word) if word.eq_ignore_ascii_case("epsilon") => TokenKind::Empty,
            TokenKind::Word(word) => TokenKind::Text(word.clone()),
            _ => continue,
        };
    }
}

/// A warning for the first token of each kind that may not mean what its author thought.
fn suspicious_tokens(tokens: &[Token], text: &str, style: Style) -> Vec<Diagnostic> {
    let names = defined(tokens);
    let is_curled = tokens.iter().any(|it| it.written(text).starts_with(CURLY_QUOTES));
    let mut seen = BTreeSet::new();
    let suspicious_tokens = tokens.iter().enumerate().filter_map(|(at, token)| {
        let written = token.written(text);
        let is_name = |it: &str| {
            it.strip_prefix('<')
                .and_then(|it| it.strip_suffix('>'))
                .is_some_and(|it| names.contains(it))
        };
        let only_groups = || {
            matches!(&tokens[at + 1..], [Token { kind: TokenKind::Name(_), .. }, close, rest @ ..]
                if close.is(")") && !rest.first().is_some_and(|it| it.is("*+?")))
        };
        let message = match &token.kind {
            TokenKind::Text(_) | TokenKind::Set(_) if written.contains('\u{A0}') => {
                "this holds a no-break space, which a plain space does not match"
            }
            TokenKind::Set(_) if is_curled && written.contains(CURLY_QUOTES) => {
                "this holds a typographic quote, which a straight one does not match"
            }
            TokenKind::Text(inner) if !style.escapes && inner.len() == 2 && has_escape(inner) => {
                "this is two characters, as EBNF has no escapes: a line feed is `#xA`"
            }
            TokenKind::Text(inner) if style.bare && is_name(inner.trim()) => {
                "this is text, not a rule between quotes: as a terminal, a quote is `'\"'`"
            }
            TokenKind::Sign('(')
                if style.dialect == Dialect::Bnf && !style.sql && only_groups() =>
            {
                "these brackets only group: as terminals they go in quotes"
            }
            _ if is_infix(tokens, at) => {
                "this repeats what is before it: as a terminal it goes in quotes"
            }
            _ => return None,
        };
        seen.insert(message.to_owned()).then(|| Diagnostic::warning(token.span, message))
    });
    suspicious_tokens.collect()
}
