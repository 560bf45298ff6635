//! Sets, and searching in a reader.

macro_rules! sets {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn a_set_tells_its_variants() {
                use Finding::{End, Key, Number};
                assert!(Finding::matches("7 up").iter().eq([Number, End]) && Finding::is_match(""));
                assert_eq!(Finding::find("a AKABCD").unwrap().span(), 2..8);
                assert!(
                    Finding::find_iter("AKABCD 1 ").map(|it| it.token()).eq([Key, Number, End])
                );
            }

            #[test]
            fn a_reader_is_searched() {
                let found = Quoted.find_in(&b"a 'b'"[..]).next().unwrap().unwrap();
                assert_eq!((found.span(), found.text()), (2..5, &b"'b'"[..]));
                let found = Finding::find_in(&b"a 12"[..]).next().unwrap().unwrap();
                assert_eq!((found.token(), found.to_str()), (Finding::Number, Some("12")));
            }
        }
    };
}

sets!(as_released, "../../0.2/items/sets.rs");
sets!(as_today, concat!(env!("OUT_DIR"), "/0.2/sets.rs"));
