//! The patterns that are too long to be written out.

use std::collections::BTreeSet;

/// Up to `count` different words of `text` with this many characters, evenly chosen and joined by `|`.
pub fn words(text: &str, lengths: std::ops::RangeInclusive<usize>, count: usize) -> String {
    let fits = |word: &&str| lengths.contains(&word.chars().count());
    let all: BTreeSet<&str> = text.split(|it: char| !it.is_alphabetic()).filter(fits).collect();
    let step = (all.len() / count).max(1);
    all.into_iter().step_by(step).take(count).collect::<Vec<_>>().join("|")
}

/// A hundred patterns in the shapes that scanners for secrets have. The services are made up.
pub fn each_secret() -> Vec<String> {
    let starts = ["ar", "bo", "cli", "da", "fen", "gro", "hu", "ki", "lo", "mer"];
    let ends = ["base", "cast", "dex", "flow", "grid", "hub", "link", "mail", "pay", "stack"];
    let pattern = |number: usize| {
        let name = format!("{}{}", starts[number % 10], ends[number / 10]);
        let (short, length) = (&name[..4], 16 + number * 7 % 33);
        match number % 7 {
            0 => format!(r"\b{short}_[A-Za-z0-9]{{{length}}}\b"),
            1 => format!(r"(?i:\b{name}.{{0,20}}\b[a-f0-9]{{{length}}}\b)"),
            2 => format!(r"\b{}[A-Z0-9]{{{length}}}\b", short.to_uppercase()),
            3 => format!(r"https://hooks\.{name}\.example/[A-Z0-9]{{8}}/[a-zA-Z0-9_-]{{{length}}}"),
            4 => format!(
                r#"(?i:{name}[_-]?(?:api)?[_-]?(?:key|token|secret)\s*[:=]\s*["']?[a-z0-9+/]{{{length},}})"#
            ),
            5 => format!(r"\b[0-9a-f]{{8}}-{short}-[0-9a-f]{{12}}\b"),
            _ => format!(r"\b{name}://[^\s:@/]{{1,32}}:[^\s@/]{{3,64}}@[a-z0-9.-]+"),
        }
    };
    (0..100).map(pattern).collect()
}

pub fn secrets() -> String {
    each_secret().join("|")
}

/// Dates and times in many spellings.
pub fn dates() -> String {
    let months = "january|february|march|april|may|june|july|august|september|october|november|december|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec";
    let days =
        "monday|tuesday|wednesday|thursday|friday|saturday|sunday|mon|tues?|wed|thu|fri|sat|sun";
    let time = r"\d{1,2}[:.]\d{2}(?::\d{2})?\s*(?:a\.?m\.?|p\.?m\.?|utc|gmt|[ecmp][sd]t)?|noon|midnight|\d{1,2}\s*o'clock";
    format!(
        r"(?i)(?:(?:{days}),?\s+)?(?:(?:{months})\.?\s+\d{{1,2}}(?:st|nd|rd|th)?(?:,?\s+\d{{4}})?|\d{{1,2}}(?:st|nd|rd|th)?\s+(?:of\s+)?(?:{months})(?:,?\s+\d{{4}})?|\d{{1,4}}[/-]\d{{1,2}}[/-]\d{{1,4}})|{time}|(?:last|next)\s+(?:{days}|week|month|year)"
    )
}

/// The tokens of a language like Rust, each as a group.
pub fn lexer() -> String {
    let keywords = "as break const continue else enum false fn for if impl in let loop match mod move mut pub ref return self Self static struct super trait true type use where while";
    let signs = r"\.\.= \.\. :: -> => == != <= >= && \|\| \+= -= << >> \+ - \* / % \^ ! & \| = < > @ \. , ; : # \$ \? \( \) \[ \] \{ \}";
    let mut tokens = vec![r"\s+".to_owned(), "//[^\\n]*".into(), r"/\*(?s:.*?)\*/".into()];
    tokens.extend(
        [r#""(?:[^"\\]|\\.)*""#, r"'(?:[^'\\]|\\.)'", r"[0-9][0-9_]*(?:\.[0-9]+)?"]
            .map(String::from),
    );
    tokens.extend(keywords.split(' ').map(|word| format!(r"\b{word}\b")));
    tokens.extend(signs.split(' ').chain(["[A-Za-z_][A-Za-z0-9_]*", "."]).map(String::from));
    format!("({})", tokens.join(")|("))
}
