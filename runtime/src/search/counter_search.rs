//! Searching with a DFA that has a counter, and finds the match at one start.
//!
//! It tries one start after another while few of those fail. After that it runs from all starts at
//! once, in counting sets, and the run that started first of those that match wins.

use super::classes::Classes;
use super::counting_sets::{CountingSet, RUN_WORDS, Runs};
use super::finder::{Finder, Strategy};
use super::scratch::with_scratch_within;
use super::skipper::Skipper;
use super::span::Span;
use crate::cells::Cells;
use crate::counter::{Counted, Counter};

/// How often a byte may be read by tries that fail, before counting sets are the cheaper way.
const REREADS: usize = 4;
/// The runs that there is room for at first. The room then grows by this factor.
const FIRST_RUNS: usize = 96;
const GROWTH: usize = 4;

/// An anchored DFA with a counter, over the classes of its [`Finder`]. State 0 is dead.
#[derive(Debug)]
pub struct CounterSearch<'t> {
    /// A row for each state, with the next state for each class.
    pub next: Cells<'t>,
    /// The cells of its [`Counter`].
    pub counter: Cells<'t>,
    /// The start state for each side before the start.
    pub starts: Cells<'t>,
    /// For each state, a bit for each side after which a match ends there. A later one is better.
    pub ends: Cells<'t>,
    /// Whether a match can start only where the haystack does.
    pub is_anchored: bool,
}

/// There were more runs than there was room for.
struct Crowded;

impl Strategy for CounterSearch<'_> {
    fn find(
        &self,
        finder: &Finder<'_>,
        haystack: &[u8],
        from: usize,
        is_any_enough: bool,
    ) -> Option<Span> {
        let Finder { classes, prefilter, .. } = *finder;
        let search = Search { tables: self, classes, haystack, is_any_enough, may_go_on: false };
        search.first(Skipper::new(classes, prefilter), from)
    }

    fn horizon(&self, finder: &Finder<'_>, haystack: &[u8], mut from: usize) -> usize {
        let classes = finder.classes;
        let search =
            Search { tables: self, classes, haystack, is_any_enough: false, may_go_on: true };
        loop {
            from = match search.first(Skipper::new(classes, None), from) {
                None => return haystack.len(),
                Some([start, end]) if end == haystack.len() => return start,
                Some([_, end]) if end == from => end + classes.after(haystack, end).1,
                Some([_, end]) => end,
            };
        }
    }
}

impl CounterSearch<'_> {
    /// The most stack that its counting sets take, if there is a heap.
    pub const STACK_BYTES: usize = 16 << 10;

    fn counter(&self) -> Counter<'_> {
        Counter { cells: self.counter, first: 0 }
    }

    /// The room for two lists of sets, the place of each state in one, and `runs` runs.
    fn words(&self, runs: usize) -> usize {
        self.ends.len() * (2 * CountingSet::WORDS + 1) + runs * RUN_WORDS
    }
}

#[derive(Clone, Copy)]
struct Search<'s> {
    tables: &'s CounterSearch<'s>,
    classes: &'s Classes<'s>,
    haystack: &'s [u8],
    is_any_enough: bool,
    /// Whether more text may follow, so that any run that is alive at its end is taken for a match.
    may_go_on: bool,
}

impl Search<'_> {
    /// The first match from `from` on.
    fn first(&self, mut skipper: Skipper<'_>, from: usize) -> Option<Span> {
        let Self { tables, classes, haystack, .. } = *self;
        let (mut at, mut wasted) = (skipper.skip(haystack, from)?, 0);
        while wasted / REREADS <= at - from + FIRST_RUNS {
            let (end, read) = self.match_at(at);
            if end.is_some() || at == haystack.len() || tables.is_anchored {
                return end.map(|end| [at, end]);
            }
            wasted += read - at;
            at = skipper.skip(haystack, at + classes.after(haystack, at).1)?;
        }
        let mut runs = FIRST_RUNS;
        loop {
            let mut outcome = Ok(None);
            with_scratch_within(CounterSearch::STACK_BYTES, tables.words(runs), &mut |scratch| {
                outcome = self.all_starts(skipper, &mut at, scratch);
            });
            match outcome {
                Ok(found) => return found,
                Err(Crowded) => runs *= GROWTH,
            }
        }
    }

    #[inline(always)]
    fn start(&self, at: usize) -> Counted {
        Counted::at(self.tables.starts.get(self.classes.side_before(self.haystack, at)))
    }

    #[inline(always)]
    fn step(&self, state: usize, class: usize) -> usize {
        self.tables.next.get(state * self.classes.edge() + class)
    }

    #[inline(always)]
    fn ends(&self, state: usize, class: usize) -> bool {
        self.tables.ends.get(state) >> self.classes.side(class) & 1 == 1
            || self.may_go_on && class == self.classes.edge()
    }

    /// The end of the match that starts at `at`, and how far it read.
    fn match_at(&self, mut at: usize) -> (Option<usize>, usize) {
        let (mut now, mut end) = (self.start(at), None);
        while now.state != 0 {
            let (class, length) = self.classes.after(self.haystack, at);
            if self.ends(now.state, class) {
                end = Some(at);
            }
            if length == 0 || self.is_any_enough && end.is_some() {
                break;
            }
            now = self.tables.counter().enter(self.step(now.state, class), now.count);
            at += length;
        }
        (end, at)
    }

    /// The first match from `idle` on, which it moves up whenever no run is left.
    fn all_starts(
        &self,
        mut skipper: Skipper<'_>,
        idle: &mut usize,
        scratch: &mut [usize],
    ) -> Result<Option<Span>, Crowded> {
        let states = self.tables.ends.len();
        let (places, scratch) = scratch.split_at_mut(states);
        let (lists, runs) = scratch.split_at_mut(2 * CountingSet::WORDS * states);
        let (mut now, sets) = lists.as_chunks_mut().0.split_at_mut(states);
        let mut next = Sets { runs: Runs::new(runs), sets, len: 0, places };
        let (mut at, mut best) = (*idle, None::<Span>);
        loop {
            let start = self.start(at);
            if best.is_none() && start.state != 0 {
                next.add_run(start, at)?;
            }
            core::mem::swap(&mut now, &mut next.sets);
            let sets = &mut now[..core::mem::take(&mut next.len)];
            let (class, length) = self.classes.after(self.haystack, at);
            let had_match = best.is_some();
            for words in &mut *sets {
                let mut set = CountingSet::from_words(*words);
                if self.ends(set.state, class) {
                    let start = next.runs.keep_earliest(&mut set);
                    best = best.filter(|best| best[0] < start).or(Some([start, at]));
                    *words = set.to_words();
                }
            }
            if length == 0 || self.is_any_enough && best.is_some() {
                return Ok(best);
            }
            let latest = best.map_or(usize::MAX, |best| best[0]);
            for mut set in sets.iter().copied().map(CountingSet::from_words) {
                // Only for the first match, as it looks at every run.
                if !had_match && best.is_some() {
                    next.runs.drop_after(&mut set, latest);
                }
                if !set.is_empty() {
                    set.state = self.step(set.state, class);
                    next.enter(set, self.tables.counter(), latest)?;
                }
            }
            at += length;
            if next.len == 0 {
                match best.is_none().then(|| skipper.skip(self.haystack, at)).flatten() {
                    Some(candidate) => (at, *idle) = (candidate, candidate),
                    None => return Ok(best),
                }
            }
        }
    }
}

/// The counting set of each state that has runs, as a sparse set.
struct Sets<'s> {
    runs: Runs<'s>,
    sets: &'s mut [[usize; CountingSet::WORDS]],
    len: usize,
    places: &'s mut [usize],
}

impl Sets<'_> {
    /// Adds runs that have taken an edge to their state. One that started after `latest` cannot win.
    fn enter(
        &mut self,
        mut set: CountingSet,
        counter: Counter<'_>,
        latest: usize,
    ) -> Result<(), Crowded> {
        match counter.action(set.state) {
            Counter::KEEP => {}
            Counter::INCREMENT => {
                set.clock = set.clock.wrapping_add(1);
                let count = self.runs.highest_count(&set);
                if count == counter.limit(set.state) {
                    let start = self.runs.pop_highest(&mut set);
                    self.add_run(Counted { state: counter.beyond(set.state), count }, start)?;
                }
            }
            action => {
                if self.runs.keep_earliest(&mut set) > latest {
                    set.state = 0;
                }
                self.runs.set_count(&mut set, usize::from(action == Counter::RESET));
            }
        }
        self.add(set);
        Ok(())
    }

    fn add_run(&mut self, run: Counted, start: usize) -> Result<(), Crowded> {
        let set = self.runs.single(run, start).ok_or(Crowded)?;
        self.add(set);
        Ok(())
    }

    fn add(&mut self, set: CountingSet) {
        if set.state == 0 || set.is_empty() {
            return self.runs.clear(set);
        }
        let known = self.sets[..self.len].get_mut(self.places[set.state]);
        match known.filter(|words| CountingSet::from_words(**words).state == set.state) {
            Some(words) => {
                *words = self.runs.merge(CountingSet::from_words(*words), set).to_words()
            }
            None => {
                (self.places[set.state], self.sets[self.len]) = (self.len, set.to_words());
                self.len += 1;
            }
        }
    }
}
