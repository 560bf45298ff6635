//! Splits a text into tokens, as the [`Style`] of its file says.

use glush_automata::regex::{CharSet, Unit};

use super::literals::{self, CURLY_QUOTES, closers, until};
use super::style::{Dialect, Style};
use super::token::{Token, TokenKind};
use crate::common::boundary::floor_boundary;
use crate::common::comments;
use crate::common::rule_heads::{DEFINING_SIGNS, rule_number};
use crate::diagnostic::{SourceId, Span};

/// A token, or none for what is skipped, and its length.
type Scanned = (Option<TokenKind>, usize);

pub(super) fn scan(text: &str, source: SourceId, style: Style) -> Vec<Token> {
    let mut lexer = Lexer { style, tokens: Vec::new(), at: 0, starts_line: true };
    while let Some(first) = text[lexer.at..].chars().next() {
        let (start, rest) = (lexer.at, &text[lexer.at..]);
        let (kind, length) = lexer.trivia(rest, first).unwrap_or_else(|| {
            let (kind, length) = lexer.token(rest, first);
            (Some(kind), length)
        });
        lexer.at += length;
        let Some(kind) = kind else {
            lexer.starts_line |= rest[..length].contains('\n');
            continue;
        };
        let starts_line = std::mem::take(&mut lexer.starts_line);
        let span = Span::new(source, start, lexer.at);
        lexer.tokens.push(Token { kind, span, starts_line });
    }
    lexer.tokens
}

struct Lexer {
    style: Style,
    tokens: Vec<Token>,
    at: usize,
    starts_line: bool,
}

impl Lexer {
    /// Trivia (white space, comments, rule numbers and constraints), and directives.
    fn trivia(&self, rest: &str, first: char) -> Option<Scanned> {
        if first.is_whitespace() || matches!(first, '\u{200B}' | '\u{FEFF}') {
            return Some((None, first.len_utf8()));
        }
        if self.style.bare && !self.starts_line && !rest.starts_with("/* ") {
            return None;
        }
        let is_bnf = self.style.dialect == Dialect::Bnf;
        let line = || rest.split('\n').next().unwrap_or(rest);
        let is_comment = || {
            let line = || nearby(rest).split('\n').next().unwrap_or(rest);
            (self.starts_line && line().trim() != ";")
                || (!self.style.bare
                    && line().contains(char::is_alphabetic)
                    && !line().contains('<'))
        };
        let block = |open: &str, close: &str, nests: bool| match comments::between(
            rest, open, close, nests,
        ) {
            Some(length) if rest[2..length - 2].replace(' ', "") == "ws:definition" => {
                (Some(TokenKind::IsSkipped), length)
            }
            Some(length) => (None, length),
            None => (Some(TokenKind::Error("this comment is never closed")), rest.len()),
        };
        let directives = [
            ("@terminals", TokenKind::Terminals),
            ("<?TOKENS?>", TokenKind::Terminals),
            ("@pass", TokenKind::Pass),
        ];
        Some(match first {
            '/' if rest.starts_with("/*") => block("/*", "*/", false),
            '(' if rest.starts_with("(*") => block("(*", "*)", true),
            '/' if rest.starts_with("//") => (None, line().len()),
            '#' if literals::code_point(rest).is_none() && (!is_bnf || is_comment()) => {
                (None, line().len())
            }
            ';' if is_bnf && is_comment() => (None, line().len()),
            '[' => (None, constraint(rest).or(rule_number(rest).filter(|_| self.starts_line))?),
            '<' if rest.starts_with("<?ENCORE?>") => (None, rest.len()),
            '@' | '<' => match directives.into_iter().find(|it| rest.starts_with(it.0)) {
                Some((word, kind)) => (Some(kind), word.len()),
                None if rest.starts_with("<?") && !is_bnf => (None, nearby(rest).find("?>")? + 2),
                None => return None,
            },
            _ => return None,
        })
    }

    fn token(&self, rest: &str, first: char) -> (TokenKind, usize) {
        let Style { dialect, bare, .. } = self.style;
        let sign = DEFINING_SIGNS.iter().find(|sign| rest.starts_with(**sign));
        if let Some(sign) = sign.filter(|sign| self.can_define(sign)) {
            return (TokenKind::Defines, sign.len());
        }
        if let Some((value, length)) = literals::code_point(rest) {
            return (
                value.map_or_else(TokenKind::Error, |it| TokenKind::Set(CharSet::single(it))),
                length,
            );
        }
        let after = &rest[first.len_utf8()..];
        let scanned = match first {
            '<' => bracketed_name(after),
            '[' if !bare => self.class(after),
            '?' if dialect == Dialect::Iso && !self.touches_term() => {
                after.find('?').map(|end| (TokenKind::Prose(spaced(&after[..end])), end + 2))
            }
            '.' if after.starts_with("..") => Some((TokenKind::Ellipsis, 3)),
            '.' if after.starts_with('.') && !bare => Some((TokenKind::Ellipsis, 2)),
            '…' => Some((TokenKind::Ellipsis, first.len_utf8())),
            '$' if dialect == Dialect::W3c => Some((TokenKind::Empty, 1)),
            '(' | '/' | ':' if dialect == Dialect::Iso => {
                let pairs = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];
                pairs.iter().find(|it| rest.starts_with(it.0)).map(|it| (TokenKind::Sign(it.1), 2))
            }
            _ if in_word(first) => Some(self.word(rest)),
            _ if !closers(first).is_empty() => self.string(first, after),
            _ => None,
        };
        let sign = match first {
            '–' | '−' => '-',
            '∣' | '¦' => '|',
            '/' | '!' if dialect == Dialect::Iso => '|',
            _ => first,
        };
        scanned.unwrap_or((TokenKind::Sign(sign), first.len_utf8()))
    }

    /// In BNF `=` and `->` may be terminals, so they define only after a line's first name.
    fn can_define(&self, sign: &str) -> bool {
        let after_head =
            || self.tokens.last().is_some_and(|it| it.starts_line && it.name().is_some());
        match self.style.dialect {
            Dialect::Bnf => sign == "::=" || (sign == self.style.defines && after_head()),
            _ => sign != ":" || self.style.defines == ":",
        }
    }

    fn touches_term(&self) -> bool {
        self.tokens.last().is_some_and(|last| {
            last.span.end as usize == self.at
                && (last.is(")]}") || last.starts_term() && !last.is("([{"))
        })
    }

    fn word(&self, rest: &str) -> (TokenKind, usize) {
        let Style { dialect, bare, .. } = self.style;
        let joins = |at: usize, letter: char| {
            let is_joint = letter == '-' || (letter == '.' && dialect == Dialect::W3c);
            is_joint && !bare && rest[at + 1..].starts_with(in_word)
        };
        let mut letters = rest.char_indices();
        let end = letters.find(|&(at, letter)| !in_word(letter) && !joins(at, letter));
        let (word, after) = rest.split_at(end.map_or(rest.len(), |it| it.0));
        if dialect == Dialect::Iso
            && word.bytes().all(|it| it.is_ascii_digit())
            && let Some(after) = after.trim_start().strip_prefix('*')
        {
            return (TokenKind::Times(word.parse().unwrap_or(u64::MAX)), rest.len() - after.len());
        }
        let kind = match word {
            "ε" | "ϵ" | "λ" => TokenKind::Empty,
            _ if dialect == Dialect::Bnf => TokenKind::Word(word.to_owned()),
            _ => TokenKind::Name(word.to_owned()),
        };
        (kind, word.len())
    }

    fn string(&self, open: char, after: &str) -> Option<(TokenKind, usize)> {
        let escapes = self.style.escapes && open != '`';
        // Wirth's `""""`, and the `"""` and `'''` of many others, are one quote.
        let more = after.chars().take(4).take_while(|&it| it == open).count();
        if matches!(more, 2 | 3) && open.is_ascii() {
            return Some((TokenKind::Text(open.into()), 1 + more));
        }
        let Some((inner, length)) = until(after, closers(open), escapes) else {
            let mistake = TokenKind::Error("this string is never closed");
            return (self.style.dialect != Dialect::Bnf || !self.style.bare)
                .then_some((mistake, open.len_utf8()));
        };
        let kind = match !open.is_ascii() && inner.contains(CURLY_QUOTES) {
            true => TokenKind::Error(
                "the typographic quote in this string may stand for a straight one: retype the string with straight quotes round it",
            ),
            false => {
                literals::string(inner, escapes).map_or_else(TokenKind::Error, TokenKind::Text)
            }
        };
        Some((kind, open.len_utf8() + length))
    }

    fn class(&self, after: &str) -> Option<(TokenKind, usize)> {
        let Style { options, escapes, .. } = self.style;
        let Some((inner, length)) =
            until(if options { nearby(after) } else { after }, "]", escapes)
        else {
            // This bracket makes the file one with options, so it will be scanned again.
            return (!options)
                .then(|| (TokenKind::Sign('['), 1 + after.find('\n').unwrap_or(after.len())));
        };
        if options && !literals::is_plainly_class(inner) {
            return None;
        }
        let set = literals::class(inner, escapes);
        Some((set.map_or_else(TokenKind::Error, TokenKind::Set), 1 + length))
    }
}

pub(super) fn any_character() -> TokenKind {
    TokenKind::Set(CharSet::any(Unit::Char))
}

/// The lookahead that a heuristic may use. It is bounded so that lexing takes linear time.
fn nearby(rest: &str) -> &str {
    &rest[..floor_boundary(rest, 200)]
}

fn in_word(letter: char) -> bool {
    letter == '_' || letter.is_alphanumeric()
}

fn spaced(words: &str) -> String {
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn bracketed_name(after: &str) -> Option<(TokenKind, usize)> {
    let end = after.find(['>', '<', '|', '\n']).filter(|&end| after[end..].starts_with('>'))?;
    let name = spaced(&after[..end]);
    name.starts_with(in_word).then_some((TokenKind::Name(name), end + 2))
}

/// The length of a `[ wfc: … ]` or `[ vc: … ]`.
fn constraint(rest: &str) -> Option<usize> {
    let inner = rest[1..].trim_start();
    let starts = |tag: &str| inner.get(..tag.len()).is_some_and(|it| it.eq_ignore_ascii_case(tag));
    ["wfc:", "vc:", "nsc:"]
        .into_iter()
        .any(starts)
        .then(|| nearby(rest).find(']').map(|end| end + 1))?
}
