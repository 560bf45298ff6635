//! The tokens of a yacc file, up to its second `%%`. Types, named references and comments give none.

use super::{code, quotation};
use crate::common::comments;
use crate::diagnostic::{Diagnostic, SourceId, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Name(String),
    Number(u64),
    /// Text in single quotes. An escape can make it other than UTF-8.
    Character(Vec<u8>),
    /// Text in double quotes.
    Text(Vec<u8>),
    /// Without its `%`, and with `-` for `_`.
    Directive(String),
    Code,
    /// `%%`
    Separator,
    Sign(char),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// The parser generator that the file was written for, as far as its directives and rules show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Generator {
    #[default]
    Bison,
    Grmtools,
    Jison,
}

pub(super) fn lex(text: &str, source: SourceId) -> Result<(Vec<Token>, Generator), Diagnostic> {
    let lexed = lex_with(text, source, false);
    if matches!(lexed, Ok((_, Generator::Bison | Generator::Jison))) {
        return lexed;
    }
    // A file may show that it is for grmtools only after its first quotes.
    match lex_with(text, source, true) {
        again @ Ok((_, Generator::Grmtools)) => again,
        _ => lexed,
    }
}

fn lex_with(
    text: &str,
    source: SourceId,
    has_plain_quotes: bool,
) -> Result<(Vec<Token>, Generator), Diagnostic> {
    let generator = Generator::default();
    let mut lexer =
        Lexer { text, source, at: 0, separators: 0, generator, has_plain_quotes, in_epp: false };
    let mut tokens = Vec::new();
    while let Some(first) = text[lexer.at..].chars().next() {
        let (length, kind) = lexer.token(first)?;
        if lexer.separators == 2 {
            break;
        }
        tokens.extend(kind.map(|kind| Token { kind, span: lexer.span(length) }));
        lexer.at += length;
    }
    Ok((tokens, lexer.generator))
}

struct Lexer<'t> {
    text: &'t str,
    source: SourceId,
    at: usize,
    separators: usize,
    generator: Generator,
    /// Whether a backslash can end a quotation, as in grmtools.
    has_plain_quotes: bool,
    /// Whether the last directive was `%epp`, whose text has escapes even there.
    in_epp: bool,
}

/// A length, and the token if the text is not skipped.
type Lexed = Result<(usize, Option<TokenKind>), Diagnostic>;

impl Lexer<'_> {
    fn span(&self, length: usize) -> Span {
        Span::new(self.source, self.at, self.at + length)
    }

    fn unclosed(&self, length: usize, what: &str) -> Diagnostic {
        Diagnostic::error(self.span(length), format!("this {what} is never closed"))
    }

    fn token(&mut self, first: char) -> Lexed {
        let rest = &self.text[self.at..];
        let code = || code::length(rest, self.generator == Generator::Grmtools);
        Ok(match first {
            _ if first.is_whitespace() || matches!(first, ',' | '\u{200B}' | '\u{FEFF}') => {
                (first.len_utf8(), None)
            }
            '/' if rest.starts_with("//") => (code::line(rest), None),
            '/' if rest.starts_with("/*") => {
                (comments::block(rest, false).ok_or_else(|| self.unclosed(2, "comment"))?, None)
            }
            '#' if rest.starts_with("#line") => (code::line(rest), None),
            '{' => {
                (code().ok_or_else(|| self.unclosed(1, "block of code"))?, Some(TokenKind::Code))
            }
            '[' => (code().ok_or_else(|| self.unclosed(1, "`[`"))?, None),
            '<' => (tag(rest).ok_or_else(|| self.unclosed(1, "type"))?, None),
            '%' if rest.starts_with("%{") => {
                (code().ok_or_else(|| self.unclosed(2, "`%{`"))?, Some(TokenKind::Code))
            }
            '%' if rest.starts_with("%%") => {
                self.separators += 1;
                self.in_epp = false;
                (2, Some(TokenKind::Separator))
            }
            '%' if rest.starts_with("%?") => (2, None),
            '%' if rest[1..].starts_with(char::is_alphabetic) => self.directive(rest)?,
            '-' | '–' | '→' if self.separators == 1 && (first == '→' || is_arrow(rest)) => {
                self.after_arrow(rest)?
            }
            '\'' | '‘' | '’' | '"' | '“' | '”' => self.quotation(first, rest)?,
            '0'..='9' => {
                let length = name(rest);
                let value = match rest[..length].split_once(['x', 'X']) {
                    Some((_, digits)) => u64::from_str_radix(digits, 16),
                    None => rest[..length].parse(),
                };
                (length, Some(TokenKind::Number(value.unwrap_or(u64::MAX))))
            }
            // The brackets of an alias to translate, `_("number")`, are signs like any other.
            '_' if rest.starts_with("_(") => (1, None),
            _ if first.is_alphabetic() || first == '_' || first == '.' => {
                let length = name(rest);
                (length, Some(TokenKind::Name(rest[..length].to_owned())))
            }
            _ => (first.len_utf8(), Some(TokenKind::Sign(first))),
        })
    }

    fn directive(&mut self, rest: &str) -> Lexed {
        let mut length = 1 + name(&rest[1..]);
        let directive = rest[1..length].replace('_', "-");
        let has_block = rest[length..].trim_start().starts_with(['{', '/']);
        self.in_epp = directive == "epp";
        match directive.as_str() {
            "lex" => {
                self.generator = Generator::Jison;
                let end = rest.find("\n/lex").ok_or_else(|| self.unclosed(length, "`%lex`"))?;
                length = end + "\n/lex".len();
            }
            // These take a Rust type, which ends with the line.
            "actiontype" | "parse-generics" | "parse-param" if !has_block => {
                length = code::line(rest);
                if directive != "parse-param" || rest[..length].contains(':') {
                    self.generator = Generator::Grmtools;
                }
            }
            "grmtools" | "epp" | "avoid-insert" | "expect-unused" | "implicit-tokens" => {
                self.generator = Generator::Grmtools;
            }
            _ => {}
        }
        Ok((length, Some(TokenKind::Directive(directive))))
    }

    /// Jison's short action, or the type of a rule, which ends before its `:`.
    fn after_arrow(&mut self, rest: &str) -> Lexed {
        if self.generator == Generator::Jison {
            return Ok((code::line(rest), Some(TokenKind::Code)));
        }
        self.generator = Generator::Grmtools;
        let is_single =
            |&at: &usize| !rest[..at].ends_with(':') && !rest[at + 1..].starts_with(':');
        let colon = rest.match_indices(':').map(|found| found.0).find(is_single);
        colon.map(|length| (length, None)).ok_or_else(|| {
            Diagnostic::error(self.span(code::line(rest)), "this type has no `:` after it")
                .help("a rule is `name: …;`, or `name -> Type: …;`")
        })
    }

    fn quotation(&self, quote: char, rest: &str) -> Lexed {
        let kind = if "'‘’".contains(quote) { TokenKind::Character } else { TokenKind::Text };
        // Bison has no other reading of `'\'`, so that needs no sign of grmtools.
        let may_be_plain = self.has_plain_quotes && !self.in_epp
            || rest.starts_with(r"'\'") && self.generator != Generator::Jison;
        if may_be_plain && let Some((length, text)) = quotation::plain(rest) {
            return Ok((length, Some(kind(text.into()))));
        }
        let length =
            code::quoted(rest, false).ok_or_else(|| self.unclosed(quote.len_utf8(), "quote"))?;
        let mut inside = rest[quote.len_utf8()..length].chars();
        inside.next_back();
        let text = quotation::unescape(inside.as_str()).ok_or_else(|| {
            Diagnostic::error(self.span(length), "an escape in this text stands for no character")
        })?;
        Ok((length, Some(kind(text))))
    }
}

fn is_arrow(text: &str) -> bool {
    text.strip_prefix(['-', '–']).is_some_and(|rest| rest.starts_with('>'))
}

/// The length of the name that `text` starts with.
pub(super) fn name(text: &str) -> usize {
    let ends = |&(at, letter): &(usize, char)| {
        !(letter.is_alphanumeric() || "_.-".contains(letter)) || is_arrow(&text[at..])
    };
    text.char_indices().find(ends).map_or(text.len(), |end| end.0)
}

/// The length of a type such as `<std::vector<int>>`.
fn tag(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, letter): &(usize, char)| {
        depth += i32::from(letter == '<') - i32::from(letter == '>' && !text[..at].ends_with('-'));
        depth == 0
    };
    text.char_indices().find(closes).map(|end| end.0 + 1)
}
