//! What `--as` and `--format` take.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Form {
    /// The position automaton, with no ε-edge
    Glushkov,
    /// The recursive translation, with ε-edges
    Thompson,
    /// The subset construction
    Dfa,
    /// The minimal deterministic automaton, with no dead state
    MinDfa,
    /// A deterministic automaton that moves on every letter of the alphabet
    Complete,
    /// The other words over the alphabet
    Complement,
    /// The words read backwards
    Reverse,
    /// The beginnings of the words
    Prefixes,
    /// The ends of the words
    Suffixes,
    /// The unbroken stretches of the words
    Factors,
    /// The words with any letters left out
    Subwords,
    /// A regex, by state elimination
    Regex,
    /// Plain context-free rules
    Grammar,
    /// Rules with a nonterminal only at the right end
    RightLinear,
    /// Rules with a nonterminal only at the left end
    LeftLinear,
    /// Rules with no unproductive or unreachable symbol
    Reduced,
    /// Rules with no empty right side
    NoEpsilon,
    /// Rules with no lone nonterminal on the right
    NoUnit,
    /// Reduced, with no empty rule and no unit rule
    Proper,
    /// Chomsky normal form
    Cnf,
    /// Greibach normal form
    Gnf,
    /// A pushdown automaton that expands and matches
    Pda,
    /// A pushdown automaton from Greibach normal form
    PdaGnf,
    /// Railroad diagrams, as SVG
    Railroad,
}

impl Form {
    /// As on the command line.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Dot,
    Svg,
}
