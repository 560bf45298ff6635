//! Taking the groups of a match. `regex` reuses its slots, which is its fastest way.

use std::hint::black_box;
use std::ops::Range;

use regex::{CaptureLocations, Regex};

use crate::harness::{Row, Tool};
use crate::random::{LOWER, Random};
use crate::{long, short};

const STRINGS: usize = 10_000;

/// Times one pattern on each string that `$make` makes, and, unless it is anchored, on a text that holds them all.
macro_rules! compare {
    ($row:ident, $work:literal, $make:expr, $pattern:literal) => {{
        glush::regular! {
            #[glush(methods(captures, captures_iter))]
            Pattern = $pattern;
        }
        let regex = Regex::new($pattern).expect("the pattern is valid");
        let (strings, text) = inputs($make);
        let each = || {
            let found = strings.iter().filter_map(|string| Pattern.captures(black_box(&**string)));
            found.map(|groups| digest(groups.iter().map(|it| Some(it?.range())))).sum()
        };
        let each_by_regex = || {
            let mut slots = regex.capture_locations();
            strings.iter().filter_map(|it| Some(by_regex(&regex, &mut slots, it, 0)?.0)).sum()
        };
        let bytes = strings.iter().map(String::len).sum();
        let tools = vec![Tool::new("glush", each), Tool::new("regex", each_by_regex)];
        $row.compare($work, bytes, each_by_regex(), tools);

        let all = || {
            let found = Pattern.captures_iter(black_box(&*text));
            found.map(|groups| digest(groups.iter().map(|it| Some(it?.range())))).sum()
        };
        let all_by_regex = || {
            let (mut slots, mut at, mut sum) = (regex.capture_locations(), 0, 0);
            while let Some((digest, end)) = by_regex(&regex, &mut slots, &text, at) {
                (sum, at) = (sum + digest, end);
            }
            sum
        };
        let tools = vec![Tool::new("glush", all), Tool::new("regex", all_by_regex)];
        if !$pattern.starts_with('^') {
            $row.compare(concat!($work, " in a text"), text.len(), all_by_regex(), tools);
        }
    }};
}

pub fn measure(row: &mut Row) {
    compare!(row, "log fields", long::log_line, r"(\S+)Z ([A-Z]+) ([0-9.]+) ([a-z]+): (.*)\n");
    compare!(row, "dates", short::date_time, r"([0-9]{4})-([0-9]{2})-([0-9]{2})");
    compare!(row, "e-mail", short::email, r"([\w.+-]+)@([\w.-]+)\.(\w+)");
    compare!(
        row,
        "access log, anchored",
        access_line,
        r#"^([0-9.]+) ([^ ]+) ([^ ]+) \[([^\]]+)\] "([A-Z]+) ([^ ]+) ([^"]+)" ([0-9]+) ([0-9]+) "([^"]*)" "([^"]*)"\n$"#
    );
    compare!(
        row,
        "access log, lazy",
        access_line,
        r#"([0-9.]+) (\S+) (\S+) \[(.*?)\] "(.*?) (.*?) (.*?)" ([0-9]+) ([0-9]+|-) "(.*?)" "(.*?)"\n"#
    );
    compare!(
        row,
        "access log, greedy",
        access_line,
        r#"([0-9.]+) - (.+) \[([^\]\n]+)\] "([A-Z]+) (.*)/([^/ \n]*) HTTP/([0-9.]+)" ([0-9]+) (.*)\n"#
    );
}

/// A line in Apache's combined format.
fn access_line(random: &mut Random) -> String {
    let (address, user, time) = (random.ipv4(), random.word(LOWER, 3..=8), random.date_time());
    let (method, status) = (random.pick(&["GET", "POST"]), random.pick(&[200, 304, 404]));
    let [folder, file, site] = [(); 3].map(|()| random.word(LOWER, 3..=14));
    let (size, version) = (random.within(0..=90_000), random.within(90..=130));
    format!(
        "{address} - {user} [{time} +0000] \"{method} /{folder}/{file}.html HTTP/1.1\" {status} {size} \
         \"https://{site}.example/\" \"Mozilla/5.0 (X11; Linux x86_64) Firefox/{version}.0\"\n"
    )
}

fn inputs(make: fn(&mut Random) -> String) -> (Vec<String>, String) {
    let mut random = Random::default();
    let strings: Vec<String> = (0..STRINGS).map(|_| make(&mut random)).collect();
    let mut text = String::new();
    for string in &strings {
        text += &format!("{} {string} {}\n", random.word(LOWER, 2..=9), random.word(LOWER, 2..=9));
    }
    (strings, text)
}

/// The digest and the end of the first match from `at` on.
fn by_regex(
    regex: &Regex,
    slots: &mut CaptureLocations,
    text: &str,
    at: usize,
) -> Option<(usize, usize)> {
    let end = regex.captures_read_at(slots, black_box(text), at)?.end();
    Some((digest((0..slots.len()).map(|group| slots.get(group).map(|(a, b)| a..b))), end))
}

/// A number that depends on every offset.
fn digest(spans: impl Iterator<Item = Option<Range<usize>>>) -> usize {
    spans.flatten().fold(0, |sum, span| 3 * sum + span.start + 2 * span.end)
}
