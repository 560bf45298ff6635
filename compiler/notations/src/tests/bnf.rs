use super::{mistakes, mistakes_of, outline, read, reader};

#[track_caller]
fn check(name: &str, text: &str, rules: &str) {
    assert_eq!(outline(&read(name, text)), format!("G {{ {rules} }}"));
}

/// The text is read as `rules`, with one warning.
#[track_caller]
fn warns(name: &str, text: &str, rules: &str, warning: &str) {
    let mut reader = reader();
    let document = reader.read_text(name, text);
    assert_eq!(mistakes_of(&reader), [warning]);
    assert_eq!(outline(&document), format!("G {{ {rules} }}"));
}

#[test]
fn w3c() {
    check(
        "g.ebnf",
        "a ::= b* c-d - 'x' e | (\"'\" | f+)?",
        r#"a = (b{0,} (c-d - "x") e) | ("'" | f{1,}){0,1}"#,
    );
    check(
        "g.ebnf",
        r"a ::= #x20 [a-c#x30-#x39] [+-] [-a] '\' [\]",
        r#"a = (32-32 48-57,97-99 43-43,45-45 45-45,97-97 "\\" 92-92)"#,
    );
    check("g.ebnf", "a ::= [^#x0-#xFFFF]", "a = 65536-1114111");
    check("g.ebnf", "Doc ::= Item*\nItem ::= \"x\"", r#"Doc = Item{0,}; Item = "x""#);
    let annotated = "# one\n[1] a ::= b [ WFC: It's so ]\n /* two */ [01] // three\n[2a]\nb ::= 'x' (* four *) [vc: y]";
    check("g.ebnf", annotated, r#"a = (b 48-49); b = "x""#);
    check("g.ebnf", "a ::= /* any letter */\nb ::= /* empty */", "a = <any letter>; b = ()");
}

#[test]
fn iso_and_wirth() {
    check("g.ebnf", "grammar = { b };", "grammar = b{0,}");
    check("g.ebnf", "a\n\t= '[', [ b ]\n\t;\nb\n\t= 'x';", r#"a = ("[" b{0,1}); b = "x""#);
    let iso = "(* a (* b *) *) long name = 3 * 'x', {other name}-, [b] | ? a tab ? | ;\nb = c - 'y' / (: c :);";
    check(
        "g.ebnf",
        iso,
        r#"long name = ("x"{3,3} (other name{0,} - ()) b{0,1}) | <a tab> | (); b = (c - "y") | c{0,}"#,
    );
    check(
        "g.ebnf",
        "a = b c { \"\"\"\" } .\nb = \"a\" … \"z\" .",
        r#"a = (b c "\""{0,}); b = 97-122"#,
    );
    check("g.ebnf", "a = b? [a-z]+ | 'x'", r#"a = (b{0,1} 97-122{1,}) | "x""#);
}

#[test]
fn bnf() {
    check(
        "g.bnf",
        "<a  b> ::= \"x\" <c> | '\"'\n  | ε |\n<c> ::= \"\"",
        r#"a b = ("x" c) | "\"" | () | (); c = """#,
    );
    check("g.bnf", "<a> ::= [\"-\"] <b> {\",\" <b>} ; a list", r#"a = ("-"{0,1} b ("," b){0,})"#);
    check(
        "g.bnf",
        "<e> ::= <e>+<e> | (<e>) | if <e> <= 1;\n<e> ::= 0 | ... | 9",
        r#"e = (e "+" e) | ("(" e ")") | ("if" e "<" "=" "1" ";") | 48-57"#,
    );
    check("g.bnf", "<a> ::= {<b>}* ; | x\n<b> ::= y", r#"a = (b{0,} ";") | "x"; b = "y""#);
    check("g.bnf", "e ::= e + t | t\nt ::= x", r#"e = (e "+" t) | t; t = "x""#);
}

#[test]
fn a_guess_comes_with_a_warning() {
    warns(
        "g.ebnf",
        "a ::= ['-'] b [b]\nb ::= [0-9]",
        r#"a = ("-"{0,1} b b{0,1}); b = 48-57"#,
        "['-']: this file is read with `[ ]` as an option and `{ }` as a repeat",
    );
    warns(
        "g.ebnf",
        r"a ::= [\t\n]",
        "a = 9-10",
        r"[\t\n]: a backslash starts an escape in this file, though standard EBNF has none",
    );
    warns(
        "g.ebnf",
        r"a ::= '\n'",
        r#"a = "\\n""#,
        r"'\n': this is two characters, as EBNF has no escapes: a line feed is `#xA`",
    );
    warns(
        "g.ebnf",
        "a ::= b + 'x'",
        r#"a = (b{1,} "x")"#,
        "+: this repeats what is before it: as a terminal it goes in quotes",
    );
    warns(
        "g.ebnf",
        "a ::= b\na ::= c",
        "a = b | c",
        "a: `a` is defined twice, and matches what either says",
    );
    warns(
        "g.ebnf",
        "a ::= '\u{A0}'",
        r#"a = "\u{a0}""#,
        "'\u{A0}': this holds a no-break space, which a plain space does not match",
    );
    warns(
        "g.bnf",
        "<a> ::= { <a> } | x",
        r#"a = ("{" a "}") | "x""#,
        "{: this is read as a terminal, as the file leaves terminals unquoted",
    );
    warns(
        "g.bnf",
        "<a> ::= ( <a> ) | 'x'",
        r#"a = a | "x""#,
        "(: these brackets only group: as terminals they go in quotes",
    );
}

#[test]
fn every_rule_has_its_mistake_reported() {
    let text = "a ::= ('x'\nb ::= 'x\nc ::= [z-a]\nd ::= #x110000\ne ::= f / g\nf ::= g -\ng ::= ‘“’\nh ::= 'b' .. 'a'\ni ::= /* x";
    assert_eq!(
        mistakes("g.ebnf", text),
        [
            "(: this bracket is never closed",
            "': this string is never closed",
            "[z-a]: a range in this class runs backwards: a `-` that means itself goes last",
            "#x110000: no character is past `#x10FFFF`",
            "/: expected a symbol, `|` or the end of the rule, found `/`",
            "-: expected a symbol after this",
            "‘“’: the typographic quote in this string may stand for a straight one: retype the string with straight quotes round it",
            "'b' .. 'a': an ellipsis must stand between two single characters, the lower first",
            "/* x: this comment is never closed",
        ]
    );
    assert_eq!(mistakes("g.ebnf", "/* */"), [": this file has no rules"]);
    assert_eq!(mistakes("g.bnf", "title\n<a> ::= 'x'"), ["title: expected a rule, found `title`"]);
}

#[test]
fn nesting_is_bounded() {
    for deep in ["(", "[", "b - ", "b?"].map(|it| it.repeat(2_000).replace("?b", "?")) {
        let found = glush_automata::support::stack::with_room(|| {
            mistakes("g.ebnf", &format!("a ::= {deep}"))
        });
        assert!(found[0].contains("passes the `nesting` limit"));
    }
}

#[test]
fn what_a_word_processor_changed_is_read_as_it_was() {
    check("g.ebnf", "a\u{A0}→\t“x” – ‘y’ [a–c]", r#"a = (("x" - "y") 97-99)"#);
    check("g.bnf", "<a\u{A0}b>\u{A0}→ “x”", r#"a b = "x""#);
    let clean = outline(&read("g.glush", "A = 'a'..='z' - \"b\" | \"“\";"));
    assert_eq!(outline(&read("g.glush", "A\u{A0}=\t‘a’..=‘z’ – “b” | \"“\";")), clean);
}

#[test]
fn a_text_is_read_as_what_it_is() {
    for (text, notation, own) in [
        ("<S> ::= \"x\" <S> | \"y\"", "BNF", "bnf"),
        ("S ::= 'x' S* | [0-9]", "W3C EBNF", "ebnf"),
        ("s = \"x\", {s} | \"y\";", "ISO EBNF", "ebnf"),
        ("s = %x41 *s / \"y\"", "ABNF", "abnf"),
        ("S -> aSb | ε", "textbook notation", "cfg"),
        ("pub grammar G { s = \"x\" s*; }", "Glush's own notation", "glush"),
    ] {
        let expected = outline(&read(&format!("g.{own}"), text));
        for other in
            ["txt", "bnf", "ebnf", "abnf", "cfg", "glush"].into_iter().filter(|it| *it != own)
        {
            let (mut reader, name) = (reader(), format!("g.{other}"));
            let document = reader.read_text(&name, text);
            assert_eq!(
                mistakes_of(&reader),
                [format!(": `{name}` seems to be in {notation}, and is read as that")]
            );
            assert_eq!(outline(&document), expected);
        }
    }
}

#[test]
fn other_tools_notations_are_refused_by_name() {
    for (text, tool) in [
        ("grammar Sums;\nsum : INT ('+' INT)* ;", "ANTLR"),
        ("sum = { int ~ (\"+\" ~ int)* }", "pest"),
        ("Sum <- Int ('+' Int)* / Int", "PEG"),
        ("grammar;\npub Sum: i32 = { <Int> };", "LALRPOP"),
        ("%%\n[0-9]+ { return INT; }\n%%", "lex"),
    ] {
        for name in ["g.txt", "g.ebnf", "g.abnf", "g.cfg", "g.glush"] {
            let message = format!(
                ": `{name}` seems to be in the notation of {tool}, which Glush does not read"
            );
            assert_eq!(mistakes(name, text), [message]);
        }
    }
    assert_eq!(mistakes("g.txt", "Dear reader"), [": cannot tell the notation of `g.txt`"]);
}

#[test]
fn a_valid_file_is_read_in_the_notation_of_its_extension() {
    check("g.ebnf", "a = {'x'}; (* any number *)", r#"a = "x"{0,}"#);
    check("g.ebnf", "a = 1 1 * '0' / 'y'; (* eleven *)", r#"a = "0"{11,11} | "y""#);
    check("g.ebnf", "/*\n%%\n*/\na ::= 'x'", r#"a = "x""#);
    check("g.bnf", "/*\ngrammar G;\n*/\n<a> ::= 'x'", r#"a = "x""#);
    check("g.ebnf", "a ::= b\n  [123]\nb ::= 'x'", r#"a = (b 49-51); b = "x""#);
}

#[test]
fn the_corners_of_iso_14977() {
    check("g.ebnf", "a = B-c, [B-c]; B = ; c = ;", "a = ((B - c) (B - c){0,1}); B = (); c = ()");
    check("g.ebnf", "a = b-c; b-c = b; b = c; c = ;", "a = b-c; b-c = b; b = c; c = ()");
    check("g.ebnf", "a = bc, b  c; b c = , 'x', , 2 * ;", r#"a = (b c b c); b c = ("x" (){2,2})"#);
    check("g.ebnf", "a = 2*? tab ?, (/'x'/);", r#"a = (<tab>{2,2} "x"{0,1})"#);
    check("g.ebnf", "(* '(*' *) a = 'x'; (* \"*)\" *)", r#"a = "x""#);
    check("g.ebnf", "(* it's a \" *) a = \"x\"; (* it's *)", r#"a = "x""#);
}

#[test]
fn what_files_borrow_from_other_notations() {
    for (name, head) in [("g.ebnf", "a ::="), ("g.ebnf", "a ="), ("g.bnf", "<a> ::=")] {
        let read_as = |right: &str, term: &str| {
            check(name, &format!("-- top\n;; it's\n{head} {right} ;"), &format!("a = {term}"));
        };
        read_as("'x' -- two letters\n | 'y' ;; or one\n", r#""x" | "y""#);
        read_as("'x'{4} 'y'{1,3} 'z'{2,}", r#"("x"{4,4} "y"{1,3} "z"{2,})"#);
        read_as("'x' /[a-f/]+/ #'y+'", r#"("x" /[a-f/]+/1 /y+/2)"#);
        read_as("(? any blank ?) 'x' ? any letter ?", r#"(<any blank> "x" <any letter>)"#);
        read_as("'x' EOF", r#"("x" EOF)"#);
        read_as("('x' 'y')... 'z'...", r#"(("x" "y"){1,} "z"{1,})"#);
    }
    check(
        "g.bnf",
        "<a> ::= -- <a> | <a> -- | x -- two words",
        r#"a = ("-" "-" a) | (a "-" "-") | "x""#,
    );
    let message =
        "EOF: `EOF` is read as the empty word, so it also matches where the input goes on";
    warns("g.ebnf", "a ::= b*\nb ::= 'x' EOF", r#"a = b{0,}; b = ("x" EOF)"#, message);
}

#[test]
fn sql() {
    check("g.ebnf", "a = {'x'}...;", r#"a = "x"{1,}"#);
    check(
        "g.bnf",
        "<a> ::= <b> [ { , <b> }... ] { X | Y }",
        r#"a = (b ("," b){1,}{0,1} ("X" | "Y"))"#,
    );
    check(
        "g.bnf",
        "<a> ::= [ <b>... ] !! a note\n--p\nSigns.\n--/p\n<b> ::= |\n<c> ::=\n  [\n\n<d> ::= '\n<e> ::= --\n<f> ::= !! See it's rules.",
        r#"a = b{1,}{0,1}; b = "|"; c = "["; d = "'"; e = "--"; f = <See it's rules.>"#,
    );
}

#[test]
fn the_prose_of_abnf_may_hold_an_angle_bracket() {
    check("g.abnf", "a = <from <c>\nb = <x <y> z>\n", "a = <from <c>; b = <x <y> z>");
}
