//! Which engine a language gets, and how large it is.

use glush_notations::options::Engine;

use crate::harness;

fn engine(rules: &str) -> Engine {
    harness::glush(&format!("pub grammar G {{ {rules} }}")).machine.engine()
}

#[test]
fn recursion_that_is_a_loop_gets_a_dfa() {
    for rules in [
        r#"s = "a" t | ""; t = "b" s | "c" t;"#,
        r#"s = t "a" | "x"; t = s "b" | t "c" | s;"#,
        r#"e = e "+" e | "-" e | e "!" | "n";"#,
        r#"e = sum | "n"; sum = e "+" e;"#,
        r#"s = blank "a" s blank | "b"; blank = "" | blank blank;"#,
        r#"s = "(" s dead | "a"; dead = ")" dead;"#,
        r#"list = "a" ("," list)?;"#,
    ] {
        assert_eq!(engine(rules), Engine::Dfa, "{rules}");
    }
}

#[test]
fn recursion_between_brackets_gets_a_pda() {
    for rules in [
        r#"s = "(" s ")" s | "";"#,
        r#"e = e "+" t | t; t = t "*" f | f; f = "(" e ")" | "a";"#,
        r#"e = "(" e "," e ")" | "(" ")" | "a";"#,
        r#"e = "(" e ")" | "(" r"[0-9]+" ")";"#,
        r#"x = "<a>" x* "</a>" | "t";"#,
        r#"s = "let" e ";" | r"[a-z]+" "!"; e = "{" s* "}" | "0";"#,
        r#"e = "a" | "(" e ")" "x" | "(" e e ")" "y";"#,
    ] {
        assert_eq!(engine(rules), Engine::Pda, "{rules}");
    }
}

#[test]
fn counted_repeats_stay_small() {
    for (pattern, states) in
        [(r"\w{1,64}", 65), ("[^;]{1,250}", 251), ("(a?){2000}", 2001), ("[ab]*a[ab]{40,}", 42)]
    {
        assert_eq!(
            harness::regex(pattern, None).unwrap().machine.states(),
            Some(states),
            "{pattern}"
        );
    }
}

#[test]
fn a_regex_gets_a_dfa_only_if_that_is_small_or_merely_long() {
    for (pattern, engine) in [
        ("[ab]*a[ab]{10}", Engine::Dfa),
        ("[ab]*a[ab]{14}", Engine::Nfa),
        ("[a-z]{20000}", Engine::Dfa),
        (r"(?i)[\w.+-]{1,64}@(?:[\w-]{1,63}\.){1,8}\w{2,63}", Engine::Dfa),
        ("from.{0,200}?to.{0,200}?via", Engine::Nfa),
    ] {
        assert_eq!(harness::regex(pattern, None).unwrap().machine.engine(), engine, "{pattern}");
    }
}

#[test]
fn a_machine_past_its_budget_names_the_limit() {
    let error = harness::regex("[ab]*a[ab]{40}", Some(Engine::Dfa)).unwrap_err();
    assert!(error.contains("`states` limit") && error.contains("states = "), "{error}");
    assert!(harness::regex("((a{1000}){1000}){1000}", None).unwrap_err().contains("`size` limit"));
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let chain: String =
        (0..5000).map(|rule| format!("r{rule} = r{} | \"b\";\n", rule + 1)).collect();
    assert!(harness::accepts(
        &harness::glush(&format!("pub grammar G {{ {chain} r5000 = \"a\"; }}")),
        "a"
    ));
}
