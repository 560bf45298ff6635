//! What can stand at a cursor: the text before it is read and repaired, and the parser is asked.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::open::{Open, Opened};
use super::reading::{Read, Reading};
use super::repairer::{MOST_ERRORS, Repairer};
use super::tables::Recovery;
use super::words::words;
use crate::alphabet::{Alphabet, Unit};
use crate::completions::{Completion, Completions};
use crate::expected::Expected;
use crate::glr::ascent::Code;
use crate::glr::parser::Parser;
use crate::glr::terminals::{Terminals, Vocabulary};
use crate::lexer::{Buffer, Indents, Lexer, TokenSource, Viable};
use crate::text::Text;
use crate::utf8::{self, Decoded};

/// A terminal that can stand from this offset to the cursor.
type Offer = (usize, usize);

impl<T: Terminals, C: Code> Parser<T, C> {
    /// What can stand at `offset`. It is nothing if a limit is met, or too many errors come before.
    pub fn complete<I: Text + ?Sized>(
        self,
        recovery: &'static Recovery<'static>,
        input: &I,
        offset: usize,
    ) -> Completions {
        let bytes = input.as_ref();
        let mut cursor = offset.min(bytes.len());
        if self.terminals.unit() == Unit::Char || input.part(0..cursor).as_ref().len() != cursor {
            cursor = character_at(bytes, cursor).map_or(cursor, |it| it.0);
        }
        let found = match self.terminals.vocabulary() {
            Vocabulary::Letters(alphabet) => self.letters(alphabet, recovery, &bytes[..cursor]),
            Vocabulary::Tokens(lexer) => self.tokens(lexer, recovery, &bytes[..cursor]),
        };
        found.unwrap_or(Completions::NONE)
    }

    fn letters(
        self,
        alphabet: &'static Alphabet<'static>,
        recovery: &'static Recovery<'static>,
        text: &[u8],
    ) -> Option<Completions> {
        let mut repairer = Repairer::new(self, recovery, text, true);
        repairer.run().filter(|()| repairer.errors.len() < MOST_ERRORS)?;
        let driver = &mut repairer.reading.driver;
        let letters = Expected::classes(alphabet, driver.trial().ok()?.expected().ok()?);
        let mut start = text.len();
        while let Some(earlier) = word_letter_before(text, start) {
            start = earlier;
        }
        let repair = repairer.errors.last().and_then(|error| error.repair());
        let typed = str::from_utf8(&text[start..]).ok();
        let typed = typed.filter(|_| repair.is_none_or(|it| it.span().end <= start));
        let found = typed.map(|typed| words(driver, alphabet, typed)).unwrap_or_default();
        let item = |word| Completion {
            token: None,
            text: Cow::Owned(word),
            label: None,
            span: start..text.len(),
        };
        let items = found.into_iter().map(item).collect();
        Some(Completions { items, allows_end: letters.allows_end(), letters })
    }

    fn tokens(
        self,
        lexer: &'static Lexer<'static>,
        recovery: &'static Recovery<'static>,
        text: &[u8],
    ) -> Option<Completions> {
        let Self { glr, terminals, code } = self;
        let parser = Parser { glr, terminals: Opened(terminals, lexer), code };
        let mut repairer = Repairer::new(parser, recovery, text, true);
        repairer.run().filter(|()| repairer.errors.len() < MOST_ERRORS)?;
        let (last, mut offers) = (&mut repairer.reading.source.last, Vec::new());
        // A keyword that fits only after a repair of its own cannot stand there.
        if repairer.errors.last().is_some_and(|error| error.offset() >= last.start) {
            last.terminal = 0;
        }
        let allows_end = gather(&mut repairer.reading, text, &mut offers) == Some(true);
        // A token after an indent or a dedent is met twice.
        offers.sort_unstable();
        offers.dedup();
        let item = |(start, terminal): Offer| Completion {
            token: Some(lexer.names[repairer.reading.source.token_of(terminal) - 1]),
            text: Cow::Borrowed(recovery.literals[terminal - 1]),
            label: code.guide().and_then(|guide| guide.label(terminal)),
            span: start..text.len(),
        };
        let items = offers.into_iter().map(item).collect();
        Some(Completions { items, allows_end, ..Completions::NONE })
    }
}

/// Adds what the half-typed token could become, and then reads it as it stands, for what could follow.
/// That may be several tokens: `1.` starts `1.5`, and is `1` and the start of `..` too. Says whether the
/// input could end, if all of it can be read.
fn gather<S: TokenSource>(
    reading: &mut Reading<Open<S>>,
    text: &[u8],
    offers: &mut Vec<Offer>,
) -> Option<bool> {
    let (mut input, mut is_in_comment) = (Buffer::new(text), false);
    loop {
        match reading.read(&mut input, true) {
            Read::Took(_) => continue,
            Read::Stuck(..) => return None,
            Read::Ended => {}
        }
        let (begun, last) = (reading.source.begun.take()?, reading.source.last);
        let is_at_cursor = begun.start == text.len();
        if is_in_comment {
            // Nothing that is typed here would be a token.
        } else if is_at_cursor
            && last.end == text.len()
            && word_letter_before(text, last.end).is_some()
        {
            // Only the word itself can stand here.
            let token = reading.source.token_of(last.terminal);
            let is_it = |it: &Offer| (it.0, reading.source.token_of(it.1)) == (last.start, token);
            if token != 0 && !offers.iter().any(is_it) {
                offers.push((last.start, token));
            }
        } else {
            let viable = viable(reading.clone(), begun.terminals, is_at_cursor);
            offers.extend(viable.into_iter().map(|terminal| (begun.start, terminal)));
        }
        is_in_comment |= begun.is_comment;
        if begun.is_empty {
            let closing = reading.source.source.closing();
            return reading.driver.trial().ok()?.could_end(closing).ok();
        }
        reading.at = begun.start;
        reading.source.source.hurry();
    }
}

/// Those of `terminals` that the parser can take, once it knows of the line's indentation.
fn viable<S: TokenSource>(
    Reading { mut driver, source: Open { mut source, .. }, at }: Reading<Open<S>>,
    mut terminals: Vec<usize>,
    is_at_cursor: bool,
) -> Vec<usize> {
    let Some(Indents { terminal, count, deeper }) = source.indentation() else {
        return Vec::new();
    };
    if (0..count).any(|_| driver.step(driver.glr, terminal, at, at, &mut ()).is_err()) {
        return Vec::new();
    }
    terminals.extend(deeper.filter(|_| is_at_cursor));
    let mut can_take = |terminal| driver.can_take(terminal) == Ok(true);
    terminals.retain(|&terminal| can_take(terminal));
    // Where a token may come, its form with nothing skipped before it is no news.
    for terminal in &mut terminals {
        *terminal =
            Some(source.token_of(*terminal)).filter(|&it| can_take(it)).unwrap_or(*terminal);
    }
    terminals
}

/// The character that has the byte at `offset`, and where it starts.
#[inline]
fn character_at(text: &[u8], offset: usize) -> Option<(usize, char)> {
    text.get(offset)?;
    (offset.saturating_sub(3)..=offset).find_map(|start| match utf8::decode(text, start) {
        Decoded::Char(value, length) if start + length > offset => {
            Some((start, char::from_u32(value)?))
        }
        _ => None,
    })
}

/// Where the character before `offset` starts, if it is a letter, a digit or `_`.
#[inline]
fn word_letter_before(text: &[u8], offset: usize) -> Option<usize> {
    let (start, letter) = character_at(text, offset.checked_sub(1)?)?;
    (letter.is_alphanumeric() || letter == '_').then_some(start)
}
