//! Choosing among all the tokens that match at one place.
//!
//! Each token stands with its longest match alone. So where that is a reserved word, or its function
//! says no, the token is out, and does not fall back on a shorter match.

use alloc::vec::Vec;
use core::ops::Range;

use super::matches::Matches;
use super::tables::StatefulLexer;
use crate::alphabet::Unit;
use crate::error::{Fault, Limit};
use crate::lexer::nested::{NestedMemo, Reach};
use crate::lexer::source::{Buffer, Trouble};
use crate::utf8::{self, Decoded};

/// How far past its token a function after `then` may look, and still say the same in a stream.
const LOOKAHEAD: usize = 32;

/// Why no token was cut.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stop {
    /// More input may change it.
    Wait,
    /// What is wrong with the text up to this place.
    Trouble(Trouble, usize),
}

/// The user's functions, as [`StatefulScanner`](super::scanner::StatefulScanner) has them.
pub(super) trait Functions {
    fn on_text(&self, pattern: usize, text: &str, rest: &str) -> Option<usize>;
    fn on_bytes(&self, pattern: usize, text: &[u8], rest: &[u8]) -> Option<usize>;
}

/// How a pattern stands at this place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Out,
    /// It loses a tie to any token.
    Skip,
    Token,
}

/// The place at which a token is to be chosen.
pub(super) struct Place<'p, 'input> {
    pub lexer: &'p StatefulLexer<'p>,
    pub functions: &'p dyn Functions,
    pub standing: &'p mut dyn FnMut(usize) -> Result<Standing, Limit>,
    pub input: &'p mut Buffer<'input>,
    pub is_all: bool,
    pub start: usize,
    pub mode: usize,
    pub context: usize,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    pattern: usize,
    end: usize,
    is_reserved: bool,
}

/// What a pattern's match comes to.
enum Extent {
    /// It may be past the end of the input.
    Ends(usize),
    Fails(Option<Stop>),
}

/// What is remembered from one choice to the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Chooser {
    matches: Matches,
    candidates: Vec<Candidate>,
    /// The rest of the last word that a literal ended in, and the searches that stop at its end.
    word: Range<usize>,
    words: Matches,
    memos: Vec<NestedMemo>,
    /// The bytes of the input that were forgotten.
    base: usize,
}

impl Chooser {
    /// How far the last choice read.
    #[inline]
    pub fn reach(&self) -> usize {
        self.matches.reach
    }

    /// The pattern that wins, and where its token ends.
    #[inline]
    pub fn choose(&mut self, place: &mut Place<'_, '_>) -> Result<(usize, usize), Stop> {
        let (lexer, length) = (place.lexer, place.input.bytes.len());
        self.gather(place, place.context)?;
        let (mut best, mut failure) = (None::<(usize, Standing, usize)>, None);
        for index in 0..self.candidates.len() {
            let Candidate { pattern, end, is_reserved } = self.candidates[index];
            let may_grow = lexer.has(pattern, StatefulLexer::THEN | StatefulLexer::NESTED);
            if is_reserved
                || !may_grow && best.is_some_and(|it| (it.0, it.1) >= (end, Standing::Token))
            {
                continue;
            }
            let at_limit = |limit| Stop::Trouble(Trouble::Limit(limit), end);
            let standing = (place.standing)(pattern).map_err(at_limit)?;
            if standing == Standing::Out {
                continue;
            }
            let standing = if lexer.is_contextual() { standing } else { Standing::Token };
            match self.extent(place, pattern, end)? {
                Extent::Ends(end) if best.is_none_or(|it| (it.0, it.1) < (end, standing)) => {
                    best = Some((end, standing, pattern));
                }
                Extent::Ends(_) => {}
                Extent::Fails(why) => failure = failure.or(why),
            }
        }
        self.candidates.clear();
        match best {
            Some((end, _, pattern)) if end > length => {
                Err(Stop::Trouble(unfinished(lexer, pattern), length))
            }
            Some((end, _, pattern)) => Ok((pattern, end)),
            None => Err(failure.map_or_else(|| self.refusal(place), Ok).unwrap_or_else(|it| it)),
        }
    }

    /// The patterns that are not regular, and that the input ends inside.
    #[inline]
    pub fn unclosed(&mut self, place: &mut Place<'_, '_>) -> Vec<usize> {
        let mut found = Vec::new();
        _ = self.gather(place, 0);
        for Candidate { pattern, end, .. } in self.candidates.clone() {
            if place.lexer.has(pattern, StatefulLexer::THEN | StatefulLexer::NESTED)
                && (place.standing)(pattern) != Ok(Standing::Out)
                && let Ok(
                    Extent::Ends(usize::MAX)
                    | Extent::Fails(Some(Stop::Trouble(Trouble::Unfinished(_), _))),
                ) = self.extent(place, pattern, end)
            {
                found.push(pattern);
            }
        }
        found
    }

    /// Lists the longest match of each pattern, the longest first and then by priority.
    #[inline]
    fn gather(&mut self, place: &Place<'_, '_>, context: usize) -> Result<(), Stop> {
        let (lexer, text) = (place.lexer, place.input.bytes);
        let first = lexer.full_start(place.mode, context);
        if !self.matches.search(lexer, first, text, place.start, place.is_all) {
            return Err(Stop::Wait);
        }
        self.candidates.clear();
        for ending in self.matches.endings.iter().rev() {
            let is_at_end = place.is_all && ending.end == text.len();
            for cell in lexer.matches.get(ending.list) {
                let pattern = cell / StatefulLexer::PATTERN;
                if (is_at_end || cell & StatefulLexer::AT_END == 0)
                    && self.candidates.iter().all(|longer| longer.pattern != pattern)
                {
                    let is_reserved = cell & StatefulLexer::RESERVED != 0;
                    self.candidates.push(Candidate { pattern, end: ending.end, is_reserved });
                }
            }
        }
        Ok(())
    }

    /// What stands where nothing can be taken: the first token of the context that the parser refused,
    /// or else of any context.
    #[cold]
    #[inline]
    fn refusal(&mut self, place: &mut Place<'_, '_>) -> Result<Stop, Stop> {
        for context in [place.context, 0] {
            self.gather(place, context)?;
            for index in 0..self.candidates.len() {
                let Candidate { pattern, end, is_reserved } = self.candidates[index];
                if !is_reserved
                    && (place.standing)(pattern) == Ok(Standing::Out)
                    && !self.ends_inside_a_word(place, pattern, end)?
                {
                    let terminal = place.lexer.terminal(pattern, false);
                    return Ok(Stop::Trouble(Trouble::Refused(terminal), end));
                }
            }
        }
        let letter = place.lexer.full.alphabet.classify(place.input.bytes, place.start).1;
        Ok(Stop::Trouble(Trouble::NoMatch, place.start + letter))
    }

    #[inline]
    fn extent(
        &mut self,
        place: &mut Place<'_, '_>,
        pattern: usize,
        mut end: usize,
    ) -> Result<Extent, Stop> {
        let lexer = place.lexer;
        if self.ends_inside_a_word(place, pattern, end)? {
            return Ok(Extent::Fails(None));
        }
        if let Ok(index) = lexer.nested.binary_search_by_key(&pattern, |it| it.0) {
            self.memos.resize_with(lexer.nested.len(), NestedMemo::default);
            let (text, offset) = (&place.input.bytes[place.start..], self.base + place.start);
            let memo = &mut self.memos[index];
            let reach =
                lexer.nested[index].1.longest(memo, text, offset, place.is_all, lexer.memory);
            let failed = |trouble, end| Ok(Extent::Fails(Some(Stop::Trouble(trouble, end))));
            match reach.map_err(|limit| Stop::Trouble(Trouble::Limit(limit), end))? {
                Reach::Ends(length) => end = place.start + length,
                Reach::RunsOut if place.is_all => {
                    return failed(unfinished(lexer, pattern), place.input.bytes.len());
                }
                Reach::RunsOut => return Err(Stop::Wait),
                Reach::Fails(length) => {
                    let terminal = lexer.terminal(pattern, false);
                    return failed(Trouble::Inside { terminal, length }, end);
                }
            }
        }
        match lexer.has(pattern, StatefulLexer::THEN) {
            true => then(place, pattern, end),
            false => Ok(Extent::Ends(end)),
        }
    }

    /// Whether `pattern` is a literal, and a name goes on from its `end`, or any token by word characters alone.
    #[inline]
    fn ends_inside_a_word(
        &mut self,
        place: &Place<'_, '_>,
        pattern: usize,
        end: usize,
    ) -> Result<bool, Stop> {
        let (lexer, text) = (place.lexer, place.input.bytes);
        if !lexer.has(pattern, StatefulLexer::WORD) {
            return Ok(false);
        }
        let is_a_name = |it: &Candidate| it.end > end && lexer.has(it.pattern, StatefulLexer::NAME);
        if self.candidates.iter().any(is_a_name) {
            return Ok(true);
        }
        if !self.word.contains(&end) {
            let length = text[end..].iter().take_while(|&&byte| is_in_word(byte)).count();
            if end + length == text.len() && !place.is_all {
                return Err(Stop::Wait);
            }
            if length == 0 {
                return Ok(false);
            }
            self.word = end..end + length;
            self.words.clear();
        }
        let first = lexer.full_start(place.mode, 0);
        self.words.search(lexer, first, &text[..self.word.end], place.start, true);
        let longer = self.words.endings.iter().filter(|ending| ending.end > end);
        Ok(longer.flat_map(|ending| lexer.matches.get(ending.list)).any(|cell| {
            cell & StatefulLexer::AT_END == 0
                && !lexer.has(cell / StatefulLexer::PATTERN, StatefulLexer::SKIPPED)
        }))
    }

    /// Later choices will be in `text` without its first `length` bytes.
    #[inline]
    pub fn forget(&mut self, lexer: &StatefulLexer<'_>, text: &[u8], length: usize) {
        self.matches.forget(lexer, text, length);
        self.words.forget(lexer, text, length);
        self.word = self.word.start.saturating_sub(length)..self.word.end.saturating_sub(length);
        self.base = self.base.wrapping_add(length);
    }
}

#[inline]
fn unfinished(lexer: &StatefulLexer<'_>, pattern: usize) -> Trouble {
    let is_skipped = lexer.has(pattern, StatefulLexer::SKIPPED);
    Trouble::Unfinished(if is_skipped { 0 } else { lexer.terminal(pattern, false) })
}

/// Whether a word goes on with this byte: a letter, a digit, `_`, or a part of any character past ASCII.
#[inline]
pub(super) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// Asks the user's function how far the token goes.
#[inline]
fn then(place: &mut Place<'_, '_>, pattern: usize, end: usize) -> Result<Extent, Stop> {
    let (bytes, start) = (place.input.bytes, place.start);
    let (more, known, splits) = match place.lexer.full.alphabet.unit {
        Unit::Byte => (
            place.functions.on_bytes(pattern, &bytes[start..end], &bytes[end..]),
            bytes.len(),
            false,
        ),
        Unit::Char => {
            let whole = place.input.text_from(start);
            let (text, rest) = whole.split_at_checked(end - start).unwrap_or_default();
            let more = place.functions.on_text(pattern, text, rest);
            let splits = more.is_some_and(|more| more < rest.len() && !rest.is_char_boundary(more));
            (more, start + whole.len(), splits)
        }
    };
    // Bytes that are not UTF-8 end the text for good.
    let is_open = known == bytes.len() || utf8::decode(bytes, known) == Decoded::Truncated;
    let may_grow = is_open && !place.is_all;
    match more.map(|more| end.saturating_add(more)) {
        _ if splits => Err(Stop::Trouble(Trouble::Fault(Fault::InsideCharacter), end)),
        None if may_grow => Err(Stop::Wait),
        Some(last) if may_grow && last.saturating_add(LOOKAHEAD) > known => Err(Stop::Wait),
        Some(last) if last <= known => Ok(Extent::Ends(last)),
        Some(_) if is_open => Ok(Extent::Ends(usize::MAX)),
        _ => Ok(Extent::Fails(None)),
    }
}
