//! Ambiguity that changes the listed nodes, against a count of the nodes of all trees.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::support::Limit;
use glush_compiler::ambiguity::nodes::{Answer, Difference};
use glush_compiler::pipeline::Compiled;
use glush_test_support::{Grammar, Part, Rng, corpus};

use crate::harness;
use crate::tagged::layered;

fn answer_of(compiled: &Compiled<'static>) -> Answer {
    Answer::of(&compiled.language, compiled.machine.parser().map(|it| &**it)).unwrap()
}

fn answer(nodes: &str, rules: &str) -> Answer {
    answer_of(&harness::glush(&format!("#[glush(nodes({nodes}))] grammar G {{ {rules} }}")))
}

fn found(answer: Answer) -> Difference {
    let Answer::Yes(mut difference) = answer else { panic!("{answer:?}") };
    difference.trees.sort();
    difference
}

/// For each way to match, how many nodes of each rule it has. Three show well enough that there are several.
type Counts = BTreeSet<[u32; 4]>;

struct Naive<'g> {
    grammar: &'g Grammar,
    listed: &'g [bool],
    /// For each word and rule.
    known: BTreeMap<String, Vec<Counts>>,
}

impl Naive<'_> {
    fn is_ambiguous(&mut self, word: &str) -> bool {
        self.learn(word);
        self.known[word][0].len() > 1
    }

    fn learn(&mut self, word: &str) {
        if self.known.contains_key(word) {
            return;
        }
        if !word.is_empty() {
            self.learn(&word[1..]);
            self.learn(&word[..word.len() - 1]);
        }
        let rules = &self.grammar.rules;
        self.known.insert(word.to_owned(), vec![Counts::new(); rules.len()]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (rule, alternatives) in rules.iter().enumerate() {
                let all: Vec<_> = alternatives.iter().flat_map(|it| self.part(it, word)).collect();
                let known = &mut self.known.get_mut(word).unwrap()[rule];
                for mut counts in all {
                    counts[rule] += u32::from(self.listed[rule]);
                    changed |= known.len() < 3 && known.insert(counts);
                }
            }
        }
    }

    fn part(&self, part: &Part, word: &str) -> Counts {
        match part {
            Part::Letters(set) if word.len() == 1 && word.starts_with(&set[..]) => [[0; 4]].into(),
            Part::Letters(_) => Counts::new(),
            Part::Rule(rule) => self.known[word][*rule].clone(),
            Part::Choice(parts) => parts.iter().flat_map(|it| self.part(it, word)).collect(),
            Part::Sequence(parts) => self.rows(parts.iter(), word).pop().unwrap(),
            Part::Repeat(body, min, max) => {
                // One more than fills the word is enough to show what an empty round adds.
                let most = max.unwrap_or(min + word.len() + 1);
                let rows = self.rows(std::iter::repeat_n(&**body, most), word);
                rows.into_iter().skip(*min).flatten().take(50).collect()
            }
        }
    }

    /// How `word` matches none of `parts`, the first, the first two, and so on.
    fn rows<'p>(&self, parts: impl Iterator<Item = &'p Part>, word: &str) -> Vec<Counts> {
        let mut ends = vec![Counts::new(); word.len() + 1];
        ends[0].insert([0; 4]);
        let mut rows = vec![ends[word.len()].clone()];
        for part in parts {
            let mut next = vec![Counts::new(); word.len() + 1];
            for (start, before) in ends.iter().enumerate().filter(|it| !it.1.is_empty()) {
                for (end, all) in next.iter_mut().enumerate().skip(start) {
                    for own in self.part(part, &word[start..end]) {
                        let sums =
                            before.iter().map(|it| std::array::from_fn(|at| it[at] + own[at]));
                        all.extend(sums.take(if all.len() < 3 { 3 } else { 0 }));
                    }
                }
            }
            ends = next;
            rows.push(ends[word.len()].clone());
        }
        rows
    }
}

/// How many grammars had a witness of two letters or more, and how many of those with conflicts had none.
fn hold(
    rounds: u64,
    letters: &str,
    longest: usize,
    generate: fn(&mut Rng) -> Grammar,
) -> [usize; 2] {
    let (mut words, mut next) = (vec![String::new()], 0);
    while words[next].len() < longest {
        let word = words[next].clone();
        words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
        next += 1;
    }
    let (mut counts, mut missed) = ([0; 2], 0);
    for seed in 0..rounds {
        let rng = &mut Rng::new(seed);
        let grammar = &generate(rng);
        let listed: &Vec<bool> = &grammar.rules.iter().map(|_| rng.below(3) != 0).collect();
        let names = (0..listed.len()).filter(|&rule| listed[rule]).map(|rule| format!("r{rule}"));
        let (names, rules) = (names.collect::<Vec<_>>().join(", "), grammar.to_glush("G"));
        let source = format!("#[glush(nodes({names}))] {rules}");
        let mut compiled = harness::glush(&source);
        if compiled.machine.parser().is_some() {
            compiled.language.options.limits.set(Limit::Steps, 2_000_000);
        }
        let mut naive = Naive { grammar, listed, known: BTreeMap::new() };
        let shortest = words.iter().find(|word| naive.is_ambiguous(word)).map(String::len);
        let answer = answer_of(&compiled);
        let context = format!("seed {seed}, {shortest:?}, {answer:?}:\n{source}");
        let is_decided = match answer {
            Answer::Yes(Difference { input, is_shortest, rules, trees, .. }) => {
                let length = input.len();
                assert!(
                    length > 9 || naive.is_ambiguous(str::from_utf8(&input).unwrap()),
                    "{context}"
                );
                assert!(!is_shortest || shortest.is_none_or(|it| it == length), "{context}");
                assert!(!rules.is_empty(), "{context}");
                for rule in rules {
                    let [one, other] = trees.each_ref().map(|it| it.matches(&rule).count());
                    assert_ne!(one, other, "{context}");
                }
                counts[0] += usize::from(length > 1);
                is_shortest
            }
            Answer::No => {
                assert_eq!(shortest, None, "{context}");
                counts[1] +=
                    usize::from(compiled.parser().is_ok_and(|it| !it.conflicts.is_empty()));
                true
            }
            Answer::Undecided => {
                missed += u64::from(shortest.is_some());
                false
            }
        };
        assert!(is_decided || compiled.machine.parser().is_some(), "{context}");
    }
    assert!(missed < rounds / 15, "{missed} were missed");
    counts
}

#[test]
fn random_grammars_have_the_witnesses_that_counting_finds() {
    let counts = hold(200, "ab", 4, |rng| rng.grammar("ab", 1));
    assert!(counts.iter().all(|&count| count > 15), "{counts:?}");
}

#[test]
fn grammars_with_a_dfa_are_decided() {
    let counts = hold(200, "ab", 4, |rng| layered(rng, "ab"));
    assert!(counts.iter().all(|&count| count > 15), "{counts:?}");
}

#[test]
fn grammars_with_a_pda_are_decided() {
    let counts = hold(250, "a()", 3, Rng::bracket_grammar);
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

#[test]
fn both_readings_are_shown() {
    let rules = r#"s = (item ";")+; item = stop | word; stop = "end"; word = r"[a-z]+";"#;
    let found = found(answer("item, stop, word", rules));
    assert_eq!((&*found.quoted, found.is_shortest), (r#""end;""#, true));
    assert_eq!(found.rules, ["stop", "word"]);
    assert_eq!(found.trees, [r#"s(item(stop("end")) ";")"#, r#"s(item(word("end")) ";")"#]);
}

#[test]
fn borders_and_unlisted_rules_do_not_count() {
    for (nodes, rules) in [
        ("a, b", r#"s = a b; a = "x"*; b = "x"*;"#),
        ("s", r#"s = a | b; a = "x"; b = "x";"#),
        ("e, n", r#"e = e "+" n | n; n = " "* "1" " "*;"#),
        ("e", r#"e = e "+" e | "-" e | "(" e ")" | "1";"#),
        ("s", r#"s = "(" s ")" "x"* | inner "x" | "y"; inner = "(" s ")" "x"*;"#),
        ("list", r#"list = " "* "x" " "* list?;"#),
        ("v", r#"v = w "[" w (v (w "," w v)*)? w "]" w; w = " "*;"#),
    ] {
        assert!(matches!(answer(nodes, rules), Answer::No), "{rules}");
    }
}

#[test]
fn a_witness_may_need_deep_nesting() {
    let rules = r#"s = "(" s ")" | "[" t "]" | "x"; t = "[" t "]" | "<" (a | b) ">";
        a = "{" a "}" | "!"; b = "{" "{" "{" "{" a "}" "}" "}" "}";"#;
    assert_eq!(found(answer("b", rules)).input, b"[<{{{{!}}}}>]");
}

#[test]
fn precedence_rules_out_readings() {
    let rules = r#"s = e | chain; e = e "<" e | "1"; chain = "1" "<" "1" "<" "1";"#;
    assert_eq!(found(answer("chain", &format!(r#"left "<"; {rules}"#))).input, b"1<1<1");
    assert!(matches!(answer("chain", &format!(r#"nonassoc "<"; {rules}"#)), Answer::No));
}

#[test]
fn a_witness_of_tokens_can_be_lexed() {
    let rules = r#"token name = r"[a-z]+"; s = pair | name name; pair = name name;"#;
    let found = found(answer("pair, name", &format!(r#"skip " "; {rules}"#)));
    assert_eq!(found.trees, [r#"s(name("a") name("a"))"#, r#"s(pair(name("a") name("a")))"#]);
    assert!(!matches!(answer("pair", rules), Answer::Yes(_)));
}

#[test]
fn a_yacc_file_has_the_trees_that_its_precedence_leaves() {
    let answer = |lines: &str| {
        let file = format!(
            "{lines}\n%%\ns : e | chain ;\ne : e '<' e | 'x' ;\nchain : 'x' '<' 'x' '<' 'x' ;\n"
        );
        let mut compiled = harness::text("y", &file, None).unwrap();
        compiled.language.options.nodes = Some(vec!["e".to_owned()]);
        answer_of(&compiled)
    };
    assert_eq!(found(answer("")).rules, ["e"]);
    assert!(matches!(answer("%nonassoc '<'"), Answer::No));
}

#[test]
fn a_search_that_meets_its_limit_is_undecided() {
    let rules = r#"s = a | b; a = r"[ab]*a[ab]{5}" "x"; b = r"[ab]*b[ab]{5}" "x";"#;
    assert!(matches!(answer("a", rules), Answer::No));
    let source = format!("#[glush(steps = 100000, nodes(a))] grammar G {{ {rules} }}");
    assert!(matches!(answer_of(&harness::glush(&source)), Answer::Undecided));
}

fn published(test: &str, file: &str, start: &str, nodes: &str, rules: &str) -> Option<Answer> {
    let folder = corpus(test)?.join("grammars/abnf");
    let (path, shared) = (folder.join(file), folder.join("rfc9110.abnf"));
    let with =
        if file == "rfc9112.abnf" { format!(", with = [{shared:?}]") } else { String::new() };
    let include = format!("include({path:?}, start = {start:?}{with})");
    let source = format!("#[glush(nodes({nodes}))] grammar G = {include} {{ {rules} }}");
    Some(answer_of(&harness::glush(&source)))
}

#[test]
fn published_grammars_with_clear_nodes_are_proved_so() {
    for (file, start, nodes) in [
        ("rfc3986.abnf", "URI", "scheme, host, port, path_abempty, query"),
        ("rfc9112.abnf", "HTTP-message", "method, request_target, field_name, field_value"),
        ("rfc8259.abnf", "JSON-text", "object, array, string, number"),
        ("toml.abnf", "toml", "key, val"),
    ] {
        let Some(answer) = published("clear_nodes", file, start, nodes, "") else { return };
        assert!(matches!(answer, Answer::No), "{file}: {answer:?}");
    }
}

#[test]
fn a_calendar_is_ambiguous_until_its_names_are_narrowed() {
    let calendar = |nodes: &str, rules: &str| {
        let rules = format!(r#"minver = "2.0"; maxver = "2.0"; {rules}"#);
        published("calendar_nodes", "rfc5545.abnf", "icalobject", nodes, &rules)
    };
    let Some(unedited) = calendar("eventc", "") else { return };
    assert!(found(unedited).quoted.contains("begin:vevent"));
    assert_eq!(found(calendar("eventc, iana_prop", "").unwrap()).rules, ["iana-prop"]);
    let settled = calendar("eventc", r#"iana_token = super - r"(?i-u)BEGIN|END|VEVENT";"#);
    assert!(matches!(settled, Some(Answer::No)), "{settled:?}");
}

#[test]
fn a_message_is_ambiguous_until_its_names_are_narrowed() {
    let message =
        |rules| published("message_nodes", "rfc5322.abnf", "message", "from, to, subject", rules);
    let Some(unedited) = message("") else { return };
    assert_eq!(found(unedited).rules, ["to"]);
    let settled = message(
        r#"message = fields (CRLF body)?;
        obs_unstruct = super - r"(?s-u).*\r\n([^ \t].*)?";
        field_name = super - r"(?i-u)From|To|Subject";"#,
    );
    assert!(!matches!(settled, Some(Answer::Yes(_))), "{settled:?}");
}
