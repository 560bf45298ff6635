//! What the notation's modes, layout, `then`, `reserved` and `extern` make of a lexicon.

use glush_compiler::language::{Command, Lexicon, ModeId, Origin, Token};
use glush_compiler::pipeline;
use glush_notations::Reader;
use glush_notations::diagnostic::Report;

/// The lexicon of the last item, and the messages.
fn resolve(source: &str) -> (Option<Lexicon>, String) {
    let mut reader = Reader::new(".".into(), Default::default());
    let document = reader.read_text("test.glush", source);
    let last = pipeline::resolve(&document, &mut reader.diagnostics).pop().flatten();
    let messages = Report::new(&reader.diagnostics, &reader.sources).to_string();
    (last.and_then(|it| it.lexicon().cloned()), messages)
}

fn lexicon(source: &str) -> Lexicon {
    let (lexicon, messages) = resolve(source);
    assert!(!messages.contains("error"), "{messages}");
    lexicon.unwrap()
}

/// Each token, with all that sets it apart from a plain one.
fn described(source: &str) -> String {
    let lexicon = lexicon(source);
    let mode = |mode: &ModeId| lexicon.modes[mode.index()].name.text.as_str();
    let describe = |token: &Token| {
        let mut words = vec![token.name.text.clone()];
        if token.modes != [ModeId(0)] {
            words
                .push(format!("in {}", token.modes.iter().map(mode).collect::<Vec<_>>().join("+")));
        }
        words.extend(token.alias.map(|first| format!("as {first}")));
        words.extend(
            token.then.iter().map(|it| format!("then {}", it.to_string().replace(' ', ""))),
        );
        words.extend(token.commands.iter().map(|command| match command {
            Command::Push(to) => format!("push {}", mode(to)),
            Command::Switch(to) => format!("mode {}", mode(to)),
            Command::Pop => "pop".into(),
            Command::More => "more".into(),
        }));
        words.extend((token.origin != Origin::Matched).then(|| format!("{:?}", token.origin)));
        words.extend(token.is_reserved.then(|| "reserved".into()));
        words.join(" ")
    };
    lexicon.tokens.iter().map(describe).collect::<Vec<_>>().join(", ")
}

fn including(file: &str, overrides: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file.glush");
    std::fs::write(&path, file).unwrap();
    described(&format!("grammar G = include({path:?}) {{ {overrides} }}"))
}

const STRINGS: &str = r#"grammar S {
    skip " ";
    token quote = "'" -> push Text;
    token name = r"[a-z]+";
    mode Text { token quote = "'" -> pop; token text = r"[^'{]+"; token open = "{" -> push Code; }
    mode Code: Default { token close = "}" -> pop; };
    s = name | "'" (text | "{" s "}")* quote | "+";
}"#;

const OF_STRINGS: &str = "skip, quote push Text, name, quote in Text as 1 pop, text in Text, \
                          open in Text push Code, close in Code pop, \"+\"";

#[test]
fn a_literal_is_the_token_of_any_mode_that_is_written_like_it() {
    assert_eq!(described(STRINGS), OF_STRINGS);
    let parents: Vec<_> = lexicon(STRINGS).modes.iter().map(|mode| mode.parent).collect();
    assert_eq!(parents, [None, None, Some(ModeId(0))]);
}

#[test]
fn modes_come_along_with_their_grammar() {
    assert_eq!(described(&format!("{STRINGS} Two = S S;")), OF_STRINGS);
    assert_eq!(described(&format!("{STRINGS} A = S; B = S; Both = A B;")), OF_STRINGS);
    assert_eq!(
        described(&format!(r#"{STRINGS} grammar T {{ t = "'" S; }}"#)),
        "quote push Text, skip, name, quote in Text as 0 pop, text in Text, \
         open in Text push Code, close in Code pop, \"+\""
    );
    assert_eq!(including(STRINGS, ""), OF_STRINGS);
    assert_eq!(including(STRINGS, r#"token text = r"[a-z]+";"#), OF_STRINGS);
    assert_eq!(including(STRINGS, r#"token open = super | "<";"#).matches("push Code").count(), 1);
    assert_eq!(
        including(STRINGS, r#"mode Text { token quote = "'" -> mode Default; }"#),
        OF_STRINGS.replace("as 1 pop", "as 1 mode Default")
    );
}

#[test]
fn an_enum_has_modes_and_commands() {
    let source = r#"X = "x"; enum E {
        A = X -> more, push N, mode M,
        mode M, N { A = "a" then m::f -> pop, pop, _ = " " -> mode N, pop = "p" -> pop }
        mode = "m" -> push M,
        mode N: P { B = "b" },
        mode P { more = "c" then f }
    }"#;
    assert_eq!(
        described(source),
        "A more push N mode M, A in M+N as 0 then m::f pop pop, _ in M+N mode N, pop in M+N pop, \
         mode push M, B in N, more in P then f"
    );
}

#[test]
fn then_is_a_name_where_both_words_are_defined() {
    let with =
        |rest: &str| described(&format!(r#"grammar G {{ s = t; token t = "a" then b; {rest} }}"#));
    assert_eq!(with(""), "t then b");
    assert_eq!(with(r#"then = "";"#), "t then b");
    assert_eq!(with(r#"token then = "x"; token b = "y";"#), "t");
    assert_eq!(described(r#"then = "x"; b = "y"; enum E { A = "a" then b, B = then }"#), "A, B");
    let file = r#"grammar G { s = t; token t = "a" then b; }"#;
    assert_eq!(including(file, r#"token then = "x"; token b = "y";"#), "t");
    assert_eq!(
        described(r#"grammar G { skip "a" | "b" then ::m::f; s = ""; }"#),
        "skip then ::m::f"
    );
}

#[test]
fn the_new_words_can_name_rules() {
    let source = r#"grammar G {
        skip " "; mode = layout reserved extern; layout = then; reserved -> u8 = "r" => { 1 };
        extern = except push pop more; then = "t"; except = ""; push = ""; pop = ""; more = "";
    }"#;
    assert!(lexicon(source).is_plain());
}

#[test]
fn layout_reserved_and_extern_declare_tokens() {
    let source = r#"#[glush(contextual)] grammar G {
        token name = r"[a-z]+"; token close = ")"; reserved name;
        layout nl in out, except "(" close "[" "]";
        skip "\\" nl;
        s = name "(" ")" nl in out;
    }"#;
    let tokens =
        r#"name reserved, close, nl, in Indentation, out Indentation, skip, "(", "[", "]""#;
    for source in [source.to_owned(), format!("{source} A = G; B = G A;")] {
        assert_eq!(described(&source), tokens);
        let Lexicon { layout, is_contextual, .. } = lexicon(&source);
        let layout = layout.unwrap();
        assert_eq!((layout.newline, layout.indent, layout.dedent), (2, 3, 4));
        assert_eq!((layout.brackets, is_contextual), (vec![(6, 1), (7, 8)], true));
    }
    assert_eq!(including(source, ""), tokens);
    assert_eq!(
        described("grammar G { extern token a, b; s = a b; } H = G*;"),
        "a Extern, b Extern"
    );
}

#[test]
fn each_mistake_has_one_message() {
    for (body, message) in [
        (r#"token a = "a" -> push Txet; mode Text { skip "b"; }"#, "did you mean `Text`?"),
        (r#"token a = "a" -> pop;"#, "pops the mode `Default`, which nothing pushes"),
        (r#"skip "a" -> mode M; mode M { skip "b" -> pop; }"#, "pops the mode `M`"),
        (r#"skip "a" -> push M; mode M { }"#, "the mode `M` has no tokens"),
        (r#"mode M { skip "b"; }"#, "the mode `Default` has no tokens"),
        (r#"skip "a"; mode M { skip "b"; }"#, "warning: nothing enters the mode `M`"),
        (r#"skip "a"; mode M: N { } mode N: M { }"#, "inherits from itself"),
        (r#"skip "a"; mode M: Default { } mode M: N { }"#, "inherits from two modes"),
        (r#"skip "a" -> push M; mode M { skip "b"; t = "c"; }"#, "only `token` and `skip` lines"),
        (r#"skip "a" -> push M; mode M { mode N { } skip "b"; }"#, "inside another"),
        (r#"skip "a" -> psh M;"#, "did you mean `push`?"),
        (r#"skip "a" -> pop then f;"#, "`then` comes first"),
        (r#"token a = "a"; mode M, Default { token a = "b"; }"#, "`a` is defined twice"),
        (r#"token a = "a" -> push M; mode M { token b = "a"; } t = "a";"#, "both `a` and `b`"),
        (r#"token a = "a" then f; skip a;"#, "`a` has a `then`"),
        ("extern token a; skip a;", "`a` has no pattern"),
        (r#"extern token a; skip "b" then f;"#, "cannot be mixed with `then`"),
        (r#"extern token a; skip "b" -> push Default;"#, "cannot be mixed with modes"),
        ("reserved s;", "`reserved` needs a lexer"),
        (r#"skip " "; reserved s;"#, "expected a token here"),
        (r#"token name = "a"; reserved nam;"#, "did you mean `name`?"),
        ("layout a b;", "expected a name for a dedent"),
        (r#"layout a b c, except "(";"#, "this bracket has no closer"),
        (r#"layout a b c, except "|" "|";"#, "cannot be its own closer"),
        ("layout a b c; layout d e f;", "`layout` is defined twice"),
        (r#"token a = r"a(?m:$)";"#, "cannot hold an assertion"),
    ] {
        let messages = resolve(&format!(r#"grammar G {{ s = ""; {body} }}"#)).1;
        let count = messages.lines().filter(|it| it.starts_with("error") || it.starts_with("warn"));
        assert!(messages.contains(message) && count.count() == 1, "{body}\n{messages}");
    }
    for (source, message) in [
        (r#"#[glush(contextual)] grammar G { s = "a"; }"#, "needs a lexer"),
        (r#"#[glush(contextual)] A = "a";"#, "needs a lexer"),
        (r#"#[glush(contextual)] enum E { A = "a" }"#, "cannot be `contextual`"),
        (r#"#[glush(contextual)] grammar G { extern token a; s = a; }"#, "cannot be mixed"),
        (r#"#[glush(set)] enum E { A = "a" then f }"#, "a set has no `then`"),
        (r#"enum E { A = "a", A = "b" }"#, "defined twice"),
    ] {
        assert!(resolve(source).1.contains(message), "{source}");
    }
}
