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

/// The entries that a [`HeapStack`] holds before it allocates. Few inputs nest deeper.
#[cfg(feature = "alloc")]
const SHALLOW: usize = 32;

/// A stack that grows for as long as memory lasts, or to a height set at run time.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct HeapStack {
    shallow: [u16; SHALLOW],
    deep: alloc::vec::Vec<u16>,
    height: usize,
    depth: usize,
}

#[cfg(feature = "alloc")]
impl HeapStack {
    /// A stack of at most `depth` entries.
    #[inline]
    pub const fn bounded(depth: usize) -> Self {
        Self { shallow: [0; SHALLOW], deep: alloc::vec::Vec::new(), height: 0, depth }
    }

    #[cold]
    fn push_deep(&mut self, symbol: u16) -> bool {
        let has_room = self.height < self.depth && self.deep.try_reserve(1).is_ok();
        if has_room {
            self.deep.push(symbol);
            self.height += 1;
        }
        has_room
    }

    #[cold]
    fn pop_deep(&mut self) -> u16 {
        self.height = self.height.saturating_sub(1);
        self.deep.pop().unwrap_or(0)
    }
}

#[cfg(feature = "alloc")]
impl Default for HeapStack {
    #[inline]
    fn default() -> Self {
        Self::bounded(usize::MAX)
    }
}

#[cfg(feature = "alloc")]
impl Stack for HeapStack {
    #[inline]
    fn push(&mut self, symbol: u16) -> bool {
        if self.height >= SHALLOW || self.height >= self.depth {
            return self.push_deep(symbol);
        }
        self.shallow[self.height] = symbol;
        self.height += 1;
        true
    }

    #[inline]
    fn pop(&mut self) -> u16 {
        let Some(&symbol) = self.shallow.get(self.height.wrapping_sub(1)) else {
            return self.pop_deep();
        };
        self.height -= 1;
        symbol
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn a_heap_stack_holds_exactly_its_depth_and_allocates_only_when_deep() {
        for depth in 0..2 * SHALLOW as u16 {
            let mut stack = HeapStack::bounded(depth.into());
            for _ in 0..2 {
                assert!((1..=depth).all(|symbol| stack.push(symbol)));
                assert!(!stack.push(0));
                assert!((0..=depth).rev().all(|symbol| stack.pop() == symbol));
            }
            assert_eq!(stack.deep.capacity() > 0, usize::from(depth) > SHALLOW);
        }
    }
}
