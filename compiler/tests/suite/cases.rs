//! The recognition side of `tests/cases/pitfalls.json` and `lexing.json`, on every engine that can take each case.

use glush_compiler::pipeline::Compiled;
use glush_notations::options::Engine;
use serde_json::Value;

use crate::harness;

pub fn pitfalls() -> Vec<Value> {
    serde_json::from_str(include_str!("../../../tests/cases/pitfalls.json")).unwrap()
}

pub fn rows<'c>(case: &'c Value, key: &str) -> &'c [Value] {
    case[key].as_array().map_or(&[], Vec::as_slice)
}

pub fn compile(case: &Value, engine: Option<Engine>) -> Result<Compiled<'static>, String> {
    match case["regex"].as_str() {
        Some(pattern) => harness::regex(pattern, engine),
        None => harness::text(
            case["notation"].as_str().unwrap(),
            case["text"].as_str().unwrap(),
            engine,
        ),
    }
}

fn word(value: &Value) -> String {
    let run = |run: &Value| run[0].as_str().unwrap().repeat(run[1].as_u64().unwrap() as usize);
    value
        .as_str()
        .map_or_else(|| value.as_array().unwrap().iter().map(run).collect(), str::to_owned)
}

#[test]
fn verdicts_and_offsets() {
    let lexing: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/cases/lexing.json")).unwrap();
    for case in pitfalls().iter().chain(&lexing).filter(|case| case["accept"].is_array()) {
        let forced = Engine::ALL.iter().filter_map(|engine| compile(case, Some(*engine)).ok());
        for compiled in forced.chain([compile(case, None).unwrap()]) {
            let context = format!("{} on {:?}", case["id"], compiled.machine.engine());
            for (key, verdict) in [("accept", true), ("reject", false)] {
                for word in rows(case, key).iter().map(word) {
                    if compiled.machine.engine() != Engine::Cyk || word.len() < 1000 {
                        assert_eq!(harness::accepts(&compiled, &word), verdict, "{context}");
                    }
                }
            }
            for row in rows(case, "error_at") {
                let error = harness::check(&compiled, word(&row[0]), 1).unwrap_err();
                assert_eq!(error.offset(), row[1], "{context}");
            }
        }
    }
}
