//! Which characters of a `.cfg` file make a nonterminal. Courses write `aSb` as well as `a Expr b`,
//! so it depends on all the left sides of the file, and on whether it puts spaces between symbols.

use std::collections::BTreeSet;

use super::lexer::{Token, bare, span_of};
use super::line::RuleLine;
use super::spelling::{is_capitalised_word, is_in_word, is_index, is_prime};
use crate::diagnostic::Diagnostic;

/// What some books and slides have for the empty word, though it is an ordinary character here.
const LIKE_EPSILON: [&str; 6] = ["Λ", "ɛ", "Ɛ", "Є", "є", "∈"];

/// How far the end of a subscript is sought, so that reading takes linear time.
const LONGEST_SUBSCRIPT: usize = 100;

pub(super) struct Nonterminals {
    /// Those that stand on some left side.
    known: BTreeSet<String>,
    longest: usize,
    is_spaced: bool,
}

/// A nonterminal with its name, or one token that is a terminal.
pub(super) type SideSymbol<'p> = (Option<String>, &'p [Token]);

impl Nonterminals {
    pub fn new(lines: &[RuleLine<'_>]) -> Self {
        let sides = || lines.iter().flat_map(RuleLine::sides);
        let is_spaced = sides().any(|side| side.iter().skip(1).any(|token| token.spaced));
        let whole = |line: &RuleLine<'_>| bare(line.left).filter(|name| is_capitalised_word(name));
        let words: Vec<String> = lines.iter().filter_map(whole).collect();
        let longest = words.iter().map(|word| word.chars().count()).max().unwrap_or(0);
        let mut all = Self { known: words.iter().cloned().collect(), longest, is_spaced };

        let starts_with_word = lines.first().and_then(whole).is_some_and(|first| {
            is_long(&first) && (first.contains(char::is_lowercase) || !all.known.contains("S"))
        });
        if !is_spaced && !starts_with_word {
            // `Ba -> aB` moves a terminal, but the `x` of `Expr` is no terminal anywhere.
            let symbols =
                sides().flat_map(|side| all.split(side)).filter(|symbol| symbol.0.is_none());
            let terminals: BTreeSet<String> = symbols.filter_map(|symbol| bare(symbol.1)).collect();
            let kept = all.known.iter().filter(|word| {
                let small: Vec<char> = word.chars().filter(|sign| sign.is_lowercase()).collect();
                !is_long(word)
                    || (small.len() > 1
                        && !small.iter().all(|it| terminals.contains(&it.to_string())))
            });
            all.known = kept.cloned().collect();
        }
        let on_left =
            lines.iter().flat_map(|line| all.split(line.left)).filter_map(|symbol| symbol.0);
        let on_left: Vec<String> = on_left.collect();
        all.known.extend(on_left);
        all
    }

    /// The symbols of one side of a rule.
    pub fn split<'p>(&self, side: &'p [Token]) -> Vec<SideSymbol<'p>> {
        let (mut symbols, mut at) = (Vec::new(), 0);
        while at < side.len() {
            let length = self.name_length(&side[at..], at == 0 || side[at].spaced);
            let tokens = &side[at..at + length.unwrap_or(1)];
            symbols.push((length.and_then(|_| tokens.iter().map(Token::sign).collect()), tokens));
            at += tokens.len();
        }
        symbols
    }

    fn name_length(&self, tokens: &[Token], after_space: bool) -> Option<usize> {
        let capital = tokens[0].sign().filter(|sign| sign.is_uppercase())?;
        let run = |goes_on: fn(char) -> bool, most: usize| {
            let rest = tokens[1..].iter().take(most);
            1 + rest.take_while(|it| !it.spaced && it.sign().is_some_and(goes_on)).count()
        };
        let is_known =
            |&length: &usize| bare(&tokens[..length]).is_some_and(|it| self.known.contains(&it));
        let known = (1..=run(is_in_word, self.longest)).rev().find(is_known);
        let short = run(is_index, usize::MAX);
        let is_word = self.is_spaced && after_space;
        let stem = if is_word {
            run(|it| it.is_lowercase() || is_index(it), LONGEST_SUBSCRIPT)
        } else {
            short
        };
        if let Some(length) = subscripted(tokens, stem).filter(|_| !is_known(&stem)) {
            return Some(length);
        }
        if !capital.is_ascii() || known >= Some(short) {
            return known;
        }
        // `0S1` holds `S`, unless `S1` has a rule.
        let is_apart =
            self.is_spaced && after_space && tokens.get(short).is_none_or(|it| it.spaced);
        let before_digit =
            |&length: &usize| tokens[length].sign().is_some_and(|it| it.is_ascii_digit());
        let stem = known.filter(|length| !is_apart && !is_known(&short) && before_digit(length));
        stem.or(Some(short))
    }

    /// Warnings for what is read in a way that its author hardly meant.
    pub fn warnings(&self, lines: &[RuleLine<'_>]) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let rights = || lines.iter().flat_map(|line| line.alternatives.iter().map(|it| it.0));
        for chunk in rights().flat_map(|right| right.chunk_by(|_, next| !next.spaced)) {
            let Some(word) = bare(chunk).filter(|word| !self.known.contains(word)) else {
                continue;
            };
            let help = if ["eps", "epsilon", "lambda"].contains(&word.as_str()) {
                "the empty word is `ε`, `λ` or nothing"
            } else if is_capitalised_word(&word)
                && chunk.len() > 2
                && word.chars().skip(1).all(char::is_lowercase)
                && self.split(chunk)[0].0.as_ref().is_some_and(|first| !self.known.contains(first))
            {
                "a word is a nonterminal only if it is some rule's left side; text goes in quotes"
            } else {
                continue;
            };
            let message = format!("`{word}` is read as {} symbols", chunk.len());
            warnings.push(Diagnostic::warning(span_of(chunk), message).help(help));
        }
        for right in rights().filter(|right| right.len() == 1) {
            if let Some(sign) = bare(right).filter(|sign| LIKE_EPSILON.contains(&sign.as_str())) {
                let warning =
                    Diagnostic::warning(span_of(right), format!("`{sign}` is read as a terminal"));
                warnings.push(warning.help(
                    "the empty word is `ε`, `λ` or nothing; in quotes, a terminal gets no warning",
                ));
            }
        }
        warnings.extend(self.unused_pairs(lines));
        warnings
    }

    /// `CB -> BC` in a file that has spaces elsewhere.
    fn unused_pairs(&self, lines: &[RuleLine<'_>]) -> Vec<Diagnostic> {
        let is_pair = |word: &String| {
            word.len() == 2 && word.is_ascii() && is_long(word) && self.known.contains(word)
        };
        let words = lines.iter().filter_map(|line| Some((bare(line.left)?, span_of(line.left))));
        let pairs: Vec<_> = words.filter(|(word, _)| is_pair(word)).collect();
        if pairs.is_empty() {
            return Vec::new();
        }
        let rights = lines.iter().flat_map(|line| line.sides().skip(1));
        let used: BTreeSet<String> = rights
            .flat_map(|right| self.split(right))
            .filter_map(|symbol| symbol.0)
            .chain(bare(lines[0].left))
            .collect();
        let unused =
            pairs.iter().filter(|(word, _)| !used.contains(word) && used.contains(&word[..1]));
        let warn = |(word, span): &(String, _)| {
            Diagnostic::warning(
                *span,
                format!("`{word}` is read as one nonterminal, which no rule uses"),
            )
            .help("this file has spaces between symbols, so two symbols need one here too")
        };
        unused.map(warn).collect()
    }
}

/// The length of a name such as `S_{L_1}'`, whose first `stem` tokens come before the brace.
fn subscripted(tokens: &[Token], stem: usize) -> Option<usize> {
    let opens = tokens.get(stem).is_some_and(|it| !it.spaced && it.sign() == Some('{'));
    (opens && tokens[stem - 1].sign() == Some('_')).then_some(())?;
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().skip(stem).take(LONGEST_SUBSCRIPT) {
        depth += i32::from(token.sign()? == '{') - i32::from(token.sign()? == '}');
        if depth == 0 {
            let is_mark = |it: &&Token| !it.spaced && it.sign().is_some_and(is_prime);
            return Some(at + 1 + tokens[at + 1..].iter().take_while(is_mark).count());
        }
    }
    None
}

/// Whether it is more than a capital with a subscript, such as `A1` or `S'`.
fn is_long(name: &str) -> bool {
    !name.chars().skip(1).all(is_index)
}
