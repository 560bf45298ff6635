//! A small language with a lexer, precedence, a syntax tree and errors that point at the text.

use std::collections::HashMap;
use std::fmt;

use glush::EvaluateError;

#[derive(Debug)]
enum Expr {
    Number(f64),
    /// The place of its `let` among all of them.
    Variable(usize),
    Negative(Box<Expr>),
    Binary(Box<Expr>, fn(f64, f64) -> f64, Box<Expr>),
}

#[derive(Debug)]
enum Statement {
    Let(Expr),
    Print(Expr),
}

#[derive(Default)]
struct Scope {
    places: HashMap<String, usize>,
    lets: usize,
}

#[derive(Debug)]
struct Mistake(String);

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

glush::grammar! {
    grammar Script {
        skip r"\s+" | r"#[^\n]*";
        token number = r"[0-9]+(\.[0-9]+)?";
        token name = r"[a-z_]\w*";
        left "+" "-";
        left "*" "/";
        right NEGATION;
        right "^";
        error Mistake;
        context scope: Scope;

        script -> Vec<Statement> = statement*;
        statement -> Statement
            = "let" n:name "=" e:expr ";" => { scope.declare(n); Statement::Let(e) }
            | "print" e:expr ";" => { Statement::Print(e) };
        expr -> Expr
            = a:expr "+" b:expr => { binary(a, |x, y| x + y, b) }
            | a:expr "-" b:expr => { binary(a, |x, y| x - y, b) }
            | a:expr "*" b:expr => { binary(a, |x, y| x * y, b) }
            | a:expr "/" b:expr => { binary(a, |x, y| x / y, b) }
            | a:expr "^" b:expr => { binary(a, f64::powf, b) }
            | "-" e:expr %prec NEGATION => { Expr::Negative(Box::new(e)) }
            | "(" expr ")"
            | n:number => { Expr::Number(n.parse().expect("the token is a number")) }
            | n:name => { Expr::Variable(scope.find(n)?) };
    }
}

fn binary(left: Expr, operation: fn(f64, f64) -> f64, right: Expr) -> Expr {
    Expr::Binary(Box::new(left), operation, Box::new(right))
}

impl Scope {
    fn declare(&mut self, name: &str) {
        self.places.insert(name.to_owned(), self.lets);
        self.lets += 1;
    }

    fn find(&self, name: &str) -> Result<usize, Mistake> {
        self.places.get(name).copied().ok_or_else(|| Mistake(format!("`{name}` has no `let`")))
    }
}

impl Expr {
    fn value(&self, variables: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(place) => variables[*place],
            Self::Negative(operand) => -operand.value(variables),
            Self::Binary(a, operation, b) => operation(a.value(variables), b.value(variables)),
        }
    }
}

/// What the script prints.
fn run(source: &str) -> Result<Vec<f64>, EvaluateError<Mistake>> {
    let (mut variables, mut printed) = (Vec::new(), Vec::new());
    for statement in Script.evaluate_with(source, &mut Scope::default())? {
        match statement {
            Statement::Let(expr) => variables.push(expr.value(&variables)),
            Statement::Print(expr) => printed.push(expr.value(&variables)),
        }
    }
    Ok(printed)
}

fn main() {
    let source = "let side = 1 + 2 * 3;  # seven\nprint -side ^ 2;\nprint 8 - 4 - 2;";
    assert_eq!(run(source).unwrap(), [-49.0, 2.0]);

    let errors = ["let x = 1;\nprint x + y;", "print (1 + 2;"].map(|it| run(it).unwrap_err());
    for error in &errors {
        println!("{error}");
    }
    assert_eq!(errors[0].to_string(), "line 2, column 11: `y` has no `let`");
    assert!(errors[1].to_string().starts_with("line 1, column 13: unexpected \";\", expected"));
}

#[test]
fn it_runs() {
    main();
}
