//! `evaluate` in generated code, on each form of tagged automaton.

use glush::{ErrorKind, EvaluateError};

/// The same rules as `$tagged`, on the cheapest machine, and as `$parsed`, on the parser.
macro_rules! twins {
    ($test:ident, $tagged:ident, $parsed:ident, $letters:literal, ($($option:tt)*), $rules:tt) => {
        glush::grammar! {
            #[glush($($option)*)] grammar $tagged $rules
            #[glush(engine = "glr")] grammar $parsed $rules
        }

        #[test]
        fn $test() {
            let (mut words, mut accepted) = (vec![String::new()], 0);
            while let Some(word) = words.pop() {
                let value = $tagged.evaluate(&word);
                assert_eq!(value.as_ref().ok(), $parsed.evaluate(&word).as_ref().ok(), "{word:?}");
                assert_eq!(value.as_ref().err(), $tagged.check(&word).as_ref().err());
                accepted += usize::from(value.is_ok());
                let goes_on = value.err().is_none_or(|it| it.kind() == ErrorKind::Incomplete);
                if goes_on && word.chars().count() < 7 {
                    words.extend($letters.chars().map(|letter| format!("{word}{letter}")));
                }
            }
            assert!(accepted > 30, "only {accepted} words have a value");
        }
    };
}

twins!(texts_lists_and_options, Place, ParsedPlace, "aé:@1", (optimize = "speed"), {
    place -> String = (user:r"[aé:1]*" "@")? labels:label{1,3} (":" digits:'0'..='9'*)?
        => { format!("{user:?} {labels:?} {digits:?}") };
    label -> usize = text:r"[aé]1*" => { text.len() };
});

twins!(recursion_on_both_sides_and_in_brackets, Sum, ParsedSum, "1-^()", (optimize = "speed"), {
    sum -> String = a:sum "-" b:power => { format!("({a}-{b})") } | power;
    power -> String = a:atom "^" b:power => { format!("({a}^{b})") } | atom;
    atom -> String = n:r"1+" => { n.to_owned() } | "(" sum ")";
});

twins!(actions_that_later_input_chooses, Doubt, ParsedDoubt, "a!?", (optimize = "speed"), {
    all -> Vec<Vec<u8>> = (one* "!" | other* "?")*;
    one -> u8 = "a" => { 1 };
    other -> u8 = "a" => { 2 };
});

twins!(a_simulation_for_size, Words, ParsedWords, "ab ", (optimize = "size"), {
    words -> String = a:words " "? b:r"a*b?a" => { format!("({a}|{b})") } | "" => { String::new() };
});

glush::grammar! {
    grammar Octets {
        error std::num::ParseIntError;
        context seen: Vec<u8>;
        lines = line*;
        line = n:octet "\n" => { seen.push(n) };
        octet -> u8 = digits:r"[0-9]+" => { digits.parse()? };
    }
    #[glush(engine = "glr")]
    grammar ParsedOctets { error std::num::ParseIntError; context seen: Vec<u8>; all = Octets => {}; }
    #[glush(work = 1)]
    grammar Pieces { pieces -> usize = all:r"[a-z]+"+ => { all.len() }; }
}

#[test]
fn actions_before_an_error_run_as_on_the_parser() {
    for text in ["1\n2\n", "1\n2\nx", "1\n256\n3\n", "256x", "1\n256", "256\nx", "1\n2"] {
        let (mut tagged, mut parsed) = (Vec::new(), Vec::new());
        let outcome = Octets.evaluate_with(text, &mut tagged).map_err(|it| it.to_string());
        let expected = ParsedOctets.evaluate_with(text, &mut parsed).map_err(|it| it.to_string());
        assert_eq!((outcome, tagged), (expected, parsed), "{text:?}");
    }
    let failure = Octets.evaluate_with("1\n256\n", &mut Vec::new());
    assert!(matches!(failure, Err(EvaluateError::Action { span, line: 2, .. }) if span == (2..5)));
}

#[test]
fn bytes_that_are_not_text_get_the_error_of_check() {
    assert_eq!(Pieces.evaluate(b"ab\xff").err(), Pieces.check(b"ab\xff").err());
}

#[test]
fn an_ambiguous_regular_grammar_does_not_meet_the_work_limit() {
    assert_eq!(Pieces.evaluate(&"a".repeat(100_000)), Ok(1));
}
