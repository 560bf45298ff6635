//! The other tools, doing the same work.

use std::hint::black_box;

use crate::harness::Tool;
use crate::searches::{Search, Work};

/// The `regex` crate. It reuses the room for its groups, which is its fastest way.
pub fn regex<'a>(search: &'a Search, text: &'a str) -> Tool<'a> {
    macro_rules! by {
        ($builder:ty, $view:expr) => {{
            let mut builder = <$builder>::new(&search.pattern);
            let regex = builder.unicode(!search.is_bytes).size_limit(1 << 30).build().unwrap();
            let mut groups = regex.capture_locations();
            Tool::new("regex", move || {
                let text = black_box(text);
                let mut groups_at = |text, at| {
                    let end = regex.captures_read_at(&mut groups, $view(text), at)?.end();
                    Some((end, (0..groups.len()).filter(|&it| groups.get(it).is_some()).count()))
                };
                match search.work {
                    Work::Count => regex.find_iter($view(text)).map(|it| it.len() + 1).sum(),
                    Work::Lines => text.lines().filter(|line| regex.is_match($view(line))).count(),
                    Work::LineGroups => {
                        text.lines().filter_map(|it| Some(groups_at(it, 0)?.1)).sum()
                    }
                    Work::Groups => {
                        let all =
                            std::iter::successors(Some((0, 0)), |last| groups_at(text, last.0));
                        all.map(|it| it.1).sum()
                    }
                }
            })
        }};
    }
    match search.is_bytes {
        true => by!(regex::bytes::RegexBuilder, str::as_bytes),
        false => by!(regex::RegexBuilder, std::convert::identity::<&str>),
    }
}

/// `aho-corasick` as a DFA, if the pattern is a long list of words.
pub fn aho_corasick<'a>(search: &Search, text: &'a str) -> Option<Tool<'a>> {
    use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};
    let words: Vec<&str> = search.pattern.split('|').collect();
    if words.len() < 100 || !words.iter().all(|word| word.chars().all(char::is_alphabetic)) {
        return None;
    }
    let mut builder = AhoCorasick::builder();
    builder.match_kind(MatchKind::LeftmostFirst).kind(Some(AhoCorasickKind::DFA));
    let automaton = builder.build(words).ok()?;
    Some(Tool::new("aho-corasick", move || {
        automaton.find_iter(black_box(text)).map(|it| it.len() + 1).sum()
    }))
}

/// Hyperscan, if it takes the pattern. It has no groups and tells of every end of a match, with no
/// start. So it does other work, and gives `answer` unchecked.
#[cfg(feature = "hyperscan")]
pub fn hyperscan<'a>(search: &'a Search, text: &'a str, answer: usize) -> Option<Tool<'a>> {
    use hyperscan::prelude::*;
    let unicode = CompileFlags::UTF8 | CompileFlags::UCP;
    let flags = if search.is_bytes { CompileFlags::empty() } else { unicode };
    let is_comparable = matches!(search.work, Work::Count | Work::Lines);
    let pattern = Pattern::with_flags(&search.pattern, flags).ok().filter(|_| is_comparable)?;
    let database: BlockDatabase = pattern.build().ok()?;
    let scratch = database.alloc_scratch().ok()?;
    Some(Tool::new("hyperscan", move || {
        let mut ends = 0;
        let mut scan = |text: &str, then: Matching| {
            let outcome = database.scan(text, &scratch, |_, _, _, _| {
                ends += 1;
                then
            });
            black_box(outcome.is_ok());
        };
        match search.work {
            Work::Count => scan(text, Matching::Continue),
            _ => text.lines().for_each(|line| scan(line, Matching::Terminate)),
        }
        black_box(ends);
        answer
    }))
}

#[cfg(not(feature = "hyperscan"))]
pub fn hyperscan<'a>(_: &Search, _: &str, _: usize) -> Option<Tool<'a>> {
    None
}
