//! Makes the flat token list from a macro's input.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::diagnostic::{SourceFile, Sources, Span};
use crate::glush::token::{Token, TokenKind, Tokens};

/// Registers the input, written out as text, as a source.
pub(crate) fn flatten(input: TokenStream, sources: &mut Sources) -> Tokens {
    let mut flattener = Flattener::default();
    // Each group being read, with the index of its opening bracket if it has one.
    let mut open = vec![(input.into_iter(), None)];
    while let Some((trees, _)) = open.last_mut() {
        match trees.next() {
            // `macro_rules!` wraps what it substitutes in a group without brackets.
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push((group.stream().into_iter(), None));
            }
            Some(TokenTree::Group(group)) => {
                open.push((
                    group.stream().into_iter(),
                    Some((flattener.list.len(), group.clone())),
                ));
                let kind = TokenKind::Open(group.delimiter(), 0);
                let text = brackets(group.delimiter()).0;
                flattener.push(kind, text, group.span_open(), Some(group.into()));
            }
            Some(tree) => {
                let kind = match &tree {
                    TokenTree::Punct(punct) => TokenKind::Punct(punct.as_char()),
                    TokenTree::Literal(_) => TokenKind::Literal,
                    _ => TokenKind::Ident,
                };
                flattener.push(kind, &tree.to_string(), tree.span(), Some(tree));
            }
            None => {
                if let Some((_, Some((index, group)))) = open.pop() {
                    flattener.list[index].kind =
                        TokenKind::Open(group.delimiter(), flattener.list.len());
                    let text = brackets(group.delimiter()).1;
                    flattener.push(TokenKind::Close, text, group.span_close(), None);
                }
            }
        }
    }
    let last = flattener.spans.last().map_or_else(proc_macro2::Span::call_site, |last| last.1);
    flattener.push(TokenKind::End, "", last, None);

    let Flattener { text, mut list, spans } = flattener;
    let source = sources.add(SourceFile {
        name: "macro input".to_owned(),
        path: None,
        text: text.into(),
        tokens: spans,
        included_at: None,
    });
    for token in &mut list {
        token.span.source = source;
    }
    Tokens { text: sources.get(source).text.clone(), list }
}

#[derive(Default)]
struct Flattener {
    text: String,
    list: Vec<Token>,
    spans: Vec<(u32, proc_macro2::Span)>,
}

impl Flattener {
    fn push(
        &mut self,
        kind: TokenKind,
        text: &str,
        at: proc_macro2::Span,
        tree: Option<TokenTree>,
    ) {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let span = Span { start, end: self.text.len() as u32, ..Span::default() };
        if !matches!(&tree, Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint) {
            self.text.push(' ');
        }
        self.spans.push((start, at));
        self.list.push(Token { kind, span, tree });
    }
}

fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::None => ("", ""),
    }
}
