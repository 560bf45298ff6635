//! What was released still holds: flags, exit codes, JSON fields, and the meaning of grammar files.

use std::collections::BTreeSet;
use std::fs;

use glush_test_support::assert_promised;
use serde_json::Value;

use crate::{glush, glush_with_input};

const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released");

#[test]
fn released_grammars_keep_their_verdicts() {
    let releases = fs::read_dir(RELEASED).unwrap().map(|entry| entry.unwrap().path());
    let folders: Vec<_> =
        releases.map(|it| it.join("notations")).filter(|it| it.exists()).collect();
    assert!(!folders.is_empty());
    for folder in folders {
        for line in fs::read_to_string(folder.join("verdicts.jsonl")).unwrap().lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            let source = folder.join(case["source"].as_str().unwrap());
            let accepted = case["accepted"].as_array().unwrap().iter();
            let accepted = accepted.map(|word| (word.as_str().unwrap(), None));
            let rejected = case["rejected_at"].as_object().unwrap().iter();
            let rejected = rejected.map(|(word, offset)| (&**word, Some(offset.clone())));
            let verdicts: Vec<_> = accepted.chain(rejected).collect();

            let words: Vec<_> = verdicts.iter().map(|(word, _)| format!("--word={word}")).collect();
            let mut arguments = vec!["match", source.to_str().unwrap(), "--json"];
            arguments.extend(words.iter().map(String::as_str));
            let ran = glush(&arguments);
            assert_eq!(ran.status, 1, "{}: {}", case["source"], ran.stderr);
            let records = ran.json();
            let given =
                records.iter().map(|it| (it["input"].as_str().unwrap(), it.get("offset").cloned()));
            assert_eq!(given.collect::<Vec<_>>(), verdicts, "{}", case["source"]);
        }
    }
}

/// The entries under a heading of the short help, each without its indent.
fn entries(help: &str, heading: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    let section = help.lines().skip_while(|line| *line != heading).skip(1);
    for line in section.take_while(|line| !line.is_empty()) {
        match entries.last_mut() {
            Some(entry) if line.starts_with("        ") => *entry += line,
            _ => entries.push(line.trim_start().to_owned()),
        }
    }
    entries
}

/// A line for each spelling of an argument, for its default, and for each value that it lists.
fn facts(entry: &str) -> Vec<String> {
    let usage = entry.split("  ").next().unwrap();
    let (short, usage) = usage.split_once(", ").map_or((None, usage), |(a, b)| (Some(a), b));
    let name = usage.split(' ').next().unwrap();
    let note = |label: &str| Some(entry.split_once(label)?.1.split_once(']')?.0);
    let values = note("[possible values: ").into_iter().flat_map(|list| list.split(", "));
    let mut facts = vec![usage.to_owned()];
    facts.extend(short.map(|short| format!("{name} is also {short}")));
    facts.extend(note("[default: ").map(|value| format!("{name} defaults to {value}")));
    facts.extend(values.map(|value| format!("{name} takes {value}")));
    facts
}

#[test]
fn commands_keep_their_flags() {
    let commands = entries(&glush(&["-h"]).stdout, "Commands:");
    let commands = commands.iter().map(|entry| entry.split(' ').next().unwrap());
    let mut lines = BTreeSet::new();
    for command in commands.filter(|&name| name != "help").map(|name| vec![name]).chain([vec![]]) {
        let help = glush(&[&command[..], &["-h"]].concat()).stdout;
        let name = [&["glush"], &command[..]].concat().join(" ");
        let headings = help.lines().filter(|line| line.ends_with(':') && !line.starts_with(' '));
        let entries = headings.flat_map(|heading| entries(&help, heading));
        for entry in entries.filter(|entry| entry.starts_with(['-', '[', '<'])) {
            lines.extend(facts(&entry).iter().map(|fact| format!("{name}: {fact}")));
        }
    }
    assert_promised("flags.txt", &lines);
}

/// Command lines, split at spaces. One that has JSON and no word reads [`INPUT`].
/// `@` stands for the folder of released grammars.
const RUNS: &str = r"gen @/items.glush
gen @/items.glush --check -o missing.rs
gen @/counts.cfg
match -e a -w a --json
match -e a -w b -w a --json
match -e a --lines --json
match -e ab --json
match @/counts.cfg -w ab --json
match @/items.glush:Dyck -w ((((((()))))) --json
match missing.abnf -w a
match -e ( -w a
match --no-such-flag
find -e (a)|(b) --json
find -e z
lex @/items.glush:Token --json
lex @/items.glush:Token -w ? -w a --json
parse @/sums.cfg -w 1+2 --json
parse @/sums.cfg -w 1+ --format json
derive @/sums.cfg -w 1 --json
derive cycles.cfg -w a --json
derive @/counts.cfg -w abc --json
derive @/sums.cfg -w + --json
info -e a+ --json
info @/program.y --json
info @/counts.cfg --json
info sums.glush --json
info catalan.cfg --json
info lines.abnf --nodes title,note --json
info @/sums.cfg --json
info @/odd.fa --json
info @/items.glush:Token --json
compare -e a -e a --json
compare -e a -e b --json
compare -e (?-u)\xFE -e (?-u)\xFF --bytes --json
compare @/mirror.pda mirror.cfg --json
compare catalan.cfg @/counts.cfg --json
sample -e a --json
sample -e (?-u)\xFF --bytes --json
sample -e [^\s\S]
show -e a --as min-dfa
show @/sums.cfg --as min-dfa
pre @/sums.cfg -e 1
completions bash
man";

const INPUT: &[u8] = b"ab\n";

/// Adds the type of `value` and of all within it. A tree's `children` count as the tree itself.
fn add_types(path: &str, value: &Value, lines: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(members) => {
            let inner = format!("{path}[]").replace(".children[].children[]", ".children[]");
            members.iter().for_each(|member| add_types(&inner, member, lines));
            "array"
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(name, it)| add_types(&format!("{path}.{name}"), it, lines));
            "object"
        }
    };
    lines.insert(format!("{path}: {kind}"));
}

#[test]
fn commands_keep_their_exit_codes_and_json_fields() {
    let mut lines = BTreeSet::new();
    for run in RUNS.lines() {
        let folder = format!("{RELEASED}/0.1/notations");
        let arguments: Vec<_> = run.split(' ').map(|it| it.replace('@', &folder)).collect();
        let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
        let reads_input = ["match", "find", "lex"].contains(&arguments[0]) && run.ends_with("json");
        let input = if reads_input && !run.contains(" -w ") { INPUT } else { b"" };
        let ran = glush_with_input(&arguments, input);
        lines.insert(format!("glush {run}: exits with {}", ran.status));
        if run.ends_with("json") {
            let records = ran.json();
            assert!(!records.is_empty(), "{run}: {}", ran.stderr);
            let path = format!("json of {}", arguments[0]);
            records.iter().for_each(|record| add_types(&path, record, &mut lines));
        }
    }
    assert_promised("results.txt", &lines);
}
