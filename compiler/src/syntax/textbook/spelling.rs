//! The signs that mean something in these notations, for the readers and the writers alike.

pub(super) const ARROWS: [&str; 8] = ["-->", "->", "::=", "→", "⟶", "–>", "—>", "−>"];
pub(super) const KEYWORDS: [&str; 3] = ["start", "final", "empty"];

pub(super) fn is_epsilon(sign: char) -> bool {
    matches!(sign, 'ε' | 'ϵ' | 'λ' | '𝜀' | '𝜖' | '𝜆')
}

pub(super) fn is_bar(sign: char) -> bool {
    matches!(sign, '|' | '∣')
}

/// Word processors turn `"` into the others.
pub(super) fn is_quote(sign: char) -> bool {
    matches!(sign, '"' | '“' | '”' | '„')
}

pub(super) fn is_prime(sign: char) -> bool {
    matches!(sign, '\'' | '′' | '″' | '’')
}

/// Whether it may follow the capital of a short name.
pub(super) fn is_index(sign: char) -> bool {
    matches!(sign, '0'..='9' | '₀'..='₉' | '_') || is_prime(sign)
}

/// A capital with any digits, `_` and primes.
pub(super) fn is_short_name(name: &str) -> bool {
    name.strip_prefix(|first: char| first.is_ascii_uppercase())
        .is_some_and(|rest| rest.chars().all(is_index))
}

/// Whether it may follow the first letter of a name.
pub(super) fn is_in_word(sign: char) -> bool {
    is_index(sign) || (sign.is_alphabetic() && !is_epsilon(sign))
}

pub(super) fn is_capitalised_word(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(is_in_word))
}

pub(super) fn is_visible(sign: char) -> bool {
    sign.is_ascii_graphic() || (!sign.is_whitespace() && sign.escape_debug().len() == 1)
}

/// Whether it stands for itself outside quotes, unless it is part of a name.
pub(super) fn is_plain(sign: char) -> bool {
    let is_arrow = ARROWS.iter().any(|arrow| arrow.chars().eq([sign]));
    is_visible(sign)
        && !(is_epsilon(sign) || is_bar(sign) || is_quote(sign) || is_arrow || sign == '∅')
}
