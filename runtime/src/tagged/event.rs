//! The tags of a tagged automaton.

/// What happens between two letters. The number is a kind of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A node starts.
    Open(u32),
    /// A node starts that ends with the one around it, as in a list that recurses on its right.
    OpenLast(u32),
    /// The last node that `Open` started ends.
    Close(u32),
    /// A node ends that started with the one around it, as in a list that recurses on its left.
    Wrap(u32),
    /// Like `Open`, where `OpenLast` or `Wrap` needs a node around it and the tree has none.
    OpenGroup,
    /// Ends that, and makes no node.
    CloseGroup,
}

impl Event {
    /// Its number in a table, which is never 0.
    #[inline]
    pub const fn cell(self) -> u32 {
        match self {
            Self::OpenGroup => 1,
            Self::CloseGroup => 2,
            Self::Open(kind) => 4 * kind + 4,
            Self::OpenLast(kind) => 4 * kind + 5,
            Self::Close(kind) => 4 * kind + 6,
            Self::Wrap(kind) => 4 * kind + 7,
        }
    }

    /// The event with this number.
    #[inline(always)]
    pub const fn of_cell(cell: u32) -> Self {
        match ((cell / 4).checked_sub(1), cell % 4) {
            (Some(kind), 0) => Self::Open(kind),
            (Some(kind), 1) => Self::OpenLast(kind),
            (Some(kind), 2) => Self::Close(kind),
            (Some(kind), _) => Self::Wrap(kind),
            (None, 1) => Self::OpenGroup,
            (None, _) => Self::CloseGroup,
        }
    }
}
