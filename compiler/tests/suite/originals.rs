//! `super` in the braces after an `include`.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use glush_compiler::pipeline::Compiled;
use glush_notations::options::Options;
use glush_test_support::corpus;

use crate::harness::{self, accepts};
use crate::trees::{parse, texts};

const PAIR: &str = "pair = key \"=\" max-age\nkey = \"k\" / %x80-FF\nmax-age = 1*DIGIT\n";
const SUM: &str = r#"pub grammar Sum {
    skip " "; token number = r"[0-9]+"; token word = r"[a-z0-9]+"; left "+"; left "*";
    sum = sum "+" sum | sum "*" sum | number | word;
}"#;

fn write(extension: &str, text: &str) -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!("original{}.{extension}", COUNT.fetch_add(1, Ordering::Relaxed));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("originals");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(&name), text).unwrap();
    folder.join(name)
}

fn source(extension: &str, text: &str, rules: &str) -> String {
    format!("pub grammar G = include({:?}) {{ {rules} }}", write(extension, text))
}

pub fn include(extension: &str, text: &str, rules: &str) -> Compiled<'static> {
    harness::glush(&source(extension, text, rules))
}

pub fn nodes(compiled: &Compiled<'static>, input: &str) -> String {
    let tree = parse(compiled, input.as_bytes());
    tree.nodes().map(|node| node.rule().to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn super_makes_no_node_and_keeps_its_children() {
    for rule in ["super", "super \"s\"?", "digits:super => { drop(digits) }"] {
        let pair = include("abnf", PAIR, &format!("max_age = {rule};"));
        assert_eq!(nodes(&pair, "k=12"), "pair key max-age DIGIT DIGIT", "{rule}");
    }
}

#[test]
fn super_keeps_case_and_octets() {
    let pair = include("abnf", PAIR, r#"KEY = super - b"\xFE"; DIGIT = super - "0";"#);
    assert!(accepts(&pair, "K=1") && accepts(&pair, b"\xFF=1"));
    assert!(!accepts(&pair, b"\xFE=1") && !accepts(&pair, "k=0"));
}

#[test]
fn the_original_recurs_to_the_new_rule() {
    let nest = include("abnf", "nest = \"(\" nest \")\" / \"x\"\n", "nest = super \"!\";");
    assert!(accepts(&nest, "(x!)!") && !accepts(&nest, "(x)!"));
    assert_eq!(nodes(&nest, "(x!)!"), "nest nest");
}

#[test]
fn an_included_include_has_its_own_super() {
    let inner = source("abnf", PAIR, "key = super \"1\";");
    let outer = include("glush", &inner, "key = super \"2\";");
    assert_eq!(nodes(&outer, "k12=3"), "pair key max-age DIGIT");
}

#[test]
fn an_added_operator_competes_with_the_originals() {
    let sum = include("glush", SUM, r#"left "%"; sum = super | sum "%" sum;"#);
    let tree = parse(&sum, b"1*2%3+4");
    assert_eq!(texts(&tree, "sum"), ["1*2%3+4", "1*2%3", "1", "2%3", "2", "3", "4"]);
}

#[test]
fn an_action_keeps_the_precedence_of_the_original() {
    let sum = include("glush", SUM, "sum = text:super => { drop(text) };");
    assert_eq!(texts(&parse(&sum, b"1*2+3"), "sum"), ["1*2+3", "1*2", "1", "2", "3"]);
    assert_eq!(texts(&parse(&sum, b"1+2*3"), "sum"), ["1+2*3", "1", "2*3", "2", "3"]);
}

#[test]
fn tokens_have_a_super() {
    let narrowed = include("glush", SUM, r#"token number = super - r"0.+";"#);
    assert_eq!(nodes(&narrowed, "1 + 01"), "sum sum number sum word");
    let as_rule = include("glush", SUM, r#"number = super "%"?;"#);
    assert_eq!(nodes(&as_rule, "1 % + a"), "sum sum number sum word");
    let as_token = include("abnf", PAIR, r#"skip " "; token max_age = super "s";"#);
    assert_eq!(nodes(&as_token, "k = 12s"), "pair key max_age");
}

#[test]
fn a_lexical_rule_stays_one_token() {
    let file = "list = WORD { WORD } ;\nWORD = LETTER { LETTER } ;\nLETTER = 'a' | 'b' ;\n";
    for rule in ["super", "super - \"aa\"", "text:super => { drop(text) }"] {
        let list = include("ebnf", file, &format!("skip \" \"; WORD = {rule};"));
        assert_eq!(nodes(&list, "ab ba"), "list WORD WORD", "{rule}");
    }
}

#[test]
fn a_yacc_rule_keeps_its_precedence() {
    let file = "%token N\n%left '+'\n%left '*'\n%%\ne : e '+' e | e '*' e | N ;\n";
    for rule in ["super | \"x\"", "text:super => { drop(text) }"] {
        let sum = include("y", file, &format!("token N = super | r\"[0-9]\"; e = {rule};"));
        assert_eq!(texts(&parse(&sum, b"1*2+3"), "e"), ["1*2+3", "1*2", "1", "2", "3"], "{rule}");
        assert_eq!(texts(&parse(&sum, b"1+2*3"), "e"), ["1+2*3", "1", "2*3", "2", "3"], "{rule}");
    }
}

#[test]
fn what_is_named_super_wins() {
    let in_file = include("abnf", "a = \"a\"\nSuper = \"s\"\n", "a = super;");
    let in_braces = include("abnf", "a = \"a\"\n", "a = super; super = \"s\";");
    for compiled in [in_file, in_braces] {
        assert!(accepts(&compiled, "s") && !accepts(&compiled, "a"));
    }
}

#[test]
fn super_needs_something_to_replace() {
    for (source, message) in [
        (source("abnf", PAIR, "keys = super;"), "the file has no `keys` to replace"),
        (source("abnf", PAIR, "skip super;"), "stands for nothing in a `skip`"),
        ("grammar G { a = super; }".to_owned(), "in the braces after an `include`"),
    ] {
        let error = harness::text("glush", &source, None).err().unwrap();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn the_rules_of_the_command_have_a_super() {
    let (path, rules) = (write("abnf", PAIR), ["max-age = super - \"0\"".to_owned()]);
    let pair =
        harness::build(Options::default(), None, |it| it.read_supplied(&path, None, &[], &rules));
    assert!(pair.is_ok_and(|pair| accepts(&pair, "k=1") && !accepts(&pair, "k=0")));
}

fn published(test: &str, file: &str, start: &str, rules: &str) -> Option<Compiled<'static>> {
    let path = corpus(test)?.join("grammars/abnf").join(file);
    Some(harness::glush(&format!("grammar G = include({path:?}, start = {start:?}) {{ {rules} }}")))
}

#[test]
fn a_calendar_has_each_of_its_events() {
    // Otherwise `END:VEVENT` and `BEGIN:VEVENT` can be properties of one long event, and an event
    // can be an unknown component.
    let rules = r#"
        iana_token = super - r"(?i-u)BEGIN|END|VEVENT";
        minver = "2.0";
        maxver = "2.0";"#;
    let Some(calendar) = published("calendar_events", "rfc5545.abnf", "icalobject", rules) else {
        return;
    };
    let events = ["a", "b", "c"].map(|uid| format!("BEGIN:VEVENT\r\nUID:{uid}\r\nEND:VEVENT"));
    let head = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:x";
    let input = format!("{head}\r\n{}\r\nEND:VCALENDAR\r\n", events.join("\r\n"));
    assert_eq!(texts(&parse(&calendar, input.as_bytes()), "eventc"), events);
}

#[test]
fn a_message_has_a_field_for_each_header() {
    // Each header also fits its obsolete form, the obsolete form of a text can run over a line's end,
    // and any name can be an optional one.
    let rules = r#"
        message = fields (CRLF body)?;
        obs_unstruct = super - r"(?s-u).*\r\n([^ \t].*)?";
        field_name = super - r"(?i-u)From|To|Subject";"#;
    let Some(message) = published("message_fields", "rfc5322.abnf", "message", rules) else {
        return;
    };
    let headers = [
        ("subject", "Subject: two\r\n lines"),
        ("from", "From: a@example.org"),
        ("optional-field", "X-Note: none"),
        ("to", "To: b@example.org"),
    ];
    let input =
        headers.iter().map(|it| it.1).collect::<Vec<_>>().join("\r\n") + "\r\n\r\nHello\r\n";
    let tree = parse(&message, input.as_bytes());
    for (rule, header) in headers {
        assert_eq!(texts(&tree, rule), [header]);
    }
}
