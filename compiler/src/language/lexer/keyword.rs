//! Telling the patterns that are one word but for case, such as `(?i)select`.

use glush_automata::regex::{Expr, Kind};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// No letter has more cases than this.
const MOST_CASES: usize = 4;

pub fn is_keyword(pattern: &Expr) -> bool {
    folded(pattern).is_some()
}

/// The one word that all its texts are, with their case folded.
fn folded(expr: &Expr) -> Option<String> {
    // Over octets, the cases of one character differ in more than one place, so they are decoded.
    if expr.size() <= 4 * MOST_CASES as u64
        && let Some(texts) = few_texts(expr)
    {
        return the_same(
            &mut texts.iter().map(|text| Some(decode(text)?.chars().map(fold).collect())),
        );
    }
    match expr.kind() {
        Kind::Sequence(parts) => parts.iter().map(folded).collect(),
        Kind::Choice(parts) => the_same(&mut parts.iter().map(folded)),
        Kind::Repeat(it) if it.max == Some(it.min) => {
            Some(folded(&it.body)?.repeat(it.min as usize))
        }
        Kind::Pattern(body, _) | Kind::Group(body, _) => folded(body),
        _ => None,
    }
}

fn the_same(words: &mut dyn Iterator<Item = Option<String>>) -> Option<String> {
    let first = words.next()??;
    for word in words {
        word.filter(|word| *word == first)?;
    }
    Some(first)
}

/// Its texts, if they are as few as the cases of one letter.
fn few_texts(expr: &Expr) -> Option<Vec<Vec<u32>>> {
    let mut texts = Vec::new();
    match expr.kind() {
        Kind::Set(set) if set.len() <= MOST_CASES => {
            texts.extend(set.ranges().iter().flat_map(|it| it.0..=it.1).map(|it| vec![it]));
        }
        Kind::Choice(parts) => {
            for part in parts {
                texts.extend(few_texts(part)?);
            }
        }
        Kind::Sequence(parts) => {
            texts.push(Vec::new());
            for part in parts {
                let ends = few_texts(part).filter(|it| it.len() * texts.len() <= MOST_CASES)?;
                for start in std::mem::take(&mut texts) {
                    texts.extend(ends.iter().map(|end| [&start[..], end].concat()));
                }
            }
        }
        _ => return None,
    }
    (texts.len() <= MOST_CASES).then_some(texts)
}

fn decode(letters: &[u32]) -> Option<String> {
    let octets: Option<Vec<u8>> = letters.iter().map(|&it| u8::try_from(it).ok()).collect();
    let text = octets.and_then(|octets| String::from_utf8(octets).ok());
    text.or_else(|| letters.iter().map(|&it| char::from_u32(it)).collect())
}

/// The least of the letters that `(?i)` takes for this one.
fn fold(letter: char) -> char {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    cases.case_fold_simple();
    cases.ranges()[0].start()
}
