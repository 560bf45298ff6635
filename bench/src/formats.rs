//! URIs and TOML, recognized from their unedited ABNF, against `uriparse` and `toml`.
//!
//! The peers do more. `uriparse` keeps the parts of a URI, and `toml` builds a table that borrows
//! from the text and refuses a key that comes twice. Glush only says whether the syntax is right.

#[cfg(not(corpus))]
pub use crate::json::measure;
#[cfg(corpus)]
pub use with_corpus::{document, measure};

#[cfg(corpus)]
mod with_corpus {
    use std::hint::black_box;

    use crate::harness::{Row, Tool};
    use crate::random::{DIGITS, HEX, LOWER, Random};

    include!(concat!(env!("OUT_DIR"), "/uri.rs"));
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));

    /// A URI, which one time in four has a space in it.
    fn uri(random: &mut Random) -> String {
        let host = match random.within(0..=7) {
            0 => format!("{}:{}", random.ipv4(), random.word(DIGITS, 2..=4)),
            _ => format!("{}.{}.example", random.word(LOWER, 2..=5), random.word(LOWER, 4..=12)),
        };
        let mut text = format!("{}://{host}", random.pick(&["https", "http", "ftp"]));
        for _ in 0..random.within(1..=4) {
            text += &format!("/{}", random.word(LOWER, 2..=10));
        }
        if random.within(0..=1) == 0 {
            text += &format!("?{}=%20{}", random.word(LOWER, 1..=6), random.word(HEX, 4..=16));
        }
        if random.within(0..=3) == 0 {
            text.insert(random.within(0..=text.len()), ' ');
        }
        text
    }

    fn value(random: &mut Random) -> String {
        match random.within(0..=7) {
            0 => random.within(0..=99_999).to_string(),
            1 => format!("{}.{}", random.within(0..=999), random.word(DIGITS, 1..=6)),
            2 => random.pick(&["true", "false"]).to_owned(),
            3 => random.date_time() + "Z",
            4 => format!("[{}, {}]", value(random), value(random)),
            5 => format!("{{ version = \"{}\", more = {} }}", random.ipv4(), value(random)),
            _ => format!("\"{} {}\"", random.word(LOWER, 2..=20), random.word(HEX, 2..=20)),
        }
    }

    pub fn document(random: &mut Random) -> String {
        let mut text = String::new();
        for table in 0..2_000 {
            let (comment, name) = (random.word(LOWER, 10..=60), random.word(LOWER, 3..=10));
            text += &format!("\n# {comment}\n[{name}.part-{table}]\n");
            for key in 0..random.within(2..=12) {
                text += &format!("{}_{key} = {}\n", random.word(LOWER, 2..=10), value(random));
            }
        }
        text
    }

    pub fn measure(row: &mut Row) {
        let random = &mut Random::default();
        let uris: Vec<String> = (0..50_000).map(|_| uri(random)).collect();
        let by_peer = |text: &&String| uriparse::URI::try_from(text.as_str()).is_ok();
        assert!(uris.iter().all(|it| Uri.accepts(it) == by_peer(&it)), "the verdicts differ");
        let tools = vec![
            Tool::new("glush", || black_box(&uris).iter().filter(|it| Uri.accepts(it)).count()),
            Tool::new("uriparse", || black_box(&uris).iter().filter(by_peer).count()),
        ];
        let valid = uris.iter().filter(by_peer).count();
        row.compare("URIs", uris.iter().map(String::len).sum(), valid, tools);

        let text = &document(random);
        let tools = vec![
            Tool::new("glush", || Toml.accepts(black_box(text)).into()),
            Tool::new("toml", || toml::de::DeTable::parse(black_box(text)).is_ok().into()),
        ];
        row.compare("TOML", text.len(), 1, tools);
    }
}
