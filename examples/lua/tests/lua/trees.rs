//! The shapes and spans of trees, and errors.

use glush::ErrorKind;
use lua::tree::{ExpressionId, ExpressionKind, StatementKind, Tree};

/// The source of an expression, with brackets round each operator's operands.
fn bracketed(source: &str, tree: &Tree<'_>, id: ExpressionId) -> String {
    let (span, inner) = (&tree[id].span, |id| bracketed(source, tree, id));
    match tree[id].kind {
        ExpressionKind::Unary(_, operand) => {
            format!("({}{})", &source[span.start..tree[operand].span.start], inner(operand))
        }
        ExpressionKind::Binary(left, _, right) => {
            let operator = &source[tree[left].span.end..tree[right].span.start];
            format!("({}{operator}{})", inner(left), inner(right))
        }
        _ => source[span.clone()].to_owned(),
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for expected in [
        "(a or (b and (c < (d | (e ~ (f & (g << (h .. (i + (j * (-(k ^ l))))))))))))",
        "((((a - b) - c) .. (d .. e)) == (not f))",
        "((-(a ^ (-(b ^ c)))) // (#t[1]))",
    ] {
        let source = format!("return {} -- why", expected.replace(['(', ')'], ""));
        let lua::Chunk { tree, body, .. } = lua::parse(source.as_bytes()).unwrap();
        let StatementKind::Return(values) = &tree[body].statements[0].kind else { panic!() };
        assert_eq!(bracketed(&source, &tree, values[0]), expected);
    }
}

#[test]
fn a_bracket_after_an_expression_makes_a_call_if_it_can() {
    let source = "a = f\n(g)() --[[]] b = 1\n(g)()";
    let chunk = lua::parse(source.as_bytes()).unwrap();
    let statements = chunk.tree[chunk.body].statements.iter().map(|it| &source[it.span.clone()]);
    assert_eq!(statements.collect::<Vec<_>>(), ["a = f\n(g)()", "b = 1", "(g)()"]);
}

#[test]
fn errors_point_at_their_cause() {
    let error = |source: &str| lua::parse(source.as_bytes()).unwrap_err();
    assert!(error("x = = 1").to_string().ends_with("expected an expression"));
    assert!(error("if x then\n  y = 1").to_string().contains("`if` on line 1"));
    assert_eq!(error(r"x = 'a\qb'").span(), 7..8);
    assert_eq!(error("x = [==[ ]]").kind(), ErrorKind::Incomplete);

    let mistakes = lua::parse(b"goto a local x ::a:: f()").unwrap().mistakes();
    let message = "the label `a` is in the scope of `x`".to_owned();
    assert_eq!(mistakes, [lua::Mistake { message, span: 5..6 }]);
}

#[test]
fn no_depth_overflows_the_stack() {
    let source = "do f(function() ".repeat(20_000) + &"end) end ".repeat(20_000);
    assert!(crate::accepts(source.as_bytes()));
}

#[test]
fn a_broken_file_keeps_its_other_statements() {
    let source = "local a = f(1
local b = 2
function g(x)
  print(x, a, b, math.abs(x))
  local y = * x
  print(x, y, a, b, math.abs(x), math.abs(y))
  return y +
end
print(a, b, math.min(a, b), math.max(a, b), math.pi)
g(a) $ g(3)";
    let (lua::Chunk { tree, body, .. }, errors) = lua::parse_partial(source.as_bytes());
    assert_eq!(errors.iter().map(glush::Error::line).collect::<Vec<_>>(), [2, 5, 8, 10]);
    let StatementKind::Function { function, .. } = &tree[body].statements[2].kind else { panic!() };
    let broken = |block: lua::tree::BlockId| {
        let all = &tree[block].statements;
        let broken = all.iter().filter(|it| matches!(it.kind, StatementKind::Error));
        (all.len(), broken.map(|it| &source[it.span.clone()]).collect::<Vec<_>>())
    };
    assert_eq!(broken(body), (6, vec!["local a = f(1"]));
    assert_eq!(broken(function.body), (4, vec!["local y = * x", "return y +"]));

    let (chunk, errors) = lua::parse_partial(b"$");
    assert!(matches!(chunk.tree[chunk.body].statements[0].kind, StatementKind::Error));
    assert_eq!(errors, [lua::parse(b"$").unwrap_err()]);
}
