//! Where `fields` notes the spans of its nodes.

use core::ops::Range;

use crate::text::Text;

const ABSENT: usize = usize::MAX;

/// A span, or none, for each of `N` fields.
#[derive(Clone, Debug)]
pub struct Spans<const N: usize>([(usize, usize); N]);

impl<const N: usize> Spans<N> {
    /// No field has a span yet.
    #[inline(always)]
    #[expect(clippy::new_without_default, reason = "only generated code makes one")]
    pub const fn new() -> Self {
        Self([(0, ABSENT); N])
    }

    /// Notes the span of a field.
    #[inline(always)]
    pub fn set(&mut self, field: usize, span: Range<usize>) {
        self.0[field] = (span.start, span.end);
    }

    /// The text of a field, if it has a span.
    #[inline(always)]
    pub fn optional<'t, T: Text + ?Sized>(&self, field: usize, text: &'t T) -> Option<&'t T> {
        let (start, end) = self.0[field];
        (end != ABSENT).then(|| text.part(start..end))
    }

    /// The text of a field that every tree has.
    #[inline(always)]
    pub fn required<'t, T: Text + ?Sized>(&self, field: usize, text: &'t T) -> &'t T {
        self.optional(field, text).unwrap_or_else(|| text.part(0..0))
    }
}
