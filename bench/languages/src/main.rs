//! Times whole languages on real files: `cargo run --release [-- python | lua]`.

#[path = "../../../examples/lua/src/lexing.rs"]
#[expect(dead_code)]
mod lexing;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use lexing::*;

include!(concat!(env!("OUT_DIR"), "/lua.rs"));

const ROUNDS: usize = 15;

/// Packages of Python's standard library.
const PACKAGES: [&str; 6] = ["asyncio", "email", "encodings", "idlelib", "unittest", "xml"];

fn main() {
    let chosen: Vec<_> = env::args().skip(1).collect();
    for (name, run) in [("python", python as fn()), ("lua", lua)] {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            run();
        }
    }
}

fn python() {
    println!("python: the example's typed tree against that of `tree-sitter-python`");
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let Ok(answer) = Command::new("python3").args(["-c", script]).output() else {
        return println!("  skipped: `python3` was not found");
    };
    let library = PathBuf::from(String::from_utf8_lossy(&answer.stdout).as_ref());
    let mut peer = tree_sitter::Parser::new();
    peer.set_language(&tree_sitter_python::LANGUAGE.into()).expect("the versions fit");
    let mut peer =
        |file: &str| peer.parse(file, None).is_some_and(|it| !it.root_node().has_error());
    let mut own = |file: &str| black_box(python::parse(file)).is_ok();
    for package in PACKAGES {
        let mut files = read_all(&library.join(package), "py");
        // Recovering from an error would slow the peer, and a later Python has more syntax.
        files.retain(|file| own(file) && peer(file));
        compare(package, &files, [&mut own, &mut peer]);
    }
}

fn lua() {
    println!("lua: the example's grammar with `contextual` against the same without");
    for package in ["pl", "luarocks"] {
        let files = read_all(&Path::new("/usr/share/lua/5.1").join(package), "lua");
        compare(
            &format!("{package}, recognized"),
            &files,
            [&mut |file| Contextual.accepts(file), &mut |file| Plain.accepts(file)],
        );
        let mut contextual = |file: &str| black_box(Contextual.parse(file)).is_ok();
        let mut plain = |file: &str| black_box(Plain.parse(file)).is_ok();
        compare(&format!("{package}, to a tree"), &files, [&mut contextual, &mut plain]);
    }
}

/// Prints how much faster the first tool is. Both must accept every file.
///
/// A whole package takes too long to be spared by a busy machine, so each file keeps its own best time.
fn compare(work: &str, files: &[String], mut tools: [&mut dyn FnMut(&str) -> bool; 2]) {
    if files.is_empty() {
        return println!("  skipped: {work}, as its files are not installed");
    }
    let mut best = [(); 2].map(|()| vec![Duration::MAX; files.len()]);
    for _ in 0..ROUNDS {
        for (accepts, best) in tools.iter_mut().zip(&mut best) {
            for (file, best) in files.iter().zip(best) {
                let start = Instant::now();
                assert!(accepts(black_box(file)), "a file of {work} is rejected");
                *best = start.elapsed().min(*best);
            }
        }
    }
    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let [own, peer] = best.map(|times| megabytes / times.iter().sum::<Duration>().as_secs_f64());
    println!("  {work:<24}{:>7.2} x   {own:>5.0} MB/s against {peer:>4.0}", own / peer);
}

/// The files with this extension in and below `folder`, if they are UTF-8.
fn read_all(folder: &Path, extension: &str) -> Vec<String> {
    let (mut pending, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(path) = pending.pop() {
        if let Ok(entries) = path.read_dir() {
            pending.extend(entries.flatten().map(|entry| entry.path()));
        } else if path.extension().is_some_and(|it| it == extension) {
            files.extend(fs::read_to_string(path));
        }
    }
    files
}
