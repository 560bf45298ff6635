//! Searching, as users write it.

use std::borrow::Cow;

glush::regular! {
    Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
    Range = Date ".." r"(?<year>[0-9]{4})(!)?";
    Pair = r"(\w+)=(\w*)";
    Comma = r"\s*,\s*";
    Nothing = r"q*";
    Odd = r"(?<type>a)(?<self>b)(?<x.y>c)(?<x_y>d)(?<gen>e)(?:(?<größe>f)|g)";
    Name = r"[a-z]+" - ("if" | "else");
    Far = r"([ab]*)a[ab]{40}";
    #[glush(bytes)]
    Marker = r"\xFF(?<kind>[\x00-\xFE])";
}

#[test]
fn the_lines_of_a_file_are_words() {
    glush::regular! { Town = r"\b" include_words("tests/released/0.2/items/words.txt") r"\b"; }
    assert_eq!(Town.replace_all("newtonian newton", "<$0>"), "newtonian <newton>");
    assert_eq!(Town.check("newtown").unwrap_err().offset(), 5);
    let text = "a newton, oldcôte ".repeat(5_000);
    let read = Town.find_in(text.as_bytes()).map(|town| town.unwrap().start());
    assert!(read.eq(Town.find_iter(&text).map(|town| town.start())));
    let town = glush::regular!(include_words("tests/released/0.2/items/words.txt", ignore_case));
    assert_eq!(town.find("to OldCÔte").unwrap().span(), 3..11);
}

#[test]
fn named_groups_are_fields() {
    let text = String::from("from 2024-05-17 to 2025-01");
    let first: DateCaptures<'_> = Date.captures(&text).unwrap();
    let (year, day): (&str, Option<&str>) = (first.year, first.day);
    assert_eq!((year, day, &first[2], first.whole().span()), ("2024", Some("17"), "05", 5..15));
    assert_eq!(first.name("month").unwrap().start(), 10);
    let days: Vec<_> = Date.captures_iter(&text).map(|date| date.day).collect();
    assert_eq!(days, [Some("17"), None]);
    let last = Date.captures(b"\xFF2025-01").unwrap();
    assert_eq!((last.month, last.get(3), last.get(4)), (&b"01"[..], None, None));
    let shown = r#"{0: Some("2025-01"), "year": Some("2025"), "month": Some("01"), "day": None}"#;
    assert_eq!(format!("{:?}", Date.captures("2025-01").unwrap()), shown);
}

#[test]
fn groups_of_one_name_are_one_and_any_name_compiles() {
    let range = Range.captures("2024-05..2031!").unwrap();
    assert_eq!((range.year, range.month, &range[4]), ("2031", "05", "!"));
    let odd = Odd.captures("abcdef").unwrap();
    assert_eq!([odd.r#type, odd.self_, odd.x_y_, odd.x_y, odd.r#gen], ["a", "b", "c", "d", "e"]);
    assert_eq!(odd.größe, Some("f"));
}

#[test]
fn finding_and_splitting() {
    assert!(Pair.is_match("so a=1") && !Pair.is_match("=1"));
    assert_eq!(Pair.find("é a=1").unwrap().as_str(), "a=1");
    let from = |start: usize| Pair.find_at("éa=1", start).map(|found| found.start());
    assert_eq!([0, 1, 2, 3, 99].map(from), [Some(0), Some(2), Some(2), None, None]);
    assert_eq!(Comma.split(",a , b,").collect::<Vec<_>>(), ["", "a", "b", ""]);
    assert_eq!(Nothing.split("é€").collect::<Vec<_>>(), ["", "é", "€", ""]);
    assert_eq!(
        Name.find_iter("iffy if").map(|it| it.text()).collect::<Vec<_>>(),
        ["iffy", "i", "f"]
    );
    assert_eq!(Marker.captures(b"\xFF\xFF\xD8").unwrap().kind, b"\xD8");
    let text = format!("-bba{}-", "b".repeat(40));
    assert_eq!(&Far.captures(&text).unwrap()[1], "bb");
}

#[test]
fn replacing() {
    let text = "2024-05-17, 2025-01";
    assert_eq!(
        Date.replace_all(text, "$day.${month}x$1 $$ $nameless$"),
        "17.05x2024 $ $, .01x2025 $ $"
    );
    assert_eq!(Date.replace(text, "${oops"), "${oops, 2025-01");
    assert_eq!(
        Date.replace_all(text, |date: &DateCaptures<'_>| date.month.repeat(2)),
        "0505, 0101"
    );
    assert_eq!(Date.replace_all_with(text, |date| date.year), "2024, 2025");
    assert_eq!(&*Pair.replace_all(b"a=1\xFFb=", b"$2:$1"), b"1:a\xFF:b");
    assert_eq!(Nothing.replace_all("é€", "-"), "-é-€-");
    assert!(matches!(Date.replace_all("none", "x"), Cow::Borrowed("none")));
}

#[test]
fn items_that_are_built_for_size_find_and_lex_the_same() {
    glush::regular! {
        #[glush(optimize = "size")]
        Small = r"(\w+)=(\w*)";
        #[glush(optimize = "size")]
        enum Token { Let = "let", Name = r"\w+", _ = " " }
    }
    let text = "a=1, größe= =x 名=値";
    let small: Vec<_> = Small.captures_iter(text).map(|it| format!("{it:?}")).collect();
    let fast: Vec<_> = Pair.captures_iter(text).map(|it| format!("{it:?}")).collect();
    assert_eq!((small.len(), small), (3, fast));
    assert!(Small.accepts("größe=1") && Small.check("größe").is_err());
    let tokens: Vec<_> = Token::lex("let größe").map(|it| it.unwrap().token()).collect();
    assert_eq!(tokens, [Token::Let, Token::Name]);
}

#[test]
fn groups_are_right_where_the_table_with_choices_gives_up() {
    glush::regular! { Tail = r"(a*)(a*)(a{20})b"; }
    for length in 20..80 {
        let text = "a".repeat(length) + "b";
        let groups = Tail.captures(&text).unwrap();
        assert_eq!([1, 2, 3].map(|group| groups[group].len()), [length - 20, 0, 20]);
    }
}

#[test]
fn a_long_run_is_found_among_shorter_ones() {
    glush::regular! { Long = r"\b([a-z]{12,})"; Longer = r"[a-z]{40}"; }
    let text: String = (1..50).map(|length| "x".repeat(length) + " ").collect();
    assert!(Long.find_iter(&text).map(|found| found.len()).eq(12..50));
    assert_eq!(Longer.find_iter(&text).count(), 10);
}

#[test]
fn a_regular_grammar_searches_for_its_longest_match() {
    glush::grammar! {
        grammar Version { version = number | number "." version; number = r"([0-9])+"; }
    }
    #[expect(dead_code, reason = "a program may have this name for itself")]
    struct VersionCaptures;

    let text = "from 1.20.3. to 2";
    assert!(Version.find_iter(text).map(|it| it.text()).eq(["1.20.3", "2"]));
    assert_eq!(Version.replace_all(text, "v$0"), "from v1.20.3. to v2");
    assert_eq!(Version.captures(text).unwrap().iter().len(), 1);
}

#[test]
fn fields_are_the_groups_of_the_whole_input() {
    glush::regular! {
        Lazy = r"(?<head>a|ab)(?<tail>b*?)";
        #[glush(methods(fields))]
        Only = r"(?<key>\w+)=(?<value>[0-9]+)?";
    }
    #[expect(dead_code, reason = "a program may have this name for itself")]
    struct LazyFields;

    assert_eq!((Lazy.captures("abb").unwrap().tail, Lazy.fields("abb").unwrap().tail), ("", "bb"));
    assert_eq!(Date.fields(b"2024-05").unwrap().month, b"05");
    assert_eq!(Date.fields("2024-05-1").err(), Date.check("2024-05-1").err());
    let (pair, rest) = Only.fields_prefix("größe=;").unwrap();
    assert_eq!((pair.key, pair.value, rest), ("größe", None, ";"));
    assert_eq!(Only.fields_prefix("a").unwrap_err().kind(), glush::ErrorKind::Incomplete);
}

#[test]
fn groups_by_code_are_those_of_the_pike_vm() {
    macro_rules! hold {
        ($($pattern:literal)*) => {$({
            glush::regular! {
                #[glush(methods(captures, captures_iter, replace_all, fields))]
                Code = $pattern;
                #[glush(optimize = "size")]
                Plain = $pattern;
            }
            let pieces = ["", "a", "b", " ", "é", "ab ", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"];
            for number in 0..7usize.pow(4) {
                let text = [1, 7, 49, 343].map(|it| pieces[number / it % 7]).concat();
                let ours = (Code.captures(&text).map(|it| *it), Code.fields(&text).map(|it| *it));
                let theirs = (Plain.captures(&text).map(|it| *it), Plain.fields(&text).map(|it| *it));
                assert_eq!(ours, theirs, "{} in {text:?}", $pattern);
                let all = Plain.captures_iter(&text).map(|it| *it);
                assert!(Code.captures_iter(&text).map(|it| *it).eq(all), "{} in {text:?}", $pattern);
                assert_eq!(Code.replace_all(&text, "<$2|$x>"), Plain.replace_all(&text, "<$2|$x>"));
            }
        })*};
    }
    hold! {
        r"(?<x>.*) (.*)b(.*?)"
        r"(?<x>.*?) (.+?)(é| a)?"
        r"^(?<x>[ab]+)(?:ab (\w*))?$"
        r"\b(?<x>\w+| +)(b)?\b"
        r"(?:(?<x>a)|(b)|é)*"
        r"(?<x>)(ab ab)()"
        r"(?:^|(?<x> ))(a+)"
    }
}
