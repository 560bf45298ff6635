//! Compiles the peers' grammars, and those in the corpus if `GLUSH_CORPUS` says where that is.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// The name of each file that is generated, and its source. `@` stands for the corpus's ABNF folder.
const GRAMMARS: [(&str, &str); 4] = [
    ("json", r#"pub grammar Json = include("@/rfc8259.abnf", start = "JSON-text");"#),
    ("uri", r#"pub grammar Uri = include("@/rfc3986.abnf", start = "URI");"#),
    ("toml", r#"pub grammar Toml = include("@/toml.abnf", start = "toml");"#),
    (
        "fields",
        r#"#[glush(nodes(scheme, host, port, path_abempty, query))]
        pub grammar UriParts = include("@/rfc3986.abnf", start = "URI");
        #[glush(nodes(method, request_target, field_name, field_value))]
        pub grammar Request = include("@/rfc9112.abnf", start = "HTTP-message", with = ["@/rfc9110.abnf"]);
        #[glush(nodes(object, array, string, number))]
        pub grammar JsonValues = include("@/rfc8259.abnf", start = "JSON-text");
        #[glush(nodes(key, val))]
        pub grammar TomlValues = include("@/toml.abnf", start = "toml");
        pub grammar UriActions = include("@/rfc3986.abnf", start = "URI") {
            context length: usize;
            scheme = text:super => { *length += text.len() };
            host = text:super => { *length += text.len() };
            port = text:super => { *length += text.len() };
            path_abempty = text:super => { *length += text.len() };
            query = text:super => { *length += text.len() };
        }
        pub grammar WholeUri = include("@/rfc3986.abnf", start = "URI");
        pub grammar WholeJson = include("@/rfc8259.abnf", start = "JSON-text");
        pub grammar WholeToml = include("@/toml.abnf", start = "toml");"#,
    ),
];

fn main() {
    re2c();
    let mut peers = lalrpop::Configuration::new();
    peers.emit_rerun_directives(true).set_in_dir("src").process().expect("the grammar compiles");
    println!("cargo::rerun-if-env-changed=GLUSH_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let Some(corpus) = env::var_os("GLUSH_CORPUS") else { return };
    println!("cargo::rustc-cfg=corpus");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let abnf = format!("{:?}", PathBuf::from(&corpus).join("grammars/abnf"));
    for (name, text) in GRAMMARS {
        let source = out.join(name).with_extension("glush");
        let text = text.replace('@', abnf.trim_matches('"'));
        // Cargo watches the file, so writing it anew would cause a rebuild every time.
        if fs::read_to_string(&source).ok().as_ref() != Some(&text) {
            fs::write(&source, text).expect("OUT_DIR is writable");
        }
        glush_compiler::Build::new().file(source).run().expect("the grammar compiles");
    }
}

/// Sets `cfg(re2c)` and writes `regular_peer.rs`, if `re2rust` is installed. Its scanners stop at a
/// sentinel and check no bounds, which its manual gives as the fastest way.
fn re2c() {
    println!("cargo::rerun-if-changed=src/regular_peer.re");
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    let definitions = fs::read_to_string("src/regular_peer.re").expect("the file is there");
    let names = definitions.lines().filter_map(|line| Some(line.split_once(" = ")?.0));
    let mut text = definitions.clone();
    for name in names.filter(|name| !name.contains(|it: char| it.is_uppercase() || it == ':')) {
        text += &format!(
            r"#[inline]
            pub fn {name}(input: &std::ffi::CStr) -> bool {{
                let (input, mut cursor, mut marker) = (input.to_bytes_with_nul(), 0, 0);
                /*!re2c
                {name} [\x00] {{ return true; }}
                * {{ return false; }}
                */
            }}
            "
        );
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(folder.join("regular_peer.re"), text).expect("OUT_DIR is writable");
    let arguments = ["--utf8", "--nested-ifs", "regular_peer.re", "--output", "regular_peer.rs"];
    if let Ok(status) = Command::new("re2rust").args(arguments).current_dir(folder).status() {
        assert!(status.success(), "re2rust takes the patterns");
        println!("cargo::rustc-cfg=re2c");
    }
}
