//! What a production makes of the values of its symbols.

use std::ops::Range;

use super::value_type::ValueType;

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
    /// Where that input lies.
    Span(Range<usize>),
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
    /// One list of all the pieces.
    Gathered(Vec<Piece>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Element(Value),
    List(Value),
}

impl Value {
    /// The `count` values that a symbol yields.
    pub fn parts(symbol: usize, count: usize) -> Vec<Self> {
        (0..count).map(|index| Self::Part { symbol, index }).collect()
    }

    /// Each of `lists`, whose types are `yields`, with the one of `elements` that goes with it.
    pub fn pushed(lists: Vec<Self>, elements: Vec<Self>, yields: &[ValueType]) -> Vec<Self> {
        let push = |((list, it), own): ((Self, Self), &ValueType)| match own.is_gathered() {
            true => Self::gathered(vec![Piece::List(list), Piece::List(it)]),
            false => Self::Pushed { list: list.into(), element: it.into() },
        };
        lists.into_iter().zip(elements).zip(yields).map(push).collect()
    }

    /// The list of all `pieces`. No list is made only to be taken apart again.
    pub fn gathered(pieces: Vec<Piece>) -> Self {
        let mut flat = Vec::new();
        for piece in pieces {
            match piece {
                Piece::List(Self::Gathered(inner)) => flat.extend(inner),
                Piece::List(Self::EmptyList) => {}
                other => flat.push(other),
            }
        }
        match &flat[..] {
            [Piece::List(only)] => only.clone(),
            _ => Self::Gathered(flat),
        }
    }

    /// Calls `visit` on this value and on each inside it.
    pub fn walk(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match self {
            Self::Part { .. } | Self::Text(_) | Self::Span(_) | Self::None | Self::EmptyList => {}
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
            Self::Gathered(pieces) => {
                for piece in pieces {
                    let (Piece::Element(part) | Piece::List(part)) = piece;
                    part.walk(visit);
                }
            }
        }
    }

    /// The same value, once its symbols have `distance` more before them.
    pub fn moved(&self, distance: usize) -> Self {
        let mut moved = self.clone();
        moved.walk(&mut |value| match value {
            Self::Part { symbol, .. } => *symbol += distance,
            Self::Text(symbols) | Self::Span(symbols) => {
                *symbols = symbols.start + distance..symbols.end + distance
            }
            _ => {}
        });
        moved
    }
}
