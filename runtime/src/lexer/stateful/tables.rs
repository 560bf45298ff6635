//! The tables of a stateful lexer.
#![cfg_attr(
    not(feature = "alloc"),
    expect(dead_code, reason = "the compiler builds what only a heap can run")
)]

#[cfg(feature = "alloc")]
use alloc::vec;

use crate::cells::Cells;
use crate::dfa::Dfa;
use crate::lexer::nested::Nested;
use crate::lexer::source::Viable;
use crate::lexer::tables::Lexer;

/// Lists of numbers, end to end.
#[derive(Clone, Copy, Debug)]
pub struct Lists<'t> {
    /// Where each starts in `cells`, and where the last ends.
    pub starts: Cells<'t>,
    /// Their members.
    pub cells: Cells<'t>,
}

impl Lists<'_> {
    #[inline]
    pub(crate) fn get(&self, list: usize) -> impl Iterator<Item = usize> + Clone {
        (self.starts.get(list)..self.starts.get(list + 1)).map(|at| self.cells.get(at))
    }
}

/// Which tokens are left out of the automata, by the state of the parser. That only saves reading in
/// vain, as the parser has the last word. Context 0 leaves out none.
#[derive(Clone, Copy, Debug)]
pub struct Contexts<'t> {
    /// How many there are.
    pub count: usize,
    /// That of each state, and then that of the start of a line. Empty if the lexer is not contextual.
    pub of_state: Cells<'t>,
    /// For each pair, one that leaves out only what both do.
    pub meets: Cells<'t>,
}

impl Contexts<'_> {
    #[inline(always)]
    pub(super) fn of(&self, parser: &(impl Viable + ?Sized)) -> usize {
        if self.count == 1 || parser.is_partial() {
            return 0;
        }
        let Some(first) = parser.top(0) else { return 0 };
        let (mut context, mut stack) = (self.of_state.get(first), 1);
        while let Some(state) = parser.top(stack) {
            context = self.meets.get(context * self.count + self.of_state.get(state));
            stack += 1;
        }
        context
    }
}

/// The tables of a lexer with contexts, modes, layout or tokens that are not regular.
#[derive(Debug)]
pub struct StatefulLexer<'t> {
    /// Its final states give patterns, or 0 where only `full` can tell.
    pub quick: &'t Lexer<'t>,
    /// The automaton that tells of every pattern that matches.
    pub full: Dfa<'t>,
    /// For each final state of `full`, its number in `matches`.
    pub endings: Cells<'t>,
    /// Patterns in the order in which they win a tie, each times [`Self::PATTERN`] plus its marks.
    pub matches: Lists<'t>,
    /// For each mode and each context, the start states of `quick` and of `full`.
    pub starts: Cells<'t>,
    /// What the parser's state rules out.
    pub contexts: Contexts<'t>,
    /// For each pattern from 0: [`Self::SKIPPED`] and the other flags.
    pub flags: Cells<'t>,
    /// For each pattern from 0: its terminal, and its terminal where nothing is skipped before it.
    pub terminals: Cells<'t>,
    /// For each pattern from 0: its commands, each [`Self::PUSH`] or another plus its mode times [`Self::MODE`].
    pub commands: Lists<'t>,
    /// The patterns that only start a token that recurs, in order.
    pub nested: &'t [(usize, &'t Nested<'t>)],
    /// The terminals for a line end, an indent and a dedent. Empty if there is no layout.
    pub layout: Cells<'t>,
    /// The most bytes that modes, indentation or a token's nesting may take.
    pub memory: u64,
}

impl StatefulLexer<'_> {
    /// The pattern is passed over.
    pub const SKIPPED: usize = 1;
    /// Where it wins, another token could too if the parser cannot take it.
    pub const CONTESTED: usize = 2;
    /// It is a literal that must not end inside a word.
    pub const WORD: usize = 4;
    /// It is such a literal, and some context leaves out a token that goes on from it.
    pub const WORD_IN_DOUBT: usize = 8;
    /// It has commands, a part in the layout, or another terminal than its own.
    pub const ACTS: usize = 16;
    /// Line ends are skipped after it.
    pub const OPENS: usize = 32;
    /// It ends what one that opens began.
    pub const CLOSES: usize = 64;
    /// It may be the first token of a line.
    pub const LEADS: usize = 128;
    /// A function says how much more belongs to it.
    pub const THEN: usize = 256;
    /// It starts a token that recurs.
    pub const NESTED: usize = 512;
    /// It is reserved, and so says what a word is.
    pub const NAME: usize = 1024;
    /// The quick automaton's word is not enough for a pattern with any of these.
    pub(super) const NEEDS_CARE: usize = Self::CONTESTED | Self::WORD_IN_DOUBT | Self::ACTS;

    /// The mark of a match that is the text of a literal, and so no match of a reserved token.
    pub const RESERVED: usize = 1;
    /// The mark of a match that holds only at the end of the input.
    pub const AT_END: usize = 2;
    /// What a pattern is multiplied by, to leave room for the marks.
    pub const PATTERN: usize = 4;

    /// Enters a mode, to come back later.
    pub const PUSH: usize = 0;
    /// Comes back.
    pub const POP: usize = 1;
    /// Enters a mode in place of the present one.
    pub const SWITCH: usize = 2;
    /// Makes the text the start of the next token.
    pub const MORE: usize = 3;
    /// What a mode is multiplied by, to leave room for the command.
    pub const MODE: usize = 4;

    #[inline(always)]
    pub(super) const fn has(&self, pattern: usize, flags: usize) -> bool {
        self.flags.get(pattern) & flags != 0
    }

    #[inline(always)]
    pub(super) const fn quick_start(&self, mode: usize, context: usize) -> usize {
        self.starts.get(2 * (mode * self.contexts.count + context))
    }

    #[inline]
    pub(super) const fn full_start(&self, mode: usize, context: usize) -> usize {
        self.starts.get(2 * (mode * self.contexts.count + context) + 1)
    }

    #[inline(always)]
    pub(super) const fn terminal(&self, pattern: usize, is_adjacent: bool) -> usize {
        self.terminals.get(2 * pattern + is_adjacent as usize)
    }

    /// Whether only the tokens that the parser can take compete.
    #[inline(always)]
    pub const fn is_contextual(&self) -> bool {
        !self.contexts.of_state.is_empty()
    }

    #[inline(always)]
    pub(super) const fn is_line_end(&self, pattern: usize) -> bool {
        !self.layout.is_empty() && self.layout.get(0) == pattern
    }

    /// A pattern that gives `terminal` in `mode`, or else its first.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn pattern_of(&self, terminal: usize, mode: usize) -> usize {
        let (dfa, mut patterns) = (&self.full, 1..self.flags.len());
        let gives = |pattern: usize| self.terminal(pattern, false) == terminal;
        if !patterns.any(|it| {
            it != terminal && gives(it) && self.commands.get(it).ne(self.commands.get(terminal))
        }) {
            return terminal;
        }
        let (mut is_seen, mut pending) =
            (vec![false; dfa.next.len() / dfa.alphabet.classes], vec![self.full_start(mode, 0)]);
        while let Some(state) = pending.pop() {
            let matches = dfa.is_final(state).then(|| self.matches.get(self.ending(state)));
            if let Some(pattern) =
                matches.into_iter().flatten().map(|it| it / Self::PATTERN).find(|&it| gives(it))
            {
                return pattern;
            }
            let next = (0..dfa.alphabet.classes).map(|class| dfa.step(state, class));
            pending.extend(next.filter(|&next| !core::mem::replace(&mut is_seen[next], true)));
        }
        terminal
    }

    /// The number in `matches` of a final state of `full`.
    #[inline]
    pub(super) const fn ending(&self, state: usize) -> usize {
        self.endings.get(state - self.full.first_final)
    }
}
