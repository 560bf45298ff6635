//! Makes the flat token list from the text of a `.glush` file, by Rust's lexical rules.
//!
//! `str::parse::<TokenStream>` cannot do this: inside a macro its tokens do not know their offsets.
//! The lexer only finds where each token ends. What a literal means is left to `syn`.

use std::rc::Rc;

use proc_macro2::Delimiter;

use crate::common::comments;
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::glush::token::{Token, TokenKind, Tokens};

/// Stops at the first mistake, as what follows an open quote or bracket would only mislead.
pub(crate) fn lex(text: Rc<str>, source: SourceId) -> Result<Tokens, Diagnostic> {
    let mut list: Vec<Token> = Vec::new();
    let mut open = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let (kind, length) = scan(&text[start..], first).map_err(|what| {
            let message = format!("this {what} is never closed");
            Diagnostic::error(Span::new(source, start, start + 1), message)
        })?;
        let span = Span::new(source, start, start + length);
        start += length;
        let Some(kind) = kind else { continue };
        match kind {
            TokenKind::Open(delimiter, _) => open.push((list.len(), delimiter)),
            TokenKind::Close => {
                let error = || Diagnostic::error(span, format!("unexpected `{first}`"));
                let (index, opened) = open.pop().ok_or_else(error)?;
                if opened != delimiter(first) {
                    return Err(error().related(list[index].span, "this bracket is still open"));
                }
                list[index].kind = TokenKind::Open(opened, list.len());
            }
            _ => {}
        }
        list.push(Token { kind, span, tree: None });
    }
    if let Some((index, _)) = open.pop() {
        return Err(Diagnostic::error(list[index].span, "this bracket is never closed"));
    }
    let end = list.last().map_or(0, |last| last.span.end as usize);
    list.push(Token { kind: TokenKind::End, span: Span::new(source, end, end), tree: None });
    Ok(Tokens { text, list, word_lists: Default::default() })
}

/// The text with ASCII for its typographic quotes, arrows and dashes, if it has any.
/// Strings and comments stay as they are, and so do quotes that hold other quotes.
pub(crate) fn straighten(text: &str) -> Option<String> {
    if text.is_ascii() {
        return None;
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let enclosed = |quotes: &str, straight: char| {
            let (end, closer) = after.char_indices().find(|it| "\"“”‘’\n".contains(it.1))?;
            let string = format!("{straight}{}{straight}", &after[..end]);
            quotes.contains(closer).then_some((string, first.len_utf8() + end + closer.len_utf8()))
        };
        let sign = |sign: &str| Some((sign.to_owned(), first.len_utf8()));
        let replaced = match first {
            '“' | '”' | '„' => enclosed("“”", '"'),
            '‘' | '’' => enclosed("‘’", '\''),
            '→' => sign("->"),
            '⇒' => sign("=>"),
            '≤' => sign("<="),
            '–' | '−' => sign("-"),
            _ if first.is_whitespace() && !first.is_ascii() => sign(" "),
            _ => None,
        };
        let (piece, length) = replaced.unwrap_or_else(|| {
            let length = scan(rest, first).map_or(rest.len(), |it| it.1);
            (rest[..length].to_owned(), length)
        });
        plain.push_str(&piece);
        rest = &rest[length..];
    }
    (plain != text).then_some(plain)
}

/// The token that `rest` starts with and its length, or the name of what was left open.
/// White space and plain comments have no kind.
fn scan(rest: &str, first: char) -> Result<(Option<TokenKind>, usize), &'static str> {
    let starts = |prefix: &str| rest.starts_with(prefix);
    Ok(match first {
        _ if first.is_whitespace() => (None, first.len_utf8()),
        '/' if starts("//") => {
            let is_doc = starts("///") && !starts("////");
            (is_doc.then_some(TokenKind::Doc), rest.find('\n').unwrap_or(rest.len()))
        }
        '/' if starts("/*") => {
            let is_doc = starts("/**") && !starts("/***") && !starts("/**/");
            (is_doc.then_some(TokenKind::Doc), comments::block(rest, true).ok_or("comment")?)
        }
        '(' | '[' | '{' => (Some(TokenKind::Open(delimiter(first), 0)), 1),
        ')' | ']' | '}' => (Some(TokenKind::Close), 1),
        '"' => (Some(TokenKind::Literal), quoted(rest, b'"').ok_or("string")?),
        '\'' => match character(rest) {
            Some(length) => (Some(TokenKind::Literal), length),
            // The start of a lifetime.
            None => (Some(TokenKind::Punct('\'')), 1),
        },
        '0'..='9' => (Some(TokenKind::Literal), word(rest)),
        _ if in_word(first) => {
            let (kind, length) = word_or_prefixed_literal(rest).ok_or("string")?;
            (Some(kind), length)
        }
        _ => (Some(TokenKind::Punct(first)), first.len_utf8()),
    })
}

fn word_or_prefixed_literal(rest: &str) -> Option<(TokenKind, usize)> {
    let (prefix, after) = rest.split_at(word(rest));
    let unhashed = after.trim_start_matches('#');
    let hashes = after.len() - unhashed.len();
    let (kind, length) = match prefix {
        "r" | "br" | "cr" if unhashed.starts_with('"') => {
            let closer = format!("\"{}", &after[..hashes]);
            (TokenKind::Literal, unhashed[1..].find(&closer)? + 2 * closer.len())
        }
        "r" if hashes == 1 && word(unhashed) > 0 => (TokenKind::Ident, 1 + word(unhashed)),
        "b" | "c" if after.starts_with('"') => (TokenKind::Literal, quoted(after, b'"')?),
        "b" if after.starts_with('\'') => (TokenKind::Literal, character(after)?),
        _ => (TokenKind::Ident, 0),
    };
    Some((kind, prefix.len() + length))
}

fn in_word(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

fn word(rest: &str) -> usize {
    rest.find(|character| !in_word(character)).unwrap_or(rest.len())
}

/// The length of the character literal that `rest` starts with. One like `'ab'` counts, so that
/// the parser can say what is wrong with it.
fn character(rest: &str) -> Option<usize> {
    let inner = &rest[1..];
    let length = match inner.chars().next()? {
        '\\' => return quoted(rest, b'\''),
        first if in_word(first) => word(inner),
        first => first.len_utf8(),
    };
    inner[length..].starts_with('\'').then_some(length + 2)
}

fn quoted(rest: &str, quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *rest.as_bytes().get(at)? {
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn delimiter(bracket: char) -> Delimiter {
    match bracket {
        '(' | ')' => Delimiter::Parenthesis,
        '[' | ']' => Delimiter::Bracket,
        _ => Delimiter::Brace,
    }
}
