use glush_automata::regex::Unit;

use super::{mistakes, mistakes_of, outline, read, reader};

#[track_caller]
fn check(text: &str, rules: &str) {
    assert_eq!(outline(&read("g.abnf", text)), format!("G {{ {rules} }}"));
}

#[test]
fn terminals() {
    check(r#"a = "x;" %s"y" %I"z" "\""#, r#"a = (i"x;" "y" i"z" i"\\")"#);
    check("a = %x0D.0a %d48-57 %b11 %X41", "a = ([13, 10] 48-57 [3] [65])");
    check("a = %xE000-FFFFFFFF", "a = 57344-1114111");
    check("a = <one; \"two\"\n     three> 0<b>", "a = (<one; \"two\" three> <b>{0,0})");
}

#[test]
fn repeats_and_groups() {
    check("a = *b 2c 2*d *3e 1*2f", "a = (b{0,} c{2,2} d{2,} e{0,3} f{1,2})");
    check("a = [b / c] (d e) / f", "a = ((b | c){0,1} (d e)) | f");
}

#[test]
fn layout() {
    let expected = "a = (b c) | d; e = f";
    check("a = b ; note\r\n  c\r\n\r\n  / d\r\ne = f", expected);
    check("\u{feff}   a = b\n\tc /\n   d\n  e\n    = f\n", expected);
}

#[test]
fn definitions_of_one_name_are_gathered() {
    check("a = b\nA =/ c\na = b", "a = b | c");
    check("a =/ c\na = b", "a = b | c");
    check("a = <later>\na = b\na = <earlier>", "a = b");
    assert_eq!(mistakes("g.abnf", "a = b\nA = c"), ["A: `A` is defined twice"]);
}

#[test]
fn core_rules_yield_to_all_but_prose() {
    check("a = b\nchar = \"c\"\nDIGIT = <see elsewhere>", r#"a = b; char = i"c""#);
    check("a = b\nWSP =/ LF", "a = b; WSP = SP | HTAB | LF");
}

#[test]
fn values_are_octets_unless_one_is_too_large() {
    let octets = |text| read("g.abnf", text).items[0].grammar().unwrap().unit == Unit::Byte;
    assert!(octets("a = %x80-FF"));
    assert!(!octets("a = %x80-FF\nb = %x41.100"));
}

#[test]
fn the_item_is_named_after_the_file_but_hides_no_rule() {
    for (file, item) in [("x/date-time.ABNF", "DateTime"), ("3986.abnf", "Grammar3986")] {
        assert_eq!(read(file, "a = b").items[0].name.text, item);
    }
    let mut document = read("uri.abnf", "a = uri\nuri = b");
    assert_eq!(document.select(Some("Uri")), Ok(0));
    assert_eq!(document.items[0].grammar().unwrap().start.as_ref().unwrap().text, "uri");
}

#[test]
fn each_mistake_gives_one_error() {
    let text =
        "a = (b\nc = \"d\ne = %xG\nf = g /\nh = i\nj k\nl = 4000000000m\nn = <o\np = %x39-30";
    let expected = [
        "(: this bracket is never closed",
        "\"d: this string is not closed on its line",
        "%xG: this value needs hexadecimal digits",
        "/: expected a name, a string, a value, `(` or `[` after this",
        "k: expected `=` or `=/`, found `k`",
        "4000000000: this count passes the `repeat` limit of 100000",
        "<o: this prose is not closed with `>`",
        "%x39-30: this range is empty: its first value exceeds its last",
    ];
    assert_eq!(mistakes("g.abnf", text), expected);
    assert_eq!(mistakes("g.abnf", "; nothing"), [": this file has no rules"]);
    let deep = format!("a = {}", "(".repeat(200_000));
    assert_eq!(mistakes("g.abnf", &deep), ["(: this term passes the `nesting` limit of 250"]);
}

#[test]
fn pages_and_code_marks_are_passed_over() {
    let page = "\n\nDoe & Roe    Standards Track    [Page 12]\n\u{c}\nRFC 9999    A (Title)    May 2008\n\n";
    let text = format!(
        "<CODE BEGINS> file \"g.abnf\"\n   a = b{page}       / <c{page}      d>{page}   e = f ; [Page 3]\n<CODE ENDS>"
    );
    let expected = "a = b | <c d>; e = f";
    check(&text, expected);
    check(&text.replace("\u{c}\n", "\u{c}"), expected);
    check(&text.replace("RFC 9999", "Internet-Draft"), expected);
    check("```abnf\nRFC-name = %d2008\n   [Page]\n```", "RFC-name = ([2008] Page{0,1})");
}

#[test]
fn typographic_signs_are_read_as_they_were_typed() {
    check(
        "a\u{2011}b\u{a0}= “x” %s”y“ %x30–39\n\u{a0}c–d\u{200b}",
        r#"a-b = (i"x" "y" 48-57 c-d)"#,
    );
    check("a = \"“\"", r#"a = i"“""#);
}

#[test]
fn older_dialects() {
    check("a_b := <\"> %x30-%x39", r#"a_b = ("\"" 48-57)"#);
    check("a = b\n    c\n  =/ d\na\n  =/ e", "a = (b c) | d | e");
    check("a = ; see elsewhere\nb = ; two\n c", "a = <see elsewhere>; b = c");
    check(r#"a = <all but <">, ">" and <b>> c"#, r#"a = (<all but <">, ">" and <b>> c)"#);
}

#[test]
fn liberties_that_could_change_the_language_are_warned_of() {
    let mut reader = reader();
    let document = reader.read_text("g.abnf", "a = b | \"x–y\" | \"’\"");
    assert_eq!(outline(&document), r#"G { a = b | i"x-y" | i"'" }"#);
    let expected = [
        "|: `|` is read as ABNF's `/`",
        "\"x–y\": U+2013 in this string is read as `-`, as ABNF's strings are ASCII",
    ];
    assert_eq!(mistakes_of(&reader), expected);
}

#[test]
fn what_would_be_misread_is_refused() {
    let text = "a = 0x0D\nb = c* d\ne = \"f”\ng = %x30-%d57\nh = #(#(#(#(#i))))";
    let expected = [
        "0x0D: ABNF writes a value as `%x0D`, and a range as `%x30-39`",
        "*: this `*` stands after its element",
        "\"f”: this string opens with a straight quote and closes with a curly one",
        "%x30-%: both ends of a range are in one base, as in `%x30-39`",
        "#: `#` lists nest more than 4 deep",
    ];
    assert_eq!(mistakes("g.abnf", text), expected);
    check("a = b*c (* d)", "a = (b c{0,} d{0,})");
}
