//! JSON cut into tokens by an enum, against `logos` with the same patterns.

use std::hint::black_box;
use std::ops::Range;

use logos::Logos;

use crate::harness::{Row, Tool, corpus_file};

glush::regular! {
    enum Token {
        Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        String = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
        True = "true",
        False = "false",
        Null = "null",
        OpenObject = "{",
        CloseObject = "}",
        OpenArray = "[",
        CloseArray = "]",
        Colon = ":",
        Comma = ",",
        _ = r"[ \t\r\n]+",
    }
}

/// The same variants, in the same order.
#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Peer {
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

/// A variant by its number, and its span.
pub type Piece = (usize, Range<usize>);

pub fn measure(row: &mut Row) {
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let Some(text) = corpus_file(&format!("inputs/bench/{name}")) else { continue };
        let text = str::from_utf8(&text).expect("JSON is UTF-8");
        assert!(by_glush(text).eq(by_logos(text)), "the tokens of {name} differ");
        let tools = vec![
            Tool::new("glush", || digest(by_glush(black_box(text)))),
            Tool::new("logos", || digest(by_logos(black_box(text)))),
        ];
        row.compare(name, text.len(), digest(by_logos(text)), tools);
    }
}

fn by_glush(text: &str) -> impl Iterator<Item = Piece> {
    Token::lex(text).map(|lexeme| {
        let lexeme = lexeme.expect("the file is JSON");
        (lexeme.token() as usize, lexeme.span())
    })
}

fn by_logos(text: &str) -> impl Iterator<Item = Piece> {
    Peer::lexer(text)
        .spanned()
        .map(|(token, span)| (token.expect("the file is JSON") as usize, span))
}

/// A number that depends on every token and span.
pub fn digest(pieces: impl Iterator<Item = Piece>) -> usize {
    pieces.map(|(token, span)| token + (span.start ^ span.end)).sum()
}
