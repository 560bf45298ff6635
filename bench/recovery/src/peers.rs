//! tree-sitter, and grmtools' `lrpar` with its CPCT+.

use std::fs;
use std::ops::Range;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};
use tree_sitter::{Language, Node, Parser, Tree};

use crate::files;
use crate::quality::Outcome;

pub struct TreeSitter(Parser);

impl TreeSitter {
    pub fn new(language: &Language) -> Self {
        let mut parser = Parser::new();
        parser.set_language(language).expect("the versions fit");
        Self(parser)
    }

    pub fn parse(&mut self, text: &str, old: Option<&Tree>) -> Tree {
        self.0.parse(text, old).expect("it has a language and no time limit")
    }

    /// The tokens of a right file, with a string as one and no comments.
    pub fn tokens(&mut self, text: &str) -> Vec<Range<usize>> {
        let mut tokens = Vec::new();
        walk(self.parse(text, None).root_node(), &mut |node| {
            let is_token = node.child_count() == 0 || node.kind() == "string";
            if is_token && !node.is_extra() && !node.byte_range().is_empty() {
                tokens.push(node.byte_range());
            }
            !is_token && !node.is_extra()
        });
        tokens
    }

    /// An error is a missing node, or an error node that is in no other.
    pub fn recover(&mut self, text: &str) -> Outcome {
        let (tree, mut outcome) = (self.parse(text, None), Outcome::default());
        walk(tree.root_node(), &mut |node| {
            outcome.errors += usize::from(node.is_error() || node.is_missing());
            !node.is_error()
        });
        // A missing node that is hidden shows only so.
        outcome.errors = outcome.errors.max(tree.root_node().has_error().into());
        walk(tree.root_node(), &mut |node| {
            if node.is_named() && !node.is_extra() {
                outcome.nodes.push((node.kind().to_owned(), node.byte_range()));
            }
            true
        });
        outcome
    }
}

/// `visit` says whether to go into a node.
fn walk<'t>(root: Node<'t>, visit: &mut impl FnMut(Node<'t>) -> bool) {
    let mut cursor = root.walk();
    loop {
        if visit(cursor.node()) && cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return;
            }
        }
    }
}

pub struct Lrpar {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes<u32>>,
}

impl Lrpar {
    /// On the grammar that its authors measured it with.
    pub fn of_lua() -> Option<Self> {
        let folder = files::corpus()?.join("grammars/yacc");
        let read = |name| fs::read_to_string(folder.join(name)).expect("the corpus has it");
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &read("lua53.y")).expect("it is yacc");
        let table = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has a table").1;
        let mut lexer = LRNonStreamingLexerDef::from_str(&read("lua53.l")).expect("it is lex");
        let ids = grammar.tokens_map().into_iter().map(|(name, id)| (name, id.0)).collect();
        lexer.set_rule_ids(&ids);
        Some(Self { grammar, table, lexer })
    }

    /// Where it finds no repair in its half second, it stops, and so counts no later error.
    pub fn recover(&self, text: &str) -> Outcome {
        let parser =
            RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);
        let errors = parser.parse_map(&self.lexer.lexer(text), &|_| (), &|_, _| ()).1;
        Outcome { errors: errors.len(), nodes: Vec::new() }
    }
}
