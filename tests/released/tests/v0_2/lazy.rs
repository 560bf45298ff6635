//! A search whose DFA is made as it runs.

macro_rules! program {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn a_match_is_found_from_its_end() {
                let text = format!("c{}c x", "ab".repeat(40) + "a");
                let spans: Vec<_> = Late.find_iter(&text).map(|found| found.span()).collect();
                assert_eq!(spans, [1..83, 84..85]);
            }
        }
    };
}

program!(as_released, "../../0.2/items/lazy.rs");
program!(as_today, concat!(env!("OUT_DIR"), "/0.2/lazy.rs"));
