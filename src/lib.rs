//! Regexes and context-free grammars, compiled to Rust.
//!
//! Declare a language, and Glush makes the cheapest machine that recognizes it, at compile time.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
pub use glush_runtime::{Children, EvaluateError, Node, Replacer, Tree, Visit, Walk};
pub use glush_runtime::{
    Error, ErrorKind, Expected, Found, Groups, Input, Match, Matches, Recognizer, Split, Stream,
    StreamOf, Text,
};
pub use glush_runtime::{LexError, Lexeme, Tokens};

/// Declares regular languages, each as a zero-sized value, and lexers, each as an enum.
///
/// ```
/// glush::regular! {
///     Octet = r"25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
///     /// An address in dotted decimal.
///     pub Ipv4 = Octet ("." Octet){3};
/// }
///
/// assert!(Ipv4.accepts("192.0.2.1"));
/// assert_eq!(Ipv4.check("192.0.2.256").unwrap_err().offset(), 10);
/// const _: () = assert!(Ipv4.accepts_const(b"127.0.0.1"));
/// ```
///
/// An enum has the function `lex`, which gives [`Tokens`]. What matches a `_` is skipped.
///
/// ```
/// glush::regular! {
///     enum Token { Let = "let", Name = r"[a-z]+", _ = r"\s+" }
/// }
///
/// let mut tokens = Token::lex("let x ?");
/// assert_eq!(tokens.next().unwrap().unwrap().token(), Token::Let);
/// assert_eq!(tokens.next().unwrap().unwrap().text(), "x");
/// assert_eq!(tokens.next().unwrap().unwrap_err().span(), 6..7);
/// ```
///
/// A term with no name is an expression, whose value has the methods of a declared item.
///
/// ```
/// let name = glush::regular!(r"[a-z]+" - ("if" | "else"));
/// assert!(name.accepts("iffy") && !name.accepts("if"));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! regular {
    ($($declarations:tt)*) => {
        $crate::__private::regular! { $crate; $($declarations)* }
    };
}

/// Declares context-free grammars, and any item that [`regular!`] takes.
///
/// ```
/// glush::grammar! {
///     pub grammar Dyck { s = "(" s ")" s | ""; }
/// }
///
/// assert!(Dyck.accepts("(()())"));
/// let error = Dyck.check("(()").unwrap_err();
/// assert_eq!(error.to_string(), "line 1, column 4: unexpected end of input, expected '('..=')'");
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($declarations:tt)*) => {
        $crate::__private::grammar! { $crate; $($declarations)* }
    };
}

/// What generated code calls. Not for people: only `v1` is stable, and only for generated code.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macros")]
    pub use glush_macros::{grammar, regular};
    pub use glush_runtime::v1;
}

/// Runs the code in the README as tests.
#[cfg(all(doctest, feature = "macros"))]
#[doc = include_str!("../README.md")]
struct Readme;
