//! What notations disagree on, each said by its meaning. The defaults are those of `grammar!`.

/// What a set of rules was written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// One language. Every rule must be complete, and what is unused draws a warning.
    #[default]
    Language,
    /// Many uses, like the rules of an RFC. Only what the start rule reaches must be complete, and
    /// the user can supply what is missing.
    Library,
}

/// When two spellings are the same name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NameComparison {
    #[default]
    Exact,
    /// Case is ignored, and `-`, `_` and a space are alike.
    IgnoreCase,
    /// `_`, `-`, `.` and a space are alike, so that Rust can spell `<first name>`.
    IgnoreSeparators,
}

impl NameComparison {
    /// The form in which `name` is looked up. Two names are the same if their keys are equal.
    pub fn key(self, name: &str) -> String {
        match self {
            Self::Exact => name.to_owned(),
            Self::IgnoreCase => name.to_ascii_lowercase().replace(['_', ' '], "-"),
            Self::IgnoreSeparators => name.replace([' ', '-', '.'], "_"),
        }
    }
}

/// How the user would supply a rule that a [library](Purpose::Library) lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Supply {
    /// In the braces or the `with` of an `include`.
    #[default]
    Include,
    /// With the command's `--rule` or `--with`.
    Flags {
        /// Whether `--rule` reads `a-b` as one name.
        has_hyphens: bool,
    },
}

/// What a grammar says of the white space between its symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spacing {
    /// Its rules or its lexer have all that there is.
    #[default]
    Explicit,
    /// Nothing. Specifications often leave it to their prose.
    Implicit,
}

/// Where a grammar's lexer comes from, if it has one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LexerSource {
    #[default]
    Own,
    /// The user gave it to rules over characters. Those that the start does not reach may spell
    /// what the user's tokens replace, so their literals are no tokens.
    Supplied,
}

/// What decides whether terminals are characters or bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum UnitChoice {
    /// The reader did, once.
    #[default]
    Fixed,
    /// They are bytes unless a numeric value exceeds 0xFF, so a merge decides again.
    ByLargestValue,
}

/// Which tree an ambiguous input gets, where precedence does not decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PreferredTree {
    /// The earlier alternative wins, and then the longer child.
    #[default]
    EarlierAlternative,
    /// The tree of an LR parser that shifts in every shift/reduce conflict, if it finds one.
    ShiftFirst,
}

/// The tables in whose conflicts yacc's precedence and choices apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum LrType {
    #[default]
    Lalr,
    /// Canonical LR(1), or any that act alike.
    Canonical,
}

/// Whether all of a grammar could be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Completeness {
    #[default]
    Complete,
    /// A declaration was lost to a syntax error, so only the terms can be checked.
    Partial,
}
