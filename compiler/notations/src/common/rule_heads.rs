//! Finds where rules start, `name ::=`, in a text whose notation is not yet known.

/// What may follow the name of a rule. A sign comes before those that it starts with.
pub(crate) const DEFINING_SIGNS: [&str; 11] =
    ["::=", ":=", "∷=", "⩴", "-->", "->", "–>", "→", "⟶", "=", ":"];

/// The trimmed lines. A name on a line of its own is one line with the `=` or `:` under it.
pub(crate) fn lines(text: &str) -> Vec<&str> {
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

/// How a line starts a rule.
pub(crate) struct Head<'t> {
    pub name: &'t str,
    pub sign: &'static str,
    pub right: &'t str,
}

pub(crate) fn head(line: &str) -> Option<Head<'_>> {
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
pub(crate) fn defining_sign(text: &str) -> &'static str {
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
pub(crate) fn rule_number(rest: &str) -> Option<usize> {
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
