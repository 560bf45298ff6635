//! How Glush's own notation spells the names of other notations, such as `<SQL/JSON path>`.

use std::collections::{BTreeMap, BTreeSet};

use super::{Grammar, Rule};
use crate::model::TermKind;

impl Grammar {
    /// The identifier for each name that it defines or refers to. Different rules get different ones.
    pub fn identifiers(&self) -> BTreeMap<String, String> {
        let mut names = BTreeSet::new();
        names.extend(self.rule_names().chain(self.token_names().map(|name| name.text.as_str())));
        let terms =
            self.rules.iter().flat_map(Rule::terms).chain(self.tokens.iter().map(|it| &it.term));
        for term in terms.flat_map(|term| term.walk(|_| true)) {
            if let TermKind::Name(name) = &term.kind {
                names.insert(name);
            }
        }
        let (mut taken, mut identifiers) = (BTreeSet::new(), BTreeMap::new());
        taken.extend(names.iter().map(|name| self.key(name)));
        let mut clashes = 1;
        for name in names {
            let mut stem = name.replace(|it: char| !it.is_alphanumeric(), "_");
            if stem.starts_with(char::is_numeric) {
                stem.insert(0, '_');
            }
            let mut identifier = stem.clone();
            while self.key(&identifier) != self.key(name) && !taken.insert(self.key(&identifier)) {
                clashes += 1;
                identifier = format!("{stem}_{clashes}");
            }
            identifiers.insert(name.to_owned(), identifier);
        }
        identifiers
    }
}
