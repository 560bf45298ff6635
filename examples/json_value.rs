//! JSON to a typed value. Strings borrow the input unless they hold an escape.

use std::borrow::Cow;

#[derive(Debug, PartialEq)]
enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

glush::grammar! {
    // A run of `\u` escapes is one match, as two of them may make one character.
    Escape = r"(\\u[0-9a-fA-F]{4})+" | r#"\\["\\/bfnrt]"#;

    grammar Json {
        skip r"[ \t\r\n]+";
        token number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token quoted = "\"" (r#"[^"\\\x00-\x1F]"# | Escape)* "\"";
        error std::num::ParseFloatError;

        value -> Value<'input>
            = "null" => { Value::Null }
            | truth:("true" | "false") => { Value::Bool(truth == "true") }
            | n:number => { Value::Number(n.parse()?) }
            | s:text => { Value::Text(s) }
            | "[" (first:value ("," rest:value)*)? "]" => { Value::Array(list(first, rest)) }
            | "{" (first:member ("," rest:member)*)? "}" => { Value::Object(list(first, rest)) };
        member -> (Cow<'input, str>, Value<'input>) = key:text ":" v:value => { (key, v) };
        text -> Cow<'input, str> = q:quoted => { unescape(&q[1..q.len() - 1]) };
    }
}

fn list<T>(first: Option<T>, rest: Option<Vec<T>>) -> Vec<T> {
    first.into_iter().chain(rest.into_iter().flatten()).collect()
}

fn unescape(text: &str) -> Cow<'_, str> {
    Escape.replace_all_with(text, |escape| match &escape[0][1..] {
        "b" => "\u{8}".to_owned(),
        "f" => "\u{c}".to_owned(),
        "n" => "\n".to_owned(),
        "r" => "\r".to_owned(),
        "t" => "\t".to_owned(),
        sign @ ("\"" | "\\" | "/") => sign.to_owned(),
        _ => {
            let units = escape[0].split("\\u").filter_map(|hex| u16::from_str_radix(hex, 16).ok());
            String::from_utf16_lossy(&units.collect::<Vec<_>>())
        }
    })
}

fn main() {
    let value = Json.evaluate(r#"{"name": "caf\u00e9", "sizes": [1.5, null, true]}"#).unwrap();
    println!("{value:#?}");
    let sizes = Value::Array(vec![Value::Number(1.5), Value::Null, Value::Bool(true)]);
    let name = Value::Text("café".into());
    assert_eq!(value, Value::Object(vec![("name".into(), name), ("sizes".into(), sizes)]));

    let error = Json.evaluate("[1 2]").unwrap_err().to_string();
    println!("{error}");
    assert!(error.starts_with("line 1, column 4: unexpected number"));
}

#[test]
fn it_runs() {
    main();
}
