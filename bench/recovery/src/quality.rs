//! How many errors each tool reports for one mistake, and how much of the tree it keeps.

use std::collections::HashSet;
use std::env;
use std::fmt::Display;
use std::ops::Range;

use glush::{Error, Tree};

use crate::mutants::{Mutant, Random};
use crate::peers::TreeSitter;

#[derive(Default)]
pub struct Outcome {
    pub errors: usize,
    /// The kind and the span of each. There are none if the tool gave no tree.
    pub nodes: Vec<(String, Range<usize>)>,
}

pub type Tool<'t> = (&'static str, Box<dyn FnMut(&str) -> Outcome + 't>);

pub fn of_glush<R: Copy + Display>((tree, errors): (Tree<'_, R>, Vec<Error>)) -> Outcome {
    if env::var("SHOW").is_ok_and(|least| least.parse().is_ok_and(|it: usize| errors.len() >= it)) {
        for error in &errors {
            let line = tree.input().lines().nth(error.line() - 1).unwrap_or_default();
            let repair = error.repair().map(|it| format!("{it} on line {}", it.line()));
            println!("    {}: {:.90}: {}", error.line(), line.trim(), repair.unwrap_or_default());
        }
        println!();
    }
    let nodes = tree.root().descendants().filter(|node| !node.is_error() && !node.is_missing());
    let nodes = nodes.map(|node| (node.rule().to_string(), node.span())).collect();
    Outcome { errors: errors.len(), nodes }
}

#[derive(Clone, Default)]
struct Score {
    with_one: usize,
    with_none: usize,
    errors: usize,
    /// The sum of each mutant's share.
    survival: f64,
}

/// Copies with a mistake in each half.
#[derive(Default)]
struct Pairs {
    all: usize,
    with_two: usize,
}

impl Pairs {
    fn add(
        &mut self,
        file: &str,
        tokens: &[Range<usize>],
        tool: &mut Tool<'_>,
        random: &mut Random,
    ) {
        let (early, late) = tokens.split_at(tokens.len() / 2);
        for _ in (0..4).filter(|_| !early.is_empty()) {
            let (second, start) = (Mutant::random(file, late, random).text, random.0);
            let first = Mutant::random(file, early, random).text;
            let both = Mutant::random(&second, early, &mut Random(start)).text;
            if tool.1(&first).errors > 0 && tool.1(&second).errors > 0 {
                self.all += 1;
                self.with_two += usize::from(tool.1(&both).errors == 2);
            }
        }
    }
}

/// The first of `tools` says which mutants are broken. A file counts only if all accept it.
pub fn measure<'t>(
    language: &str,
    files: &[String],
    mutants_a_file: usize,
    peer: &'t mut TreeSitter,
    mut tools: Vec<Tool<'t>>,
) {
    let tokens: Vec<_> = files.iter().map(|file| peer.tokens(file)).collect();
    tools.push(("tree-sitter", Box::new(|text| peer.recover(text))));
    let seed = env::var("SEED").map_or(0, |seed| seed.parse().expect("a seed is a number"));
    let (mut scores, random) = (vec![Score::default(); tools.len()], &mut Random(seed));
    let (mut used, mut broken, mut pairs) = (0, 0, Pairs::default());
    for (file, tokens) in files.iter().zip(tokens).filter(|it| !it.1.is_empty()) {
        let whole: Vec<Outcome> = tools.iter_mut().map(|tool| tool.1(file)).collect();
        if whole.iter().any(|outcome| outcome.errors > 0) {
            continue;
        }
        used += 1;
        pairs.add(file, &tokens, &mut tools[0], &mut Random(seed + used));
        for mutant in (0..mutants_a_file).map(|_| Mutant::random(file, &tokens, random)) {
            for (index, tool) in tools.iter_mut().enumerate() {
                let (outcome, score) = (tool.1(&mutant.text), &mut scores[index]);
                if index == 0 && outcome.errors == 0 {
                    break;
                }
                broken += usize::from(index == 0);
                score.with_one += usize::from(outcome.errors == 1);
                score.with_none += usize::from(outcome.errors == 0);
                score.errors += outcome.errors;
                score.survival += survival(&whole[index], &outcome, &mutant);
            }
        }
    }
    println!("{language}: {broken} broken copies of {used} files");
    for (tool, score) in tools.iter().zip(scores).filter(|_| broken > 0) {
        let share = |count: usize| count as f64 / broken as f64;
        let (one, none, mean) =
            (100. * share(score.with_one), 100. * share(score.with_none), share(score.errors));
        print!("  {:<12} one error {one:5.1}%, none {none:4.1}%, mean {mean:.3}", tool.0);
        match 100. * score.survival / broken as f64 {
            0. => println!(),
            kept => println!(", nodes kept {kept:.2}%"),
        }
    }
    println!("  of {} copies with two mistakes, Glush finds two in {}", pairs.all, pairs.with_two);
}

/// The share of the unbroken file's nodes that the mutant's tree has, with the same kind and text. One that
/// starts or ends at the token that changed does not count.
fn survival(whole: &Outcome, broken: &Outcome, mutant: &Mutant) -> f64 {
    let kept: HashSet<_> =
        broken.nodes.iter().map(|(kind, span)| (kind, span.start, span.end)).collect();
    let moved = whole.nodes.iter().filter_map(|(kind, span)| {
        Some((kind, mutant.moved(span.start)?, mutant.moved(span.end)?))
    });
    let moved: Vec<_> = moved.collect();
    moved.iter().filter(|node| kept.contains(node)).count() as f64 / moved.len().max(1) as f64
}
