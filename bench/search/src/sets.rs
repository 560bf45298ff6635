//! Times `matches` of sets against `RegexSet`, line by line.

use std::hint::black_box;
use std::path::Path;

use crate::harness::{Row, Tool};
use crate::random::{LOWER, Random};
use crate::searches::Text;
use crate::set_patterns::{self, EVENTS, Lines};
use crate::texts;

const LINES: usize = 4_000;

/// What a log mostly has.
const ROUTINE: [&str; 4] = [
    "api[#]: INFO request id=# path=/~/~ user=~ completed with 200 in 12 ms",
    "search[#]: indexed # documents of the collection ~ into segment #",
    "billing[#]: DEBUG invoice # for the customer ~ was sent, code E#",
    "gateway[#]: health check of ~ passed, # of # backends are ready",
];

const AGENTS: [&str; 8] = [
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.#.# Safari/537.36",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.0.0 Safari/537.36 Edg/#.0",
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/#.1 Safari/605.1.15",
    "Mozilla/5.0 (X11; Linux x86_64; rv:#.0) Gecko/20100101 Firefox/#.0",
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.4 Mobile/15E148 Safari/604.1",
    "Mozilla/5.0 (Linux; Android 14; SM-S918B) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.#.# Mobile Safari/537.36",
    "Mozilla/5.0 (compatible; ~bot/2.1; +http://www.~.example/bot.html)",
    "curl/8.#.0",
];

fn filled(template: &str, random: &mut Random) -> String {
    let fill = |letter: char| match letter {
        '#' => random.within(1..=9_999).to_string(),
        '@' => [(); 4].map(|()| random.within(1..=255).to_string()).join("."),
        '~' => random.word(LOWER, 3..=9),
        '%' => "@".to_owned(),
        _ => letter.to_string(),
    };
    template.chars().map(fill).collect::<String>() + "\n"
}

fn text(corpus: &Path, lines: Lines) -> String {
    let random = &mut Random::default();
    let event = |random: &mut Random| {
        let [hour, minute, second] = [23, 59, 59].map(|most| random.within(0..=most));
        let message = match random.within(0..=1) {
            0 => ROUTINE[random.within(0..=ROUTINE.len() - 1)],
            _ => EVENTS[random.within(0..=EVENTS.len() - 1)].1,
        };
        filled(&format!("Mar 12 {hour:02}:{minute:02}:{second:02} ~ {message}"), random)
    };
    let agent = |random: &mut Random| filled(AGENTS[random.within(0..=AGENTS.len() - 1)], random);
    match lines {
        Lines::SystemLog => (0..LINES).map(|_| event(random)).collect(),
        Lines::UserAgents => (0..LINES).map(|_| agent(random)).collect(),
        Lines::WebLog => texts::of(corpus, Text::Log),
        Lines::Code => texts::of(corpus, Text::Code),
    }
}

pub fn run(corpus: &Path, runners: &[fn(&[&str]) -> usize], is_chosen: impl Fn(&str) -> bool) {
    println!("sets: `matches` against `RegexSet`");
    let mut row = Row::default();
    for (set, run) in set_patterns::all().iter().zip(runners).filter(|it| is_chosen(&it.0.name)) {
        let text = text(corpus, set.lines);
        let lines: Vec<&str> = text.lines().collect();
        let peer = regex::RegexSetBuilder::new(&set.patterns).size_limit(1 << 30).build();
        let peer = peer.expect("the patterns are valid");
        let theirs = || lines.iter().flat_map(|line| peer.matches(line)).map(|it| it + 1).sum();
        let tools = vec![Tool::new("glush", || run(black_box(&lines))), Tool::new("regex", theirs)];
        row.compare(&set.name, text.len(), run(&lines), tools);
    }
    row.finish();
}
