//! The time that recovery takes, on Lua.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lua::Lua;
use tree_sitter::{InputEdit, Point};

use crate::files;
use crate::mutants::{Mutant, Random};
use crate::peers::TreeSitter;

const ROUNDS: usize = 9;

pub fn run() {
    let (mut peer, random) = (TreeSitter::new(&tree_sitter_lua::LANGUAGE.into()), &mut Random(0));
    let files = files::lua();
    if files.is_empty() {
        return println!("speed: skipped, as the Lua files are not installed");
    }
    let recover = &mut |text: &str| drop(black_box(Lua.parse_recovering(text)));
    compare(
        "right files, against `parse`",
        &files,
        [recover, &mut |it| drop(black_box(Lua.parse(it)))],
    );

    let mut broken = Vec::new();
    for file in &files {
        let tokens = peer.tokens(file);
        let mutants = (0..4)
            .filter(|_| !tokens.is_empty())
            .map(|_| Mutant::random(file, &tokens, random).text);
        broken.extend(mutants.filter(|text| !Lua.accepts(text)));
    }
    compare(
        "one mistake, against tree-sitter",
        &broken,
        [recover, &mut |it| drop(black_box(peer.parse(it, None)))],
    );

    for (name, text) in [("`(`", vec![b'('; 1 << 20]), ("random bytes", noise(1 << 20))] {
        let times = [&text[..text.len() / 8], &text]
            .map(|text| best(&mut || drop(Lua.parse_recovering(text))));
        println!("  128 KB and 1 MB of {name}: {:.1?} and {:.1?}", times[0], times[1]);
    }
    incremental(&files, &mut peer);
}

fn noise(length: usize) -> Vec<u8> {
    let step = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(1), step).map(|state| (state >> 56) as u8).take(length).collect()
}

fn best(work: &mut dyn FnMut()) -> Duration {
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed()
    };
    (0..ROUNDS).map(time).min().unwrap_or_default()
}

/// Prints how much faster the first tool is, in all and on its worst file.
fn compare(work: &str, files: &[String], mut tools: [&mut dyn FnMut(&str); 2]) {
    let times: Vec<[Duration; 2]> = files
        .iter()
        .map(|file| tools.each_mut().map(|tool| best(&mut || tool(black_box(file)))))
        .collect();
    let [own, peer] = [0, 1].map(|tool| times.iter().map(|it| it[tool]).sum::<Duration>());
    let mut ratios: Vec<f64> = times.iter().map(|it| it[1].div_duration_f64(it[0])).collect();
    ratios.sort_by(f64::total_cmp);
    let (all, median) = (peer.div_duration_f64(own), ratios[ratios.len() / 2]);
    println!("  {work}: {all:.2} x in all, median {median:.2}, worst {:.2}", ratios[0]);
}

/// A letter is typed into a name in the middle of a file. The peer parses again with its old tree.
fn incremental(files: &[String], peer: &mut TreeSitter) {
    let mut sorted: Vec<&String> = files.iter().filter(|it| !it.starts_with('#')).collect();
    sorted.sort_by_key(|file| file.len());
    println!("  a whole parse against tree-sitter's incremental one:");
    for kilobytes in [1, 2, 4, 8, 16, 32, 64] {
        let near =
            sorted.iter().filter(|it| (kilobytes * 724..kilobytes * 1448).contains(&it.len()));
        let mut ratios: Vec<f64> = near.filter_map(|file| retyped(file, peer)).collect();
        ratios.sort_by(f64::total_cmp);
        if let Some(median) = ratios.get(ratios.len() / 2) {
            println!("    about {kilobytes:>2} KB: median {median:.2} x of {} files", ratios.len());
        }
    }
}

fn retyped(file: &str, peer: &mut TreeSitter) -> Option<f64> {
    let tokens = peer.tokens(file);
    let typed = |at: usize| [&file[..at], "x", &file[at..]].concat();
    let mut names = tokens[tokens.len() / 2..]
        .iter()
        .filter(|it| file.as_bytes()[it.start].is_ascii_alphabetic());
    let at = names.find(|it| Lua.accepts(typed(it.end)))?.end;
    let (text, mut old) = (typed(at), peer.parse(file, None));
    let column = at - file[..at].rfind('\n').map_or(0, |line| line + 1);
    let point = Point { row: file[..at].matches('\n').count(), column };
    old.edit(&InputEdit {
        start_byte: at,
        old_end_byte: at,
        new_end_byte: at + 1,
        start_position: point,
        old_end_position: point,
        new_end_position: Point { column: column + 1, ..point },
    });
    let own = best(&mut || drop(black_box(Lua.parse_recovering(&text))));
    Some(best(&mut || drop(black_box(peer.parse(&text, Some(&old))))).div_duration_f64(own))
}
