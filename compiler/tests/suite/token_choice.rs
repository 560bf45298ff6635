//! Where a lazy token ends, which token wins a tie, and which tokens a skip swallows.

use glush_compiler::pipeline;
use glush_course::run;
use glush_notations::Reader;
use glush_notations::options::Options;
use glush_runtime::engines::Lexemes;
use glush_test_support::{Rng, words};
use regex::Regex;

use crate::harness::{self, accepts, arena, glush};

/// The tokens of an input, each as `Name:text`.
fn lexer(source: &str) -> impl Fn(&str) -> Vec<String> + use<> {
    let lexer = run::lexer(&glush(source).language, arena()).unwrap().lexer;
    move |input| {
        let lexemes = Lexemes::new(lexer, input.as_bytes()).map(|it| {
            let name = it.terminal.checked_sub(1).map_or("?", |token| lexer.names[token]);
            format!("{name}:{}", &input[it.start..it.end])
        });
        lexemes.collect()
    }
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    match rng.below(if depth == 0 { 1 } else { 6 }) {
        0 => (*rng.pick(&["a", "b", "c", "[ab]", ".", "ab"])).to_owned(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 => format!("(?:{}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => {
            let count = *rng.pick(&["*", "+", "?", "{1,3}", "{2,}"]);
            format!("(?:{}){count}{}", pattern(rng, depth - 1), rng.pick(&["", "?"]))
        }
    }
}

/// Choices that are never empty and have no `|` at their top. The first is lazy, and often all start alike.
fn choices(rng: &mut Rng) -> Vec<String> {
    let start = *rng.pick(&["[ab]", "a", "[ab]+", "a.*?"]);
    let choice = |at: usize| {
        let start = if rng.below(4) == 0 { "[bc]" } else { start };
        let lazy = if at == 0 { *rng.pick(&[".*?", "[ab]+?", "c??"]) } else { "" };
        format!("{start}{}{lazy}{}", pattern(rng, 1), pattern(rng, 2))
    };
    (0..3).map(choice).collect()
}

#[test]
fn a_lazy_token_ends_where_the_regex_crate_does() {
    for seed in 0..240 {
        let rng = &mut Rng::new(seed);
        let choices = &choices(rng)[..1 + seed as usize % 3];
        let (one, several) = (choices.join("|"), choices.join("\" | r\""));
        let source = match seed % 5 {
            0 => format!("pub enum E {{ T = r\"{one}\" }}"),
            1 => format!("pub enum E {{ T = r\"{several}\" }}"),
            2 => format!("R = r\"(?s:{one})\"; #[glush(bytes)] pub enum E {{ T = R }}"),
            3 => format!("pub grammar G {{ token T = r\"{one}\" - \"?\"; s = T*; }}"),
            _ => format!("pub grammar G {{ token T = (r\"{several}\") & r\".*\"; s = T*; }}"),
        };
        let lex = lexer(&source);
        let theirs: Vec<_> =
            choices.iter().map(|it| Regex::new(&format!("^(?:{it})")).unwrap()).collect();
        for input in (0..60).map(|_| rng.word("aabbc", 10)) {
            let end = theirs.iter().filter_map(|it| it.find(&input)).map(|it| it.end()).max();
            let found = lex(&input).into_iter().next().filter(|it| it.starts_with('T'));
            assert_eq!(found, end.map(|end| format!("T:{}", &input[..end])), "{input:?} {source}");
        }
    }
}

#[test]
fn a_lazy_token_ends_there_without_its_lexer_too() {
    for seed in 0..20 {
        let choices = choices(&mut Rng::new(seed))[..2].join("|");
        let source = format!("grammar G {{ token t = r\"{choices}\"; s = t \"c\"? t?; }}");
        let (tokens, letters) = (glush(&source), glush(&format!("{source} pub X = G & r\".*\";")));
        for word in words("abc", 5) {
            assert_eq!(accepts(&letters, &word), accepts(&tokens, &word), "{word:?} {source}");
        }
    }
}

#[test]
fn a_lazy_repeat_stays_lazy_among_boolean_operators() {
    for (term, input, first) in [
        (r#"r"<.*?>" - "<>""#, "<>a>b>", "<>a>"),
        (r#"r"/.+?/[a-z]*" - "/a/g""#, "/b/gi/", "/b/gi"),
        (r#"r".*b.*" & r"<.*?>""#, "<a>b>c>", "<a>b>"),
        (r#"r"<.*?>" (r"[a-z]+" - "if")"#, "<a>iffy>z", "<a>iffy"),
        (r#"r"<.*?>" !r".*[^a-z].*""#, "<a>bc>d", "<a>bc"),
        (r#"r"a[ab]*" - r"a+?""#, "aabab", "aabab"),
    ] {
        let found = lexer(&format!("enum E {{ T = {term} }}"))(input);
        assert_eq!(found[0], format!("T:{first}"), "{term}");
    }
}

#[test]
fn one_word_but_for_case_beats_a_name() {
    let keywords = ["(?i)skål", "(?i:s)[kK][åÅ](l|L)", "skål|SKÅL", "(?i)(sk)ål{1}"];
    for (keyword, options) in keywords.iter().flat_map(|it| [(it, ""), (it, "#[glush(bytes)]")]) {
        let variants = r#"Name = N, Key = K, Lower = "skål", _ = " ""#;
        let source =
            format!(r#"N = r"\w+"; K = r"{keyword}"; {options} pub enum E {{ {variants} }}"#);
        assert_eq!(lexer(&source)("SKÅL skål SKÅLA"), ["Key:SKÅL", "Lower:skål", "Name:SKÅLA"]);
    }
    for other in ["(?i)ab?", "(?i)a|b", "[ab]"] {
        let source = format!(r#"enum E {{ Name = r"\w+", Key = r"{other}" }}"#);
        assert!(harness::text("glush", &source, None).unwrap_err().contains("can never win"));
    }
}

#[test]
fn a_rule_that_is_not_reached_hides_no_token() {
    for rules in [
        r#"token name = r"[a-z]+"; s = name; _spare = 'a'..='z';"#,
        r#"token letter = 'a'..='z'; token name = r"_?" letter+; s = name; _a = r"_[a-z]";"#,
        r#"token name = letter+; token letter = 'a'..='z'; s = name; _spare = letter;"#,
        r#"s = t; _spare = r"\w+"; t = r"[a-z]+";"#,
        r#"token name = r"[a-z]+"; s = name; _spare = Letter;"#,
        r#"token name = r"[a-z]+"; s = name; _spare = Other;"#,
    ] {
        let others = r#"Letter = 'a'..='z'; grammar Other { token two = r"[a-z]{2}"; s = two; }"#;
        let source = format!(r#"{others} pub grammar G {{ skip " "; {rules} }}"#);
        assert!(accepts(&glush(&source), " ab "), "{rules}");
    }
    let reserving = glush(r#"grammar G { token name = r"[a-z]+"; s = name; _reserved = "goto"; }"#);
    assert!(accepts(&reserving, "go") && !accepts(&reserving, "goto"));
    let needed = r#"grammar G { token name = r"[a-z]+"; s = name t; _u = 'a'..='z'; t = _u; }"#;
    assert!(harness::text("glush", needed, None).unwrap_err().contains("can never win"));
}

fn is_warned_of(source: &str) -> bool {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", source);
    assert!(pipeline::resolve(&document, &mut reader.diagnostics)[0].is_some(), "{source}");
    reader.diagnostics.iter().any(|it| it.message.contains("can swallow"))
}

#[test]
fn a_skip_that_swallows_a_token_is_warned_of() {
    for (skip, token, swallows) in [
        (r#"r"\s+""#, r#""\n""#, true),
        (r#"r"\s+""#, r#"r"\r?\n""#, true),
        (r#"r"\s+""#, r#"r"\n\s*""#, true),
        (r#"r"[ \t\n]+" | r"//.*""#, r#"r"[;\n]""#, true),
        (r#"" "+"#, r#""  ""#, true),
        (r##"r"#.*""##, r##""#include""##, true),
        (r#"r"\s""#, r#""\n""#, false),
        (r#"r"\s+""#, r#"r"\s*\n\s*""#, false),
        (r#"r"[ \t]+" | "\\\n" | r"/\*(?s:.)*?\*/""#, r#""\n""#, false),
        (r#"r"\s+" | r"//.*" | r"/\*(?s:.)*?\*/""#, r#""/""#, false),
        (r#"r"\s+" | r"//.*""#, r#"r"///([^/\n].*)?""#, false),
        (r#"r"\s+" | r"//.*""#, r#"r"/[^/]*/""#, false),
        (r#"r"/\*(?s:.)*?\*/""#, r#"r"/\*\*(?s:.)*?\*/""#, false),
        (r#"r"\s+""#, r#"r"[^,\n]+""#, false),
    ] {
        let grammar = format!("grammar G {{ token t = {token}; skip {skip}; s = t*; }}");
        assert_eq!(is_warned_of(&grammar), swallows, "{grammar}");
        assert_eq!(is_warned_of(&format!("enum E {{ T = {token}, _ = {skip} }}")), swallows);
        assert!(!is_warned_of(&format!("#[allow(warnings)] {grammar}")));
    }
    assert!(is_warned_of(r#"grammar G { skip r"\s+"; s = "a" "\n"; }"#));
    assert!(!is_warned_of(r#"grammar G { skip r"\s+"; s = "a"; _spare = "\n"; }"#));
}
