//! Visiting the nodes of a tree in the order of the source.

use crate::tree::*;

#[derive(Clone, Copy, Debug)]
pub enum AnyNode<'t> {
    Stmt(&'t Stmt<'t>),
    Expr(&'t Expr<'t>),
    Pattern(&'t Pattern<'t>),
}

/// All the nodes of `block`, each before its children.
pub fn walk<'t>(block: &'t [Stmt<'t>]) -> impl Iterator<Item = AnyNode<'t>> {
    let mut pending: Vec<_> = block.iter().rev().map(AnyNode::Stmt).collect();
    std::iter::from_fn(move || {
        let (node, first_child) = (pending.pop()?, pending.len());
        node.for_each_child(|child| pending.push(child));
        pending[first_child..].reverse();
        Some(node)
    })
}

impl<'t> AnyNode<'t> {
    pub fn for_each_child(self, mut f: impl FnMut(Self)) {
        match self {
            Self::Stmt(node) => node.kind.visit(&mut f),
            Self::Expr(node) => node.kind.visit(&mut f),
            Self::Pattern(node) => node.kind.visit(&mut f),
        }
    }

    pub fn as_expr(self) -> Option<&'t Expr<'t>> {
        if let Self::Expr(node) = self { Some(node) } else { None }
    }

    pub fn span(self) -> Span {
        match self {
            Self::Stmt(Node { span, .. })
            | Self::Expr(Node { span, .. })
            | Self::Pattern(Node { span, .. }) => span.clone(),
        }
    }

    pub(crate) fn height(self) -> usize {
        match self {
            Self::Stmt(Node { height, .. })
            | Self::Expr(Node { height, .. })
            | Self::Pattern(Node { height, .. }) => *height,
        }
    }

    /// The name of its kind, such as `Call`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stmt(node) => node.kind.name(),
            Self::Expr(node) => node.kind.name(),
            Self::Pattern(node) => node.kind.name(),
        }
    }
}

/// A part of a tree.
pub(crate) trait Children {
    /// Calls `f` on each outermost node in it.
    fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>));
}

/// Lists the fields of a struct, or of each variant of an enum, that can hold nodes.
macro_rules! children {
    (node $type:ident) => {
        impl Children for $type<'_> {
            fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>)) {
                f(AnyNode::$type(self));
            }
        }
    };
    (struct $type:ident { $($field:ident),* }) => {
        impl Children for $type<'_> {
            fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>)) {
                $(self.$field.visit(f);)*
            }
        }
    };
    (enum $type:ident { $($variant:ident { $($field:tt),* }),* $(,)? }) => {
        impl Children for $type<'_> {
            fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>)) {
                match self {
                    $(Self::$variant { .. } => {
                        $(if let Self::$variant { $field: part, .. } = self { part.visit(f) })*
                    })*
                }
            }
        }
    };
    (kind $type:ident { $($variant:ident $fields:tt),* $(,)? }) => {
        children!(enum $type { $($variant $fields),* });

        impl $type<'_> {
            fn name(&self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => stringify!($variant),)*
                }
            }
        }
    };
}

children! { node Stmt }
children! { node Expr }
children! { node Pattern }

children! {
    kind StmtKind {
        Expr { 0 },
        Assign { targets, value },
        AugAssign { target, value },
        AnnAssign { target, annotation, value },
        Pass {}, Break {}, Continue {}, Error {},
        Return { 0 },
        Raise { exception, cause },
        Assert { test, message },
        Delete { 0 },
        Global {}, Nonlocal {}, Import {}, ImportFrom {},
        If { branches, otherwise },
        While { branch, otherwise },
        For { target, iterable, body, otherwise },
        With { items, body },
        Try { body, handlers, otherwise, finally },
        Match { subject, cases },
        Function { decorators, parameters, returns, body },
        Class { decorators, bases, body },
    }
}

children! {
    kind ExprKind {
        Name {}, Number {}, Bytes {}, Bool {}, None {}, Ellipsis {},
        String { 0 }, Tuple { 0 }, List { 0 }, Set { 0 }, Dict { 0 },
        Generator { item, loops },
        ListComprehension { item, loops },
        SetComprehension { item, loops },
        DictComprehension { key, value, loops },
        Attribute { value },
        Subscript { value, index },
        Slice { start, stop, step },
        Call { function, arguments },
        Unary { 1 },
        Binary { left, right },
        Compare { first, rest },
        Logic { left, right },
        Conditional { then, test, otherwise },
        Lambda { parameters, body },
        Named { target, value },
        Await { 0 }, Starred { 0 }, Yield { 0 }, YieldFrom { 0 },
    }
}

children! {
    kind PatternKind {
        Capture {}, Star {},
        Value { 0 }, Sequence { 0 }, Or { 0 }, As { 0 },
        Mapping { entries },
        Class { class, arguments },
    }
}

children! { enum Argument { Positional { 0 }, Keyword { 1 }, Keywords { 0 } } }
children! { enum Entry { Pair { 0, 1 }, Unpacked { 0 } } }
children! { enum Part { Text {}, Field { value, format } } }
children! { struct Branch { test, body } }
children! { struct WithItem { manager, target } }
children! { struct Handler { class, body } }
children! { struct Case { pattern, guard, body } }
children! { struct Parameter { annotation, default } }
children! { struct Literal { parts } }
children! { struct Loop { target, iterable, conditions } }

impl<T: Children> Children for Vec<T> {
    fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>)) {
        for item in self {
            item.visit(f);
        }
    }
}

impl<T: Children> Children for Option<T> {
    fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>)) {
        if let Some(item) = self {
            item.visit(f);
        }
    }
}

impl<A: Children, B: Children> Children for (A, B) {
    fn visit<'t>(&'t self, f: &mut impl FnMut(AnyNode<'t>)) {
        self.0.visit(f);
        self.1.visit(f);
    }
}

impl Children for Name<'_> {
    fn visit<'t>(&'t self, _: &mut impl FnMut(AnyNode<'t>)) {}
}

impl Children for Comparator {
    fn visit<'t>(&'t self, _: &mut impl FnMut(AnyNode<'t>)) {}
}
