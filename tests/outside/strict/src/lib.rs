//! Every kind of generated code, from the macros, from `Build` and from `glush gen`, under strict
//! lints and through a renamed dependency. That this compiles is most of the test.
#![no_std]
#![forbid(unsafe_code, missing_docs, missing_debug_implementations, unused_must_use)]
#![deny(warnings, unused, future_incompatible, nonstandard_style, rust_2018_idioms)]
#![deny(rust_2024_compatibility, let_underscore, missing_copy_implementations, unreachable_pub)]
#![deny(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unnameable_types)]
#![deny(unused_import_braces, unused_lifetimes, unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

/// The types that the actions name.
macro_rules! types {
    () => {
        /// A number.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Value(usize);
        /// A count of additions.
        #[derive(Clone, Copy, Debug)]
        pub struct Env(usize);
        /// A number that is too large.
        #[derive(Clone, Copy, Debug)]
        pub struct Mistake;

        impl Value {
            fn read(digits: &str) -> Result<Self, Mistake> {
                digits.parse::<u8>().map(|number| Self(number.into())).or(Err(Mistake))
            }
            fn count(count: usize, one_more: bool) -> Self {
                Self(count + usize::from(one_more))
            }
            const fn touch() {}
            fn length(text: &str, _: &str) -> Option<usize> {
                text[1..].parse().ok()
            }
        }

        impl Env {
            const fn add(&mut self, left: Value, right: Value) -> Value {
                self.0 += 1;
                Value(left.0 + right.0)
            }
        }
    };
}

/// Runs each item that is in scope. It has no variable, as any name may be taken.
macro_rules! exercise {
    () => {
        assert!(Date.captures("on 2024-05").unwrap().month == "05");
        assert!(Date.replace_all("2024-05", "$month") == "05");
        assert!(Shifts.accepts("aabb") && Shuffles.accepts("") && !Parts.accepts("ab"));
        assert!(Quoted.accepts("\"é\"") && Name.find("if").unwrap().text() == "i");
        assert!(Ambiguous.captures("abcdd").unwrap().Rest == "d");
        assert!(Nfa.accepts("01000") && Small.accepts("a1") && Octets.accepts([0xFF]));
        assert!(Token::lex("let é 1").count() == 3 && SmallToken::lex("a.").count() == 2);
        assert!(Flat.accepts_const(b"1.") && Pda.accepts("(word(é))") && FixedPda.accepts("(())"));
        assert!(Glr.parse("abba").unwrap().rule() == GlrRule::S && Glr.check("ab").is_err());
        assert!(Cyk.accepts("abab") && CykTokens.accepts("a a") && Cyk.stream().is_complete());
        assert!(Calc.evaluate_with("1 + (2)", &mut Env(0)).unwrap() == Value(3));
        assert!(Calc.evaluate_with("256", &mut Env(0)).is_err());
        assert!(Count.evaluate("xx,x;").unwrap() == Value(4));
        assert!(Lists.evaluate("w,ww.1,1").unwrap() == Value(3));
        assert!(CalcNegated.evaluate_with("-1", &mut Env(0)).unwrap() == Value(1));
        assert!(ListsOne.evaluate("1").is_ok() && SpacedTail.fields("a>").unwrap().word == "a");
        assert!(Blocks.parse("if\n a! {b} #1c").is_ok() && Markup::lex("<>").count() == 2);
        assert!(Own.evaluate_tokens("1", [(OwnToken::Number, 0..1)]).unwrap() == Value(1));
        assert!(Mended.evaluate_recovering("(x)()").0.unwrap() == Value(2));
        assert!(Length.evaluate(b"\xFF\xFF").unwrap() == Value(2));
    };
}

types!();

/// From a build script.
pub mod built {
    use super::{Env, Mistake, Value};
    include!(concat!(env!("OUT_DIR"), "/every.rs"));
}

/// From the macros.
pub mod expanded {
    use super::{Env, Mistake, Value};
    include!(concat!(env!("OUT_DIR"), "/expanded.rs"));

    /// The expression form.
    #[must_use]
    pub fn has_digit(text: &str) -> bool {
        renamed::regular!(r"(?<digit>[0-9])").is_match(text)
    }
}

/// From `glush gen`. The command's tests say when the file is stale.
pub mod written {
    use super::{Env, Mistake, Value};
    include!("written.rs");
}

/// Each way again, inside a function that has its own types and a namesake for every word of the code.
#[allow(unreachable_pub, unnameable_types, clippy::missing_panics_doc, clippy::too_many_lines)]
pub mod crowded {
    include!(concat!(env!("OUT_DIR"), "/crowded.rs"));
}

#[test]
fn each_way_runs_among_namesakes() {
    crowded::built();
    crowded::expanded();
    crowded::written();
    assert!(expanded::has_digit("a1") && !expanded::has_digit("a"));
}
