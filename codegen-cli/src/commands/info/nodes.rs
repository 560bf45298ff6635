//! The part of `glush info` that is about ambiguity in the listed nodes.

use glush_compiler::ambiguity::nodes::Answer;
use serde::Serialize;

/// Null is what does not apply or was not established.
#[derive(Default, Serialize)]
pub struct ListedNodes {
    nodes_ambiguous: Option<bool>,
    nodes_ambiguity: Option<Ambiguity>,
    /// Labels and values. A row with no label goes on from the one before.
    #[serde(skip)]
    pub rows: Vec<(&'static str, String)>,
}

#[derive(Serialize)]
struct Ambiguity {
    input: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    input_bytes: Option<Vec<u8>>,
    shortest: bool,
    rules: Vec<String>,
    trees: [String; 2],
}

impl ListedNodes {
    pub fn new(answer: &Answer) -> Self {
        let answered = |nodes_ambiguous, text: &str| Self {
            nodes_ambiguous,
            nodes_ambiguity: None,
            rows: vec![("nodes differ", text.to_owned())],
        };
        let found = match answer {
            Answer::Yes(found) => found,
            Answer::No => {
                return answered(
                    Some(false),
                    "no: all trees of an input have the same listed nodes",
                );
            }
            Answer::Undecided => {
                return answered(None, "undecided: a bounded search found no input where they do");
            }
        };
        let which = if found.is_shortest { "a shortest input" } else { "the shortest input found" };
        let (rules, quoted) = (found.rules.join(", "), &found.quoted);
        let mut listed = answered(Some(true), &format!("yes, in {rules}: {which} is {quoted}"));
        listed.rows.extend(found.trees.iter().map(|tree| ("", format!("  {tree}"))));
        listed.nodes_ambiguity = Some(Ambiguity {
            input: String::from_utf8_lossy(&found.input).into_owned(),
            input_bytes: crate::inputs::unless_utf8(&found.input).map(<[u8]>::to_vec),
            shortest: found.is_shortest,
            rules: found.rules.clone(),
            trees: found.trees.clone(),
        });
        listed
    }
}
