//! What views read from the side table of a tree.

use core::fmt;
use core::iter::successors;
use core::ops::Range;

use super::arena::{NONE, Tree};
use super::bindings::Extent;
use super::node::Node;
use crate::text::Text;

/// Its root, so that a view's `cast` takes a tree too.
impl<'tree, 'input, R, T: ?Sized> From<&'tree Tree<'input, R, T>> for Node<'tree, 'input, R, T> {
    fn from(tree: &'tree Tree<'input, R, T>) -> Self {
        tree.root()
    }
}

/// What a method of a view gives for a part of a rule that is not always one node: a literal, a
/// regex, a group or an `@`.
///
/// ```
/// glush::grammar! {
///     #[glush(views)]
///     grammar Signed { number = sign:("+" | "-") digits:r"[0-9]+"; }
/// }
///
/// let tree = Signed.parse("-12")?;
/// let number = signed::Number::cast(&tree).unwrap();
/// assert_eq!((number.sign().text(), number.digits().span()), ("-", 1..3));
/// # Ok::<(), glush::Error>(())
/// ```
pub struct Fragment<'tree, 'input, R: 'static, T: ?Sized = str> {
    tree: &'tree Tree<'input, R, T>,
    extent: &'tree Extent,
}

impl<'tree, 'input, R, T: ?Sized> Fragment<'tree, 'input, R, T> {
    /// The bytes of the input from its first terminal to its last, but for those that a repair
    /// supplied. An empty one lies at the end of what comes before it.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let Extent { start, end, .. } = *self.extent;
        start.min(end) as usize..end as usize
    }

    /// The input at its [`span`](Self::span).
    #[must_use]
    pub fn text(self) -> &'input T
    where
        T: Text,
    {
        self.tree.input.part(self.span())
    }

    /// Whether a [repair](crate::Repair) supplied all of it.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.extent.has_missing && self.extent.start == NONE
    }

    /// Its rules and named tokens, from left to right, and not the nodes below those.
    pub fn nodes(self) -> impl Iterator<Item = Node<'tree, 'input, R, T>> + Clone {
        let Extent { first, nodes, .. } = *self.extent;
        let first = (first != NONE).then(|| Node::new(self.tree, first));
        let siblings = successors(first, |node| node.next_sibling());
        siblings.take_while(move |node| node.index < nodes).filter(|&node| case_of(node) != NONE)
    }
}

impl<R, T: ?Sized> Clone for Fragment<'_, '_, R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T: ?Sized> Copy for Fragment<'_, '_, R, T> {}

impl<R, T: Text + fmt::Debug + ?Sized> fmt::Debug for Fragment<'_, '_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fragment").field("span", &self.span()).field("text", &self.text()).finish()
    }
}

/// Which struct or variant is the view of `node`. No view has the case of a leaf.
#[inline]
pub fn case_of<R, T: ?Sized>(node: Node<'_, '_, R, T>) -> u32 {
    node.tree.bindings.as_ref().map_or(NONE, |it| it.entries[node.index as usize].case)
}

/// The parts of `node` that have this label, from left to right.
#[inline]
pub fn labelled<'tree, 'input, R, T: ?Sized>(
    node: Node<'tree, 'input, R, T>,
    label: u32,
) -> impl DoubleEndedIterator<Item = Fragment<'tree, 'input, R, T>> + ExactSizeIterator + Clone {
    let (tree, index) = (node.tree, node.index as usize);
    let own = tree.bindings.as_ref().map_or(&[][..], |it| {
        let start = it.entries[..index].last().map_or(0, |entry| entry.parts);
        &it.parts[start as usize..it.entries[index].parts as usize]
    });
    let own = &own[own.partition_point(|part| part.label < label)..];
    let own = &own[..own.partition_point(|part| part.label == label)];
    own.iter().map(move |part| Fragment { tree, extent: &part.extent })
}

/// The node of a part that is always one.
#[inline]
pub fn node_of<'tree, 'input, R, T: ?Sized>(
    part: Fragment<'tree, 'input, R, T>,
) -> Node<'tree, 'input, R, T> {
    Node::new(part.tree, part.extent.first)
}

/// What the grammar says must be there. A repair supplies what the input lacks.
#[inline]
pub fn required<V>(value: Option<V>) -> V {
    value.expect("a node has all that its production requires")
}

/// Gives a view the traits of its node. `derive` would ask too much of the type of the text.
#[doc(hidden)]
#[macro_export]
macro_rules! __view_traits {
    ($view:ident, $rule:ident) => {
        impl<T: ?::core::marker::Sized> ::core::marker::Copy for self::$view<'_, '_, T> {}

        impl<T: ?::core::marker::Sized> ::core::clone::Clone for self::$view<'_, '_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T: $crate::Text + ?::core::marker::Sized> ::core::cmp::Eq for self::$view<'_, '_, T> {}

        impl<T: $crate::Text + ?::core::marker::Sized> ::core::cmp::PartialEq
            for self::$view<'_, '_, T>
        {
            fn eq(&self, other: &Self) -> bool {
                Self::node(*self) == Self::node(*other)
            }
        }

        impl<T: $crate::Text + ?::core::marker::Sized> ::core::hash::Hash
            for self::$view<'_, '_, T>
        {
            fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::core::hash::Hash::hash(&Self::node(*self), state);
            }
        }

        impl<T: $crate::Text + ?::core::marker::Sized> ::core::fmt::Debug
            for self::$view<'_, '_, T>
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&Self::node(*self), f)
            }
        }

        impl<'tree, 'input, T: $crate::Text + ?::core::marker::Sized>
            ::core::convert::From<self::$view<'tree, 'input, T>>
            for $crate::Node<'tree, 'input, super::$rule, T>
        {
            fn from(view: self::$view<'tree, 'input, T>) -> Self {
                view.node()
            }
        }
    };
}
