//! `include_words("path")`: a regex that has the lines of a file as its alternatives.
//!
//! The files are read before the items are, so that parsing a term needs no reader.

use std::collections::BTreeMap;

use glush_automata::support::Limits;
use proc_macro2::Delimiter;

use super::Parsed;
use super::attributes::attributes;
use super::cursor::Cursor;
use super::token::{TokenKind, Tokens};
use crate::Reader;
use crate::diagnostic::Diagnostic;

const WORD: &str = "include_words";

/// The regex of each call, by the index of its first token. There is none if the word is defined as a
/// name, for then it is that name before a group.
pub(super) fn read(tokens: &Tokens, reader: &mut Reader) -> BTreeMap<usize, Parsed<String>> {
    let at = |index: usize| Cursor { tokens, index };
    let is_word = |&index: &usize| {
        tokens.list[index].kind == TokenKind::Ident
            && at(index).text().trim_start_matches("r#") == WORD
    };
    let uses: Vec<usize> = (0..tokens.list.len()).filter(is_word).collect();
    let is_defined = |&index: &usize| {
        at(index).next().at_right_side() || index > 0 && at(index - 1).at_keyword()
    };
    let mut regexes = BTreeMap::new();
    if uses.iter().any(is_defined) {
        return regexes;
    }
    let (mut cursor, mut limits) = (at(0), Limits::default());
    for index in uses {
        // The limits are those of the attributes of the item that holds the call.
        while cursor.next().index <= index {
            if cursor.at("#") && cursor.next().at("[") {
                limits = attributes(&mut cursor).options.limits;
                continue;
            }
            if cursor.at(";") || cursor.at("{") {
                limits = Limits::default();
            }
            cursor.bump();
        }
        limits.override_with(&reader.overrides.limits);
        if let Some(arguments) = at(index).next().group(Delimiter::Parenthesis) {
            regexes.insert(index, regex(arguments, &limits, reader));
        } else if at(index).next().at("!") {
            let error = Diagnostic::error(at(index).span(), "`include_words` is no macro");
            regexes.insert(index, Err(error.help("write `include_words(\"words.txt\")`")));
        }
    }
    regexes
}

fn regex(mut arguments: Cursor, limits: &Limits, reader: &mut Reader) -> Parsed<String> {
    let path = arguments.string("a path in quotes")?;
    let ignores_case = arguments.eat(",") && arguments.eat("ignore_case");
    if ignores_case {
        arguments.eat(",");
    }
    if !arguments.at_end() {
        return Err(arguments.expected("`)`").help("the only option is `, ignore_case`"));
    }
    let mut regex = if ignores_case { "(?i)" } else { "" }.to_owned();
    for word in reader.read_words(&path, limits)? {
        regex_syntax::escape_into(&word, &mut regex);
        regex.push('|');
    }
    regex.pop();
    Ok(regex)
}
