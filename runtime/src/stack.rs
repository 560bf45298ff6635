//! The two stacks that a `pda` can run on. An entry is two bytes.

/// A stack of return symbols.
pub trait Stack: Clone + Default + Send + Sync {
    /// Pushes `symbol`, or gives `false` if there is no room.
    fn push(&mut self, symbol: u16) -> bool;
    /// Pops a symbol. The tables never pop an empty stack; if they did, it would give 0.
    fn pop(&mut self) -> u16;
}

/// A stack of at most `DEPTH` entries that needs no heap.
#[derive(Clone, Debug)]
pub struct FixedStack<const DEPTH: usize> {
    symbols: [u16; DEPTH],
    height: usize,
}

impl<const DEPTH: usize> FixedStack<DEPTH> {
    pub(crate) const EMPTY: Self = Self { symbols: [0; DEPTH], height: 0 };

    #[inline]
    pub(crate) const fn push_const(&mut self, symbol: u16) -> bool {
        if self.height >= DEPTH {
            return false;
        }
        self.symbols[self.height] = symbol;
        self.height += 1;
        true
    }

    #[inline]
    pub(crate) const fn pop_const(&mut self) -> u16 {
        if self.height == 0 {
            return 0;
        }
        self.height -= 1;
        self.symbols[self.height]
    }
}

impl<const DEPTH: usize> Default for FixedStack<DEPTH> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const DEPTH: usize> Stack for FixedStack<DEPTH> {
    #[inline]
    fn push(&mut self, symbol: u16) -> bool {
        self.push_const(symbol)
    }

    #[inline]
    fn pop(&mut self) -> u16 {
        self.pop_const()
    }
}

/// A stack that grows for as long as memory lasts, or to a height set at run time.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct HeapStack {
    symbols: alloc::vec::Vec<u16>,
    depth: usize,
}

#[cfg(feature = "alloc")]
impl HeapStack {
    /// A stack of at most `depth` entries.
    pub const fn bounded(depth: usize) -> Self {
        Self { symbols: alloc::vec::Vec::new(), depth }
    }
}

#[cfg(feature = "alloc")]
impl Default for HeapStack {
    fn default() -> Self {
        Self::bounded(usize::MAX)
    }
}

#[cfg(feature = "alloc")]
impl Stack for HeapStack {
    #[inline]
    fn push(&mut self, symbol: u16) -> bool {
        let has_room = self.symbols.len() < self.depth && self.symbols.try_reserve(1).is_ok();
        if has_room {
            self.symbols.push(symbol);
        }
        has_room
    }

    #[inline]
    fn pop(&mut self) -> u16 {
        self.symbols.pop().unwrap_or(0)
    }
}
