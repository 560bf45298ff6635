//! `evaluate` and `evaluate_with`.

use glush::EvaluateError;

use crate::error_at;

items!("actions.rs");

#[test]
fn precedence_and_errors() {
    assert_eq!(Calc.evaluate("-1 + 2 * (9 - 2 - 3)"), Ok(7));
    assert_eq!(Calc.evaluate(&("1 + ".repeat(5_000) + "0 < 5001")), Ok(1));
    assert_eq!(Calc.evaluate(&("-(".repeat(3_001) + "7" + &")".repeat(3_001))), Ok(-7));
    assert_eq!(error_at(&Calc, "1 < 2 < 3"), Some(6));
    assert_eq!(Calc.evaluate("1 +"), Err(EvaluateError::Syntax(Calc.check("1 +").unwrap_err())));
    let failure = Calc.evaluate("1 +\n99999999999999999999").unwrap_err();
    let EvaluateError::Action { span, line, column, .. } = failure else { panic!("{failure}") };
    assert_eq!((span, line, column), (4..24, 2, 1));
    let tree = Calc.parse("1 + 23").unwrap();
    assert_eq!(tree.nodes().filter(|node| node.rule() == CalcRule::Number).count(), 2);
}

#[test]
fn bindings_have_their_shapes() {
    let cases = [
        ("a", "None None"),
        ("a1é", r#"Some(1) Some("é")"#),
        ("b1,2,3", "[1, 2, 3]"),
        ("c1=23=4", "[(1, 2), (3, 4)]"),
        ("d12,3,4,5;6;7;8", "[1, 2] [3, 4, 5] [6, 7, 8]"),
        ("e1<a>", r#"[Some(1), None] [None, Some("<a>")]"#),
    ];
    for (input, shown) in cases {
        assert_eq!(Shapes.evaluate(input).as_deref(), Ok(shown));
    }
    assert_eq!(Shapes.evaluate(b"a\xFF").unwrap_err().offset(), 1);
}

#[test]
fn a_context_borrowed_text_and_octets() {
    let (input, mut seen) = ("ab; c;".repeat(1_000), 0);
    assert_eq!(Counted.evaluate_with(&input, &mut seen), Ok(["ab", "c"].repeat(1_000)));
    assert_eq!(seen, 2_000);
    assert_eq!(Framed.evaluate(b"\xFFa\x80\x00"), Ok(&b"a\x80"[..]));
}

#[test]
fn the_longer_first_child_wins() {
    assert_eq!(Grouped.evaluate("a-b-c-d").unwrap(), "(((a-b)-c)-d)");
}
