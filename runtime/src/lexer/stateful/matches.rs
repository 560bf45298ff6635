//! The longest match of every token at one place, in linear time over all places.
//!
//! A search may read far past the token that is taken, and so may the next. A plain lexer need only
//! remember that nothing lies ahead (see `doomed`). Here a match that was passed over may be wanted
//! later, so a long search leaves a *track*: a state that moves along with the input, and all that the
//! search found. A later search that meets a track has the same future, and stops.

use alloc::vec::Vec;

use super::tables::StatefulLexer;
use crate::alphabet::Unit;
use crate::utf8::{self, Decoded};

/// The last place at which a search was in a state with this list of matches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    pub list: usize,
    pub end: usize,
}

#[derive(Clone, Debug)]
struct Track {
    state: usize,
    at: usize,
    /// Where the search stopped.
    reach: usize,
    endings: Vec<Ending>,
}

/// The result of the last search, and the tracks of earlier ones.
#[derive(Debug, Default)]
pub(super) struct Matches {
    /// From the shortest to the longest.
    pub endings: Vec<Ending>,
    /// How far the automaton could read.
    pub reach: usize,
    tracks: Vec<Track>,
    /// The state and the place of each track, as a search moves it along.
    ahead: Vec<(usize, usize)>,
}

/// Only the tracks outlast a search. Recovery copies a lexer often.
impl Clone for Matches {
    fn clone(&self) -> Self {
        Self { tracks: self.tracks.clone(), ..Self::default() }
    }
}

impl Matches {
    /// Searches `text` from `start` on, and says whether no more text could change the result.
    #[inline]
    pub fn search(
        &mut self,
        lexer: &StatefulLexer<'_>,
        first: usize,
        text: &[u8],
        start: usize,
        is_all: bool,
    ) -> bool {
        let dfa = &lexer.full;
        self.advance(lexer, text, start);
        self.endings.clear();
        self.ahead.clear();
        self.ahead.extend(self.tracks.iter().map(|track| (track.state, track.at)));
        let (mut state, mut at, mut met) = (first, start, None);
        while at < text.len() && met.is_none() {
            let (class, length) = dfa.alphabet.classify(text, at);
            let next = dfa.step(state, class);
            if next == 0 {
                break;
            }
            for (index, track) in self.ahead.iter_mut().enumerate().filter(|it| it.1.1 == at) {
                *track = (dfa.step(track.0, class), at + length);
                met = met.or((track.0 == next).then_some(index));
            }
            (state, at) = (next, at + length);
            if dfa.is_final(state) {
                note(&mut self.endings, Ending { list: lexer.ending(state), end: at });
            }
        }
        self.reach = at;
        if let Some(track) = met.map(|index| &self.tracks[index]) {
            let later = track.endings.iter().filter(|ending| ending.end > at);
            later.for_each(|&ending| note(&mut self.endings, ending));
            self.reach = track.reach;
        } else if !is_all && may_go_on(lexer, state, &text[at..]) {
            return false;
        }
        if at - start > lexer.quick.patience {
            let (reach, endings) = (self.reach, self.endings.clone());
            self.tracks.push(Track { state: first, at: start, reach, endings });
        }
        true
    }

    /// Moves the tracks up to `place`, and keeps one of those that come together.
    #[inline]
    fn advance(&mut self, lexer: &StatefulLexer<'_>, text: &[u8], place: usize) {
        self.tracks.retain(|track| track.reach > place);
        for index in (0..self.tracks.len()).rev() {
            let Track { mut state, mut at, .. } = self.tracks[index];
            while at < place {
                let (class, length) = lexer.full.alphabet.classify(text, at);
                (state, at) = (lexer.full.step(state, class), at + length);
            }
            if self.tracks[index + 1..].iter().any(|it| (it.state, it.at) == (state, at)) {
                self.tracks.swap_remove(index);
            } else {
                (self.tracks[index].state, self.tracks[index].at) = (state, at);
            }
        }
    }

    /// Later searches will be in `text` without its first `length` bytes.
    #[inline]
    pub fn forget(&mut self, lexer: &StatefulLexer<'_>, text: &[u8], length: usize) {
        self.advance(lexer, text, length);
        for track in &mut self.tracks {
            (track.at, track.reach) = (track.at - length, track.reach - length);
            track.endings.iter_mut().for_each(|it| it.end = it.end.saturating_sub(length));
        }
    }

    /// Later searches will be in a text that ends elsewhere.
    #[inline]
    pub fn clear(&mut self) {
        self.tracks.clear();
    }
}

#[inline]
fn note(endings: &mut Vec<Ending>, ending: Ending) {
    if let Some(last) = endings.last_mut().filter(|last| last.list == ending.list) {
        return *last = ending;
    }
    endings.retain(|earlier| earlier.list != ending.list);
    endings.push(ending);
}

/// Whether more input could matter to a search that stopped in `state`, before `rest`.
#[inline]
fn may_go_on(lexer: &StatefulLexer<'_>, state: usize, rest: &[u8]) -> bool {
    let dfa = &lexer.full;
    let is_cut = rest.is_empty()
        || dfa.alphabet.unit == Unit::Char && utf8::decode(rest, 0) == Decoded::Truncated;
    let needs_the_end = || {
        let mut matches = lexer.matches.get(lexer.ending(state));
        rest.is_empty() && matches.any(|it| it & StatefulLexer::AT_END != 0)
    };
    is_cut
        && ((0..dfa.alphabet.classes).any(|class| dfa.step(state, class) != 0)
            || dfa.is_final(state) && needs_the_end())
}
