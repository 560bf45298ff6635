//! The parser against cases, and against `luac`.

mod cases;
mod luac;
mod trees;

fn accepts(source: &[u8]) -> bool {
    lua::parse(source).is_ok_and(|chunk| chunk.mistakes().is_empty())
}
