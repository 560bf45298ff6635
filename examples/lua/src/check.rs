//! What Lua refuses besides bad syntax: a `break`, `goto`, label, `...`, attribute or assignment that
//! is out of place. The limits of its compiler, such as 200 local variables, are not checked.

use std::collections::HashMap;

use crate::tree::{
    BlockId, ExpressionId, ExpressionKind, Field, Function, Local, Name, Span, Statement,
    StatementKind, Tree,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: String,
    pub span: Span,
}

/// The mistakes in the chunk whose body is `root`, in their order.
pub fn check(tree: &Tree<'_>, root: BlockId) -> Vec<Mistake> {
    let mut checker = Checker {
        tree,
        scopes: Vec::new(),
        variables: HashMap::new(),
        steps: Vec::new(),
        mistakes: Vec::new(),
    };
    checker.block(root, Owner::Function { has_varargs: true }, Vec::new());
    // A list of steps takes the place of recursion, so a deep tree cannot overflow the stack.
    let mut pending = Vec::new();
    loop {
        pending.extend(checker.steps.drain(..).rev());
        match pending.pop() {
            Some(step) => checker.take(step),
            None => break,
        }
    }
    checker.mistakes.sort_by_key(|mistake| mistake.span.start);
    checker.mistakes
}

enum Step<'t> {
    Enter(BlockId, Owner),
    Leave,
    Declare {
        name: &'t [u8],
        is_constant: bool,
    },
    /// With its place in its block.
    Statement(usize, &'t Statement<'t>),
    Expression(ExpressionId),
}

/// What a block is the body of.
#[derive(Clone, Copy)]
enum Owner {
    Function {
        has_varargs: bool,
    },
    /// The condition of a `repeat` sees the variables of its body.
    Loop {
        until: Option<ExpressionId>,
    },
    Other,
}

/// A block that is being checked.
struct Scope<'t> {
    is_function: bool,
    is_in_loop: bool,
    has_varargs: bool,
    labels: HashMap<&'t [u8], Label<'t>>,
    variables: Vec<&'t [u8]>,
    /// The place of the statement that is being checked.
    place: usize,
}

struct Label<'t> {
    place: usize,
    /// The last variable of its block whose scope it lies in, with the place of its declaration.
    variable: Option<(usize, &'t Name<'t>)>,
}

struct Checker<'t> {
    tree: &'t Tree<'t>,
    scopes: Vec<Scope<'t>>,
    /// For each name, whether each variable that has it is constant, innermost last.
    variables: HashMap<&'t [u8], Vec<bool>>,
    /// Those that the present step leads to, in order.
    steps: Vec<Step<'t>>,
    mistakes: Vec<Mistake>,
}

impl<'t> Checker<'t> {
    fn take(&mut self, step: Step<'t>) {
        match step {
            Step::Enter(block, owner) => self.enter(block, owner),
            Step::Leave => {
                for name in self.scopes.pop().into_iter().flat_map(|scope| scope.variables) {
                    self.variables.entry(name).or_default().pop();
                }
            }
            Step::Declare { name, is_constant } => {
                self.scope().variables.push(name);
                self.variables.entry(name).or_default().push(is_constant);
            }
            Step::Statement(place, statement) => {
                self.scope().place = place;
                self.statement(statement);
            }
            Step::Expression(expression) => self.expression(expression),
        }
    }

    fn enter(&mut self, block: BlockId, owner: Owner) {
        let statements = &self.tree[block].statements;
        // Variables end before the labels at the end of a block, unless a condition is still to come.
        let is_void =
            |it: &Statement| matches!(it.kind, StatementKind::Empty | StatementKind::Label(_));
        let end = match owner {
            Owner::Loop { until: Some(_) } => statements.len(),
            _ => statements.iter().rposition(|it| !is_void(it)).unwrap_or(0),
        };
        let (mut labels, mut variable) = (HashMap::new(), None);
        for (place, statement) in statements.iter().enumerate() {
            match &statement.kind {
                StatementKind::Local { names, .. } => variable = Some((place, &names[0].name)),
                StatementKind::LocalFunction { name, .. } => variable = Some((place, name)),
                StatementKind::Label(name) => {
                    let variable = variable.filter(|_| place < end);
                    labels.entry(name.text).or_insert(Label { place, variable });
                }
                _ => {}
            }
        }
        let (is_function, is_in_loop, has_varargs) = match owner {
            Owner::Function { has_varargs } => (true, false, has_varargs),
            Owner::Loop { .. } => (false, true, self.scope().has_varargs),
            Owner::Other => (false, self.scope().is_in_loop, self.scope().has_varargs),
        };
        let variables = Vec::new();
        self.scopes.push(Scope {
            is_function,
            is_in_loop,
            has_varargs,
            labels,
            variables,
            place: 0,
        });
    }

    fn statement(&mut self, Statement { kind, span }: &'t Statement<'t>) {
        let plain_loop = Owner::Loop { until: None };
        match kind {
            StatementKind::Empty | StatementKind::Error => {}
            StatementKind::Assign { targets, values } => {
                for &target in targets {
                    if let ExpressionKind::Name(name) = &self.tree[target].kind {
                        self.assign(name);
                    }
                }
                self.expressions(targets.iter().chain(values));
            }
            StatementKind::Call(call) => self.expressions([call]),
            StatementKind::Label(name) => {
                if self.labels(name).any(|(label, place)| label.place < place) {
                    self.report(name, "the label", "is already defined");
                }
            }
            StatementKind::Break if self.scope().is_in_loop => {}
            StatementKind::Break => self.misplaced(span, "`break` is outside a loop"),
            StatementKind::Goto(name) => self.goto(name),
            &StatementKind::Do(body) => self.block(body, Owner::Other, Vec::new()),
            StatementKind::While { condition, body } => {
                self.expressions([condition]);
                self.block(*body, plain_loop, Vec::new());
            }
            &StatementKind::Repeat { body, condition } => {
                self.block(body, Owner::Loop { until: Some(condition) }, Vec::new());
            }
            StatementKind::If { branches, otherwise } => {
                self.expressions(branches.iter().map(|branch| &branch.0));
                for body in branches.iter().map(|branch| branch.1).chain(*otherwise) {
                    self.block(body, Owner::Other, Vec::new());
                }
            }
            StatementKind::NumericFor { name, start, limit, step, body } => {
                self.expressions([start, limit].into_iter().chain(step));
                self.block(*body, plain_loop, vec![name.text]);
            }
            StatementKind::GenericFor { names, values, body } => {
                self.expressions(values);
                self.block(*body, plain_loop, names.iter().map(|name| name.text).collect());
            }
            StatementKind::Function { path, method, function } => {
                if let ([name], None) = (&path[..], method) {
                    self.assign(name);
                }
                self.function(function, method.is_some());
            }
            StatementKind::LocalFunction { name, function } => {
                self.steps.push(Step::Declare { name: name.text, is_constant: false });
                self.function(function, false);
            }
            StatementKind::Local { names, values } => {
                self.expressions(values);
                self.locals(names);
            }
            StatementKind::Return(values) => self.expressions(values),
        }
    }

    fn expression(&mut self, id: ExpressionId) {
        let expression = &self.tree[id];
        match &expression.kind {
            ExpressionKind::Varargs if !self.scope().has_varargs => {
                self.misplaced(&expression.span, "`...` is in a function that does not take it");
            }
            ExpressionKind::Function(function) => self.function(function, false),
            ExpressionKind::Table(fields) => {
                for field in fields {
                    match field {
                        Field::Keyed(key, value) => self.expressions([key, value]),
                        Field::Named(_, value) | Field::Positional(value) => {
                            self.expressions([value])
                        }
                    }
                }
            }
            ExpressionKind::Call { function, arguments, .. } => {
                self.expressions([function].into_iter().chain(arguments));
            }
            ExpressionKind::Index(left, right) | ExpressionKind::Binary(left, _, right) => {
                self.expressions([left, right]);
            }
            ExpressionKind::Member(inner, _)
            | ExpressionKind::Parenthesised(inner)
            | ExpressionKind::Unary(_, inner) => self.expressions([inner]),
            _ => {}
        }
    }

    fn expressions(&mut self, all: impl IntoIterator<Item = &'t ExpressionId>) {
        self.steps.extend(all.into_iter().copied().map(Step::Expression));
    }

    fn function(&mut self, Function { parameters, body }: &'t Function<'t>, is_method: bool) {
        let names = parameters.names.iter().map(|name| name.text);
        let names = names.chain(is_method.then_some(&b"self"[..])).collect();
        self.block(*body, Owner::Function { has_varargs: parameters.varargs.is_some() }, names);
    }

    fn block(&mut self, block: BlockId, owner: Owner, variables: Vec<&'t [u8]>) {
        self.steps.push(Step::Enter(block, owner));
        self.steps
            .extend(variables.into_iter().map(|name| Step::Declare { name, is_constant: false }));
        let statements = self.tree[block].statements.iter().enumerate();
        self.steps.extend(statements.map(|(place, statement)| Step::Statement(place, statement)));
        if let Owner::Loop { until: Some(condition) } = owner {
            self.steps.push(Step::Expression(condition));
        }
        self.steps.push(Step::Leave);
    }

    fn locals(&mut self, locals: &'t [Local<'t>]) {
        let mut is_any_closed = false;
        for Local { name, attribute } in locals {
            match attribute {
                Some(Name { text: b"close", .. }) if !is_any_closed => is_any_closed = true,
                Some(Name { text: b"close", .. }) => {
                    self.report(name, "the variable", "is the second in its list to be closed");
                }
                Some(Name { text: b"const", .. }) | None => {}
                Some(other) => self.report(other, "the attribute", "is unknown"),
            }
            self.steps.push(Step::Declare { name: name.text, is_constant: attribute.is_some() });
        }
    }

    fn assign(&mut self, name: &Name<'_>) {
        if self.variables.get(name.text).and_then(|all| all.last()) == Some(&true) {
            self.report(name, "the variable", "is constant");
        }
    }

    fn goto(&mut self, name: &Name<'_>) {
        let skipped = |(label, place): (&Label<'t>, _)| label.variable.filter(|it| it.0 > place);
        let target = self.labels(name).next().map(skipped);
        match target {
            None => self.report(name, "the label", "is not visible"),
            Some(Some((_, variable))) => {
                let fault = format!("is in the scope of `{}`", variable.text.escape_ascii());
                self.report(name, "the label", &fault);
            }
            Some(None) => {}
        }
    }

    /// The labels of this function that are called `name`, innermost first, each with the present
    /// place in its block.
    fn labels(&self, name: &Name<'_>) -> impl Iterator<Item = (&Label<'t>, usize)> {
        let first = self.scopes.iter().rposition(|scope| scope.is_function).unwrap_or(0);
        let scopes = self.scopes[first..].iter().rev();
        scopes.filter_map(|scope| Some((scope.labels.get(name.text)?, scope.place)))
    }

    fn scope(&mut self) -> &mut Scope<'t> {
        self.scopes.last_mut().expect("the chunk's own is left last")
    }

    fn report(&mut self, name: &Name<'_>, what: &str, fault: &str) {
        self.misplaced(&name.span, &format!("{what} `{}` {fault}", name.text.escape_ascii()));
    }

    fn misplaced(&mut self, span: &Span, message: &str) {
        self.mistakes.push(Mistake { message: message.to_owned(), span: span.clone() });
    }
}
