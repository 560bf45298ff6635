//! What a production makes of the values of its symbols.

use std::ops::Range;

/// A value, in terms of the right side of one production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// One of the values that a symbol yields.
    Part {
        symbol: usize,
        index: usize,
    },
    /// The input that these symbols span.
    Text(Range<usize>),
    Tuple(Vec<Value>),
    Some(Box<Value>),
    None,
    EmptyList,
    /// A list with one more element at its end.
    Pushed {
        list: Box<Value>,
        element: Box<Value>,
    },
    Reversed(Box<Value>),
    /// Some elements, and then those of a list.
    Joined {
        first: Vec<Value>,
        rest: Box<Value>,
    },
}

impl Value {
    /// The `count` values that a symbol yields.
    pub fn parts(symbol: usize, count: usize) -> Vec<Self> {
        (0..count).map(|index| Self::Part { symbol, index }).collect()
    }

    /// Each of `lists` with the one of `elements` that goes with it.
    pub fn pushed(lists: Vec<Self>, elements: Vec<Self>) -> Vec<Self> {
        let pairs = lists.into_iter().zip(elements);
        pairs.map(|(list, it)| Self::Pushed { list: list.into(), element: it.into() }).collect()
    }

    /// Calls `visit` on this value and on each inside it.
    pub fn walk(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match self {
            Self::Part { .. } | Self::Text(_) | Self::None | Self::EmptyList => {}
            Self::Tuple(parts) => parts.iter_mut().for_each(|part| part.walk(visit)),
            Self::Some(inner) | Self::Reversed(inner) => inner.walk(visit),
            Self::Pushed { list, element } => {
                list.walk(visit);
                element.walk(visit);
            }
            Self::Joined { first, rest } => {
                first.iter_mut().for_each(|element| element.walk(visit));
                rest.walk(visit);
            }
        }
    }

    /// The same value, once its symbols have `distance` more before them.
    pub fn moved(&self, distance: usize) -> Self {
        let mut moved = self.clone();
        moved.walk(&mut |value| match value {
            Self::Part { symbol, .. } => *symbol += distance,
            Self::Text(symbols) => *symbols = symbols.start + distance..symbols.end + distance,
            _ => {}
        });
        moved
    }
}
