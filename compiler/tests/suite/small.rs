//! `optimize = "size"` against the default, on tables.

use glush_compiler::machine::Machine;
use glush_notations::options::Engine;

use crate::harness;

#[test]
fn every_engine_has_smaller_tables_and_the_same_errors() {
    let list = r#"pub grammar G { s = "(" s ")" | r"\w"; }"#;
    let tokens = r#"pub grammar G { token w = r"\w+"; s = "(" s ")" | w; }"#;
    let regex = r#"pub R = r"\(*\w\)*";"#;
    for (source, engine) in [
        (regex, Engine::Dfa),
        (regex, Engine::Nfa),
        (list, Engine::Pda),
        (list, Engine::Glr),
        (list, Engine::Cyk),
        (tokens, Engine::Glr),
    ] {
        let fast = harness::text("glush", source, Some(engine)).unwrap();
        let small = harness::small(source, Some(engine)).unwrap();
        assert!(small.machine.table_bytes() < fast.machine.table_bytes(), "{engine:?}");
        for word in ["", "a", "((я))", "(漢", "(×)", "(𝒜)", ")"] {
            assert_eq!(harness::accepts(&small, word), harness::accepts(&fast, word));
            assert_eq!(harness::check(&small, word, 1), harness::check(&fast, word, 1));
        }
    }
}

#[test]
fn a_regex_goes_to_the_engine_with_the_smaller_tables() {
    let engine =
        |regex| harness::small(&format!("pub R = r{regex:?};"), None).unwrap().machine.engine();
    assert_eq!((engine("[ab]*a[ab]{9}"), engine("[0-9]{4}")), (Engine::Nfa, Engine::Dfa));
}

#[test]
fn the_short_cut_gives_each_character_the_class_of_its_run() {
    let source = r#"pub R = r"\w\d\p{Lu}\s";"#;
    let machines = (harness::glush(source), harness::small(source, Some(Engine::Dfa)).unwrap());
    let (Machine::Dfa(fast), Machine::Dfa(small)) = (machines.0.machine, machines.1.machine) else {
        panic!("both are on the dfa engine");
    };
    let (fast, small) = (&fast.dfa.alphabet, &small.dfa.alphabet);
    assert!(!fast.blocks.is_empty() && small.blocks.is_empty());
    assert!((0..0x1_0100).all(|letter| fast.class_of(letter) == small.class_of(letter)));
}
