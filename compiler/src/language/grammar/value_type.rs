//! The types of values, and when two are the same.

use std::rc::Rc;

use glush_automata::regex::Unit;
use glush_notations::Rust;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

#[derive(Clone, Debug, PartialEq)]
pub enum ValueType {
    Text,
    Span,
    Rust(Rust),
    Generic(Rc<Generic>),
    Option(Box<ValueType>),
    List(Box<ValueType>),
    /// The one list of a name that is bound several times. No option or repeat wraps it again.
    Gathered(Box<ValueType>),
    Tuple(Vec<ValueType>),
}

/// The type of an instance: `Vec<T>`, and what `T` is.
#[derive(Debug, PartialEq)]
pub struct Generic {
    pub written: Rust,
    /// Only those that it mentions.
    pub arguments: Vec<(Ident, ValueType)>,
    spelling: String,
}

impl ValueType {
    /// The type that is `written` in a rule whose parameters have these types.
    pub fn of(written: &Rust, arguments: &[(Ident, Self)], unit: Unit) -> Self {
        let (mut spelling, mut is_mentioned) = (String::new(), vec![false; arguments.len()]);
        spell(written.tokens.clone(), &mut spelling, &mut |ident| {
            let place = arguments.iter().position(|it| it.0 == *ident)?;
            is_mentioned[place] = true;
            Some(arguments[place].1.spelling(unit))
        });
        let mentioned = arguments.iter().zip(is_mentioned).filter(|it| it.1);
        let arguments: Vec<_> = mentioned.map(|it| it.0.clone()).collect();
        match &arguments[..] {
            [] => Self::Rust(written.clone()),
            [(name, only)] if *name == written.spelling() => only.clone(),
            _ => Self::Generic(Rc::new(Generic { written: written.clone(), arguments, spelling })),
        }
    }

    /// Equal for two types only if they are the same. Text is spelled as users spell it.
    pub fn spelling(&self, unit: Unit) -> String {
        match self {
            Self::Text if unit == Unit::Char => "&'inputstr".to_owned(),
            Self::Text => "&'input[u8]".to_owned(),
            Self::Span => "::core::ops::Range<usize>".to_owned(),
            Self::Rust(rust) => rust.spelling(),
            Self::Generic(generic) => generic.spelling.clone(),
            Self::Option(inner) => format!("{}?", inner.spelling(unit)),
            Self::List(inner) | Self::Gathered(inner) => format!("{}*", inner.spelling(unit)),
            Self::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| part.spelling(unit)).collect();
                format!("({})", parts.join(","))
            }
        }
    }

    pub fn is_gathered(&self) -> bool {
        matches!(self, Self::Gathered(_))
    }

    /// The types that it is made of.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Text | Self::Span | Self::Rust(_) => Vec::new(),
            Self::Generic(generic) => generic.arguments.iter().map(|it| &it.1).collect(),
            Self::Option(inner) | Self::List(inner) | Self::Gathered(inner) => vec![inner],
            Self::Tuple(parts) => parts.iter().collect(),
        }
    }
}

/// Adds `tokens` to `text` with no white space. `meaning` may give the text of a name that starts a path.
fn spell(
    tokens: TokenStream,
    text: &mut String,
    meaning: &mut dyn FnMut(&Ident) -> Option<String>,
) {
    for token in tokens {
        match &token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                spell(group.stream(), text, meaning);
                text.push_str(close);
            }
            TokenTree::Ident(ident) if !(text.ends_with("::") || text.ends_with('\'')) => {
                text.push_str(&meaning(ident).unwrap_or_else(|| ident.to_string()));
            }
            _ => text.push_str(&token.to_string()),
        }
    }
}
