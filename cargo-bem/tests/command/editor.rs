//! An editor, for the tests of the language server.

use crate::project::{BEM, Project};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// Only a fault makes a test wait this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Editor<'a> {
    project: &'a Project,
    pub server: Child,
    inbox: Receiver<Value>,
    count: i32,
    pub encoding: &'static str,
    pub texts: BTreeMap<String, String>,
    diagnostics: BTreeMap<String, Value>,
    /// What it showed the user.
    pub messages: Vec<String>,
}

impl<'a> Editor<'a> {
    pub fn start(project: &'a Project, encoding: &'static str) -> Self {
        let mut server = project
            .command(BEM, "bem lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut output, (sender, inbox)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            // The answer to a malformed message has no id, which this reader refuses.
            while let Some(message) = lsp_server::Message::read(&mut output).transpose() {
                _ = sender.send(message.map_or(json!({}), |it| json!(it)));
            }
        });
        let (texts, diagnostics, messages) = Default::default();
        let mut editor =
            Self { project, server, inbox, count: 0, encoding, texts, diagnostics, messages };
        let hover = json!({ "contentFormat": ["markdown"] });
        let capabilities = json!({ "general": { "positionEncodings": [encoding] }, "textDocument": { "hover": hover } });
        let answer = editor
            .ask("initialize", &json!({ "rootUri": editor.uri(""), "capabilities": capabilities }));
        assert_eq!(answer["result"]["capabilities"]["positionEncoding"], encoding);
        editor
    }

    /// As VS Code has it, which on Windows escapes the colon and lowers the drive.
    pub fn uri(&self, file: &str) -> String {
        let url = bem_sheets::url::file_url(&self.project.0.join(file));
        match url.strip_prefix("file:///").and_then(|it| it.split_once(':')) {
            Some((drive, path)) if cfg!(windows) => {
                format!("file:///{}%3A{path}", drive.to_lowercase())
            }
            _ => url,
        }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    fn send(&mut self, message: &Value) {
        let body = message.to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn tell(&mut self, method: &str, parameters: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn receive(&mut self) -> Value {
        let message = self.inbox.recv_timeout(PATIENCE).expect("the server should say more");
        let parameters = &message["params"];
        match message["method"].as_str() {
            Some("window/showMessage") => {
                self.messages.push(parameters["message"].as_str().unwrap().into());
            }
            Some(_) => {
                _ = self.diagnostics.insert(
                    parameters["uri"].as_str().unwrap().into(),
                    parameters["diagnostics"].clone(),
                );
            }
            None => {}
        }
        message
    }

    /// The whole response.
    pub fn ask(&mut self, method: &str, parameters: &Value) -> Value {
        self.count += 1;
        let id = self.count;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }));
        std::iter::repeat_with(|| self.receive()).find(|it| it["id"] == id).unwrap()
    }

    pub fn open(&mut self, file: &str) -> String {
        if !self.texts.contains_key(file) {
            let text = self.project.read(file);
            self.tell("textDocument/didOpen", &json!({ "textDocument": { "uri": self.uri(file), "languageId": "", "version": 0, "text": text } }));
            self.texts.insert(file.into(), text);
        }
        self.texts[file].clone()
    }

    pub fn replace(&mut self, file: &str, bytes: std::ops::Range<usize>, new: &str) {
        let mut text = self.open(file);
        let range = json!({ "start": self.position(&text[..bytes.start]), "end": self.position(&text[..bytes.end]) });
        text.replace_range(bytes, new);
        self.texts.insert(file.into(), text);
        let document = json!({ "uri": self.uri(file), "version": self.count });
        self.tell("textDocument/didChange", &json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": new }] }));
    }

    pub fn retype(&mut self, file: &str, old: &str, new: &str) {
        let start = self.open(file).find(old).unwrap();
        self.replace(file, start..start + old.len(), new);
    }

    fn position(&self, before: &str) -> Value {
        let line = before.rsplit('\n').next().unwrap();
        let character = match self.encoding {
            "utf-8" => line.len(),
            "utf-32" => line.chars().count(),
            _ => line.encode_utf16().count(),
        };
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    /// The result of a request at the `|` in some text of a file.
    pub fn at(&mut self, method: &str, file: &str, cursor: &str) -> Value {
        let text = self.open(file);
        let position = self.position(
            &text[..text.find(&cursor.replace('|', "")).unwrap() + cursor.find('|').unwrap()],
        );
        let context = json!({ "includeDeclaration": false, "diagnostics": [], "triggerKind": 1 });
        let range = json!({ "start": position, "end": position });
        let parameters = json!({ "textDocument": { "uri": self.uri(file) }, "position": position, "range": range, "context": context });
        self.ask(&format!("textDocument/{method}"), &parameters)
            .get("result")
            .expect("no error")
            .clone()
    }

    /// `file:line text` for a range of a file.
    pub fn shown(&self, file: &str, range: &Value) -> String {
        let text = self.texts.get(file).cloned().unwrap_or_else(|| self.project.read(file));
        let offset = |side: &str| {
            (0..=text.len())
                .find(|&at| text.is_char_boundary(at) && self.position(&text[..at]) == range[side])
        };
        let marked =
            offset("start").zip(offset("end")).map_or("?", |(start, end)| &text[start..end]);
        format!("{file}:{} {marked}", range["start"]["line"].as_u64().unwrap() + 1)
    }

    pub fn locations(&self, answer: &Value) -> Vec<String> {
        let location = |it: &Value| {
            let it = it.get("location").unwrap_or(it);
            let path = bem_sheets::paths::real(
                &bem_sheets::url::file_path(it["uri"].as_str().unwrap()).unwrap(),
            );
            let root = bem_sheets::paths::real(&self.project.0);
            self.shown(&bem_sheets::paths::shown(path.strip_prefix(root).unwrap()), &it["range"])
        };
        answer.as_array().into_iter().flatten().map(location).collect()
    }

    /// Those that the server has last published.
    pub fn diagnostics(&self, file: &str) -> Vec<Value> {
        self.diagnostics.get(&self.uri(file)).and_then(Value::as_array).cloned().unwrap_or_default()
    }

    /// Takes the server's messages until this holds.
    pub fn wait_until(&mut self, holds: impl Fn(&Self) -> bool) {
        while !holds(self) {
            self.receive();
        }
    }

    /// Until a file's marks are these.
    pub fn expect_marks(&mut self, file: &str, marks: &[&str]) {
        self.open(file);
        self.wait_until(|this| {
            let shown = this.diagnostics(file).into_iter().map(|it| this.shown(file, &it["range"]));
            this.diagnostics.contains_key(&this.uri(file)) && shown.eq(marks.iter().copied())
        });
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        _ = self.server.wait();
    }
}
