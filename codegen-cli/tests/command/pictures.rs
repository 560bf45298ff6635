use crate::glush;

/// The texts of a picture, which must be well-formed.
fn texts(arguments: &[&str]) -> Vec<String> {
    let ran = glush(&[arguments, &["--format", "svg"]].concat());
    assert_eq!(ran.status, 0, "{}", ran.stderr);
    let document = roxmltree::Document::parse(&ran.stdout).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

const AWKWARD: &str = r#"["<&\\]+\x01\u{FFFF}"#;

#[test]
fn markup_stays_text() {
    let automaton = texts(&["show", "-e", AWKWARD, "--as", "min-dfa"]);
    for label in [r#"", &, <, \"#, r"\x01", "U+FFFF"] {
        assert!(automaton.iter().any(|text| text == label), "{automaton:?}");
    }
    let railroad = texts(&["show", "-e", AWKWARD, "--as", "railroad"]);
    assert_eq!(railroad[1..], [r#"", &, <, \"#, r#""\x01U+FFFF""#]);
    let tree = texts(&["parse", "-e", AWKWARD, "-w", "<&\u{1}\u{FFFF}"]);
    assert_eq!(tree[1], r#""<&\u{1}\u{ffff}""#);
}

#[test]
fn an_automaton_as_dot() {
    insta::assert_snapshot!(
        glush(&["show", "-e", AWKWARD, "--as", "min-dfa", "--format", "dot"]).stdout
    );
}

#[test]
fn a_railroad_has_the_rules_and_tokens() {
    insta::assert_snapshot!(texts(&["show", "sums.glush", "--as", "railroad"]).join(" · "));
    let assertions = texts(&["show", "-e", r"^\b\B\<\>(?m:^$)$", "--as", "railroad"]).join(",");
    let expected = "start of input,word boundary,no word boundary,start of word,end of word,\
                    start of line,end of line,end of input";
    assert!(assertions.ends_with(expected), "{assertions}");
}

#[test]
fn nothing_and_only_the_empty_word() {
    for form in ["min-dfa", "grammar", "railroad"] {
        assert!(!texts(&["show", "-e", "", "--as", form]).is_empty());
        assert!(texts(&["show", "-e", "[a&&b]", "--as", form]).len() <= 2);
    }
}

#[test]
fn large_pictures_point_to_dot() {
    let deep = "[".repeat(6_000) + &"]".repeat(6_000);
    for arguments in
        [["show", "-e", "a{600}", "--as=min-dfa"], ["parse", "lists.abnf", "-w", &deep]]
    {
        let ran = glush(&[&arguments[..], &["--format", "svg"]].concat());
        assert_eq!((ran.status, &*ran.stdout), (2, ""));
        assert!(ran.stderr.contains("--format dot"), "{}", ran.stderr);
    }
}

#[test]
fn a_pushdown_automaton_lists_its_moves() {
    let texts = texts(&["show", "-e", "[<&]", "--as", "pda"]);
    assert!(texts.iter().any(|text| text.starts_with("[&, <], ")), "{texts:?}");
    assert!(texts.last().unwrap().contains("accepts by"), "{texts:?}");
}
