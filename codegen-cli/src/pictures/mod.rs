//! Pictures of automata, trees and grammars, as DOT for Graphviz or as SVG that needs nothing else.

mod dot;
mod labels;
mod layers;
pub mod railroad;
mod state_diagram;
mod state_svg;
mod svg;
pub mod tree;

pub use labels::Letters;
pub use state_diagram::StateDiagram;

use glush_compiler::language::Obstacle;

use crate::failure::Failure;

/// The refusal of an SVG that nobody could read.
pub struct TooLarge(String);

impl TooLarge {
    fn for_svg(what: &str, most: usize, parts: &str) -> Self {
        Self(format!(
            "the {what} is too large to draw, with over {most} {parts}; \
             `--format dot` writes it for Graphviz"
        ))
    }
}

impl From<TooLarge> for Failure {
    fn from(TooLarge(message): TooLarge) -> Self {
        Self::Message(message)
    }
}

impl From<TooLarge> for Obstacle {
    fn from(TooLarge(message): TooLarge) -> Self {
        Self::Shape(message)
    }
}

/// Whether XML forbids the character, or nothing would show for it.
fn is_unwritable(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}')
}
