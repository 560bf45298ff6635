//! From a word of terminals to an input that a user can type.

use glush_automata::regex::word::append;
use glush_automata::regex::{CharSet, Unit};
use glush_runtime::engines::{Lexemes, Lexer, TableScanner};

use super::stateful::Trials;
use crate::language::{Language, TokenKind};
use crate::machine::glr::{Parser, Terminals};
use crate::machine::legible::letter_of;
use crate::machine::texts;

pub enum Spelling<'t> {
    Letters(Unit),
    Tokens {
        lexer: &'t Lexer<'t>,
        /// A shortest text on which each token wins.
        texts: Vec<Vec<u8>>,
        /// What may stand between two tokens, the best first.
        gaps: Vec<Vec<u8>>,
    },
    Stateful(Box<Trials<'t>>),
    /// Only generated code can lex, so tokens go by these names.
    Names(Vec<String>),
}

impl<'t> Spelling<'t> {
    pub fn new(language: &Language, parser: &Parser<'t>) -> Self {
        let Terminals::Tokens(machine) = &parser.terminals else {
            return Self::Letters(language.unit);
        };
        if let (Some(lexicon), Some(lexer)) = (language.lexicon(), machine.stateful) {
            let name = |token| lexicon.tokens[lexicon.plain(token)].name.text.clone();
            return match lexicon.needs_rust() {
                Some(_) => Self::Names((0..lexicon.tokens.len()).map(name).collect()),
                None => Self::Stateful(Trials::new(language, lexicon, parser.glr, lexer).into()),
            };
        }
        let lexer = machine.lexer;
        let texts = texts::shortest(machine);
        let skipped =
            language.tokens().iter().zip(&texts).filter(|it| it.0.kind == TokenKind::Skipped);
        let mut gaps = vec![b" ".to_vec(), Vec::new()];
        gaps.extend(skipped.flat_map(|(_, text)| [text.clone(), [text, &b"\n"[..]].concat()]));
        Self::Tokens { lexer, texts, gaps }
    }

    /// An input of these terminals. There may be none, as where two tokens would run together.
    pub fn text(&self, word: &[CharSet]) -> Option<Vec<u8>> {
        match self {
            Self::Letters(unit) => {
                let mut text = Vec::new();
                word.iter().for_each(|set| append(letter_of(set), *unit, &mut text));
                Some(text)
            }
            Self::Tokens { lexer, texts, gaps } => {
                let tokens: Vec<usize> = word.iter().filter_map(CharSet::as_marker).collect();
                let pieces: Vec<&[u8]> = tokens.iter().map(|&it| texts[it].as_slice()).collect();
                let mut joined = gaps.iter().map(|gap| pieces.join(gap.as_slice()));
                joined.find(|text| lexes_as(lexer, text, &tokens))
            }
            Self::Stateful(trials) => trials.text(word),
            Self::Names(names) => {
                let each = word.iter().filter_map(|set| Some(names[set.as_marker()?].as_str()));
                Some(each.collect::<Vec<_>>().join(" ").into_bytes())
            }
        }
    }

    /// The same for a part of an input, which a stateful lexer would not cut by itself.
    pub fn part(&self, word: &[CharSet]) -> Option<Vec<u8>> {
        let Self::Stateful(trials) = self else { return self.text(word) };
        let text = |set: &CharSet| trials.texts[trials.lexicon.plain(set.as_marker()?)].first();
        Some(word.iter().filter_map(text).cloned().collect::<Vec<_>>().join(&b' '))
    }
}

/// Whether `text` is cut into exactly these tokens, apart from what is skipped.
pub fn lexes_as(lexer: &Lexer<'_>, text: &[u8], tokens: &[usize]) -> bool {
    let lexed = Lexemes::new(TableScanner(lexer), text).map(|lexeme| lexeme.terminal);
    lexed.eq(tokens.iter().map(|token| token + 1))
}
