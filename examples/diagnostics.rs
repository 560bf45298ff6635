//! Errors for the users of a language: a `glush::Error` drawn by `annotate-snippets`.
//!
//! `ariadne` and `miette` take the same three things: a message, a span, and more spans with captions.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

glush::grammar! {
    grammar Script {
        skip r"\s+";
        #[label = "a name"]
        token name = r"[a-z]+";
        #[label = "a string"]
        token string = r#""([^"\\\n]|\\["\\n])*""#;
        token number = r"[0-9]+";
        left "+";

        block = statement*;
        #[label = "a statement"]
        statement = name "=" expression | "if" expression "then" block "end";
        #[label = "an expression"]
        expression = expression "+" expression | "(" expression ")" | name | number | string;
    }
}

fn draw(error: &glush::Error, path: &str, text: &str) -> String {
    let notes = error.notes().iter();
    let snippet = Snippet::source(text)
        .path(path)
        .annotation(AnnotationKind::Primary.span(error.span()))
        .annotations(notes.map(|it| AnnotationKind::Context.span(it.span()).label(it.to_string())));
    let title = Level::ERROR.primary_title(error.message().to_string());
    Renderer::plain().render(&[title.element(snippet)])
}

fn report(text: &str) -> String {
    Script.check(text).map_or_else(|error| draw(&error, "script", text), |()| "fine".to_owned())
}

fn main() {
    for text in ["x = 1 + then", "if x then\n  y = 1", r#"x = "a\qb""#] {
        println!("{}\n", report(text));
    }
}

#[test]
fn an_open_bracket_is_drawn_with_the_place_that_lacks_its_closer() {
    let drawing = r#"error: unexpected end of input, expected "end" to close `if` on line 1, or a statement or "+"
 --> script:2:8
  |
1 | if x then
  | -- this `if` is still open
2 |   y = 1
  |        ^"#;
    assert_eq!(report("if x then\n  y = 1"), drawing);
}

#[test]
fn a_bad_escape_is_drawn_inside_its_string() {
    let drawing = r#"error: unexpected 'q' in a string, expected '"', '\\' or 'n'
 --> script:1:8
  |
1 | x = "a\qb"
  |     ---^
  |     |
  |     a string starts here"#;
    assert_eq!(report(r#"x = "a\qb""#), drawing);
}

#[test]
fn every_method_gives_the_same_error() {
    let (text, mut stream) = ("if x then\n  y = (1 +\n2 end", Script.stream());
    let error = Script.check(text).unwrap_err();
    assert_eq!((error.text(), error.notes()[0].line()), ("end", 2));
    assert_eq!(Script.parse(text).unwrap_err(), error);
    let fed = text.bytes().try_for_each(|byte| stream.feed([byte]));
    assert_eq!(fed.and_then(|()| stream.finish()), Err(error));
}
