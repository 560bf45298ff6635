//! A program written against 0.2, on the code that 0.2 wrote and on today's from the same grammars.

mod broken;
mod entries;
mod errors;
mod lazy;
mod lexing;
mod nested;
mod sets;
mod spans;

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
            fn one_sided_recursion_gives_nodes_and_values() {
                let mut spans = Vec::new();
                Rows.visit("[a,[a]]", |_, span| spans.push(span)).unwrap();
                assert_eq!(spans, [1..2, 4..5, 1..6]);
                assert_eq!(Digits.evaluate("123"), Ok(321));
                assert_eq!(Words.parse(&"two words ".repeat(500)).unwrap().node_count(), 1001);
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

macro_rules! groups {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn groups_come_from_code_and_from_tables() {
                let folder = "é/a".repeat(30);
                let text = format!("see {folder}/b.c or /d");
                let first = Path.captures(&text).unwrap();
                assert_eq!((first.folder, first.file, first.kind), (&*folder, "b", Some("c")));
                assert!(Path.captures_iter(&text).map(|path| path.file).eq(["b", "d"]));
                assert_eq!(Path.replace_all(&text, "$file"), "see b or d");
                assert_eq!(Path.fields_prefix("/a.").unwrap().1, ".");
                assert_eq!(Line.captures("a=b=c").unwrap().value, "b=c");
                assert_eq!(&Pair.captures("so a=1").unwrap()[2], "1");
                assert_eq!(Size.fields("64k").unwrap().unit, Some("k"));
                assert_eq!(Size.fields("64 k").unwrap_err().offset(), 2);
            }

            #[test]
            fn a_grammar_searches_and_a_stream_finds_its_prefix() {
                assert_eq!(Version.find("1 or 1.20.3.").unwrap().span(), 5..11);
                let mut stream = Version.stream().with_prefix();
                assert!(stream.feed("1.2.").is_ok() && stream.feed("x").is_err());
                assert_eq!(stream.prefix(), Ok(3));
            }
        }
    };
}

groups!(groups_as_released, "../../0.2/items/groups.rs");
groups!(groups_as_today, concat!(env!("OUT_DIR"), "/0.2/groups.rs"));

macro_rules! prefilters {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn prefilters_find_literals_runs_and_what_follows_a_gap() {
                let text =
                    "добрый день, ".repeat(9) + "добрый вечер, 上海市 1   ёж ёж Seven! университет";
                assert_eq!(Greeting.find(&text).unwrap().start(), 9 * "добрый день, ".len());
                assert_eq!(City.find(&text).unwrap().text(), "上海市");
                assert_eq!(Long.find(&text).unwrap().text(), "университет");
                assert_eq!(Lower.find("a longer overstatement").unwrap().span(), 9..22);
                assert_eq!(Near.find(&text).unwrap().text(), "1   ёж ёж Seven!");
            }
        }
    };
}

prefilters!(prefilters_as_released, "../../0.2/items/prefilters.rs");
prefilters!(prefilters_as_today, concat!(env!("OUT_DIR"), "/0.2/prefilters.rs"));

macro_rules! counters {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn a_counter_judges_finds_and_cuts_tokens() {
                const { assert!(Quoted.accepts_const(b"'a'") && !Quoted.accepts_const(b"'a")) };
                let quoted = |count| format!("'{}'", "é".repeat(count));
                let (longest, too_long) = (quoted(65_535), quoted(65_536));
                assert!(Quoted.accepts(&longest) && Strings.accepts(format!("[{longest} ['']]")));
                assert_eq!(Quoted.check(&too_long).unwrap_err().offset(), 1 + 2 * 65_535);
                assert!(!Strings.accepts(&too_long));
                assert_eq!(Quoted.captures(&format!("{too_long}a'")).unwrap().text, "a");
                assert_eq!(Gap.find(&("a".repeat(9000) + "b")).unwrap().span(), 3999..9001);
            }
        }
    };
}

counters!(counters_as_released, "../../0.2/items/counters.rs");
counters!(counters_as_today, concat!(env!("OUT_DIR"), "/0.2/counters.rs"));

macro_rules! words {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn words_come_from_a_filter_and_a_trie() {
                let text = "from newtonian oldcôte to EastGate\nor xwestford";
                let towns = Towns.find_iter(text).map(|town| town.text());
                assert!(towns.eq(["newton", "oldcôte", "westford"]));
                assert!(Town.find_iter(text).map(|town| town.text()).eq(["EastGate"]));
                assert!(Town.accepts("OLDCÔTE") && !Towns.accepts("OLDCÔTE"));
            }
        }
    };
}

words!(words_as_released, "../../0.2/items/words.rs");
words!(words_as_today, concat!(env!("OUT_DIR"), "/0.2/words.rs"));
