//! A program written against 0.2, on the code that 0.2 wrote and on today's from the same grammars.

macro_rules! program {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn fields_come_from_registers_and_from_the_parser() {
                let host = "é.example".repeat(20);
                let text = format!("a:b@{host}:80 rest");
                let (place, rest) = Place.fields_prefix(&text).unwrap();
                assert_eq!((place.user, place.host, place.port), (Some("a:b"), &*host, Some("80")));
                assert_eq!(rest, " rest");
                assert_eq!(Place.parse("a:1").unwrap().node_count(), 3);
                assert_eq!(Call.fields("go ( )").unwrap().name, "go");
                assert_eq!(Call.prefix("go()go"), Ok(4));
            }

            #[test]
            fn nodes_come_from_a_stack() {
                let mut spans = Vec::new();
                Lists.visit("[1,[2]]", |_, span| spans.push(span)).unwrap();
                assert_eq!(spans, [1..2, 4..5, 4..5, 3..6, 1..6]);
                let long = format!("[{}1]", "[1],".repeat(1000));
                assert_eq!(Lists.parse(&long).unwrap().node_count(), 3003);
                assert_eq!(Lists.parse("[1,]").unwrap_err().offset(), 3);
            }

            #[test]
            fn later_input_settles_the_nodes_before_it() {
                let tree = Moods.parse("((aaa?))").unwrap();
                assert!(tree.children().map(|node| node.rule()).eq([MoodsRule::Asked; 3]));
            }
        }
    };
}

program!(as_released, "../../0.2/items/fields.rs");
program!(as_today, concat!(env!("OUT_DIR"), "/0.2/fields.rs"));
