//! The real files. Those that are not installed are left out.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::peers::TreeSitter;

pub fn corpus() -> Option<PathBuf> {
    env::var_os("GLUSH_CORPUS").map(PathBuf::from)
}

/// Penlight and LuaRocks.
pub fn lua() -> Vec<String> {
    let folder = |package| Path::new("/usr/share/lua/5.1").join(package);
    ["pl", "luarocks"].into_iter().flat_map(|it| read_all(&folder(it), "lua")).collect()
}

/// Three packages of the standard library.
pub fn python() -> Vec<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let Ok(answer) = Command::new("python3").args(["-c", script]).output() else {
        return Vec::new();
    };
    let library = PathBuf::from(String::from_utf8_lossy(&answer.stdout).as_ref());
    ["asyncio", "email", "xml"]
        .into_iter()
        .flat_map(|it| read_all(&library.join(it), "py"))
        .collect()
}

/// From each of the corpus's documents, the first 50 values of 1 to 20 KB.
pub fn json(peer: &mut TreeSitter) -> Vec<String> {
    let mut values = Vec::new();
    for document in corpus().iter().flat_map(|it| read_all(&it.join("inputs/bench"), "json")) {
        let (tree, most) = (peer.parse(&document, None), values.len() + 50);
        let mut pending = vec![tree.root_node()];
        while let Some(node) = pending.pop().filter(|_| values.len() < most) {
            match node.byte_range().len() {
                1_000..20_000 if node.kind() != "pair" => {
                    values.push(document[node.byte_range()].to_owned())
                }
                ..1_000 => {}
                _ => {
                    pending.extend(node.children(&mut node.walk()).collect::<Vec<_>>().iter().rev())
                }
            }
        }
    }
    values
}

/// The files with this extension in and below `folder`, in the order of their paths.
fn read_all(folder: &Path, extension: &str) -> Vec<String> {
    let (mut pending, mut paths) = (vec![folder.to_owned()], Vec::new());
    while let Some(path) = pending.pop() {
        if let Ok(entries) = path.read_dir() {
            pending.extend(entries.flatten().map(|entry| entry.path()));
        } else if path.extension().is_some_and(|it| it == extension) {
            paths.push(path);
        }
    }
    paths.sort();
    paths.iter().flat_map(fs::read_to_string).collect()
}
