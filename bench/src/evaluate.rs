//! JSON to a typed value, against `lalrpop` with a `logos` lexer, and `peg`.
//!
//! All have the same tokens, rules and actions: numbers are converted, and strings are borrowed
//! with their escapes as written. The time includes dropping the value.

use std::hint::black_box;

use logos::Logos;

use crate::harness::{Row, Tool, corpus_file};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    peer,
    "/json_peer.rs"
);

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

fn inside(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}

glush::grammar! {
    #[glush(methods(evaluate))]
    grammar Json {
        skip r"[ \t\r\n]+";
        token number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token string = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

        value -> Value<'input>
            = "null" => { Value::Null }
            | "true" => { Value::Bool(true) }
            | "false" => { Value::Bool(false) }
            | n:number => { Value::Number(n.parse().unwrap()) }
            | s:string => { Value::String(inside(s)) }
            | "[" "]" => { Value::Array(Vec::new()) }
            | "[" xs:values "]" => { Value::Array(xs) }
            | "{" "}" => { Value::Object(Vec::new()) }
            | "{" xs:members "}" => { Value::Object(xs) };
        member -> (&'input str, Value<'input>) = k:string ":" v:value => { (inside(k), v) };
        values -> Vec<Value<'input>>
            = x:value => { vec![x] }
            | mut xs:values "," x:value => { xs.push(x); xs };
        members -> Vec<(&'input str, Value<'input>)>
            = x:member => { vec![x] }
            | mut xs:members "," x:member => { xs.push(x); xs };
    }
}

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'a> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'a str),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'a str),
}

fn by_peer(text: &str) -> Option<Value<'_>> {
    let tokens =
        Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    peer::JsonParser::new().parse(tokens).ok()
}

peg::parser! {
    grammar descent() for str {
        pub rule document() -> Value<'input> = _ v:value() { v }

        rule value() -> Value<'input> = v:bare() _ { v }
        rule bare() -> Value<'input>
            = s:string() { Value::String(s) }
            / n:$(number()) { Value::Number(n.parse().unwrap()) }
            / "{" _ xs:member() ** ("," _) "}" { Value::Object(xs) }
            / "[" _ xs:value() ** ("," _) "]" { Value::Array(xs) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
        rule member() -> (&'input str, Value<'input>) = k:string() _ ":" _ v:value() { (k, v) }

        rule string() -> &'input str = "\"" s:$(([^ '"' | '\\' | '\0'..='\x1F'] / escape())*) "\"" { s }
        rule escape() = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" hex()*<4>)
        rule hex() = ['0'..='9' | 'a'..='f' | 'A'..='F']
        rule number() = "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?
        rule digits() = ['0'..='9']+
        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}

pub fn measure(row: &mut Row) {
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let Some(bytes) = corpus_file(&format!("inputs/bench/{name}")) else { continue };
        let text = str::from_utf8(&bytes).expect("JSON is UTF-8");
        assert!(Json.evaluate(text).ok() == by_peer(text), "the values of {name} differ");
        assert!(descent::document(text).ok() == by_peer(text), "the peers differ on {name}");
        let tools = vec![
            Tool::new("glush", || black_box(Json.evaluate(black_box(text))).is_ok().into()),
            Tool::new("lalrpop", || black_box(by_peer(black_box(text))).is_some().into()),
            Tool::new("peg", || black_box(descent::document(black_box(text))).is_ok().into()),
        ];
        row.compare(name, text.len(), 1, tools);
    }
    crate::arithmetic::measure(row);
}
