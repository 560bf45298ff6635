//! What can stand at a cursor.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Range, RangeInclusive};

use crate::expected::Expected;

/// What can stand at a cursor. It is a slice of [`Completion`]s, those that replace most first.
///
/// ```
/// glush::grammar! {
///     grammar Loops {
///         skip " "+;
///         token name = r"[a-z]+";
///         statement = "while" name | "until" name | name "=" name;
///     }
/// }
///
/// let found = Loops.complete("whi", 3);
/// assert!(found.tokens().eq(["name", "\"while\""]) && !found.allows_end());
/// assert_eq!((found[1].literal(), found[1].span()), (Some("while"), 0..3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    pub(crate) items: Vec<Completion>,
    pub(crate) letters: Expected,
    pub(crate) allows_end: bool,
}

/// A token that can stand at a cursor or, with no lexer, a word. It displays as its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub(crate) token: Option<&'static str>,
    /// Empty if it is no literal.
    pub(crate) text: Cow<'static, str>,
    pub(crate) label: Option<&'static str>,
    pub(crate) span: Range<usize>,
}

impl Completions {
    pub(crate) const NONE: Self =
        Self { items: Vec::new(), letters: Expected::NOTHING, allows_end: false };

    /// The name of each token, once, as in [`Expected::tokens`].
    pub fn tokens(&self) -> impl FusedIterator<Item = &'static str> + Clone + fmt::Debug + '_ {
        let is_first = |&(at, item): &(usize, &Completion)| {
            self.items[..at].iter().all(|earlier| earlier.token != item.token)
        };
        self.items.iter().enumerate().filter(is_first).filter_map(|(_, item)| item.token)
    }

    /// With no lexer, the letters that can come at the cursor, as in [`Expected::ranges`].
    pub fn ranges(
        &self,
    ) -> impl FusedIterator<Item = RangeInclusive<char>> + Clone + fmt::Debug + '_ {
        self.letters.ranges()
    }

    /// Whether `letter` is in one of the [`ranges`](Self::ranges).
    #[must_use]
    pub fn contains(&self, letter: char) -> bool {
        self.letters.contains(letter)
    }

    /// Whether the input could end at the cursor, once earlier errors are repaired.
    #[must_use]
    pub fn allows_end(&self) -> bool {
        self.allows_end
    }
}

impl Deref for Completions {
    type Target = [Completion];

    fn deref(&self) -> &[Completion] {
        &self.items
    }
}

impl IntoIterator for Completions {
    type Item = Completion;
    type IntoIter = alloc::vec::IntoIter<Completion>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'c> IntoIterator for &'c Completions {
    type Item = &'c Completion;
    type IntoIter = core::slice::Iter<'c, Completion>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

impl Completion {
    /// The token's name as in [`Expected::tokens`], so a literal has its quotes; or else the word.
    #[must_use]
    pub fn name(&self) -> &str {
        self.token.unwrap_or(&self.text)
    }

    /// What to write, if it has only one text.
    #[must_use]
    pub fn literal(&self) -> Option<&str> {
        (!self.text.is_empty()).then_some(&self.text)
    }

    /// The token's `#[label]`.
    #[must_use]
    pub fn label(&self) -> Option<&'static str> {
        self.label
    }

    /// The bytes that it would replace: what is typed of it. They end at the cursor.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for Completion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
