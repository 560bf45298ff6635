//! Rules with parameters, against grammars in which each instance is written out.

use glush_compiler::language::Body;
use glush_compiler::pipeline::Compiled;
use glush_notations::options::Engine;
use glush_test_support::{Grammar, Part, Rng};

use crate::harness::{self, accepts};
use crate::originals::{include, nodes};
use crate::trees::{parse, texts};

fn grammar(rules: &str) -> Compiled<'static> {
    harness::glush(&format!("grammar G {{ {rules} }}"))
}

fn mistake(rules: &str) -> String {
    harness::text("glush", &format!("grammar G {{ {rules} }}"), None).unwrap_err()
}

/// `part` in the instance for the argument `own`, where `'a'` stands for that. Rule `i` is given the
/// argument `given[i]`, or else the same.
fn instance(part: &Part, own: usize, given: &[Option<usize>], arguments: &[Part]) -> Part {
    let inner = |part: &Part| instance(part, own, given, arguments);
    match part {
        Part::Letters(set) if set == &['a'] => arguments[own].clone(),
        Part::Letters(_) => part.clone(),
        Part::Rule(rule) => Part::Rule(2 * rule + given[*rule].unwrap_or(own)),
        Part::Sequence(parts) => Part::Sequence(parts.iter().map(inner).collect()),
        Part::Choice(parts) => Part::Choice(parts.iter().map(inner).collect()),
        Part::Repeat(body, min, max) => Part::Repeat(inner(body).into(), *min, *max),
    }
}

#[test]
fn instances_are_textual_substitution() {
    let mut trees = 0;
    for seed in 0..120 {
        let rng = &mut Rng::new(seed);
        let mut general = rng.grammar("ab", 2);
        let used = Part::Sequence(vec![Part::Letters(vec!['d']), Part::Letters(vec!['a'])]);
        general.rules.iter_mut().for_each(|rule| rule.push(used.clone()));
        let arguments = [(); 2].map(|()| rng.regex("bc").rules[0][0].clone());
        let given: Vec<_> =
            general.rules.iter().map(|_| Some(rng.below(4)).filter(|&it| it < 2)).collect();
        let rule = |number: usize| {
            let alternatives = general.rules[number / 2].iter();
            alternatives.map(|it| instance(it, number % 2, &given, &arguments)).collect()
        };
        let written = Grammar { rules: (0..2 * general.rules.len()).map(rule).collect() };
        let spelled = arguments.each_ref().map(Part::to_glush);
        let mut source = general.to_glush("G").replace("'a'", "x");
        for (rule, given) in given.iter().enumerate() {
            let argument = given.map_or("x", |it| &spelled[it]);
            source = source.replace(&format!("r{rule} ="), &format!("t{rule}<x> ="));
            source = source.replace(&format!("r{rule}"), &format!("t{rule}<{argument}>"));
        }
        let lexer = if seed % 3 == 0 { "skip \" \";" } else { "" };
        let source = source.replacen('{', &format!("{{ {lexer} s = t0<{}>;", spelled[0]), 1);
        let expected = written.to_glush("G").replacen('{', &format!("{{ {lexer} s = r0;"), 1);
        // Rules that nothing reaches have tokens too, so the lexers are alike only with no classes.
        if !lexer.is_empty() && expected.contains("r\"") {
            continue;
        }
        let (ours, theirs) = (harness::glush(&source), harness::glush(&expected));
        for word in (0..8).map(|_| rng.likely_word(&written, "abcd", 8)) {
            let is_word = accepts(&theirs, &word);
            assert_eq!(accepts(&ours, &word), is_word, "{word:?} in {source}");
            let spans = |compiled, share: usize| -> Vec<_> {
                let number = |name: String| name[1..].parse().ok().map(|it: usize| it / share);
                let tree = parse(compiled, word.as_bytes());
                tree.nodes().map(|it| (number(it.rule().to_string()), it.span())).collect()
            };
            if is_word {
                assert_eq!(spans(&ours, 1), spans(&theirs, 2), "{word:?} in {source}");
                trees += 1;
            }
        }
    }
    assert!(trees > 200, "{trees}");
}

#[test]
fn any_term_is_an_argument_on_every_engine() {
    let source = r#"grammar G {
        s = "[" list<s>? "]" | "{" list<"a" ":" s> "}" | "1";
        list<x> = x ("," x)* ","?;
    }"#;
    for engine in [None, Some(Engine::Pda), Some(Engine::Glr), Some(Engine::Cyk)] {
        let compiled = harness::text("glush", source, engine).unwrap();
        assert!(accepts(&compiled, "[1,[],]") && accepts(&compiled, "{a:1,a:[1]}"));
        assert!(!accepts(&compiled, "[a:1]") && !accepts(&compiled, "{1}"));
    }
}

#[test]
fn equal_arguments_share_an_instance_and_instances_a_kind_of_node() {
    let compiled = grammar(
        r#"s = list<pair<a, "b">> ";" twice<pair<a, ("b")>> ";" list<"B">;
        twice<y: T> = list<y> "/" list<y>; pair<x, y> = x y; list<x> = x+; a = "a";"#,
    );
    let Body::Grammar(rules) = &compiled.language.body else { panic!("it is a grammar") };
    assert_eq!(rules.rules.iter().filter(|it| it.name.text == "list").count(), 2);
    assert_eq!(nodes(&compiled, "ab;ab/ab;B"), "s list pair a twice list pair a list pair a list");
}

#[test]
fn operators_can_be_arguments() {
    for rules in [
        r#"e = binary<"+"> | binary<"*"> | "1"; binary<op> = e op e;"#,
        r#"s = e<"+", "*">; e<p: P, q: Q> = e<p, q> @q e<p, q> | e<p, q> p e<p, q> | "1";"#,
        r#"s = e<"+">; e<p> = e<p> "*" e<p> | e<p> "+" e<p> %prec p | "1";"#,
    ] {
        let compiled = grammar(&format!(r#"left "+"; left "*"; {rules}"#));
        assert!(compiled.parser().unwrap().conflicts.is_empty(), "{rules}");
        let tree = parse(&compiled, b"1*1+1*1");
        assert_eq!(texts(&tree, "e").iter().filter(|it| **it == "1*1").count(), 2, "{rules}");
    }
}

#[test]
fn tokens_operands_and_other_grammars_take_instances() {
    let source = r#"
        grammar Inner { skip " "; token text = quoted<"'">; s = list<text>; list<x> = x+;
            quoted<q> = q (r"." - q)* q; }
        pub grammar G { s = list<"a"> Inner; list<x> = x{2}; }
        assert "a" <= r"a+"; assert Inner <= Inner;"#;
    assert_eq!(nodes(&harness::glush(source), "a a 'b' ''"), "s list Inner.s Inner.list text text");
}

#[test]
fn the_braces_of_an_include_add_and_replace_rules_with_parameters() {
    let file = r#"pub grammar F { s = list<x>; x = "x"; list<x> = x ("," x)*; }"#;
    assert!(accepts(&include("glush", file, r#"x = "(" list<"y"> ")";"#), "(y,y),(y)"));
    for rule in [r#"list<y> = super<y> | "-" y;"#, r#"list<y> = "-"? super<y>;"#] {
        let compiled = include("glush", file, rule);
        assert_eq!([nodes(&compiled, "x,x"), nodes(&compiled, "-x")], ["s list x x", "s list x"]);
    }
    let abnf = include("abnf", "s = t\nt = \"t\"\n", r#"t = two<"a"> two<"A">; two<x> = x x;"#);
    assert!(accepts(&abnf, "aaAA") && !accepts(&abnf, "aaaa"));
}

#[test]
fn mistakes_are_explained() {
    for (rules, message) in [
        ("s = f<s, s>; f<x> = x;", "`f` takes 1 argument, but is given 2"),
        ("s = f; f<x, y> = x y;", "`f` needs 2 arguments"),
        ("s = s<s>;", "`s` takes no arguments"),
        ("s = t<s>; token t = 'a';", "`t` takes no arguments"),
        ("s = lisst<s>; list<x> = x;", "did you mean `list`?"),
        ("s = f<s>; f<x> = s;", "`f` never uses its parameter `x`"),
        ("s = f<s, s>; f<x, x> = x;", "two parameters are called `x`"),
        ("s = f<s, s>; f<x: T, y: T> = x y;", "two parameters have the type `T`"),
        ("s = f<s>; f<x> = x<s>;", "the parameter `x` takes no arguments"),
        ("s = f<>; f<x> = x;", "expected an argument"),
        ("s = f<s; f<x> = x;", "expected `,` or `>`"),
        ("s = f<s> f<x> = x;", "expected `;` after this"),
        ("s = f<a:s>; f<x> = x;", "an argument cannot hold a binding"),
        ("s<x> = x;", "the start rule `s` cannot have parameters"),
        ("s = 'a'; f<x> = x nowhere;", "`nowhere` is undefined"),
        ("s = f<s>; f<x> = x | g<x>; g<y> = f<y y>;", "the instances of `g` never end"),
        ("s = f<s>; f<x> = x | f<f<x>>;", "the instances of `f` never end"),
    ] {
        assert!(mistake(rules).contains(message), "{rules}: {}", mistake(rules));
    }
    assert_eq!(
        mistake("s = f<'a'> f<'b'>; f<x> -> u8 = x x;").matches("needs an action").count(),
        1
    );
}

#[test]
fn instances_that_end_late_meet_a_limit() {
    let chain = |step: &str, length: usize| {
        let rule = |at: usize| format!("f{at}<x: T> = f{}<{step}>;", at + 1);
        let rules: String = (0..length).map(rule).collect();
        let source = format!(
            "#[glush(size = 9000)] grammar G {{ s = f0<'a'>; {rules} f{length}<x> = x; p<x: T> -> (T, T) = x x; }}"
        );
        harness::text("glush", &source, None).unwrap_err()
    };
    assert!(chain("x x", 60).contains("with all its instances"));
    assert!(chain("p<x>", 60).contains("the type of this argument"));
    let deep = format!("s = {}'a'{}; f<x> = x;", "f<".repeat(5000), ">".repeat(5000));
    assert!(mistake(&deep).contains("nesting"));
}
