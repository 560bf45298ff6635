//! The passes that keep a grammar's language, by name. A normal form is a list of them, so that
//! whoever shows the working runs what the compiler runs.

use super::{Cfg, chomsky, empty_rules, reduce, unit_rules};
use crate::budget::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Reduce,
    Binarise,
    RemoveEmptyRules,
    RemoveUnitRules,
    /// All but the first `spared` symbols of each long right side become nonterminals.
    IsolateTerminals {
        spared: usize,
    },
    #[cfg(feature = "theory")]
    LeftCorners,
    #[cfg(feature = "theory")]
    SubstituteLeaders,
}

impl Stage {
    /// To a reduced grammar with no empty rule. A nonterminal that derived only ε is left with no
    /// production, hence the second reduction.
    pub const NO_EPSILON: &[Self] = &[Self::Reduce, Self::RemoveEmptyRules, Self::Reduce];

    /// To a reduced grammar with no empty rule, no unit rule and so no cycle.
    pub const PROPER: &[Self] =
        &[Self::Reduce, Self::RemoveEmptyRules, Self::Reduce, Self::RemoveUnitRules];

    /// To a grammar with no unit rule and no cycle. Empty rules stay, unless a cycle runs through them.
    #[cfg(feature = "theory")]
    pub fn no_unit(cfg: &Cfg) -> &'static [Self] {
        match unit_rules::has_hidden_cycle(&reduce::reduce(cfg)) {
            true => Self::PROPER,
            false => &[Self::Reduce, Self::RemoveUnitRules],
        }
    }

    pub fn apply(self, cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
        Ok(match self {
            Self::Reduce => reduce::reduce(cfg),
            Self::Binarise => chomsky::binarise(cfg),
            Self::RemoveEmptyRules => empty_rules::remove(cfg),
            Self::RemoveUnitRules => unit_rules::remove(cfg, budget)?,
            Self::IsolateTerminals { spared } => chomsky::isolate_terminals(cfg, spared),
            #[cfg(feature = "theory")]
            Self::LeftCorners => super::greibach::left_corners(cfg, budget)?,
            #[cfg(feature = "theory")]
            Self::SubstituteLeaders => super::greibach::substitute_leaders(cfg, budget)?,
        })
    }
}

pub fn run(stages: &[Stage], cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    stages.iter().try_fold(cfg.clone(), |cfg, stage| stage.apply(&cfg, budget))
}
