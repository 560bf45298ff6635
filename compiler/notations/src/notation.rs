//! Which notation a file's extension names, and which one its text seems to be in.

use crate::bnf::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Glush,
    Abnf,
    Bnf(Dialect),
    Yacc,
    /// `.cfg`, `.fa` or `.pda`, by its extension.
    Textbook(&'static str),
    /// One that has no reader, by its name.
    Foreign(&'static str),
}

pub(super) const EXTENSIONS: &str =
    "`.glush`, `.abnf`, `.ebnf`, `.bnf`, `.y`, `.cfg`, `.fa` or `.pda`";

/// What may follow the name of a rule. A sign comes before those that it starts with.
pub(super) const DEFINING_SIGNS: [&str; 11] =
    ["::=", ":=", "∷=", "⩴", "-->", "->", "–>", "→", "⟶", "=", ":"];

impl Notation {
    pub fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "glush" => Self::Glush,
            "abnf" => Self::Abnf,
            "ebnf" => Self::Bnf(Dialect::W3c),
            "bnf" => Self::Bnf(Dialect::Bnf),
            "y" | "yy" => Self::Yacc,
            _ => Self::Textbook(["cfg", "fa", "pda"].into_iter().find(|it| *it == extension)?),
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Glush => "Glush's own notation",
            Self::Abnf => "ABNF",
            Self::Bnf(Dialect::Bnf) => "BNF",
            Self::Bnf(Dialect::W3c) => "W3C EBNF",
            Self::Bnf(Dialect::Iso) => "ISO EBNF",
            Self::Yacc => "yacc",
            Self::Textbook("fa") => "the notation of finite automata",
            Self::Textbook("pda") => "the notation of pushdown automata",
            Self::Textbook(_) => "textbook notation",
            Self::Foreign(name) => name,
        }
    }

    pub fn extension(self) -> Option<&'static str> {
        Some(match self {
            Self::Glush => "glush",
            Self::Abnf => "abnf",
            Self::Bnf(Dialect::Bnf) => "bnf",
            Self::Bnf(_) => "ebnf",
            Self::Yacc => "y",
            Self::Textbook(extension) => extension,
            Self::Foreign(_) => return None,
        })
    }

    /// The notation to try first. It is the `named` one wherever a misreading would give an error.
    pub fn first_choice(named: Option<Self>, text: &str) -> Option<Self> {
        if !matches!(named, None | Some(Self::Bnf(_) | Self::Textbook("cfg"))) {
            return named;
        }
        let Some(seeming) = Self::of_text(text) else { return named };
        let (w3c, is_marked) = (Self::Bnf(Dialect::W3c), seeming.is_marked_in(text));
        Some(match (named, seeming) {
            (Some(Self::Textbook(_)), Self::Bnf(Dialect::W3c)) => seeming,
            (Some(Self::Textbook(_)), Self::Bnf(Dialect::Bnf)) if is_marked => seeming,
            (Some(textbook @ Self::Textbook(_)), _) => textbook,
            _ if is_marked => seeming,
            (Some(_), Self::Abnf) => Self::Bnf(Dialect::Iso),
            (_, Self::Textbook(_)) if text.contains(['"', '“']) => w3c,
            (Some(named), Self::Textbook(_) | Self::Bnf(Dialect::Bnf)) => named,
            _ => seeming,
        })
    }

    /// The notation that a text with mistakes in this one is plainly in.
    pub fn second_choice(self, text: &str) -> Option<Self> {
        let seeming = Self::of_text(text).filter(|it| *it != self && it.is_marked_in(text))?;
        match (self, seeming) {
            // Rust, in actions and attributes, has the signs of them all.
            (Self::Glush, _)
                if ["grammar ", "enum ", "#[", "assert "].iter().any(|it| text.contains(it)) =>
            {
                Some(seeming)
                    .filter(|it| matches!(it, Self::Foreign("ANTLR" | "LALRPOP") | Self::Yacc))
            }
            (Self::Textbook("fa" | "pda"), Self::Textbook(_)) => None,
            _ => Some(seeming),
        }
    }

    /// Whether the text has more of this notation than a slip in another could give it.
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

    /// Judges by how lines start, and by signs that only one notation has.
    fn of_text(text: &str) -> Option<Self> {
        let lines = lines(text);
        by_declarations(&lines).or_else(|| by_rules(text, &lines))
    }
}

/// The trimmed lines. A name on a line of its own is one line with the `=` or `:` under it.
fn lines(text: &str) -> Vec<&str> {
    let (mut lines, mut start, mut end) = (Vec::new(), 0, 0);
    for line in text.split_inclusive('\n') {
        if !DEFINING_SIGNS.iter().any(|sign| line.trim_start().starts_with(sign)) {
            lines.push(text[start..end].trim());
            start = end;
        }
        end += line.len();
    }
    lines.push(text[start..].trim());
    lines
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

/// How a line starts a rule.
struct Head<'t> {
    name: &'t str,
    sign: &'static str,
    right: &'t str,
}

fn head(line: &str) -> Option<Head<'_>> {
    let line = line[rule_number(line).unwrap_or(0)..].trim_start();
    let in_name = |it: char| it.is_alphanumeric() || it.is_whitespace() || "_-.'".contains(it);
    let mut end = match line.strip_prefix('<') {
        Some(rest) => rest.find('>')? + 2,
        None => line.find(|it| !in_name(it))?,
    };
    if line[end..].starts_with('>') {
        end = line[..end].trim_end_matches('-').len();
    }
    let (name, rest) = (line[..end].trim(), line[end..].trim_start());
    let backwards = ["<-", "←"].into_iter().find(|it| rest.starts_with(it));
    let sign = DEFINING_SIGNS.into_iter().find(|it| rest.starts_with(it)).or(backwards)?;
    let right = rest[sign.len()..].trim_start();
    let is_name = name.starts_with(|it: char| it.is_alphabetic() || it == '<' || it == '_')
        && (sign != ":" || name.starts_with('<') || !name.contains(' '));
    is_name.then_some(Head { name, sign: if backwards.is_some() { "<-" } else { sign }, right })
}

/// The sign that follows the name in most rules. Comments have the others too, but not `::=`.
pub(super) fn defining_sign(text: &str) -> &'static str {
    let signs: Vec<&str> = lines(text).into_iter().filter_map(head).map(|it| it.sign).collect();
    let weight = |sign: &str| match sign {
        "::=" => 16,
        ":" => 1,
        _ => 4,
    };
    let score = |sign: &&str| weight(sign) * signs.iter().filter(|it| *it == sign).count();
    DEFINING_SIGNS.into_iter().rev().max_by_key(score).unwrap_or("::=")
}

/// The length of the `[12a]` that `rest` starts with, if a rule follows it.
pub(super) fn rule_number(rest: &str) -> Option<usize> {
    let inner = rest.strip_prefix('[')?;
    let length = inner.find(|it: char| !it.is_ascii_alphanumeric() && it != '.')?;
    let after = inner[length..].strip_prefix(']')?;
    let named = after.trim_start();
    // `[01]` on a line of its own may be the class that ends a rule.
    let is_apart = after[..after.len() - named.len()].contains('\n');
    if is_apart && !inner.starts_with(['1', '2', '3', '4', '5', '6', '7', '8', '9']) {
        return None;
    }
    let sign = named.trim_start_matches(|it: char| it.is_alphanumeric() || "_-.<>".contains(it));
    let defines = sign.len() < named.len() && sign.trim_start().starts_with([':', '=', '→']);
    defines.then_some(length + 2)
}
