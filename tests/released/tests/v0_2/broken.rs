//! Recovery, lossless trees, views and completion.

macro_rules! program {
    ($module:ident, $trees:expr, $actions:expr, $views:expr, $tools:expr) => {
        mod $module {
            include!($trees);
            include!($actions);
            include!($views);
            include!($tools);

            #[test]
            fn a_wrong_input_has_a_tree_and_repairs() {
                let (tree, errors) = Mended.parse_recovering("[[]");
                assert_eq!(errors[0].repair().unwrap().to_string(), "insert `]`");
                assert!(tree.root().descendants().any(|node| node.is_missing()));
            }

            #[test]
            fn leaves_spell_the_input() {
                let (input, whole) = (" [ ?[] ] ", Stretches.parse("[[]]").unwrap());
                let tree = Gaps.parse_recovering(input).0;
                let leaves = tree.root().descendants().filter(|it| it.children().next().is_none());
                assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), input);
                assert!(whole.children().map(|node| node.text()).eq(["[", "[]", "]"]));
            }

            #[test]
            fn a_broken_rule_has_a_value() {
                let (value, errors) = Salvaged.evaluate_recovering("(7)()(8)");
                assert_eq!((value, errors.len()), (Some(vec![7, 2, 8]), 1));
            }

            #[test]
            fn a_view_has_its_bindings() {
                let tree = Shapes.parse("(o 1 .)").unwrap();
                let Some(shapes::Shape::Group(group)) = shapes::Shape::cast(tree.root()) else {
                    panic!("the root is a group")
                };
                assert!(group.shapes().map(|shape| shape.text()).eq(["o 1", "."]));
            }

            #[test]
            fn a_word_is_completed() {
                assert!(Completed.complete("wh", 2).tokens().any(|name| name == "\"while\""));
                assert!(CompletedValue.complete("(a ", 3).tokens().eq(["\")\""]));
            }
        }
    };
}

program!(
    as_released,
    "../../0.2/items/trees.rs",
    "../../0.2/items/actions.rs",
    "../../0.2/items/views.rs",
    "../../0.2/items/tools.rs"
);
program!(
    as_today,
    concat!(env!("OUT_DIR"), "/0.2/trees.rs"),
    concat!(env!("OUT_DIR"), "/0.2/actions.rs"),
    concat!(env!("OUT_DIR"), "/0.2/views.rs"),
    concat!(env!("OUT_DIR"), "/0.2/tools.rs")
);
