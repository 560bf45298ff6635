//! The picture of each form.

use glush_automata::regex::Unit;
use glush_compiler::language::{Language, Obstacle};
use glush_course::notation::write;

use super::Shown;
use super::form::Format;
use crate::pictures::{Letters, StateDiagram, railroad};

fn only_svg() -> Obstacle {
    Obstacle::Shape("a railroad diagram comes only with `--format svg`".to_owned())
}

/// The railroad diagram of the user's own rules.
pub fn as_written(language: &Language, format: Format) -> Result<String, Obstacle> {
    if let Some(why) = language.written.as_ref().and_then(|written| written.obstacle()) {
        return Err(Obstacle::Shape(why));
    }
    if format == Format::Svg { Ok(railroad::language(language)?) } else { Err(only_svg()) }
}

/// `shown` as DOT, or else as SVG.
pub fn of(shown: &Shown, format: Format, unit: Unit) -> Result<String, Obstacle> {
    let letters = Letters { unit, markers: &[] };
    let diagram = match shown {
        Shown::Automaton(automaton) => StateDiagram::finite(automaton, letters),
        Shown::Pushdown(npda) => StateDiagram::pushdown(npda, letters),
        Shown::Grammar(_) if format == Format::Dot => return Err(only_svg()),
        Shown::Grammar(cfg) => {
            return Ok(railroad::grammar(cfg, &write::nonterminal_names(cfg), letters)?);
        }
        Shown::Regex(_) => {
            return Err(Obstacle::Shape("it is text, and `--as railroad` draws it".to_owned()));
        }
    };
    Ok(if format == Format::Dot { diagram.dot() } else { diagram.svg()? })
}
