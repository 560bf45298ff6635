//! Published grammars, unedited, on other people's test files.

use std::collections::BTreeMap;

use glush_notations::options::Engine;
use glush_test_support::corpus;
use serde_json::Value;

use crate::harness;

fn hold_verdicts(test: &str, engine: Option<Engine>) {
    let Some(corpus) = corpus(test) else { return };
    let mut machines = BTreeMap::new();
    let rows = std::fs::read_to_string(corpus.join("verdicts.jsonl")).unwrap();
    assert!(rows.lines().count() > 1000);
    for line in rows.lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let field = |name: &str| row[name].as_str().map(str::to_owned);
        let compiled = machines
            .entry((field("grammar").unwrap(), field("start").unwrap()))
            .or_insert_with_key(|(grammar, start)| {
                harness::file(&corpus.join(grammar), start, engine).unwrap()
            });
        let input = field("word").map_or_else(
            || std::fs::read(corpus.join(field("file").unwrap())).unwrap(),
            String::into_bytes,
        );
        assert_eq!(harness::accepts(compiled, &input), row["accept"], "{line}");
    }
}

#[test]
fn verdicts() {
    hold_verdicts("verdicts", None);
}

#[test]
fn verdicts_on_glr() {
    hold_verdicts("verdicts_on_glr", Some(Engine::Glr));
}

#[test]
fn engines_and_sizes() {
    let Some(corpus) = corpus("engines_and_sizes") else { return };
    for (file, start, engine, most_states) in [
        ("rfc3339", "date-time", Engine::Dfa, 28),
        ("rfc5646", "Language-Tag", Engine::Dfa, 136),
        ("rfc3986", "URI", Engine::Dfa, 179),
        ("rfc3986", "URI-reference", Engine::Dfa, 200),
        ("rfc8259", "JSON-text", Engine::Pda, 93),
        ("rfc5322", "addr-spec", Engine::Pda, 216),
        ("toml", "toml", Engine::Pda, 391),
    ] {
        let machine =
            harness::file(&corpus.join(format!("grammars/abnf/{file}.abnf")), start, None)
                .unwrap()
                .machine;
        assert_eq!(machine.engine(), engine, "{start}");
        assert!(machine.states().unwrap() <= most_states, "{start}: {:?}", machine.states());
    }
}
