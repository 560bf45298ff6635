//! The characters that mean something in these notations, for the readers and the writers alike.

use std::collections::{BTreeMap, BTreeSet};

pub const ARROWS: [&str; 8] = ["-->", "->", "::=", "→", "⟶", "–>", "—>", "−>"];
pub const KEYWORDS: [&str; 3] = ["start", "final", "empty"];

pub fn is_epsilon(sign: char) -> bool {
    matches!(sign, 'ε' | 'ϵ' | 'λ' | '𝜀' | '𝜖' | '𝜆')
}

pub fn is_bar(sign: char) -> bool {
    matches!(sign, '|' | '∣')
}

/// Word processors turn `"` into the others.
pub fn is_quote(sign: char) -> bool {
    matches!(sign, '"' | '“' | '”' | '„')
}

pub fn is_prime(sign: char) -> bool {
    matches!(sign, '\'' | '′' | '″' | '’')
}

/// Whether it may follow the capital of a short name.
pub fn is_index(sign: char) -> bool {
    matches!(sign, '0'..='9' | '₀'..='₉' | '_') || is_prime(sign)
}

/// Whether it may follow the first letter of a name.
pub fn is_in_word(sign: char) -> bool {
    is_index(sign) || (sign.is_alphabetic() && !is_epsilon(sign))
}

pub fn is_capitalised_word(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(is_in_word))
}

/// Makes the `wanted` names distinct by numbering duplicates. Those for which `has_claim` holds get
/// the first choice.
pub fn distinct(wanted: &[String], has_claim: impl Fn(usize) -> bool) -> Vec<String> {
    let (mut order, others): (Vec<usize>, Vec<usize>) =
        (0..wanted.len()).partition(|&index| has_claim(index));
    order.extend(others);
    let mut names = wanted.to_vec();
    let mut taken = BTreeSet::new();
    order.retain(|&index| !taken.insert(wanted[index].clone()));
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for index in order {
        let stem = wanted[index].as_str();
        let joint = if stem.ends_with(char::is_alphabetic) { "" } else { "_" };
        let count = counts.entry(stem.to_owned()).or_default();
        while !taken.insert(names[index].clone()) {
            *count += 1;
            names[index] = format!("{stem}{joint}{count}");
        }
    }
    names
}
