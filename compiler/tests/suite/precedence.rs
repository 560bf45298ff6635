//! Precedence however the operators are spread over rules, against a shunting-yard parser.

use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::shape;
use glush_compiler::pipeline::{self, Compiled};
use glush_course::run;
use glush_notations::Reader;
use glush_notations::options::{Engine, Options};
use glush_test_support::{Rng, words};

use crate::harness::{self, accepts, arena};

fn grammar(rules: &str) -> Compiled<'static> {
    harness::glush(&format!("pub grammar G {{ {rules} }}"))
}

fn with_words(rules: &str) -> Compiled<'static> {
    grammar(&format!(r#"skip " "+; token id = r"[a-z]+"; {rules}"#))
}

/// `input` with braces round each `e` or `s` of more than one letter.
fn braced(compiled: &Compiled<'static>, input: &str) -> Option<String> {
    let parser = compiled.parser().unwrap();
    let shape = shape::shape(&Nodes::of(&compiled.language).unwrap(), &parser, arena());
    let tree = run::parse(&parser, &shape, input.as_bytes()).ok()?;
    let mut pieces: Vec<String> = input.chars().map(String::from).collect();
    for node in
        tree.nodes().filter(|it| it.span().len() > 1 && (it.rule() == "e" || it.rule() == "s"))
    {
        pieces[node.span().start].insert(0, '{');
        pieces[node.span().end - 1].push('}');
    }
    Some(pieces.concat())
}

fn conflicts(compiled: &Compiled<'static>) -> usize {
    compiled.parser().unwrap().conflicts.len()
}

fn assert_tree(compiled: &Compiled<'static>, tree: &str, rules: &str) {
    assert_eq!(braced(compiled, &tree.replace(['{', '}'], "")).as_deref(), Some(tree), "{rules}");
}

/// Infix operators, then a prefix and a postfix one.
const OPERATORS: &str = "+-*/~!";

/// The tree of `input`, given the level and associativity of each operator.
fn shunting_yard(input: &str, level: &dyn Fn(char) -> (usize, &'static str)) -> Option<String> {
    let (mut operands, mut waiting) = (Vec::<String>::new(), Vec::new());
    for next in input.chars().map(Some).chain([None]) {
        while let Some(&top) = waiting.last().filter(|_| !matches!(next, Some('a' | '~'))) {
            match next.map(level).filter(|it| it.0 >= level(top).0) {
                Some((own, kind)) if own > level(top).0 || kind == "right" => break,
                Some((_, "nonassoc")) => return None,
                _ => waiting.pop(),
            };
            let right = operands.pop()?;
            let left = if top == '~' { String::new() } else { operands.pop()? };
            operands.push(format!("{{{left}{top}{right}}}"));
        }
        match next {
            Some('a') => operands.push("a".to_owned()),
            Some('!') => *operands.last_mut()? = format!("{{{}!}}", operands.last()?),
            _ => waiting.extend(next),
        }
    }
    operands.pop()
}

#[test]
fn operators_keep_their_precedence_wherever_they_stand() {
    for seed in 0..150 {
        let rng = &mut Rng::new(seed);
        let kinds = [(); 3].map(|()| *rng.pick(&["left", "left", "right", "nonassoc"]));
        let levels = [(); 6].map(|()| rng.below(3));
        let level = |it: char| levels[OPERATORS.find(it).unwrap()];
        let mut source = String::from(*rng.pick(&["", r#"skip " ";"#]));
        for (own, kind) in kinds.iter().enumerate().filter(|it| levels.contains(&it.0)) {
            let listed = OPERATORS.chars().filter(|&it| level(it) == own);
            source +=
                &format!("{kind} {};", listed.map(|it| format!(" \"{it}\"")).collect::<String>());
        }
        let (mut alternatives, mut rules) = (vec!["\"a\"".to_owned()], String::new());
        let mut pending: Vec<char> = OPERATORS.chars().collect();
        while let Some(operator) = pending.pop() {
            let (id, mut symbol) = (pending.len(), format!("\"{operator}\""));
            for depth in 0..rng.below(3) {
                let other = pending.pop_if(|_| id < 4 && rng.below(2) == 0);
                let other = other.map(|it| format!("| \"{it}\"")).unwrap_or_default();
                rules += &format!("op{id}_{depth} = {symbol} {other};");
                symbol = format!("op{id}_{depth}");
            }
            let mut alternative = match (operator, rng.below(5)) {
                ('~', _) => format!("{symbol} e"),
                ('!', _) => format!("e {symbol}"),
                (_, 0) => {
                    rules += &format!("rest{id} = {symbol} e;");
                    format!("e rest{id}")
                }
                _ => format!("e {symbol} e"),
            };
            for depth in 0..rng.below(3) {
                rules += &format!("node{id}_{depth} = {alternative};");
                alternative = format!("node{id}_{depth}");
            }
            alternatives.insert(rng.below(alternatives.len() + 1), alternative);
        }
        source += &format!("e = {}; {rules}", alternatives.join(" | "));
        let compiled = grammar(&source);
        let cyk =
            harness::text("glush", &format!("pub grammar G {{ {source} }}"), Some(Engine::Cyk));
        assert_eq!(conflicts(&compiled), 0, "{source}");
        for _ in 0..12 {
            let operand = |rng: &mut Rng| *rng.pick(&["a", "a", "a", "~a", "a!", "~a!"]);
            let mut input = operand(rng).to_owned();
            for _ in 0..rng.below(5) {
                input += &format!("{}{}", rng.pick(&["+", "-", "*", "/"]), operand(rng));
            }
            let expected = shunting_yard(&input, &|it| (level(it), kinds[level(it)]));
            assert_eq!(braced(&compiled, &input), expected, "{source}");
            assert_eq!(accepts(cyk.as_ref().unwrap(), &input), expected.is_some(), "{source}");
        }
    }
}

#[test]
fn the_language_is_left_alone() {
    let shapes = [
        "e . e",
        "e o e",
        ". e",
        "e .",
        ". e (. e)?",
        ". e t",
        "e . e t",
        "(.)? e . e",
        "e . e (. e)*",
        "x",
        "y",
        ". x",
        "e u",
        ". e . e",
        "x . e",
        ". e (. e)* (. e)?",
        ". e (. e)? .?",
    ];
    let inputs = words("a+-", 6);
    for seed in 0..150 {
        let rng = &mut Rng::new(seed);
        let mut some =
            |count: usize| Vec::from_iter((0..count).map(|_| *rng.pick(&shapes))).join(" | ");
        let rules = format!(r#"e = {} | "a"; x = {}; y = {};"#, some(3), some(2), some(1));
        let start = *rng.pick(&["", "", "s = x;"]);
        let rules = format!(r#"{start} {rules} o = . | .; t = "" | . e; u = . e | .;"#);
        let letter =
            |it: char| if it == '.' { format!("\"{}\"", rng.pick(&["+", "-"])) } else { it.into() };
        let rules: String = rules.chars().map(letter).collect();
        let lines = *rng.pick(&[
            r#"left "+"; right "-";"#,
            r#"left "-" "+";"#,
            r#"right "+" "-";"#,
            r#"left "+";"#,
        ]);
        let [plain, ranked] = ["", lines].map(|lines| grammar(&format!("{lines} {rules}")));
        for input in inputs.iter().filter(|it| it.contains('a') && !it.contains("aa")) {
            assert_eq!(
                braced(&ranked, input).is_some(),
                accepts(&plain, input),
                "{input}: {lines} {rules}"
            );
        }
    }
}

#[test]
fn an_else_goes_to_the_nearest_if() {
    let (short, long) = (r#""if" id "then" s"#, r#""if" id "then" s "else" s"#);
    let other = r#""while" id s | id"#;
    let mut all = vec![
        format!(r#"nonassoc LOW; nonassoc "else"; s = {long} | {short} %prec LOW | {other};"#),
        format!(
            r#"nonassoc LOW; nonassoc "else"; s = {short} t | {other}; t = "" %prec LOW | "else" s;"#
        ),
    ];
    for lines in
        [r#"nonassoc "then"; nonassoc "else";"#, r#"right "then" "else";"#, r#"right "else";"#]
    {
        for rules in [
            format!("s = {long} | {short} | {other};"),
            format!("s = {short} | {long} | {other};"),
            format!(r#"s = {short} ("else" s)? | {other};"#),
            format!(r#"s = i | o; i = {short} t?; t = "else" s; o = {other};"#),
            format!("s = l | i | {other}; l = {long}; i = {short};"),
        ] {
            all.push(format!("{lines} {rules}"));
        }
    }
    for rules in all {
        let letters =
            rules.replace("\" ", " \" ").replace("\";", " \";").replace(r#"" " %"#, r#""" %"#);
        let letters = format!("{letters} id = r\"[a-d] ?\";");
        assert_eq!(conflicts(&grammar(&letters)), 0, "{letters}");
        let compiled = with_words(&rules);
        assert_eq!(conflicts(&compiled), 0, "{rules}");
        assert_tree(&compiled, "{if a then {while b {if b then x else y}}}", &rules);
        assert_tree(&compiled, "{if a then {if b then x else y} else {if c then z}}", &rules);
    }
    let outwards = format!(r#"nonassoc "else"; nonassoc "then"; s = {short} | {long} | id;"#);
    assert_tree(&with_words(&outwards), "{if a then {if b then x} else y}", &outwards);
}

#[test]
fn an_else_is_settled_after_a_list_and_among_operators() {
    for (rules, tree) in [
        (
            r#"nonassoc "then"; nonassoc "elif" "else"; s = "if" id "then" s ("elif" id "then" s)* ("else" s)? | id;"#,
            "{if a then b elif c then {if d then x elif e then y elif f then y else z}}",
        ),
        (
            r#"right "then" "else"; left "+"; e = e "+" e | "if" e "then" e ("else" e)? | id;"#,
            "{a + {if b then {if c then {x + y} else {y + z}}}}",
        ),
    ] {
        assert_eq!(conflicts(&with_words(rules)), 0, "{rules}");
        assert_tree(&with_words(rules), tree, rules);
    }
}

#[test]
fn precedence_reaches_past_what_is_optional() {
    for (operator, trees) in [
        (
            r#"e "like" e ("escape" id)?"#,
            ["{{a like b} or c}", "{{a like b} or {c like d escape z}}"],
        ),
        (r#"e "like" e ("escape" e)?"#, ["{a or {b like c}}", "{{a like b escape z} or c}"]),
        (r#""all"? e "like" e"#, ["{{a like b} or c}", "{a or {b like c}}"]),
        (r#"e "not"? "like" e"#, ["{{a not like b} or c}", "{a or {b like c}}"]),
    ] {
        for alternatives in
            [format!(r#"{operator} | e "or" e"#), format!(r#"e "or" e | {operator}"#)]
        {
            let rules = format!(r#"left "or"; left "like"; e = {alternatives} | id;"#);
            trees.iter().for_each(|tree| assert_tree(&with_words(&rules), tree, &rules));
        }
    }
}

fn warnings(rules: &str) -> Vec<String> {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", &format!("pub grammar G {{ {rules} }}"));
    pipeline::resolve(&document, &mut reader.diagnostics);
    reader.diagnostics.into_iter().map(|it| it.message).collect()
}

#[test]
fn a_forgotten_operator_is_warned_of() {
    let with = |more: &str| {
        warnings(&format!(r#"left "+"; left "*"; e = "a" | e "+" e | e "*" e | {more};"#))
    };
    for more in
        [r#"e "-" e"#, r#""!" e"#, "e e", r#"d; d = e "-" e"#, r#"e o e; o = "+" "+" | "-""#]
    {
        let warnings = with(more);
        assert!(
            matches!(&warnings[..], [only] if only.contains("precedence")),
            "{more}: {warnings:?}"
        );
    }
    for more in
        [r#""(" e ")""#, r#"e "[" e "]""#, r#""-" e %prec "*""#, r#""[" l "]"; l = l "," e | e"#]
    {
        assert_eq!(with(more), [""; 0], "{more}");
    }
    assert_eq!(
        warnings(r#"left "+"; left "*"; e = p | e o e | "a"; p = e "*" e; o = "+";"#),
        [""; 0]
    );
    assert_eq!(warnings(r#"right "i" "e"; s = "i" s ("e" s)? | "w" s | "a";"#), [""; 0]);
    assert_eq!(warnings(r#"left "+"; e = "a" ("+" "a")*;"#).len(), 1);
}

#[test]
fn the_number_of_conflicts_can_be_expected() {
    let expecting = |count: usize| {
        let source =
            format!(r#"#[glush(conflicts = {count})] pub grammar G {{ e = e "+" e | "a"; }}"#);
        harness::text("glush", &source, None).err()
    };
    assert_eq!(expecting(1), None);
    for error in [0, 2].map(|count| expecting(count).unwrap()) {
        for part in
            ["has 1 conflict,", r#"reduce `e = e "+" e •`"#, r#"left "+";"#, "`conflicts` to 1"]
        {
            assert!(error.contains(part), "{error}");
        }
    }
}
