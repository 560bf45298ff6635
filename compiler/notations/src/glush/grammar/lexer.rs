//! The lines that only a grammar's lexer has: `layout`, `extern token` and `reserved`.

use super::actions::operator;
use crate::diagnostic::Diagnostic;
use crate::glush::Parsed;
use crate::glush::cursor::Cursor;
use crate::glush::terms::TermParser;
use crate::{Grammar, Name, Term, TermKind, TokenDefinition, TokenSource};

/// Reads what follows `layout`, and gives its three tokens.
pub(super) fn layout(
    cursor: &mut Cursor,
    terms: TermParser,
    grammar: &mut Grammar,
) -> Parsed<Vec<TokenDefinition>> {
    let form = "write `layout newline indent dedent, except \"(\" \")\";`, with names of your own";
    let mut tokens = Vec::new();
    for (source, what) in [
        (TokenSource::Newline, "a name for the end of a line"),
        (TokenSource::Indent, "a name for an indent"),
        (TokenSource::Dedent, "a name for a dedent"),
    ] {
        tokens.push(token(cursor.name(what).map_err(|error| error.help(form))?, source));
    }
    if cursor.eat(",") {
        cursor.expect("except").map_err(|error| error.help(form))?;
        let mut brackets = vec![operator(cursor, terms)?];
        while !at_end_of_line(*cursor) {
            brackets.push(operator(cursor, terms)?);
        }
        if let [last] = brackets.chunks_exact(2).remainder() {
            return Err(Diagnostic::error(last.span, "this bracket has no closer")
                .help("`except` takes pairs: `except \"(\" \")\" \"[\" \"]\"`"));
        }
        grammar.lexer.brackets.append(&mut brackets);
    } else if !at_end_of_line(*cursor) {
        return Err(cursor.expected("`,` or `;`").help(form));
    }
    cursor.end_definition()?;
    Ok(tokens)
}

/// Reads what follows `extern`.
pub(super) fn externs(cursor: &mut Cursor) -> Parsed<Vec<TokenDefinition>> {
    cursor.expect("token")?;
    Ok(names(cursor)?.into_iter().map(|name| token(name, TokenSource::Extern)).collect())
}

/// Reads what follows `reserved`.
pub(super) fn reserved(cursor: &mut Cursor, grammar: &mut Grammar) -> Parsed<()> {
    let help = "`reserved name;` says that no literal of the grammar is a `name`";
    for Name { text, span } in names(cursor).map_err(|error| error.help(help))? {
        grammar.lexer.reserved.push(Term { kind: TermKind::Name(text), span });
    }
    Ok(())
}

/// Reads names with commas or spaces between them, and the `;`.
fn names(cursor: &mut Cursor) -> Parsed<Vec<Name>> {
    let mut names = Vec::new();
    while names.is_empty() || !at_end_of_line(*cursor) {
        names.push(cursor.name("the name of a token")?);
        cursor.eat(",");
    }
    cursor.end_definition()?;
    Ok(names)
}

fn at_end_of_line(cursor: Cursor) -> bool {
    cursor.at_end() || cursor.at(";") || cursor.at_definition()
}

fn token(name: Name, source: TokenSource) -> TokenDefinition {
    let span = name.span;
    let literal = |text: &str| Term {
        kind: TermKind::Literal { text: text.into(), ignore_case: false },
        span,
    };
    let texts: &[&str] = if source == TokenSource::Newline { &["\r\n", "\n", "\r"] } else { &[] };
    let term = Term::choice(texts.iter().copied().map(literal).collect(), span);
    let mut token = TokenDefinition::new(Some(name), term);
    token.lexing.source = source;
    token
}
