//! Names and text from a grammar stay text. That this compiles is most of the test.
#![deny(warnings)]

mod built {
    include!(concat!(env!("OUT_DIR"), "/names.rs"));
}

mod drawn {
    include!(concat!(env!("OUT_DIR"), "/self.rs"));
}

mod expanded {
    glush::grammar! {
        /// ```text
        /// */ no Rust
        /// ```
        pub grammar Option = include("src/self.fa");
        pub str = r"(?<type>a)";
        pub grammar None { self = "(" self* ")"; }
        pub input = "input";
        #[allow(unused)]
        pub grammar Quiet { s = "a"; spare = spare; }
    }

    // An action means the item, though the enum of `Sum`'s rules would have that name too.
    glush::grammar! {
        pub SumRule = r"[a-z]+";
        pub u8 = "8";
        pub grammar Sum { s -> bool = w:r"[a-z0-9]+" => { SumRule.accepts(w) || u8.accepts(w) }; }
    }

    // Another invocation, whose action uses a name that its generated code hides.
    glush::grammar! {
        pub grammar Later { s -> bool = word:r"[a-z]+" => { input.accepts(word) }; }
    }
}

#[test]
fn names_that_rust_uses_too_keep_their_meaning() {
    assert_eq!(built::Option.evaluate("x x */"), Ok(3));
    assert_eq!(built::Option.parse("*/").unwrap().root().rule(), built::OptionRule_::Self_);
    assert_eq!(built::OptionRule.captures("abde").unwrap().r#type, "a");
    assert_eq!(built::Result.captures("r").unwrap().name, "r");
    assert_eq!(built::Some::lex("t o").count(), 2);
    assert!(built::None.accepts("(())") && expanded::None.accepts("(())"));
    assert!(built::str.accepts("str") && built::input.accepts("input"));
    assert!(drawn::GrammarSelf.accepts("ab") && expanded::Option.accepts("ab"));
    assert_eq!(expanded::str.captures("a").unwrap().r#type, "a");
    assert_eq!(["input", "output"].map(|it| expanded::Later.evaluate(it)), [Ok(true), Ok(false)]);
}

#[test]
fn an_action_is_never_rewritten() {
    let values = ["a", "8", "a1"].map(|input| expanded::Sum.evaluate(input));
    assert_eq!(values, [Ok(true), Ok(true), Ok(false)]);
    assert_eq!(expanded::Sum.parse("a").unwrap().rule(), expanded::SumRule_::S);
}

#[test]
fn an_error_names_a_cause_that_editors_hide() {
    let said = |text: &[u8]| built::name.check(text).unwrap_err().to_string();
    assert!(said(b"\xEF\xBB\xBFname").contains("byte-order mark"));
    assert!(said(b"\xFF\xFEn\0").contains("UTF-16") && said(b"n\0a\0").contains("UTF-16"));
    assert!(said(b"name\r\n").contains("line end"));
    assert!(!said(b"nam\n").contains("line end"));
}
