//! Names for the numbers of terminals and productions, so that generated code can be read.

use std::collections::BTreeMap;

use glush_runtime::engines::Lexer;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::text::code_span;

const PUNCTUATION: [(char, &str); 36] = [
    ('\t', "TAB"),
    ('\n', "LINE_FEED"),
    ('\r', "CARRIAGE_RETURN"),
    (' ', "SPACE"),
    ('!', "BANG"),
    ('"', "QUOTE"),
    ('#', "HASH"),
    ('$', "DOLLAR"),
    ('%', "PERCENT"),
    ('&', "AMPERSAND"),
    ('\'', "APOSTROPHE"),
    ('(', "LEFT_PAREN"),
    (')', "RIGHT_PAREN"),
    ('*', "STAR"),
    ('+', "PLUS"),
    (',', "COMMA"),
    ('-', "MINUS"),
    ('.', "DOT"),
    ('/', "SLASH"),
    (':', "COLON"),
    (';', "SEMICOLON"),
    ('<', "LESS"),
    ('=', "EQUALS"),
    ('>', "GREATER"),
    ('?', "QUESTION"),
    ('@', "AT"),
    ('[', "LEFT_BRACKET"),
    ('\\', "BACKSLASH"),
    (']', "RIGHT_BRACKET"),
    ('^', "CARET"),
    ('_', "UNDERSCORE"),
    ('`', "BACKTICK"),
    ('{', "LEFT_BRACE"),
    ('|', "BAR"),
    ('}', "RIGHT_BRACE"),
    ('~', "TILDE"),
];

/// A module with a constant for each number. As tokens, it is that module's declaration.
pub struct Constants {
    module: Ident,
    first: usize,
    /// The name and the documentation of each.
    members: Vec<(Ident, String)>,
}

impl Constants {
    /// `members` has a name in capitals and a description for each number from `first` on. Those that
    /// share a name are numbered.
    pub fn new(module: &str, first: usize, members: Vec<(String, String)>) -> Self {
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        let mut named = Vec::new();
        for (mut name, description) in members {
            let stem = name.clone();
            while counts.contains_key(&name) {
                let count = counts.entry(stem.clone()).or_default();
                *count += 1;
                name = format!("{stem}_{count}");
            }
            counts.insert(name.clone(), 1);
            named.push((format_ident!("{name}"), format!(" {}", code_span(&description))));
        }
        Self { module: format_ident!("{module}"), first, members: named }
    }

    pub fn tokens(lexer: &Lexer<'_>) -> Self {
        let member = |&shown: &&str| (of_token(shown), shown.to_owned());
        Self::new("glush_terminal", 1, lexer.names.iter().map(member).collect())
    }

    pub fn path(&self, number: usize) -> TokenStream {
        let (module, name) = (&self.module, &self.members[number - self.first].0);
        quote!(#module::#name)
    }
}

impl ToTokens for Constants {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (module, mut members) = (&self.module, TokenStream::new());
        for (number, (name, doc)) in (self.first..).zip(&self.members) {
            let number = Literal::usize_unsuffixed(number);
            members.extend(quote!(#[doc = #doc] pub(super) const #name: usize = #number;));
        }
        tokens.extend(quote!(mod #module { #members }));
    }
}

/// A token in capitals, from its name in messages.
pub fn of_token(shown: &str) -> String {
    match syn::parse_str::<syn::LitStr>(shown) {
        Ok(literal) if shown.starts_with('"') => of_text(&literal.value()),
        _ if shown.contains(['"', '\'']) => "PATTERN".to_owned(),
        _ => of_name(shown),
    }
}

/// The name of a rule or token in capitals: `ADDR_SPEC` for `addr-spec`.
pub fn of_name(name: &str) -> String {
    let words =
        name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
    identifier(words.collect::<Vec<_>>().join("_"))
}

/// A literal in capitals: `LESS_EQUALS` for `<=`.
pub fn of_text(text: &str) -> String {
    let mut spelled = String::new();
    for letter in text.chars() {
        match PUNCTUATION.iter().find(|known| known.0 == letter) {
            Some((_, name)) => spelled += &format!(" {name} "),
            None if letter.is_ascii_alphanumeric() => spelled.push(letter),
            None => spelled += &format!(" U{:04X} ", u32::from(letter)),
        }
    }
    of_name(&spelled)
}

fn identifier(name: String) -> String {
    match name.chars().next() {
        None => "UNNAMED".to_owned(),
        Some('0'..='9') => format!("_{}", name.to_ascii_uppercase()),
        Some(_) => name.to_ascii_uppercase(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_distinct_identifiers() {
        let names = [
            of_text("<="),
            of_name("addr-spec"),
            of_name("é"),
            of_text("0é"),
            of_name("a_2"),
            of_name("a"),
            of_name("A"),
        ];
        let constants = Constants::new("m", 0, names.map(|name| (name, String::new())).into());
        let names: Vec<String> = constants.members.iter().map(|it| it.0.to_string()).collect();
        assert_eq!(names, ["LESS_EQUALS", "ADDR_SPEC", "UNNAMED", "_0_U00E9", "A_2", "A", "A_3"]);
    }
}
