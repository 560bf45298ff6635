//! The `glush` command, run as users run it.

mod as_saved;
mod compare;
mod derive;
mod documentation;
mod errors;
mod find;
mod generate;
mod info;
mod lex;
mod lexers;
mod manners;
mod manual;
mod matching;
mod messages;
mod normal_forms;
mod parse;
mod pictures;
mod pre;
mod promises;
mod sample;
mod show_automata;
mod specifications;
mod supplied;
mod textbook_files;
mod theory;

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// How a run ended.
struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Ran {
    fn json(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Starts the command in the folder of the tests' grammars.
fn start(arguments: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_glush"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn glush(arguments: &[&str]) -> Ran {
    glush_with_input(arguments, b"")
}

fn glush_with_input(arguments: &[&str], input: &[u8]) -> Ran {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    Ran {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
