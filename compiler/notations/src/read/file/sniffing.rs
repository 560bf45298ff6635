//! Sniffing: guesses a file's notation from its text, as extensions are often wrong.

use super::notation::Notation;
use crate::bnf::Dialect;
use crate::common::rule_heads::{Head, defining_sign, head, lines};

impl Notation {
    /// The notation to try first. The extension decides wherever a wrong guess would be an error.
    pub fn first_choice(named: Option<Self>, text: &str) -> Option<Self> {
        if !matches!(named, None | Some(Self::Bnf(_) | Self::Textbook("cfg"))) {
            return named;
        }
        let Some(sniffed) = Self::of_text(text) else { return named };
        let (w3c, is_marked) = (Self::Bnf(Dialect::W3c), sniffed.is_marked_in(text));
        Some(match (named, sniffed) {
            (Some(Self::Textbook(_)), Self::Bnf(Dialect::W3c)) => sniffed,
            (Some(Self::Textbook(_)), Self::Bnf(Dialect::Bnf)) if is_marked => sniffed,
            (Some(textbook @ Self::Textbook(_)), _) => textbook,
            _ if is_marked => sniffed,
            (Some(_), Self::Abnf) => Self::Bnf(Dialect::Iso),
            (_, Self::Textbook(_)) if text.contains(['"', '“']) => w3c,
            (Some(named), Self::Textbook(_) | Self::Bnf(Dialect::Bnf)) => named,
            _ => sniffed,
        })
    }

    /// The notation to try after this one gave errors, if the text is plainly in it.
    pub fn second_choice(self, text: &str) -> Option<Self> {
        let sniffed = Self::of_text(text).filter(|it| *it != self && it.is_marked_in(text))?;
        match (self, sniffed) {
            // The Rust in actions and attributes can look like any notation.
            (Self::Glush, _)
                if ["grammar ", "enum ", "#[", "assert ", "include_words("]
                    .iter()
                    .any(|it| text.contains(it)) =>
            {
                Some(sniffed)
                    .filter(|it| matches!(it, Self::Foreign("ANTLR" | "LALRPOP") | Self::Yacc))
            }
            (Self::Textbook("fa" | "pda"), Self::Textbook(_)) => None,
            _ => Some(sniffed),
        }
    }

    /// Whether the text has stronger evidence of this notation than a typo in another could give.
    fn is_marked_in(self, text: &str) -> bool {
        let code = || text.lines().map(outside_quotes);
        let has = |signs: &[&str]| code().any(|line| signs.iter().any(|it| line.contains(it)));
        let heads = || lines(text).into_iter().filter_map(head);
        match self {
            Self::Abnf => has(&["%x", "%d", " / ", "=/", "1*", " *"]),
            Self::Bnf(Dialect::Bnf) => heads().any(|it| it.name.starts_with('<')),
            Self::Bnf(Dialect::W3c) => defining_sign(text) == "::=",
            Self::Bnf(Dialect::Iso) => {
                let is_ended = code().any(|line| line.trim_end().ends_with([';', '.']));
                is_ended && has(&[", ", "(*", " .", "{ ", "[ "])
            }
            Self::Textbook("cfg") => defining_sign(text) != "::=",
            _ => true,
        }
    }

    /// Judges by how lines start, and by punctuation that only one notation has.
    fn of_text(text: &str) -> Option<Self> {
        let lines = lines(text);
        by_declarations(&lines).or_else(|| by_rules(text, &lines))
    }
}

fn by_declarations(lines: &[&str]) -> Option<Notation> {
    let has =
        |starts: &[&str]| lines.iter().any(|line| starts.iter().any(|it| line.starts_with(it)));
    if let Some(divider) = lines.iter().position(|line| line.starts_with("%%")) {
        let mut rules = lines[divider + 1..].iter().take_while(|line| !line.starts_with("%%"));
        let has_rules =
            rules.any(|it| it.starts_with(':') || head(it).is_some_and(|it| it.sign != "="));
        let scans =
            |line: &&str| ["return", "yytext", "yylex", "ECHO"].iter().any(|it| line.contains(it));
        let is_lex = has(&["%option", "%x "]) || (!has_rules && lines.iter().any(scans));
        let is_yacc = has(&["%token", "%start"]) || !is_lex;
        return Some(if is_yacc { Notation::Yacc } else { Notation::Foreign("lex") });
    }
    lines.iter().find_map(|line| {
        let mut words = line.split_whitespace();
        Some(match [(); 3].map(|()| words.next().unwrap_or("")) {
            ["grammar;", ..] => Notation::Foreign("LALRPOP"),
            [first, ..] if first.starts_with("grammar(") || first.starts_with("grammar<") => {
                Notation::Foreign("LALRPOP")
            }
            ["grammar", name, "" | ";"] | ["lexer" | "parser", "grammar", name]
                if line.ends_with(';') && name.starts_with(char::is_alphabetic) =>
            {
                Notation::Foreign("ANTLR")
            }
            ["pub", _, "="] | ["pub", "grammar" | "enum", _] => Notation::Glush,
            ["grammar", name, "{" | "="] if name.starts_with(char::is_alphabetic) => {
                Notation::Glush
            }
            _ => return None,
        })
    })
}

fn by_rules(text: &str, lines: &[&str]) -> Option<Notation> {
    let heads: Vec<Head<'_>> = lines.iter().filter_map(|line| head(line)).collect();
    let most = |test: &dyn Fn(&Head<'_>) -> bool| {
        2 * heads.iter().filter(|it| test(it)).count() > heads.len()
    };
    if lines.iter().any(|it| it.starts_with("start ") && head(it).is_none()) {
        let moves = lines.iter().any(|it| it.contains("->") || it.contains('→'));
        if lines.iter().any(|it| it.starts_with("final") || *it == "empty") {
            return Some(Notation::Textbook(if moves { "pda" } else { "fa" }));
        }
    }
    if heads.is_empty() {
        return None;
    }
    let rights: Vec<&str> = (lines.iter().map(|line| head(line).map_or(*line, |it| it.right)))
        .filter(|line| !line.starts_with("//"))
        .collect();
    let outside: Vec<String> = rights.iter().map(|line| outside_quotes(line)).collect();
    let has = |signs: &[&str]| outside.iter().any(|line| signs.iter().any(|it| line.contains(it)));
    let sign = defining_sign(text);
    Some(if most(&|it| it.sign == "<-") {
        Notation::Foreign("PEG")
    } else if most(&|it| it.name.starts_with('<')) {
        Notation::Bnf(Dialect::Bnf)
    } else if sign == "=" {
        let is_ended = outside.iter().any(|line| {
            line.trim_end().ends_with([';', '.'])
                && line.matches(';').count() < 2
                && !line.contains("; ")
        });
        let is_braced =
            |it: &Head<'_>| it.right.trim_start_matches(['_', '@', '$', '!']).starts_with('{');
        let uncommented = |signs: &[&str]| {
            let mut code = outside.iter().filter_map(|line| line.split(';').next());
            code.any(|line| signs.iter().any(|it| line.contains(it)))
        };
        if most(&is_braced) && (has(&["~"]) || !is_ended) {
            Notation::Foreign("pest")
        } else if has(&[" r\"\"", "'..='"]) || heads.iter().any(|it| it.right.starts_with("r\"")) {
            Notation::Glush
        } else if uncommented(&["%x", "%d", "%s", "1*"]) && !uncommented(&[","])
            || !is_ended && !uncommented(&["|", ",", "{"])
        {
            Notation::Abnf
        } else {
            Notation::Bnf(Dialect::Iso)
        }
    } else if sign == ":" {
        has(&["''", "\"\"", "|"]).then_some(Notation::Bnf(Dialect::W3c))?
    } else {
        let has_quotes = has(&["''", "\"\""]);
        let has_class = has(&["#x", "0-9]", "a-z]", "A-Z]", "[^"]);
        let has_repeat = has(&["\"*", "\"+", "\"?", ")*", ")+", ")?", "?"]);
        let is_capital = most(&|it| it.name.starts_with(char::is_uppercase));
        match (sign, is_capital) {
            _ if has(&["''"]) => Notation::Bnf(Dialect::W3c),
            ("::=", _) if has_class || (has_quotes && has_repeat) => Notation::Bnf(Dialect::W3c),
            (_, true) => Notation::Textbook("cfg"),
            _ if has_quotes || has_class => Notation::Bnf(Dialect::W3c),
            _ => Notation::Bnf(Dialect::Bnf),
        }
    })
}

/// The line with its strings emptied. A `'` that follows a letter or precedes a space is no quote.
fn outside_quotes(line: &str) -> String {
    let line = line.replace(['“', '”'], "\"").replace(['‘', '’'], "'").replace(r#""\"""#, "\"\"");
    let (mut result, mut rest) = (String::new(), line.as_str());
    while let Some(at) = rest.find(['"', '\'']) {
        let (quote, after) = (&rest[at..=at], &rest[at + 1..]);
        result.push_str(&rest[..at]);
        let follows_name = result.ends_with(|it: char| it.is_alphanumeric() || it == '_');
        let is_prime = quote == "'" && (follows_name || after.starts_with(char::is_whitespace));
        rest = match after.find(quote).filter(|_| !is_prime) {
            Some(end) => {
                result.push_str(&quote.repeat(2));
                &after[end + 1..]
            }
            None => after,
        };
    }
    result + rest
}
