//! What `.fa` and `.pda` share: lines of words, which are keywords, names and labels.

use glush_automata::finite::StateId;
use glush_automata::regex::CharSet;

use super::letters::TerminalReader;
use super::lexer::{Token, TokenKind, bare, span_of};
use super::names::NameTable;
use super::spelling::{KEYWORDS, is_epsilon};
use crate::diagnostic::Diagnostic;

/// Tokens with no space between, or an arrow.
pub(super) type TokenRun<'p> = &'p [Token];

/// The words of a line. A comma may follow each.
pub(super) fn words(line: &[Token]) -> Vec<TokenRun<'_>> {
    let chunks =
        line.chunk_by(|a, b| !b.spaced && a.kind != TokenKind::Arrow && b.kind != TokenKind::Arrow);
    let words = chunks.map(|word| match word {
        [rest @ .., last] if !rest.is_empty() && last.sign() == Some(',') => rest,
        _ => word,
    });
    words.collect()
}

pub(super) fn is_arrow(word: TokenRun<'_>) -> bool {
    word[0].kind == TokenKind::Arrow
}

pub(super) fn is_empty_word(word: TokenRun<'_>) -> bool {
    matches!(word, [only] if only.sign().is_some_and(is_epsilon))
}

/// The keyword that it is, in any case and with or without a colon.
pub(super) fn keyword(word: TokenRun<'_>) -> Option<&'static str> {
    let text = bare(word)?;
    let text = text.strip_suffix(':').unwrap_or(&text);
    KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(text))
}

/// The number of the state or stack symbol that `word` names.
pub(super) fn named(word: TokenRun<'_>, names: &mut NameTable) -> Result<usize, Diagnostic> {
    let name = match word {
        [Token { kind: TokenKind::Text(text), .. }] => Some(text.clone()),
        _ => bare(word),
    };
    let name = name.ok_or_else(|| {
        Diagnostic::error(span_of(word), "expected a name")
            .help("a name is any signs with no space between, or text in quotes")
    })?;
    Ok(names.number(&name, span_of(word)))
}

pub(super) fn state(word: TokenRun<'_>, names: &mut NameTable) -> Result<StateId, Diagnostic> {
    named(word, names).map(StateId::new)
}

/// Adds the states of a `start` or `final` line to `list`.
pub(super) fn list_states(
    words: &[TokenRun<'_>],
    names: &mut NameTable,
    list: &mut Vec<StateId>,
) -> Result<(), Diagnostic> {
    for word in words {
        list.push(state(word, names)?);
    }
    list.sort();
    list.dedup();
    Ok(())
}

/// Each sequence of letters that a label reads: one, but none for `∅` and two for `a,b`.
pub(super) fn label(
    word: TokenRun<'_>,
    letters: &mut TerminalReader,
) -> Result<Vec<Vec<CharSet>>, Diagnostic> {
    let text = bare(word).unwrap_or_default();
    let meant = match text.as_bytes() {
        b"eps" | b"epsilon" | b"lambda" => Some("ε".to_owned()),
        [_, b'-', _] => Some(format!("r\"[{text}]\"")),
        [b'[', _, .., b']'] => Some(format!("r\"{text}\"")),
        _ => None,
    };
    if let Some(meant) = meant {
        let error = Diagnostic::error(span_of(word), format!("`{text}` is unclear as a label"));
        return Err(error.help(format!("write `{meant}`, or `\"{text}\"` for these very letters")));
    }
    let is_list =
        word.len() % 2 == 1 && word.iter().skip(1).step_by(2).all(|it| it.sign() == Some(','));
    let rows: Vec<_> = if is_list { word.chunks(1).step_by(2).collect() } else { vec![word] };
    let mut read = Vec::new();
    for row in rows {
        let sets = row.iter().map(|token| letters.of(token)).collect::<Result<Vec<_>, _>>()?;
        read.push(sets.concat());
    }
    read.retain(|row| !row.iter().any(CharSet::is_empty));
    Ok(read)
}
