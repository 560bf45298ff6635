//! A program written against 0.1, run on the code of that release and on today's.
#![forbid(unsafe_code)]
#![allow(clippy::duplicate_mod)]

use glush::Recognizer;

macro_rules! suite {
    ($name:ident, $folder:expr) => {
        #[path = "."]
        mod $name {
            macro_rules! items {
                ($file:literal) => {
                    include!(concat!($folder, "/", $file));
                };
            }

            mod actions;
            mod grammars;
            mod heapless;
            mod regular;
            mod search;
        }
    };
}

suite!(frozen, concat!(env!("CARGO_MANIFEST_DIR"), "/0.1/items"));
suite!(fresh, concat!(env!("OUT_DIR"), "/0.1"));

/// The offset of the error, if there is one. Asserts that every way to ask agrees.
fn error_at(item: &impl Recognizer, input: impl AsRef<[u8]>) -> Option<usize> {
    let input = input.as_ref();
    let verdict = item.check(input);
    assert_eq!(item.accepts(input), verdict.is_ok());
    for length in [3, 5_000] {
        let mut stream = item.stream();
        let fed = input.chunks(length).try_for_each(|chunk| stream.feed(chunk));
        assert_eq!(fed.is_ok() && stream.is_complete(), verdict.is_ok());
        assert_eq!(fed.and_then(|()| stream.finish()), verdict);
    }
    verdict.err().map(|error| error.offset())
}

/// The regex that `file` gives the item `name`, for the `regex` crate to judge by.
fn pattern<'a>(file: &'a str, name: &str) -> &'a str {
    let start = format!("pub {name} = r\"");
    file.lines().find_map(|line| line.strip_prefix(&start)?.strip_suffix("\";")).expect(name)
}
