//! How the runtime's types appear in `v1` and `v2`, and how much of them each version promises.

use std::collections::BTreeMap;

use regex::Regex;
use syn::{GenericArgument, Item, PathArguments, Type};

use crate::modules::{Modules, Place, imports};

/// The constructors and entry points that `v2` promises, beside its functions and traits. A type
/// with none is only named or passed on.
const ENTRY_POINTS: &[(&str, &str)] = &[
    ("Ascent", "halt mark new origin read read_by_call read_in reduce shift terminal"),
    ("Capturer", "captures captures_by captures_iter captures_iter_by finder replace replace_by"),
    ("Capturer", "whole whole_by"),
    ("Cells", "EMPTY u8 u16 u32"),
    ("CounterDfa", "accepts"),
    ("CounterRun", "new"),
    ("Cursor", "byte finish_char finish_chars finish_class give_back last_read lexeme literal"),
    ("Cursor", "new offset skip_among skip_few skip_until skip_while starting"),
    ("Cyk", "decide decide_tokens"),
    ("Dfa", "accepts"),
    ("DfaRun", "new tuned"),
    ("Finder", "find_at find_iter is_match split with"),
    ("Frames", "close close_group new open open_last pop push verdict wrap"),
    ("Glr", "end"),
    ("Kernels", "accepts"),
    ("LabelledRun", "new"),
    ("LetterSession", "new"),
    ("Lexeme", "none"),
    ("Lexer", "alphabet"),
    ("Nfa", "accepts"),
    ("NfaRun", "new"),
    ("Parser", "accepts check parse prefix stream terminals with_tokens"),
    ("Parser", "complete salvage"),
    ("Patterns", "is_match tell tell_each variants"),
    ("Pda", "accepts_by accepts_const alphabet"),
    ("PdaRun", "new"),
    ("Reach", "find_in find_variants_in"),
    ("Replay", "frames"),
    ("Scratch", "new"),
    ("Shape", "parse parse_lossless recover recover_lossless"),
    ("Spans", "new optional required set"),
    ("Simulation", "walk"),
    ("Symbols", "conclude fail finish new reduce reduce_unseen shift span text"),
    ("Symbols", "with_failure"),
    ("Teller", "new"),
    ("Trace", "walk"),
    ("ValueStack", "pop push"),
    ("Viewed", "parse parse_lossless recover recover_lossless"),
];

/// Whether `v2` promises `member` of the type `name`.
pub fn is_entry_point(name: &str, member: &str) -> bool {
    ENTRY_POINTS
        .iter()
        .any(|(own, members)| *own == name && members.split(' ').any(|it| it == member))
}

/// Whether `v2` promises this line of the item `name`. No field is promised.
pub fn is_promised_in_v2(name: &str, line: &str) -> bool {
    match line.split_once(" { ") {
        Some((head, body)) if head.starts_with("impl") && !head.contains(" for ") => {
            let mut words = body.split([' ', '(', '<', ':']);
            words
                .find(|word| !["const", "fn"].contains(word))
                .is_some_and(|it| is_entry_point(name, it))
        }
        _ if name == "Unit" => line.starts_with("enum "),
        _ => ["trait ", "fn ", "const fn ", "mod"].iter().any(|kind| line.starts_with(kind)),
    }
}

/// The type at `place` or, if that is an alias for one with `'static` tables, the type behind it.
pub fn behind_alias(modules: &Modules, place: Place) -> Place {
    let [Item::Type(alias)] = modules.definitions(&place)[..] else { return place };
    let Type::Path(target) = &*alias.ty else { return place };
    let segments = &target.path.segments;
    let PathArguments::AngleBracketed(list) = &segments.last().unwrap().arguments else {
        return place;
    };
    if !matches!(list.args.first(), Some(GenericArgument::Lifetime(it)) if it.ident == "static") {
        return place;
    }
    let path: Place = segments.iter().map(|it| it.ident.to_string()).collect();
    modules
        .resolve(&place[..place.len() - 1], &path)
        .expect("an alias leads to a type of the runtime")
}

/// Rewrites lines as code that goes through the aliases of one version sees them.
pub struct Aliases {
    /// The version's name for each type or trait.
    names: BTreeMap<String, String>,
    /// A type that has tables, and their lifetime.
    lifetime: Regex,
    word: Regex,
}

impl Aliases {
    pub fn of(modules: &Modules, version: &Place) -> Self {
        let mut names = BTreeMap::new();
        for item in &modules.0[version] {
            let own = match item {
                Item::Type(alias) => vec![alias.ident.to_string()],
                Item::Use(import) => {
                    imports(&import.tree, &[]).into_iter().map(|it| it.0).collect()
                }
                _ => continue,
            };
            for own in own {
                let place = modules.resolve(version, std::slice::from_ref(&own));
                names.extend(place.map(|it| (behind_alias(modules, it).pop().unwrap(), own)));
            }
        }
        // The lifetime in these is that of an input.
        let is_table = |name: &&str| {
            !["Groups", "Lexemes", "Match", "Matches", "Replacer", "Split", "Tokens"].contains(name)
                && !["SetMatch", "SetMatches"].contains(name)
        };
        let tables: Vec<&str> =
            names.keys().map(String::as_str).filter(is_table).chain(["Driver"]).collect();
        let lifetime = format!(r"\b({})<'(?:t|_|static)(?:>|, )", tables.join("|"));
        Self { names, lifetime: Regex::new(&lifetime).unwrap(), word: Regex::new(r"\w+").unwrap() }
    }

    pub fn rewrite(&self, line: &str) -> String {
        let declares_tables = ["struct ", "enum ", "impl<'t"].iter().any(|it| line.starts_with(it));
        let mut line = line.to_owned();
        if declares_tables {
            line = line
                .replace("&'t ", "&'static ")
                .replace("impl<'t>", "impl")
                .replace("impl<'t, ", "impl<");
        }
        let line = self.lifetime.replace_all(&line, |found: &regex::Captures<'_>| {
            format!("{}{}", &found[1], if found[0].ends_with('>') { "" } else { "<" })
        });
        let renamed = self.word.replace_all(&line, |word: &regex::Captures<'_>| {
            self.names.get(&word[0]).map_or(&word[0], String::as_str).to_owned()
        });
        renamed.into_owned()
    }
}
