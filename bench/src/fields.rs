//! Fields and trees from unedited ABNF, against hand-written parsers. For fields no tool takes any heap.
//!
//! The URIs are those in `twitter.json`. Glush does more than `httparse`: it checks the target
//! against RFC 3986, where that only looks for the next space.

#[cfg(not(corpus))]
pub use crate::json::{measure, measure as measure_nodes, measure as measure_whole};
#[cfg(corpus)]
pub use with_corpus::{measure, measure_nodes, measure_whole};

#[cfg(corpus)]
mod with_corpus {
    use std::hint::black_box;

    use crate::formats::document;
    use crate::harness::{Row, Tool, corpus_file};
    use crate::random::{HEX, LOWER, Random};

    include!(concat!(env!("OUT_DIR"), "/fields.rs"));

    fn uri_by_glush(text: &str) -> Option<usize> {
        let uri = UriParts.fields(text).ok()?;
        let parts = [Some(uri.scheme), uri.host, uri.port, uri.path_abempty, uri.query];
        Some(black_box(parts).iter().flatten().map(|part| part.len()).sum())
    }

    fn uri_by_peer(text: &str) -> Option<usize> {
        let uri = fluent_uri::Uri::parse(text).ok()?;
        let parts = [
            Some(uri.scheme().as_str()),
            uri.authority().map(|it| it.host()),
            uri.authority().and_then(|it| it.port()).map(|it| it.as_str()),
            Some(uri.path().as_str()),
            uri.query().map(|it| it.as_str()),
        ];
        Some(black_box(parts).iter().flatten().map(|part| part.len()).sum())
    }

    /// What a browser sends for a page.
    fn head(random: &mut Random) -> String {
        let mut word = |length| random.word(LOWER, length);
        let (path, host) =
            (format!("/{}/{}?q={}", word(3..=9), word(4..=16), word(2..=12)), word(4..=12));
        format!(
            "GET {path} HTTP/1.1\r\nHost: www.{host}.example\r\n\
             User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0\r\n\
             Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8\r\n\
             Accept-Language: en-GB,en;q=0.5\r\nAccept-Encoding: gzip, deflate, br\r\n\
             Referer: https://www.{host}.example/\r\nConnection: keep-alive\r\n\
             Cookie: session={}; theme=dark\r\n\r\n",
            random.word(HEX, 16..=96)
        )
    }

    fn head_by_glush(text: &str) -> Option<usize> {
        let mut length = 0;
        Request.visit(text, |_, span| length += span.len()).ok().map(|()| length)
    }

    fn head_by_peer(text: &str) -> Option<usize> {
        let mut headers = [httparse::EMPTY_HEADER; 16];
        let mut request = httparse::Request::new(&mut headers);
        request.parse(text.as_bytes()).ok()?;
        let fields: usize = request.headers.iter().map(|it| it.name.len() + it.value.len()).sum();
        Some(request.method?.len() + request.path?.len() + fields)
    }

    fn sum(texts: &[String], take: impl Fn(&str) -> Option<usize>) -> usize {
        black_box(texts).iter().filter_map(|text| take(text)).sum()
    }

    fn bytes(texts: &[String]) -> usize {
        texts.iter().map(String::len).sum()
    }

    fn uris() -> Option<Vec<String>> {
        let tweets = corpus_file("inputs/bench/twitter.json")?;
        let strings = String::from_utf8_lossy(&tweets).replace("\\/", "/").replace("\\\"", "\"");
        let is_uri = |text: &&str| text.starts_with("http") && uri_by_peer(text).is_some();
        Some(strings.split('"').filter(is_uri).map(str::to_owned).collect())
    }

    /// JSON and TOML to trees. The peers also decode their strings and numbers.
    fn documents(row: &mut Row, json: fn(&[u8]) -> bool, toml: fn(&str) -> bool) {
        for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
            let Some(text) = corpus_file(&format!("inputs/bench/{name}")) else { continue };
            let value = || serde_json::from_slice::<serde_json::Value>(black_box(&text));
            let tools = vec![
                Tool::new("glush", || json(black_box(&text)).into()),
                Tool::new("serde_json", || value().is_ok().into()),
            ];
            row.compare(name, text.len(), 1, tools);
        }
        let text = &document(&mut Random::default());
        let tools = vec![
            Tool::new("glush", || toml(black_box(text)).into()),
            Tool::new("toml", || toml::de::DeTable::parse(black_box(text)).is_ok().into()),
        ];
        row.compare("TOML", text.len(), 1, tools);
    }

    pub fn measure_nodes(row: &mut Row) {
        documents(
            row,
            |text| JsonValues.parse(text).is_ok(),
            |text| TomlValues.parse(text).is_ok(),
        );
    }

    pub fn measure_whole(row: &mut Row) {
        let Some(uris) = uris() else { return };
        let tools = vec![
            Tool::new("glush", || sum(&uris, |text| WholeUri.parse(text).ok().map(|_| 1))),
            Tool::new("fluent-uri", || sum(&uris, |text| uri_by_peer(text).map(|_| 1))),
        ];
        row.compare("URIs", bytes(&uris), uris.len(), tools);
        documents(row, |text| WholeJson.parse(text).is_ok(), |text| WholeToml.parse(text).is_ok());
    }

    pub fn measure(row: &mut Row) {
        let Some(uris) = uris() else { return };
        let tools = vec![
            Tool::new("glush", || sum(&uris, uri_by_glush)),
            Tool::new("fluent-uri", || sum(&uris, uri_by_peer)),
        ];
        row.compare("five fields of URIs", bytes(&uris), sum(&uris, uri_by_peer), tools);

        let by_actions = |text: &str| {
            let mut length = 0;
            UriActions.evaluate_with(text, &mut length).ok().map(|()| length)
        };
        let tools = vec![
            Tool::new("glush", || sum(&uris, by_actions)),
            Tool::new("fluent-uri", || sum(&uris, uri_by_peer)),
        ];
        row.compare("the same by actions", bytes(&uris), sum(&uris, uri_by_peer), tools);

        let random = &mut Random::default();
        let heads: Vec<String> = (0..1_000).map(|_| head(random)).collect();
        let tools = vec![
            Tool::new("glush", || sum(&heads, head_by_glush)),
            Tool::new("httparse", || sum(&heads, head_by_peer)),
        ];
        row.compare("request heads", bytes(&heads), sum(&heads, head_by_peer), tools);
    }
}
