//! A formatter for a small language, with no action. Views say how the tokens are spaced, and the
//! leaves of the lossless tree are then printed in order, so no comment can be lost.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use script::{Block, Expr, File, Statement};

glush::grammar! {
    #[glush(views, lossless)]
    grammar Script {
        skip r"\s+" | r"//[^\n]*" | r"/\*(?s:.)*?\*/";
        token name = r"[a-z_]\w*";
        token number = r"[0-9]+";
        left "<";
        left "+" "-";
        left "*" "/";
        right NEGATION;

        file = statements:statement*;
        block = open:"{" statements:statement* close:"}";
        statement
            = ("let" name "=")? value:expr end:";" #Simple
            | "while" test:expr body:block #While
            | "if" test:expr then:block ("else" otherwise:block)? #If;
        expr
            = left:expr "<" right:expr #Binary
            | left:expr ("+" | "-") right:expr #Binary
            | left:expr ("*" | "/") right:expr #Binary
            | "-" operand:expr %prec NEGATION #Negative
            | name open:"(" (arguments:expr (commas:"," arguments:expr)*)? close:")" #Call
            | "(" inner:expr close:")" #Group
            | (name | number) #Atom;
    }
}

type Node<'tree> = glush::Node<'tree, 'tree, ScriptRule>;

/// What stands before the tokens, by their offsets. Any other token follows a space.
#[derive(Default)]
struct Layout {
    /// Those that follow nothing.
    tight: BTreeSet<usize>,
    /// Those that start a line.
    lines: BTreeSet<usize>,
    /// The number of open blocks from each brace on.
    depths: BTreeMap<usize, usize>,
    /// The end of each text that stays as it is, by its start.
    verbatim: BTreeMap<usize, usize>,
}

/// Whether a repair changed `node`. The statements of a block answer for themselves.
fn is_broken(node: Node<'_>) -> bool {
    match Block::cast(node) {
        Some(block) => block.open().is_missing() || block.close().is_missing(),
        None => node.is_error() || node.is_missing() || node.children().any(is_broken),
    }
}

/// The leaves that have text, but for white space.
fn words(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.descendants().filter(|it| it.children().next().is_none() && !it.text().trim().is_empty())
}

impl Layout {
    fn statement(&mut self, statement: Statement<'_, '_>, depth: usize) {
        let Some(first) = words(statement.node()).find(|it| !it.is_trivia()) else { return };
        let start = first.span().start;
        self.lines.insert(start);
        match statement {
            _ if is_broken(statement.node()) => {
                _ = self.verbatim.insert(start, statement.span().end)
            }
            Statement::Simple(it) => {
                self.expr(it.value());
                self.tight.insert(it.end().span().start);
            }
            Statement::While(it) => {
                self.expr(it.test());
                self.block(it.body(), depth);
            }
            Statement::If(it) => {
                self.expr(it.test());
                for block in [it.then()].into_iter().chain(it.otherwise()) {
                    self.block(block, depth);
                }
            }
        }
    }

    fn block(&mut self, block: Block<'_, '_>, depth: usize) {
        let (open, close) = (block.open().span().end, block.close().span().start);
        self.depths.extend([(open, depth + 1), (close, depth)]);
        block.statements().for_each(|statement| self.statement(statement, depth + 1));
        if words(block.node()).count() == 2 { &mut self.tight } else { &mut self.lines }
            .insert(close);
    }

    fn expr(&mut self, expr: Expr<'_, '_>) {
        let (tight, parts) = match expr {
            Expr::Binary(it) => (vec![], vec![it.left(), it.right()]),
            Expr::Negative(it) => (vec![it.operand().span()], vec![it.operand()]),
            Expr::Group(it) => (vec![it.inner().span(), it.close().span()], vec![it.inner()]),
            Expr::Call(it) => {
                let signs = it.commas().chain([it.open(), it.close()]).map(|sign| sign.span());
                let first = it.arguments().next().map(Expr::span);
                (signs.chain(first).collect(), it.arguments().collect())
            }
            Expr::Atom(_) => return,
        };
        self.tight.extend(tight.iter().map(|span| span.start));
        parts.into_iter().for_each(|part| self.expr(part));
    }

    /// What takes the place of the white space `gap` of the `source`, between two leaves.
    fn between(&self, source: &str, gap: Range<usize>, last: Node<'_>, next: Node<'_>) -> String {
        let (at, old) = (gap.end, &source[gap]);
        let breaks = old.matches('\n').count();
        let is_verbatim = self.verbatim.range(..at).next_back().is_some_and(|(_, &end)| at < end);
        let is_stray = last.is_error() || next.is_error();
        if is_verbatim || is_stray && breaks == 0 {
            return old.to_owned();
        }
        // A comment or stray text keeps the line breaks round it.
        let is_free = is_stray || last.is_trivia() || next.is_trivia();
        if self.lines.contains(&at) || is_free && breaks > 0 {
            let depth = self.depths.range(..=at).next_back().map_or(0, |(_, &depth)| depth);
            return "\n".repeat(breaks.clamp(1, 2)) + &"    ".repeat(depth);
        }
        if self.tight.contains(&at) && !is_free { "" } else { " " }.to_owned()
    }
}

/// A repair is a guess, which the layout can sway. If a second pass guesses otherwise, and so changes
/// anything, the source is best left alone.
fn format(source: &str) -> String {
    let formatted = format_once(source);
    if format_once(&formatted) == formatted { formatted } else { source.to_owned() }
}

fn format_once(source: &str) -> String {
    let (tree, _errors) = Script.parse_recovering(source);
    let Some(file) = File::cast(&tree) else { return source.to_owned() };
    let mut layout = Layout::default();
    file.statements().for_each(|statement| layout.statement(statement, 0));
    let (mut formatted, mut last) = (String::new(), None::<Node<'_>>);
    for next in words(tree.root()) {
        if let Some(last) = last.replace(next) {
            formatted += &layout.between(source, last.span().end..next.span().start, last, next);
        }
        formatted += next.text();
    }
    formatted.extend(last.map(|_| '\n'));
    formatted
}

const SOURCE: &str = "// Counts down.
let n=f( 3,- 1 )*( 2+x );   // the start


while 0<n{let n=n /* one */-1;
  let  broken =  1 +  ;
if n {}else{ // never
print( n );}}
";

const FORMATTED: &str = "// Counts down.
let n = f(3, -1) * (2 + x); // the start

while 0 < n {
    let n = n /* one */ - 1;
    let  broken =  1 +  ;
    if n {} else { // never
        print(n);
    }
}
";

fn main() {
    print!("{}", format(SOURCE));
    assert_eq!(format(SOURCE), FORMATTED);
}

#[test]
fn it_runs() {
    main();
}

#[test]
fn a_damaged_source_loses_nothing_and_is_formatted_once_for_all() {
    let comments = |text: &str| {
        let (tree, _) = Script.parse_recovering(text);
        let comments = words(tree.root()).filter(|it| it.is_trivia());
        comments.map(|it| it.text().to_owned()).collect::<Vec<_>>()
    };
    let mut left_alone = 0;
    for at in (0..SOURCE.len()).step_by(3) {
        for (cut, added) in [(0, ""), (1, ""), (0, "?"), (0, "}"), (0, "/* c */"), (0, "// c\n")] {
            let source = [&SOURCE[..at], added, &SOURCE[at + cut..]].concat();
            let formatted = format(&source);
            assert_eq!(format(&formatted), formatted, "{source}");
            if formatted == source {
                assert!(Script.check(&source).is_err(), "{source}");
                left_alone += 1;
            }
            assert_eq!(comments(&formatted), comments(&source), "{source}");
            let letters = |text: &str| text.replace(char::is_whitespace, "");
            assert_eq!(letters(&formatted), letters(&source));
        }
    }
    assert!(left_alone < 10, "{left_alone}");
}
