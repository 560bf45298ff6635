//! The searches. Those that are held out are for judging a change, not for tuning it.

use std::path::Path;

use crate::patterns::{dates, lexer, secrets, words};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Text {
    English,
    Russian,
    Chinese,
    /// The Rust of the compiler and the runtime.
    Code,
    Log,
    /// One letter many times.
    Run,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    /// All matches.
    Count,
    /// The lines that have one.
    Lines,
    /// The groups of all matches.
    Groups,
    /// Those of the first in each line.
    LineGroups,
}

pub struct Search {
    pub name: &'static str,
    pub text: Text,
    pub work: Work,
    pub pattern: String,
    /// Whether it runs on `&[u8]`, with no Unicode.
    pub is_bytes: bool,
    pub is_held_out: bool,
}

pub fn read(corpus: &Path, text: Text) -> String {
    let name = match text {
        Text::Russian => "subtitles-ru.txt",
        Text::Chinese => "subtitles-zh.txt",
        _ => "sherlock.txt",
    };
    std::fs::read_to_string(corpus.join("inputs/bench").join(name)).expect("the corpus has it")
}

pub fn all(corpus: &Path) -> Vec<Search> {
    use {Text::*, Work::*};
    let (english, russian) = (&read(corpus, English), &read(corpus, Russian));
    let [text, bytes] = [false, true].map(|is_bytes| {
        move |name, text, work, pattern: &str| Search {
            name,
            text,
            work,
            pattern: pattern.to_owned(),
            is_bytes,
            is_held_out: false,
        }
    });
    let tuned = [
        bytes("phrase", English, Count, "Sherlock Holmes"),
        text("phrase, any case", English, Count, "(?i)Sherlock Holmes"),
        text("phrase, ru", Russian, Count, "всё в порядке"),
        text("phrase, any case, ru", Russian, Count, "(?i)Что случилось"),
        text("phrase, zh", Chinese, Count, "我不知道"),
        text("one letter", English, Count, "e"),
        bytes(
            "five names",
            English,
            Count,
            "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
        ),
        text("five names, ru", Russian, Count, "Джон Смит|Мария|Александр|мистер Браун|Наташа"),
        text(
            "five names, any case, ru",
            Russian,
            Count,
            "(?i)Джон Смит|Мария|Александр|мистер Браун|Наташа",
        ),
        text("five names, zh", Chinese, Count, "夏洛克|约翰华生|警察局|总统先生|玛丽"),
        text("list of 3,000", English, Count, &words(english, 5..=20, 3_000)),
        bytes("list of 2,000 long", Code, Count, &words(english, 9..=20, 2_000)),
        text(
            "list of 2,000, any case",
            English,
            Count,
            &format!(r"(?i)\b(?:{})\b", words(english, 4..=20, 2_000)),
        ),
        bytes("secrets", Code, Count, &secrets()),
        text("dates", English, Count, &dates()),
        bytes("lexer", Code, Groups, &lexer()),
        text("counted letters, ru", Russian, Count, r"\p{L}{8,13}"),
        bytes("counted letters", English, Count, "[A-Za-z]{8,13}"),
        bytes(
            "between two gaps",
            Code,
            Count,
            r"[A-Za-z]{10}\s+[\s\S]{0,100}Result[\s\S]{0,100}\s+[A-Za-z]{10}",
        ),
        bytes("capitalised words", English, Count, r"(?:[A-Z][a-z]+\s*){3,50}"),
        bytes("words", English, Count, r"\b[0-9A-Za-z_]+\b"),
        text("Unicode words", English, Count, r"\b\w+\b"),
        text("words, ru", Russian, Count, r"\b\w+\b"),
        text("long words, ru", Russian, Count, r"\b\w{12,}\b"),
        text("runs of Han", Chinese, Count, r"\p{Han}{6,}"),
        text(
            "log fields",
            Log,
            LineGroups,
            r#"^(\S+) \S+ (\S+) \[([^\]]+)\] "([A-Z]+) ([^ "]+) HTTP/[0-9.]+" ([0-9]{3}) ([0-9]+|-) "([^"]*)"$"#,
        ),
        text("grep for errors", Log, Lines, r#"" 5[0-9]{2} "#),
        text("grep for comments", Code, Lines, r"(?i)//.*\b(?:todo|only|never)\b"),
        text(
            "markers in comments",
            Code,
            LineGroups,
            r"(\s*)((?i:// safety)(?::\s?(\w+(?:[,\s]+\w+)*))?)",
        ),
        bytes("a far suffix", English, Count, "[a-q][^u-z]{13}x"),
        bytes("look far, match near", Run, Count, ".*[^A-Z]|[A-Z]"),
        bytes("three wildcards", Code, Count, ".*.*=.*"),
    ];
    let held_out = [
        text("identifier", Code, Count, "Diagnostic"),
        bytes("phrase, any case, code", Code, Count, "(?i)return none"),
        text("word, any case, ru", Russian, Count, r"(?i)\bпожалуйста\b"),
        text("six phrases, zh", Chinese, Count, "谢谢你|对不起|没关系|怎么回事|晚上好|电话号码"),
        text(
            "twelve words, ru",
            Russian,
            Count,
            "деньги|машина|работа|полиция|доктор|дорога|письмо|школа|город|война|правда|завтра",
        ),
        text("list of 5,000, ru", Russian, Count, &words(russian, 6..=20, 5_000)),
        bytes("list of 300 short", English, Count, &words(english, 3..=5, 300)),
        text(
            "addresses of the web",
            Log,
            Count,
            r##"https?://[\w.-]+(?:/[^\s"?#]*)?(?:\?[^\s"#]*)?"##,
        ),
        bytes(
            "addresses of hosts",
            Log,
            Count,
            r"(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9][0-9]?)\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9][0-9]?)",
        ),
        text(
            "near each other",
            English,
            Count,
            r"Holmes(?:\s*.+\s*){0,10}Watson|Watson(?:\s*.+\s*){0,10}Holmes",
        ),
        text("sentences", English, Count, r#"["'][^"']{0,30}[?!.]["']"#),
        text("questions, zh", Chinese, Lines, r"^你.{2,12}[吗嗎呢][?？]?$"),
        text("endings, ru", Russian, Count, r"\b\p{Lu}\p{Ll}+(?:ов|ев|ин|ский)\b"),
        text(
            "signatures",
            Code,
            Groups,
            r"fn\s+(\w+)\s*(<[^>]*>)?\(([^)]*)\)(?:\s*->\s*([^{;]+))?",
        ),
        bytes("keys near a word", Code, Lines, r"(?i)(?:key|token|state).{0,40}[a-z0-9_]{20,}"),
        text("query strings", Log, Groups, r"[?&]([a-z]+)=([^&\s]*)"),
    ];
    tuned.into_iter().chain(held_out.map(|it| Search { is_held_out: true, ..it })).collect()
}
