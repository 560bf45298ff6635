//! Tagged automata: the trees of a `dfa` or `pda` grammar, in linear time and with no parser.
//!
//! "The earlier alternative, then the longer child" is the POSIX rule for regular expressions, so a
//! subset construction that keeps its threads in order can follow it.
//!
//! | step | gives |
//! |---|---|
//! | `parts` | the rules written out as one expression. What holds no listed node is one minimal DFA |
//! | `step`, `threads` | a DFA, with a stack if rules recurse, whose moves say where each thread came from, and which nodes it opened and closed |
//! | `trace` | its tables. A run goes forward, then back along the thread that won, so it needs a heap |
//! | [`tagger`](super::tagger) | a machine of one pass, which keeps the offsets that are still in doubt in registers |

mod parts;
mod step;
mod threads;
mod trace;

use glush_automata::support::Budget;
use glush_runtime::engines::Trace;

use self::parts::Parts;
use super::arena::Arena;
use super::compiled::Compiled;
use super::tagger::Tagger;
use super::tagger::threads::Threads;
use crate::language::grammar::nodes::Nodes;
use crate::language::{Body, Language, Obstacle};

/// The fraction of the `steps` limit that each construction may take, as `glr` can stand in.
const SHARE: u64 = 2;

#[derive(Debug)]
pub struct Tagged<'t> {
    pub trace: Trace<'t>,
    threads: Threads,
}

impl<'t> Tagged<'t> {
    pub fn of(compiled: &Compiled<'t>, nodes: &Nodes) -> Result<Self, Obstacle> {
        let Compiled { language, machine, reason, arena } = compiled;
        let options = &language.options;
        let refuse = |why: &str| Err(Obstacle::Shape(why.to_owned()));
        let (Body::Grammar(rules), Some(root)) = (&language.body, nodes.root) else {
            return refuse("it has no rules");
        };
        if machine.parser().is_some() {
            return refuse(if reason.is_empty() { "a parser was asked for" } else { reason });
        }
        if options.is_for_size() && options.nodes.is_none() {
            return refuse("it is built for size");
        }
        let budget = &mut Budget::share(&options.limits, SHARE, 1);
        let threads = Threads::of(Parts::of(rules, nodes, budget)?, rules, budget)?;
        Ok(Self { trace: trace::tables(&threads, root, language, arena)?, threads })
    }

    pub fn has_stack(&self) -> bool {
        self.threads.has_stack
    }

    pub fn tagger(&self, language: &Language, arena: &'t Arena) -> Result<Tagger<'t>, Obstacle> {
        let budget = &mut Budget::share(&language.options.limits, SHARE, 1);
        Tagger::of(&self.threads, language.unit, budget, arena)
    }
}
