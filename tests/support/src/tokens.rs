//! Random sets of tokens, and the longest match by definition.

use crate::grammar::{Grammar, Part};
use crate::naive::Spans;
use crate::random::Rng;

/// A piece of an input: its token's number from 1, or 0 for bad text, then its start and its end.
pub type Piece = (usize, usize, usize);

#[derive(Clone, Debug)]
pub(crate) struct Token {
    /// As it is written after `=`.
    spelling: String,
    part: Part,
    pub(crate) is_literal: bool,
    is_lazy: bool,
    pub(crate) is_skipped: bool,
}

/// Tokens, none of which can be empty. One may hide another.
#[derive(Clone, Debug)]
pub struct Tokens(pub(crate) Vec<Token>);

impl Tokens {
    /// The skipped ones come last.
    pub fn random(rng: &mut Rng, letters: &str) -> Self {
        let mut tokens: Vec<Token> =
            (0..2 + rng.below(4)).map(|_| random_token(rng, letters)).collect();
        let count = tokens.len();
        tokens[count - 1].is_skipped = rng.below(2) == 0;
        Self(tokens)
    }

    /// `pub grammar NAME { … }`, which takes any tokens in any order.
    pub fn to_glush(&self, name: &str) -> String {
        let names: Vec<String> = (1..=self.named()).map(|number| format!("t{number}")).collect();
        format!("pub grammar {name} {{\n{}    s = ({})*;\n}}\n", self.lines(), names.join(" | "))
    }

    /// The `token` and `skip` lines. The tokens are `t1`, `t2` and so on.
    pub(crate) fn lines(&self) -> String {
        let line = |(number, token): (usize, &Token)| match token.is_skipped {
            true => format!("    skip {};\n", token.spelling),
            false => format!("    token t{number} = {};\n", token.spelling),
        };
        (1..).zip(&self.0).map(line).collect()
    }

    /// How many are not skipped.
    pub(crate) fn named(&self) -> usize {
        self.0.iter().filter(|token| !token.is_skipped).count()
    }

    /// At most 8 letters that are mostly the token at `index`, and now and then a skipped one after it.
    pub(crate) fn likely_text(&self, index: usize, rng: &mut Rng, letters: &str) -> String {
        let skip = self.0.get(self.named()).filter(|_| rng.below(2) == 0);
        let parts = [&self.0[index]].into_iter().chain(skip).map(|token| token.part.clone());
        rng.likely_word(&Grammar { rules: vec![vec![Part::Sequence(parts.collect())]] }, letters, 8)
    }

    /// At most 60 bytes of tokens, near misses and now and then invalid UTF-8.
    pub fn likely_input(&self, rng: &mut Rng, letters: &str) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..rng.below(12) {
            let token = Grammar { rules: vec![vec![rng.pick(&self.0).part.clone()]] };
            match rng.below(16) {
                0 => input.extend(*rng.pick(&[&b"\xFF"[..], b"\xE2\x82", b"?"])),
                1..=4 => input.extend(rng.word(letters, 12).bytes()),
                _ => input.extend(rng.likely_word(&token, letters, 12).bytes()),
            }
        }
        input.truncate(60);
        input
    }

    /// The tokens of `input` that are not skipped, and each stretch at which no token starts.
    pub fn lex(&self, input: &[u8]) -> Vec<Piece> {
        let (mut pieces, mut at): (Vec<Piece>, usize) = (Vec::new(), 0);
        while let Some(chunk) = input[at..].utf8_chunks().next() {
            let (number, length) = self.longest(chunk.valid()).unwrap_or((0, 1));
            match pieces.last_mut() {
                Some((0, _, end)) if number == 0 && *end == at => *end += 1,
                _ if number != 0 && self.0[number - 1].is_skipped => {}
                _ => pieces.push((number, at, at + length)),
            }
            at += length;
        }
        pieces
    }

    /// The number of the token that wins at the start of `text`, and its length in bytes.
    pub fn longest(&self, text: &str) -> Option<(usize, usize)> {
        let matches = (1..).zip(&self.0).filter_map(|(number, token)| {
            Some((*token.lengths(text).last()?, token.is_literal, std::cmp::Reverse(number)))
        });
        matches.max().map(|(length, _, number)| (number.0, length))
    }
}

impl Token {
    /// The lengths in bytes of its matches at the start of `text`, in order.
    pub(crate) fn lengths(&self, text: &str) -> Vec<usize> {
        let ends = Spans::new(&Grammar { rules: Vec::new() }, text).after(&self.part, 1);
        let lengths =
            (1..).zip(text.char_indices()).filter(|(letters, _)| ends >> letters & 1 == 1);
        let lengths = lengths.map(|(_, (at, letter))| at + letter.len_utf8());
        lengths.take(if self.is_lazy { 1 } else { usize::MAX }).collect()
    }
}

fn random_token(rng: &mut Rng, letters: &str) -> Token {
    let set = |rng: &mut Rng| Part::Letters((0..3).map(|_| rng.letter(letters)).collect());
    let kind = rng.below(6);
    let (spelling, part) = match kind {
        0 | 1 => {
            let text = format!("{}{}", rng.letter(letters), rng.word(letters, 2));
            let parts = text.chars().map(|letter| Part::Letters(vec![letter]));
            (format!("\"{text}\""), Part::Sequence(parts.collect()))
        }
        2 | 3 => {
            // After one letter, the match that a lazy repeat prefers is the shortest.
            let first = if kind == 2 { set(rng) } else { rng.part(letters, 0, 1) };
            let (body, last) = (set(rng), set(rng));
            let star = if kind == 2 { "*?" } else { "*" };
            let regex = [first.to_regex(), body.to_regex() + star, last.to_regex()].concat();
            let body = Part::Repeat(Box::new(body), 0, None);
            (format!("r\"{regex}\""), Part::Sequence(vec![first, body, last]))
        }
        _ => {
            // One letter from a set, so that it is neither empty nor one plain text.
            let mut two: Vec<char> = letters.chars().collect();
            let two = (0..2).map(|_| two.swap_remove(rng.below(two.len()))).collect();
            let part = Part::Sequence(vec![rng.part(letters, 0, 2), Part::Letters(two)]);
            (format!("r\"{}\"", part.to_regex()), part)
        }
    };
    Token { spelling, part, is_literal: kind < 2, is_lazy: kind == 2, is_skipped: false }
}
