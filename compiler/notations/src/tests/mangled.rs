//! However a text is damaged, a broken item has an error, and the error can be drawn.

use super::reader;
use crate::common::boundary::floor_boundary;
use crate::diagnostic::{Diagnostic, Span};
use crate::{ItemKind, Macro};

const GLUSH: &str = r##"/// é
#[glush(depth = 2, methods(check))] pub(crate) A = r#"x"# 'a'..='é'{1,2} | b"\n" /* c */;
grammar G { s = ("(" s)* | ; } enum E { V = !A & "v" - "w", _ = " " }"##;
const ABNF: &str = "a = 1*2(%x41-5A / %s\"é\") ; c\r\n\t[<d>] %d1.2\nA =/ b\n";
const YACC: &str =
    r##"%{ a %} %token <t> A 0 "é" %left '\n' %% s[x] -> T: A { r#"}"# 'a' } | %empty"##;
const W3C: &str = "[1] a ::= (B - 'é')* [^#x20-#x7F] /* c */ [vc: d]\n@terminals\nB ::= C? | “x”\nC ::= #xA\n@pass [ \\t]*";
const ISO: &str = "(* c *) a b = 2 * 'é', {c}- | [? d ?];\nc = \"a\" … \"z\".";
const BNF: &str = "<a b> ::= \"é\" [<c>] | ε ; d\n<c> ::= 0 | ... | 9 | {<c>}*\n";

/// The text cut short at each character, and with each character dropped or replaced.
fn damaged(text: &str) -> impl Iterator<Item = String> {
    text.char_indices().flat_map(move |(at, character)| {
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        let replaced = ["", "\"", "'", "\\", ";", "=", "\n", "語", "²", "\u{301}", "\0"]
            .map(|other| format!("{before}{other}{after}"));
        replaced.into_iter().chain([before.to_owned()])
    })
}

#[test]
fn damaged_texts_give_errors_that_can_be_drawn() {
    for (name, text) in [
        ("a.glush", GLUSH),
        ("a.abnf", ABNF),
        ("a.y", YACC),
        ("a.ebnf", W3C),
        ("a.ebnf", ISO),
        ("a.bnf", BNF),
    ] {
        for text in damaged(text) {
            let mut reader = reader();
            let mut items = reader.read_text(name, &text).items;
            if let Ok(tokens) = text.parse() {
                items.extend(reader.read_macro(tokens, Macro::Grammar).items);
            }
            let broken = items.iter().filter(|item| matches!(item.kind, ItemKind::Broken));
            assert!(broken.count() <= reader.diagnostics.len(), "{text}");
            for mistake in &reader.diagnostics {
                let level = if mistake.is_error() { "error: " } else { "warning: " };
                assert!(mistake.render(&reader.sources, false).starts_with(level));
                assert!(mistake.for_macro(&reader.sources).2.starts_with(&mistake.message));
            }
        }
    }
}

#[test]
fn any_span_of_a_long_line_is_drawn_briefly_with_its_true_column() {
    let mut reader = reader();
    let line = "a語\t\u{301}".repeat(60);
    let source = reader.read_regex(&line).items[0].name.span.source;
    for start in 0..line.len() + 3 {
        for length in [1, 5, 1_000] {
            let error = Diagnostic::error(Span::new(source, start, start + length), "wrong");
            let drawn = error.render(&reader.sources, false);
            let column = 1 + line[..floor_boundary(&line, start)].chars().count();
            assert!(drawn.contains(&format!("regex:1:{column}\n")), "{drawn}");
            assert!(drawn.len() < line.len(), "{drawn}");
        }
    }
}
