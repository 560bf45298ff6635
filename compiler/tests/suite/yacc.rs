//! Yacc files: their tokens, their precedence, their trees, and published grammars.

use std::path::Path;

use glush_automata::support::{Budget, Limits};
use glush_compiler::pipeline::Compiled;
use glush_grammars::reduce::reduce;
use glush_notations::options::Engine;
use glush_runtime::engines::{Halt, Sink};
use glush_test_support::{Rng, corpus};

use crate::harness::{self, accepts};

fn yacc(text: &str) -> Compiled<'static> {
    harness::text("y", text, None).unwrap_or_else(|error| panic!("{error}"))
}

fn including(path: &Path, overrides: &str) -> Compiled<'static> {
    harness::glush(&format!("pub grammar G = include({path:?}) {{ {overrides} }}"))
}

/// The tokens of a tree, with brackets round each node that has several children.
struct Brackets<'t>(&'t str, Vec<String>);

impl Sink for Brackets<'_> {
    fn shift(&mut self, _: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.1.push(self.0[start..end].to_owned());
        Ok(())
    }

    fn reduce(&mut self, _: usize, length: usize) -> Result<(), Halt> {
        let children = self.1.split_off(self.1.len() - length).concat();
        self.1.push(if length > 1 { format!("({children})") } else { children });
        Ok(())
    }
}

/// The chosen tree, or `rejected`.
fn tree(compiled: &Compiled<'static>, input: &str) -> String {
    let mut sink = Brackets(input, Vec::new());
    let parsed = compiled.parser().unwrap().parse(input.as_bytes(), &mut sink);
    parsed.map_or("rejected".to_owned(), |()| sink.1.concat())
}

#[test]
fn precedence_has_yaccs_meaning() {
    let sums = "%nonassoc '<' %left '+' '-' %right '^' %precedence NEG
        %% e: e '<' e | e '+' e | e '-' e | e '^' e | '-' e %prec NEG | 'n'";
    let dangling = "%% s: 'i' s 'e' s | 'i' s | 'x'";
    for (text, input, expected) in [
        (sums, "n-n+n^n^n", "((n-n)+(n^(n^n)))"),
        (sums, "-n^n<n", "(((-n)^n)<n)"),
        (sums, "n<n<n", "rejected"),
        // Conflicts that are left go to the shift, or else to the earlier production.
        (dangling, "iixex", "(i(ixex))"),
        ("%precedence '+' %% e: e '+' e | 'n'", "n+n+n", "(n+(n+n))"),
        ("%no-default-prec %left '+' %% e: e '+' e | 'n'", "n+n+n", "(n+(n+n))"),
        ("%% s: b 'z' | 'x' a; a: 'y' 'z'; b: 'x' 'y'", "xyz", "(x(yz))"),
        // Where yacc would guess wrong, the fork finds the tree.
        ("%% s: a 'x' 'y' | 'w' 'x' 'z'; a: 'w'", "wxy", "(wxy)"),
        ("%% s: a s 'y' | b 'x'; a: ; b: ", "xyy", "(((x)y)y)"),
        ("%% s: 'x' a %dprec 1 | b 'z' %dprec 2; a: 'y' 'z'; b: 'x' 'y'", "xyz", "((xy)z)"),
        (&format!("%nonassoc 'e' %nonassoc 'i' {dangling}"), "iixex", "rejected"),
        (&format!("%nonassoc 'i' %nonassoc 'e' {dangling}"), "iixex", "(i(ixex))"),
        ("%left 'x' %% s: a s 'y' | 'x'; a: %prec 'x'", "xy", "rejected"),
        // The last token counts, and so do other rules.
        ("%right '?' %left ':' %% e: e '?' e ':' e | 'n'", "n?n:n?n:n", "((n?n:n)?n:n)"),
        ("%left '+' %% e: sum | 'n'; sum: e '+' e", "n+n+n", "((n+n)+n)"),
    ] {
        assert_eq!(tree(&yacc(text), input), expected, "{text}");
    }
}

#[test]
fn actions_aliases_octets_and_lr_types_decide_verdicts() {
    let contexts = "%left 'x' %% s: 'p' t 'x' | 'q' t 'z'; t: 'x' | 'x' 'x'";
    let cases: [(&str, &[u8], &[u8]); 14] = [
        ("%nonassoc '<' %% e: e { } '<' e | 'n'", b"n<n<n", b"n<"),
        ("%token END 0 %% s: t END { a } { b }; t: 'x' { c } { d }", b"x", b"x END"),
        (r#"%token '+' "plus" %nonassoc "plus" %% e: e '+' e | 'n'"#, b"n+n", b"n+n+n"),
        (r#"%token '+' 43 "plus" %% e: 'n' "plus" 'n'"#, b"n+n", b"n plus n"),
        (contexts, b"pxx", b"qxxz"),
        (&format!("%define lr.type ielr {contexts}"), b"qxxz", b"pxxx"),
        (&format!("%define lr.type {{canonical-lr}} {contexts}"), b"qxxz", b"pxxx"),
        (&format!("%define lr.type \"canonical_lr\" {contexts}"), b"qxxz", b"pxxx"),
        (r#"%% s: '\377' "é" '\x80'"#, b"\xFF\xC3\xA9\x80", "ÿé\u{80}".as_bytes()),
        (r"%nonassoc '\377' %% e: e '\xff' e | 'n'", b"n\xFFn", b"n\xFFn\xFFn"),
        (r#"%token A "\376" %% s: A"#, b"\xFE", "þ".as_bytes()),
        (r#"%% s: '\u00FF' "\303\251""#, "ÿé".as_bytes(), b"\xFF\xC3\xA9"),
        (r"%% s: '\' 'x' '\'' '\\' | '\';", br"\x'\", b"'"),
        (r#"%left "\" %% S -> u8: "\" '/\' ''' { 1 };"#, br"\ /\ '", br"\"),
    ];
    for (text, good, bad) in cases {
        let compiled = yacc(text);
        assert!(accepts(&compiled, good) && !accepts(&compiled, bad), "{text}");
    }
}

fn random_grammar(rng: &mut Rng) -> String {
    let mut text = String::new();
    for token in ["'a'", "'b'", "P"] {
        let kind = rng.pick(&["%left", "%right", "%nonassoc", "%precedence", "%token", ""]);
        text += &format!(
            "{} {token} ",
            if text.is_empty() && kind.is_empty() { "%left" } else { kind }
        );
    }
    text += "%% ";
    for left in ["s", "s", "s", "t", "t"] {
        let right: Vec<_> =
            (0..rng.below(4)).map(|_| *rng.pick(&["s", "s", "t", "'a'", "'b'"])).collect();
        text += &format!("{left}: {} {};", right.join(" "), rng.pick(&["", "", "%prec P"]));
    }
    text + "s: 'a'"
}

#[test]
fn the_surviving_grammar_has_the_language_of_the_tables() {
    let words = (2..64u32).map(|bits| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b"));
    let words: Vec<String> = words.chain([String::new()]).collect();
    let mut lost = 0;
    for seed in 0..300 {
        let text = random_grammar(&mut Rng::new(seed));
        let [glr, cyk] =
            [Engine::Glr, Engine::Cyk].map(|it| harness::text("y", &text, Some(it)).unwrap());
        let unranked = yacc(&text[text.find("%%").unwrap()..]);
        for word in &words {
            assert_eq!(accepts(&glr, word), accepts(&cyk, word), "{word:?} in {text}");
            // Precedence may leave only trees in which a rule derives itself, and those are out.
            if glr.parser().unwrap().glr.cyclic_rules.is_empty() {
                assert_eq!(
                    accepts(&glr, word),
                    tree(&glr, word) != "rejected",
                    "{word:?} in {text}"
                );
            }
            assert!(accepts(&unranked, word) || !accepts(&glr, word), "{word:?} in {text}");
            lost += usize::from(accepts(&unranked, word) != accepts(&glr, word));
        }
    }
    assert!(lost > 100, "{lost}");
}

#[test]
fn a_plain_grammar_lacks_the_words_that_precedence_takes() {
    for (directive, is_empty) in [("%left", false), ("%right", true)] {
        let language = yacc(&format!("{directive} 'a' %% s: t 'a'; t: 'a' | 'a' t")).language;
        let cfg = language.plain_grammar(&mut Budget::new(&Limits::default())).unwrap();
        assert_eq!(reduce(&cfg).productions.is_empty(), is_empty);
    }
}

#[test]
fn tokens_are_spelled_as_their_aliases_or_names() {
    let text = r#"%token NUM PLUS "+" A "B" B UNUSED "B" END 0 %left PLUS %right '+'
        %% s: lines END; lines: | lines e '\n' | lines error '\n'; e: NUM | e "+" e | '+' A B"#;
    let compiled = yacc(text);
    for (input, expected) in
        [("NUM + NUM \r\n\t+ B B\n", true), ("NUM", false), ("error\n", false), ("END", false)]
    {
        assert_eq!(accepts(&compiled, input), expected, "{input:?}");
    }
}

#[test]
fn include_gives_tokens_their_patterns() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("patterns.y");
    let text = r#"%token ID NUM "number" NOT MINUS %left MINUS %precedence NOT
        %% e: e MINUS e | NOT e | "number" | ID"#;
    std::fs::write(&path, text).unwrap();
    for token in ["token", ""] {
        let compiled = including(
            &path,
            &format!(
                r##"{token} NOT = r"(?i)not"; token ID = r"[a-z]+"; {token} NUM = r"[0-9]+";
                {token} MINUS = "-"; skip r"#[^\n]*";"##
            ),
        );
        assert_eq!(tree(&compiled, "not 1 - x # why\n - 23"), "(((not1)-x)-23)");
        assert!(!accepts(&compiled, "NUM"));
    }
}

/// Parses one example by the names of its tokens and one by their `patterns`, in which the
/// `keywords` are their own names in any case.
fn published(file: &str, [named, spelled]: [&str; 2], keywords: &str, patterns: &str) {
    let Some(corpus) = corpus(file) else { return };
    let path = corpus.join("grammars/yacc").join(file);
    let keywords = keywords.split(' ').map(|name| format!("token {name} = r\"(?i){name}\";"));
    let overrides = keywords.collect::<String>() + patterns;
    for (overrides, input) in [("", named), (&overrides, spelled)] {
        let compiled = including(&path, overrides);
        assert_ne!(
            tree(&compiled, input),
            "rejected",
            "{:?}",
            harness::check(&compiled, input, 64)
        );
        assert!(!accepts(&compiled, input.rsplit_once(' ').unwrap().0));
    }
}

#[test]
fn c11() {
    let named = "INT IDENTIFIER ( VOID ) { IF ( IDENTIFIER ) RETURN I_CONSTANT ; ELSE ; }";
    let spelled = r#"static int gcd(int a, int b) { /* Euclid */
        while (b != 0) { int r = a % b; a = b; b = r; }
        if (a > 0) if (a == 1) puts("coprime"); else return a; return 1; }"#;
    let patterns = r##"NE_OP = "!="; EQ_OP = "=="; I_CONSTANT = r"[0-9]+"; skip r"/\*(?s:.)*?\*/";
        STRING_LITERAL = r#""[^"]*""#; IDENTIFIER = r"[a-zA-Z_][a-zA-Z_0-9]*";"##;
    published("c11.y", [named, spelled], "STATIC INT WHILE IF ELSE RETURN", patterns);
}

#[test]
fn lua53() {
    let named = "LOCAL NAME EQ NUMERAL WHILE NAME LT NUMERAL DO NAME LBRACKET NAME RBRACKET END";
    let spelled = "local function fact(n) -- recursive
        if n < 2 then return 1 else return n * fact(n - 1) end end";
    let patterns = r#"LBRACKET = "("; RBRACKET = ")"; LT = "<"; STAR = "*"; MINUS = "-";
        NUMERAL = r"[0-9]+"; NAME = r"[a-z_]+"; skip r"--[^\n]*";"#;
    published("lua53.y", [named, spelled], "LOCAL FUNCTION IF THEN ELSE RETURN END", patterns);
}

#[test]
fn pascal() {
    let named = "PROGRAM IDENTIFIER SEMICOLON PBEGIN IDENTIFIER ASSIGNMENT DIGSEQ END DOT";
    let spelled = "program sum; var i, total: integer;
        begin total := 0; for i := 1 to 10 do total := total + i; writeln(total) end.";
    let patterns = r#"PBEGIN = "begin"; SEMICOLON = ";"; COMMA = ","; COLON = ":"; DOT = ".";
        ASSIGNMENT = ":="; PLUS = "+"; LPAREN = "("; RPAREN = ")"; DIGSEQ = r"[0-9]+";
        IDENTIFIER = r"[a-z]+";"#;
    published("pascal.y", [named, spelled], "PROGRAM VAR FOR TO DO END", patterns);
}

#[test]
fn postgres16() {
    let named = "SELECT IDENT + ICONST * ICONST FROM IDENT WHERE IDENT = SCONST";
    let spelled = "select u.name, count(*) from users u join orders o on o.buyer = u.id
        where o.total > 10 * 2 and u.city <> 'Oslo' order by 2";
    let patterns =
        r#"NOT_EQUALS = "<>"; SCONST = r"'[^']*'"; ICONST = r"[0-9]+"; IDENT = r"[a-z_]+";"#;
    published("postgres16.y", [named, spelled], "SELECT FROM JOIN ON WHERE AND ORDER BY", patterns);
}
