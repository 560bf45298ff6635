//! What is searched.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::random::{LOWER, Random};
use crate::searches::{Text, read};

pub fn of(corpus: &Path, text: Text) -> String {
    match text {
        Text::English | Text::Russian | Text::Chinese => read(corpus, text),
        Text::Code => {
            let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
            ["compiler", "runtime"].map(|folder| rust_below(&root.join(folder))).concat()
        }
        Text::Log => log(&mut Random::default()),
        Text::Run => "A".repeat(2_000),
    }
}

fn rust_below(folder: &Path) -> String {
    let entries = fs::read_dir(folder).expect("the checkout has it");
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let text = |path: &Path| match path.extension() {
        Some(extension) if extension == "rs" => fs::read_to_string(path).expect("Rust is UTF-8"),
        _ if path.is_dir() => rust_below(path),
        _ => String::new(),
    };
    paths.iter().map(|path| text(path)).collect()
}

/// A web server's.
fn log(random: &mut Random) -> String {
    let mut log = String::new();
    for _ in 0..4_000 {
        let [a, b, c, d, size] = [255, 255, 255, 255, 90_000].map(|most| random.within(1..=most));
        let [hour, minute, second] = [23, 59, 59].map(|most| random.within(0..=most));
        let method = ["GET", "GET", "GET", "POST", "PUT"][random.within(0..=4)];
        let status = [200, 200, 200, 200, 200, 200, 302, 304, 404, 503][random.within(0..=9)];
        let [folder, page, key, value, host] = [(); 5].map(|()| random.word(LOWER, 2..=10));
        writeln!(
            log,
            "{a}.{b}.{c}.{d} - - [12/Mar/2025:{hour:02}:{minute:02}:{second:02} +0000] \
             \"{method} /{folder}/{page}?{key}={value}&n={a} HTTP/1.1\" {status} {size} \
             \"https://www.{host}.example/{folder}\""
        )
        .expect("a string takes all");
    }
    log
}
