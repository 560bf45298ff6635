//! Measures recovery on real files with one token dropped, doubled or replaced:
//! `cargo run --release [-- lua | python | json | speed]`. `SEED` gives other copies, and `SHOW=2` prints the
//! errors of those that get at least two.

mod files;
mod mutants;
mod peers;
mod quality;
mod speed;

use std::env;

use lua::Lua;

use self::peers::{Lrpar, TreeSitter};
use self::quality::{Tool, measure, of_glush};

glush::grammar! {
    #[glush(contextual, methods(parse, parse_recovering))]
    grammar Python = include("../../examples/python/src/python.glush");

    #[glush(methods(parse, parse_recovering), nodes(object, array, pair, string, number))]
    grammar Json = include("../../examples/grammars/json.abnf");
}

fn main() {
    let chosen: Vec<_> = env::args().skip(1).collect();
    let works = [("lua", lua as fn()), ("python", python), ("json", json), ("speed", speed::run)];
    for (name, run) in works {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            run();
        }
    }
}

fn lua() {
    let mut peer = TreeSitter::new(&tree_sitter_lua::LANGUAGE.into());
    let lrpar = Lrpar::of_lua();
    let mut tools: Vec<Tool<'_>> =
        vec![("Glush", Box::new(|it| of_glush(Lua.parse_recovering(it))))];
    match &lrpar {
        Some(lrpar) => tools.push(("lrpar", Box::new(|text| lrpar.recover(text)))),
        None => println!("lrpar: skipped, as GLUSH_CORPUS is not set"),
    }
    measure("Lua", &files::lua(), 8, &mut peer, tools);
}

fn python() {
    let mut peer = TreeSitter::new(&tree_sitter_python::LANGUAGE.into());
    let own: Tool<'_> = ("Glush", Box::new(|text| of_glush(Python.parse_recovering(text))));
    measure("Python", &files::python(), 8, &mut peer, vec![own]);
}

fn json() {
    let mut peer = TreeSitter::new(&tree_sitter_json::LANGUAGE.into());
    let own: Tool<'_> = ("Glush", Box::new(|text| of_glush(Json.parse_recovering(text))));
    measure("JSON", &files::json(&mut peer), 4, &mut peer, vec![own]);
}
