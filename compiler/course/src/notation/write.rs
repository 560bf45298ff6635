//! Writes grammars and automata as text that reads back with the same language.

use std::collections::HashSet;

use glush_automata::finite::{Automaton, StateId};
use glush_automata::regex::{CharSet, Unit};
use glush_grammars::npda::{Acceptance, Npda};
use glush_grammars::{Cfg, Symbol};
use glush_notations::textbook::spelling::{
    ARROWS, KEYWORDS, distinct, is_bar, is_capitalised_word, is_epsilon, is_in_word, is_index,
    is_quote,
};

/// A `.cfg` file: a line for each nonterminal that occurs, the start first.
pub fn grammar(cfg: &Cfg, unit: Unit) -> String {
    let (names, by_left, occurs) = (nonterminal_names(cfg), cfg.by_left(), occurring(cfg));
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Terminal(set) => label(set, unit),
        Symbol::Nonterminal(rule) => names[rule.index()].clone(),
    };
    let alternative = |&index: &usize| match cfg.productions[index].right.as_slice() {
        [] => "ε".to_owned(),
        right => right.iter().map(spell).collect::<Vec<_>>().join(" "),
    };
    let line = |rule: usize| {
        let alternatives: Vec<_> = by_left[rule].iter().map(alternative).collect();
        let right =
            if alternatives.is_empty() { "∅".to_owned() } else { alternatives.join(" | ") };
        format!("{} -> {right}\n", names[rule])
    };
    let start = cfg.start.index();
    let others = (0..names.len()).filter(|&rule| rule != start && occurs[rule]);
    [start].into_iter().chain(others).map(line).collect()
}

/// Whether each nonterminal is the start or stands in a production.
fn occurring(cfg: &Cfg) -> Vec<bool> {
    let mut occurs = vec![false; cfg.nonterminals()];
    occurs[cfg.start.index()] = true;
    for production in &cfg.productions {
        production.nonterminals().chain([production.left]).for_each(|at| occurs[at.index()] = true);
    }
    occurs
}

/// A legal name for each nonterminal, no two alike. The first to have a legal name keeps it.
pub fn nonterminal_names(cfg: &Cfg) -> Vec<String> {
    let mut wanted: Vec<String> = cfg.names.iter().map(|name| capitalised(name)).collect();
    // With no spaces between symbols and a start in capitals, a reader may take a word apart.
    if !wanted[cfg.start.index()].contains(char::is_lowercase)
        && cfg.productions.iter().all(|production| production.right.len() < 2)
    {
        for name in wanted.iter_mut().filter(|name| !is_short_name(name)) {
            *name = name.chars().next().filter(char::is_ascii).unwrap_or('N').to_string();
        }
    }
    distinct(&wanted, |index| wanted[index] == cfg.names[index])
}

fn capitalised(name: &str) -> String {
    let mut signs = name.chars().map(|sign| if is_in_word(sign) { sign } else { '_' });
    let word: String = signs.next().into_iter().flat_map(char::to_uppercase).collect();
    let word = word + &signs.collect::<String>();
    if is_capitalised_word(&word) {
        return word;
    }
    "N".chars().chain(word.chars().filter(|&sign| is_in_word(sign))).collect()
}

/// A `.fa` file.
pub fn automaton(automaton: &Automaton, unit: Unit) -> String {
    let names = words(&automaton.names);
    let mut text = listing("start", &automaton.starts, &names);
    text += &listing("final", &automaton.finals, &names);
    for edge in &automaton.transitions {
        let (from, to) = (&names[edge.from.index()], &names[edge.to.index()]);
        text += &format!("{from} {} {to}\n", label_or_epsilon(edge.on.as_ref(), unit));
    }
    text
}

/// A `.pda` file.
pub fn pushdown(npda: &Npda, unit: Unit) -> String {
    let (states, mut symbols) = (words(&npda.states), words(&npda.stack_symbols));
    // A reader takes a bare word that is never on top for several symbols, if it can.
    let tops: HashSet<_> = npda.moves.iter().map(|step| step.pop.index()).collect();
    for (index, symbol) in symbols.iter_mut().enumerate() {
        if !tops.contains(&index) && symbol.chars().count() > 1 && !symbol.starts_with('"') {
            *symbol = quoted(symbol);
        }
    }
    let mut text =
        format!("start {} {}\n", states[npda.start.index()], symbols[npda.bottom.index()]);
    text += &match &npda.acceptance {
        Acceptance::FinalState(finals) => listing("final", finals, &states),
        Acceptance::EmptyStack => "empty\n".to_owned(),
    };
    for step in &npda.moves {
        let (from, to) = (&states[step.from.index()], &states[step.to.index()]);
        let (on, top) = (label_or_epsilon(step.on.as_ref(), unit), &symbols[step.pop.index()]);
        text += &format!("{from} {on} {top} -> {to}");
        text.extend(step.push.iter().flat_map(|symbol| [" ", &symbols[symbol.index()]]));
        text.push('\n');
    }
    text
}

fn listing(keyword: &str, states: &[StateId], names: &[String]) -> String {
    let states = states.iter().flat_map(|state| [" ", &names[state.index()]]);
    [keyword].into_iter().chain(states).chain(["\n"]).collect()
}

/// The names of states or stack symbols, distinct, and quoted where they need it.
fn words(names: &[String]) -> Vec<String> {
    let needs_quotes = |name: &str| {
        name.is_empty()
            || name.ends_with([',', ':'])
            || name.contains(|sign| !is_plain(sign) && sign != '∅')
            || KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name))
            || ARROWS.iter().chain(&["//"]).any(|sign| name.contains(sign))
    };
    let names = distinct(names, |_| true).into_iter();
    names.map(|name| if needs_quotes(&name) { quoted(&name) } else { name }).collect()
}

fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|sign| match sign {
        '"' | '\\' | '\n' | '\r' | '\t' => sign.escape_default().to_string(),
        _ if sign == ' ' || (is_visible(sign) && !is_quote(sign)) => sign.to_string(),
        _ => sign.escape_unicode().to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

fn label_or_epsilon(on: Option<&CharSet>, unit: Unit) -> String {
    on.map_or("ε".to_owned(), |set| label(set, unit))
}

/// A terminal: the letter itself, the letter in quotes, or a class.
pub fn label(set: &CharSet, unit: Unit) -> String {
    let has_octets = unit == Unit::Byte && set.last() > Some(0x7F);
    let only = set.first().filter(|_| set.len() == 1);
    match only.and_then(char::from_u32) {
        Some(octet) if has_octets => format!(r#"r"(?-u:{})""#, in_class(octet.into(), unit)),
        Some(sign) if is_plain(sign) && !sign.is_uppercase() => sign.to_string(),
        Some(sign) => quoted(&sign.to_string()),
        None if has_octets => format!(r#"r"(?-u:{})""#, class(set, unit)),
        None => format!(r#"r"{}""#, class(set, Unit::Char)),
    }
}

pub(crate) fn class(set: &CharSet, unit: Unit) -> String {
    let others = CharSet::any(unit).difference(set);
    let (opening, listed) = match (set.is_empty(), others.is_empty()) {
        (true, _) => return "[a&&b]".to_owned(),
        (_, true) => return "(?s:.)".to_owned(),
        _ if set.last() == CharSet::any(unit).last() && set.contains(0) => ("[^", &others),
        _ => ("[", set),
    };
    // Join the ranges on both sides of the surrogates. Otherwise `regex-syntax` finds a gap
    // between them when it negates the class.
    let mut ranges = listed.ranges().to_vec();
    ranges.dedup_by(|next, kept| {
        let touches = (kept.1, next.0) == (0xD7FF, 0xE000);
        kept.1 = if touches { next.1 } else { kept.1 };
        touches
    });
    let ranges = ranges.iter().map(|&(first, last)| match last - first {
        0 => in_class(first, unit),
        1 => in_class(first, unit) + &in_class(last, unit),
        _ => format!("{}-{}", in_class(first, unit), in_class(last, unit)),
    });
    format!("{opening}{}]", ranges.collect::<String>())
}

pub(crate) fn in_class(letter: u32, unit: Unit) -> String {
    match char::from_u32(letter).filter(|sign| unit == Unit::Char || sign.is_ascii()) {
        Some(sign @ ('\\' | '[' | ']' | '^' | '-' | '&' | '~')) => format!("\\{sign}"),
        Some(sign @ ('\n' | '\r' | '\t')) => sign.escape_default().to_string(),
        Some(sign) if sign == ' ' || (is_visible(sign) && !is_quote(sign)) => sign.to_string(),
        _ if letter <= 0xFF => format!("\\x{letter:02X}"),
        _ => format!("\\x{{{letter:X}}}"),
    }
}

/// A capital with any digits, `_` and primes.
fn is_short_name(name: &str) -> bool {
    name.strip_prefix(|first: char| first.is_ascii_uppercase())
        .is_some_and(|rest| rest.chars().all(is_index))
}

fn is_visible(sign: char) -> bool {
    sign.is_ascii_graphic() || (!sign.is_whitespace() && sign.escape_debug().len() == 1)
}

/// Whether it stands for itself outside quotes, unless it is part of a name.
fn is_plain(sign: char) -> bool {
    let is_arrow = ARROWS.iter().any(|arrow| arrow.chars().eq([sign]));
    is_visible(sign)
        && !(is_epsilon(sign) || is_bar(sign) || is_quote(sign) || is_arrow || sign == '∅')
}
