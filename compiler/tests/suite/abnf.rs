//! ABNF from end to end: HTTP's lists, and published grammars with what they lack supplied.

use std::path::Path;

use glush_compiler::pipeline;
use glush_notations::Reader;
use glush_notations::diagnostic::Report;
use glush_notations::options::Options;
use glush_test_support::corpus;

use crate::harness;

#[test]
fn a_list_counts_its_elements_and_has_no_empty_one() {
    for (list, counts) in
        [("#", 0..=9), ("1#", 1..=9), ("2#3", 2..=3), ("#2", 0..=2), ("1#1", 1..=1), ("#0", 0..=0)]
    {
        let compiled = harness::text("abnf", &format!("a = {list}(\"x\" / \"y\")"), None).unwrap();
        for count in 0..5 {
            for comma in [",", ", ", " \t,  "] {
                let word = vec!["x"; count].join(comma);
                assert_eq!(
                    harness::accepts(&compiled, &word),
                    counts.contains(&count),
                    "{list} {word}"
                );
            }
        }
        for word in [",", "x,", ",x", "x,,y", "x y", " x", "x,y "] {
            assert!(!harness::accepts(&compiled, word), "{list} {word}");
        }
    }
}

#[test]
fn every_published_file_loads_or_names_what_it_lacks() {
    let Some(corpus) = corpus("every_published_file_loads_or_names_what_it_lacks") else { return };
    let files: Vec<_> = corpus.join("grammars/abnf").read_dir().unwrap().collect();
    assert!(files.len() > 10);
    for file in files {
        let mut reader = Reader::new(".".into(), Options::default());
        let document = reader.read_file(&file.unwrap().path());
        assert!(
            reader.diagnostics.is_empty(),
            "{}",
            Report::new(&reader.diagnostics, &reader.sources)
        );
        let languages = pipeline::resolve(&document, &mut reader.diagnostics);
        let errors: Vec<_> = reader.diagnostics.iter().filter(|it| it.is_error()).collect();
        assert_eq!(languages[0].is_some(), errors.is_empty());
        for message in errors.iter().map(|error| &error.message) {
            assert!(
                message.contains("` is undefined") || message.contains("` is defined in prose"),
                "{message}"
            );
        }
    }
}

/// The language of `include(arguments) { rules }`, where `@` stands for the folder of the grammars.
fn included(corpus: &Path, arguments: &str, rules: &str) -> pipeline::Compiled<'static> {
    let folder = corpus.join("grammars/abnf").to_string_lossy().escape_default().to_string();
    harness::glush(&format!(
        "grammar G = include({}) {{ {rules} }}",
        arguments.replace('@', &folder)
    ))
}

#[test]
fn imap_with_its_prose_supplied() {
    let Some(corpus) = corpus("imap_with_its_prose_supplied") else { return };
    let rules = r#"
        session = greeting (command | response)*;
        ATOM_CHAR = CHAR - atom_specials;
        TEXT_CHAR = CHAR - (CR | LF);
        QUOTED_CHAR = TEXT_CHAR - quoted_specials | "\\" quoted_specials | UTF8_2 | UTF8_3 | UTF8_4;
        resp_text_code = capability_data | atom (SP (TEXT_CHAR - "]")+)?;
        tag = (ASTRING_CHAR - "+")+;"#;
    let imap = included(&corpus, r#""@/rfc9051.abnf", start = "session""#, rules);
    let session = "* OK [CAPABILITY IMAP4rev2 AUTH=PLAIN] ready\r\n\
        a1 login zoe \"pa\\\"ss\"\r\n\
        a1 OK logged in\r\n\
        a2 SELECT \"Entwürfe\"\r\n\
        * 3 EXISTS\r\n\
        a2 OK [READ-WRITE] selected\r\n\
        a3 UID FETCH 1:* (FLAGS BODY.PEEK[HEADER.FIELDS (Date From)])\r\n\
        * 1 FETCH (UID 7 FLAGS (\\Seen) INTERNALDATE \"17-Jul-2021 02:44:25 -0700\")\r\n\
        a3 OK done\r\n\
        a4 SEARCH OR (SINCE 1-Feb-2020 NOT SEEN) FROM \"Ada\"\r\n";
    assert!(harness::accepts(&imap, session));
    for (right, wrong) in
        [("a1 login", "a+ login"), ("1:*", "0:*"), ("Feb", "Fob"), ("From)", "From")]
    {
        assert!(!harness::accepts(&imap, session.replace(right, wrong)), "{wrong}");
    }
}

#[test]
fn sdp_with_the_rules_of_other_files() {
    let Some(corpus) = corpus("sdp_with_the_rules_of_other_files") else { return };
    let files = r#""@/rfc4566.abnf", with = ["@/rfc3986.abnf", "@/rfc5322.abnf"]"#;
    let sdp = included(&corpus, files, "");
    let offer = "v=0\r\n\
        o=zoe 3905112541 3905112542 IN IP4 192.0.2.7\r\n\
        s=Weekly call\r\n\
        u=https://example.org/calls?week=7\r\n\
        e=zoe@example.org (Zoe)\r\n\
        c=IN IP4 233.252.0.1/127\r\n\
        t=3905112541 0\r\n\
        m=audio 49170 RTP/AVP 0 96\r\n\
        a=rtpmap:96 opus/48000/2\r\n";
    assert!(harness::accepts(&sdp, offer));
    for (right, wrong) in
        [("v=0", "V=0"), ("calls?", "ca lls?"), ("49170", "port"), ("zoe@", "zoe")]
    {
        assert!(!harness::accepts(&sdp, offer.replace(right, wrong)), "{wrong}");
    }
}
