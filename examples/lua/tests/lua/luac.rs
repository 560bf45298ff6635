//! The parser against `luac5.4 -p`, on the files of Penlight and LuaRocks, and on mutants.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use glush_test_support::Rng;

use crate::accepts;
use crate::cases::{INVALID, VALID};

/// What a mutant may gain.
const PIECES: &str = "and break do else elseif end for function goto if in local nil not or repeat return then \
    until while a x 1 0x .5 e + - ^ # ~ // < > <= == = ( ) { } [ ] [[ ]] [=[ :: ; : , . .. ... -- --[[ ' \" \\ \n \r \
    <const> <close> ::a::";

/// Whether `luac` accepts `source`, if there is a `luac`.
fn luac(source: &[u8]) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().ok()?;
    // It stops reading at the first mistake.
    _ = child.stdin.take()?.write_all(source);
    Some(child.wait().ok()?.success())
}

fn skip(why: &str) {
    // The test harness hides `eprintln!`, but not this.
    let notice = format!("the comparison with luac is skipped, as {why}\n");
    std::io::stderr().write_all(notice.as_bytes()).unwrap();
}

/// The different files of Debian's `lua-penlight` and `luarocks`.
fn files() -> BTreeSet<Vec<u8>> {
    let mut pending = Vec::new();
    for version in ["5.1", "5.2", "5.3", "5.4"] {
        let root = PathBuf::from("/usr/share/lua").join(version);
        pending.extend([root.join("pl"), root.join("luarocks")]);
    }
    let mut files = BTreeSet::new();
    while let Some(path) = pending.pop() {
        if let Ok(entries) = path.read_dir() {
            pending.extend(entries.map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "lua") {
            files.extend(std::fs::read(path));
        }
    }
    files
}

/// `source` with one token or byte dropped, doubled, swapped with the next or replaced.
fn mutant(source: &[u8], rng: &mut Rng) -> Vec<u8> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let by_tokens = rng.below(3) > 0;
    let joins = |a: &u8, b: &u8| by_tokens && (a == b || *b == b' ' || is_word(a) && is_word(b));
    let mut parts: Vec<&[u8]> = source.chunk_by(joins).chain([&b""[..]; 2]).collect();
    let at = rng.below(parts.len() - 1);
    let piece = format!("{} ", rng.pick(&PIECES.split(' ').collect::<Vec<_>>()));
    let byte = [rng.below(256) as u8];
    match rng.below(5) {
        0 => drop(parts.remove(at)),
        1 => parts.insert(at, parts[at]),
        2 => parts.swap(at, at + 1),
        3 => parts[at] = if by_tokens { piece.as_bytes() } else { &byte },
        _ => parts.insert(at, &piece.as_bytes()[..piece.len() - rng.below(2)]),
    }
    parts.concat()
}

/// Holds the parser to `luac` on each source and on `count` mutants of each. `LUA_MUTANTS` multiplies that.
fn compare<'s>(sources: impl Iterator<Item = &'s [u8]>, count: usize) {
    let factor: usize = std::env::var("LUA_MUTANTS").map_or(1, |it| it.parse().unwrap());
    let (rng, mut verdicts) = (&mut Rng::new(54), [0; 2]);
    for source in sources {
        for text in (0..count * factor).map(|_| mutant(source, rng)).chain([source.to_vec()]) {
            let Some(expected) = luac(&text) else { return skip("luac5.4 is not found") };
            assert_eq!(accepts(&text), expected, "on\n{}", String::from_utf8_lossy(&text));
            verdicts[usize::from(expected)] += 1;
        }
    }
    let [refused, accepted] = verdicts;
    println!("both refuse {refused} and accept {accepted}");
    assert!(refused > accepted / 10 && accepted > refused / 10);
}

#[test]
fn it_agrees_on_real_files_and_their_mutants() {
    let files = files();
    if files.is_empty() {
        return skip("neither lua-penlight nor luarocks is installed");
    }
    compare(files.iter().map(Vec::as_slice), 3);
}

#[test]
fn it_agrees_on_the_corners_and_their_mutants() {
    compare(VALID.iter().chain(INVALID).map(|source| source.as_bytes()), 12);
}
