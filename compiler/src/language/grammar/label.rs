//! Terms and patterns as messages show them.

use glush_notations::{Term, TermKind};

use crate::language::regex::advice::literal;

pub fn label(term: &Term) -> String {
    let letter = |value: u32| char::from_u32(value).unwrap_or(char::REPLACEMENT_CHARACTER);
    let grouped = |part: &Term| match part.unvalued().parts().is_empty() {
        true => label(part),
        false => format!("({})", label(part)),
    };
    let joined =
        |between: &str| term.parts().into_iter().map(grouped).collect::<Vec<_>>().join(between);
    match &term.kind {
        TermKind::Literal { text, .. } => format!("{text:?}"),
        TermKind::Values(values) => {
            match values.iter().map(|&value| u8::try_from(value)).collect::<Result<Vec<_>, _>>() {
                Ok(octets) => format!("b\"{}\"", octets.escape_ascii()),
                Err(_) => format!("{:?}", values.iter().copied().map(letter).collect::<String>()),
            }
        }
        TermKind::Set(set) => {
            let ranges = set
                .ranges()
                .iter()
                .map(|&(first, last)| format!("{:?}..={:?}", letter(first), letter(last)));
            ranges.collect::<Vec<_>>().join(" | ")
        }
        TermKind::Regex { pattern, .. } => literal(pattern),
        TermKind::Name(name) => name.clone(),
        TermKind::Prose(text) => format!("<{text}>"),
        TermKind::Sequence(_) => joined(" "),
        TermKind::Choice(_) => joined(" | "),
        TermKind::And(..) => joined(" & "),
        TermKind::Minus(..) => joined(" - "),
        TermKind::Not(_) => format!("!{}", joined("")),
        TermKind::Adjacent(_) => format!("~ {}", joined("")),
        TermKind::Bound { body, .. } | TermKind::Valued { body, .. } => label(body),
        TermKind::Call(parts) => {
            let arguments: Vec<String> = parts[1..].iter().map(label).collect();
            format!("{}<{}>", label(&parts[0]), arguments.join(", "))
        }
        TermKind::Parameter(_) => "_".to_owned(),
        TermKind::Repeat { min, max, .. } => {
            let max = max.map(|max| max.to_string()).unwrap_or_default();
            format!("{}{{{min},{max}}}", joined(""))
        }
    }
}
