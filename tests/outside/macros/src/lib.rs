//! Both macros, through a renamed dependency, in edition 2021 and under strict lints.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

renamed::regular! {
    pub Version = r"[0-9]+" ("." r"[0-9]+"){2};
}

renamed::grammar! {
    pub grammar List = include("list.abnf");
}

#[test]
fn both_macros_work() {
    renamed::regular! { Local = "a"+; }
    assert!(Version.accepts("1.22.3") && !Version.accepts("1.22") && Local.accepts("aa"));
    assert!(List.accepts("(a (b c))") && !List.accepts("(a (b c)"));
}
