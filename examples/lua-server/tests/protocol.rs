//! The server as an editor sees it.

use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///a.lua";

struct Editor(Connection);

impl Editor {
    fn start() -> Self {
        let (server, client) = Connection::memory();
        thread::spawn(move || lua_server::serve(&server));
        let editor = Self(client);
        let answer = editor.ask("initialize", json!({ "capabilities": {} })).unwrap();
        assert_eq!(answer["capabilities"]["documentSymbolProvider"], true);
        editor.tell("initialized", json!({}));
        editor
    }

    fn tell(&self, method: &str, params: Value) {
        self.0.sender.send(Notification::new(method.into(), params).into()).unwrap();
    }

    /// The result, or the code of the error.
    fn ask(&self, method: &str, params: Value) -> Result<Value, i32> {
        self.0.sender.send(Request::new(1.into(), method.into(), params).into()).unwrap();
        let Ok(Message::Response(response)) = self.0.receiver.recv() else { panic!("no response") };
        response.response_result.map_err(|error| error.code)
    }

    fn ask_of_the_file(&self, method: &str, mut params: Value) -> Vec<Value> {
        params["textDocument"] = json!({ "uri": URI });
        self.ask(&format!("textDocument/{method}"), params).unwrap().as_array().unwrap().clone()
    }

    fn diagnostics_after(&self, method: &str, params: Value) -> Vec<Value> {
        self.tell(&format!("textDocument/{method}"), params);
        let Ok(Message::Notification(news)) = self.0.receiver.recv() else { panic!("no news") };
        assert_eq!(news.method, "textDocument/publishDiagnostics");
        news.params["diagnostics"].as_array().unwrap().clone()
    }

    fn open(&self, text: &str) -> Vec<Value> {
        let file = json!({ "uri": URI, "languageId": "lua", "version": 1, "text": text });
        self.diagnostics_after("didOpen", json!({ "textDocument": file }))
    }

    fn change(&self, change: Value) -> Vec<Value> {
        let file = json!({ "uri": URI, "version": 2 });
        self.diagnostics_after(
            "didChange",
            json!({ "textDocument": file, "contentChanges": [change] }),
        )
    }

    fn outline(&self, text: &str) -> String {
        fn shown(symbol: &Value) -> String {
            let name = symbol["name"].as_str().unwrap();
            let inner: Vec<_> =
                symbol["children"].as_array().into_iter().flatten().map(shown).collect();
            if symbol["kind"] == 12 { format!("{name}({})", inner.join(" ")) } else { name.into() }
        }
        self.open(text);
        self.ask_of_the_file("documentSymbol", json!({}))
            .iter()
            .map(shown)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The cursor is at `$`.
    fn completions(&self, marked: &str) -> Vec<Value> {
        self.open(&marked.replace('$', ""));
        let lines: Vec<_> = marked[..marked.find('$').unwrap()].split('\n').collect();
        let character = lines[lines.len() - 1].encode_utf16().count();
        let position = json!({ "line": lines.len() - 1, "character": character });
        self.ask_of_the_file("completion", json!({ "position": position }))
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn every_error_is_reported_and_its_quick_fix_mends_it() {
    let editor = Editor::start();
    let errors =
        editor.open("print('😀é', (1 + 2)\r\nlocal a = 1\r\nlocal b = 2\r\nlocal c = '😀' € ;\r\n");
    assert_eq!(
        errors.iter().map(|it| &it["range"]).collect::<Vec<_>>(),
        [&range(1, 0, 5), &range(3, 15, 16)]
    );
    let note = &errors[0]["relatedInformation"][0];
    assert_eq!(note["message"], "this `(` is still open");
    assert_eq!(note["location"], json!({ "uri": URI, "range": range(0, 5, 6) }));
    for (left, error) in errors.iter().enumerate().rev() {
        let params = json!({ "range": error["range"], "context": { "diagnostics": [error] } });
        let fixes = editor.ask_of_the_file("codeAction", params);
        assert_eq!((fixes.len(), &fixes[0]["kind"]), (1, &json!("quickfix")));
        let edit = &fixes[0]["edit"]["changes"][URI][0];
        assert_eq!(
            editor.change(json!({ "range": edit["range"], "text": edit["newText"] })).len(),
            left
        );
    }
    assert_eq!(editor.change(json!({ "text": "x = 1\rbreak" }))[0]["range"], range(1, 0, 5));
    assert!(
        editor.diagnostics_after("didClose", json!({ "textDocument": { "uri": URI } })).is_empty()
    );
}

#[test]
fn the_outline_nests_and_outlives_errors() {
    let editor = Editor::start();
    let text = "local a, b <const> = 1, 2
        function m.n:o(p) local c; local function d() if p then local e = f(1) end end end
        local g = function() local h end
        m.i = { j = function() end }
        m.k = function() end";
    let wanted = "a b m.n:o(c d(e)) g(h) j() m.k()";
    assert_eq!(editor.outline(text), wanted);
    assert_eq!(editor.outline(&text.replace("f(1)", "f(1").replace("1, 2", "1, , 2")), wanted);
    assert_eq!(editor.outline("function f() local a = function() local b"), "f(a(b))");
    assert_eq!(editor.outline("local = 1"), "");
    assert_eq!(editor.outline(&"function f() ".repeat(2_000)).matches('f').count(), 2_000);
}

#[test]
fn completion_has_keywords_operators_and_the_names_of_the_file() {
    let editor = Editor::start();
    for (marked, wanted) in [
        ("local whole, other\r\nwh$", "while whole"),
        ("local = 1\nif a th$", "then"),
        ("local one; x = t.o$ local other", "one other"),
        ("for i $", ", = in"),
        ("x = a ~$", "# ( - ... a false function nil not true x { ~ ~="),
        ("x = 1 --[[ a ]] whi$", "while"),
        ("x = 1 -- whi$", ""),
        ("x = 1 --[[ whi$ ]]", ""),
        ("x = [[ whi$", ""),
        ("x = 'whi$'", ""),
    ] {
        let found = editor.completions(marked);
        let labels: Vec<_> = found.iter().map(|it| it["label"].as_str().unwrap()).collect();
        assert_eq!(labels.join(" "), wanted, "{marked}");
    }
    let edit = &editor.completions("x = '😀' whi$")[0]["textEdit"];
    assert_eq!(edit, &json!({ "range": range(0, 9, 12), "newText": "while" }));
}

#[test]
fn a_bad_request_gets_an_error_and_the_server_lives_on() {
    let editor = Editor::start();
    let closed = json!({ "textDocument": { "uri": URI } });
    assert_eq!(editor.ask("textDocument/completion", json!({ "position": "here" })), Err(-32602));
    assert_eq!(editor.ask("textDocument/documentSymbol", closed), Err(-32602));
    assert_eq!(editor.ask("no/such/method", Value::Null), Err(-32601));
    editor.tell("textDocument/didOpen", json!(7));
    assert_eq!(editor.outline("local a"), "a");
    assert!(editor.change(json!({ "range": range(9, 9, 0), "text": " = 1" })).is_empty());
    assert_eq!(editor.ask("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(editor.ask("shutdown", Value::Null), Err(-32600));
}

#[test]
fn the_program_speaks_on_its_standard_streams() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lua-server"));
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let file = json!({ "uri": URI, "languageId": "lua", "version": 1, "text": "x = = 1" });
    for body in [
        json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }).to_string(),
        json!({ "method": "initialized", "params": {} }).to_string(),
        "{ no JSON".to_owned(),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": file } }).to_string(),
        json!({ "id": 2, "method": "shutdown" }).to_string(),
        json!({ "method": "exit" }).to_string(),
    ] {
        write!(server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
    }
    drop(server.stdin.take());
    let output = server.wait_with_output().unwrap();
    let said = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{said}");
    for part in
        ["completionProvider", "-32700", "expected an expression", r#""id":2,"result":null"#]
    {
        assert!(said.contains(part), "{part} is not in {said}");
    }
}
