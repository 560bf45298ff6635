//! A language server for Lua, on the grammar of `examples/lua`: diagnostics with quick fixes, an outline
//! and completion. All three work while the file is broken, and the grammar says nothing about errors.

mod completion;
mod diagnostics;
mod document;
mod outline;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, Request as _, Shutdown,
};
use lsp_types::{
    CodeActionParams, CompletionOptions, CompletionParams, DidChangeTextDocumentParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, DocumentSymbolParams, OneOf,
    PublishDiagnosticsParams, ServerCapabilities, TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json};

use document::Document;

/// Answers a client until it says `exit`. It is an error if the client leaves without `shutdown`.
pub fn serve(connection: &Connection) -> Result<(), Box<dyn Error + Send + Sync>> {
    connection.initialize(json!(ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        code_action_provider: Some(true.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions::default()),
        ..ServerCapabilities::default()
    }))?;
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(Request { id, method, params }) => {
                let response = match server.answer(&method, params) {
                    Ok(result) => Response::new_ok(id, result),
                    Err(Refusal(code, why)) => Response::new_err(id, code as i32, why),
                };
                connection.sender.send(response.into())?;
            }
            Message::Notification(it) if it.method == Exit::METHOD => break,
            Message::Notification(Notification { method, params }) => {
                match server.note(&method, params) {
                    Ok(None) => {}
                    Ok(Some(news)) => {
                        let news = Notification::new(PublishDiagnostics::METHOD.into(), news);
                        connection.sender.send(news.into())?;
                    }
                    // A notification has no response.
                    Err(Refusal(_, why)) => eprintln!("{method}: {why}"),
                }
            }
            Message::Response(_) => {}
        }
    }
    if server.is_shut_down { Ok(()) } else { Err("the client left without `shutdown`".into()) }
}

struct Refusal(ErrorCode, String);

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Self(ErrorCode::InvalidParams, error.to_string())
    }
}

#[derive(Default)]
struct Server {
    /// The open ones, by their addresses.
    documents: HashMap<String, Document>,
    is_shut_down: bool,
}

impl Server {
    fn document(&mut self, uri: &Uri) -> Result<&mut Document, Refusal> {
        let closed = || Refusal(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()));
        self.documents.get_mut(uri.as_str()).ok_or_else(closed)
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match method {
            _ if self.is_shut_down => {
                Err(Refusal(ErrorCode::InvalidRequest, "the server is shut down".into()))
            }
            Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            DocumentSymbolRequest::METHOD => {
                let DocumentSymbolParams { text_document, .. } = from_value(params)?;
                Ok(json!(outline::symbols(self.document(&text_document.uri)?)))
            }
            Completion::METHOD => {
                let CompletionParams { text_document_position: place, .. } = from_value(params)?;
                Ok(json!(completion::items(
                    self.document(&place.text_document.uri)?,
                    place.position
                )))
            }
            CodeActionRequest::METHOD => {
                let CodeActionParams { text_document, range, .. } = from_value(params)?;
                let uri = &text_document.uri;
                Ok(json!(diagnostics::quick_fixes(self.document(uri)?, uri, range)))
            }
            _ => Err(Refusal(ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
        }
    }

    /// The diagnostics of the document that has changed, if one has.
    fn note(
        &mut self,
        method: &str,
        params: Value,
    ) -> Result<Option<PublishDiagnosticsParams>, Refusal> {
        let (uri, version) = match method {
            DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document: it } = from_value(params)?;
                self.documents.insert(it.uri.as_str().into(), Document::new(it.text));
                (it.uri, Some(it.version))
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document: it, content_changes } =
                    from_value(params)?;
                let document = self.document(&it.uri)?;
                content_changes.into_iter().for_each(|change| document.edit(change));
                (it.uri, Some(it.version))
            }
            DidCloseTextDocument::METHOD => {
                let DidCloseTextDocumentParams { text_document: it } = from_value(params)?;
                self.documents.remove(it.uri.as_str());
                (it.uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.documents.get(uri.as_str()).map(|it| diagnostics::all(it, &uri));
        Ok(Some(PublishDiagnosticsParams::new(uri, diagnostics.unwrap_or_default(), version)))
    }
}
