use super::{mistakes, outline, read};

#[track_caller]
fn check(text: &str, rules: &str) {
    assert_eq!(outline(&read("g.y", text)), format!("G {{ {rules} }}"));
}

#[test]
fn declarations_and_rules() {
    let text = r#"
        %require "3.8" %define api.value.type {union} %name-prefix="yy" %glr-parser
        %union { int a; } %code requires { struct s { char c; }; } %destructor { free($$); } <*>
        %token <std::vector<int>> NUM 300 "number", PLUS _("+") END 0 "end of file";
        %left '-' "+" %type <a->b> e
        %%
        s: e END | error
        e[sum]: e[a] "+" { mid(); } e <int>{ 1 } %merge <m> | %empty ; | %?{ ok } "number"
        %token LATE;
        e.2-b: '\n' '\'' '\101' '\x42' "if" LATE %prec '-' ={ old(); }
        s: e.2-b
        %% } " anything"#;
    let rules = r#"s = e | () | e.2-b; e = (e PLUS e@1 e) | () | (e@2 NUM); "#.to_owned()
        + r#"e.2-b = ("\n" "'" "A" "B" "if" LATE)"#;
    check(text, &rules);
    check("%%\u{200b}\ns: 'a'\u{feff};", r#"s = "a""#);
    check("%%\ns: 'a' %dprec 1 | 'b' %dprec 2", r#"s = "b" | "a""#);
    check("%token\u{a0}A “a”\n%%\ns:\u{a0}“a” ‘+’ '’' { f(‘}’, “}”) }", r#"s = (A "+" "’")"#);
}

#[test]
fn code_is_passed_over() {
    for code in [
        r#"if (a) { puts("}\"%}"); }"#,
        r"c = '}'; d = '\''; e = '{'; f = '\\';",
        r#"q = '"'; /* } ' %} */ // } " %%"#,
        "n = 1'000; m = '}';",
        r#"s = R"x( )" } )x";"#,
        r##"let s = r#" " } "#; let t = r"\";"##,
        "fn f<'a, 'b>(x: &'a str) -> char { '}' }",
        "'outer: loop { break 'outer }",
        "'outer: loop { g('}') }",
        "s := `}`; t = 'a } b';",
    ] {
        check(&format!("%{{\n{code}\n%}}\n%%\ns: 'a' {{ {code}\n}} | 'b';"), r#"s = "a" | "b""#);
    }
}

#[test]
fn dialects() {
    let grmtools = r#"%grmtools{yacckind: Grmtools}
        %parse-param p: &'a [u8]
        %epp INT '"<int>"' %avoid_insert "INT" %expect-unused Unmatched "UNMATCHED"
        %%
        E -> Result<std::vec::Vec<&'input str>, ()>: E '+' 'INT' { /* /* } */ } */ } | "id" { 1 };"#;
    check(grmtools, r#"E = (E "+" INT) | id"#);
    check("%lex\n%%\n\"{\" return 'A'\n/lex\n%%\ns: A 'B' EOF -> [$1\n;", "s = (A B)");
}

#[test]
fn each_mistake_gives_one_error() {
    let text = "x\n%start\n%token t\n%%\n'a'\nb: c*\nd: %prec ;\ne: %empty f\ng: 1\nt: ;\n%lft h\ni: %dprec";
    let expected = [
        "x: expected a declaration, such as `%token`",
        "%start: `%start` needs the name of a rule",
        "'a': expected a rule",
        "*: yacc has no groups or repeats",
        "%prec: expected a token after this",
        "%empty: `%empty` in an alternative that has symbols",
        "1: expected a symbol, an action, `|` or `;`",
        "%lft: `%lft` cannot stand among the rules",
        "%dprec: expected a number after this",
        "t: `t` is a token, and has a rule",
    ];
    assert_eq!(mistakes("g.y", text), expected);
    for (text, expected) in [
        ("s: 'a';", ": this file has no `%%`"),
        ("%%", ": this file has no rules"),
        ("%{ a", "%{: this `%{` is never closed"),
        ("%lex a", "%lex: this `%lex` is never closed"),
        ("%token <a", "<: this type is never closed"),
        ("/* a", "/*: this comment is never closed"),
        ("%% s: { {}", "{: this block of code is never closed"),
        ("%% s: a[b", "[: this `[` is never closed"),
        ("%% s: 'a\n'", "': this quote is never closed"),
        ("%% s: '\\xD800'", "'\\xD800': an escape in this text stands for no character"),
        ("%% s -> a", "-> a: this type has no `:` after it"),
        ("%define lr.type slr %% s: ;", "slr: unknown `lr.type` `slr`, so `lalr` is used"),
        ("%% s: YYEOF 'a'", "YYEOF: more can follow this end of the input"),
    ] {
        assert_eq!(mistakes("g.y", text), [expected]);
    }
}
