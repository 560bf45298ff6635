//! The tokens of ABNF. An error is a token too, so that the parser can go on after it.

use glush_automata::regex::CharSet;

use super::typography::{CURLY_QUOTES, is_invisible, plain};
use crate::TermKind;
use crate::common::boundary::floor_boundary;
use crate::diagnostic::{SourceId, Span};

#[derive(Clone, Debug)]
pub(super) enum TokenKind {
    Name,
    /// `=` or the older `:=`, or `=/` if it extends.
    Defines {
        extends: bool,
    },
    Repeat {
        min: u64,
        max: Option<u64>,
        /// Whether it has HTTP's `#` for `*`.
        is_list: bool,
    },
    /// A string, a value or prose.
    Terminal(TermKind),
    Punct(char),
    Error(&'static str),
}

impl TokenKind {
    pub fn ends_element(&self) -> bool {
        matches!(self, Self::Name | Self::Terminal(_) | Self::Punct(')' | ']'))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// If it is the first of its line, how far it is indented.
    pub indent: Option<usize>,
}

pub(super) fn lex(text: &str, source: SourceId) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut lexer = Lexer { rest: text };
    let mut indent = Some(0);
    while let Some(first) = lexer.rest.chars().next() {
        let start = text.len() - lexer.rest.len();
        if first == ';' {
            lexer.take(|letter| letter != '\n');
        } else if is_invisible(first) {
            lexer.take(is_invisible);
        } else if first.is_whitespace() {
            lexer.skip(first);
            indent = match first {
                '\n' => Some(0),
                '\t' => indent.map(|column| column / 8 * 8 + 8),
                _ => indent.map(|column| column + 1),
            };
        } else {
            let kind = lexer.token(first).unwrap_or_else(TokenKind::Error);
            let span = Span::new(source, start, text.len() - lexer.rest.len());
            tokens.push(Token { kind, span, indent: indent.take() });
        }
    }
    tokens
}

struct Lexer<'a> {
    rest: &'a str,
}

type Scanned<T> = Result<T, &'static str>;

impl<'a> Lexer<'a> {
    fn token(&mut self, first: char) -> Scanned<TokenKind> {
        Ok(match first {
            'a'..='z' | 'A'..='Z' => {
                self.take(|letter| {
                    letter.is_ascii_alphanumeric() || matches!(plain(letter), '-' | '_')
                });
                TokenKind::Name
            }
            // Read as ABNF, `0x0D` would be zero repetitions of a rule `x0D`.
            '0' if self.rest[1..].strip_prefix(['x', 'X']).is_some_and(starts_with_hex) => {
                self.take(|letter| letter.is_ascii_alphanumeric());
                return Err("ABNF writes a value as `%x0D`, and a range as `%x30-39`");
            }
            '0'..='9' | '*' | '#' => {
                let min = self.number(10);
                let is_list = self.eat('#');
                let max = if is_list || self.eat('*') { self.number(10) } else { min };
                TokenKind::Repeat { min: min.unwrap_or(0), max, is_list }
            }
            '"' | '“' | '”' | '„' => TokenKind::Terminal(self.string(true)?),
            '<' if self.quoted_quote() => {
                TokenKind::Terminal(TermKind::Literal { text: "\"".to_owned(), ignore_case: false })
            }
            _ => {
                self.skip(first);
                match first {
                    '=' => TokenKind::Defines { extends: self.eat('/') },
                    ':' if self.eat('=') => TokenKind::Defines { extends: false },
                    '%' => TokenKind::Terminal(self.after_percent()?),
                    '<' => TokenKind::Terminal(self.prose()?),
                    _ => TokenKind::Punct(plain(first)),
                }
            }
        })
    }

    fn after_percent(&mut self) -> Scanned<TermKind> {
        if self.eat('s') {
            return self.string(false);
        } else if self.eat('i') {
            return self.string(true);
        }
        let bases = [('x', 16), ('d', 10), ('b', 2)];
        let (base, radix) = (bases.into_iter().find(|base| self.eat(base.0)))
            .ok_or("expected `x`, `d`, `b`, `s` or `i` after `%`")?;
        let mut values = vec![self.value(radix)?];
        if self.eat('-') {
            if self.eat('%') && !self.eat(base) {
                return Err("both ends of a range are in one base, as in `%x30-39`");
            }
            // Some grammars let a range run to the largest 32-bit number.
            let last = self.digits(radix)?.min(char::MAX.into()) as u32;
            return match values[0] <= last {
                true => Ok(TermKind::Set(CharSet::range(values[0], last))),
                false => Err("this range is empty: its first value exceeds its last"),
            };
        }
        while self.eat('.') {
            values.push(self.value(radix)?);
        }
        Ok(TermKind::Values(values))
    }

    fn value(&mut self, radix: u32) -> Scanned<u32> {
        match self.digits(radix)? {
            value if value <= char::MAX.into() => Ok(value as u32),
            _ => Err("this value is past the last character, %x10FFFF"),
        }
    }

    fn digits(&mut self, radix: u32) -> Scanned<u64> {
        let number = self.number(radix);
        let stray = self.take(|letter| letter.is_ascii_alphanumeric());
        number.filter(|_| stray.is_empty()).ok_or(match radix {
            2 => "this value needs binary digits",
            10 => "this value needs decimal digits",
            _ => "this value needs hexadecimal digits",
        })
    }

    fn string(&mut self, ignore_case: bool) -> Scanned<TermKind> {
        let is_straight = self.eat('"');
        if !is_straight && !CURLY_QUOTES.into_iter().any(|quote| self.eat(quote)) {
            return Err("expected a string in double quotes after this");
        }
        let closes = |letter| letter == '"' || (!is_straight && CURLY_QUOTES.contains(&letter));
        let text = self.take(|letter| letter != '\n' && !closes(letter));
        match self.rest.chars().next().filter(|&letter| closes(letter)) {
            Some(quote) => self.skip(quote),
            None if text.contains(CURLY_QUOTES) => {
                return Err("this string opens with a straight quote and closes with a curly one");
            }
            None => return Err("this string is not closed on its line"),
        }
        Ok(TermKind::Literal { text: text.chars().map(plain).collect(), ignore_case })
    }

    /// Passes `<">`, which is how RFCs wrote a double quote before there was `DQUOTE`.
    fn quoted_quote(&mut self) -> bool {
        ["<\">", "<“>", "<”>"].into_iter().any(|text| self.eat_text(text))
    }

    /// RFC 5234 ends prose at its first `>`. That holds unless a later one plainly closes it.
    fn prose(&mut self) -> Scanned<TermKind> {
        // The lookahead is bounded so that lexing takes linear time.
        let nearby = &self.rest[..floor_boundary(self.rest, 2_000)];
        match nearby.split_once('>').filter(|it| !it.0.contains('\n')) {
            Some((words, _)) if (Self { rest: nearby }).loose_prose().is_err() => {
                self.rest = &self.rest[words.len() + 1..];
                Ok(TermKind::Prose(words.to_owned()))
            }
            _ => self.loose_prose(),
        }
    }

    /// RFCs wrap long prose, so it may go on in lines that are indented and define nothing.
    fn loose_prose(&mut self) -> Scanned<TermKind> {
        let mut words = self.prose_line().to_owned();
        while !self.eat('>') {
            let mut next = Self { rest: self.rest };
            let gap = next.take(char::is_whitespace);
            let line = next.prose_line();
            if gap.ends_with('\n')
                || line.is_empty() && next.rest.is_empty()
                || line.contains(" = ")
            {
                return Err("this prose is not closed with `>`");
            }
            words.push(' ');
            words.push_str(line.trim());
            *self = next;
        }
        Ok(TermKind::Prose(words))
    }

    /// Up to the line's end or the closing `>`. Prose may quote `">"`, and name `<">` or `<rule>`.
    fn prose_line(&mut self) -> &'a str {
        let start = self.rest;
        while let Some(next) = self.rest.chars().next().filter(|it| !matches!(it, '>' | '\n')) {
            if self.quoted_quote() || self.eat_text("\">\"") {
                continue;
            }
            self.skip(next);
            if next == '<' && !self.take(|it| it.is_ascii_alphanumeric() || it == '-').is_empty() {
                self.eat('>');
            }
        }
        &start[..start.len() - self.rest.len()]
    }

    /// A number that is too large to hold comes out as the largest.
    fn number(&mut self, radix: u32) -> Option<u64> {
        let digits = self.take(|letter| letter.is_digit(radix));
        (!digits.is_empty()).then(|| u64::from_str_radix(digits, radix).unwrap_or(u64::MAX))
    }

    fn skip(&mut self, next: char) {
        self.rest = &self.rest[next.len_utf8()..];
    }

    fn eat_text(&mut self, wanted: &str) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    /// Passes `wanted` in either case, or its typographic form.
    fn eat(&mut self, wanted: char) -> bool {
        let rest = self.rest.strip_prefix(|letter| plain(letter).eq_ignore_ascii_case(&wanted));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let length = self.rest.find(|letter| !wanted(letter)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }
}

fn starts_with_hex(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_hexdigit())
}
