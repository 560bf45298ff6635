use glush_automata::regex::Unit;

use super::{mistakes_of, outline};
use crate::options::Options;
use crate::{Document, Reader};

/// Reads `main` in a folder that holds `files`.
fn read(main: &str, files: &[(&str, &str)]) -> (Document, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let mut reader = Reader::new(folder.path().to_owned(), Options::default());
    let document = reader.read_text("main.glush", main);
    (document, mistakes_of(&reader))
}

#[track_caller]
fn check(include: &str, files: &[(&str, &str)], rules: &str) -> Document {
    let (document, mistakes) = read(&format!("grammar G = {include}"), files);
    assert_eq!(mistakes, [""; 0]);
    assert_eq!(outline(&document), format!("G {{ {rules} }}"));
    document
}

#[test]
fn overrides_replace_and_add() {
    let files = [("a.abnf", "first-rule = b\nb = %x100")];
    let include = r#"include("a.abnf", start = "c") { First_Rule = c; b = "b"; c = b; }"#;
    let document = check(include, &files, r#"first-rule = c; b = "b"; c = b"#);
    let grammar = document.items[0].grammar().unwrap();
    assert_eq!(grammar.unit, Unit::Byte);
    assert_eq!(grammar.start.as_ref().unwrap().text, "c");
}

#[test]
fn with_fills_gaps_and_extended_rules() {
    let files = [
        ("a.abnf", "a = b c d\nb = <elsewhere>\nd =/ x"),
        ("b.abnf", "b = y\nc = z\nd = w\nSP = v"),
    ];
    let include = r#"include("a.abnf", with = ["b.abnf"]);"#;
    check(include, &files, "a = (b c d); b = y; d = w | x; SP = v; c = z");
}

#[test]
fn a_supplied_rule_keeps_the_meaning_of_its_own_names() {
    let files = [("a.abnf", "link = any\nalpha = x"), ("b.abnf", "any = LINK ALPHA\nLINK = y")];
    let include = r#"include("a.abnf", with = ["b.abnf"]);"#;
    check(include, &files, "link = any; alpha = x; any = (b::LINK b::ALPHA); b::LINK = y");
}

#[test]
fn a_glush_file_brings_the_items_that_it_needs() {
    let text = r#"N = D+; D = "d"; Unused = "u"; grammar A { s = N B; } grammar B { s = D s; }"#;
    let files = [("a.glush", text)];
    let rules = r#"s = (N B); B::s = (D B::s); B = B::s; D = "d"; N = D{1,}"#;
    check(r#"include("a.glush");"#, &files, rules);
    check(r#"include("a.glush", start = "N");"#, &files, r#"N = D{1,}; D = "d""#);
}

#[test]
fn a_file_looks_beside_itself_and_then_at_the_root() {
    let files = [
        ("sub/a.glush", r#"grammar A = include("b.abnf", with = ["c.abnf"]);"#),
        ("sub/b.abnf", "beside = c"),
        ("b.abnf", "root = c"),
        ("c.abnf", "c = d"),
    ];
    check(r#"include("sub/a.glush");"#, &files, "beside = c; c = d");
}

#[test]
fn prose_that_borrows_a_rule_takes_it_under_the_new_name() {
    let files = [("a.abnf", "Host = peer\npeer = <host, see [URI]>"), ("b.abnf", "host = x")];
    let include = r#"include("a.abnf", with = ["b.abnf"]);"#;
    check(include, &files, "Host = peer; peer = b::host; b::host = x");
}

#[test]
fn a_file_may_not_mix_tokens_and_characters() {
    let text = r#"grammar A { s = B C; } grammar B { skip " "; s = "b"; } grammar C { s = "c"; }"#;
    let (_, mistakes) = read(r#"grammar G = include("a.glush");"#, &[("a.glush", text)]);
    assert_eq!(mistakes, ["C: `C` is a grammar over characters, and this one is over tokens"]);
}

#[test]
fn mistakes_are_reported_once() {
    let main = r#"
        grammar A = include("loop.glush");
        grammar B = include("bad.abnf");
        grammar C = include("bad.abnf");
        grammar D = include("good.abnf", start = "b");
        #[glush(file_bytes = 4)] grammar E = include("good.abnf");"#;
    let files = [
        ("loop.glush", r#"grammar L = include("./loop.glush");"#),
        ("bad.abnf", "a = ("),
        ("good.abnf", "a = c"),
    ];
    let (document, mistakes) = read(main, &files);
    assert_eq!(outline(&document), "A broken; B broken; C broken; D broken; E broken");
    let expected = [
        r#""./loop.glush": `./loop.glush` includes itself"#,
        "(: expected a name, a string, a value, `(` or `[` after this",
        r#""b": `good.abnf` has no rule `b`"#,
        r#""good.abnf": `good.abnf` passes the `file_bytes` limit of 4"#,
    ];
    assert_eq!(mistakes, expected);
}
