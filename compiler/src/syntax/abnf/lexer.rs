//! The tokens of ABNF. A mistake is a token too, so that the parser can go on after it.

use crate::charset::CharSet;
use crate::diagnostic::{SourceId, Span};
use crate::syntax::TermKind;

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Name,
    /// `=`, or `=/` if it extends.
    Defines {
        extends: bool,
    },
    Repeat {
        min: u64,
        max: Option<u64>,
    },
    /// A string, a value or prose.
    Terminal(TermKind),
    Punct(char),
    Mistake(&'static str),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// If it is the first of its line, how far it is indented.
    pub indent: Option<usize>,
}

pub(super) fn lex(text: &str, source: SourceId) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut scanner = Scanner { rest: text };
    let mut indent = Some(0);
    while let Some(first) = scanner.rest.chars().next() {
        let start = text.len() - scanner.rest.len();
        if first == ';' {
            scanner.take(|letter| letter != '\n');
        } else if first.is_whitespace() {
            scanner.eat(first);
            indent = match first {
                '\n' => Some(0),
                '\t' => indent.map(|column| column / 8 * 8 + 8),
                _ => indent.map(|column| column + 1),
            };
        } else {
            let kind = scanner.token(first).unwrap_or_else(Kind::Mistake);
            let span = Span::new(source, start, text.len() - scanner.rest.len());
            tokens.push(Token { kind, span, indent: indent.take() });
        }
    }
    tokens
}

struct Scanner<'a> {
    rest: &'a str,
}

type Scanned<T> = Result<T, &'static str>;

impl<'a> Scanner<'a> {
    fn token(&mut self, first: char) -> Scanned<Kind> {
        Ok(match first {
            'a'..='z' | 'A'..='Z' => {
                self.take(|letter| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_'));
                Kind::Name
            }
            '0'..='9' | '*' => {
                let min = self.number(10);
                let max = if self.eat('*') { self.number(10) } else { min };
                Kind::Repeat { min: min.unwrap_or(0), max }
            }
            '"' => Kind::Terminal(self.string(true)?),
            _ => {
                self.eat(first);
                match first {
                    '=' => Kind::Defines { extends: self.eat('/') },
                    '%' => Kind::Terminal(self.after_percent()?),
                    '<' => Kind::Terminal(self.prose()?),
                    _ => Kind::Punct(first),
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
        let (_, radix) = (bases.into_iter().find(|base| self.eat(base.0)))
            .ok_or("expected `x`, `d`, `b`, `s` or `i` after `%`")?;
        let mut values = vec![self.value(radix)?];
        if self.eat('-') {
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
        if !self.eat('"') {
            return Err("expected a string in double quotes after this");
        }
        let text = self.take(|letter| !matches!(letter, '"' | '\n')).to_owned();
        match self.eat('"') {
            true => Ok(TermKind::Literal { text, ignore_case }),
            false => Err("this string is not closed on its line"),
        }
    }

    /// RFCs wrap long prose, so it may go on in lines that are indented and define nothing.
    fn prose(&mut self) -> Scanned<TermKind> {
        let mut words = self.take(|letter| !matches!(letter, '>' | '\n')).to_owned();
        while !self.eat('>') {
            let mut next = Self { rest: self.rest };
            next.eat('\n');
            let line = next.take(|letter| !matches!(letter, '>' | '\n'));
            if !line.starts_with([' ', '\t']) || line.contains(" = ") || line.contains('<') {
                return Err("this prose is not closed with `>`");
            }
            words.push(' ');
            words.push_str(line.trim());
            *self = next;
        }
        Ok(TermKind::Prose(words))
    }

    /// A number that is too large to hold comes out as the largest.
    fn number(&mut self, radix: u32) -> Option<u64> {
        let digits = self.take(|letter| letter.is_digit(radix));
        (!digits.is_empty()).then(|| u64::from_str_radix(digits, radix).unwrap_or(u64::MAX))
    }

    /// Passes `wanted` in either case.
    fn eat(&mut self, wanted: char) -> bool {
        let rest = self.rest.strip_prefix(|letter: char| letter.eq_ignore_ascii_case(&wanted));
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
