//! What `token`, `skip` and precedence lines mean, alone and when grammars are put together.

use glush_compiler::language::Body;
use glush_compiler::pipeline::Compiled;

use crate::harness::{self, accepts};

fn tokens(compiled: &Compiled<'static>) -> String {
    let Body::Grammar(rules) = &compiled.language.body else { panic!("it is a grammar") };
    let tokens = rules.lexicon.iter().flat_map(|lexicon| &lexicon.tokens);
    tokens.map(|token| token.name.text.as_str()).collect::<Vec<_>>().join(" ")
}

fn levels(compiled: &Compiled<'static>, rule: &str) -> Vec<Option<u32>> {
    let Body::Grammar(rules) = &compiled.language.body else { panic!("it is a grammar") };
    let rule = rules.rules.iter().position(|known| known.name.text == rule).unwrap();
    let parser = compiled.parser().unwrap();
    let mut levels = vec![None; rules.rules[rule].alternatives.len()];
    for (production, operator) in parser.ranked.operators() {
        let (owner, alternative) = parser.lowered.owner(production);
        if owner.index() == rule {
            levels[alternative] = operator.precedence().map(|it| it.level);
        }
    }
    levels
}

fn including(name: &str, text: &str, overrides: &str) -> Compiled<'static> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    harness::glush(&format!("grammar G = include({path:?}) {{ {overrides} }}"))
}

#[test]
fn each_distinct_pattern_is_one_token() {
    let compiled = harness::glush(
        r#"Name = r"[a-z]+";
        pub grammar G {
            skip " ";
            token digit = '0'..='9';
            token number = digit+;
            token plus = "+";
            s = number plus '+' "-" '-' Name 'A'..='Z' "" r"\*+";
        }"#,
    );
    assert_eq!(tokens(&compiled), r#"skip number plus "-" Name 'A'..='Z' r"\*+""#);
    assert!(accepts(&compiled, "1 ++ -- ab C **"));
}

#[test]
fn a_token_and_its_literal_have_one_precedence() {
    let compiled = harness::glush(
        r#"grammar G {
            token plus = "+"; token star = "*";
            left "+" "-"; left star; right NEG;
            e = e (plus | "-") e | e "*" e | "-" e %prec NEG | ("+" | "*") "a";
        }"#,
    );
    assert_eq!(levels(&compiled, "e"), [Some(1), Some(2), Some(3), None]);
}

#[test]
fn grammars_share_a_lexer() {
    let compiled = harness::glush(
        r#"grammar A { skip " "; token n = r"[0-9]+"; a = "(" n ")"; }
        grammar B { skip " "; token m = r"[0-9]+"; b = m "(" m; }
        pub Both = A | B;"#,
    );
    assert_eq!(tokens(&compiled), r#"skip n "(" ")""#);
    assert!(accepts(&compiled, "( 1 )") && accepts(&compiled, "1 ( 22"));
}

#[test]
fn an_include_takes_tokens_and_levels() {
    let file = r#"Name = r"[a-z]+";
        pub grammar F { skip " "; token n = "1"; left "+"; e = e "+" e | n | Name; }"#;
    let overrides = r#"token n = "2"; skip "_"; left "*"; e = e "+" e | e "*" e | n | Name;"#;
    assert!(accepts(&including("f.glush", file, ""), "ab + 1"));
    assert!(!accepts(&including("f.glush", file, ""), "a b"));
    let compiled = including("f.glush", file, overrides);
    assert!(accepts(&compiled, "ab_+ 2 * c") && !accepts(&compiled, "1"));
    assert_eq!(levels(&compiled, "e"), [Some(1), Some(2), None, None]);
}

#[test]
fn merged_grammars_keep_their_own_levels() {
    let file = r#"pub grammar F { skip " "; left "+"; left "*"; e = e "+" e | e "*" e | "[" I "]"; }
        grammar I { skip " "; token n = "1"; left "*"; left "+"; e = e "+" e | e "*" e | n; }"#;
    let compiled = including("f.glush", file, "");
    assert!(accepts(&compiled, "[1 + 1] * [1]"));
    assert_eq!(levels(&compiled, "e"), [Some(1), Some(2), None]);
    assert_eq!(levels(&compiled, "I::e"), [Some(4), Some(3), None]);
}

#[test]
fn a_token_replaces_a_published_rule() {
    let file = "list = word *(\",\" word)\nword = ALPHA\n";
    let compiled = including("f.abnf", file, r#"skip " "; token word = ALPHA+;"#);
    assert_eq!(tokens(&compiled), r#"skip word ",""#);
    assert!(accepts(&compiled, "ab , c") && !accepts(&compiled, "a b"));
}
