//! Keywords and operators from `complete`, and the file's names where a name can come.

use std::collections::BTreeMap;

use lsp_types::{CompletionItem, CompletionItemKind, Position, TextEdit};
use lua::{Lua, LuaRule};

use crate::document::Document;

pub fn items(document: &Document, position: Position) -> Vec<CompletionItem> {
    let (text, mut found) = (document.text.as_str(), BTreeMap::new());
    for token in Lua.complete(text, document.offset(position)) {
        let span = token.span();
        let mut offer = |word: &str, kind| {
            found.entry(word.to_owned()).or_insert_with(|| CompletionItem {
                label: word.into(),
                kind: Some(kind),
                text_edit: Some(TextEdit::new(document.range(span.clone()), word.into()).into()),
                ..CompletionItem::default()
            });
        };
        match token.literal() {
            Some(word) if word.starts_with(char::is_alphabetic) => {
                offer(word, CompletionItemKind::KEYWORD)
            }
            Some(sign) => offer(sign, CompletionItemKind::OPERATOR),
            None if token.name() == LuaRule::Name.name() => {
                let (tree, _) = Lua.parse_recovering(text);
                let names =
                    tree.nodes().filter(|it| it.rule() == LuaRule::Name && !it.is_missing());
                // The name that is being typed is no help.
                for name in names.filter(|it| it.span().start != span.start) {
                    if name.text().starts_with(&text[span.clone()]) {
                        offer(name.text(), CompletionItemKind::VARIABLE);
                    }
                }
            }
            None => {}
        }
    }
    found.into_values().collect()
}
