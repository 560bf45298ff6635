//! Random grammars with a contextual lexer, and their tokens by definition.

use std::cmp::Reverse;

use crate::grammar::{Grammar, Part};
use crate::random::Rng;
use crate::tokens::{Piece, Tokens};

/// Rules over the letters `1`, `2` and so on, which stand for the tokens.
#[derive(Debug)]
pub struct Contextual {
    tokens: Tokens,
    rules: Grammar,
    /// The number of the token that is reserved.
    reserved: Option<usize>,
    letters: &'static str,
}

fn stand_in(token: usize) -> char {
    char::from_digit(token as u32, 10).expect("there are few tokens")
}

/// Each set of letters as a choice, as a regex in a rule would be a token of its own.
fn without_sets(part: &Part) -> Part {
    match part {
        Part::Letters(set) if set.len() > 1 => {
            Part::Choice(set.iter().map(|&letter| Part::Letters(vec![letter])).collect())
        }
        Part::Sequence(parts) => Part::Sequence(parts.iter().map(without_sets).collect()),
        Part::Choice(parts) => Part::Choice(parts.iter().map(without_sets).collect()),
        Part::Repeat(body, min, max) => Part::Repeat(without_sets(body).into(), *min, *max),
        leaf => leaf.clone(),
    }
}

impl Contextual {
    pub fn random(rng: &mut Rng, letters: &'static str) -> Self {
        let tokens = Tokens::random(rng, letters);
        let (names, depth): (String, _) =
            ((1..=tokens.named()).map(stand_in).collect(), rng.below(2));
        let mut rules = rng.grammar(&names, depth);
        rules.rules.iter_mut().flatten().for_each(|part| *part = without_sets(part));
        let reserved = Some(1 + rng.below(2 * tokens.named()));
        let reserved = reserved.filter(|&it| it <= tokens.named() && !tokens.0[it - 1].is_literal);
        Self { tokens, rules, reserved, letters }
    }

    /// `pub grammar NAME { … }`, whose tokens are `t1`, `t2` and so on.
    pub fn to_glush(&self, name: &str) -> String {
        let reserved = self.reserved.map(|token| format!("    reserved t{token};\n"));
        let head = format!("{{\n{}{}", self.tokens.lines(), reserved.unwrap_or_default());
        let rules = (1..=self.tokens.named()).fold(self.rules.to_glush(name), |rules, token| {
            rules.replace(&format!("'{token}'"), &format!("t{token}"))
        });
        format!("#[glush(contextual)]\n{}", rules.replacen("{\n", &head, 1))
    }

    /// At most 40 letters, which are mostly the tokens of a sentence.
    pub fn likely_input(&self, rng: &mut Rng) -> String {
        let names: String = (1..=self.tokens.named()).map(stand_in).collect();
        let sentence = rng.likely_word(&self.rules, &names, 8);
        let tokens = sentence.bytes().map(|digit| usize::from(digit - b'1'));
        let text: String =
            tokens.map(|it| self.tokens.likely_text(it, rng, self.letters)).collect();
        text.chars().take(40).collect()
    }

    /// The tokens of `input`, or the offset at which the parser can take none, or lacks one.
    pub fn lex(&self, input: &str) -> Result<Vec<Piece>, usize> {
        let (mut pieces, mut sentence, mut at) = (Vec::new(), String::new(), 0);
        while at < input.len() {
            let (number, length) = self.winner(&sentence, &input[at..]).ok_or(at)?;
            if !self.tokens.0[number - 1].is_skipped {
                pieces.push((number, at, at + length));
                sentence.push(stand_in(number));
            }
            at += length;
        }
        if self.rules.accepts(&sentence) { Ok(pieces) } else { Err(at) }
    }

    fn winner(&self, sentence: &str, text: &str) -> Option<(usize, usize)> {
        let tokens = || self.tokens.0.iter().filter(|token| !token.is_skipped);
        let is_word = |text: &str| text.chars().all(char::is_alphanumeric);
        let matches = (1..).zip(&self.tokens.0).filter_map(|(number, token)| {
            let length = *token.lengths(text).last()?;
            let is_a_literal = tokens().any(|it| it.is_literal && it.lengths(text) == [length]);
            let mut names =
                self.reserved.iter().flat_map(|&it| self.tokens.0[it - 1].lengths(text));
            let mut others = tokens().flat_map(|it| it.lengths(text));
            let is_inside_a_word = token.is_literal
                && text[..length].ends_with(char::is_alphanumeric)
                && (names.any(|longer| longer > length)
                    || others.any(|longer| longer > length && is_word(&text[length..longer])));
            let can_be_taken = !(is_a_literal && self.reserved == Some(number) || is_inside_a_word)
                && self.rules.can_complete(&format!("{sentence}{}", stand_in(number)));
            (token.is_skipped || can_be_taken).then_some((
                length,
                !token.is_skipped,
                token.is_literal,
                Reverse(number),
            ))
        });
        matches.max().map(|(length, _, _, number)| (number.0, length))
    }
}
