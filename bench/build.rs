//! Compiles the peers' grammars, and those in the corpus if `GLUSH_CORPUS` says where that is.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    let mut peers = lalrpop::Configuration::new();
    peers.emit_rerun_directives(true).set_in_dir("src").process().expect("the grammar compiles");
    println!("cargo::rerun-if-env-changed=GLUSH_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let Some(corpus) = env::var_os("GLUSH_CORPUS") else { return };
    println!("cargo::rustc-cfg=corpus");
    let abnf = PathBuf::from(corpus).join("grammars/abnf/rfc8259.abnf");
    let source = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it")).join("json.glush");
    let text = format!("pub grammar Json = include({abnf:?}, start = \"JSON-text\");");
    // Cargo watches the file, so writing it anew would cause a rebuild every time.
    if fs::read_to_string(&source).ok().as_ref() != Some(&text) {
        fs::write(&source, text).expect("OUT_DIR is writable");
    }
    glush_compiler::Build::new().file(source).run().expect("the grammar compiles");
}
