//! The part of an input that a search still needs.

use alloc::vec::Vec;

use super::open;
use super::reach::Reach;
use crate::alphabet::Unit;
use crate::search::finder::Finder;
use crate::search::span::Span;
use crate::utf8::{self, Decoded};

/// The most that is taken at once, so that it is still in the cache when it is searched.
const CHUNK: usize = 32 << 10;
/// Open text up to this length is looked at again after every chunk. Longer text must first double,
/// which keeps the time linear.
const SHORT: usize = 64;
/// The Pike VM is slow. Once it has settled nothing of a long text, that must grow by this factor.
const PATIENCE: usize = 16;
/// The longest letter. An assertion looks back at one.
const LETTER: usize = 4;

/// A search that is fed its input. After each [`feed`](Self::feed), and after
/// [`finish`](Self::finish), call [`next_span`](Self::next_span) until it has no more.
#[derive(Debug)]
pub struct Window {
    finder: Finder<'static>,
    reach: &'static Reach<'static>,
    text: Vec<u8>,
    /// The offset of `text` in the input.
    offset: usize,
    /// Where the search goes on.
    at: usize,
    /// Whether a match ended there.
    has_matched: bool,
    /// The length of the text that is searched: none of it is part of a letter that has yet to end.
    end: usize,
    horizon: usize,
    /// If the search gets no further than this, the automata are asked for a later horizon.
    goal: usize,
    /// How many of them have been.
    asked: u8,
    /// The length of the open text when the Pike VM last settled nothing of it.
    in_vain: usize,
    /// Final matches, the first last.
    spans: Vec<Span>,
}

impl Window {
    /// The window before any input.
    pub fn new(finder: &Finder<'static>, reach: &'static Reach<'static>) -> Self {
        Self {
            finder: *finder,
            reach,
            text: Vec::new(),
            offset: 0,
            at: 0,
            has_matched: false,
            end: 0,
            horizon: 0,
            goal: 0,
            asked: 0,
            in_vain: 0,
            spans: Vec::new(),
        }
    }

    /// The text that it holds. Spans count from its start.
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// The offset of that text in the input.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The length of its start in which no more matches begin.
    pub fn settled(&self) -> usize {
        self.at.min(self.text.len())
    }

    /// Takes some of `chunk`, and says how much. That is nothing if an open match fills the memory,
    /// or if offsets would overflow.
    pub fn feed(&mut self, chunk: &[u8]) -> usize {
        let unneeded = self.at.saturating_sub(LETTER);
        if unneeded > 0 {
            self.text.drain(..unneeded);
            self.text.shrink_to(4 * self.text.len().max(CHUNK));
            self.offset += unneeded;
            (self.at, self.end) = (self.at - unneeded, self.end - unneeded);
            (self.horizon, self.goal, self.in_vain) = (0, 0, 0);
        }
        let most = usize::try_from(self.reach.memory).unwrap_or(usize::MAX);
        let room = most.min(usize::MAX - self.offset) - self.text.len();
        let chunk = &chunk[..chunk.len().min(CHUNK).min(room)];
        if chunk.len() > self.text.capacity() - self.text.len() {
            self.text.reserve_exact(self.text.len().max(chunk.len()).min(room));
        }
        self.text.extend_from_slice(chunk);
        let (open, fresh) = (self.end - self.at, self.text.len() - self.end);
        if chunk.len() == room || open <= fresh.max(SHORT) || self.reach.has_barrier(chunk) {
            self.settle(chunk.len() == room);
        }
        chunk.len()
    }

    /// Finds the horizon for all that was fed. Unless it must be `exact`, the automata are spared if
    /// the bytes settle half of the text.
    pub fn settle(&mut self, exact: bool) {
        let (text, classes) = (&self.text[..], self.finder.classes);
        let is_cut = |&at: &usize| utf8::decode(text, at) == Decoded::Truncated;
        let cut = (text.len().saturating_sub(LETTER - 1)..text.len()).find(is_cut);
        self.end = cut.filter(|_| classes.alphabet.unit == Unit::Char).unwrap_or(text.len());
        let text = &text[..self.end];
        self.horizon = classes.floor(text, self.at + self.reach.settled(&text[self.at..]));
        self.goal = if exact { self.end } else { self.end - (self.end - self.at) / 2 };
        (self.asked, self.in_vain) = (0, if exact { 0 } else { self.in_vain });
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        (self.end, self.horizon, self.goal) = (self.text.len(), self.text.len() + 1, 0);
    }

    /// The next match, if what was fed settles it.
    #[inline]
    pub fn next_span(&mut self) -> Option<Span> {
        if self.spans.is_empty() {
            self.search();
        }
        self.spans.pop()
    }

    fn search(&mut self) {
        let (finder, text) = (&self.finder, &self.text[..self.end]);
        while self.spans.is_empty() {
            if self.at < self.horizon {
                // One iterator serves many matches, as it may remember what it has read.
                let (most, horizon) = (256.max(text.len() / 16), self.horizon);
                let matches = finder.find_iter(text).resumed(self.at, self.has_matched);
                let spans = matches.map(|found| found.span).take_while(|span| span[0] < horizon);
                self.spans.extend(spans.take(most));
                if let Some(&[_, end]) = self.spans.last() {
                    (self.at, self.has_matched) = (end, true);
                }
                if self.spans.len() < most && self.at < horizon {
                    (self.at, self.has_matched) = (horizon, false);
                }
                self.spans.reverse();
            } else if self.at < self.goal && self.asked < 2 {
                let (Finder { classes, prefilter, .. }, at) = (*finder, self.at);
                self.horizon = match (self.asked, finder.forward, self.reach.program) {
                    (0, Some(mut dfa), _) => open::by_dfa(&mut dfa, classes, prefilter, text, at),
                    (0, None, _) => finder.strategy.map_or(at, |it| it.horizon(finder, text, at)),
                    (_, _, Some(program))
                        if self.in_vain <= SHORT.max((self.end - at) / PATIENCE) =>
                    {
                        self.in_vain = self.end - at;
                        open::by_program(program, classes, prefilter, text, at)
                    }
                    _ => at,
                };
                self.asked += 1;
            } else {
                return;
            }
        }
    }
}
