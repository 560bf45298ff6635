//! `evaluate_recovering` and `recover`.

use std::num::ParseIntError;
use std::ops::Range;
use std::rc::Rc;

use glush::{ErrorKind, EvaluateError};

/// What the actions did, in order. Each of their values holds a count of `live`.
#[derive(Default)]
struct Effects {
    log: Vec<(&'static str, Range<usize>)>,
    live: Rc<()>,
}

#[derive(Debug)]
struct Value(String, #[expect(dead_code, reason = "it is only counted")] Rc<()>);

impl Effects {
    fn value(&mut self, action: &'static str, at: Range<usize>, text: String) -> Value {
        self.log.push((action, at));
        Value(text, self.live.clone())
    }
}

fn joined(values: &[Value]) -> String {
    values.iter().map(|it| &*it.0).collect::<Vec<_>>().join(" ")
}

glush::grammar! {
    /// Its sums are ambiguous, so the parser forks.
    #[glush(optimize = "size", methods(check, evaluate, evaluate_recovering))]
    grammar Blocks {
        skip " ";
        span at;
        context effects: Effects;
        error ParseIntError;
        token name = r"[a-z]+";
        token number = r"[0-9]+";
        all -> Vec<Value> = items:statement*;
        pub statement -> Value =
            n:name "=" e:sum ";" => { effects.value("set", at, format!("{n}={}", e.0)) }
          | "{" all:all "}" => { effects.value("block", at, format!("{{{}}}", joined(&all))) }
          | recover => { effects.value("recover", at.clone(), format!("{at:?}")) };
        sum -> Value = a:sum "+" b:sum => { effects.value("sum", at, format!("{}+{}", a.0, b.0)) }
          | n:number => { effects.value("number", at, n.parse::<u8>()?.to_string()) }
          | it:square<sum> => { it.unwrap_or_else(|| effects.value("hole", at, "_".into())) }
          | recover;
        square<x: T> -> Option<T> = "[" it:x "]" => { Some(it) }
          | recover => { u8::from_str_radix("1", 10)?; None::<T> };
    }

    /// `evaluate` runs on a tagged automaton.
    #[glush(methods(evaluate_recovering))]
    grammar Pairs {
        all -> Vec<&'input str> = (items:pair note?)*;
        pair -> &'input str = "(" it:r"[a-zé]+" ")" | recover => { "?" };
        note = "<" "-" ">" | recover;
    }

    #[glush(optimize = "size", bytes, methods(evaluate_recovering))]
    grammar Lines {
        skip " ";
        span at;
        error ParseIntError;
        layout newline indent dedent;
        token name = r"[a-z]+";
        all -> Vec<String> = items:line*;
        line -> String = name "=" name newline => { format!("{at:?}") }
          | name ":" newline indent all:line+ dedent => { format!("{at:?} {all:?}") }
          | recover => { if at.len() > 20 { "".parse::<u8>()?; } format!("broken {at:?}") };
    }
}

fn blocks(input: &str) -> (Option<String>, usize) {
    let (value, errors) = Blocks.evaluate_recovering_with(input, &mut Effects::default());
    (value.as_deref().map(joined), errors.len())
}

#[test]
fn the_innermost_recover_stands_for_a_broken_rule() {
    for (input, wanted, errors) in [
        ("a = 1; { b = [2] + 3; }", "a=1 {b=2+3}", 0),
        ("a = 1; b = ; c = 3;", "a=1 7..12 c=3", 1),
        ("a = 1; { b 2; c = 3; } d = 4;", "a=1 {9..13 c=3} d=4", 1),
        ("a = 1 + [2 +] + 3; b = 4;", "a=1+_+3 b=4", 1),
        ("a = 1; ?? b = 2;", "a=1 b=2", 1),
        ("? a = 1; b = 2; c = 3; ?", "a=1 b=2 c=3", 2),
        ("a = 1; b ? = 2; c = 3;", "a=1 7..15 c=3", 1),
        ("a = 1; ? = 2; c = 3;", "a=1 7..13 c=3", 1),
        ("a = 1; { b = 2; c = 3;", "a=1 7..22", 1),
    ] {
        assert_eq!(blocks(input), (Some(wanted.to_owned()), errors), "{input}");
    }
    assert_eq!(blocks("??"), (None, 1));
}

#[test]
fn no_action_runs_inside_a_broken_rule() {
    let mut effects = Effects::default();
    Blocks.evaluate_recovering_with("a = 1; b 2 + 3; c = 4;", &mut effects);
    let wanted =
        [("number", 4..5), ("set", 0..6), ("recover", 7..15), ("number", 20..21), ("set", 16..22)];
    assert_eq!(effects.log, wanted);
}

#[test]
fn an_entry_point_recovers_from_its_own_start() {
    let (value, errors) =
        BlocksStatement.evaluate_recovering_with(" a = 1", &mut Effects::default());
    assert_eq!((&*value.unwrap().0, errors.len()), ("1..6", 1));
}

#[test]
fn an_action_that_fails_leaves_no_value() {
    use EvaluateError::{Action, Syntax};
    let (value, errors) =
        Blocks.evaluate_recovering_with("a = 256; b = ;", &mut Effects::default());
    assert!(
        value.is_none()
            && matches!(&errors[..], [Syntax(_), Action { span, .. }] if *span == (4..7))
    );
    let (value, errors) = Blocks.evaluate_recovering_with("a = 256;", &mut Effects::default());
    assert!(value.is_none() && matches!(errors[..], [Action { .. }]));
    let (value, errors) = Lines.evaluate_recovering("a = b\nan = = unreasonablylongname\n");
    assert!(
        value.is_none() && matches!(errors[..], [Syntax(_), Action { line: 2, column: 1, .. }])
    );
}

#[test]
fn a_regular_grammar_recovers() {
    assert_eq!(Pairs.evaluate_recovering("(a)<->(é)"), (Some(vec!["a", "é"]), vec![]));
    assert_eq!(Pairs.evaluate_recovering("(a)(é€b)(c)").0.unwrap(), ["a", "?", "c"]);
    assert_eq!(Pairs.evaluate_recovering("(a)<>(b)").0.unwrap(), ["a", "b"]);
    let (value, errors) = Pairs.evaluate_recovering(&b"(a)\xFF(b)(c)(d)(e)(f)(g"[..]);
    assert_eq!((value, errors.len(), errors[0].offset()), (None, 2, 3));
    assert_eq!(errors[1].kind(), ErrorKind::Incomplete);
}

#[test]
fn empty_tokens_of_the_layout_add_nothing_to_a_span() {
    let lines = |input: &[u8]| Lines.evaluate_recovering(input).0.unwrap();
    assert_eq!(lines(b"a:\n  b = c\n  d ="), [r#"0..16 ["5..11", "broken 13..16"]"#]);
    assert_eq!(lines(b"a:\n  b \xFF = c\nd = e"), [r#"0..13 ["broken 5..13"]"#, "13..18"]);
}

#[test]
fn depth_needs_no_stack() {
    let input = format!("a = 1; b = {}", "[".repeat(30_000));
    assert_eq!(blocks(&input), (Some(format!("a=1 7..{}", input.len())), 1));
}

#[test]
fn each_value_of_a_wrong_input_is_made_once_and_dropped_once() {
    let right = "a = 1 + 2 + [ 3 ] ; { b = [ [ 4 ] + 5 ] ; { c = 6 ; } } d = 7 ;";
    let (mut seed, mut valued, mut failed) = (0u32, 0, 0);
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as usize % bound
    };
    for _ in 0..400 {
        let mut words: Vec<&str> = right.split(' ').collect();
        for _ in 0..1 + below(3) {
            let at = below(words.len());
            let word = ["", "?", "é", "{", "}", "[", "]", ";", "=", "x", "999"][below(11)];
            words.splice(at..at + below(2), [word]);
        }
        let (input, mut effects) = (words.join(" "), Effects::default());
        let (value, errors) = Blocks.evaluate_recovering_with(&input, &mut effects);
        let kept = value.as_ref().map_or(0, Vec::len);
        assert_eq!(Rc::strong_count(&effects.live), 1 + kept, "{input}");
        for (place, (action, at)) in effects.log.iter().enumerate() {
            let earlier = &effects.log[..place];
            assert!(at.is_empty() || !earlier.contains(&(action, at.clone())), "{input}");
            assert!(earlier.iter().all(|it| it.1.end <= at.end), "{input}");
            assert!(*action != "number" || input[at.clone()].parse::<u8>().is_ok(), "{input}");
        }
        match Blocks.check(&input) {
            Err(first) => assert_eq!(errors[0], first.into()),
            Ok(()) => {
                let wanted = Blocks.evaluate_with(&input, &mut effects);
                assert_eq!(value.as_deref().map(joined), wanted.as_deref().ok().map(joined));
                assert_eq!(errors, Vec::from_iter(wanted.err()));
            }
        }
        *if value.is_some() { &mut valued } else { &mut failed } += 1;
    }
    assert!(valued > 300 && failed > 0, "{valued} had a value, and {failed} none");
}
