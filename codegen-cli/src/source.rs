//! A SOURCE on the command line, and its way to a document and a machine.

use std::path::{Path, PathBuf};

use glush_automata::regex::CharSet;
use glush_compiler::language::{Body, Language};
use glush_compiler::pipeline;
use glush_course::notation::textbook_regex;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Options;
use glush_notations::{Document, Item, Reader, Spacing};

use crate::failure::Failure;
use crate::options::OptionFlags;
use crate::output;

#[derive(clap::Args)]
pub struct SourceArguments {
    /// PATH, or PATH:NAME for an item or a start rule
    #[arg(required_unless_present = "regex")]
    source: Option<PathBuf>,
    /// Take this regex as the SOURCE
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    regex: Option<String>,
    #[command(flatten)]
    pub notation: NotationFlags,
    #[command(flatten)]
    supplied: SuppliedFlags,
    #[command(flatten)]
    flags: OptionFlags,
}

#[derive(clap::Args)]
pub struct TwoSources {
    /// Each is PATH, or PATH:NAME for an item or a start rule
    #[arg(value_name = "SOURCE")]
    paths: Vec<PathBuf>,
    /// Take this regex as a SOURCE
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    regex: Vec<String>,
    #[command(flatten)]
    notation: NotationFlags,
    #[command(flatten)]
    supplied: SuppliedFlags,
    #[command(flatten)]
    flags: OptionFlags,
}

impl TwoSources {
    /// The two, as they stand on the command line.
    pub fn in_order(&self, matches: &clap::ArgMatches) -> Result<[Source<'_>; 2], Failure> {
        let places = |id: &str| matches.indices_of(id).into_iter().flatten();
        let files = places("paths").zip(self.paths.iter().map(|path| Origin::file(path)));
        let regexes = places("regex").zip(self.regex.iter().map(|regex| Origin::Regex(regex)));
        let mut origins: Vec<_> = files.chain(regexes).collect();
        origins.sort_by_key(|(place, _)| *place);
        let [(_, left), (_, right)] = origins[..] else {
            let message = "give two SOURCEs: each is PATH, PATH:NAME or -e REGEX";
            return Err(Failure::Message(message.to_owned()));
        };
        self.supplied.check(&[left, right])?;
        let (notation, supplied) = (&self.notation, &self.supplied);
        Ok([left, right].map(|origin| Source {
            origin,
            notation,
            supplied,
            options: self.flags.options(),
        }))
    }
}

/// What `include` can add to a file.
#[derive(clap::Args)]
struct SuppliedFlags {
    /// Take the rules that the SOURCE lacks from this file
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// Add or replace a rule or a token: 'name = "a" | other', 'token NUM = r"[0-9]+"'
    #[arg(long, value_name = "RULE")]
    rule: Vec<String>,
}

impl SuppliedFlags {
    fn check(&self, origins: &[Origin]) -> Result<(), Failure> {
        let has_file = origins.iter().any(|origin| matches!(origin, Origin::File { .. }));
        if has_file || (self.with.is_empty() && self.rule.is_empty()) {
            return Ok(());
        }
        Err(Failure::Message("`--with` and `--rule` add to a file, not to `-e`".to_owned()))
    }
}

/// How a regex on the command line is read.
#[derive(clap::Args)]
pub struct NotationFlags {
    /// Read and write regexes as courses do: + for union, ε, ∅, Σ
    #[arg(long)]
    pub textbook: bool,
    /// The letters of Σ and of a complement [default: those that the SOURCE uses]
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,
}

impl NotationFlags {
    pub fn alphabet(&self) -> Option<CharSet> {
        let letters = self.alphabet.as_ref()?.chars().map(u32::from);
        Some(CharSet::from_ranges(letters.map(|letter| (letter, letter))))
    }
}

pub struct Source<'a> {
    origin: Origin<'a>,
    notation: &'a NotationFlags,
    supplied: &'a SuppliedFlags,
    options: Options,
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    File { path: &'a Path, name: Option<&'a str> },
    Regex(&'a str),
}

/// A document that was read with no mistake.
pub struct Loaded {
    pub document: Document,
    pub reader: Reader,
    selected: usize,
    /// How many of the diagnostics were printed when it was read.
    printed: usize,
}

impl SourceArguments {
    /// The source of a command that takes files after it. After `-e` the first path is one of those.
    pub fn before_files(&self) -> Result<(Source<'_>, Option<&Path>), Failure> {
        let (origin, file) = match (&self.regex, self.source.as_deref()) {
            (Some(regex), file) => (Origin::Regex(regex), file),
            (None, Some(source)) => (Origin::file(source), None),
            (None, None) => return Err(Failure::Message("no SOURCE was given".to_owned())),
        };
        self.supplied.check(&[origin])?;
        let (notation, supplied) = (&self.notation, &self.supplied);
        Ok((Source { origin, notation, supplied, options: self.flags.options() }, file))
    }

    /// The source of a command that takes no files.
    pub fn alone(&self) -> Result<Source<'_>, Failure> {
        match self.before_files()? {
            (source, None) => Ok(source),
            (_, Some(_)) => Err(Failure::Message("give a path or `-e`, not both".to_owned())),
        }
    }
}

impl<'a> Origin<'a> {
    /// A colon may also be part of the path, or follow a drive letter.
    fn file(source: &'a Path) -> Self {
        match source.to_str().and_then(|source| source.rsplit_once(':')) {
            Some((path, name)) if !source.exists() && !name.contains(std::path::is_separator) => {
                Self::File { path: Path::new(path), name: Some(name) }
            }
            _ => Self::File { path: source, name: None },
        }
    }
}

impl Source<'_> {
    pub fn is_textbook_regex(&self) -> bool {
        self.notation.textbook && matches!(self.origin, Origin::Regex(_))
    }

    pub fn read(&self) -> Result<Loaded, Failure> {
        self.read_over(None)
    }

    /// `sigma` stands in for a missing `--alphabet`.
    pub fn read_over(&self, sigma: Option<&CharSet>) -> Result<Loaded, Failure> {
        let mut reader = Reader::new(PathBuf::new(), self.options.clone());
        let document = match self.origin {
            Origin::File { path, name } => {
                reader.read_supplied(path, name, &self.supplied.with, &self.supplied.rule)
            }
            Origin::Regex(regex) if self.notation.textbook => textbook_regex::read(
                &mut reader,
                regex,
                self.notation.alphabet().as_ref().or(sigma),
            ),
            Origin::Regex(regex) => reader.read_regex(regex),
        };
        let mut loaded = Loaded { document, reader, selected: 0, printed: 0 };
        if loaded.has_mistakes() {
            // The items that could be read may hold further mistakes.
            pipeline::resolve(&loaded.document, &mut loaded.reader.diagnostics);
            return Err(loaded.failure());
        }
        if let Origin::File { path, name } = self.origin {
            let in_file = |message| Failure::Message(format!("in `{}`, {message}", path.display()));
            loaded.selected = loaded.document.select(name).map_err(in_file)?;
        }
        // A guess at what the file says bears on every answer, so every command shows it.
        loaded.print_diagnostics();
        loaded.printed = loaded.reader.diagnostics.len();
        Ok(loaded)
    }
}

impl Loaded {
    /// What `make` makes of the item that the SOURCE names, which must not be an enum.
    pub fn build_selected<T>(
        &mut self,
        make: impl FnOnce(Language) -> Result<T, Diagnostic>,
    ) -> Result<T, Failure> {
        self.build_any_selected(|mut language| {
            // Only the selected start is run or shown.
            if let Body::Grammar(rules) = &mut language.body {
                rules.entries.clear();
            }
            if !language.is_enum {
                return make(language);
            }
            let message = format!("`{}` is an enum, which only cuts tokens", language.name.text);
            Err(Diagnostic::error(language.name.span, message)
                .help("use `glush lex`, or name another item with `PATH:NAME`"))
        })
    }

    /// The same for an item of any kind.
    pub fn build_any_selected<T>(
        &mut self,
        make: impl FnOnce(Language) -> Result<T, Diagnostic>,
    ) -> Result<T, Failure> {
        let mut languages = pipeline::resolve(&self.document, &mut self.reader.diagnostics);
        let language = languages.swap_remove(self.selected).filter(|_| !self.has_mistakes());
        make(language.ok_or_else(|| self.failure())?).map_err(|mistake| self.refuse(mistake))
    }

    /// Prints the mistakes, and this one.
    pub fn refuse(&mut self, mistake: Diagnostic) -> Failure {
        self.reader.diagnostics.push(mistake);
        self.failure()
    }

    /// The item that the SOURCE names.
    pub fn item(&self) -> &Item {
        &self.document.items[self.selected]
    }

    /// What the selected item says of white space.
    pub fn spacing(&self) -> Spacing {
        self.item().grammar().map_or(Spacing::Explicit, |it| it.spacing)
    }

    pub fn has_mistakes(&self) -> bool {
        self.reader.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn print_diagnostics(&self) {
        output::diagnostics(&self.reader.diagnostics[self.printed..], &self.reader.sources);
    }

    /// Prints the mistakes.
    pub fn failure(&self) -> Failure {
        self.print_diagnostics();
        Failure::Reported
    }
}
