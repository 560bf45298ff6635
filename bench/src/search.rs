//! Counting the matches in a novel.

use std::hint::black_box;

use crate::harness::{Row, Tool, corpus_file};

/// Times one pattern, once it is known to give the spans that `regex` gives.
macro_rules! compare {
    ($row:ident, $text:ident, $work:literal, $pattern:literal) => {{
        glush::regular! {
            #[glush(methods(find_iter))]
            Pattern = $pattern;
        }
        let regex = regex::Regex::new($pattern).expect("the pattern is valid");
        let spans: Vec<_> = regex.find_iter($text).map(|found| found.range()).collect();
        let own = Pattern.find_iter($text).map(|found| found.range());
        assert!(own.eq(spans.iter().cloned()), "the matches of {} differ", $pattern);
        let tools = vec![
            Tool::new("glush", || Pattern.find_iter(black_box($text)).count()),
            Tool::new("regex", || regex.find_iter(black_box($text)).count()),
        ];
        $row.compare($work, $text.len(), spans.len(), tools);
    }};
}

fn novel() -> Option<String> {
    let bytes = corpus_file("inputs/bench/sherlock.txt")?;
    Some(String::from_utf8(bytes).expect("the novel is UTF-8"))
}

pub fn measure(row: &mut Row) {
    let Some(text) = &novel() else { return };
    let text = text.as_str();
    compare!(row, text, "a literal", r"Sherlock Holmes");
    compare!(row, text, "names in any case", r"(?i)Sherlock|Holmes|Watson|Irene|Adler|John|Baker");
    compare!(row, text, "two capitalised words", r"[A-Z][a-z]+ [A-Z][a-z]+");
    compare!(row, text, "a suffix", r"[a-zA-Z]+ing");
    compare!(row, text, "words", r"\b\w+\b");
    compare!(row, text, "numbers", r"[0-9]+");
}

/// Shapes that strain a prefilter: common bytes, long leads, wide classes, many words.
pub fn measure_others(row: &mut Row) {
    let Some(text) = &novel() else { return };
    let text = text.as_str();
    compare!(row, text, "a common word", r"the");
    compare!(row, text, "the same in any case", r"(?i)the");
    compare!(row, text, "a common letter", r"e");
    compare!(row, text, "an absent word", r"zqj");
    compare!(row, text, "a word before a name", r"\w+\s+Holmes");
    compare!(row, text, "lines with a name", r"(?m)^.*Watson.*$");
    compare!(row, text, "names near each other", r"Holmes.{0,25}Watson|Watson.{0,25}Holmes");
    compare!(row, text, "quotations", r#""[^"]*""#);
    compare!(row, text, "addresses", r"[\w.]+@\w+\.\w+");
    compare!(row, text, "Unicode numbers", r"\d+");
    compare!(row, text, "long words", r"[a-z]{12,}");
    compare!(row, text, "spaces", r"\s+");
    compare!(
        row,
        text,
        "twenty words",
        r"\b(?:door|window|street|night|morning|letter|paper|house|room|chair|fire|lamp|hand|face|eyes|voice|money|police|train|horse)\b"
    );
}
