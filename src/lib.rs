//! Regexes and context-free grammars, compiled to Rust.
//!
//! Declare a language, and Glush makes the cheapest machine that recognizes it, at compile time.
//! You pick no parsing algorithm, and rewrite no grammar to please one.
//!
//! ```
//! glush::regular! {
//!     pub Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})";
//! }
//!
//! assert!(Date.accepts("2024-05"));
//! assert_eq!(Date.captures("since 2024-05").unwrap().year, "2024");
//! assert_eq!(
//!     Date.check("2024/05").unwrap_err().to_string(),
//!     "line 1, column 5: unexpected '/', expected '-'",
//! );
//!
//! glush::grammar! {
//!     pub grammar Calc {
//!         skip r"\s+";
//!         token number = r"[0-9]+";
//!         left "+";
//!         left "*";
//!         expr -> f64 = a:expr "+" b:expr => { a + b }
//!                     | a:expr "*" b:expr => { a * b }
//!                     | "(" e:expr ")"    => { e }
//!                     | n:number          => { n.parse().unwrap() };
//!     }
//! }
//!
//! assert_eq!(Calc.evaluate("2 * (3 + 4)"), Ok(14.0));
//! ```
//!
//! # What is generated
//!
//! [`regular!`] and [`grammar!`] make a plain enum of an `enum` item, and a zero-sized value of any
//! other. Input is a `&str` or a `&[u8]`. Offsets are in bytes; lines and columns count from 1.
//!
//! | on | method | gives |
//! |---|---|---|
//! | all but enums, and [`Recognizer`] | `accepts` | whether the whole input is in the language |
//! | | `check` | an [`Error`] that says where it is not, and what is [`Expected`] there |
//! | | `stream` | a [`Stream`], for input that arrives in pieces |
//! | all but enums | `prefix` | the length of the longest prefix in the language. A [`PrefixStream`] finds it in pieces |
//! | the `dfa`, `nfa` and `pda` engines | `accepts_const` | `accepts` in a `const fn` |
//! | regular items and regular grammars | `is_match`, `find`, `find_iter`, `split` | a `bool`, a [`Match`], [`Matches`], a [`Split`] |
//! | | `captures`, `captures_iter` | [`Groups`], with a field for each named one |
//! | | `replace_all`, `replace` | the text, changed by a [`Replacer`] |
//! | regular items with named groups | `fields`, `fields_prefix` | the groups of the whole input, or of its longest prefix |
//! | enums | `lex` | [`Tokens`] |
//! | grammars | `parse` | a [`Tree`] |
//! | | `complete` | the [`Completions`] that can stand at a cursor |
//! | grammars with actions | `evaluate`, `evaluate_with` | the start rule's value, or an [`Error`] or [`EvaluateError`] |
//! | grammars | `parse_prefix`, `fields_prefix`, `evaluate_prefix` | the value of the longest prefix, and the rest |
//!
//! # Without the macros
//!
//! The same declarations can stand in a `.glush` file. `glush_compiler::Build` compiles that from a
//! build script, and the command `glush gen` writes code to check in. Either way, depend on this
//! crate with `default-features = false`.
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `macros` | yes | [`regular!`] and [`grammar!`] |
//! | `regular` | yes | [`regular!`] alone, with a far shorter build: no compiler for grammars is built |
//! | `alloc` | yes | `parse`, `evaluate`, `replace_all`, the `glr` and `cyk` engines, and a `pda` with no `depth` |
//! | `std` | yes | `alloc`, and lets `memchr` choose its vector code at run time |
//!
//! With none, the crate is `no_std` and uses no heap. No feature changes a verdict.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
pub use glush_runtime::{
    Children, Descendants, EvaluateError, Fragment, Node, Repair, Replacer, Tree, Visit, Walk,
};
#[cfg(feature = "alloc")]
pub use glush_runtime::{Completion, Completions};
pub use glush_runtime::{
    Error, ErrorKind, Expected, Found, Groups, Input, Match, Matches, PrefixStream, PrefixStreamOf,
    Recognizer, Split, Stream, StreamOf, Text,
};
#[cfg(feature = "alloc")]
pub use glush_runtime::{ExternToken, ExternTokens, Guided, Next, guided};
pub use glush_runtime::{LexError, Lexeme, Tokens};
pub use glush_runtime::{Note, NoteKind};
#[cfg(feature = "std")]
pub use glush_runtime::{ReadMatch, ReadMatches};
pub use glush_runtime::{Set, SetIter, SetMatch, SetMatches, Variant};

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
#[cfg(feature = "regular")]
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
///
/// Any context-free grammar will do, left-recursive or ambiguous. `|` is unordered, and the first
/// rule is the start. With a `token` or `skip` line, its literals and tokens form a lexer. A rule with
/// `-> Type` has actions, as in the [first example](crate).
///
/// | write | for |
/// |---|---|
/// | `"text"`, `r"regex"`, `'a'..='z'` | a literal, a regex in the `regex` crate's syntax, a range |
/// | `include_words("words.txt")` | any line of a file, as a literal |
/// | `a b`, `a \| b`, `a*`, `a+`, `a?`, `a{2,5}` | sequence, choice and repeats |
/// | `a & b`, `a - b`, `!b` | both, the first but not the second, anything else; `b` is regular |
/// | `left "+";`, `right "^";`, `nonassoc "<";` | precedence; later lines bind tighter |
/// | `grammar Uri = include("uri.abnf", start = "URI");` | a file, by its path from the crate's root |
/// | `assert A <= B;`, `assert A == B;`, `assert disjoint(A, B);` | a claim that is proved, or fails the build |
/// | `#[glush(bytes, depth = 64, methods(accepts))]` | options for the next item |
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($declarations:tt)*) => {
        $crate::__private::grammar! { $crate; $($declarations)* }
    };
}

/// What generated code calls. Not for people: only `v1` and `v2` are stable, and only for generated code.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macros")]
    pub use glush_macros::grammar;
    #[cfg(feature = "regular")]
    pub use glush_macros::regular;
    pub use glush_runtime::{v1, v2};
}

/// Runs the code in the manual as tests.
#[cfg(all(doctest, feature = "macros", feature = "std"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/api.md")]
    struct Api;
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/notation.md")]
    struct Notation;
    #[doc = include_str!("../docs/lexing.md")]
    struct Lexing;
    #[doc = include_str!("../docs/search.md")]
    struct Search;
    #[doc = include_str!("../docs/trees.md")]
    struct Trees;
    #[doc = include_str!("../docs/fields.md")]
    struct Fields;
}
