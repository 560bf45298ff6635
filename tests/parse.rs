//! `parse`, as users call it.

#[path = "parse/views.rs"]
mod views;

use glush::{ErrorKind, Node, Tree, Visit};

glush::grammar! {
    pub grammar Lists {
        list = "[" (item ("," item)*)? "]";
        item = number | list;
        number = r"[0-9]+";
    }

    grammar Lets {
        skip r"\s+";
        token name = r"[a-zé]+";
        token number = r"[0-9]+";
        left "+";
        left "*";
        program = statement*;
        statement = modifiers "let" name hint "=" expr ";" note;
        modifiers = public;
        public = "pub"?;
        hint = (":" name)?;
        note = "!"?;
        expr = expr "+" expr | expr "*" expr | "(" expr ")" | number | name;
    }

    grammar Names {
        r#fn = Self_ a_b aB größe | "";
        Self_ = "s";
        a_b = "1";
        aB = "2";
        größe = Digit;
    }
    Digit = r"[0-9]";

    #[glush(bytes)]
    grammar Octets { all = one*; one = b"\xFF" | b"\xC3" | b"\xA9" | "a"; }

    #[glush(memory = 100_000)]
    grammar Doubling {
        a = b b b b b b b b; b = c c c c c c c c; c = d d d d d d d d;
        d = e e e e e e e e; e = f f f f f f f f; f = "";
    }

    #[cfg(any())]
    grammar Absent { s = "a"; }
}

#[test]
fn a_tree_has_the_rules_as_written() {
    let tree: Tree<'_, ListsRule> = Lists.parse("[1,[],23]").unwrap();
    let outline = "\
list 0..9
  item 1..2
    number 1..2 \"1\"
  item 3..5
    list 3..5 \"[]\"
  item 6..8
    number 6..8 \"23\"";
    assert_eq!(tree.to_string(), outline);
    assert_eq!(format!("{:?}", tree.children().next().unwrap()), "Item 1..2\n  Number 1..2 \"1\"");
    assert_eq!((tree.rule(), tree.node_count()), (ListsRule::List, 7));
    assert_eq!(tree.children().map(Node::text).collect::<Vec<_>>(), ["1", "[]", "23"]);
    assert_eq!(tree, tree.clone());
}

#[test]
fn links_and_walks_agree() {
    let tree = Lists.parse("[[1,[2,3],[]],4,[[5]]]").unwrap();
    let mut open: Vec<(Node<'_, '_, ListsRule>, Vec<_>)> = Vec::new();
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                assert_eq!(node.parent(), open.last().map(|parent| parent.0));
                open.last_mut().into_iter().for_each(|parent| parent.1.push(node));
                open.push((node, Vec::new()));
            }
            Visit::Leave(node) => assert_eq!(open.pop(), Some((node, node.children().collect()))),
        }
    }
    assert!(open.is_empty());
    assert_eq!(tree.nodes().count(), tree.node_count());
    let first = tree.children().next().unwrap();
    let numbers = first.descendants().filter(|node| node.rule() == ListsRule::Number);
    assert_eq!(numbers.map(Node::text).collect::<String>(), "123");
}

#[test]
fn spans_leave_out_skipped_text_and_hold_their_empty_nodes() {
    let tree = Lets.parse("  let é = 1 + 2 * x ;\n  pub let b = 3;  ").unwrap();
    let first = "\
statement 2..22
  modifiers 2..2
    public 2..2 \"\"
  name 6..8 \"é\"
  hint 8..8 \"\"
  expr 11..20
    expr 11..12
      number 11..12 \"1\"
    expr 15..20
      expr 15..16
        number 15..16 \"2\"
      expr 19..20
        name 19..20 \"x\"
  note 22..22 \"\"";
    let statements: Vec<_> = tree.children().collect();
    assert_eq!(statements[0].to_string(), first);
    assert_eq!((tree.span(), statements[1].text()), (2..39, "pub let b = 3;"));
    let number = tree.nodes().find(|node| node.rule() == LetsRule::Number).unwrap();
    assert_eq!((number.line(), number.column()), (1, 11));
    assert_eq!((statements[1].line(), statements[1].column()), (2, 3));
    assert_eq!(Lets.parse("  ").unwrap().to_string(), "program 0..0 \"\"");
}

#[test]
fn a_wrong_input_gives_the_error_of_check() {
    for input in ["[1,]", "[1", "", "[]]"] {
        assert_eq!(
            Lists.parse(input).unwrap_err().to_string(),
            Lists.check(input).unwrap_err().to_string()
        );
    }
    assert_eq!(Lets.parse("let 1").unwrap_err(), Lets.check("let 1").unwrap_err());
}

#[test]
fn every_name_has_a_variant() {
    use NamesRule::{AB, AB_2, Fn, Größe, Self_};
    let tree = Names.parse("s123").unwrap();
    let rules: Vec<_> = tree.nodes().map(Node::rule).take(5).collect();
    assert_eq!(rules, [Fn, Self_, AB, AB_2, Größe]);
    assert_eq!([Fn, AB, AB_2].map(NamesRule::name), ["fn", "a_b", "aB"]);
    assert_eq!(format!("{Größe:>6}"), " größe");
}

#[test]
fn text_is_of_the_kind_of_the_input() {
    let tree = Octets.parse(b"a\xFF").unwrap();
    assert_eq!(tree.children().map(Node::text).collect::<Vec<&[u8]>>(), [b"a", b"\xFF"]);
    assert_eq!(tree.to_string(), "all 0..2\n  one 0..1 \"a\"\n  one 1..2 b\"\\xff\"");
    let owned = String::from("éa");
    let texts: Vec<&str> = Octets.parse(&owned).unwrap().children().map(Node::text).collect();
    assert_eq!(texts, ["é", "", "a"]);
}

#[test]
fn depth_needs_no_stack() {
    const DEPTH: usize = 250_000;
    let input = "[".repeat(DEPTH) + &"]".repeat(DEPTH);
    let tree = Lists.parse(&input).unwrap().clone();
    assert_eq!(tree.nodes().count(), 2 * DEPTH - 1);
    assert!(tree.to_string().len() < 120 * tree.node_count());
}

#[test]
fn a_huge_tree_of_empty_rules_meets_the_limit() {
    let error = Doubling.parse("").unwrap_err();
    assert_eq!((error.kind(), error.limit()), (ErrorKind::Limit, Some("memory")));
}

glush::grammar! {
    grammar Calls {
        skip " "+;
        token name = r"[a-z]+";
        all = call*;
        pub call = name "(" argument ")" ";";
        argument = name;
    }

    #[glush(nodes(key), methods(parse_recovering))]
    grammar Pairs {
        pairs = (key "=" r"[0-9]+" ";")+;
        pub key = r"[a-z]+";
    }
}

#[test]
fn a_wrong_input_has_error_nodes_and_missing_ones() {
    let outline = |input| Calls.parse_recovering(input).0.to_string();
    let missing = "\
all 0..4
  call 0..4
    name 0..1 \"f\"
    MISSING argument 2..2
      MISSING name 2..2";
    assert_eq!(outline("f();"), missing);
    assert!(outline("f(x;").ends_with("      name 2..3 \"x\"\n    MISSING call 3..3"));
    assert!(outline(" ? f(x);").starts_with("all 1..8\n  ERROR 1..2 \"?\"\n  call 3..8\n"));
    for (input, rule) in [("f(x) ? ;", CallsRule::Call), ("f(x); ?", CallsRule::All)] {
        let tree = Calls.parse_recovering(input).0;
        let error = tree.nodes().find(|node| node.is_error()).unwrap();
        assert_eq!((error.text(), error.rule(), error.parent().unwrap().rule()), ("?", rule, rule));
    }
}

#[test]
fn every_kind_of_grammar_recovers() {
    assert_eq!(Calls.parse_recovering("f(x);"), (Calls.parse("f(x);").unwrap(), Vec::new()));
    let (tree, errors) = CallsCall.parse_recovering("f(x)");
    assert_eq!((tree.rule(), &errors[0]), (CallsRule::Call, &CallsCall.check("f(x)").unwrap_err()));

    let (tree, errors) = Lists.parse_recovering(b"[1,\xff2]");
    assert_eq!(errors, [Lists.check(b"[1,\xff2]").unwrap_err()]);
    assert_eq!(tree.nodes().find(|node| node.is_error()).unwrap().text(), b"\xff");

    let tree = Pairs.parse_recovering("a=1;b2;").0;
    assert_eq!(
        tree.to_string(),
        "pairs 0..7\n  key 0..1 \"a\"\n  key 4..5 \"b\"\n  MISSING pairs 5..5"
    );
    assert_eq!(PairsKey.parse_recovering("").0.to_string(), "MISSING key 0..0\n  MISSING key 0..0");
}

/// `[==[` ends at `]==]`.
fn long_end(text: &str, rest: &str) -> Option<usize> {
    let closer = text.replace('[', "]");
    Some(rest.find(&closer).map_or(usize::MAX, |at| at + closer.len()))
}

glush::grammar! {
    #[glush(lossless, nodes(name))]
    grammar Spelled {
        skip " "+ | comment;
        skip r"\[=*\[" then long_end;
        token comment = r"#[^\n]*";
        token name = r"[a-z]+";
        sum = product ("+" product)*;
        pub product = name ("*" name)*;
    }

    #[glush(lossless)]
    grammar Letters { pair = "(" text "," text ")"; text = r"[a-z]+"; }

    #[glush(lossless)]
    grammar Given { extern token number; sum = number "+" number; }
}

fn leaves<'input, R: Copy>(tree: &Tree<'input, R>) -> Vec<(R, &'input str)> {
    let leaves = tree.nodes().filter(|node| node.children().next().is_none());
    leaves.map(|leaf| (leaf.rule(), leaf.text())).collect()
}

#[test]
fn the_leaves_of_a_lossless_tree_spell_the_input() {
    use SpelledRule::{Comment, Name, Plus, Skip, Star};

    let tree = Spelled.parse("a+ [=[]]]=]b#c").unwrap();
    let wanted =
        [(Name, "a"), (Plus, "+"), (Skip, " "), (Skip, "[=[]]]=]"), (Name, "b"), (Comment, "#c")];
    assert_eq!(leaves(&tree), wanted);
    let tree = SpelledProduct.parse_recovering(" a*").0;
    assert_eq!(leaves(&tree), [(Skip, " "), (Name, "a"), (Star, "*"), (Name, "")]);
    let mut visited = Vec::new();
    Spelled.visit("a + b", |rule, span| visited.push((rule, span))).unwrap();
    assert_eq!(visited, [(Name, 0..1), (Name, 4..5)]);

    let letters = ["(", "ab", ",", "c", ")"].map(|text| (LettersRule::Text_2, text));
    assert_eq!(leaves(&Letters.parse("(ab,c)").unwrap()), letters);
    assert_eq!(leaves(&Letters.parse_recovering("(ab,c)!").0)[5], (LettersRule::Pair, "!"));

    let tokens = [(GivenToken::Number, 0..1), (GivenToken::Plus, 3..4), (GivenToken::Number, 4..5)];
    let tree = Given.parse_tokens("1  +2", tokens).unwrap();
    assert_eq!(leaves(&tree)[1..3], [(GivenRule::Skip, "  "), (GivenRule::Plus, "+")]);
}

/// The zeros are never written, so they take no room.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn an_input_too_long_for_a_tree_is_one_error() {
    let input = vec![0_u8; (1 << 32) + 1];
    let (tree, errors) = Calls.parse_recovering(&input);
    let error = tree.children().next().unwrap();
    assert_eq!((error.is_error(), error.span(), error.line()), (true, 0..input.len(), 1));
    assert_eq!(errors[0].kind(), ErrorKind::Limit);
}

glush::grammar! {
    #[glush(methods(complete))]
    grammar Typed {
        skip " "+;
        token name = r"[a-z]+";
        statement = "while" value;
        pub value = name | "(" value ")";
    }
}

#[test]
fn every_grammar_and_entry_point_completes() {
    assert!(Typed.complete("whi", 3).tokens().eq(["\"while\""]));
    assert!(TypedValue.complete(b"(a ", 3).tokens().eq(["\")\""]));
    assert!(Lists.complete("[1,,2", 5).ranges().eq([','..=',', '0'..='9', ']'..=']']));
}
