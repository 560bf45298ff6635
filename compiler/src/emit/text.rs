//! Text from a grammar in the documentation of generated code, where it must stay text.

use glush_notations::{Item, Meta};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// rustc refuses these in a comment: a lone CR, and the marks that turn the direction of text.
fn is_refused(letter: char) -> bool {
    matches!(letter, '\r' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn escaped(text: &str, must_escape: impl Fn(char) -> bool) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        if must_escape(letter) { safe.extend(letter.escape_default()) } else { safe.push(letter) }
    }
    safe
}

/// `name` as a Markdown code span on one line.
pub fn code_span(name: &str) -> String {
    let name = escaped(name, |letter| letter.is_control() || is_refused(letter));
    // Three backticks at the start of a line would open a block.
    let name = name.replace("``", "`\\u{60}");
    if name.contains('`') { format!("`` {name} ``") } else { format!("`{name}`") }
}

/// The value of `#[doc = …]`.
fn doc_value(attribute: &TokenStream) -> Option<TokenStream> {
    let doc = Meta::named("doc", std::slice::from_ref(attribute)).pop()?;
    match &doc.rest[..] {
        [TokenTree::Punct(_), value @ ..] if doc.conditions.is_empty() => {
            Some(value.iter().cloned().collect())
        }
        _ => None,
    }
}

/// The text of `#[doc = "…"]`.
fn comment(attribute: &TokenStream) -> Option<String> {
    syn::parse2::<syn::LitStr>(doc_value(attribute)?).ok().map(|text| text.value())
}

/// The user's attributes on `item` or one of its variants. From a file, doc comments are made to
/// compile, and only a block marked `rust` is a test. `summary` stands in if there are none.
pub fn documented(item: &Item, attributes: &[TokenStream], summary: &str) -> TokenStream {
    if !attributes.iter().any(|it| doc_value(it).is_some()) {
        return quote!(#[doc = #summary] #(#attributes)*);
    }
    if item.is_in_macro {
        return quote!(#(#attributes)*);
    }
    let (mut blocks, mut code, mut has_markup) = (Blocks::default(), TokenStream::new(), false);
    for attribute in attributes {
        let Some(text) = comment(attribute) else {
            code.extend(attribute.clone());
            continue;
        };
        has_markup |= text.contains(['[', '<', ':']);
        let lines: Vec<String> = text.split('\n').flat_map(|line| blocks.line(line)).collect();
        code.extend(match lines.join("\n") == text {
            true => attribute.clone(),
            false => quote!(#(#[doc = #lines])*),
        });
    }
    code.extend(blocks.end_indented().map(|fence| quote!(#[doc = #fence])));
    // `[a-z]` and `<name>` are notation here, and no link or tag.
    code.extend(has_markup.then(|| quote!(#[allow(rustdoc::all)])));
    code
}

/// Follows Markdown's code blocks from line to line.
#[derive(Default)]
struct Blocks {
    /// The fence of the open block.
    fence: Option<String>,
    is_indented: bool,
    in_paragraph: bool,
}

impl Blocks {
    /// The lines that stand for this one.
    fn line(&mut self, line: &str) -> Vec<String> {
        let mut line = escaped(line, is_refused);
        let words = line.trim().to_owned();
        if let Some(fence) = &self.fence {
            let closes = words.starts_with(fence) && words.chars().all(|it| fence.contains(it));
            self.fence.take_if(|_| closes);
            return vec![line];
        }
        let mut lines = Vec::new();
        // The first space is that of `/// `.
        let indent = line.strip_prefix(' ').unwrap_or(&line);
        if words.is_empty() {
            self.in_paragraph = false;
        } else if !self.in_paragraph && (indent.starts_with("    ") || indent.starts_with('\t')) {
            if !std::mem::replace(&mut self.is_indented, true) {
                lines.push(" ```text".to_owned());
            }
        } else {
            lines.extend(self.end_indented());
            let mark = if words.starts_with('~') { '~' } else { '`' };
            let language = words.trim_start_matches(mark);
            let fence = &words[..words.len() - language.len()];
            self.fence = (fence.len() >= 3 && !language.contains('`')).then(|| fence.to_owned());
            self.in_paragraph = self.fence.is_none() && !words.starts_with('#');
            if self.fence.is_some() && language.is_empty() {
                line = format!("{}text", line.trim_end());
            }
        }
        lines.push(line);
        lines
    }

    fn end_indented(&mut self) -> Option<String> {
        std::mem::take(&mut self.is_indented).then(|| " ```".to_owned())
    }
}
