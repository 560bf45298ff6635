//! Compiles each search, if `GLUSH_CORPUS` says where the texts are.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

#[path = "src/patterns.rs"]
mod patterns;
#[path = "src/searches.rs"]
#[expect(dead_code)]
mod searches;
#[path = "src/set_patterns.rs"]
#[expect(dead_code)]
mod set_patterns;

use searches::Work;

fn main() {
    println!("cargo::rerun-if-env-changed=GLUSH_CORPUS");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let (mut items, mut runners) = (String::new(), String::new());
    let all = env::var_os("GLUSH_CORPUS").map_or(Vec::new(), |it| searches::all(it.as_ref()));
    for (number, search) in all.iter().enumerate() {
        let (method, body) = match search.work {
            Work::Count => ("find_iter", "ITEM.find_iter(text).map(|it| it.len() + 1).sum()"),
            Work::Lines => ("is_match", "text.lines().filter(|line| ITEM.is_match(line)).count()"),
            Work::Groups => (
                "captures_iter",
                "ITEM.captures_iter(text).map(|it| it.iter().flatten().count()).sum()",
            ),
            Work::LineGroups => (
                "captures",
                "text.lines().filter_map(|line| ITEM.captures(line)).map(|it| it.iter().flatten().count()).sum()",
            ),
        };
        let (bytes, text) =
            if search.is_bytes { (", bytes", "text.as_bytes()") } else { ("", "text") };
        let pattern = &search.pattern;
        writeln!(items, "#[glush(methods({method}){bytes})] S{number} = r###\"{pattern}\"###;")
            .unwrap();
        let body = body.replace("ITEM", &format!("S{number}"));
        let body = match search.work {
            Work::Lines | Work::LineGroups if search.is_bytes => {
                body.replace("(line)", "(line.as_bytes())")
            }
            Work::Lines | Work::LineGroups => body,
            Work::Count | Work::Groups => body.replace("(text)", &format!("({text})")),
        };
        writeln!(runners, "|text| {body},").unwrap();
    }
    let (sets, set_runners) = set_patterns::declarations();
    items.push_str(&sets);
    let set_runners = if all.is_empty() { "&[]" } else { &set_runners };
    fs::write(out.join("set_runners.rs"), set_runners).expect("OUT_DIR is writable");
    let source = out.join("items.glush");
    // Cargo watches the file, so writing it anew would cause a rebuild every time.
    if fs::read_to_string(&source).ok().as_ref() != Some(&items) {
        fs::write(&source, &items).expect("OUT_DIR is writable");
    }
    fs::write(out.join("runners.rs"), format!("&[{runners}]")).expect("OUT_DIR is writable");
    if all.is_empty() {
        return fs::write(out.join("items.rs"), "").expect("OUT_DIR is writable");
    }
    glush_compiler::Build::new().file(source).run().expect("the searches compile");
}
