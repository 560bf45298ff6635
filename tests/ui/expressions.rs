const PATTERN: &str = "[a-z]+";

fn main() {
    let _ = glush::regular!(r"[a-z").accepts(PATTERN);
    let _ = glush::regular!(PATTERN).accepts("a");
    let _ = glush::regular!("a", "b").accepts("a");
}
