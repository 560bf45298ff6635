//! Long lists of words against the `regex` crate, and `include_words`.

use std::collections::BTreeSet;
use std::fs;

use glush_compiler::machine::search::Strategy;
use glush_compiler::pipeline::Compiled;
use glush_notations::options::{Engine, Options};
use glush_test_support::Rng;

use crate::harness;
use crate::search_oracle::{Found, found, searcher};

/// Letters whose cases differ in width, letters of each width, and some that are in no word.
const SCRIPTS: [&str; 6] =
    ["abc", "abcdefghijklmnopqrstuvwxyz", "aksé \n-", "авдосряжю", "的一是不了𠀀", "σςαA1_"];
const FRAMES: [&str; 14] = [
    "@",
    "(?iu)@",
    r"\b(?:@)\b",
    r"(?i)\b(?<word>@)\b",
    r"(?i-u:\b)(?i:@)(?-u:\b)",
    r"((@))\B",
    r"\b{start-half}(?:@)",
    r"(?m)^(?:@)$",
    r"^(?:@)",
    r"(?:@)$",
    r"(?:@)[ab]?",
    r"(?:@)(?:a|bc)??\b",
    r"(@)(a|)",
    r"[a-c1](?:@)",
];

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.below(items.len())]
}

fn word(rng: &mut Rng, letters: &[char], length: usize) -> String {
    (0..length).map(|_| *pick(rng, letters)).collect()
}

/// Words, their other cases and their halves, among noise and invalid UTF-8.
fn haystack(rng: &mut Rng, words: &[String], letters: &[char], pieces: usize) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..pieces {
        let (own, length) = (pick(rng, words), rng.below(30));
        match rng.below(10) {
            0 | 1 => text.extend(own.bytes()),
            2 => text.extend(own.to_uppercase().bytes()),
            3 => text
                .extend(own.replace('k', "\u{212a}").replace('s', "ſ").replace('о', "ᲂ").bytes()),
            4 => text.extend(&own.as_bytes()[..length % own.len()]),
            5 => text.extend(word(rng, letters, length).bytes()),
            // The `regex` crate's `\b` looks past a stray continuation byte, so none follows a letter.
            6 => text.extend(*pick(rng, &[&b"\0"[..], b"\xFF\x80", b"\xD0", b"\xFF"])),
            _ => text.push(*pick(rng, b"  \n")),
        }
    }
    text
}

/// Gives the shape of the filter.
fn hold(pattern: &str, is_bytes: bool, haystacks: &[Vec<u8>]) -> Option<(usize, bool, bool)> {
    let options = Options { bytes: is_bytes, ..Options::default() };
    let compiled = harness::build(options, None, |reader| reader.read_regex(pattern)).unwrap();
    let build = |it: &str| regex::bytes::RegexBuilder::new(it).unicode(!is_bytes).build().unwrap();
    let (theirs, whole) = (build(pattern), build(&format!(r"\A(?:{pattern})\z")));
    let searcher = searcher(&compiled);
    for haystack in haystacks {
        let spans = |captures: regex::bytes::Captures<'_>| {
            captures.iter().map(|group| group.map(|it| [it.start(), it.end()])).collect()
        };
        let expected: Found = theirs.captures_iter(haystack).map(spans).collect();
        let text = String::from_utf8_lossy(haystack);
        assert_eq!(found(searcher.capturer.unwrap(), haystack), expected, "{pattern} in {text:?}");
        for input in theirs.find_iter(haystack).map(|it| it.as_bytes()).chain([&**haystack]) {
            assert_eq!(
                harness::accepts(&compiled, input),
                whole.is_match(input),
                "{pattern} on {text:?}"
            );
        }
    }
    let Some(Strategy::Words(words)) = searcher.strategy else { panic!("{pattern} is no list") };
    words.filter.as_ref().map(|it| (it.stride, it.short.is_some(), it.barred.is_some()))
}

#[test]
fn random_lists_find_what_the_regex_crate_finds() {
    let mut shapes = BTreeSet::new();
    for seed in 0..168 {
        let rng = &mut Rng::new(seed as u64);
        let letters: Vec<char> = SCRIPTS[seed / FRAMES.len() % SCRIPTS.len()].chars().collect();
        let (shortest, spread) = *pick(rng, &[(2, 3), (3, 5), (4, 1), (6, 4), (12, 14)]);
        let mut words: Vec<String> = Vec::new();
        for _ in 0..70 + rng.below(60) {
            let length = shortest + rng.below(spread);
            words.push(match rng.below(8) {
                0 if !words.is_empty() => pick(rng, &words).clone() + &word(rng, &letters, 2),
                1 if !words.is_empty() => pick(rng, &words).chars().take(length).collect(),
                _ => word(rng, &letters, length),
            });
        }
        if rng.below(3) == 0 {
            words.insert(rng.below(70), word(rng, &letters, 1));
        }
        let frame = FRAMES[seed % FRAMES.len()];
        let haystacks: Vec<_> = (0..24).map(|it| haystack(rng, &words, &letters, it)).collect();
        // Sets that overlap letters, and ASCII's `\b` beside the Kelvin sign, multiply the words.
        if shortest < 6 || !frame.contains(['[', 'u']) {
            shapes.insert(hold(&frame.replace('@', &words.join("|")), seed % 5 == 0, &haystacks));
        }
    }
    for shape in
        [(1, false, false), (1, true, false), (1, true, true), (2, false, false), (4, false, false)]
    {
        assert!(shapes.contains(&Some(shape)), "no filter was {shape:?}");
    }
    assert!(shapes.contains(&None));
}

#[test]
fn words_may_be_long_or_no_utf8() {
    let list = (100..200).map(|it| it.to_string()).collect::<Vec<_>>().join("|");
    let long = format!("x {}", "a".repeat(70));
    let haystacks =
        [long.clone(), format!("{long}b 150"), format!("x {long}-")].map(String::into_bytes);
    hold(&format!(r"(?:{long}|x|{list})\b"), false, &haystacks);
    let haystacks = [&b"\xFF1\xC3\xA9 199 \xA9\xC3\x80\xE0\x80\x80 \xC3a"[..]].map(<[u8]>::to_vec);
    for odd in [r"\xFF1", r"\xA9", r"\xC3", r"\xC3[\x61-\x80]", r"\xE0\x80\x80", r"\xC3[\x80\xA9]"]
    {
        hold(&format!("{list}|{odd}"), true, &haystacks);
    }
}

#[test]
fn a_list_of_any_length_is_searched_without_a_program() {
    for (script, count) in [('a'..='z', 20_000), ('一'..='丿', 3_000), ('一'..='哿', 3_000)] {
        let (rng, letters) = (&mut Rng::new(1), script.collect::<Vec<_>>());
        let words: Vec<String> = (0..count).map(|it| word(rng, &letters, 3 + it % 6)).collect();
        let compiled = harness::regex(&format!("({})", words.join("|")), None).unwrap();
        let searcher = searcher(&compiled);
        assert!(searcher.form().starts_with("word list") && searcher.program.letters == 1);
        let text = haystack(rng, &words, &letters, 200);
        let (mut expected, mut at) = (Found::new(), 0);
        let places: BTreeSet<&[u8]> = words.iter().map(|word| &word.as_bytes()[..3]).collect();
        while at < text.len() {
            let may_start = text.get(at..at + 3).is_some_and(|it| places.contains(it));
            let first = || words.iter().find(|word| text[at..].starts_with(word.as_bytes()));
            let length = may_start.then(first).flatten().map(String::len);
            expected.extend(length.map(|length| vec![Some([at, at + length]); 2]));
            at += length.unwrap_or(1);
        }
        assert!(expected.len() > 30 && found(searcher.capturer.unwrap(), &text) == expected);
        assert!(words.iter().step_by(97).all(|word| harness::accepts(&compiled, word)));
    }
}

#[test]
fn what_is_no_list_is_searched_as_before() {
    let list = (100..200).map(|it| it.to_string()).collect::<Vec<_>>().join("|");
    for frame in ["@|", "@|a+", r"@|\bb", r"(?:@)\ba", r"(?:@)\w", "(?:@){4}"] {
        let compiled = harness::regex(&frame.replace('@', &list), None).unwrap();
        assert!(!searcher(&compiled).form().contains("word list"), "{frame}");
    }
    assert!(searcher(&harness::regex(&list, Some(Engine::Nfa)).unwrap()).strategy.is_none());
}

/// The first item of `source`, beside a file `w.txt`.
fn beside(words: &[u8], source: &str) -> Result<Compiled<'static>, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("w.txt"), words).unwrap();
    fs::write(folder.path().join("a.glush"), source).unwrap();
    harness::file(&folder.path().join("a.glush"), "A", None)
}

#[test]
fn lines_are_literals_however_the_file_was_saved() {
    let text = "\u{feff}a.b\r\n\r\n  c d\t\rcé\n \n#(|\na.";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [text.as_bytes(), &wide] {
        let compiled = beside(file, r#"A = include_words("w.txt");"#).unwrap();
        assert!(["a.b", "c d", "cé", "#(|", "a."].iter().all(|it| harness::accepts(&compiled, it)));
        assert!(!["axb", "", " ", "CÉ"].iter().any(|it| harness::accepts(&compiled, it)));
        assert_eq!(found(searcher(&compiled).capturer.unwrap(), b"a.b"), [[Some([0, 3])]]);
    }
}

#[test]
fn a_list_stands_wherever_a_regex_can() {
    for (source, input) in [
        (r#"A = r"\b" include_words("w.txt", ignore_case)+ r"\b";"#, "ÉTÉif"),
        (r#"#[glush(bytes)] A = include_words("w.txt",) b"\n";"#, "été\n"),
        (r#"A = r"[a-z]+" - include_words("w.txt");"#, "iff"),
        (r#"grammar A { list = "(" list* ")" | include_words("w.txt"); }"#, "(if(été))"),
        (r#"enum A { Keyword = include_words("w.txt"), Sign = "+" }"#, "if+été"),
        (r#"A = include_words("w.txt"); include_words = "x";"#, "xw.txt"),
        (r#"grammar A { a = include_words("w.txt"); include_words = "x"; }"#, "xw.txt"),
    ] {
        let compiled = beside("if\nété\n".as_bytes(), source).unwrap_or_else(|it| panic!("{it}"));
        assert!(harness::accepts(&compiled, input), "{source}");
    }
}

#[test]
fn a_list_that_cannot_be_read_is_one_error() {
    for (file, source, message) in [
        (&b"a"[..], r#"A = include_words("x.txt");"#, "cannot read `x.txt`"),
        (b" \n\n", r#"A = include_words("w.txt");"#, "`w.txt` has no words"),
        (b"\0\0\0\0", r#"A = include_words("w.txt");"#, "not a text file"),
        (b"a", "A = include_words(w);", "expected a path in quotes"),
        (b"a", r#"A = include_words!("w.txt");"#, "is no macro"),
        (b"a", r#"A = include_words("w.txt", i);"#, "the only option is"),
        (
            b"abc",
            r#"#[glush(file_bytes = 2)] pub A = include_words("w.txt");"#,
            "`file_bytes` limit",
        ),
    ] {
        let error = beside(file, source).unwrap_err();
        assert!(error.contains(message) && error.matches("error:").count() == 1, "{error}");
    }
    let source = r#"#[glush(file_bytes = 2)] B = "b"; A = include_words("w.txt");"#;
    assert!(beside(b"abc", source).is_ok());
}
