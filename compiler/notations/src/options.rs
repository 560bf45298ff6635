//! What `#[glush(…)]` and the command's flags can set.

use glush_automata::named;
use glush_automata::support::Limits;

named! {
    /// What the tables and the code are made for.
    Optimize {
        Speed = "speed",
        Size = "size",
    }
}

named! {
    /// A kind of machine.
    Engine {
        Dfa = "dfa",
        Nfa = "nfa",
        Pda = "pda",
        Glr = "glr",
        Cyk = "cyk",
    }
}

named! {
    /// A generated method, for `methods(…)`.
    Method {
        Accepts = "accepts",
        Check = "check",
        Prefix = "prefix",
        Stream = "stream",
        AcceptsConst = "accepts_const",
        IsMatch = "is_match",
        Find = "find",
        FindIter = "find_iter",
        Split = "split",
        Captures = "captures",
        CapturesIter = "captures_iter",
        ReplaceAll = "replace_all",
        Parse = "parse",
        Evaluate = "evaluate",
        Visit = "visit",
        Fields = "fields",
        FindIn = "find_in",
        Matches = "matches",
        ParseRecovering = "parse_recovering",
        EvaluateRecovering = "evaluate_recovering",
        Complete = "complete",
    }
}

/// The options of one item.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The engine to use, instead of the cheapest.
    pub engine: Option<Engine>,
    /// What to build for, instead of speed.
    pub optimize: Option<Optimize>,
    /// Whether terminals are octets.
    pub bytes: bool,
    /// Whether an enum is a set of patterns to search for, and no lexer.
    pub set: bool,
    /// Whether only the tokens that the parser can take compete.
    pub contextual: bool,
    /// The methods to build, instead of all.
    pub methods: Option<Vec<Method>>,
    /// The rules and tokens that make nodes, instead of all.
    pub nodes: Option<Vec<String>>,
    /// Whether the leaves of a tree spell its input.
    pub lossless: bool,
    /// Whether a grammar has a module of typed views of its nodes.
    pub views: bool,
    /// The height of a `pda`'s stack, which then needs no heap.
    pub depth: Option<u32>,
    /// Whether an ambiguity that a bounded search finds is an error.
    pub deny_ambiguity: bool,
    /// How many conflicts the parser must have, like yacc's `%expect`.
    pub conflicts: Option<u64>,
    /// Whether a regex keeps its alternatives as written, so that `a|b` has two positions.
    pub as_written: bool,
    pub limits: Limits,
}

impl Options {
    /// The most that `depth` may be: a fixed stack lives in the caller's frame, two bytes a level.
    pub const MAX_DEPTH: u32 = 65_536;

    pub fn wants(&self, method: Method) -> bool {
        self.methods.as_ref().is_none_or(|methods| methods.contains(&method))
    }

    pub fn is_for_size(&self) -> bool {
        self.optimize == Some(Optimize::Size)
    }

    /// Replaces whatever `stronger` sets, as a flag does an attribute.
    pub fn override_with(&mut self, stronger: &Self) {
        self.engine = stronger.engine.or(self.engine);
        self.optimize = stronger.optimize.or(self.optimize);
        self.bytes |= stronger.bytes;
        self.contextual |= stronger.contextual;
        self.lossless |= stronger.lossless;
        self.deny_ambiguity |= stronger.deny_ambiguity;
        self.methods = stronger.methods.clone().or(self.methods.take());
        self.nodes = stronger.nodes.clone().or(self.nodes.take());
        self.views |= stronger.views;
        self.conflicts = stronger.conflicts.or(self.conflicts);
        self.depth = stronger.depth.or(self.depth);
        self.limits.override_with(&stronger.limits);
    }
}
