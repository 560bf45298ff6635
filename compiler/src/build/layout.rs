//! Breaking generated code into lines for build scripts, so that rustc's messages about it can be read.
//!
//! The command formats with `prettyplease`, which would cost every build script the whole of `syn`.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The tokens as text, with a line for each statement and attribute.
pub fn lines(tokens: TokenStream) -> String {
    let mut text = String::new();
    write(tokens, Some(0), &mut text);
    text.trim_end().to_owned() + "\n"
}

fn new_line(depth: usize, text: &mut String) {
    text.truncate(text.trim_end().len());
    text.push('\n');
    text.extend(std::iter::repeat_n("    ", depth));
}

/// `depth` is that of a block, and `None` inside round or square brackets, which stay on one line.
fn write(tokens: TokenStream, depth: Option<usize>, text: &mut String) {
    for token in tokens {
        let mut ends_line = false;
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Brace => ("{ ", "}"),
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::None => ("", ""),
                };
                let inner = depth.filter(|_| group.delimiter() == Delimiter::Brace);
                ends_line = inner.is_some() || text.ends_with("# ");
                text.push_str(open);
                inner.inspect(|depth| new_line(depth + 1, text));
                write(group.stream(), inner.map(|depth| depth + 1), text);
                inner.inspect(|depth| new_line(*depth, text));
                text.push_str(close);
            }
            TokenTree::Punct(punct) => {
                text.push(punct.as_char());
                ends_line = punct.as_char() == ';';
                if punct.spacing() == Spacing::Joint {
                    continue;
                }
            }
            other => text.push_str(&other.to_string()),
        }
        match depth.filter(|_| ends_line) {
            Some(depth) => new_line(depth, text),
            None => text.push(' '),
        }
    }
}
