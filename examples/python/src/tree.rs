//! The typed tree. It is much like that of Python's `ast` module, and borrows from the source.

pub use crate::node::{MAX_HEIGHT, Node};

/// Bytes of the source.
pub type Span = std::ops::Range<usize>;

pub type Block<'a> = Vec<Stmt<'a>>;
pub type Stmt<'a> = Node<StmtKind<'a>>;
/// Its span leaves out the brackets round it, unless it is a tuple or a generator.
pub type Expr<'a> = Node<ExprKind<'a>>;
pub type Pattern<'a> = Node<PatternKind<'a>>;

/// A name as it is written. Python compares names in the normal form NFKC.
#[derive(Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Name<'_> {
    pub(crate) fn unless_wildcard(self) -> Option<Self> {
        (self.text != "_").then_some(self)
    }
}

/// A block that is left out is empty. The span of a definition starts after its decorators.
#[derive(Debug)]
pub enum StmtKind<'a> {
    Expr(Expr<'a>),
    Assign {
        targets: Vec<Expr<'a>>,
        value: Expr<'a>,
    },
    AugAssign {
        target: Expr<'a>,
        operator: Operator,
        value: Expr<'a>,
    },
    AnnAssign {
        target: Expr<'a>,
        annotation: Expr<'a>,
        value: Option<Expr<'a>>,
    },
    Pass,
    Break,
    Continue,
    Return(Option<Expr<'a>>),
    Raise {
        exception: Option<Expr<'a>>,
        cause: Option<Expr<'a>>,
    },
    Assert {
        test: Expr<'a>,
        message: Option<Expr<'a>>,
    },
    Delete(Vec<Expr<'a>>),
    Global(Vec<Name<'a>>),
    Nonlocal(Vec<Name<'a>>),
    Import(Vec<Alias<'a>>),
    ImportFrom {
        level: usize,
        module: Vec<Name<'a>>,
        names: Imported<'a>,
    },
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Block<'a>,
    },
    While {
        branch: Branch<'a>,
        otherwise: Block<'a>,
    },
    For {
        is_async: bool,
        target: Expr<'a>,
        iterable: Expr<'a>,
        body: Block<'a>,
        otherwise: Block<'a>,
    },
    With {
        is_async: bool,
        items: Vec<WithItem<'a>>,
        body: Block<'a>,
    },
    Try {
        body: Block<'a>,
        handlers: Vec<Handler<'a>>,
        otherwise: Block<'a>,
        finally: Block<'a>,
    },
    Match {
        subject: Expr<'a>,
        cases: Vec<Case<'a>>,
    },
    Function {
        decorators: Vec<Expr<'a>>,
        is_async: bool,
        name: Name<'a>,
        parameters: Vec<Parameter<'a>>,
        returns: Option<Expr<'a>>,
        body: Block<'a>,
    },
    Class {
        decorators: Vec<Expr<'a>>,
        name: Name<'a>,
        bases: Vec<Argument<'a>>,
        body: Block<'a>,
    },
    /// A line or a compound statement with a syntax error, which only
    /// [`parse_partial`](crate::parse_partial) gives.
    Error,
}

/// `path as name`
#[derive(Debug)]
pub struct Alias<'a> {
    pub path: Vec<Name<'a>>,
    pub name: Option<Name<'a>>,
}

#[derive(Debug)]
pub enum Imported<'a> {
    All,
    Names(Vec<Alias<'a>>),
}

/// What follows `if`, `elif` or `while`.
#[derive(Debug)]
pub struct Branch<'a> {
    pub test: Expr<'a>,
    pub body: Block<'a>,
}

/// `manager as target`
#[derive(Debug)]
pub struct WithItem<'a> {
    pub manager: Expr<'a>,
    pub target: Option<Expr<'a>>,
}

/// `except class as name: body`
#[derive(Debug)]
pub struct Handler<'a> {
    /// Whether it is `except*`.
    pub is_group: bool,
    pub class: Option<Expr<'a>>,
    pub name: Option<Name<'a>>,
    pub body: Block<'a>,
}

/// `case pattern if guard: body`
#[derive(Debug)]
pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub struct Parameter<'a> {
    pub kind: ParameterKind,
    pub name: Name<'a>,
    pub annotation: Option<Expr<'a>>,
    pub default: Option<Expr<'a>>,
}

/// In the order of `def f(a, /, b, *c, d, **e)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ParameterKind {
    PositionalOnly,
    Ordinary,
    ExtraPositional,
    KeywordOnly,
    ExtraKeywords,
}

#[derive(Debug)]
pub enum Argument<'a> {
    /// `value` or `*value`
    Positional(Expr<'a>),
    /// `name=value`
    Keyword(Name<'a>, Expr<'a>),
    /// `**value`
    Keywords(Expr<'a>),
}

/// Numbers and strings stay as they are written, and strings that stand side by side are one node.
#[derive(Debug)]
pub enum ExprKind<'a> {
    Name(&'a str),
    Number(&'a str),
    String(Vec<Literal<'a>>),
    Bytes(Vec<Literal<'a>>),
    Bool(bool),
    None,
    Ellipsis,
    Tuple(Vec<Expr<'a>>),
    List(Vec<Expr<'a>>),
    Set(Vec<Expr<'a>>),
    Dict(Vec<Entry<'a>>),
    Generator { item: Expr<'a>, loops: Vec<Loop<'a>> },
    ListComprehension { item: Expr<'a>, loops: Vec<Loop<'a>> },
    SetComprehension { item: Expr<'a>, loops: Vec<Loop<'a>> },
    DictComprehension { key: Expr<'a>, value: Expr<'a>, loops: Vec<Loop<'a>> },
    Attribute { value: Expr<'a>, name: Name<'a> },
    Subscript { value: Expr<'a>, index: Expr<'a> },
    Slice { start: Option<Expr<'a>>, stop: Option<Expr<'a>>, step: Option<Expr<'a>> },
    Call { function: Expr<'a>, arguments: Vec<Argument<'a>> },
    Await(Expr<'a>),
    Unary(Prefix, Expr<'a>),
    Binary { left: Expr<'a>, operator: Operator, right: Expr<'a> },
    Compare { first: Expr<'a>, rest: Vec<(Comparator, Expr<'a>)> },
    Logic { left: Expr<'a>, operator: Connective, right: Expr<'a> },
    Conditional { then: Expr<'a>, test: Expr<'a>, otherwise: Expr<'a> },
    Lambda { parameters: Vec<Parameter<'a>>, body: Expr<'a> },
    Named { target: Expr<'a>, value: Expr<'a> },
    Starred(Expr<'a>),
    Yield(Option<Expr<'a>>),
    YieldFrom(Expr<'a>),
}

/// One string, with its prefix and its quotes.
#[derive(Debug)]
pub struct Literal<'a> {
    pub span: Span,
    pub text: &'a str,
    /// Those of an f-string.
    pub parts: Option<Vec<Part<'a>>>,
}

#[derive(Debug)]
pub enum Part<'a> {
    /// With its escapes and doubled braces.
    Text(&'a str),
    /// `{value=!conversion:format}`
    Field {
        value: Expr<'a>,
        shows_code: bool,
        conversion: Option<char>,
        format: Option<Vec<Part<'a>>>,
    },
}

#[derive(Debug)]
pub enum Entry<'a> {
    /// `key: value`
    Pair(Expr<'a>, Expr<'a>),
    /// `**value`
    Unpacked(Expr<'a>),
}

/// `for target in iterable if condition`
#[derive(Debug)]
pub struct Loop<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub conditions: Vec<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Invert,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    MatrixMultiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitXor,
    BitOr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparator {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

/// A name that is `None` is the wildcard `_`.
#[derive(Debug)]
pub enum PatternKind<'a> {
    Value(Expr<'a>),
    Capture(Option<Name<'a>>),
    Star(Option<Name<'a>>),
    Sequence(Vec<Pattern<'a>>),
    Mapping { entries: Vec<(Expr<'a>, Pattern<'a>)>, rest: Option<Name<'a>> },
    Class { class: Expr<'a>, arguments: Vec<(Option<Name<'a>>, Pattern<'a>)> },
    Or(Vec<Pattern<'a>>),
    As(Pattern<'a>, Name<'a>),
}
