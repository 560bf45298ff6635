//! Decides where names start and end, which depends on the rules that a file defines.
//!
//! In ISO 14977 a name may have spaces, which do not count, and `-` is always an operator. Many
//! files have hyphens in names all the same.

use std::collections::{BTreeMap, BTreeSet};

use super::lexer::scan_part;
use super::style::Style;
use super::token::{Token, TokenKind, defined};
use crate::diagnostic::Span;

/// The words of the names that rules define.
fn defined_words(tokens: &[Token]) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for at in (0..tokens.len()).filter(|&at| tokens[at].kind == TokenKind::Defines) {
        for token in tokens[..at].iter().rev() {
            let Some(word) = token.name() else { break };
            words.insert(word.to_owned());
            if token.starts_line {
                break;
            }
        }
    }
    words
}

/// Reads `[a-b]` as an option, not as a class, if all its words are those of rules.
pub(super) fn open_options(tokens: Vec<Token>, text: &str, style: Style) -> Vec<Token> {
    let (words, mut result) = (defined_words(&tokens), Vec::new());
    let is_known = |word: &str| {
        word.is_empty() || words.contains(word) || word.split('-').all(|it| words.contains(it))
    };
    for (at, token) in tokens.iter().enumerate() {
        let inner = token.written(text).strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let is_repeated = tokens.get(at + 1).is_some_and(|next| next.is("*+?"));
        if is_repeated || !inner.is_some_and(|it| it.split(['|', ',']).all(is_known)) {
            result.push(token.clone());
            continue;
        }
        let (source, start, end) =
            (token.span.source, token.span.start as usize, token.span.end as usize);
        let sign = |sign, at| Token {
            kind: TokenKind::Sign(sign),
            span: Span::new(source, at, at + 1),
            starts_line: false,
        };
        result.push(sign('[', start));
        result.extend(scan_part(text, start + 1..end - 1, source, style));
        result.push(sign(']', end - 1));
    }
    result
}

/// Reads `letter-vowel` as a difference if it is no rule, and both its sides are.
pub(super) fn split_differences(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let (words, mut result) = (defined_words(&tokens), Vec::new());
    for token in tokens {
        let is_plain = |name: &&str| *name == token.written(text) && !words.contains(*name);
        let name = token.name().filter(is_plain).unwrap_or_default();
        let mut hyphens = name.match_indices('-').map(|it| it.0);
        let parts = |&at: &usize| words.contains(&name[..at]) && words.contains(&name[at + 1..]);
        let Some(hyphen) = hyphens.find(parts) else {
            result.push(token);
            continue;
        };
        let start = token.span.start as usize;
        let part = |kind, from: usize, to: usize| Token {
            kind,
            span: Span::new(token.span.source, start + from, start + to),
            starts_line: token.starts_line && from == 0,
        };
        result.extend([
            part(TokenKind::Name(name[..hyphen].to_owned()), 0, hyphen),
            part(TokenKind::Sign('-'), hyphen, hyphen + 1),
            part(TokenKind::Name(name[hyphen + 1..].to_owned()), hyphen + 1, name.len()),
        ]);
    }
    result
}

/// Makes one token of ISO's `3 *`. Spaces may stand between its digits.
pub(super) fn join_factors(tokens: Vec<Token>) -> Vec<Token> {
    let is_number =
        |it: &&Token| it.name().is_some_and(|it| it.bytes().all(|it| it.is_ascii_digit()));
    let mut result: Vec<Token> = Vec::new();
    for token in tokens {
        let length =
            if token.is("*") { result.iter().rev().take_while(is_number).count() } else { 0 };
        let numbers = result.split_off(result.len() - length);
        result.push(match numbers.first() {
            Some(first) => {
                let digits: String = numbers.iter().filter_map(Token::name).collect();
                let kind = TokenKind::Times(digits.parse().unwrap_or(u64::MAX));
                Token { kind, span: first.span.to(token.span), starts_line: first.starts_line }
            }
            None => token,
        });
    }
    result
}

/// Reads `a ? any letter ?` as `a` and prose, not as two options, if `any` is no rule.
pub(super) fn join_prose(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let (names, mut result, mut rest) = (defined(&tokens), Vec::new(), &tokens[..]);
    while let [first, after @ ..] = rest {
        let is_word = |it: &&Token| first.is("?") && it.name() == Some(it.written(text));
        let words: Vec<&str> = after.iter().take_while(is_word).filter_map(Token::name).collect();
        let is_apart = result.last().is_some_and(|last: &Token| !last.touches(first));
        let is_prose = is_apart && words.len() > 1 && !names.contains(words[0]);
        match after.get(words.len()).filter(|last| is_prose && last.is("?")) {
            Some(last) => {
                let (kind, span) = (TokenKind::Prose(words.join(" ")), first.span.to(last.span));
                result.push(Token { kind, span, starts_line: first.starts_line });
                rest = &after[words.len() + 1..];
            }
            None => {
                result.push(first.clone());
                rest = after;
            }
        }
    }
    result
}

/// Where commas join the parts of a sequence, words in a row are one name, unless each is a rule.
pub(super) fn join_names(tokens: Vec<Token>) -> Vec<Token> {
    let is_ended = tokens.last().is_some_and(|last| last.is(";."));
    let runs: Vec<&[Token]> = tokens
        .chunk_by(|a, b| a.name().is_some() && b.name().is_some() && (is_ended || !b.starts_line))
        .collect();
    // A rule that lacks its terminator must not lend its last word to the next rule's name.
    let runs: Vec<&[Token]> = (0..runs.len())
        .flat_map(|at| {
            let is_head = runs.get(at + 1).is_some_and(|next| next[0].kind == TokenKind::Defines);
            runs[at].chunk_by(move |_, b| !(is_head && b.starts_line))
        })
        .collect();
    let joined = |run: &[Token]| run.iter().filter_map(Token::name).collect::<Vec<_>>().join(" ");
    let heads = runs.windows(2).filter(|pair| pair[1][0].kind == TokenKind::Defines);
    let names: BTreeSet<String> = heads.map(|pair| joined(pair[0])).collect();
    let mut unspaced = BTreeMap::new();
    unspaced.extend(names.iter().map(|name| (name.replace(' ', ""), name)));
    let has_commas = tokens.iter().any(|it| it.is(","));
    let mut result = Vec::new();
    for run in runs {
        let is_rule = |word: &Token| word.name().is_some_and(|it| names.contains(it));
        let respelled =
            unspaced.get(&joined(run).replace(' ', "")).filter(|_| !run.iter().all(is_rule));
        let name = match respelled {
            Some(&name) if !names.contains(&joined(run)) => name.clone(),
            _ => joined(run),
        };
        match run {
            [only] if respelled.is_some() => {
                result.push(Token { kind: TokenKind::Name(name), ..only.clone() });
            }
            [first, .., last]
                if names.contains(&name) || (has_commas && !run.iter().all(is_rule)) =>
            {
                let (kind, span) = (TokenKind::Name(name), first.span.to(last.span));
                result.push(Token { kind, span, starts_line: first.starts_line });
            }
            _ => result.extend_from_slice(run),
        }
    }
    result
}
