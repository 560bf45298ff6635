//! What is said of files that come from an RFC, an old editor or a word processor.

use crate::glush;

/// The messages for a file with these bytes, which every command gives once.
fn messages(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let path = path.to_str().unwrap();
    let messages = glush(&["gen", path]).stderr;
    assert_eq!(glush(&["match", path, "-w", ""]).stderr, messages);
    messages.replace(path, name)
}

#[test]
fn abnf_in_other_dialects() {
    let text = "a = b+\nc = d?\ne = {f}\ng = \"a\"..\"z\"\nh = 'i'\nj = k* l\nm = 0x0D\n\
        n = \"o”\np = %x30-%d57\nq = #(#(#(#(#r))))\n";
    insta::assert_snapshot!(messages("g.abnf", text));
}

#[test]
fn guesses() {
    insta::assert_snapshot!(messages("g.abnf", b"a = \"x\x96y\" | \"\xA3\"\n"));
}

#[test]
fn damaged_text() {
    insta::assert_snapshot!(messages("g.abnf", b"\xFF\xFEa\0 \0="));
}

#[test]
fn typographic_signs_in_glush() {
    insta::assert_snapshot!(messages("g.glush", "grammar G {\n a = “it’s”;\n}"));
}
