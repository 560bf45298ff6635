//! Spelling tokens for a stateful lexer, by trial: each gets the first text and gap with which the lexer gives it.

use glush_automata::regex::word::encode;
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::{Budget, Exceeded};
use glush_grammars::Symbol;
use glush_grammars::shortlex::Shortlex;
use glush_runtime::engines::{Glr, Lexeme, Stateful, StatefulLexer};

use crate::language::grammar::lower;
use crate::language::{Command, Language, Lexicon, Token, TokenKind};
use crate::machine::legible::legible;

/// How many texts are tried for a pattern, as the first may be those of other tokens.
const TEXTS: usize = 4;
const MOST_GAPS: usize = 32;

type Text = Vec<u8>;

pub struct Trials<'t> {
    glr: &'t Glr<'t>,
    lexer: &'t StatefulLexer<'t>,
    pub lexicon: Lexicon,
    /// Some short texts of each token, in any mode.
    pub texts: Vec<Vec<Text>>,
    /// What may stand before a token, the best first.
    gaps: Vec<Text>,
}

impl<'t> Trials<'t> {
    pub fn new(
        language: &Language,
        lexicon: &Lexicon,
        glr: &'t Glr<'t>,
        lexer: &'t StatefulLexer<'t>,
    ) -> Self {
        let budget = &mut Budget::new(&language.options.limits);
        let (mut texts, mut passed) = (vec![Vec::new(); lexicon.tokens.len()], Vec::new());
        for (number, token) in lexicon.tokens.iter().enumerate() {
            let mut own = short_texts(token, language.unit, budget).unwrap_or_default();
            match token.kind == TokenKind::Skipped || token.commands.contains(&Command::More) {
                true => passed.extend(own.into_iter().next()),
                false => texts[token.alias.unwrap_or(number)].append(&mut own),
            }
        }
        let mut gaps = vec![b" ".to_vec(), Vec::new()];
        gaps.extend(passed.iter().cloned());
        // Two may be needed, as where one starts a string and another goes on with it.
        for first in passed.iter().take(MOST_GAPS) {
            gaps.extend(passed.iter().map(|second| [&first[..], second].concat()));
        }
        gaps.truncate(MOST_GAPS);
        Self { glr, lexer, lexicon: lexicon.clone(), texts, gaps }
    }

    /// An input of just these terminals, if the trials find one.
    pub fn text(&self, word: &[CharSet]) -> Option<Text> {
        let text = self.attempt(word, &[])?;
        let lexemes = self.lexemes(&text, word.len() + 1);
        let is_in = |(lexeme, set): (&Lexeme, &CharSet)| {
            set.markers().contains(&lexeme.terminal.wrapping_sub(1))
        };
        (lexemes.len() == word.len() && lexemes.iter().zip(word).all(is_in)).then_some(text)
    }

    /// An input that is likely to have these terminals. Each tries its text in `preferred` first.
    pub fn attempt(&self, word: &[CharSet], preferred: &[Text]) -> Option<Text> {
        let (mut text, mut depth, mut starts_line) = (Vec::new(), 0usize, true);
        let tokens: Vec<usize> = word.iter().filter_map(CharSet::as_marker).collect();
        for (at, &written) in tokens.iter().enumerate() {
            let token = self.lexicon.plain(written);
            match &self.lexicon.layout {
                Some(layout) if token == layout.indent => depth += 1,
                Some(layout) if token == layout.dedent => depth = depth.saturating_sub(1),
                Some(layout) if token == layout.newline => {
                    text.push(b'\n');
                    starts_line = true;
                }
                layout => {
                    if layout.is_some() && starts_line {
                        text.resize(text.len() + 2 * depth, b' ');
                    }
                    let is_tight = std::mem::take(&mut starts_line) || token != written;
                    let gaps = is_tight.then_some(&self.gaps[1]).into_iter().chain(&self.gaps);
                    let pieces = preferred.get(at).into_iter().chain(&self.texts[token]);
                    let before = &text[..];
                    let mut longer = pieces.flat_map(|piece| {
                        gaps.clone().map(move |gap| [before, gap, piece].concat())
                    });
                    text = longer.find(|longer| self.ends_with_last(longer, &tokens[..=at]))?;
                }
            }
        }
        Some(text)
    }

    /// Whether `text` starts with `tokens`, and the last of them reaches its end.
    fn ends_with_last(&self, text: &[u8], tokens: &[usize]) -> bool {
        let lexemes = self.lexemes(text, tokens.len());
        let plain = |lexeme: &Lexeme| Some(self.lexicon.plain(lexeme.terminal.checked_sub(1)?));
        lexemes.last().is_some_and(|last| last.end == text.len())
            && lexemes.iter().map(plain).eq(tokens.iter().map(|&it| Some(self.lexicon.plain(it))))
    }

    fn lexemes(&self, text: &[u8], most: usize) -> Vec<Lexeme> {
        let mut lexemes = Vec::new();
        self.glr.lex(Stateful::new(self.lexer), text, &mut |lexeme| {
            lexemes.push(lexeme);
            lexemes.len() < most
        });
        lexemes
    }
}

/// The first texts of `token` among those of a few legible letters.
fn short_texts(token: &Token, unit: Unit, budget: &mut Budget) -> Result<Vec<Text>, Exceeded> {
    let mut cfg = lower::token(token, budget)?.cfg;
    for symbol in cfg.productions.iter_mut().flat_map(|production| &mut production.right) {
        if let Symbol::Terminal(set) = symbol {
            let few = legible().filter(|&it| set.contains(it)).take(2);
            let few = CharSet::from_ranges(few.map(|letter| (letter, letter)));
            *set = if few.is_empty() { CharSet::single(set.first().unwrap_or(0)) } else { few };
        }
    }
    let mut words = Vec::new();
    Shortlex::new(&cfg, budget)?.first(TEXTS, &mut words, budget)?;
    Ok(words.iter().filter(|word| !word.is_empty()).map(|word| encode(word, unit)).collect())
}
