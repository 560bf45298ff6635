//! The flags that stand for `#[glush(…)]` options.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use glush_automata::support::Limit;
use glush_notations::diagnostic::did_you_mean;
use glush_notations::options::{Engine, Optimize, Options};

#[derive(clap::Args)]
pub struct OptionFlags {
    /// Use this engine, not the cheapest that can do the language
    #[arg(long, value_parser = engine())]
    engine: Option<Engine>,
    /// Build the smallest tables and code, or the fastest
    #[arg(long, value_name = "GOAL", value_parser = optimize())]
    optimize: Option<Optimize>,
    /// Take terminals as octets, not characters
    #[arg(long)]
    bytes: bool,
    /// Make it an error if a bounded search finds an input with two trees
    #[arg(long)]
    deny_ambiguity: bool,
    /// Make it an error if the parser has another number of conflicts
    #[arg(long, value_name = "N")]
    conflicts: Option<u64>,
    /// Make nodes only for these rules and tokens, and for the root
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    nodes: Option<Vec<String>>,
    /// Make leaves for literals and skipped text too, so that a tree spells its input
    #[arg(long)]
    lossless: bool,
    /// Give a pda a fixed stack of this height
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MAX_DEPTH)))]
    depth: Option<u32>,
    #[arg(long, value_name = "NAME=VALUE", value_parser = limit)]
    #[arg(help = format!("Change a limit: {}", limit_names()))]
    limit: Vec<(Limit, u64)>,
}

impl OptionFlags {
    pub fn options(&self) -> Options {
        let Self { engine, optimize, bytes, deny_ambiguity, conflicts, lossless, depth, .. } =
            *self;
        let mut options = Options {
            engine,
            optimize,
            bytes,
            deny_ambiguity,
            conflicts,
            nodes: self.nodes.clone(),
            lossless,
            depth,
            ..Options::default()
        };
        for &(limit, value) in &self.limit {
            options.limits.set(limit, value);
        }
        options
    }
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()))
        .try_map(|name| Engine::from_name(&name).ok_or("unknown engine"))
}

fn optimize() -> impl TypedValueParser<Value = Optimize> {
    PossibleValuesParser::new(Optimize::ALL.iter().map(|goal| goal.name()))
        .try_map(|name| Optimize::from_name(&name).ok_or("unknown goal"))
}

fn limit(text: &str) -> Result<(Limit, u64), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    let limit = Limit::from_name(&name.replace('-', "_")).ok_or_else(|| {
        match did_you_mean(name, Limit::ALL.iter().map(|limit| limit.name())) {
            Some(close) => format!("did you mean `{close}`?"),
            None => format!("the limits are {}", limit_names()),
        }
    })?;
    match value.replace('_', "").parse() {
        Ok(value) if (1..=limit.ceiling()).contains(&value) => Ok((limit, value)),
        _ => Err(format!("`{name}` takes a number from 1 to {}", limit.ceiling())),
    }
}

fn limit_names() -> String {
    Limit::ALL.iter().map(|limit| limit.name()).collect::<Vec<_>>().join(", ")
}
