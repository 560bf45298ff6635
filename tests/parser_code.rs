//! Parsers written as code, against the same grammars on their tables.
#![cfg(all(feature = "macros", feature = "alloc"))]

/// Declares `Code` and `Tables`, and holds one to the other on words made of `pieces`.
macro_rules! twins {
    ($test:ident, $pieces:expr, $($rules:tt)*) => {
        #[test]
        fn $test() {
            glush::grammar! {
                #[glush(engine = "glr")]
                grammar Code { $($rules)* }
                #[glush(engine = "glr", optimize = "size")]
                grammar Tables { $($rules)* }
            }
            let mut accepted = 0;
            for word in words(&$pieces) {
                assert_eq!(Code.accepts(&word), Tables.accepts(&word), "{word:?}");
                assert_eq!(Code.check(&word), Tables.check(&word), "{word:?}");
                assert_eq!(Code.evaluate(&word), Tables.evaluate(&word), "{word:?}");
                let by_code = Code.parse(&word).map(|tree| format!("{tree:?}"));
                assert_eq!(by_code, Tables.parse(&word).map(|tree| format!("{tree:?}")));
                accepted += usize::from(by_code.is_ok());
            }
            assert!(accepted > 150, "only {accepted} words are in the language");
        }
    };
}

/// All short words, and sums at every depth around those where a stack moves to the heap.
fn words(pieces: &[&str]) -> Vec<String> {
    let mut words = vec![String::new()];
    for shorter in 0..(0..4).map(|length| pieces.len().pow(length)).sum() {
        let start = words[shorter].clone();
        words.extend(pieces.iter().map(|piece| start.clone() + piece));
    }
    let nested = |depth| ["(", "1+("].map(|open| open.repeat(depth) + "2" + &")".repeat(depth));
    words.into_iter().chain((0..70).flat_map(nested)).collect()
}

twins! {
    with_tokens,
    ["1", "23", "+", "*", "(", ")", " ", "é"],
    skip " "+;
    token number = r"[0-9]+";
    left "+";
    left "*";
    sum -> String = a:sum "+" b:sum => { format!("[{a}+{b}]") }
                  | a:sum "*" b:sum => { format!("[{a}*{b}]") }
                  | "(" sum ")"
                  | n:number => { n.to_owned() };
}

twins! {
    with_letters_and_empty_rules,
    ["1", "23", "+", "-", "(", ")", " ", "é"],
    sum -> String = a:sum "+" b:atom => { format!("[{a}+{b}]") } | atom;
    atom -> String = "(" " "* sum ")" | n:r"-?[0-9é]+" " "* => { n.to_owned() };
}

twins! {
    with_a_lexer_too_large_to_copy,
    ["1", "+", "(", ")", " ", "absolute", "logarithm", "absolutely"],
    skip " "+;
    token number = r"[0-9]+";
    sum -> usize = a:sum "+" b:atom => { a + b } | atom;
    atom -> usize = "(" sum ")"
                  | n:number => { n.len() }
                  | name:("absolute" | "logarithm" | "exponential" | "hyperbolic" | "ceiling"
                        | "floor" | "tangent" | "cosine" | "secant" | "remainder" | "maximum"
                        | "quotient" | "variance" | "determinant") x:atom => { name.len() * x };
}

#[test]
fn an_empty_text_lies_after_the_symbol_before_it() {
    glush::grammar! {
        grammar Gap {
            whole -> &'input str = head gap:r" *" "!" => { gap };
            head = "a" "b" "c";
        }
    }
    let input = "abc!";
    assert!(std::ptr::eq(Gap.evaluate(input).unwrap(), &input[3..3]));
}

#[test]
fn a_tree_starts_again_where_shifting_first_fails() {
    glush::grammar! { grammar Second = include("tests/second_try.y"); }
    for (input, rules) in [("abc", &["whole", "head", "gap"][..]), ("abd", &["whole", "head"])] {
        let tree = Second.parse(input).unwrap();
        assert_eq!(tree.nodes().map(|node| node.rule().name()).collect::<Vec<_>>(), rules);
    }
    assert_eq!(Second.parse("abb").unwrap_err().offset(), 2);
}
