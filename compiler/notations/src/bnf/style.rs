//! The dialects of BNF, and the ways in which one file may depart from its dialect.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// `<a> ::= "x" <b>`
    Bnf,
    /// `a ::= "x" b*`
    W3c,
    /// `a = "x", {b};`
    Iso,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub dialect: Dialect,
    /// The symbol, such as `::=`, after most rules' names.
    pub defines: &'static str,
    /// Whether `[ ]` makes an option, not a class.
    pub options: bool,
    /// Whether a backslash starts an escape.
    pub escapes: bool,
    /// Whether punctuation outside quotes is a terminal.
    pub bare: bool,
    /// Whether, as in the SQL standard, `[ ]` is an option and `{ }` only groups.
    pub sql: bool,
}
