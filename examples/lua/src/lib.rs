//! A parser for Lua 5.4 that accepts what `luac -p` does. The grammar is in `lua.glush`.
//!
//! ```
//! let chunk = lua::parse(b"print [==[a]]b]==]\nbreak").unwrap();
//! assert_eq!(chunk.tree[chunk.body].statements[0].span, 0..18);
//! assert_eq!(chunk.mistakes()[0].message, "`break` is outside a loop");
//! ```

mod check;
pub mod lexing;
pub mod tree;

pub use check::Mistake;
use lexing::*;
use tree::*;

glush::grammar! {
    /// A file of Lua: a chunk, perhaps after a byte order mark and a line that starts with `#`.
    #[glush(bytes, contextual, conflicts = 0)]
    pub grammar Lua = include("src/lua.glush", start = "file") {
        // Lua takes a bracket as a call wherever it can. So the one that starts a statement is
        // another token, and where both can come, the earlier wins. `"("` means that one.
        #[label = "\"(\""]
        token bracket = "(";
        #[label = "\"(\""]
        token statement_bracket = "(";

        // Lua's lexer knows no context, so `a...5` is not `a .. .5`, nor `<const>=` an attribute and `=`.
        #[label = "\"..\""]
        token concat = ".." then before_no_dot;
        #[label = "\">\""]
        token attribute_end = ">" then before_no_equals;

        // Only here can it come, so elsewhere `#` is an operator.
        #[label = "a first line with \"#\""]
        token preamble = r"\xEF\xBB\xBF|(\xEF\xBB\xBF)?#[^\n]*";
        file -> (Option<Span>, BlockId) = preamble:(@preamble)? body:block => { (preamble, body) };
    }
}

#[derive(Debug)]
pub struct Chunk<'s> {
    pub tree: Tree<'s>,
    pub body: BlockId,
    /// What Lua passes over at the start of a file.
    pub preamble: Option<Span>,
}

pub fn parse(source: &[u8]) -> Result<Chunk<'_>, glush::Error> {
    let mut tree = Tree::default();
    let (preamble, body) = Lua.evaluate_with(source, &mut tree)?;
    Ok(Chunk { tree, body, preamble })
}

/// A chunk for any source, and all its syntax errors. Each broken statement is a [`StatementKind::Error`].
pub fn parse_partial(source: &[u8]) -> (Chunk<'_>, Vec<glush::Error>) {
    let mut tree = Tree::default();
    let (file, errors) = Lua.evaluate_recovering_with(source, &mut tree);
    let (preamble, body) = file.unwrap_or_else(|| {
        let all = Statement { kind: StatementKind::Error, span: 0..source.len() };
        (None, tree.block(vec![all], 0..source.len()))
    });
    (Chunk { tree, body, preamble }, errors)
}

impl Chunk<'_> {
    /// What Lua refuses although it fits the grammar.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let late = self.preamble.clone().filter(|span| span.start > 0);
        let late = late.map(|span| Mistake { message: "this must start the file".into(), span });
        late.into_iter().chain(check::check(&self.tree, self.body)).collect()
    }
}
