//! Makes the flat token list from a macro's input.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use crate::diagnostic::{SourceFile, Sources, Span};
use crate::glush::token::{Token, TokenKind, Tokens};

/// Registers the input, written out as text, as a source.
pub(crate) fn flatten(input: TokenStream, sources: &mut Sources) -> Tokens {
    let mut flattener = Flattener::default();
    // Each group being read, with the index of its opening bracket if it has one.
    let mut open = vec![(input.into_iter(), None)];
    // Square brackets hold attributes and paths, and never a term.
    let mut square_brackets = 0usize;
    while let Some((trees, _)) = open.last_mut() {
        match trees.next() {
            // `macro_rules!` wraps what it substitutes in a group without brackets.
            Some(TokenTree::Group(group))
                if group.delimiter() == Delimiter::None
                    && (square_brackets > 0 || !is_compound_term(&group)) =>
            {
                open.push((group.stream().into_iter(), None));
            }
            Some(TokenTree::Group(group)) => {
                open.push((
                    group.stream().into_iter(),
                    Some((flattener.list.len(), group.clone())),
                ));
                square_brackets += usize::from(group.delimiter() == Delimiter::Bracket);
                let (delimiter, text, _) = brackets(&group);
                flattener.push(
                    TokenKind::Open(delimiter, 0),
                    text,
                    group.span_open(),
                    Some(group.into()),
                );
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
                    square_brackets -= usize::from(group.delimiter() == Delimiter::Bracket);
                    let (delimiter, _, text) = brackets(&group);
                    flattener.list[index].kind = TokenKind::Open(delimiter, flattener.list.len());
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
    Tokens { text: sources.get(source).text.clone(), list, word_lists: Default::default() }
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

/// A fragment that is kept as a group reads as if it were in parentheses.
fn brackets(group: &Group) -> (Delimiter, &'static str, &'static str) {
    match group.delimiter() {
        Delimiter::Parenthesis | Delimiter::None => (Delimiter::Parenthesis, "(", ")"),
        Delimiter::Brace => (Delimiter::Brace, "{", "}"),
        Delimiter::Bracket => (Delimiter::Bracket, "[", "]"),
    }
}

/// Whether a fragment is a term that its neighbours could pull apart, such as `"a" | "b"`. Others
/// are a visibility, a type, a whole definition or claim, or a term that binds tightest anyway.
fn is_compound_term(fragment: &Group) -> bool {
    let trees: Vec<TokenTree> = fragment.stream().into_iter().collect();
    let sign = |tree: &TokenTree| match tree {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    };
    let [first, second, ..] = &trees[..] else { return false };
    let is_declaration = matches!(first, TokenTree::Ident(word) if word == "pub"
        || word == "enum"
        || (word == "include" || word == "disjoint") && trees.len() == 2 && sign(second).is_none());
    let has_only_operators = trees.windows(2).all(|pair| match sign(&pair[1]) {
        Some('=') => sign(&pair[0]) == Some('.'),
        Some(sign) => "|&-!?*+.".contains(sign),
        None => true,
    });
    !is_declaration
        && has_only_operators
        && sign(first).is_none_or(|sign| sign == '!')
        && trees[1..].iter().any(|tree| sign(tree) != Some('?'))
}
