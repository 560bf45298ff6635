//! Spans, gathered lists and the types of rules with parameters.

macro_rules! program {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn actions_see_spans() {
                assert_eq!(Marks.evaluate("a!,!"), Ok((4, vec![1..2, 3..4])));
            }
        }
    };
}

program!(as_released, "../../0.2/items/spans.rs");
program!(as_today, concat!(env!("OUT_DIR"), "/0.2/spans.rs"));
