//! What `#[glush(…)]` and the command's flags can set.

/// Declares an enum whose variants users spell by name.
macro_rules! named {
    ($(#[$attribute:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|known| known.name() == name)
            }
        }
    };
}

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
    }
}

named! {
    /// A bound on what the compiler or an engine may spend.
    Limit {
        /// How deep groups may nest in a declaration.
        Nesting = "nesting",
        /// The largest count of a repeat.
        Repeat = "repeat",
        /// The bytes of one grammar file.
        FileBytes = "file_bytes",
        /// The positions of an expression, or the symbols of a grammar, once repeats are written out.
        Size = "size",
        /// The states of one machine.
        States = "states",
        /// The bytes of one item's tables.
        TableBytes = "table_bytes",
        /// The compiler's work on one machine. It counts steps, not seconds, so builds are reproducible.
        Steps = "steps",
        /// An engine's work on one input.
        Work = "work",
        /// An engine's bytes of heap for one input.
        Memory = "memory",
    }
}

impl Limit {
    pub const fn default_value(self) -> u64 {
        match self {
            Self::Nesting => 250,
            Self::Repeat => 100_000,
            Self::FileBytes => 8 << 20,
            Self::Size => 500_000,
            Self::States => 50_000,
            Self::TableBytes => 16 << 20,
            Self::Steps => 60_000_000,
            Self::Work => 300_000_000,
            Self::Memory => 512 << 20,
        }
    }

    /// The most that a user may set. Beyond it the compiler's own stack or its 32-bit ids would not last.
    pub const fn ceiling(self) -> u64 {
        match self {
            Self::Nesting => 500,
            Self::Repeat | Self::FileBytes | Self::Size | Self::States | Self::TableBytes => {
                1 << 30
            }
            Self::Steps | Self::Work | Self::Memory => u64::MAX,
        }
    }
}

/// The limits that were set; the others have their defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits([Option<u64>; Limit::ALL.len()]);

impl Limits {
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize].unwrap_or(limit.default_value())
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = Some(value.min(limit.ceiling()));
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
    /// The methods to build, instead of all.
    pub methods: Option<Vec<Method>>,
    /// The height of a `pda`'s stack, which then needs no heap.
    pub depth: Option<u32>,
    /// Whether an ambiguity that a bounded search finds is an error.
    pub deny_ambiguity: bool,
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
        self.deny_ambiguity |= stronger.deny_ambiguity;
        self.methods = stronger.methods.clone().or(self.methods.take());
        self.depth = stronger.depth.or(self.depth);
        for (own, stronger) in self.limits.0.iter_mut().zip(stronger.limits.0) {
            *own = stronger.or(*own);
        }
    }
}
