//! What the standard library has too little of.

use python::tree::{ExprKind, MAX_HEIGHT, ParameterKind, Part, StmtKind};

/// The text of each node of this kind.
fn texts<'a>(source: &'a str, kind: &str) -> Vec<&'a str> {
    let block = python::parse(source).unwrap_or_else(|error| panic!("{source}: {error}"));
    python::walk(&block).filter(|it| it.name() == kind).map(|it| &source[it.span()]).collect()
}

#[test]
fn soft_keywords_are_names_too() {
    let source =
        "match = case\nmatch (a)\nmatch [b]: c\nmatch -match:\n  case case: _\n  case _: pass";
    assert_eq!(
        texts(source, "Name"),
        ["match", "case", "match", "a", "match", "b", "c", "match", "_"]
    );
    assert_eq!(texts(source, "Capture"), ["case", "_"]);
}

#[test]
fn lines_and_names_have_all_their_forms() {
    for start in ["", "\u{FEFF}", "\u{FEFF}# a comment\n", "\x0C\n"] {
        let source = format!("{start}if größe:\r\n\tπ = 1 + \\\r\n 2\r\x0C\t名前\n  # late\n\nz");
        assert_eq!(texts(&source, "Name"), ["größe", "π", "名前", "z"]);
        assert!(texts(&source, "If")[0].ends_with("名前"));
    }
}

#[test]
fn the_fields_of_f_strings_have_true_spans() {
    for (source, names) in [
        (r#"f"{a['k']!r:>{b}.{c}} {{d}} # {e = }""#, &["a", "b", "c", "e"][..]),
        (r#"f'\N{DASH}{a}' rf'\N{b}' f'\\N{c}\{d}'"#, &["a", "b", "c", "d"]),
        ("f'''it's\n{a\n+ f\"{b[c:d]}\"}'''", &["a", "b", "c", "d"]),
        ("f'{a:=5}{(b:=c)}{d!=e}{ {f: g} }}}'", &["a", "b", "c", "d", "e", "f", "g"]),
    ] {
        assert_eq!(texts(source, "Name"), names, "{source}");
    }
}

#[test]
fn a_field_keeps_all_that_is_written() {
    let string = python::parse_expression("f'a{{{b=!r:>4}'").unwrap();
    let ExprKind::String(literals) = &*string.kind else { panic!("{string:?}") };
    let Some([Part::Text("a{{"), field]) = literals[0].parts.as_deref() else {
        panic!("{string:?}")
    };
    let Part::Field { shows_code: true, conversion: Some('r'), format, .. } = field else {
        panic!("{field:?}")
    };
    assert!(matches!(format.as_deref(), Some([Part::Text(">4")])));
}

#[test]
fn parameters_know_their_kinds() {
    use ParameterKind::*;
    let block = python::parse("def f(a, /, b, *c, d, **e): pass").unwrap();
    let StmtKind::Function { parameters, .. } = &*block[0].kind else { panic!("{block:?}") };
    let kinds: Vec<_> = parameters.iter().map(|it| it.kind).collect();
    assert_eq!(kinds, [PositionalOnly, Ordinary, ExtraPositional, KeywordOnly, ExtraKeywords]);
}

#[test]
fn errors_speak_of_python() {
    for (source, (line, column), words) in [
        ("x = ", (1, 5), "expected an expression"),
        ("x = (1,\n2", (2, 2), "\")\" to close `(` on line 1"),
        ("if x:\ny", (2, 1), "expected indent"),
        ("if x:\n    y\n  z", (3, 3), "matches no outer level"),
        ("class = 1", (1, 7), "expected a name"),
        ("def f(1): pass", (1, 7), "a parameter"),
        ("match a:\n case +1: b", (2, 7), "expected a pattern"),
        ("x\né, f() = 1", (2, 4), "cannot be assigned to"),
        ("f(a=1, b)", (1, 8), "cannot follow a keyword argument"),
        ("def f(a=1, b): pass", (1, 12), "needs a default"),
        ("'\\xZ'", (1, 4), "in a string"),
        ("'''a'", (1, 1), "never closed"),
        ("f'a\nb'", (1, 4), "a closing quote"),
        ("f'{}'", (1, 4), "expected an expression"),
        ("f'{a['k']}'", (1, 1), "the quotes of its f-string"),
        ("f'{\"\\n\"}'", (1, 3), "a backslash"),
        ("f'{a:{b:{c}}}'", (1, 9), "unexpected \"{\""),
    ] {
        let message = python::parse(source).unwrap_err().to_string();
        let place = format!("line {line}, column {column}: ");
        assert!(message.starts_with(&place) && message.contains(words), "{source}: {message}");
    }
}

#[test]
fn depth_is_an_error_and_no_overflow() {
    let negated = |times| "-".repeat(times) + "1";
    assert!(python::parse_expression(&negated(MAX_HEIGHT - 1)).is_ok());
    for source in
        [negated(100_000), "a+".repeat(100_000) + "a", "[".repeat(100_000) + &"]".repeat(100_000)]
    {
        assert!(python::parse(&source).unwrap_err().to_string().ends_with("nested too deeply"));
    }
}

#[test]
fn a_broken_module_keeps_its_other_statements() {
    let source = "import os
a = 1 +
def f(x):
    print(x, a, os.sep, {})
    y = (x 2)
    return [x, y, a, os.curdir, os.pardir, os.linesep, {}]
while a
    a -= 1
print(f(a))
";
    let (block, errors) = python::parse_partial(source);
    let block = block.unwrap();
    let texts = |kind: &str| -> Vec<&str> {
        let nodes = python::walk(&block).filter(|it| it.name() == kind);
        nodes.map(|it| source[it.span()].trim_end()).collect()
    };
    assert_eq!(texts("Error"), ["a = 1 +", "y = (x 2)", "while a\n    a -= 1"]);
    assert_eq!(texts("Call"), ["print(x, a, os.sep, {})", "print(f(a))", "f(a)"]);
    assert_eq!((errors.len(), &errors[0]), (3, &python::parse(source).unwrap_err()));

    let (block, errors) = python::parse_partial("f() = 1\nb = +\n");
    assert!(block.is_none());
    assert!(matches!(
        errors[..],
        [python::Error::Syntax(_), python::Error::Action { line: 1, .. }]
    ));
}
