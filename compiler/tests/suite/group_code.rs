//! The tagged automaton of a regex's groups, against the `regex` crate.

use glush_compiler::machine::direct::{Machine, Move};
use glush_compiler::machine::item;
use glush_compiler::machine::search::{Decides, Searcher};
use glush_compiler::machine::tagger::{Place, Step, Tagger};
use glush_notations::options::{Method, Options};
use glush_runtime::engines::Event;
use glush_test_support::{Rng, words};
use regex::Regex;

use crate::harness;
use crate::regular::pattern;

type Spans = Vec<Option<[usize; 2]>>;

fn searcher(pattern: &str, methods: Option<Vec<Method>>) -> Searcher<'static> {
    let options = Options { methods, ..Options::default() };
    let compiled = harness::build(options, None, |reader| reader.read_regex(pattern)).unwrap();
    item::searcher(&compiled).unwrap().unwrap()
}

/// What the code of `tagger` does from `at` on.
fn run(tagger: &Tagger<'_>, groups: usize, input: &[u8], mut at: usize) -> Option<Spans> {
    let (mut registers, mut spans) = (vec![0; tagger.registers], vec![None; groups + 1]);
    let mut state = tagger.start;
    spans[0] = Some([at, input.len()]);
    loop {
        let (action, to, length) = if at < input.len() {
            let (class, length) = tagger.alphabet.classify(input, at);
            let Move { effect, to } = tagger.on(state, class)?;
            (effect, to, length)
        } else {
            (Some(tagger.endings[state.index()]?), None, 0)
        };
        for step in action.into_iter().flat_map(|action| tagger.steps(action)) {
            let offset = |place: Place| place.map_or(at, |register| registers[register]);
            match step {
                Step::Tell(Event::Open(kind), place) => {
                    spans[kind as usize + 1] = Some([offset(place), 0])
                }
                Step::Tell(Event::Close(kind), place) => {
                    spans[kind as usize + 1].as_mut()?[1] = offset(place)
                }
                Step::Save(register, place) => registers[register] = offset(place),
                _ => panic!("a regex has no stack"),
            }
        }
        let Some(to) = to else { return Some(spans) };
        (state, at) = (to, at + length);
    }
}

/// What the code decides, if the pattern has any.
fn hold(pattern: &str, haystacks: &[String]) -> Option<Decides> {
    let searcher = searcher(pattern, Some(vec![Method::Captures]));
    let (own, groups) = (searcher.group_code?, searcher.groups.len());
    let [anywhere, whole] =
        [pattern, &format!("^(?:{pattern})$")].map(|it| Regex::new(it).unwrap());
    let spans = |found: regex::Captures<'_>| -> Spans {
        (0..=groups).map(|group| found.get(group).map(|it| [it.start(), it.end()])).collect()
    };
    for haystack in haystacks {
        let run = |start, end| run(&own.code.tagger, groups, &haystack.as_bytes()[..end], start);
        for expected in anywhere.captures_iter(haystack).map(spans) {
            let [start, end] = expected[0].unwrap();
            assert_eq!(run(start, end), Some(expected), "{pattern} in {haystack:?}");
        }
        let (ours, expected) = (run(0, haystack.len()), whole.captures(haystack).map(spans));
        if expected.is_some() || own.decides != Decides::Nothing {
            assert_eq!(ours, expected, "{pattern} on all of {haystack:?}");
        }
        if own.decides == Decides::Search {
            assert_eq!(ours, anywhere.captures(haystack).map(spans), "{pattern} in {haystack:?}");
        }
    }
    Some(own.decides)
}

#[test]
fn random_patterns_have_the_groups_of_the_regex_crate() {
    let mut outcomes = Vec::new();
    for seed in 0..900 {
        let rng = &mut Rng::new(seed);
        let [a, b] = [(); 2].map(|()| pattern(rng, 1 + seed as usize % 4));
        let pattern = match seed % 5 {
            0 => format!("^({a}){b}$"),
            1 => format!("(.*?){a}(.*?){b}(.*)"),
            2 => format!(r"\b({a})({b})\b"),
            _ => format!("({a}){b}"),
        };
        let mut haystacks = words("ab ", 3);
        haystacks.extend((0..24).map(|round| rng.word(["aab", "aabbé \r\n€A"][round % 2], round)));
        outcomes.push(hold(&pattern, &haystacks));
    }
    let count = |outcome| outcomes.iter().filter(|&&it| it == outcome).count();
    let counts = [Decides::Nothing, Decides::Whole, Decides::Search].map(Some).map(count);
    assert!(counts.iter().all(|&it| it > 60) && count(None) < 300, "{counts:?}");
}

#[test]
fn a_lazy_group_is_settled_as_soon_as_the_next_can_take_its_place() {
    let pattern = "(.*?) ".repeat(30) + "(.*)";
    assert_eq!(hold(&pattern, &["a b  c ".repeat(12)]), Some(Decides::Whole));
    let tagger = searcher(&pattern, Some(vec![Method::Captures])).group_code.unwrap().code.tagger;
    assert_eq!(tagger.registers, 0);
}

#[test]
fn greedy_groups_that_overlap_have_no_state_for_each_way_to_share_registers() {
    let rng = &mut Rng::new(1);
    let haystacks: Vec<_> = (0..2000).map(|_| rng.word("aab,,", 30)).collect();
    for pattern in ["(.*),(.*),(.*),(.*),(.*),(.*)", "(.+),(a*)(.*)ab,(.*)b(a+),(.*),,(.*)"] {
        assert_eq!(hold(pattern, &haystacks), Some(Decides::Whole));
        let own = searcher(pattern, None).group_code.unwrap();
        assert!(own.code.tagger.states() < 60, "{pattern}: {}", own.code.tagger.states());
    }
}

#[test]
fn code_takes_the_place_of_tables_only_where_groups_seem_to_be_wanted() {
    let unbounded = "(?<a>a)*b|(a)*c";
    for (pattern, is_code) in
        [("(a)(b)", false), ("(?<a>a)", true), ("(a)(b)(c)(d)(e)", true), (unbounded, false)]
    {
        let Searcher { group_code, capturer, .. } = searcher(pattern, None);
        let has_tables = capturer.is_some_and(|it| it.one_pass.is_some() || it.program.is_some());
        assert_eq!((group_code.is_some(), has_tables), (is_code, !is_code), "{pattern}");
    }
}
