//! Splits a file into lines of tokens. An unquoted character is a token of its own, because each
//! notation has its own rule for which of them make a name.

use super::spelling::{ARROWS, is_bar, is_quote};
use crate::diagnostic::{Diagnostic, SourceId, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// A character outside quotes.
    Sign(char),
    Text(String),
    /// `offset` is where the pattern starts in the file.
    Regex {
        pattern: String,
        offset: u32,
    },
    Arrow,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Whether white space stands before it.
    pub spaced: bool,
}

impl Token {
    pub fn sign(&self) -> Option<char> {
        match self.kind {
            TokenKind::Sign(sign) => Some(sign),
            _ => None,
        }
    }

    pub fn is_bar(&self) -> bool {
        self.sign().is_some_and(is_bar)
    }
}

/// The span of some tokens, of which there is at least one.
pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

/// The text of the tokens, if they are all unquoted characters with no space between.
pub(super) fn bare(tokens: &[Token]) -> Option<String> {
    let joined = tokens.iter().skip(1).all(|token| !token.spaced);
    tokens.iter().map(Token::sign).collect::<Option<String>>().filter(|_| joined)
}

/// The lines that hold something. One with a mistake is left out.
pub(super) fn lines(
    text: &str,
    source: SourceId,
    mistakes: &mut Vec<Diagnostic>,
) -> Vec<Vec<Token>> {
    let (mut lines, mut at) = (Vec::new(), 0);
    for line in text.split('\n') {
        let end = at + line.len();
        match (Lexer { text: &text[..end], at, source }).line() {
            Ok(tokens) if tokens.is_empty() => {}
            Ok(tokens) => lines.push(tokens),
            Err(mistake) => mistakes.push(mistake),
        }
        at = end + 1;
    }
    lines
}

struct Lexer<'t> {
    /// The file, up to the end of this line.
    text: &'t str,
    at: usize,
    source: SourceId,
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|sign| self.at += sign.len_utf8())
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.source, start, self.at)
    }

    fn line(&mut self) -> Result<Vec<Token>, Diagnostic> {
        let mut tokens: Vec<Token> = Vec::new();
        loop {
            let start = self.text.len() - self.rest().trim_start().len();
            let spaced = std::mem::replace(&mut self.at, start) < start;
            let rest = self.rest();
            let Some(sign) = self.next().filter(|_| !rest.starts_with("//")) else {
                return Ok(tokens);
            };
            let in_word =
                !spaced && tokens.last().and_then(Token::sign).is_some_and(char::is_alphabetic);
            let may_be_arrow = !sign.is_ascii_alphanumeric();
            let kind = match ARROWS.iter().find(|arrow| may_be_arrow && rest.starts_with(*arrow)) {
                Some(arrow) => {
                    self.at = start + arrow.len();
                    TokenKind::Arrow
                }
                None if is_quote(sign) => self.quoted(start, sign)?,
                None if sign == 'r'
                    && !in_word
                    && self.rest().trim_start_matches('#').starts_with(is_quote) =>
                {
                    self.regex(start)?
                }
                None if is_invisible(sign) => {
                    let message = format!("U+{:04X} is an invisible character", u32::from(sign));
                    let help = format!("remove it, or write `\"{}\"`", sign.escape_unicode());
                    return Err(Diagnostic::error(self.since(start), message).help(help));
                }
                None => TokenKind::Sign(sign),
            };
            tokens.push(Token { kind, span: self.since(start), spaced });
        }
    }

    fn quoted(&mut self, start: usize, opening: char) -> Result<TokenKind, Diagnostic> {
        let mut text = String::new();
        loop {
            match self.next() {
                Some(sign) if closes(opening, sign) => return Ok(TokenKind::Text(text)),
                Some('\\') => text.push(self.escape()?),
                Some(sign) => text.push(sign),
                None => {
                    return Err(Diagnostic::error(self.since(start), "this quote is never closed")
                        .help(r#"the terminal `"` is written `"\""`"#));
                }
            }
        }
    }

    /// What follows a backslash, as in Rust.
    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.at - 1;
        let meant = match self.next() {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('0') => Some('\0'),
            Some(sign) if is_quote(sign) || matches!(sign, '\\' | '\'') => Some(sign),
            Some('x') => {
                self.rest().get(..2).and_then(|it| self.code(it, 2)).filter(char::is_ascii)
            }
            Some('u') => (self.rest().strip_prefix('{').and_then(|rest| rest.split_once('}')))
                .and_then(|(digits, _)| self.code(digits, digits.len() + 2)),
            _ => None,
        };
        meant.ok_or_else(|| {
            Diagnostic::error(self.since(start), "this is no escape")
                .help(r#"there are `\"`, `\\`, `\n`, `\r`, `\t`, `\0`, `\x7F` and `\u{20AC}`"#)
                .help(r#"an octet past ASCII is written `r"(?-u:\xFF)"`"#)
        })
    }

    fn code(&mut self, digits: &str, length: usize) -> Option<char> {
        let code = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        self.at += length;
        char::from_u32(code)
    }

    fn regex(&mut self, start: usize) -> Result<TokenKind, Diagnostic> {
        let rest = self.rest();
        let hashes = &rest[..rest.len() - rest.trim_start_matches('#').len()];
        self.at += hashes.len();
        let opening = self.next().unwrap_or('"');
        let offset = self.at;
        while let Some(sign) = self.next() {
            if closes(opening, sign) && self.rest().starts_with(hashes) {
                let pattern = self.text[offset..self.at - sign.len_utf8()].to_owned();
                self.at += hashes.len();
                return Ok(TokenKind::Regex { pattern, offset: offset as u32 });
            }
        }
        Err(Diagnostic::error(self.since(start), "this regex is never closed"))
    }
}

/// Between straight quotes, curly ones are text.
fn closes(opening: char, sign: char) -> bool {
    sign == '"' || (opening != '"' && is_quote(sign))
}

fn is_invisible(sign: char) -> bool {
    sign.is_control()
        || matches!(sign, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}
