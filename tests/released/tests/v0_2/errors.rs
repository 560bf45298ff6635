//! Errors with labels and open brackets.

macro_rules! program {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn automata_have_labels() {
                assert!(Size.check("1x").unwrap_err().labels().eq(["a number"]));
                assert_eq!(Size.parse("1x").unwrap_err(), Size.check("1x").unwrap_err());
                assert!(Nest.stream().feed("[x").unwrap_err().labels().eq(["a list"]));
            }

            #[test]
            fn a_parser_has_labels_and_brackets() {
                let error = Blocks.parse("do do end").unwrap_err();
                assert!(error.labels().eq(["a block"]));
                assert_eq!(error.notes()[0].span(), 0..2);
            }
        }
    };
}

program!(as_released, "../../0.2/items/errors.rs");
program!(as_today, concat!(env!("OUT_DIR"), "/0.2/errors.rs"));
