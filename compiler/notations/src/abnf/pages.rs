//! Removes the page footers, headers and code fences that an RFC prints around its grammar.

/// The text with spaces for those lines, so that all else keeps its offset.
pub(super) fn blank_out(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut previous = "";
    for line in text.split_inclusive('\n') {
        let words = line.trim();
        let names_file = previous == "<CODE BEGINS>" && words.starts_with("file \"");
        if is_footer(words) || is_header(words, previous) || is_marker(words) || names_file {
            let length = line.trim_end_matches('\n').len();
            kept.extend(std::iter::repeat_n(' ', length));
            kept.push_str(&line[length..]);
        } else {
            kept.push_str(line);
        }
        if !words.is_empty() {
            previous = words;
        }
    }
    kept
}

/// `Author   Standards Track   [Page 7]`
fn is_footer(line: &str) -> bool {
    let page = line.strip_suffix(']').and_then(|line| line.rsplit_once("[Page"));
    page.is_some_and(|(before, number)| {
        let is_numeral = |digit: char| digit.is_ascii_digit() || "ivx".contains(digit);
        number.starts_with(char::is_whitespace)
            && number.trim().chars().all(is_numeral)
            && !before.contains([';', '=', '"'])
    })
}

/// `RFC 5234   Title   January 2008`. No rule ends in a bare number.
fn is_header(line: &str, previous: &str) -> bool {
    let mut words = line.split_whitespace();
    let names_document = words.next().is_some_and(|first| {
        first.starts_with("RFC") || first.to_ascii_lowercase().starts_with("internet")
    });
    let is_year = |last: &str| last.len() == 4 && last.bytes().all(|it| it.is_ascii_digit());
    (names_document || is_footer(previous))
        && words.next_back().is_some_and(is_year)
        && !line.contains([';', '='])
}

fn is_marker(line: &str) -> bool {
    ["<CODE BEGINS>", "<CODE ENDS>", "```", "~~~"].iter().any(|marker| line.starts_with(marker))
}
