//! The passes that keep a grammar's language, by name. A normal form is a list of them, so that
//! whoever shows the working runs what the compiler runs.

use glush_automata::support::{Budget, Exceeded, graph};
use glush_grammars::{Cfg, binary, chomsky, derivable, empty_rules, reduce, unit_rules};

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
    LeftCorners,
    SubstituteLeaders,
}

impl Stage {
    /// To a reduced grammar with no empty rule. A nonterminal that derived only ε is left with no
    /// production, hence the second reduction.
    pub const NO_EPSILON: &[Self] = &[Self::Reduce, Self::RemoveEmptyRules, Self::Reduce];

    /// To a reduced grammar with no empty rule, no unit rule and so no cycle.
    pub const PROPER: &[Self] =
        &[Self::Reduce, Self::RemoveEmptyRules, Self::Reduce, Self::RemoveUnitRules];

    /// The stages of [`chomsky::normal_form`].
    pub const CHOMSKY: &[Self] = &[
        Self::Reduce,
        Self::Binarise,
        Self::RemoveEmptyRules,
        Self::Reduce,
        Self::RemoveUnitRules,
        Self::IsolateTerminals { spared: 0 },
    ];

    /// To a reduced grammar of the same language in Greibach normal form.
    pub const GREIBACH: &[Self] = &[
        Self::Reduce,
        Self::RemoveEmptyRules,
        Self::Reduce,
        Self::LeftCorners,
        Self::SubstituteLeaders,
        Self::Reduce,
        Self::IsolateTerminals { spared: 1 },
    ];

    /// To a grammar with no unit rule and no cycle. Empty rules stay, unless a cycle runs through them.
    pub fn no_unit(cfg: &Cfg) -> &'static [Self] {
        match has_hidden_cycle(&reduce::reduce(cfg)) {
            true => Self::PROPER,
            false => &[Self::Reduce, Self::RemoveUnitRules],
        }
    }

    pub fn apply(self, cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
        Ok(match self {
            Self::Reduce => reduce::reduce(cfg),
            Self::Binarise => binary::binarise(cfg),
            Self::RemoveEmptyRules => empty_rules::remove(cfg),
            Self::RemoveUnitRules => unit_rules::remove(cfg, budget)?,
            Self::IsolateTerminals { spared } => chomsky::isolate_terminals(cfg, spared),
            Self::LeftCorners => super::greibach::left_corners(cfg, budget)?,
            Self::SubstituteLeaders => super::greibach::substitute_leaders(cfg, budget)?,
        })
    }
}

pub fn run(stages: &[Stage], cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    stages.iter().try_fold(cfg.clone(), |cfg, stage| stage.apply(&cfg, budget))
}

/// Whether a nonterminal derives itself with the help of an empty rule, as by `A → A B`, `B → ε`.
/// Removing unit rules leaves such a cycle.
fn has_hidden_cycle(cfg: &Cfg) -> bool {
    let nullable = derivable::nullable(cfg);
    let (mut same_span, mut hidden) = (vec![Vec::new(); cfg.nonterminals()], Vec::new());
    for production in &cfg.productions {
        for (_, rule) in production.spanning(&nullable) {
            same_span[production.left.index()].push(rule.index());
            hidden.extend((production.right.len() > 1).then_some((production.left, rule.index())));
        }
    }
    let component = graph::components(&same_span).of;
    hidden.iter().any(|&(left, rule)| component[left.index()] == component[rule])
}
