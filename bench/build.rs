//! Compiles the peers' grammars, and those in the corpus if `GLUSH_CORPUS` says where that is.

use std::path::PathBuf;
use std::{env, fs};

/// An item's name, its file and its start rule.
const GRAMMARS: [(&str, &str, &str); 3] = [
    ("Json", "rfc8259.abnf", "JSON-text"),
    ("Uri", "rfc3986.abnf", "URI"),
    ("Toml", "toml.abnf", "toml"),
];

fn main() {
    let mut peers = lalrpop::Configuration::new();
    peers.emit_rerun_directives(true).set_in_dir("src").process().expect("the grammar compiles");
    println!("cargo::rerun-if-env-changed=GLUSH_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let Some(corpus) = env::var_os("GLUSH_CORPUS") else { return };
    println!("cargo::rustc-cfg=corpus");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    for (name, file, start) in GRAMMARS {
        let abnf = PathBuf::from(&corpus).join("grammars/abnf").join(file);
        let source = out.join(name.to_lowercase()).with_extension("glush");
        let text = format!("pub grammar {name} = include({abnf:?}, start = {start:?});");
        // Cargo watches the file, so writing it anew would cause a rebuild every time.
        if fs::read_to_string(&source).ok().as_ref() != Some(&text) {
            fs::write(&source, text).expect("OUT_DIR is writable");
        }
        glush_compiler::Build::new().file(source).run().expect("the grammar compiles");
    }
}
