//! Every error of a file, and its repair as a quick fix.

use lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity,
    Location, Range, TextEdit, Uri, WorkspaceEdit,
};
use lua::Lua;
use lua::tree::Span;

use crate::document::Document;

pub fn all(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    match lua::parse(document.text.as_bytes()) {
        // What fits the grammar may still be wrong, as a `break` outside a loop is.
        Ok(chunk) => {
            chunk.mistakes().into_iter().map(|it| plain(document, it.span, it.message)).collect()
        }
        Err(_) => {
            let (_, errors) = Lua.parse_recovering(&document.text);
            errors.iter().map(|error| diagnostic(document, uri, error)).collect()
        }
    }
}

/// The repairs that touch `range`, or whose errors do.
pub fn quick_fixes(document: &Document, uri: &Uri, range: Range) -> Vec<CodeAction> {
    let touches = |other: Range| other.start <= range.end && range.start <= other.end;
    let fix = |error: &glush::Error| {
        let (repair, diagnostic) = (error.repair()?, diagnostic(document, uri, error));
        let text = String::from_utf8_lossy(repair.replacement()).into_owned();
        let edit = TextEdit::new(document.range(repair.span()), text);
        (touches(diagnostic.range) || touches(edit.range)).then(|| CodeAction {
            title: repair.to_string(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic]),
            edit: Some(WorkspaceEdit::new([(uri.clone(), vec![edit])].into())),
            ..CodeAction::default()
        })
    };
    Lua.parse_recovering(&document.text).1.iter().filter_map(fix).collect()
}

fn diagnostic(document: &Document, uri: &Uri, error: &glush::Error) -> Diagnostic {
    let related = error.notes().iter().map(|note| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), document.range(note.span())),
        message: note.to_string(),
    });
    Diagnostic {
        related_information: Some(related.collect()),
        ..plain(document, error.span(), error.message().to_string())
    }
}

fn plain(document: &Document, span: Span, message: String) -> Diagnostic {
    Diagnostic {
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("lua".into()),
        ..Diagnostic::new_simple(document.range(span), message)
    }
}
