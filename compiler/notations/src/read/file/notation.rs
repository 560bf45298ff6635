//! The notations that a file can be in, with their names and extensions.

use crate::bnf::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Glush,
    Abnf,
    Bnf(Dialect),
    Yacc,
    /// `.cfg`, `.fa` or `.pda`, by its extension.
    Textbook(&'static str),
    /// One that has no reader, by its name.
    Foreign(&'static str),
}

pub(crate) const EXTENSIONS: &str =
    "`.glush`, `.abnf`, `.ebnf`, `.bnf`, `.y`, `.cfg`, `.fa` or `.pda`";

impl Notation {
    pub fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "glush" => Self::Glush,
            "abnf" => Self::Abnf,
            "ebnf" => Self::Bnf(Dialect::W3c),
            "bnf" => Self::Bnf(Dialect::Bnf),
            "y" | "yy" => Self::Yacc,
            _ => Self::Textbook(["cfg", "fa", "pda"].into_iter().find(|it| *it == extension)?),
        })
    }

    /// The dialects that share its extension.
    pub fn dialects(self) -> &'static [Dialect] {
        match self {
            Self::Bnf(Dialect::Bnf) => &[Dialect::Bnf],
            Self::Bnf(_) => &[Dialect::W3c, Dialect::Iso],
            _ => &[],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Glush => "Glush's own notation",
            Self::Abnf => "ABNF",
            Self::Bnf(Dialect::Bnf) => "BNF",
            Self::Bnf(Dialect::W3c) => "W3C EBNF",
            Self::Bnf(Dialect::Iso) => "ISO EBNF",
            Self::Yacc => "yacc",
            Self::Textbook("fa") => "the notation of finite automata",
            Self::Textbook("pda") => "the notation of pushdown automata",
            Self::Textbook(_) => "textbook notation",
            Self::Foreign(name) => name,
        }
    }

    pub fn extension(self) -> Option<&'static str> {
        Some(match self {
            Self::Glush => "glush",
            Self::Abnf => "abnf",
            Self::Bnf(Dialect::Bnf) => "bnf",
            Self::Bnf(_) => "ebnf",
            Self::Yacc => "y",
            Self::Textbook(extension) => extension,
            Self::Foreign(_) => return None,
        })
    }
}
