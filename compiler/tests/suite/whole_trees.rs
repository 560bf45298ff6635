//! The trees of wrong inputs, and lossless ones, on tables.

use glush_compiler::pipeline::Compiled;
use glush_course::recover::Recoverer;
use glush_course::run::{NamedTree, Run, TreeMaker, with_labels};
use glush_runtime::{Error, ErrorKind, Visit};
use glush_test_support::{Contextual, Rng};

use crate::harness::{self, arena};
use crate::recovery::mended;

type Node<'tree> = glush_runtime::Node<'tree, 'tree, &'static str, [u8]>;

struct Grammar {
    source: String,
    compiled: Compiled<'static>,
    maker: TreeMaker,
    recoverer: Recoverer,
}

impl Grammar {
    fn new(options: &str, source: &str) -> Self {
        let source = format!("#[glush({options})] {source}");
        let compiled = harness::glush(&source);
        let maker = TreeMaker::of(&compiled.language, arena(), || compiled.parser()).unwrap();
        let recoverer = Recoverer::of(&compiled.language, compiled.parser().unwrap(), arena());
        Self { source, maker, recoverer: recoverer.unwrap(), compiled }
    }

    /// What `parse_recovering` gives, once it is seen to be well formed.
    fn tree<'input>(&self, input: &'input [u8]) -> (NamedTree<'input>, Vec<Error>) {
        let (tree, errors) = match self.maker.parse(input) {
            Ok(tree) => (tree, Vec::new()),
            Err(first) => self.recoverer.recover(input, first),
        };
        let case = || format!("{}\n{}\n{tree}", self.source, input.escape_ascii());
        assert_eq!(tree.nodes().count(), tree.node_count());
        for node in tree.nodes() {
            let mut at = node.span().start;
            for child in node.children() {
                assert!(at <= child.span().start && child.parent() == Some(node), "{}", case());
                assert!(!child.is_error() || child.rule() == node.rule(), "{}", case());
                at = child.span().end;
            }
            assert!(at <= node.span().end, "{}", case());
            if is_leaf(node) {
                assert!(!node.is_missing() || node.span().is_empty(), "{}", case());
            } else {
                let is_missing = node.span().is_empty() && node.children().any(Node::is_missing);
                assert_eq!(node.is_missing(), is_missing, "{}", case());
                assert!(!node.is_error() && !node.is_trivia(), "{}", case());
            }
        }
        if self.compiled.language.options.lossless {
            let leaves = tree.nodes().filter(|&node| is_leaf(node));
            let spelled: Vec<u8> = leaves.flat_map(|leaf| leaf.text().to_vec()).collect();
            assert!(spelled == input && tree.span() == (0..input.len()), "{}", case());
        }
        (tree, errors)
    }

    fn leaves(&self, input: &str) -> String {
        let tree = self.tree(input.as_bytes()).0;
        let shown = |leaf: Node<'_>| match leaf.rule() {
            _ if leaf.is_error() => format!("!{}", leaf.text().escape_ascii()),
            rule if leaf.is_missing() => format!("?{rule}"),
            rule if leaf.is_trivia() => format!("{rule}[{}]", leaf.text().escape_ascii()),
            rule => rule.to_owned(),
        };
        tree.nodes().filter(|&node| is_leaf(node)).map(shown).collect::<Vec<_>>().join(" ")
    }
}

fn is_leaf(node: Node<'_>) -> bool {
    node.children().next().is_none()
}

/// The rules of the nodes that are kept, with brackets round the children of each.
fn shape(tree: &NamedTree<'_>, is_kept: impl Fn(Node<'_>) -> bool) -> String {
    let shown = |visit| match visit {
        Visit::Enter(node) if is_kept(node) => format!("{}(", node.rule()),
        Visit::Leave(node) if is_kept(node) => ")".to_owned(),
        _ => String::new(),
    };
    tree.walk().map(shown).collect()
}

/// The token that random grammars name. All others are literals.
const NAMED: &str = "named";

/// Whether the plain tree of a right input could have it.
fn is_plain(node: Node<'_>) -> bool {
    let is_literal = node.is_missing() && is_leaf(node) || node.rule().starts_with(['"', '\'']);
    let is_added = is_literal && node.rule() != NAMED || node.rule() == "text";
    !is_added && !node.is_error() && !node.is_trivia()
}

#[test]
fn without_its_errors_a_tree_is_that_of_the_mended_input() {
    let (mut right, mut wrong) = (0, 0);
    for seed in 0..160 {
        let rng = &mut Rng::new(seed);
        let letters = ["abc", "aé€"][seed as usize % 2];
        let rules = if seed % 4 == 2 {
            rng.bracket_grammar()
        } else {
            rng.grammar(letters, seed as usize % 3)
        };
        let (mut source, mut gap) = (rules.to_glush("G"), "");
        if seed % 8 < 4 && !source.contains("r\"") {
            let head = format!("{{ skip \" \"; token {NAMED} = \"a\";");
            (source, gap) = (source.replace("'a'", NAMED).replacen('{', &head, 1), " ");
        }
        let nodes =
            if seed % 5 == 0 && gap == " " { format!("nodes({NAMED}), ") } else { String::new() };
        let nodes = if seed % 5 == 1 && gap.is_empty() { "nodes(), ".to_owned() } else { nodes };
        let [plain, lossless] =
            ["", "lossless"].map(|it| Grammar::new(&format!("{nodes}{it}"), &source));
        for round in 0..6 {
            let mut word = rng.likely_word(&rules, letters, 20);
            if round > 1 {
                word = word + &rng.word("abé?", 2) + &rng.likely_word(&rules, letters, 20);
            }
            let input: String = word.chars().map(|letter| format!("{gap}{letter}{gap}")).collect();
            let (input, case) = (input.as_bytes(), format!("{}\n{input:?}", plain.source));
            let ((tree, errors), (whole, same)) = (plain.tree(input), lossless.tree(input));
            let checked =
                plain.compiled.machine.check(input).map_err(|it| with_labels(&plain.compiled, it));
            assert_eq!(errors.first(), checked.err().as_ref(), "{case}");
            assert_eq!(errors.len(), same.len(), "{case}");
            assert_eq!(shape(&tree, is_plain), shape(&whole, is_plain), "{case}");
            if errors.is_empty() {
                assert!(whole.nodes().all(|it| !it.is_error() && !it.is_missing()), "{case}");
                right += 1;
            } else if rules.can_complete("") {
                let text = mended(input, &errors);
                assert_eq!(shape(&tree, is_plain), shape(&plain.tree(&text).0, |_| true), "{case}");
                let deleted = errors.iter().filter_map(Error::repair).map(|it| it.span());
                let skipped = tree.nodes().filter(|it| it.is_error()).map(Node::span);
                assert!(skipped.eq(deleted.filter(|span| !span.is_empty())), "{case}");
                wrong += 1;
            }
            for node in whole.nodes().skip(1).filter(|&it| !is_leaf(it)) {
                let leaves = node.descendants().filter(|&it| is_leaf(it));
                let ends: Vec<_> =
                    leaves.filter(|it| it.is_missing() || !it.span().is_empty()).collect();
                let mut ends = ends.first().into_iter().chain(ends.last());
                assert!(ends.all(|it| !it.is_error() && !it.is_trivia()), "{case}\n{whole}");
            }
        }
    }
    assert!(right > 150 && wrong > 300, "{right} were right and {wrong} wrong");
}

#[test]
fn a_contextual_lexer_loses_nothing() {
    let mut skips = 0;
    for seed in 0..150 {
        let rng = &mut Rng::new(seed);
        let rules = Contextual::random(rng, ["ab+", "a+ "][seed as usize % 2]);
        let grammar = Grammar::new("lossless", &rules.to_glush("G"));
        for _ in 0..4 {
            let input = rules.likely_input(rng);
            let (tree, errors) = grammar.tree(input.as_bytes());
            assert_eq!(errors.is_empty(), rules.lex(&input).is_ok());
            skips += tree.nodes().filter(|node| node.is_trivia()).count();
            grammar.tree(format!("{input}?{}", rules.likely_input(rng)).as_bytes());
        }
    }
    assert!(skips > 20, "only {skips} skips");
}

const SUMS: &str = r##"pub grammar G {
    skip " "+ | "\n" | comment;
    token comment = r"#[^\n]*"; token name = r"[a-z]+";
    left "+"; left "*";
    e = e "+" e | e "*" e | "(" e ")" | atom; atom = name; }"##;

const MODES: &str = r##"pub grammar G {
    skip " "+ | comment;
    token comment = "<" (comment | r"[^<>]")* ">";
    token name = r"[a-z]+"; token quote = "'" -> push Text; token close = "}" -> pop;
    skip "#" -> more, push Line;
    mode Line { skip line -> pop; token line = r"[^\n]*\n"; }
    mode Text {
        skip tilde; token tilde = "~";
        token text = r"[^'{~]+"; token hole = "{" -> push Default; token quote = "'" -> pop;
    }
    s = e*; e = name | quote (text | hole e close)* quote; }"##;

const LAYOUT: &str = r##"pub grammar G {
    skip " "+ | comment; token comment = r"#[^\n]*";
    layout newline indent dedent, except "(" ")"; token name = r"[a-z]+";
    s = line*; line = name ("(" name* ")")? newline | name ":" newline indent line+ dedent; }"##;

#[test]
fn each_skip_is_a_leaf_of_its_own_kind() {
    let leaves = |source, input| Grammar::new("lossless", source).leaves(input);
    assert_eq!(
        leaves(SUMS, " a+#c\nb  *c "),
        r#"skip[ ] name "+" comment[#c] skip[\n] name skip[  ] "*" name skip[ ]"#
    );
    assert_eq!(leaves(SUMS, "(a #c"), r#""(" name ?")" skip[ ] comment[#c]"#);
    assert_eq!(leaves(SUMS, "a ? #c"), "name skip[ ] !? skip[ ] comment[#c]");
    assert_eq!(
        leaves(MODES, "<<>>' <~{ a<b>}~' #c\n "),
        r"comment[<<>>] quote text tilde[~] hole skip[ ] name comment[<b>] close tilde[~] quote skip[ ] line[#c\n] skip[ ]"
    );
    assert_eq!(
        leaves(LAYOUT, "a:\n\tb(\n c)\n\n #d\n\te"),
        r#"name ":" newline indent name "(" newline[\n] skip[ ] name ")" newline newline[\n] skip[ ] comment[#d] newline[\n] skip[\t] name newline dedent"#
    );
    let listed = Grammar::new("lossless, nodes(atom)", SUMS);
    assert_eq!(
        shape(&listed.tree(b"a *b").0, |_| true),
        r#"e(atom(name())skip()"*"()atom(name()))"#
    );
}

#[test]
fn naming_a_skip_changes_no_tie() {
    let source =
        r#"pub grammar G { token any = r"[a-z]"; token x = "x"; skip " " | x; s = any*; }"#;
    assert_eq!(Grammar::new("lossless", source).leaves("a x"), "any skip[ ] any");
}

#[test]
fn modes_and_layout_lose_nothing() {
    let cases: [(_, &[&str]); 3] = [
        (SUMS, &["a", " + a", "*(a)", " ", "\n", "#c\n", "(", ")"]),
        (MODES, &["a ", "' ~a'", "'{ a<b>}'", " ", "<< >>", "#c\n", "'", "{", "}", "<"]),
        (LAYOUT, &["a\n", "a:\n a\n", "a(\n a #c\n)\n", "\n", " #c\n", " ", "(", "a:\n"]),
    ];
    for (source, parts) in cases {
        let (grammar, rng, mut right) = (Grammar::new("lossless", source), &mut Rng::new(0), 0);
        for _ in 0..300 {
            let input: String = (0..rng.below(7)).map(|_| *rng.pick(parts)).collect();
            let (tree, errors) = grammar.tree(input.as_bytes());
            right += usize::from(errors.is_empty());
            for leaf in tree.nodes().filter(|node| node.is_trivia() && errors.is_empty()) {
                let is_blank = leaf.text().trim_ascii().is_empty();
                assert_eq!(
                    is_blank,
                    matches!(leaf.rule(), "skip" | "newline"),
                    "{input:?}\n{tree}"
                );
            }
            let mut broken = input.into_bytes();
            broken.insert(rng.below(broken.len() + 1), 0xFF);
            grammar.tree(&broken);
        }
        assert!(right > 10, "only {right} were right");
    }
}

#[test]
fn at_a_limit_the_whole_input_is_one_error() {
    let mut stopped = 0;
    for memory in [1, 40, 200, 400, 800, 1600, 3200] {
        for lossless in ["", ", lossless"] {
            let grammar = Grammar::new(&format!("memory = {memory}{lossless}"), SUMS);
            for input in ["a + ( b * c ) + a + ( b * c ) + d", "a + ( b * ? c + a + ( b * c ) + d"]
            {
                let (tree, errors) = grammar.tree(input.as_bytes());
                if errors.iter().any(|error| error.kind() == ErrorKind::Limit) {
                    let error = tree.children().next().unwrap();
                    assert!(
                        error.is_error()
                            && error.text() == input.as_bytes()
                            && tree.node_count() == 2
                    );
                    stopped += 1;
                }
            }
        }
    }
    assert!((8..28).contains(&stopped), "{stopped} met the limit");
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let (grammar, input) = (Grammar::new("lossless", SUMS), "( ".repeat(20_000));
    let first = grammar.maker.parse(input.as_bytes()).unwrap_err();
    let tree = grammar.recoverer.recover(input.as_bytes(), first).0;
    assert_eq!(tree.nodes().filter(|node| node.is_trivia()).count(), 20_000);
}
