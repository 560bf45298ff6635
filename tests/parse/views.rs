//! `#[glush(views)]`.

use std::collections::HashSet;

glush::grammar! {
    #[glush(views)]
    pub grammar TinyScript {
        skip " ";
        token name = r"[a-z]+";
        token number = r"[0-9]+";
        right "?";
        left "+" "-";
        right NEG;

        file = statements:statement*;
        statement = declaration | call;
        declaration = "let" scope:name? name:name (":" r#type:name)? "=" value:expr end:";";
        call = text:name "(" list<expr>? ")" ("with" options:list<name>)? ";";
        list<x> = items:x ("," items:x)*;
        pub expr
            = test:expr "?" yes:expr ":" no:expr #Choice
            | left:expr op:("+" | "-") right:expr #Binary
            | "-" expr %prec NEG #Negative
            | name #Atom
            | number #Atom;
    }
}

use tiny_script::{Declaration, Expr, File, Statement};

fn bracketed(expr: Expr<'_, '_>) -> String {
    match expr {
        Expr::Choice(it) => format!("{:?}", [it.test(), it.yes(), it.no()].map(Expr::text)),
        Expr::Binary(it) => {
            format!("({}{}{})", bracketed(it.left()), it.op().text(), bracketed(it.right()))
        }
        Expr::Negative(it) => format!("(-{})", bracketed(it.expr())),
        Expr::Atom(it) => it.name().xor(it.number()).unwrap().text().to_owned(),
    }
}

#[test]
fn named_alternatives_are_variants() {
    for (input, expected) in [("1 - -x + 3", "((1-(-x))+3)"), ("a?b+1:c", r#"["a", "b+1", "c"]"#)] {
        let tree = TinyScriptExpr.parse(input).unwrap();
        let expr = Expr::cast(&tree).unwrap();
        assert_eq!(bracketed(expr), expected);
        assert_eq!((expr.node(), expr.span()), (tree.root(), tree.span()));
        assert_eq!(HashSet::from([expr, Expr::cast(expr).unwrap()]).len(), 1);
        assert_eq!(File::cast(&tree), None);
    }
}

#[test]
fn each_binding_has_its_own_child() {
    let tree = TinyScript.parse("let a = 1; let b c: d = 2; f(1, x) with p, q;").unwrap().clone();
    let statements: Vec<_> = File::cast(&tree).unwrap().statements().collect();
    assert!(statements.iter().map(|it| it.node()).eq(tree.children()));
    let [Statement::Declaration(a), Statement::Declaration(c), Statement::Call(f)] = statements[..]
    else {
        panic!("{tree}");
    };
    let names = |it: Declaration<'_, 'static>| {
        [it.scope(), Some(it.name()), it.r#type()].map(|name| name.map_or("", |it| it.text()))
    };
    assert_eq!([a, c].map(names), [["", "a", ""], ["b", "c", "d"]]);
    assert_eq!(f.text_().text(), "f");
    assert!(f.list_expr().unwrap().items().map(bracketed).eq(["1", "x"]));
    assert!(f.options().unwrap().items().rev().map(|it| it.text()).eq(["q", "p"]));
}

#[test]
fn a_repair_supplies_what_is_required() {
    for (input, missing) in [
        ("let a = ;", (true, false)),
        ("let a = 1", (false, true)),
        ("let a: b % = 1;", (false, false)),
    ] {
        let (tree, errors) = TinyScript.parse_recovering(input);
        let found = tree.nodes().find_map(Declaration::cast).unwrap();
        assert_eq!((errors.len(), found.name().text()), (1, "a"), "{tree}");
        assert_eq!((found.value().is_missing(), found.end().is_missing()), missing, "{tree}");
    }
}

#[test]
fn views_pass_over_the_leaves_of_a_lossless_tree() {
    glush::grammar! {
        #[glush(views, lossless)]
        grammar Spaced { skip " "; token n = r"[0-9]"; sum = left:n op:("+" | "-") rest:(n "," n); }
        #[glush(views, lossless)]
        grammar Dense { sum = left:n op:("+" | "-") n; n = r"[0-9]"; }
    }
    let tree = Spaced.parse(" 1 - 2 , 3 ").unwrap();
    let sum = spaced::Sum::cast(&tree).unwrap();
    assert_eq!([sum.left().text(), sum.op().text(), sum.rest().text()], ["1", "-", "2 , 3"]);
    assert!(sum.rest().nodes().eq(sum.n()) && sum.n().len() == 2);
    let tree = Dense.parse("1+2").unwrap();
    let sum = dense::Sum::cast(&tree).unwrap();
    assert_eq!([sum.left().text(), sum.op().text(), sum.n().text()], ["1", "+", "2"]);
}

#[test]
fn a_tree_that_is_one_error_has_no_view() {
    glush::grammar! {
        #[glush(views)]
        #[allow(warnings)]
        grammar Never { s = "a" inner:s; }
    }
    assert_eq!(never::S::cast(&Never.parse_recovering("a").0), None);
}

#[test]
fn any_name_serves() {
    glush::grammar! {
        #[glush(views, bytes)]
        grammar Match {
            t = option:option node:node self_:r#fn option all:@(digits:r"[0-9]"{2,3});
            option = "o" #Some | "" #None;
            node = r#fn | iterator;
            iterator = node | option;
            r#fn = "f";
        }
    }
    let tree = Match.parse(b"off123").unwrap();
    let root = r#match::T::cast(&tree).unwrap();
    assert!(matches!(root.option(), r#match::Option::Some(_)));
    assert!(matches!(root.option_(), r#match::Option::None(_)));
    assert_eq!(root.node_().r#fn().unwrap().span(), 1..2);
    assert_eq!(
        (root.self_().span(), root.all().text(), root.digits().len()),
        (2..3, &b"123"[..], 3)
    );
}

#[test]
fn a_rule_with_no_node_hands_on_those_inside() {
    glush::grammar! {
        #[glush(views, nodes(key))]
        grammar Pairs {
            all = first:pair ("," pair)*;
            pair = k:key "=" r"[0-9]";
            key = r"[a-z]+";
        }
    }
    let tree = Pairs.parse("a=1,bc=2").unwrap();
    let all = pairs::All::cast(&tree).unwrap();
    assert_eq!((all.first().text(), all.first().nodes().count()), ("a=1", 1));
    assert!(all.key().map(pairs::Key::text).eq(["a", "bc"]));
}

#[test]
fn an_included_file_has_methods_by_the_names_of_its_rules() {
    glush::grammar! {
        #[glush(views)]
        grammar Json = include("examples/grammars/json.abnf", start = "document");
    }
    let tree = Json.parse(r#"{"a": 1, "b": [2]}"#).unwrap();
    let value = json::Document::cast(&tree).unwrap().element().value();
    assert!(value.object().unwrap().pair().map(|it| it.element().text()).eq([" 1", " [2]"]));
}

#[test]
fn actions_and_other_grammars_keep_their_bindings() {
    glush::grammar! {
        grammar Digit { digit -> u32 = d:r"[0-9]" => { d.parse().unwrap() }; }
        #[glush(views)]
        grammar Sum { sum -> u32 = a:Digit "+" b:Digit #Plus => { a + b }; }
    }
    let tree = Sum.parse("1+2").unwrap();
    let sum::Sum::Plus(plus) = sum::Sum::cast(&tree).unwrap();
    assert_eq!((plus.b().d().text(), Sum.evaluate("1+2")), ("2", Ok(3)));
}

#[test]
fn tokens_of_another_lexer_have_views() {
    glush::grammar! {
        #[glush(views)]
        grammar Words { extern token word; pair = one:word? two:word; }
    }
    let tree = Words.parse_tokens("ab", [(WordsToken::Word, 0..2)]).unwrap();
    let pair = words::Pair::cast(&tree).unwrap();
    assert_eq!((pair.one(), pair.two().text()), (None, "ab"));
}
