//! `evaluate`, through the real macros.
#![cfg(all(feature = "macros", feature = "alloc"))]

#[path = "evaluate/recovering.rs"]
mod recovering;

use std::cell::Cell;
use std::collections::HashMap;
use std::num::ParseIntError;

use glush::{ErrorKind, EvaluateError};

glush::grammar! {
    grammar Calc {
        skip r"\s+";
        token number = r"[0-9]+(\.[0-9]+)?";
        nonassoc "<";
        left "+" "-";
        left "*" "/";
        right NEG;
        right "^";
        expr -> f64 = a:expr op:("+" | "-") b:expr => { if op == "+" { a + b } else { a - b } }
                    | a:expr "*" b:expr => { a * b }
                    | a:expr "/" b:expr => { a / b }
                    | a:expr "^" b:expr => { a.powf(b) }
                    | a:expr "<" b:expr => { f64::from(a < b) }
                    | "-" e:expr %prec NEG => { -e }
                    | "(" expr ")"
                    | n:number => { n.parse().unwrap() };
    }

    grammar Sums { sums -> Vec<f64> = (Calc ";")*; }
}

#[test]
fn a_calculator_keeps_to_its_precedence_lines() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("8 - 2 - 1", 5.0),
        ("2^3^2", 512.0),
        ("-2^2", -4.0),
        ("-1 + 3", 2.0),
        (" (1+2) * 3 ", 9.0),
        ("1 < 1+1", 1.0),
    ];
    for (input, value) in cases {
        assert_eq!(Calc.evaluate(input), Ok(value), "{input}");
    }
    assert_eq!(Calc.evaluate("1 < 2 < 3").unwrap_err().offset(), 6);
}

#[test]
fn a_wrong_input_gives_the_error_of_check() {
    for input in [&b"1 +"[..], b"1 2", b"", b"1 + \xFF", b") \xFF"] {
        assert_eq!(Calc.evaluate(input).unwrap_err(), Calc.check(input).unwrap_err());
    }
    assert_eq!(Calc.evaluate(b"1+1"), Calc.evaluate(&String::from("2")));
}

#[test]
fn depth_and_length_need_no_recursion() {
    let nested = format!("{}7{}", "(".repeat(500_000), ")".repeat(500_000));
    assert_eq!(Calc.evaluate(&nested), Ok(7.0));
    assert_eq!(Calc.evaluate(&vec!["1"; 500_000].join("+")), Ok(500_000.0));
}

#[test]
fn a_grammar_brings_its_tokens_and_actions_along() {
    assert_eq!(Sums.evaluate("1 + 2 * 3; 4;"), Ok(vec![7.0, 4.0]));
}

glush::grammar! {
    grammar Shapes {
        all -> String
            = "a" x:digit? y:"é"? => { format!("{x:?} {y:?}") }
            | "b" first:digit ("," mut rest:digit)* => { rest.insert(0, first); format!("{rest:?}") }
            | "c" pairs:(digit "=" digit)+ => { format!("{pairs:?}") }
            | "d" (n:digit | w:word | "-")* => { format!("{n:?} {w:?}") }
            | "e" (n:digit | "[" n:digit "]") => { format!("{n}") }
            | "f" each:'a'..='z'+ ":" whole:('a'..='z'+) r:r"[0-9]*" => { format!("{each:?} {whole} {r:?}") }
            | "g" x:digit{3} y:("," digit){1,3} z:(";" digit){2,} => { format!("{x:?} {y:?} {z:?}") }
            | "h" rows:("[" digit* "]")* digit? => { format!("{rows:?}") }
            | "i" x:("ab" | "c")* y:("d" | "ef")? z:("gh" | "i"){0,2} => { format!("{x:?} {y:?} {z:?}") }
            | "j" digit* x:digit "." digit* => { format!("{x}") }
            | "k" (a:digit "=" b:word){0,3} e:"" => { format!("{a:?} {b:?} {e:?}") }
            | "l" x:(digit | "-" digit)+ => { if x.len() > 2 { return "many".into(); } format!("{x:?}") };
        digit -> u8 = d:'0'..='9' => { d.as_bytes()[0] - b'0' };
        word = "<" r"\w+" ">";
    }
}

#[test]
fn bindings_have_the_shape_of_what_they_bind() {
    let cases = [
        ("a", "None None"),
        ("a1é", r#"Some(1) Some("é")"#),
        ("b1,2,3", "[1, 2, 3]"),
        ("c1=23=4", "[(1, 2), (3, 4)]"),
        ("d1<é>-", r#"[Some(1), None, None] [None, Some("<é>"), None]"#),
        ("e1", "1"),
        ("e[2]", "2"),
        ("fab:cd", r#"["a", "b"] cd """#),
        ("g123,4;5;6", "[1, 2, 3] [4] [5, 6]"),
        ("g123,4,5,6;7;8;9;0", "[1, 2, 3] [4, 5, 6] [7, 8, 9, 0]"),
        ("h[12][][3]4", "[[1, 2], [], [3]]"),
        ("iabcabefghi", r#"["ab", "c", "ab"] Some("ef") ["gh", "i"]"#),
        ("j123.45", "3"),
        ("k1=<a>2=<b>", r#"[1, 2] ["<a>", "<b>"] """#),
        ("l1-2", "[1, 2]"),
        ("l123", "many"),
    ];
    for (input, shown) in cases {
        assert_eq!(Shapes.evaluate(input).as_deref(), Ok(shown), "{input}");
    }
}

glush::grammar! {
    Name = r"[a-z]+";
    grammar Words {
        skip " "+;
        words -> Vec<&'input str> = (word ";")*;
        word -> &'input str = "!"? Name Name* "?"?;
    }
    #[glush(bytes)]
    grammar Frame { frame -> &'input [u8] = b"\xFF" body:r"[^\xFF]*" b"\xFF"; }
    /// The words that start declarations are still free as names.
    grammar Keywords {
        token -> usize = x:left* error => { x.len() };
        left = skip;
        skip = "a";
        error = "b";
    }
}

#[test]
fn values_borrow_the_input() {
    let input = "  a b ; ! c?; d  ;";
    let words = Words.evaluate(input).unwrap();
    assert_eq!(words, ["a b", "! c?", "d"]);
    assert_eq!(words[0].as_ptr(), input[2..].as_ptr());
    assert_eq!(Frame.evaluate(b"\xFF\x80a\xFF"), Ok(&b"\x80a"[..]));
    assert_eq!(Keywords.evaluate("aab"), Ok(2));
}

#[derive(Debug, PartialEq, Eq)]
enum Fault<'a> {
    Number(ParseIntError),
    Unknown(&'a str),
}

impl From<ParseIntError> for Fault<'_> {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

glush::grammar! {
    grammar Script {
        error Fault<'input>;
        context names: HashMap<&'input str, u8>;
        skip r"\s+";
        token name = r"\p{L}+";
        token number = r"[0-9]+";
        script -> u8 = assignment* value;
        assignment = "let" n:name "=" v:value ";" => { names.insert(n, v); };
        value -> u8 = "+"? n:number => { n.parse()? }
                    | n:name => { *names.get(n).ok_or(Fault::Unknown(n))? };
    }
    grammar Octet {
        error ParseIntError;
        line -> u8 = " "* octet;
        octet -> u8 = n:r"[0-9]+" => { n.parse()? };
    }
}

#[test]
fn actions_share_a_context() {
    let mut names = HashMap::from([("z", 9)]);
    assert_eq!(Script.evaluate_with("let a = z; let b = 2; a", &mut names), Ok(9));
    assert_eq!(names, HashMap::from([("z", 9), ("a", 9), ("b", 2)]));
}

#[test]
fn the_error_of_an_action_has_the_span_of_its_rule() {
    let failure = |input| match Script.evaluate_with(input, &mut HashMap::new()) {
        Err(EvaluateError::Action { error, span, line, column, .. }) => (error, span, line, column),
        other => panic!("{other:?}"),
    };
    assert_eq!(failure("let é = 1;\nlet é = b ; 1"), (Fault::Unknown("b"), 21..22, 2, 9));
    assert!(matches!(failure("  256 "), (Fault::Number(_), span, 1, 3) if span == (2..5)));

    let error: Box<dyn std::error::Error> = Octet.evaluate(" 256").unwrap_err().into();
    assert_eq!(error.to_string(), "line 1, column 2: number too large to fit in target type");
    assert!(
        matches!(Octet.evaluate(" "), Err(EvaluateError::Syntax(error)) if error.kind() == ErrorKind::Incomplete)
    );
}

/// Neither `Clone` nor `Default`.
struct Counted<'a>(&'a Cell<usize>);

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() + 1);
    }
}

glush::grammar! {
    grammar Owners {
        error ();
        context count: (usize, &'input Cell<usize>);
        list -> Vec<Counted<'input>> = "[" xs:item* ("," item)? "]";
        item -> Counted<'input> = "x" => { count.0 += 1; Counted(count.1) }
                                | "!" item => { Err(())? }
                                | list => { count.0 += 1; Counted(count.1) };
    }
    grammar Ambiguous {
        context runs: usize;
        e -> String = a:e "+" b:e => { *runs += 1; format!("({a}+{b})") }
                    | a:e "*" b:e => { *runs += 1; format!("({a}*{b})") }
                    | a:'a'..='z' => { *runs += 1; a.to_owned() };
    }
}

#[test]
fn every_value_is_dropped_once() {
    for (input, made, kept) in
        [("[xx[x],x]", 5, Some(3)), ("[xx[x!xx]]", 4, None), ("[x[xx]x?", 4, None)]
    {
        let dropped = Cell::new(0);
        let mut count = (0, &dropped);
        let value = Owners.evaluate_with(input, &mut count).ok();
        assert_eq!(value.as_ref().map(Vec::len), kept, "{input}");
        assert!(count.0 >= made, "{input}");
        assert_eq!(dropped.get(), count.0 - kept.unwrap_or(0), "{input}");
        drop(value);
        assert_eq!(dropped.get(), count.0, "{input}");
    }
}

#[test]
fn only_the_actions_of_the_chosen_tree_run() {
    let mut runs = 0;
    assert_eq!(Ambiguous.evaluate_with("a*b+c+d*e", &mut runs).unwrap(), "(((a*b)+c)+(d*e))");
    assert_eq!(runs, 9);
}

glush::grammar! {
    #[glush(conflicts = 0)]
    grammar Spread {
        skip " ";
        token digit = '0'..='9';
        nonassoc "then";
        nonassoc "else";
        left "+" "-";
        left "*";
        s -> i32 = "if" c:e "then" a:s ("else" b:s)? => { if c != 0 { a } else { b.unwrap_or(-1) } } | e;
        e -> i32 = a:e f:op b:e => { f(a, b) } | difference | d:digit => { d.parse().unwrap() };
        op -> fn(i32, i32) -> i32 = "*" => { |a, b| a * b } | "+" => { |a, b| a + b };
        difference -> i32 = a:e "-" b:e => { a - b };
    }
}

#[test]
fn actions_run_where_precedence_reaches_through_rules() {
    assert_eq!(Spread.evaluate("2 * 3 - 1 - 1 + 2 * 4"), Ok(12));
    assert_eq!(Spread.evaluate("if 1 then if 0 then 2 else 3"), Ok(3));
    assert_eq!(Spread.evaluate("if 0 then if 0 then 2 else 3"), Ok(-1));
}

glush::grammar! {
    grammar Numbers = include("examples/grammars/json.abnf") {
        context seen: Vec<usize>;
        number = digits:super => { seen.push(digits.len()) };
    }
}

#[test]
fn super_gives_an_included_rule_an_action() {
    let mut seen = Vec::new();
    Numbers.evaluate_with("[1, {\"a\": -2.50}]", &mut seen).unwrap();
    assert_eq!(seen, [1, 5]);
}

type Span = std::ops::Range<usize>;

/// The same rules on the tagged walker, on the parser over letters, and over tokens.
macro_rules! each_way {
    ($($name:ident: $engine:literal { $($lexer:tt)* })*) => { glush::grammar! { $(
        #[glush(engine = $engine, methods(evaluate))]
        grammar $name {
            $($lexer)*
            span at;
            all -> (Vec<(u8, &'input str)>, u8, Vec<Vec<&'input str>>, Vec<Span>) =
                list<pair<digit, "a" | "b">> ";" sum<digit> ";" list<"c"+> ";" places;
            list<x: T> -> Vec<T> = items:x ("," items:x)* ","?;
            pair<a: A, b: B> -> (A, B) = a "=" b;
            sum<x: T> -> T = xs:x ("+" xs:x | "(" xs:x{2,4} ")")* xs:x? => { xs.into_iter().sum::<T>() };
            digit -> u8 = d:'0'..='9' => { d.parse().unwrap() };
            places -> Vec<Span> = mut s:@"x"* "<" s:empty_span s:@(_y:"y"? "z"?) s:@(">" "!"?) => { s.push(at); s };
            empty_span -> ::core::ops::Range<usize> = "" => { at };
        }
    )* } };
}

each_way!(Walked: "dfa" {} Parsed: "glr" {} Lexed: "glr" { skip " "; });

#[test]
fn parameters_gathering_and_spans_give_the_same_values_each_way() {
    let input = "1=a,2=b,;1+2(345)6;cc,c;xx<z>";
    let lists = (vec![(1, "a"), (2, "b")], 21, vec![vec!["c", "c"], vec!["c"]]);
    for value in [Walked.evaluate(input), Parsed.evaluate(input), Lexed.evaluate(input)] {
        let (pairs, sum, words, spans) = value.unwrap();
        assert_eq!((pairs, sum, words), lists);
        assert_eq!(spans, [24..26, 27..27, 27..28, 28..29, 24..29]);
    }
    for value in [Walked.evaluate("1=a;1;c;<>"), Parsed.evaluate("1=a;1;c;<>")] {
        assert_eq!(value.unwrap().3, [8..8, 9..9, 9..9, 9..10, 8..10]);
    }
}

#[test]
fn spans_leave_out_skipped_text() {
    let spans = |input| Lexed.evaluate(input).unwrap().3;
    assert_eq!(spans("1=a;1;c;  <  >  "), [8..8, 11..11, 11..11, 13..14, 10..14]);
    assert_eq!(spans("1=a;1;c; x x < z > ! "), [9..12, 14..14, 15..16, 17..20, 9..20]);
}

#[derive(Debug, PartialEq)]
struct T(Span);

glush::grammar! {
    #[glush(methods(evaluate))]
    grammar Operators {
        skip " ";
        left "+";
        left "*";
        e -> Vec<Span> = binary<"+"> | binary<"*"> | "1" => { Vec::new() };
        binary<x> -> Vec<Span> = a:e op:@x b:e => { [a, b, vec![op]].concat() };
    }

    #[glush(methods(evaluate))]
    grammar Shadowed {
        span here;
        s -> (Vec<T>, Vec<&'input str>, Vec<Span>) = some<t> some<"w"> Operands;
        t -> T = "t" => { T(here) };
        some<x: T> -> Vec<T> = x:x? => { let mut all: Vec<T> = Vec::new(); all.extend(x); all };
    }

    #[glush(methods(evaluate))]
    grammar Operands { s -> Vec<Span> = some<@"o">; some<x: T> -> Vec<T> = x*; }
}

#[test]
fn precedence_sees_an_operator_whose_span_is_taken() {
    assert_eq!(Operators.evaluate("1 + 1 * 1 + 1"), Ok(vec![6..7, 2..3, 10..11]));
}

#[test]
fn the_type_of_an_argument_can_have_the_name_of_the_parameters() {
    assert_eq!(Shadowed.evaluate("twoo"), Ok((vec![T(0..1)], vec!["w"], vec![2..3, 3..4])));
}

glush::grammar! {
    #[glush(nodes(name, number))]
    grammar Sheet {
        skip " ";
        token name = r"[a-z]+";
        token number = r"[0-9]+";
        context env: u8;
        left "+";
        file -> Vec<u8> = (expr ";")*;
        pub expr -> u8 = a:expr "+" b:expr => { a + b } | n:number => { n.parse().unwrap() } | name => { *env };
        pub setting -> (&'input str, u8) = "set" key:name "=" n:number => { (key, n.parse().unwrap()) };
    }

    grammar Letters {
        line -> usize = d:digits "." => { d };
        pub digits -> usize = d:'0'..='9'+ => { d.len() };
        pub nest -> usize = "(" n:nest ")" => { n + 1 } | digits;
        pub mirror -> usize = "a" n:mirror "a" => { n + 1 } | "" => { 0 };
    }
}

#[test]
fn entry_points_have_the_methods_of_their_grammar() {
    assert_eq!(Sheet.evaluate_with("1 + x; 2;", &mut 5), Ok(vec![6, 2]));
    assert_eq!(SheetExpr.evaluate_with("1 + x", &mut 5), Ok(6));
    assert_eq!(SheetExpr.evaluate_prefix_with("1+2;", &mut 0), Ok((3, ";")));
    assert_eq!(SheetSetting.evaluate_with("set a = 1", &mut 0), Ok(("a", 1)));
    assert!(!Sheet.accepts("1") && !SheetExpr.accepts("1;") && !SheetExpr.accepts("set"));
    assert_eq!(SheetExpr.check("1 + ;").unwrap_err().offset(), 4);
    assert_eq!(SheetExpr.parse("1 + x").unwrap().rule(), SheetRule::Expr);
    let SheetSettingFields { name, number } = SheetSetting.fields("set a = 1").unwrap();
    assert_eq!((name, number), ("a", "1"));
    let mut seen = Vec::new();
    SheetExpr.visit("x+1", |rule, _| seen.push(rule)).unwrap();
    assert_eq!(seen, [SheetRule::Name, SheetRule::Number]);
    let mut stream = glush::Recognizer::stream(&SheetExpr);
    assert!(stream.feed("1 + 2").is_ok() && stream.is_complete() && stream.finish().is_ok());
}

#[test]
fn entry_points_over_letters_have_engines_of_their_own() {
    assert_eq!((Letters.evaluate("12."), LettersDigits.evaluate("123")), (Ok(2), Ok(3)));
    assert_eq!((LettersNest.evaluate("((1))"), LettersMirror.evaluate("aaaa")), (Ok(3), Ok(2)));
    const { assert!(LettersDigits.accepts_const(b"1") && LettersNest.accepts_const(b"(1)")) };
    assert_eq!(LettersMirror.parse("aa").unwrap().rule(), LettersRule::Mirror);
    assert_eq!(LettersMirror.prefix("aaab"), Ok(2));
}
