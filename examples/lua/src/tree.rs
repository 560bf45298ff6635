//! The syntax tree. Expressions and blocks lie in lists and are named by their numbers, so dropping a
//! tree does not recurse, however deep it is.

use std::ops::{Index, Range};

/// Bytes of the source.
pub type Span = Range<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpressionId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockId(usize);

#[derive(Debug, Default)]
pub struct Tree<'s> {
    expressions: Vec<Expression<'s>>,
    blocks: Vec<Block<'s>>,
}

impl<'s> Tree<'s> {
    pub fn expression(&mut self, kind: ExpressionKind<'s>, span: Span) -> ExpressionId {
        self.expressions.push(Expression { kind, span });
        ExpressionId(self.expressions.len() - 1)
    }

    pub fn block(&mut self, statements: Vec<Statement<'s>>, span: Span) -> BlockId {
        self.blocks.push(Block { statements, span });
        BlockId(self.blocks.len() - 1)
    }
}

impl<'s> Index<ExpressionId> for Tree<'s> {
    type Output = Expression<'s>;

    fn index(&self, id: ExpressionId) -> &Expression<'s> {
        &self.expressions[id.0]
    }
}

impl<'s> Index<BlockId> for Tree<'s> {
    type Output = Block<'s>;

    fn index(&self, id: BlockId) -> &Block<'s> {
        &self.blocks[id.0]
    }
}

#[derive(Debug)]
pub struct Name<'s> {
    pub text: &'s [u8],
    pub span: Span,
}

#[derive(Debug)]
pub struct Block<'s> {
    pub statements: Vec<Statement<'s>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Statement<'s> {
    pub kind: StatementKind<'s>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind<'s> {
    Empty,
    Assign {
        targets: Vec<ExpressionId>,
        values: Vec<ExpressionId>,
    },
    Call(ExpressionId),
    Label(Name<'s>),
    Break,
    Goto(Name<'s>),
    Do(BlockId),
    While {
        condition: ExpressionId,
        body: BlockId,
    },
    Repeat {
        body: BlockId,
        condition: ExpressionId,
    },
    If {
        branches: Vec<(ExpressionId, BlockId)>,
        otherwise: Option<BlockId>,
    },
    NumericFor {
        name: Name<'s>,
        start: ExpressionId,
        limit: ExpressionId,
        step: Option<ExpressionId>,
        body: BlockId,
    },
    GenericFor {
        names: Vec<Name<'s>>,
        values: Vec<ExpressionId>,
        body: BlockId,
    },
    /// `function a.b:c() … end` has the path `a`, `b` and the method `c`.
    Function {
        path: Vec<Name<'s>>,
        method: Option<Name<'s>>,
        function: Function<'s>,
    },
    LocalFunction {
        name: Name<'s>,
        function: Function<'s>,
    },
    Local {
        names: Vec<Local<'s>>,
        values: Vec<ExpressionId>,
    },
    Return(Vec<ExpressionId>),
    /// One with a syntax error, which only [`parse_partial`](crate::parse_partial) gives.
    Error,
}

/// `name <attribute>`.
#[derive(Debug)]
pub struct Local<'s> {
    pub name: Name<'s>,
    pub attribute: Option<Name<'s>>,
}

#[derive(Debug)]
pub struct Function<'s> {
    pub parameters: Parameters<'s>,
    pub body: BlockId,
}

#[derive(Debug)]
pub struct Parameters<'s> {
    pub names: Vec<Name<'s>>,
    /// The `...`.
    pub varargs: Option<Span>,
}

impl<'s> Parameters<'s> {
    pub fn with(self, body: BlockId) -> Function<'s> {
        Function { parameters: self, body }
    }
}

#[derive(Debug)]
pub struct Expression<'s> {
    pub kind: ExpressionKind<'s>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExpressionKind<'s> {
    Nil,
    Boolean(bool),
    /// As it is written.
    Numeral(&'s [u8]),
    /// As it is written, with its quotes or brackets.
    String(&'s [u8]),
    Varargs,
    Function(Function<'s>),
    Table(Vec<Field<'s>>),
    Name(Name<'s>),
    /// `table[key]`.
    Index(ExpressionId, ExpressionId),
    /// `table.name`.
    Member(ExpressionId, Name<'s>),
    Call {
        function: ExpressionId,
        method: Option<Name<'s>>,
        arguments: Vec<ExpressionId>,
    },
    /// The brackets matter, as they keep only the first of several values.
    Parenthesised(ExpressionId),
    Unary(Unary, ExpressionId),
    Binary(ExpressionId, Binary, ExpressionId),
}

#[derive(Debug)]
pub enum Field<'s> {
    /// `[key] = value`.
    Keyed(ExpressionId, ExpressionId),
    /// `name = value`.
    Named(Name<'s>, ExpressionId),
    Positional(ExpressionId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
