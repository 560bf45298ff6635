//! The cases of `tests/cases/answers.json`, and what each asks.

use serde_json::{Value, json};

use crate::node::{Node, braced};

/// What a language makes of an input: `None` if it rejects it, or else its tree, or an enum's tokens.
pub type Reading = Option<Vec<Node>>;

#[derive(Debug)]
pub struct Case {
    pub id: String,
    /// The name of its source, whose extension is its notation.
    pub file: String,
    pub text: String,
    questions: Value,
}

pub fn cases() -> Vec<Case> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../cases/answers.json")).unwrap();
    let case = |mut questions: Value| {
        let mut take = |key: &str| {
            let value = questions.as_object_mut().unwrap().remove(key).unwrap();
            value.as_str().unwrap().to_owned()
        };
        let (id, file, text) = (take("id"), format!("case.{}", take("notation")), take("text"));
        take("about");
        Case { id, file, text, questions }
    };
    cases.into_iter().map(case).collect()
}

impl Case {
    pub fn is_lexer(&self) -> bool {
        self.questions["tokens"].is_array()
    }

    /// A line for each wrong answer of `read`.
    pub fn faults(&self, read: &dyn Fn(&str) -> Reading) -> Vec<String> {
        let mut faults = Vec::new();
        for (key, rows) in self.questions.as_object().unwrap() {
            for row in rows.as_array().unwrap() {
                let input = row.as_str().or(row[0].as_str()).unwrap();
                let (found, wanted) = match (key.as_str(), read(input)) {
                    ("accept" | "reject", nodes) => {
                        (json!(nodes.is_some()), json!(key == "accept"))
                    }
                    (_, nodes) => (json!(nodes.map(|it| answer(key, input, &it))), row[1].clone()),
                };
                if found != wanted {
                    faults
                        .push(format!("{}: {key} {input:?} gives {found}, not {wanted}", self.id));
                }
            }
        }
        faults
    }
}

fn answer(key: &str, input: &str, nodes: &[Node]) -> Value {
    match key {
        "tree" => json!(braced(input, nodes, |text| text.contains(' '))),
        "nodes" => nodes.iter().map(|it| json!([it.name, it.span.start, it.span.end])).collect(),
        "tokens" => nodes.iter().map(|it| json!([it.name, input[it.span.clone()]])).collect(),
        _ => panic!("no test asks for `{key}`"),
    }
}
