//! Random operators with precedence, and their trees by the shunting-yard algorithm.

use std::cmp::Ordering::{Equal, Less};

use crate::random::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Clone, Copy, Debug)]
struct Operator {
    sign: char,
    fixity: Fixity,
    level: usize,
    /// The word that starts its precedence line.
    associativity: &'static str,
}

/// Expressions over `n`, brackets and operators of one character.
#[derive(Clone, Debug)]
pub struct Operators {
    operators: Vec<Operator>,
    /// The same as they are written. The value of each is its text with `{ }` round each operation.
    lines: String,
}

impl Operators {
    pub fn random(rng: &mut Rng) -> Self {
        let (mut operators, mut lines, mut signs) = (Vec::new(), String::new(), "+-*/<>!^".chars());
        for level in 0..1 + rng.below(4) {
            let associativity = *rng.pick(&["left", "right", "left", "nonassoc"]);
            lines += associativity;
            for sign in signs.by_ref().take(1 + rng.below(2)) {
                let fixities = [Fixity::Infix, Fixity::Infix, Fixity::Prefix, Fixity::Postfix];
                let fixity =
                    *rng.pick(&fixities[..if associativity == "nonassoc" { 1 } else { 4 }]);
                operators.push(Operator { sign, fixity, level, associativity });
                lines += &format!(" {sign:?}");
            }
            lines += ";\n";
        }
        let mut alternatives = vec![
            r#"n:"n" => { n.to_owned() }"#.to_owned(),
            r#""(" a:e ")" => { format!("{{({a})}}") }"#.to_owned(),
        ];
        let mut rules = String::new();
        for (number, Operator { sign, fixity, .. }) in operators.iter().enumerate() {
            // The sign or the whole operation may have a rule of its own.
            let (style, mut written) = (rng.below(4), format!("{sign:?}"));
            if style == 0 {
                rules += &format!("sign{number} = {written};\n");
                written = format!("sign{number}");
            }
            let (parts, value) = match fixity {
                Fixity::Prefix => (format!("o:{written} b:e"), "{o}{b}"),
                Fixity::Infix => (format!("a:e o:{written} b:e"), "{a}{o}{b}"),
                Fixity::Postfix => (format!("a:e o:{written}"), "{a}{o}"),
            };
            let mut alternative = format!("{parts} => {{ format!(\"{{{{{value}}}}}\") }}");
            if style == 1 {
                rules += &format!("operation{number} -> String = {alternative};\n");
                alternative = format!("operation{number}");
            }
            alternatives.insert(rng.below(alternatives.len() + 1), alternative);
        }
        lines += &format!("e -> String = {};\n{rules}", alternatives.join("\n    | "));
        Self { operators, lines }
    }

    /// What stands between the braces of a grammar.
    pub(crate) fn lines(&self) -> &str {
        &self.lines
    }

    /// A row of signs that is mostly an expression.
    pub(crate) fn likely_word(&self, rng: &mut Rng) -> String {
        let (mut word, mut open, mut wants_operand) = (String::new(), 0, true);
        for _ in 0..rng.below(24) {
            let Operator { sign, fixity, .. } = *rng.pick(&self.operators);
            let next = match (wants_operand, rng.below(8)) {
                (true, 0) => '(',
                (true, 1..=4) if fixity == Fixity::Prefix => sign,
                (true, _) => 'n',
                (false, 0 | 1) if open > 0 => ')',
                (false, _) if fixity == Fixity::Prefix => continue,
                (false, _) => sign,
            };
            open = open + usize::from(next == '(') - usize::from(next == ')');
            wants_operand = next == '(' || next == sign && fixity != Fixity::Postfix;
            word.push(next);
        }
        word.extend(wants_operand.then_some('n'));
        word += &")".repeat(open);
        if rng.below(8) == 0 {
            word.remove(rng.below(word.len()));
        }
        word
    }

    /// `word` with `{ }` round each operation, unless it is no expression.
    pub(crate) fn value(&self, word: &str) -> Option<String> {
        // What still lacks its right operand, with its text so far. A bracket has no operator.
        let mut waiting: Vec<(Option<Operator>, String)> = Vec::new();
        let mut operand: Option<String> = None;
        for sign in word.chars().chain(['$']) {
            let operator = self.operators.iter().copied().find(|it| it.sign == sign);
            let fixity = operator.map(|it| it.fixity);
            let Some(mut left) = operand.take() else {
                match (sign, fixity) {
                    ('n', _) => operand = Some(sign.to_string()),
                    ('(', _) | (_, Some(Fixity::Prefix)) => {
                        waiting.push((operator, sign.to_string()))
                    }
                    _ => return None,
                }
                continue;
            };
            while let Some((Some(earlier), text)) = waiting.last() {
                match operator.map(|later| (earlier.level.cmp(&later.level), later.associativity)) {
                    Some((Equal, "nonassoc")) => return None,
                    Some((Less, _) | (Equal, "right")) => break,
                    _ => left = format!("{{{text}{left}}}"),
                }
                waiting.pop();
            }
            match (sign, fixity) {
                ('$', _) => return waiting.is_empty().then_some(left),
                (')', _) => operand = Some(format!("{{{}{left})}}", waiting.pop()?.1)),
                (_, Some(Fixity::Infix)) => waiting.push((operator, format!("{left}{sign}"))),
                (_, Some(Fixity::Postfix)) => operand = Some(format!("{{{left}{sign}}}")),
                _ => return None,
            }
        }
        None
    }
}
