//! What the tokens of enums and grammars share: `mode` blocks, `then` and commands.
//!
//! None of these words is reserved, so each is told from a name by what follows it.

use proc_macro2::Delimiter;

use super::Parsed;
use super::attributes::{rust_tokens, unknown};
use super::cursor::Cursor;
use super::terms::TermParser;
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::{Lexing, ModeCommand, ModeDeclaration, Name, Term, Then, TokenDefinition};

const COMMANDS: [&str; 4] = ["push", "pop", "mode", "more"];

/// The modes of the block that is being read. There are none outside a block.
#[derive(Default)]
pub(super) struct ModeBlock(pub Vec<Name>);

impl ModeBlock {
    /// Reads what follows `mode`, and moves to the first token in the braces.
    pub fn enter(&mut self, cursor: &mut Cursor, modes: &mut Vec<ModeDeclaration>) -> Parsed<()> {
        if !self.0.is_empty() {
            return Err(Diagnostic::error(cursor.span(), "a mode cannot stand inside another")
                .help("to give it the tokens of the other, write `mode Inner: Outer { … }`"));
        }
        let mut names = vec![cursor.name("the name of a mode")?];
        while cursor.eat(",") {
            names.push(cursor.name("the name of a mode")?);
        }
        let parent = cursor.eat(":").then(|| cursor.name("the name of a mode")).transpose()?;
        *cursor = cursor.group(Delimiter::Brace).ok_or_else(|| {
            cursor.expected("`{`").help("the tokens of a mode stand in braces: `mode Text { … }`")
        })?;
        let declared = |name: &Name| ModeDeclaration { name: name.clone(), parent: parent.clone() };
        modes.extend(names.iter().map(declared));
        self.0 = names;
        Ok(())
    }

    /// Whether a declaration follows. At the end of the block it moves out, and past a `separator`.
    pub fn has_more(&mut self, cursor: &mut Cursor, separator: &str) -> bool {
        if cursor.at_end() && !std::mem::take(&mut self.0).is_empty() {
            cursor.index += 1;
            cursor.eat(separator);
        }
        !cursor.at_end()
    }

    /// Whether `name` is that of some of `tokens`, and only in other modes than these.
    pub fn may_repeat(&self, name: &Name, tokens: &[TokenDefinition]) -> bool {
        let here = Lexing { modes: self.0.clone(), ..Lexing::default() };
        let is_namesake =
            |it: &&TokenDefinition| it.name.as_ref().is_some_and(|it| it.text == name.text);
        let mut namesakes = tokens.iter().filter(is_namesake).peekable();
        namesakes.peek().is_some() && namesakes.all(|it| !it.lexing.shares_a_mode(&here))
    }

    /// Reads a pattern, its `then` and its commands.
    pub fn token(
        &self,
        name: Option<Name>,
        cursor: &mut Cursor,
        terms: TermParser,
    ) -> Parsed<TokenDefinition> {
        let mut start = *cursor;
        let (call, end) = suffixes(start, terms.in_list);
        let term = terms.until(call.unwrap_or(end).index, cursor)?;
        let mut lexing = Lexing { modes: self.0.clone(), ..Lexing::default() };
        if call.is_some_and(|call| call.index == cursor.index) {
            let path = cursor.next();
            let is_one_word = path.next().index == end.index;
            let as_names: Option<Term> =
                is_one_word.then(|| terms.until(end.index, &mut start).ok()).flatten();
            let span = end.since(path);
            lexing.then = Some(Then { path: rust_tokens(path, end, "path")?, span, as_names });
            *cursor = end;
        }
        if cursor.at_arrow("-") {
            *cursor = cursor.next().next();
            lexing.commands.push(command(cursor)?);
            while cursor.at(",") && (!terms.in_list || at_command(cursor.next())) {
                cursor.bump();
                lexing.commands.push(command(cursor)?);
            }
            if cursor.at_arrow("-") || cursor.at("then") {
                let help = "`then` comes first, and commands have commas between them: \
                            `\"x\" then f -> pop, push Text`";
                return Err(cursor.expected("the end of the token").help(help));
            }
        }
        Ok(TokenDefinition { lexing, ..TokenDefinition::new(name, term) })
    }
}

/// Where `then path` starts, if it is there, and where it or the pattern ends.
fn suffixes(mut cursor: Cursor, in_list: bool) -> (Option<Cursor>, Cursor) {
    let (mut call, mut follows_term) = (None, false);
    while !(cursor.at_end() || cursor.at(";") || cursor.at_arrow("-") || in_list && cursor.at(","))
    {
        if cursor.at_definition() && !at_commands(cursor.next()) {
            break;
        }
        if follows_term && cursor.at("then") {
            call = after_path(cursor.next()).map(|end| (cursor, end.index)).or(call);
        }
        follows_term = !matches!(cursor.text(), "|" | "&" | "-" | "!" | "~" | ":");
        cursor.bump();
    }
    (call.filter(|call| call.1 == cursor.index).map(|call| call.0), cursor)
}

/// The place after the path that starts here, if one does.
fn after_path(mut cursor: Cursor) -> Option<Cursor> {
    let colons = |at: &mut Cursor| at.next().at(":") && at.eat(":") && at.eat(":");
    colons(&mut cursor);
    loop {
        cursor.name("a name").ok()?;
        if !colons(&mut cursor) {
            return Some(cursor);
        }
    }
}

/// Whether an arrow here starts commands, and not the type of a rule that follows a missing `;`.
fn at_commands(mut cursor: Cursor) -> bool {
    if !cursor.at_arrow("-") || COMMANDS.contains(&cursor.next().next().text()) {
        return cursor.at_arrow("-");
    }
    while !(cursor.at_end() || matches!(cursor.text(), ";" | "," | "=")) {
        cursor.bump();
    }
    !cursor.at("=")
}

/// Whether a command follows a comma in an enum, and not a variant or a block.
fn at_command(cursor: Cursor) -> bool {
    COMMANDS.contains(&cursor.text()) && !cursor.next().at("=") && !at_block(cursor)
}

/// Whether `mode A, B {` or `mode A: B` starts here.
fn at_block(mut cursor: Cursor) -> bool {
    let mut goes_on = cursor.eat("mode");
    while goes_on && cursor.kind() == TokenKind::Ident {
        cursor.bump();
        if cursor.at("{") || cursor.at(":") {
            return true;
        }
        goes_on = cursor.eat(",");
    }
    false
}

fn command(cursor: &mut Cursor) -> Parsed<ModeCommand> {
    let word = cursor.name("`push`, `pop`, `mode` or `more`")?;
    let mut mode = || cursor.name("the name of a mode");
    Ok(match word.text.as_str() {
        "push" => ModeCommand::Push(mode()?),
        "mode" => ModeCommand::Switch(mode()?),
        "pop" => ModeCommand::Pop,
        "more" => ModeCommand::More,
        _ => return Err(unknown("command", &word, COMMANDS.into_iter())),
    })
}
