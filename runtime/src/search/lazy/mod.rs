//! A DFA whose states are made as the text needs them, for a pattern whose whole DFA is too large.
//!
//! Real text reaches few of them, so it soon runs as fast as a table. Each thread keeps its own
//! states. That needs `std`; without it the Pike VM does the work.

#[cfg(feature = "std")]
mod cache;
#[cfg(feature = "std")]
mod states;
#[cfg(feature = "std")]
mod subset;

use super::doomed::Doomed;
use super::finder::{Finder, Strategy};
use super::program::Program;
use super::span::Span;

/// It stands in for the automata that a [`Finder`] lacks, and runs its program.
#[derive(Debug)]
pub struct LazyDfa<'t> {
    /// The program of the mirror images, unless a match can start only at the start of the haystack.
    #[cfg(feature = "std")]
    mirror: Option<&'t Program<'t>>,
    #[cfg(feature = "std")]
    slot: cache::Slot,
    #[cfg(not(feature = "std"))]
    mirror: core::marker::PhantomData<Program<'t>>,
}

#[cfg(not(feature = "std"))]
impl<'t> LazyDfa<'t> {
    /// It keeps no tables, as it could not use them.
    pub const fn new(_: Option<&'t Program<'t>>) -> Self {
        Self { mirror: core::marker::PhantomData }
    }

    fn search(
        &self,
        _: &Finder<'_>,
        _: &[u8],
        _: usize,
        _: Option<&mut Doomed>,
    ) -> Option<Option<Span>> {
        None
    }
}

#[cfg(feature = "std")]
impl<'t> LazyDfa<'t> {
    /// With no states yet.
    pub const fn new(mirror: Option<&'t Program<'t>>) -> Self {
        Self { mirror, slot: cache::Slot::new() }
    }

    /// With no `doomed`, any match is enough. `None` if the thread can keep no states, as it is ending.
    #[inline]
    fn search(
        &self,
        finder: &Finder<'_>,
        haystack: &[u8],
        at: usize,
        doomed: Option<&mut Doomed>,
    ) -> Option<Option<Span>> {
        use super::scan::{Ending, find_end, find_start};
        let (Finder { classes, prefilter, .. }, program) = (*finder, finder.program?);
        self.slot.with(|[forward, backward]| {
            let forward =
                &mut subset::Subset::new(forward, program, classes, self.mirror.is_some());
            let ending @ Ending { idle, end, .. } = match (doomed, finder.forward) {
                (None, _) => {
                    return find_end::<_, true>(forward, classes, prefilter, haystack, at)
                        .map(|_| [0; 2]);
                }
                (Some(doomed), Some(mut table)) => {
                    doomed.find_end(&mut table, classes, prefilter, haystack, at)?
                }
                (Some(doomed), None) => {
                    doomed.find_end(forward, classes, prefilter, haystack, at)?
                }
            };
            let Some(mirror) = self.mirror.filter(|_| !ending.starts_at_idle) else {
                return Some([idle, end]);
            };
            let backward = &mut subset::Subset::new(backward, mirror, classes, false);
            Some([find_start(backward, classes, haystack, ending), end])
        })
    }
}

impl Strategy for LazyDfa<'_> {
    #[inline]
    fn find(
        &self,
        finder: &Finder<'_>,
        haystack: &[u8],
        at: usize,
        is_any_enough: bool,
    ) -> Option<Span> {
        match finder.forward {
            _ if !is_any_enough => self.find_next(finder, haystack, at, &mut Doomed::default()),
            Some(_) if at == 0 => finder.is_match_by_tables(haystack).then_some([0; 2]),
            _ => self
                .search(finder, haystack, at, None)
                .unwrap_or_else(|| finder.by_program(haystack, at, true)),
        }
    }

    #[inline]
    fn find_next(
        &self,
        finder: &Finder<'_>,
        haystack: &[u8],
        at: usize,
        doomed: &mut Doomed,
    ) -> Option<Span> {
        self.search(finder, haystack, at, Some(doomed))
            .unwrap_or_else(|| finder.by_tables(haystack, at, doomed))
    }

    #[cfg(feature = "std")]
    #[inline]
    fn horizon(&self, finder: &Finder<'_>, text: &[u8], at: usize) -> usize {
        let Finder { classes, prefilter, program: Some(program), .. } = *finder else { return at };
        let horizon = self.slot.with(|[forward, _]| {
            let dfa = &mut subset::Subset::new(forward, program, classes, self.mirror.is_some());
            super::reader::open::by_dfa(dfa, classes, prefilter, text, at)
        });
        horizon.unwrap_or(at)
    }
}
