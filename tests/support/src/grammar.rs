//! A grammar for tests, and its spelling in Glush's notation.

#[derive(Clone, Debug)]
pub enum Part {
    /// Any one of these.
    Letters(Vec<char>),
    Rule(usize),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
    Repeat(Box<Part>, usize, Option<usize>),
}

/// The alternatives of each rule. Rule `i` is named `ri`, and rule 0 is the start.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Vec<Part>>,
}

fn join(parts: &[Part], spell: fn(&Part) -> String, separator: &str) -> String {
    parts.iter().map(spell).collect::<Vec<_>>().join(separator)
}

pub(crate) fn counts(min: usize, max: Option<usize>) -> String {
    format!("{{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
}

impl Part {
    /// In the notation of `.glush` files.
    pub fn to_glush(&self) -> String {
        match self {
            Self::Letters(set) if set.len() == 1 => format!("{:?}", set[0]),
            Self::Letters(_) => format!("r\"{}\"", self.to_regex()),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Sequence(parts) if parts.is_empty() => "\"\"".to_owned(),
            Self::Sequence(parts) => join(parts, Self::to_glush, " "),
            Self::Choice(parts) => format!("({})", join(parts, Self::to_glush, " | ")),
            Self::Repeat(body, min, max) => format!("({}){}", body.to_glush(), counts(*min, *max)),
        }
    }

    /// In the `regex` crate's syntax, for a part that names no rule.
    pub fn to_regex(&self) -> String {
        match self {
            Self::Letters(set) => {
                let spell = |&letter: &char| {
                    if letter.is_alphanumeric() {
                        letter.to_string()
                    } else {
                        format!("\\x{{{:x}}}", letter as u32)
                    }
                };
                format!("[{}]", set.iter().map(spell).collect::<String>())
            }
            Self::Rule(_) => panic!("a regex names no rule"),
            Self::Sequence(parts) => join(parts, Self::to_regex, ""),
            Self::Choice(parts) => format!("(?:{})", join(parts, Self::to_regex, "|")),
            Self::Repeat(body, min, max) => {
                format!("(?:{}){}", body.to_regex(), counts(*min, *max))
            }
        }
    }
}

impl Grammar {
    /// `pub grammar NAME { … }`.
    pub fn to_glush(&self, name: &str) -> String {
        let rule = |(rule, alternatives): (usize, &Vec<Part>)| {
            format!("    r{rule} = {};\n", join(alternatives, Part::to_glush, " | "))
        };
        format!(
            "pub grammar {name} {{\n{}}}\n",
            self.rules.iter().enumerate().map(rule).collect::<String>()
        )
    }

    /// The regex of a grammar from [`Rng::regex`](crate::Rng::regex).
    pub fn to_regex(&self) -> String {
        self.rules[0][0].to_regex()
    }
}
