//! An endless supply of random words, or of near misses.

use std::collections::{BTreeSet, HashSet};

use glush_automata::regex::word::encode;
use glush_automata::regex::{CharSet, FIRST_MARKER, word};
use glush_automata::support::Budget;
use glush_compiler::ambiguity::spelling::{Spelling, lexes_as};
use glush_compiler::language::TokenKind;
use glush_compiler::language::grammar::lower;
use glush_compiler::machine::{Compiled, glr};

use super::derivation::{Deriver, Style};
use super::mutation::mutate;
use super::rng::Rng;
use super::{Shortage, TRIES_FOR_ANY, TRIES_FOR_NEW, Wanted, outside};

/// How many words are remembered so as not to give them again.
const MOST_REMEMBERED: usize = 100_000;

pub struct RandomWords<'c> {
    compiled: &'c Compiled<'c>,
    wanted: Wanted,
    rng: Rng,
    /// `None` if the language is empty.
    deriver: Option<Deriver>,
    /// The words outside, once mutations have led to none.
    outside: Option<Deriver>,
    spelling: Spelling<'c>,
    /// The texts of each token.
    tokens: Vec<Option<Deriver>>,
    /// The sets that a mutation takes a letter from.
    letters: Vec<CharSet>,
    given: HashSet<Vec<u8>>,
}

impl<'c> RandomWords<'c> {
    pub fn new(compiled: &'c Compiled<'c>, wanted: Wanted, seed: u64) -> Result<Self, Shortage> {
        let language = &compiled.language;
        let budget = &mut Budget::new(&language.options.limits);
        let deriver = Deriver::new(&glr::lowered(language, budget)?.exact(budget)?);
        if deriver.is_none() && wanted == Wanted::Valid {
            return Err(Shortage::NoneExists);
        }
        let mut tokens = Vec::new();
        for token in language.tokens() {
            let lowered = lower::token(token, budget)?;
            tokens.push(Deriver::new(&lowered.cfg));
        }
        let terminals = tokens.iter().chain([&deriver]).flatten().flat_map(Deriver::terminals);
        let letters: BTreeSet<_> = terminals.filter(|set| set.as_marker().is_none()).collect();
        let letters = letters.into_iter().cloned().collect();
        let spelling = match compiled.machine.parser() {
            Some(parser) => Spelling::new(language, parser),
            None => Spelling::Letters(language.unit),
        };
        let (rng, given) = (Rng::new(seed), HashSet::new());
        Ok(Self { compiled, wanted, rng, deriver, outside: None, spelling, tokens, letters, given })
    }

    /// The next word. It is a new one, and UTF-8 unless `bytes` is set, if a few tries give such.
    pub fn word(&mut self) -> Result<Vec<u8>, Shortage> {
        let language = &self.compiled.language;
        let mut best: Option<(u8, Vec<u8>)> = None;
        for failures in 0..TRIES_FOR_ANY {
            if best.as_ref().is_some_and(|best| best.0 == 0 || failures >= TRIES_FOR_NEW) {
                break;
            }
            let text = self.candidate(failures % TRIES_FOR_NEW)?;
            let is_garbled = !language.options.bytes && str::from_utf8(&text).is_err();
            let flaw = 2 * u8::from(self.given.contains(&text)) + u8::from(is_garbled);
            if best.as_ref().is_none_or(|best| flaw < best.0)
                && self.wanted.is_met(self.compiled, &text)?
            {
                best = Some((flaw, text));
            }
        }
        if let Some((_, text)) = best {
            if self.given.len() == MOST_REMEMBERED {
                self.given.clear();
            }
            self.given.insert(text.clone());
            return Ok(text);
        }
        if self.wanted == Wanted::Valid || self.outside.is_some() {
            return Err(Shortage::NoneFound);
        }
        let complement = outside::complement(language).ok_or(Shortage::NoneFound)?;
        self.outside = Some(Deriver::new(&complement).ok_or(Shortage::NoneExists)?);
        self.word()
    }

    /// A text that is likely to be as wanted. The more `failures` came before, the more it varies.
    fn candidate(&mut self, failures: usize) -> Result<Vec<u8>, Shortage> {
        let (language, rng) = (&self.compiled.language, &mut self.rng);
        let budget = &mut Budget::new(&language.options.limits);
        let style = Style {
            growth: (8 + rng.below(56 + 8 * failures)) as u32,
            persistence: 1 + rng.below(3 + failures * failures / 4),
            is_plain: !rng.one_in(5),
        };
        if let Some(outside) = &mut self.outside {
            return Ok(encode(&outside.word(style, rng, budget)?, language.unit));
        }
        let word = self.deriver.as_mut().map(|deriver| deriver.word(style, rng, budget));
        let mut text = self.spell(&word.transpose()?.unwrap_or_default(), style, budget)?;
        if self.wanted == Wanted::Invalid {
            text = self.slip(&text, 1 + failures / 6, style);
        }
        Ok(text)
    }

    /// The text of a word of letters or of tokens.
    fn spell(
        &mut self,
        word: &[u32],
        style: Style,
        budget: &mut Budget,
    ) -> Result<Vec<u8>, Shortage> {
        let language = &self.compiled.language;
        if let Spelling::Stateful(trials) = &self.spelling {
            let mut preferred = Vec::new();
            for &marker in word {
                let texts =
                    &mut self.tokens[trials.lexicon.plain((marker - FIRST_MARKER) as usize)];
                let text = texts
                    .as_mut()
                    .map(|it| it.word(Style { growth: 8, ..style }, &mut self.rng, budget));
                preferred.push(encode(&text.transpose()?.unwrap_or_default(), language.unit));
            }
            let word: Vec<CharSet> = word.iter().copied().map(CharSet::single).collect();
            return Ok(trials.attempt(&word, &preferred).unwrap_or_default());
        }
        let Spelling::Tokens { lexer, texts, gaps } = &self.spelling else {
            return Ok(encode(word, language.unit));
        };
        let style = Style { growth: 8, ..style };
        // A random text of the pattern may be another token's, as a keyword is.
        let mut text_of = |token: usize, lexed: &[usize], rng: &mut Rng| {
            let word = self.tokens[token].as_mut().map(|it| it.word(style, rng, budget));
            let text = word.transpose()?.map(|word| encode(&word, language.unit));
            let text = text.filter(|text| lexes_as(lexer, text, lexed));
            Ok::<_, Shortage>(text.unwrap_or_else(|| texts[token].clone()))
        };
        let kinds = language.tokens().iter().map(|token| token.kind).enumerate();
        let skipped: Vec<_> = kinds.filter(|it| it.1 == TokenKind::Skipped).collect();
        let (mut text, mut last) = (Vec::new(), None);
        for token in word.iter().map(|&marker| (marker - FIRST_MARKER) as usize) {
            let piece = text_of(token, &[token], &mut self.rng)?;
            if let Some((before, start)) = last {
                let mut odd_gap = None;
                if !style.is_plain && !skipped.is_empty() {
                    odd_gap = Some(text_of(self.rng.pick(&skipped).0, &[], &mut self.rng)?);
                }
                let gap = odd_gap.iter().chain(gaps).find(|gap| {
                    lexes_as(lexer, &[&text[start..], gap, &piece].concat(), &[before, token])
                });
                text.extend(gap.into_iter().flatten());
            }
            last = Some((token, text.len()));
            text.extend(piece);
        }
        Ok(text)
    }

    /// `text` with `count` mutations, which mostly keep to the letters of the language.
    fn slip(&mut self, text: &[u8], count: usize, style: Style) -> Vec<u8> {
        let unit = self.compiled.language.unit;
        let mut word = word::letters(text, unit);
        for _ in 0..count {
            let is_foreign = self.letters.is_empty() || self.rng.one_in(4);
            let set = if is_foreign { &CharSet::any(unit) } else { self.rng.pick(&self.letters) };
            let letter = self.rng.letter(set, style.is_plain);
            mutate(&mut word, letter, &mut self.rng);
        }
        encode(&word, unit)
    }
}
