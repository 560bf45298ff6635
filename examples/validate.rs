//! Validators: from a regex, from named parts, and from an ABNF file.

glush::regular! {
    /// A Rust-like identifier.
    pub Identifier = r"[\p{XID_Start}_]\p{XID_Continue}*";

    Octet = r"25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
    /// An address in dotted decimal.
    pub Ipv4 = Octet ("." Octet){3};
}

glush::grammar! {
    /// Any JSON document.
    pub grammar Json = include("examples/grammars/json.abnf");
}

const GATEWAY: &str = "192.0.2.1";
// A slip in the literal above fails the build.
const _: () = assert!(Ipv4.accepts_const(GATEWAY.as_bytes()));

fn main() {
    assert!(Identifier.accepts("größe"));
    assert!(!Identifier.accepts("9lives"));

    assert_eq!(Json.check(r#"{"ports": [80, 443]}"#), Ok(()));
    let error = Json.check(r#"{"ports": [80 443]}"#).unwrap_err();
    println!("{error}");
    assert_eq!((error.line(), error.column()), (1, 15));
}

#[test]
fn it_runs() {
    main();
}
