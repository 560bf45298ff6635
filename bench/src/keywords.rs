//! A language with many keywords cut into tokens, against `logos` with the same patterns.
//!
//! The text is Rust: the source of Glush's runtime. Bad text, which is rare, is passed over.

use std::hint::black_box;
use std::path::Path;

use logos::Logos;

use crate::harness::{Row, Tool};
use crate::tokens::{Piece, digest};

/// Declares both lexers, with the same variants in the same order.
macro_rules! lexers {
    ($($word:ident = $text:tt,)* ; $($class:ident = $regex:tt,)*) => {
        glush::regular! {
            enum Token { $($word = $text,)* $($class = $regex,)* _ = r"[ \t\r\n]+" }
        }

        #[derive(Logos)]
        #[logos(skip r"[ \t\r\n]+")]
        enum Peer {
            $(#[token($text)] $word,)*
            $(#[regex($regex, allow_greedy = true)] $class,)*
        }
    };
}

lexers! {
    As = "as", Async = "async", Await = "await", Break = "break", Const = "const",
    Continue = "continue", Crate = "crate", Dyn = "dyn", Else = "else", Enum = "enum",
    Extern = "extern", False = "false", Fn = "fn", For = "for", If = "if", Impl = "impl",
    In = "in", Let = "let", Loop = "loop", Match = "match", Mod = "mod", Move = "move",
    Mut = "mut", Pub = "pub", Ref = "ref", Return = "return", This = "self", Static = "static",
    Struct = "struct", Super = "super", Trait = "trait", True = "true", Type = "type",
    Unsafe = "unsafe", Use = "use", Where = "where", While = "while", Arrow = "->",
    FatArrow = "=>", Path = "::", Same = "==", Differs = "!=", AtMost = "<=", AtLeast = ">=",
    Both = "&&", Either = "||", Range = "..", Increase = "+=", Decrease = "-=", Plus = "+",
    Minus = "-", Star = "*", Slash = "/", Percent = "%", Caret = "^", Not = "!", And = "&",
    Or = "|", Equals = "=", Less = "<", Greater = ">", At = "@", Dot = ".", Comma = ",",
    Semicolon = ";", Colon = ":", Hash = "#", Dollar = "$", Question = "?", Open = "(",
    Close = ")", OpenBracket = "[", CloseBracket = "]", OpenBrace = "{", CloseBrace = "}",
    ;
    Name = r"[a-zA-Z_][a-zA-Z0-9_]*",
    Number = r"[0-9][0-9a-zA-Z_]*(\.[0-9]+)?",
    Text = r#""([^"\\]|\\(?s:.))*""#,
    Letter = r"'([^'\\]|\\[^x]|\\x[0-9A-F]{2}|\\u\{[0-9A-Fa-f]+\})'",
    Lifetime = r"'[a-z_]+",
    Comment = r"//[^\n]*",
}

/// The text of all the files under `folder`, in the order of their names.
fn sources(folder: &Path) -> String {
    let entries = folder.read_dir().expect("the runtime is beside the benchmarks");
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("it is readable").path()).collect();
    paths.sort();
    let text = |path: &Path| std::fs::read_to_string(path).expect("it is readable");
    paths.iter().map(|path| if path.is_dir() { sources(path) } else { text(path) }).collect()
}

fn by_glush(text: &str) -> impl Iterator<Item = Piece> {
    Token::lex(text).flatten().map(|lexeme| (lexeme.token() as usize, lexeme.span()))
}

fn by_logos(text: &str) -> impl Iterator<Item = Piece> {
    Peer::lexer(text).spanned().filter_map(|(token, span)| Some((token.ok()? as usize, span)))
}

pub fn measure(row: &mut Row) {
    let text = &sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime/src"));
    assert!(by_glush(text).eq(by_logos(text)), "the tokens differ");
    let tools = vec![
        Tool::new("glush", || digest(by_glush(black_box(text)))),
        Tool::new("logos", || digest(by_logos(black_box(text)))),
    ];
    row.compare("Rust", text.len(), digest(by_logos(text)), tools);
}
