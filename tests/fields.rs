//! `nodes(…)`, `fields` and `visit` in generated code, on each machine that can serve them.

use glush::{ErrorKind, Visit};

/// The same rules as `$tagged`, on the cheapest machine, and as `$parsed`, on the parser.
macro_rules! twins {
    ($test:ident, $tagged:ident, $parsed:ident, $letters:literal, $nodes:tt, $rules:tt) => {
        glush::grammar! {
            #[allow(warnings)] #[glush(nodes $nodes)] grammar $tagged $rules
            #[allow(warnings)] #[glush(nodes $nodes, engine = "glr")] grammar $parsed $rules
        }

        #[test]
        fn $test() {
            let (mut words, mut accepted) = (vec![String::new()], 0);
            while let Some(word) = words.pop() {
                let tree = $parsed.parse(&word);
                let outline = $tagged.parse(&word).map(|tree| tree.to_string());
                assert_eq!(outline.as_ref().err(), $tagged.check(&word).as_ref().err());
                assert_eq!(outline.ok(), tree.as_ref().ok().map(ToString::to_string), "{word:?}");
                let (mut told, mut walked) = (Vec::new(), Vec::new());
                let verdict = $tagged.visit(&word, |rule, span| told.push((rule.name(), span)));
                assert_eq!(verdict, $tagged.check(&word));
                if let Ok(tree) = &tree {
                    let ends = tree.walk().filter_map(|visit| match visit {
                        Visit::Leave(node) if node != tree.root() => {
                            Some((node.rule().name(), node.span()))
                        }
                        _ => None,
                    });
                    $parsed.visit(&word, |rule, span| walked.push((rule.name(), span))).unwrap();
                    assert_eq!((&told, &walked), (&ends.collect(), &told), "{word:?}");
                    accepted += 1;
                }
                let goes_on = verdict.err().is_none_or(|it| it.kind() == ErrorKind::Incomplete);
                if goes_on && word.chars().count() < 7 {
                    words.extend($letters.chars().map(|letter| format!("{word}{letter}")));
                }
            }
            assert!(accepted > 30, "only {accepted} words have a tree");
        }
    };
}

twins!(registers_agree_with_the_parser, Place, ParsedPlace, "aé:@1", (user, host, port), {
    place = (user "@")? host (":" port)? "@@"?;
    user = r"[aé:1]*";
    host = r"[a-cé!$*=_~1]+";
    port = r"[0-9]*";
});

twins!(nodes_in_doubt_agree_with_the_parser, Doubt, ParsedDoubt, "a!?", (one, other), {
    s = (one* "!" | other* "?")*;
    one = "a";
    other = "a";
});

twins!(a_stack_agrees_with_the_parser, Lists, ParsedLists, "[], 1", (list, number), {
    value = list | number;
    list = space "[" items? space "]" space;
    items = space value "," items | space value;
    number = r"[0-9]+";
    space = " "*;
});

glush::grammar! {
    #[glush(nodes(name, r#type, number))]
    grammar Declaration {
        skip " ";
        token name = r"[a-z]+";
        token number = r"[0-9]+";
        declaration = name (":" r#type)? "=" number+;
        r#type = "Int" | "[" r#type "]";
    }
    #[glush(nodes(list), memory = 4096)]
    grammar Deep { list = "[" list* "]"; }
}

#[test]
fn fields_are_of_the_inputs_kind_and_optional_only_if_they_can_be_absent() {
    let place: PlaceFields<'_> = Place.fields("a:1@é:80").unwrap();
    assert_eq!((place.user, place.host, place.port), (Some("a:1"), "é", Some("80")));
    let place = Place.fields(b"abc:").unwrap();
    assert_eq!(place, PlaceFields { user: None, host: &b"abc"[..], port: Some(&b""[..]) });
    assert_eq!(Place.fields("a:x").err(), Place.check("a:x").err());
}

#[test]
fn what_can_occur_twice_is_no_field() {
    let DeclarationFields { name } = Declaration.fields("size : [Int] = 1 2").unwrap();
    assert_eq!(name, "size");
}

#[test]
fn deep_nesting_ends_at_the_memory_limit() {
    let input = "[".repeat(5000) + &"]".repeat(5000);
    assert_eq!(Deep.parse(&input).unwrap_err().limit(), Some("memory"));
    assert_eq!(Deep.visit(&input, |_, _| {}).unwrap_err().limit(), Some("memory"));
    assert_eq!(Deep.parse("[[][]]").unwrap().node_count(), 3);
}

glush::grammar! {
    #[glush(nodes(head, pair))]
    grammar Settings {
        settings = head gap (pair gap)*;
        head = word;
        pair = word gap "=" gap word;
        word = letter+ | letter letter letter;
        letter = r"[a-z]";
        gap = (" " | note)*;
        note = "(" (note | r"[a-z (]")* ")";
    }

    #[glush(nodes(sum))]
    grammar Tally {
        sum -> usize = a:sum gap "+" gap b:sum => { a + b } | ones:ones => { ones.len() };
        ones = "1"+;
        gap = " "* " "*;
    }
}

#[test]
fn a_forking_parser_gives_the_listed_nodes_around_its_stretches() {
    let text = "title (a (b)   colour = dark  size=large";
    assert_eq!(Settings.fields(text).unwrap().head, "title");
    let mut found = Vec::new();
    Settings.visit(text, |_, span| found.push(&text[span])).unwrap();
    assert_eq!(found, ["title", "colour = dark", "size=large"]);
    assert!(Settings.accepts(text));
    assert_eq!(Settings.prefix("title a=bcd (open"), Ok(12));
    let error = Settings.check("title  colour = !").unwrap_err();
    assert_eq!(error.offset(), 16);
    assert_eq!(Settings.parse("title  colour = !").unwrap_err(), error);
}

#[test]
fn actions_see_inside_the_stretches_that_trees_do_not() {
    let text = "1111   +  111";
    assert_eq!(Tally.evaluate(text), Ok(7));
    let tree = Tally.parse(text).unwrap();
    assert_eq!(tree.children().map(|node| node.text()).collect::<Vec<_>>(), ["1111", "111"]);
}

twins!(left_recursion_agrees_with_the_parser, Left, ParsedLeft, "a,;", (list, part, item), {
    list = part ";" | item;
    part = list ","? item | list;
    item = r"a+";
});

twins!(right_recursion_agrees_with_the_parser, Right, ParsedRight, "a,;", (more, item), {
    list = item more | item;
    more = ","? list | ";" more;
    item = r"a+";
});

twins!(frames_at_calls_agree_with_the_parser, Dyck, ParsedDyck, "()a", (s), {
    s = "(" s ")" s | "a" s | "";
});

glush::grammar! {
    #[glush(nodes(list, item), depth = 40)]
    grammar Shallow { list = "[" (list | item)* "]"; item = "a"; }
}

#[test]
fn visit_keeps_to_the_depth_as_check_does() {
    for depth in [1, 39, 40, 41, 42] {
        let (input, mut nodes) = (format!("{}a{}", "[".repeat(depth), "]".repeat(depth)), 0);
        let verdict = Shallow.visit(&input, |_, _| nodes += 1);
        assert_eq!(verdict, Shallow.check(&input));
        assert_eq!(nodes, if verdict.is_ok() { depth } else { 0 });
    }
}
