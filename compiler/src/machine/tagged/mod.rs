//! Tagged automata: the trees of a grammar with no recursion, in linear time and with no parser.
//!
//! "The earlier alternative, then the longer child" is the POSIX rule for regular expressions, so a
//! subset construction that keeps its threads in order can follow it.
//!
//! | step | gives |
//! |---|---|
//! | [`parts`] | the rules written out as one expression. What holds no listed node is one minimal DFA |
//! | [`threads`] | a DFA whose moves say where each thread came from, and which nodes it opened and closed |
//! | [`trace`] | its tables. A run goes forward, then back along the thread that won, so it needs a heap |
//! | [`tagger`] | a DFA that needs none, as it keeps the offsets that are still in doubt in registers |

mod parts;
pub mod tagger;
mod threads;
mod trace;

use glush_automata::support::Budget;
use glush_notations::options::Engine;
use glush_runtime::engines::Trace;

use self::parts::Parts;
use self::tagger::Tagger;
use self::threads::Threads;
use super::arena::Arena;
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
    pub fn of(language: &Language, nodes: &Nodes, arena: &'t Arena) -> Result<Self, Obstacle> {
        let options = &language.options;
        let refuse = |why: &str| Err(Obstacle::Shape(why.to_owned()));
        let (Body::Grammar(rules), Some(root)) = (&language.body, nodes.root) else {
            return refuse("it has no rules");
        };
        if matches!(options.engine, Some(Engine::Glr | Engine::Cyk)) {
            return refuse("that engine was asked for");
        }
        if options.is_for_size() && options.nodes.is_none() {
            return refuse("it is built for size");
        }
        let budget = &mut Budget::share(&options.limits, SHARE, 1);
        let threads = Threads::of(Parts::of(rules, nodes, budget)?, budget)?;
        Ok(Self { trace: trace::tables(&threads, root, language, arena)?, threads })
    }

    pub fn tagger(&self, language: &Language, arena: &'t Arena) -> Result<Tagger<'t>, Obstacle> {
        let budget = &mut Budget::share(&language.options.limits, SHARE, 1);
        Tagger::of(&self.threads, language.unit, budget, arena)
    }
}
