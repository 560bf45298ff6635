//! The search for an input with two trees, against counting the trees of every short word.

use glush_automata::regex::CharSet;
use glush_automata::support::{Budget, Limit, Limits};
use glush_compiler::ambiguity::{self, Ambiguity};
use glush_compiler::pipeline::Compiled;
use glush_grammars::ambiguity::{from_conflicts, search};
use glush_grammars::{Cfg, Symbol};
use glush_test_support::{Rng, corpus, words};

use crate::harness;

/// Whether `word` has two trees. Counts stop at 2, so that they settle even round a cycle.
fn has_two_trees(cfg: &Cfg, word: &[u8]) -> bool {
    let size = word.len() + 1;
    let mut counts = vec![vec![vec![0; size]; size]; cfg.nonterminals()];
    loop {
        let mut next = vec![vec![vec![0; size]; size]; cfg.nonterminals()];
        for (production, start) in
            cfg.productions.iter().flat_map(|it| (0..size).map(move |at| (it, at)))
        {
            let mut ways: Vec<u32> = (0..size).map(|end| (end == start).into()).collect();
            for symbol in &production.right {
                let trees = |from: usize, to: usize| match symbol {
                    Symbol::Terminal(set) => {
                        (to == from + 1 && set.contains(word[from].into())).into()
                    }
                    Symbol::Nonterminal(rule) => counts[rule.index()][from][to],
                };
                let up_to = |to| (start..=to).map(|from| ways[from] * trees(from, to)).sum::<u32>();
                ways = (0..size).map(|to| up_to(to).min(2)).collect();
            }
            for (count, ways) in next[production.left.index()][start].iter_mut().zip(ways) {
                *count = (*count + ways).min(2);
            }
        }
        if next == counts {
            return counts[cfg.start.index()][0][word.len()] == 2;
        }
        counts = next;
    }
}

/// Whether `tree`, as productions in preorder, derives `word`.
fn derives(cfg: &Cfg, tree: &[usize], word: &[u8]) -> bool {
    let (mut tree, mut word) = (tree.iter().map(|&it| &cfg.productions[it]), word.iter());
    let mut pending = vec![Symbol::Nonterminal(cfg.start)];
    while let Some(symbol) = pending.pop() {
        let fits = match symbol {
            Symbol::Terminal(set) => word.next().is_some_and(|&it| set.contains(it.into())),
            Symbol::Nonterminal(rule) => tree.next().is_some_and(|production| {
                pending.extend(production.right.iter().rev().cloned());
                production.left == rule
            }),
        };
        if !fits {
            return false;
        }
    }
    tree.next().is_none() && word.next().is_none()
}

fn random_cfg(rng: &mut Rng) -> Cfg {
    use glush_automata::regex::RuleId;
    let rules = 1 + rng.below(4);
    let mut cfg =
        Cfg { names: vec![String::new(); rules], productions: Vec::new(), start: RuleId(0) };
    for rule in RuleId::all(rules) {
        for _ in 0..1 + rng.below(3) {
            let length = *rng.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4]);
            let symbol = |_| match rng.below(9) {
                0..=3 => Symbol::Nonterminal(RuleId::new(rng.below(rules))),
                4 => Symbol::Terminal(CharSet::range('a'.into(), 'b'.into())),
                _ => Symbol::Terminal(CharSet::single(rng.letter("ab"))),
            };
            cfg.add(rule, (0..length).map(symbol).collect());
        }
    }
    cfg
}

#[test]
fn the_search_agrees_with_counting_trees() {
    let (words, mut limits) = (words("ab", 4), Limits::default());
    limits.set(Limit::Steps, 1_000_000);
    let (mut ambiguous, mut proved) = (0, 0);
    for seed in 0..400 {
        let cfg = random_cfg(&mut Rng::new(seed));
        let least = words.iter().find(|word| has_two_trees(&cfg, word.as_bytes())).map(String::len);
        let found = search(&cfg, None, &mut Budget::new(&limits), |_| true);
        let length = found.as_ref().map(|found| found.word.len());
        assert_eq!(length.filter(|&length| length <= 4), least, "seed {seed}");
        let Some(found) = found else { continue };
        let word: Vec<u8> = found.word.iter().map(|set| set.last().unwrap() as u8).collect();
        assert!(found.trees.iter().all(|tree| derives(&cfg, tree, &word)), "seed {seed}");
        assert_ne!(found.trees[0], found.trees[1], "seed {seed}");
        ambiguous += 1;
        proved += usize::from(found.is_shortest);
    }
    assert!(ambiguous > 80 && proved * 10 > ambiguous * 9, "{proved} of {ambiguous}");
}

#[test]
fn the_search_from_conflicts_agrees_with_counting_trees() {
    let (words, mut limits) = (words("ab", 4), Limits::default());
    limits.set(Limit::Steps, 1_000_000);
    let (mut ambiguous, mut missed) = (0, 0);
    for seed in 0..300 {
        let source = Rng::new(seed).grammar("ab", 0).to_glush("G");
        let parser = harness::glush(&source).parser().unwrap();
        let cfg = &parser.table.settled.cfg;
        let Some(found) = from_conflicts(&parser.table, &mut Budget::new(&limits), &|_| true)
        else {
            missed += usize::from(words.iter().any(|word| has_two_trees(cfg, word.as_bytes())));
            continue;
        };
        let word: Vec<u8> = found.word.iter().map(|set| set.last().unwrap() as u8).collect();
        assert!(found.trees.iter().all(|tree| derives(cfg, tree, &word)), "{source}");
        assert_ne!(found.trees[0], found.trees[1], "{source}");
        ambiguous += 1;
    }
    assert!(ambiguous > 50 && missed * 50 < ambiguous, "{ambiguous} found, {missed} missed");
}

/// Lua 5.4, where `end` stands after each statement that could run into a `(`.
fn lua(ampersand: &str, end: &str) -> Compiled<'static> {
    harness::glush(&format!(
        r##"grammar Lua {{
        skip r"\s+"; token name = r"[a-z_]+"; token number = r"[0-9]+"; token string = r"'[^']*'";
        left "or"; left "and"; left "<" ">" "<=" ">=" "~=" "=="; left "|"; left "~"; {ampersand}
        left "<<" ">>"; right ".."; left "+" "-"; left "*" "/" "//" "%"; right UNARY; right "^";
        block = stat* ("return" exps? ";"?)?;
        stat = ";" | var ("," var)* "=" exps {end} | call {end} | "::" name "::" | "break" | "goto" name
            | "do" block "end" | "while" exp "do" block "end" | "repeat" block "until" exp {end}
            | "if" exp "then" block ("elseif" exp "then" block)* ("else" block)? "end"
            | "for" name "=" exp "," exp ("," exp)? "do" block "end"
            | "for" names "in" exps "do" block "end"
            | "function" name ("." name)* (":" name)? body | "local" "function" name body
            | "local" name attrib? ("," name attrib?)* ("=" exps)? {end};
        attrib = "<" name ">"; names = name | names "," name; exps = exp ("," exp)*;
        exp = "nil" | "false" | "true" | number | string | "..." | "function" body | prefix | table
            | exp binop exp | unop exp %prec UNARY;
        var = name | prefix "[" exp "]" | prefix "." name;
        prefix = var | call | "(" exp ")";
        call = prefix args | prefix ":" name args;
        args = "(" exps? ")" | table | string;
        body = "(" (names | names "," "..." | "...")? ")" block "end";
        table = "{{" (fields | fields sep)? "}}"; fields = field | fields sep field; sep = "," | ";";
        field = "[" exp "]" "=" exp | name "=" exp | exp;
        binop = "+" | "-" | "*" | "/" | "//" | "^" | "%" | "&" | "~" | "|" | ">>" | "<<" | ".."
            | "<" | "<=" | ">" | ">=" | "==" | "~=" | "and" | "or";
        unop = "-" | "not" | "#" | "~";
        }}"##
    ))
}

#[test]
fn the_size_of_lua_hides_no_ambiguity() {
    assert_eq!(lua(r#"left "&";"#, r#"";""#).parser().unwrap().conflicts.len(), 0);
    let found = find_in(&lua("", r#"";""#)).unwrap();
    assert!(found.input.contains(&b'&') && found.rule == "exp", "{found:?}");
    let found = find_in(&lua(r#"left "&";"#, "")).unwrap();
    assert!(found.input.contains(&b'(') && found.trees[0] != found.trees[1], "{found:?}");
}

fn find_in(compiled: &Compiled<'static>) -> Option<Ambiguity> {
    ambiguity::find(&compiled.language, &compiled.parser().unwrap())
}

fn find(rules: &str) -> Option<Ambiguity> {
    find_in(&harness::glush(&format!("#[glush(steps = 3_000_000)] grammar G {{ {rules} }}")))
}

#[test]
fn the_usual_ambiguities_are_found() {
    for (rules, input) in [
        (r#"e = e "+" e | "a";"#, "a+a+a"),
        (r#"s = "if " s | "if " s " else " s | "x";"#, "if if x else x"),
        (r#"s = "(" t ")"; t = u | "a"; u = t;"#, "(a)"),
        (r#"s = "x" ("a"?)*;"#, "x"),
        (r#"s = "<" r"[a-c]*" r"[c-e]*" ">";"#, "<c>"),
        (r#"skip " "; token id = r"[a-z]+"; s = "a" | "let" e; e = e e | id;"#, "let b b b"),
        (r#"token n = r"[0-9]"; e = e "-" e | n;"#, "1-1-1"),
    ] {
        let found = find(rules).unwrap_or_else(|| panic!("{rules}"));
        assert_eq!((found.input.as_slice(), found.is_shortest), (input.as_bytes(), true));
        assert_ne!(found.trees[0], found.trees[1]);
    }
}

#[test]
fn conflicts_alone_are_no_ambiguity() {
    for rules in [
        r#"s = "a" s "a" | "b" s "b" | "";"#,
        r#"left "+"; left "*"; e = e "+" e | e "*" e | "a";"#,
        // No input is two names in a row.
        r#"token name = r"[a-z]+"; s = s s | name;"#,
    ] {
        assert!(find(rules).is_none(), "{rules}");
    }
}

#[test]
fn the_advice_settles_the_input() {
    for (rules, advice) in [
        (r#"e = e "+" e | "a";"#, r#"left "+";"#),
        (r#"e = "-" e | e "!" | "a";"#, r#"left "-"; left "!";"#),
        (r#"e = e ("<=" | ">") e | "a";"#, r#"left "<=" ">";"#),
        (r#"e = e op e | "a"; op = "+" | "-";"#, "left op;"),
        (r#"skip " "; token and = "&&"; left "+"; e = e "+" e | e and e | "a";"#, "left and;"),
    ] {
        assert_eq!(find(rules).unwrap().precedence.as_deref(), Some(advice));
        assert!(find(&format!("{advice} {rules}")).is_none(), "{rules}");
    }
    assert_eq!(find(r#"s = "i" s | "i" s "e" s | "x";"#).unwrap().precedence, None);
}

#[test]
fn published_grammars_are_ambiguous_deep_inside() {
    let Some(corpus) = corpus("published_grammars_are_ambiguous_deep_inside") else { return };
    let found = |file: &str, start: &str| {
        let path = corpus.join("grammars/abnf").join(file);
        find_in(&harness::file(&path, start, None).unwrap()).unwrap()
    };
    let json = found("rfc8259.abnf", "JSON-text");
    assert_eq!((json.input.len(), json.is_shortest), (3, true));
    assert_eq!(found("rfc3986.abnf", "URI").input.len(), "a://1.1.1.1".len());
}
