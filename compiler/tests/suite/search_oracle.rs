//! Holds every way to search against the `regex` crate, for the tests and for `fuzz/`.

use crate::harness::arena;
use glush_automata::support::Limit;
use glush_compiler::language::Body;
use glush_compiler::machine::search::{Purpose, Searcher, Source, Strategy};
use glush_compiler::pipeline::Compiled;
use glush_runtime::engines::{Capturer, Finder};

/// For each match, the span of each group.
pub type Found = Vec<Vec<Option<[usize; 2]>>>;

pub fn searcher(compiled: &Compiled<'static>) -> Searcher<'static> {
    let Body::Regular(expr) = &compiled.language.body else { panic!("it is no regular item") };
    Searcher::of(&compiled.language, expr, arena()).unwrap()
}

/// The chosen tables, and then with one fast way after another taken out.
pub fn every_way(compiled: &Compiled<'static>) -> Vec<Capturer<'static>> {
    let searcher = searcher(compiled);
    let (chosen, program) = (*searcher.capturer.unwrap(), Some(searcher.program));
    let forward =
        Finder { prefilter: None, backward: None, program, strategy: None, ..chosen.finder };
    let threads =
        Finder { forward: None, anchored: None, program, strategy: None, ..chosen.finder };
    let mut ways = vec![
        chosen,
        Capturer { finder: forward, one_pass: None, program, ..chosen },
        Capturer { finder: threads, one_pass: None, program, backtrack_bytes: 0, ..chosen },
    ];
    if let Body::Regular(expr) = &compiled.language.body
        && let Some(finder) = lazy(compiled, Source::Pattern(expr))
    {
        ways.push(Capturer { finder, ..chosen });
    }
    ways
}

/// The finder that `source` gets if no automaton may have a second state.
pub fn lazy(compiled: &Compiled<'static>, source: Source<'_>) -> Option<Finder<'static>> {
    let mut language = compiled.language.clone();
    language.options.limits.set(Limit::States, 1);
    let searcher = Searcher::for_purpose(Purpose::Run, &language, source, arena()).ok()?;
    matches!(searcher.strategy, Some(Strategy::Lazy(..))).then_some(*searcher.finder)
}

pub fn found(capturer: &Capturer<'static>, haystack: &[u8]) -> Found {
    let groups = |whole: glush_runtime::Match<'_, [u8]>| {
        let mut spans = vec![[whole.start(), whole.end()]; capturer.names.len()];
        capturer.fill(haystack, &mut spans);
        spans.into_iter().map(|span| (span[0] != usize::MAX).then_some(span)).collect()
    };
    let found: Found = capturer.finder.find_iter(haystack).map(groups).collect();
    assert_eq!(capturer.finder.is_match(haystack), !found.is_empty());
    found
}

pub fn hold(
    compiled: &Compiled<'static>,
    theirs: &regex::Regex,
    haystacks: impl Iterator<Item = String>,
) {
    let (ways, groups) = (every_way(compiled), searcher(compiled).groups);
    for haystack in haystacks {
        let spans = |captures: regex::Captures<'_>| {
            let span = |number| captures.get(number).map(|group| [group.start(), group.end()]);
            (0..=groups.len()).map(span).collect()
        };
        let expected: Found = theirs.captures_iter(&haystack).map(spans).collect();
        for (way, capturer) in ways.iter().enumerate() {
            assert_eq!(
                found(capturer, haystack.as_bytes()),
                expected,
                "{theirs} in {haystack:?}, way {way}"
            );
        }
        let is_kept = |spans: &Vec<_>| {
            groups
                .iter()
                .zip(&spans[1..])
                .all(|(group, span)| !group.is_required || Option::is_some(span))
        };
        assert!(expected.iter().all(is_kept), "{theirs} in {haystack:?}");
    }
}
