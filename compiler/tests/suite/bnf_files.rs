//! The languages of `.ebnf` and `.bnf` files.

use glush_compiler::pipeline::Compiled;
use glush_test_support::corpus;

use crate::harness;

#[track_caller]
fn check(compiled: Result<Compiled<'static>, String>, accepted: &[&str], rejected: &[&str]) {
    let compiled = compiled.unwrap_or_else(|error| panic!("{error}"));
    for word in accepted.iter().chain(rejected) {
        assert_eq!(harness::accepts(&compiled, word), accepted.contains(word), "{word}");
    }
}

fn ebnf(text: &str) -> Result<Compiled<'static>, String> {
    harness::text("ebnf", text, None)
}

#[test]
fn differences() {
    let section = "a ::= '<' (Char* - (Char* ']]' Char*)) '>'\nChar ::= [^<>]";
    check(ebnf(section), &["<>", "<a]b]>"], &["<a]]>", "< <>"]);
    check(ebnf("a = {'x' | 'y'}-, 2 * 'z';"), &["xzz", "yxzz"], &["zz", "xz"]);
}

#[test]
fn what_is_skipped() {
    let rules =
        "a ::= N (',' N)*\n@terminals\nN ::= D+\nD ::= [0-9]\nspare ::= '(' spare ')' | lost\n";
    check(ebnf(rules), &[" 1 ,\n23"], &["1 2", "1_"]);
    check(ebnf(&format!("{rules}@pass '_'*")), &["_1__,23"], &["1, 2"]);
    let marked = "a ::= N+ EOF\ngap ::= S /* ws: definition */\n<?TOKENS?>\nN ::= [0-9]\nS ::= '_'\nEOF ::= $";
    check(ebnf(marked), &["1_2"], &["1 2"]);
}

#[test]
fn tokens_that_are_empty_or_hidden() {
    let with = |rules: &str, tokens: &str| ebnf(&format!("a ::= {rules}\n@terminals\n{tokens}"));
    check(with("'<' T '>' U", "T ::= [a-z]*\nU ::= '!' T"), &["<>!", "<ab>!c"], &["<a b>!"]);
    check(with("'=' IS", "IS ::= '=' | ':'"), &["==", "=:"], &[":="]);
    check(with("WORD HEX", "WORD ::= [a-z0-9]+\nHEX ::= '0x' [0-9]+"), &["a 0x1"], &["a b"]);
    let names = "N ::= [a-z]+\nQ ::= N ':' N | U\nU ::= N";
    check(with("N '=' Q", names), &["a = b", "a=b:c"], &["a:b=c", "a = b : c"]);
}

#[test]
fn only_a_rule_that_is_needed_must_be_defined() {
    let text = "<a> ::= \"x\"\n<b> ::= <first name>";
    check(harness::text("bnf", text, None), &["x"], &[""]);
    let error = harness::text("bnf", &text.replace("\"x\"", "<b>"), None).err().unwrap();
    assert!(error.contains("`first name` is undefined") && error.contains("first_name"), "{error}");
}

#[test]
fn turtle() {
    let Some(corpus) = corpus("turtle") else { return };
    let document = r#"@prefix : <http://example.org/birds#> .
        PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        :wren a :Bird ; :name "Zaunkönig"@de, '''wren''' ; :grams 9.5, 1e1 ;
            :seen [ :on "2024-05-01"^^xsd:date ; :with ( :robin _:b1 ) ], [] ."#;
    let turtle = harness::file(&corpus.join("grammars/ebnf/turtle.ebnf"), "turtleDoc", None);
    check(turtle, &[document, ""], &[":a :b .", ":a :b :c", "<a b> :b :c ."]);
}

#[test]
fn sparql() {
    let Some(corpus) = corpus("sparql") else { return };
    let path = corpus.join("grammars/ebnf/sparql.ebnf");
    let error = harness::file(&path, "TriplesNodePath", None).err().unwrap();
    assert!(error.contains("`PropertyListPathNotEmpty` is undefined"), "{error}");
    let query = r#"PREFIX b: <http://example.org/birds#>
        SELECT ?name (COUNT(DISTINCT ?day) AS ?days)
        WHERE { ?bird a b:Bird ; b:name ?name ; b:seen/b:on ?day ; b:nest [ b:in ?tree ] .
            OPTIONAL { ?bird b:grams ?g } FILTER (?g >= 9.5 && LANG(?name) = "de") }
        GROUP BY ?name ORDER BY DESC(?days) LIMIT 10"#;
    check(
        harness::file(&path, "QueryUnit", None),
        &[query],
        &["SELECT WHERE { }", "ASK { ?a ?b }"],
    );
}

#[test]
fn published_bnf_names_what_it_lacks() {
    let Some(corpus) = corpus("published_bnf") else { return };
    for (file, start, lacking) in [
        ("bnf", "syntax", "rule-name"),
        ("expr", "expr", "integer"),
        ("postal", "postal-address", "EOL"),
    ] {
        let error = harness::file(&corpus.join(format!("grammars/bnf/{file}.bnf")), start, None)
            .err()
            .unwrap();
        assert!(error.contains(&format!("`{lacking}` is undefined")), "{error}");
    }
    let path = corpus.join("grammars/bnf/bnf.bnf");
    let source = format!(
        r#"pub grammar B = include({path:?}) {{ rule_name = r"[a-z]+"; text = r"\w*"; EOL = "\n"; }}"#
    );
    check(harness::text("glush", &source, None), &["<a>::='x'<a>|\"\"\n"], &["<a>::=\n"]);
}
