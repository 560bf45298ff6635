use glush_automata::support::Limit;
use proc_macro2::{Delimiter, Group};
use quote::quote;

use super::{mistakes, mistakes_of, outline, read, reader};
use crate::Macro;
use crate::options::{Engine, Method};

/// Reads `text` both as a file and as a macro's input.
#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(outline(&read("a.glush", text)), expected);
    let mut reader = reader();
    assert_eq!(outline(&reader.read_macro(text.parse().unwrap(), Macro::Grammar)), expected);
    assert_eq!(mistakes_of(&reader), [""; 0]);
}

#[test]
fn terminals() {
    check(r#"A = "a\n" 'b' '\'' '"';"#, r#"A = ("a\n" "b" "'" "\"")"#);
    check(r###"A = r"\d" r##"a"#b"##;"###, r##"A = (/\d/2 /a"#b/4)"##);
    check("A = 'a'..='z' b'0'..=b'9' 'α'..='ω';", "A = (97-122 48-57 945-969)");
    check(r#"#[glush(bytes)] A = b"\xFF\0" b'x';"#, "A = ([255, 0] [120])");
}

#[test]
fn operators() {
    check("A = a* b+ c? | (d | e) f;", "A = ((a{0,} b{1,} c{0,1}) | ((d | e) f))");
    check("A = a{2} b{2,} c{2,3} d{,3} e?*;", "A = (a{2,2} b{2,} c{2,3} d{0,3} e{0,1}{0,})");
    check("grammar G { s = | a | (); }", "G { s = () | a | () }");
}

#[test]
fn comments_and_names() {
    check("// a\n/* b /* c */ */ A = r#type; /**/", "A = type");
    check(
        "grammar G { /** doc */ grammar = type; type = grammar x{2}; }",
        "G { grammar = type; type = (grammar x{2,2}) }",
    );
}

#[test]
fn attributes_options_and_visibility() {
    let text = r#"
        /// Doc.
        #[glush(engine = "pda", depth = 8, methods(check), states = 1_000,)]
        #[cfg(test)]
        pub(crate) A = "a";"#;
    let item = &read("a.glush", text).items[0];
    let attributes = &item.attributes;
    let expected = quote!(#[doc = " Doc."] #[cfg(test)]);
    assert_eq!(quote!(#(#attributes)*).to_string(), expected.to_string());
    assert_eq!(item.visibility.to_string(), "pub (crate)");
    assert_eq!((item.options.engine, item.options.depth), (Some(Engine::Pda), Some(8)));
    assert_eq!(item.options.methods, Some(vec![Method::Check]));
    assert_eq!(item.options.limits.get(Limit::States), 1_000);
}

#[test]
fn what_a_declarative_macro_substitutes_is_read_through() {
    let [visibility, name, literal] =
        [quote!(), quote!(A), quote!("a")].map(|inner| Group::new(Delimiter::None, inner));
    let document = reader().read_macro(quote!(#visibility #name = #literal+;), Macro::Regular);
    assert_eq!(outline(&document), r#"A = "a"{1,}"#);
}

#[test]
fn each_mistake_gives_one_error_and_spares_the_other_items() {
    let text = r#"A = "a" B = , "b"; C = "c"; grammar G { s = 'z'..='a'; t = x{3,2}; } C = "d";"#;
    let mut reader = reader();
    let document = reader.read_text("a.glush", text);
    assert_eq!(outline(&document), r#"A broken; B broken; C = "c"; G broken"#);
    let expected = [
        r#""a": expected `;` after this"#,
        ",: expected a literal, a regex, a name or `(`, found `,`",
        "'z'..='a': this range is empty",
        "{3,2}: this repeat asks for at least 3 but at most 2",
        "C: `C` is defined twice",
    ];
    assert_eq!(mistakes_of(&reader), expected);
}

#[test]
fn lexical_mistakes() {
    assert_eq!(mistakes("a.glush", "A = \"a;"), ["\": this string is never closed"]);
    assert_eq!(mistakes("a.glush", "A = (a;"), ["(: this bracket is never closed"]);
    assert_eq!(mistakes("a.glush", "A = (a];"), ["]: unexpected `]`"]);
    assert_eq!(mistakes("a.glush", "/* A"), ["/: this comment is never closed"]);
    assert_eq!(mistakes("a.glush", "A = 'ab';"), ["'ab': Rust does not allow this literal"]);
    assert_eq!(mistakes("a.glush", r#"A = "\d";"#), [r#""\d": Rust does not allow this literal"#]);
}

#[test]
fn nesting_is_bounded_however_it_is_built() {
    glush_automata::support::stack::with_room(nest_deeply);
}

fn nest_deeply() {
    let groups = |depth| format!("A = {}a{};", "(".repeat(depth), ")*".repeat(depth));
    assert_eq!(mistakes("a.glush", &groups(250)), [""; 0]);
    let stacked = format!("A = a{};", "?".repeat(200_000));
    let mixed = format!("A = (a{0}){0};", "?".repeat(200));
    for text in [groups(251), groups(200_000), stacked, mixed] {
        let found = mistakes("a.glush", &text);
        assert!(matches!(&found[..], [only] if only.ends_with("the `nesting` limit of 250")));
    }
}

#[test]
fn select_prefers_items_then_rules() {
    let mut document = read("a.glush", "A = a; pub grammar G { s = t; t = A; }");
    assert_eq!(document.select(None), Ok(1));
    assert_eq!(document.select(Some("A")), Ok(0));
    assert_eq!(document.select(Some("t")), Ok(1));
    assert_eq!(document.items[1].grammar().unwrap().start.as_ref().unwrap().text, "t");
    assert_eq!(
        document.select(Some("g")).unwrap_err(),
        "there is no item or rule `g`; did you mean `G`?"
    );
}
