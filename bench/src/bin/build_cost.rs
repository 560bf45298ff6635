//! What Glush costs to build, against a program that uses `regex` for one date pattern. Each program
//! is a fresh crate with Cargo's default profiles, and they take turns.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

type Fallible<T> = Result<T, Box<dyn Error>>;

const ROUNDS: usize = 3;
const DATE: &str = "[0-9]{4}-[0-9]{2}-[0-9]{2}";

/// Ten everyday patterns. Each stands ten times, with a prefix of its own.
const ORDINARY: [&str; 10] = [
    r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})",
    r"[\w.+-]+@[\w-]+\.[a-z]{2,}",
    r"https?://[^\s/]+(/\S*)?",
    r"([0-9]{1,3}\.){3}[0-9]{1,3}",
    r"#([0-9a-fA-F]{3}|[0-9a-fA-F]{6})",
    r"[A-Za-z_][A-Za-z0-9_]*",
    r"(?i)(error|warning|info): .*",
    r"v?(\d+)\.(\d+)\.(\d+)(-[a-z0-9.]+)?",
    r"\+?[0-9]{1,3}[ -]?[0-9]{6,12}",
    r#""([^"\\]|\\.)*""#,
];

struct Program(PathBuf);

impl Program {
    fn new(folder: &Path, name: &str, dependency: &str) -> Fallible<Self> {
        let root = folder.join(name);
        fs::create_dir_all(root.join("src"))?;
        let package = "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]";
        let manifest = format!("{package}\n[profile.release]\nstrip = true\n[dependencies]\n");
        fs::write(root.join("Cargo.toml"), manifest + dependency)?;
        Ok(Self(root))
    }

    /// `test` judges each `word` on the command line.
    fn write(&self, items: &str, test: &str) -> Fallible<()> {
        let main = format!("for word in std::env::args() {{ println!(\"{{}}\", {test}); }}");
        Ok(fs::write(self.0.join("src/main.rs"), format!("{items}\nfn main() {{ {main} }}"))?)
    }

    /// The seconds that it takes.
    fn cargo(&self, arguments: &[&str]) -> Fallible<f64> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.0).env_remove("CARGO_TARGET_DIR").args(arguments);
        let start = Instant::now();
        let output = cargo.output()?;
        match output.status.success() {
            true => Ok(start.elapsed().as_secs_f64()),
            false => Err(String::from_utf8_lossy(&output.stderr).into()),
        }
    }

    fn clean_release(&self) -> Fallible<f64> {
        self.cargo(&["fetch"])?;
        self.cargo(&["clean"])?;
        self.cargo(&["build", "--release"])
    }

    fn bytes(&self) -> Fallible<f64> {
        let program = format!("target/release/program{}", std::env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.0.join(program))?.len() as f64)
    }

    /// The best time of a debug build of this crate alone, with nothing kept from the last.
    fn rebuild(&self) -> Fallible<f64> {
        self.cargo(&["build"])?;
        (0..ROUNDS).try_fold(f64::MAX, |best, _| {
            self.cargo(&["clean", "--package", "program"])?;
            Ok(best.min(self.cargo(&["build"])?))
        })
    }
}

fn main() -> Fallible<()> {
    let folder = tempfile::tempdir()?;
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let bare = Program::new(folder.path(), "bare", "")?;
    let regex = Program::new(folder.path(), "regex", "regex = \"1\"")?;
    let glush = Program::new(folder.path(), "glush", &format!("glush.path = {checkout:?}"))?;
    let features = "default-features = false, features = [\"std\", \"regular\"]";
    let dependency = format!("glush = {{ path = {checkout:?}, {features} }}");
    let regular = Program::new(folder.path(), "regular", &dependency)?;
    bare.write("", "word.is_empty()")?;
    regex.write("", &format!("regex::Regex::new(\"^{DATE}$\").unwrap().is_match(&word)"))?;
    for program in [&glush, &regular] {
        program
            .write(&format!("glush::regular! {{ Date = r\"{DATE}\"; }}"), "Date.accepts(&word)")?;
    }

    bare.clean_release()?;
    let [mut ours, mut only_regular, mut theirs] = [f64::MAX; 3];
    for _ in 0..ROUNDS {
        theirs = theirs.min(regex.clean_release()?);
        ours = ours.min(glush.clean_release()?);
        only_regular = only_regular.min(regular.clean_release()?);
    }
    let show = |work: &str, time: f64| println!("  {work:<26}{:>6.3}   {time:.2} s", time / theirs);
    println!("build time, as a share of the {theirs:.2} s of a clean release build with regex");
    show("clean release build", ours);
    show("the same, only `regular`", only_regular);
    if let Some(corpus) = std::env::var_os("GLUSH_CORPUS") {
        for (file, start) in [("rfc3986", "URI"), ("rfc8259", "JSON-text"), ("toml", "toml")] {
            let path = Path::new(&corpus).join(format!("grammars/abnf/{file}.abnf"));
            let item = format!("grammar G = include({path:?}, start = {start:?});");
            glush.write(&format!("glush::grammar! {{ {item} }}"), "G.accepts(&word)")?;
            show(&format!("debug, {file}.abnf"), glush.rebuild()?);
        }
    } else {
        println!("  skipped: the RFC grammars are in the corpus, and GLUSH_CORPUS is not set");
    }
    let item = |at: usize| format!("P{at} = r##\"{}:{}\"##;", at / 10, ORDINARY[at % 10]);
    let tests: Vec<String> = (0..100).map(|at| format!("P{at}.is_match(&word)")).collect();
    let items: String = (0..100).map(item).collect();
    glush.write(&format!("glush::regular! {{ {items} }}"), &tests.join(" || "))?;
    show("debug, 100 patterns", glush.rebuild()?);

    let [ours, theirs] = [glush.bytes()? - bare.bytes()?, regex.bytes()? - bare.bytes()?];
    println!("stripped binary, as a share of the {theirs} bytes that regex adds");
    println!("  {:<26}{:>6.3}   {ours} bytes", "one date pattern", ours / theirs);
    Ok(())
}
