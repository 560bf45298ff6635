//! The macros inside `macro_rules!`, and with the attributes that users put on items.
#![cfg(feature = "macros")]
#![deny(warnings)]

macro_rules! around {
    ($visibility:vis $name:ident, $term:expr) => {
        glush::regular! { $visibility $name = "<" $term ">"; }
    };
}

macro_rules! either {
    ($name:ident, $one:expr, $other:expr) => {
        around!($name, $one - $other);
    };
}

macro_rules! typed {
    (#[$option:meta] $name:ident, $value:ty, $operator:pat, $action:block) => {
        glush::grammar! {
            #[$option]
            grammar $name { s -> $value = "1" $operator+ => $action; }
        }
    };
}

macro_rules! whole {
    ($definition:expr; $claim:expr; $lexer:item) => {
        glush::regular! { $definition; assert $claim; $lexer }
    };
}

around!(pub(crate) Choice, "a" | "b");
around!(Both, r"[ab]" & r"[bc]");
around!(Not, !"a");
either!(Nested, "a" | "b" | "c", "a" | "c");
typed!(
    #[glush(bytes)]
    Signs,
    Option<u8>,
    '+' | '-' | 'a'..='c',
    { Some(1) }
);
typed!(
    #[cfg(test)]
    Text,
    &'static str,
    'a'..='c',
    { "text" }
);
whole!(Whole = "a" | "b"; Whole <= r"[a-z]"; enum Lexer { A = "a" });

#[test]
fn a_fragment_keeps_its_grouping() {
    assert!(Choice.accepts("<a>") && Choice.accepts("<b>"));
    assert!(!Choice.accepts("<a") && !Choice.accepts("b>"));
    assert!(Both.accepts("<b>") && Not.accepts("<b>") && !Not.accepts("<a>"));
    assert!(Nested.accepts("<b>") && !Nested.accepts("<a>") && !Nested.accepts("<c>"));
    assert_eq!(Signs.evaluate("1+-b").ok(), Some(Some(1)));
    assert_eq!(Text.evaluate("1ab").ok(), Some("text"));
    assert!(Whole.accepts("b") && Lexer::lex("aa").count() == 2);
}

macro_rules! deriving {
    ($($path:path),*) => {
        glush::regular! { #[derive($($path),*)] Passed = "p"; }
    };
}

deriving!(Clone, ::core::fmt::Debug);

glush::grammar! {
    #[derive(
        ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
        ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash, Default,
    )]
    Wrapped = "w";
    #[cfg_attr(test, derive(Debug, PartialOrd), cfg_attr(test, derive(Clone)))]
    #[cfg_attr(not(test), derive(Debug, PartialEq))]
    enum Sometimes { A = "a" }

    #[cfg(test)]
    Line = r"(?<end>\n)";
    #[cfg(not(test))]
    Line = r"(?<end>\r\n)";
    #[cfg_attr(test, cfg(not(test)))]
    grammar Nest { s = "[" s* "]"; }
    #[cfg_attr(test, cfg(test))]
    #[cfg_attr(test, allow(clippy::all, unused))]
    grammar Nest { s = "(" s* ")"; spare = "x"; }

    #[cfg_attr(test, deprecated(note = "no use in generated code may warn"))]
    Old = "o";
}

#[test]
fn attributes_are_read_as_tokens() {
    fn traits(_: impl Copy + Eq + std::fmt::Debug + std::hash::Hash) {}
    traits((Passed, Wrapped, Sometimes::A));
    assert!(Wrapped <= Wrapped && Sometimes::A <= Sometimes::A);
    assert!(Line.accepts("\n") && !Line.accepts("\r\n"));
    assert!(Nest.accepts("(())") && !Nest.accepts("[]"));
}
