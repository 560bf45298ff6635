use super::{mistakes_of, outline};
use crate::Reader;
use crate::options::Options;

fn read(name: &str, bytes: &[u8]) -> (String, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    let mut reader = Reader::new(folder.path().to_owned(), Options::default());
    let document = reader.read_file(name.as_ref());
    (outline(&document), mistakes_of(&reader))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_to_save_a_file_gives_the_same_rules() {
    for (name, clean) in [
        ("g.ABNF", "a = \"é𝄞\" b ; note\nb = %x41\n"),
        ("g.Cfg", "S → é A // note\nA → ε\n"),
        ("g.fa", "start 0\nfinal 1\n0 é 1\n"),
        ("g.glush", "// note\ngrammar G { a = \"é\"; }\n"),
    ] {
        let expected = read(name, clean.as_bytes());
        assert_eq!(expected.1, [""; 0]);
        for text in [
            clean.to_owned(),
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\n\u{feff}"),
            clean.replace('\n', "\r\n") + "\u{1a}",
            clean.replace('\n', "\r"),
            clean.trim_end().to_owned(),
        ] {
            let wide = [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)];
            for bytes in wide.into_iter().chain([text.into_bytes()]) {
                assert_eq!(read(name, &bytes), expected, "{}", bytes.escape_ascii());
            }
        }
    }
}

#[test]
fn windows_1252_warns_only_where_a_terminal_depends_on_it() {
    let quiet = read("g.abnf", b"; \xA9 Andr\xE9\r\na\xA0= b\r\nb = \"\xC3\xA9\"");
    assert_eq!(quiet, (r#"G { a = b; b = i"é" }"#.to_owned(), vec![]));
    let warning = "€: this is not UTF-8, and was read as `€`, as in Windows-1252".to_owned();
    let warned = read("g.abnf", b"; \xA9\na = \"\x80\" / \"\xA3\"");
    assert_eq!(warned, (r#"G { a = i"€" | i"£" }"#.to_owned(), vec![warning.clone()]));
    assert_eq!(read("g.fa", b"start 0 // \xA9\nfinal 1\n0 \x80 1").1, [warning]);
}

#[test]
fn what_is_no_text_is_refused_with_its_cause() {
    for (bytes, cause) in [
        (&b"\xFF\xFE\0\0a\0\0\0"[..], "this file is in UTF-32"),
        (b"\xFF\xFEa\0=", "this file is in UTF-16, but ends in the middle of a character"),
        (b"\xFF\xFEa\0\0\xD8b\0", "this file is in UTF-16, but has half a character here"),
        (b"PK\x03\x04\0\0\xFF", "this is not a text file: it holds zero bytes"),
    ] {
        assert_eq!(read("g.abnf", bytes).1, [format!(": {cause}")]);
    }
}
