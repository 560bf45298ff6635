//! An entry point on the tables of its grammar.

macro_rules! program {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn each_starts_in_its_own_state() {
                assert!(BlockItem.accepts("x ;") && Block.accepts("{ x; }"));
                assert_eq!(Block.check("x ;").unwrap_err().offset(), 0);
            }
        }
    };
}

program!(as_released, "../../0.2/items/entries.rs");
program!(as_today, concat!(env!("OUT_DIR"), "/0.2/entries.rs"));
