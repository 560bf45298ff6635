//! Levels of precedence, and where a grammar mentions them.

use std::ops::Range;

/// How tightly an alternative binds. A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// Bison's `%precedence`, which leaves a conflict within one level as it is.
    Undeclared,
}

/// Which of two operators gets the operand between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Earlier,
    Later,
    Neither,
}

impl Precedence {
    pub fn against(self, later: Self) -> Winner {
        match later.associativity {
            _ if self.level > later.level => Winner::Earlier,
            _ if self.level < later.level => Winner::Later,
            Associativity::Left => Winner::Earlier,
            Associativity::Right => Winner::Later,
            Associativity::Nonassoc | Associativity::Undeclared => Winner::Neither,
        }
    }
}

/// What the precedence lines say of one production.
#[derive(Clone, Debug, Default)]
pub struct Declared {
    /// That of its `%prec`.
    pub own: Option<Precedence>,
    /// The symbols of each listed operator, from left to right.
    pub operators: Vec<(Range<usize>, Precedence)>,
}

impl Declared {
    pub fn is_empty(&self) -> bool {
        self.own.is_none() && self.operators.is_empty()
    }
}
