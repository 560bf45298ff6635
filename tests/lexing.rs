//! What real languages ask of a lexer, in generated code.

use glush::{ErrorKind, Recognizer};

/// `accepts` runs a small parser's code and a stream its tables, so this holds one against the other.
#[track_caller]
fn verdict(language: impl Recognizer, input: impl AsRef<[u8]>) -> Result<(), (ErrorKind, usize)> {
    let (input, mut stream) = (input.as_ref(), language.stream());
    let whole = language.check(input);
    assert_eq!(language.accepts(input), whole.is_ok());
    let fed = input.chunks(1).try_for_each(|byte| stream.feed(byte));
    assert_eq!(fed.and_then(|()| stream.finish()), whole);
    whole.map_err(|error| (error.kind(), error.offset()))
}

glush::grammar! {
    #[glush(contextual, conflicts = 0)]
    grammar JavaScript {
        skip r"\s+" | r"//[^\n]*";
        token name = r"[a-z]+";
        token regex = r"/([^/\\\n\[*]|\\.|\[[^\]\n]*\])([^/\\\n\[]|\\.|\[[^\]\n]*\])*/[a-z]*";
        token quote = "`" -> push Template;
        token open = "{" -> push Default;
        token close = "}" -> pop;
        mode Template {
            token text = r"([^`$\\]|\\.)+" | "$";
            token hole = "${" -> push Default;
            token quote = "`" -> pop;
        }
        reserved name;
        left "+";
        left "/";
        right "typeof";

        e -> String =
            a:e "+" b:e => { format!("({a} + {b})") }
            | a:e "/" b:e => { format!("({a} / {b})") }
            | "typeof" a:e => { format!("(typeof {a})") }
            | "(" e ")"
            | open key:name ":" value:e close => { format!("{{{key}: {value}}}") }
            | quote parts:part* quote => { format!("template[{}]", parts.join(", ")) }
            | it:regex => { format!("regex{it}") }
            | it:name => { it.to_owned() };
        part -> String = it:text => { format!("{it:?}") } | hole e close;
    }
}

#[test]
fn a_slash_divides_or_opens_a_regex_by_what_can_come() {
    for (input, wanted) in [
        ("b / c / d", "((b / c) / d)"),
        ("(b) /c/ d", "((b / c) / d)"),
        ("b + /c/g / d", "(b + (regex/c/g / d))"),
        ("typeof /[/]\\// // or not", "(typeof regex/[/]\\//)"),
    ] {
        assert_eq!(JavaScript.evaluate(input).as_deref(), Ok(wanted));
        assert_eq!(verdict(JavaScript, input), Ok(()));
    }
    assert_eq!(verdict(JavaScript, "b + /c"), Err((ErrorKind::Incomplete, 4)));
}

#[test]
fn templates_nest_and_keep_their_blanks() {
    let input = "` a // $ ${ {k: `${b / c}`} }\\`` + d";
    let wanted = r#"(template[" a // ", "$", " ", {k: template[(b / c)]}, "\\`"] + d)"#;
    assert_eq!(JavaScript.evaluate(input).as_deref(), Ok(wanted));
    assert_eq!(verdict(JavaScript, input), Ok(()));
    assert_eq!(verdict(JavaScript, "`${a`"), Err((ErrorKind::Unexpected, 4)));
    assert_eq!(verdict(JavaScript, "a }"), Err((ErrorKind::Unexpected, 2)));
}

/// A raw string ends at a quote with as many `#` as it began with.
fn raw_end(text: &str, rest: &str) -> Option<usize> {
    let closer = format!("\"{}", text.trim_matches(['r', '"']));
    Some(rest.find(&closer).map_or(usize::MAX, |at| at + closer.len()))
}

glush::grammar! {
    #[glush(contextual, conflicts = 0)]
    grammar Rust {
        skip r"\s+" | comment;
        token comment = "/*" (r"[^*/]" | r"/+[^*/]" | r"\*+[^*/]" | "/"* comment)* r"\*+/";
        token name = r"[A-Za-z]+";
        token raw = r##"r#*""## then raw_end;
        reserved name;
        left ">" ">=";
        left ">>";

        item -> (usize, String) = "let" name ":" depth:ty "=" value:e ";" => { (depth, value) };
        ty -> usize = name => { 0 } | name "<" inner:ty ">" => { inner + 1 };
        e -> String =
            a:e op:(">" | ">=") b:e => { format!("({a} {op} {b})") }
            | a:e ">>" b:e => { format!("({a} >> {b})") }
            | it:(name | raw) => { it.to_owned() };
    }
}

#[test]
fn closing_angles_are_apart_in_a_type_and_together_in_an_expression() {
    let input = "let v: A<B<C<D>>>= a >> b >= c;";
    assert_eq!(Rust.evaluate(input), Ok((3, "((a >> b) >= c)".to_owned())));
    assert_eq!(verdict(Rust, input), Ok(()));
    assert_eq!(verdict(Rust, "let v: A<B>> = a;"), Err((ErrorKind::Unexpected, 11)));
    assert_eq!(verdict(Rust, "letv: A = a;"), Err((ErrorKind::Unexpected, 0)));
}

#[test]
fn raw_strings_and_nested_comments_are_tokens() {
    let input = r###"let r: T = /* a /* "b" **/ c */ r##"é"# /*"## > r;"###;
    assert_eq!(Rust.evaluate(input), Ok((0, r###"(r##"é"# /*"## > r)"###.to_owned())));
    assert_eq!(verdict(Rust, input), Ok(()));
    for unfinished in ["r#\"a\";", "/* /* */ a;"] {
        assert_eq!(
            verdict(Rust, format!("let r: T = {unfinished}")),
            Err((ErrorKind::Incomplete, 11))
        );
    }
    let deep = format!("let r: T = {}{} a;", "/* ".repeat(100_000), " */".repeat(100_000));
    assert!(Rust.accepts(deep));
}

/// The number between `$` and the line end, and the line end after the data.
fn length(text: &[u8], _: &[u8]) -> Option<usize> {
    str::from_utf8(&text[1..text.len() - 2]).ok()?.parse::<usize>().ok()?.checked_add(2)
}

glush::grammar! {
    #[glush(bytes)]
    grammar Redis {
        token bulk = r"\$[0-9]+\r\n" then length;
        token count = r"\*[0-9]+\r\n";
        command -> Vec<&'input [u8]> = count arguments:argument+ => { arguments };
        argument -> &'input [u8] = all:bulk => {
            let start = all.iter().position(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            &all[start..all.len() - 2]
        };
    }
}

#[test]
fn a_length_in_the_input_says_where_a_token_ends() {
    let input = b"*2\r\n$3\r\nSET\r\n$6\r\n\xFF\r\n$1\0\r\n";
    assert_eq!(Redis.evaluate(input), Ok(vec![&b"SET"[..], b"\xFF\r\n$1\0"]));
    for cut in 0..input.len() {
        let wanted = if cut == 13 { None } else { Some(ErrorKind::Incomplete) };
        assert_eq!(verdict(Redis, &input[..cut]).err().map(|it| it.0), wanted, "{cut}");
    }
    assert_eq!(Redis.prefix([input, &b"*1\r\n"[..]].concat()), Ok(input.len()));
    assert_eq!(verdict(Redis, "$9\r\nx"), Err((ErrorKind::Unexpected, 0)));
    let huge = format!("*1\r\n${}\r\nx", usize::MAX - 2);
    assert_eq!(verdict(Redis, huge), Err((ErrorKind::Incomplete, 4)));
    assert_eq!(
        verdict(Redis, "*1\r\n$99999999999999999999999\r\nx"),
        Err((ErrorKind::Unexpected, 4))
    );
}

glush::regular! {
    enum Markup {
        Open = "<" -> push Tag,
        Text = r"[^<#>]+",
        Counted = r"#[0-9]" then Self::count,
        mode Tag {
            Name = r"[a-z]+",
            Close = ">" -> pop,
            Broken = "!" -> pop, pop,
            _ = " ",
        }
    }
}

impl Markup {
    fn count(text: &str, _: &str) -> Option<usize> {
        text[1..].parse().ok()
    }
}

fn markup(input: &str) -> String {
    let shown = Markup::lex(input).map(|result| match result {
        Ok(lexeme) => format!("{:?}({})", lexeme.token(), lexeme.text()),
        Err(error) => format!("{:?}({})", error.kind(), error.text()),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn an_enum_has_modes_and_functions_and_goes_on_after_an_error() {
    let wanted = "Text(a b) Open(<) Name(a) Name(b) Close(>) Counted(#2<>) Text(c)";
    assert_eq!(markup("a b<a b>#2<>c"), wanted);
    assert_eq!(markup("<a??b>"), "Open(<) Name(a) Unexpected(??) Name(b) Close(>)");
    assert_eq!(markup("a#3b"), "Text(a) Incomplete(#3b)");
    assert_eq!(markup("#1é"), "Unexpected(#1) Text(é)");
    let error = Markup::lex("<!").find_map(Result::err).unwrap();
    assert_eq!(error.to_string(), "line 1, column 2: this token leaves the lexer's last mode");
}

glush::grammar! {
    grammar Outline {
        skip " ";
        layout newline indent dedent;
        token word = r"[a-z]+";
        items -> String = all:item+ => { all.join(" ") };
        item -> String = it:word newline inner:(indent items dedent)? => {
            inner.map_or(it.to_owned(), |inner| format!("{it}({inner})"))
        };
    }
}

#[test]
fn a_block_ends_with_its_last_line() {
    let input = "a\n  b\n    c\n\n\nd";
    assert_eq!(Outline.evaluate(input).as_deref(), Ok("a(b(c)) d"));
    assert_eq!(verdict(Outline, input), Ok(()));
    let tree = Outline.parse(input).unwrap();
    assert_eq!(tree.root().children().next().unwrap().text(), "a\n  b\n    c\n");
}

glush::grammar! {
    #[glush(methods(accepts, check, stream, evaluate), conflicts = 0)]
    grammar Paths {
        skip " "+;
        token name = r"[a-z]+";
        token end = ";" | r"$";
        paths -> Vec<(Vec<&'input str>, &'input str)> = path*;
        path -> (Vec<&'input str>, &'input str) = names:name (~ "." ~ names:name)* end:end => { (names, end) };
    }
}

#[test]
fn adjacent_tokens_and_the_end_have_values() {
    assert_eq!(Paths.evaluate("a.b; c"), Ok(vec![(vec!["a", "b"], ";"), (vec!["c"], "")]));
    assert_eq!(verdict(Paths, "a.b "), Ok(()));
    assert_eq!(verdict(Paths, "a. b").unwrap_err().1, 3);
    assert_eq!(verdict(Paths, "a b").unwrap_err().1, 2);
}

glush::grammar! {
    grammar Own {
        extern token number, word;
        context count: usize;
        span at;
        left "-";
        e -> String =
            a:e "-" b:e => { format!("({a} - {b})") }
            | it:number => { *count += 1; format!("{it}@{}", at.start) }
            | "[" it:word "]" => { it.to_owned() };
    }
}

#[test]
fn your_own_lexer_gives_the_tokens() {
    use OwnToken::{Minus, Number};
    let (tokens, mut count) = ([(Number, 0..2), (Minus, 3..4), (Number, 5..6)], 0);
    let value = Own.evaluate_tokens_with(
        "12 é3",
        [(Number, 0..2), (Minus, 3..5), (Number, 5..6)],
        &mut count,
    );
    assert_eq!((value.as_deref(), count), (Ok("(12@0 - 3@5)"), 2));
    let tree = Own.parse_tokens("12 - 3", tokens.clone()).unwrap();
    assert_eq!(tree.root().children().map(|it| it.text()).collect::<Vec<_>>(), ["12", "3"]);

    let error = Own.parse_tokens("12 - 3", tokens[..2].to_vec()).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Incomplete, 6));
    let error = Own.check_tokens("12 ?", [(Some(Number), 0..2), (None, 3..4)]).unwrap_err();
    assert_eq!((error.found(), error.offset()), (glush::Found::Char('?'), 3));
    assert!(Own.check_tokens("12", [(Some(Number), 0..2), (None, 2..2)]).is_err());
    assert!(Own.check_tokens("12", [(Number, 0..2), (Minus, 1..2)]).is_err());
    for wrong in [1..3, 4..9, 3..4, std::ops::Range { start: 5, end: 3 }] {
        let error = Own.parse_tokens("12 é3", [(Number, 0..2), (Minus, wrong)]).unwrap_err();
        assert!(error.to_string().contains("span is out of order"), "{error}");
    }
}

#[test]
fn your_own_lexer_can_ask_what_may_come() {
    let (input, mut at) = ("[1]-1", 0);
    let tokens = glush::guided(|next| {
        let token = match input.as_bytes().get(at)? {
            b'[' => OwnToken::LeftBracket,
            b']' => OwnToken::RightBracket,
            b'-' => OwnToken::Minus,
            _ if next.allows(OwnToken::Word) => OwnToken::Word,
            _ => OwnToken::Number,
        };
        at += 1;
        Some((Some(token), at - 1..at))
    });
    assert_eq!(Own.evaluate_tokens_with(input, tokens, &mut 0).as_deref(), Ok("(1 - 1@4)"));
}
