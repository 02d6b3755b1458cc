//! A fake editor, which starts the language server and talks to it over the protocol.

use crate::project::{BEM, Project};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::{BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::Duration;

/// How long to wait for the server's next message. Only a failing test waits this long.
const TIMEOUT: Duration = Duration::from_secs(60);

/// A running server, and the state that an editor would keep about it.
pub struct Editor<'a> {
    project: &'a Project,
    pub server: Child,
    inbox: Receiver<Value>,
    /// The id of the latest request, which also serves as the version of edited documents.
    last_id: i32,
    /// The position encoding that columns are counted in, such as `utf-16`.
    pub encoding: &'static str,
    /// The text of each open file, with its unsaved edits.
    pub texts: BTreeMap<String, String>,
    /// The parameters of the latest `publishDiagnostics` for each URI.
    pub diagnostics: BTreeMap<String, Value>,
    /// The pop-ups that the server has shown to the user.
    pub messages: Vec<String>,
}

impl<'a> Editor<'a> {
    /// Starts and initializes a server in the project's folder. The target folder is put inside the
    /// project, so that a test can see whether the server built anything.
    pub fn start(project: &'a Project, encoding: &'static str) -> Self {
        let capabilities = json!({
            "general": { "positionEncodings": [encoding] },
            "textDocument": {
                "hover": { "contentFormat": ["markdown"] },
                "publishDiagnostics": { "tagSupport": { "valueSet": [1] }, "versionSupport": true },
                "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
            },
        });
        Self::with_capabilities(project, encoding, &capabilities)
    }

    /// Starts a server as [`Editor::start`] does, for an editor that declares only `capabilities`.
    pub fn with_capabilities(
        project: &'a Project,
        encoding: &'static str,
        capabilities: &Value,
    ) -> Self {
        let mut server = project
            .command(BEM, "bem lsp")
            .env("CARGO_TARGET_DIR", project.0.join("target"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut output, (sender, inbox)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            // The response to a malformed message has no id, so this reader rejects it. It becomes
            // `{}`.
            while let Some(message) = lsp_server::Message::read(&mut output).transpose() {
                _ = sender.send(message.map_or(json!({}), |it| json!(it)));
            }
        });
        let (texts, diagnostics, messages) = Default::default();
        let mut editor =
            Self { project, server, inbox, last_id: 0, encoding, texts, diagnostics, messages };
        let answer = editor
            .ask("initialize", &json!({ "rootUri": editor.uri(""), "capabilities": capabilities }));
        assert_eq!(answer["result"]["capabilities"]["positionEncoding"], encoding);
        editor
    }

    /// Returns a file's URI as VS Code writes it. On Windows, the drive letter is in lower case and
    /// its colon is escaped.
    pub fn uri(&self, file: &str) -> String {
        as_vs_code_spells(bem_sheets::url::file_url(&self.project.0.join(file)))
    }

    /// Writes raw bytes to the server, which need not be a valid message.
    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    fn send(&mut self, message: &Value) {
        let body = message.to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    /// Sends a notification.
    pub fn tell(&mut self, method: &str, parameters: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    /// Waits for the server's next message, and records it if it is a warning or diagnostics.
    /// Returns `None` if the server exits or stays silent.
    fn receive(&mut self) -> Option<Value> {
        let message = self.inbox.recv_timeout(TIMEOUT).ok()?;
        let parameters = &message["params"];
        match message["method"].as_str() {
            Some("window/showMessage") => {
                self.messages.push(parameters["message"].as_str().unwrap().into());
            }
            Some("textDocument/publishDiagnostics") => {
                let uri = as_vs_code_spells(parameters["uri"].as_str().unwrap().into());
                self.diagnostics.insert(uri, parameters.clone());
            }
            _ => {}
        }
        Some(message)
    }

    /// Sends a request, and returns the whole response, with its `result` or `error`.
    pub fn ask(&mut self, method: &str, parameters: &Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }));
        let response = std::iter::from_fn(|| self.receive()).find(|it| it["id"] == id);
        response.unwrap_or_else(|| panic!("the server did not respond to `{method}`"))
    }

    /// Writes a file's text in the editor to disk, and tells the server.
    pub fn save(&mut self, file: &str) {
        self.project.write(file, self.open(file));
        self.tell("textDocument/didSave", &json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    /// Closes a file, and discards its unsaved edits.
    pub fn close(&mut self, file: &str) {
        self.texts.remove(file);
        self.tell("textDocument/didClose", &json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    /// Sends `exit`, and returns the exit code. The server's input stays open until it has exited,
    /// because closing the input would end it too.
    pub fn exit(&mut self) -> Option<i32> {
        self.tell("exit", &Value::Null);
        while self.receive().is_some() {}
        assert_eq!(self.inbox.try_recv(), Err(TryRecvError::Disconnected), "the server still runs");
        self.server.wait().unwrap().code()
    }

    /// Opens a file unless it is already open, and returns its text in the editor.
    pub fn open(&mut self, file: &str) -> String {
        if !self.texts.contains_key(file) {
            self.open_with(file, &self.project.read(file));
        }
        self.texts[file].clone()
    }

    /// Opens a file with this text, whatever is on disk.
    pub fn open_with(&mut self, file: &str, text: &str) {
        self.tell("textDocument/didOpen", &json!({ "textDocument": { "uri": self.uri(file), "languageId": "", "version": 0, "text": text } }));
        self.texts.insert(file.into(), text.into());
    }

    /// Replaces a range of bytes in a file, without saving it.
    pub fn replace(&mut self, file: &str, bytes: std::ops::Range<usize>, new: &str) {
        let mut text = self.open(file);
        let range = json!({ "start": self.position(&text[..bytes.start]), "end": self.position(&text[..bytes.end]) });
        text.replace_range(bytes, new);
        self.texts.insert(file.into(), text);
        let document = json!({ "uri": self.uri(file), "version": self.last_id });
        self.tell("textDocument/didChange", &json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": new }] }));
    }

    /// Replaces the first occurrence of `old` in a file, without saving it.
    pub fn retype(&mut self, file: &str, old: &str, new: &str) {
        let start = self.open(file).find(old).unwrap();
        self.replace(file, start..start + old.len(), new);
    }

    /// Returns the line and column at the end of `before`, which is the start of a file.
    fn position(&self, before: &str) -> Value {
        let line = before.rsplit('\n').next().unwrap();
        let character = match self.encoding {
            "utf-8" => line.len(),
            "utf-32" => line.chars().count(),
            _ => line.encode_utf16().count(),
        };
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    /// Sends a `textDocument/` request, and returns its result. `cursor` is text from the file with
    /// a `|` at the cursor, such as `ca|rd`.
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

    /// Formats a range as `file:line text`, where `text` is what the range covers.
    pub fn shown(&self, file: &str, range: &Value) -> String {
        let text = self.texts.get(file).cloned().unwrap_or_else(|| self.project.read(file));
        let marked = self.bytes(&text, range).map_or("?", |it| &text[it]);
        format!("{file}:{} {marked}", range["start"]["line"].as_u64().unwrap() + 1)
    }

    /// Converts a range in `text` to bytes. Returns `None` if the text has no such position.
    pub fn bytes(&self, text: &str, range: &Value) -> Option<std::ops::Range<usize>> {
        let offset = |position: &Value| {
            let line = usize::try_from(position["line"].as_u64()?).ok()?;
            let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
            (start..=text.len())
                .find(|&at| text.is_char_boundary(at) && self.position(&text[..at]) == *position)
        };
        Some(offset(&range["start"])?..offset(&range["end"])?)
    }

    /// Formats each location in a result as `file:line text`.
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

    /// Returns the diagnostics that the server last published for a file.
    pub fn diagnostics(&self, file: &str) -> Vec<Value> {
        let published = self.diagnostics.get(&self.uri(file));
        published.and_then(|it| it["diagnostics"].as_array()).cloned().unwrap_or_default()
    }

    /// Waits until the server has published the diagnostics of every edit so far. A symbol search
    /// is answered only once the stylesheets have been compiled.
    pub fn catch_up(&mut self) {
        self.ask("workspace/symbol", &json!({ "query": "no such class" }));
    }

    /// Opens a file, catches up, and returns each of its diagnostics as `level file:line text`.
    pub fn marks(&mut self, file: &str) -> Vec<String> {
        self.open(file);
        self.catch_up();
        let mark = |it: &Value| format!("{} {}", level(it), self.shown(file, &it["range"]));
        self.diagnostics(file).iter().map(mark).collect()
    }

    /// Waits until the diagnostics of `files` are the findings that `check` reports with `flags`.
    /// The editor must count columns in `utf-32`.
    #[track_caller]
    pub fn expect_findings_of_check(&mut self, files: &[&str], flags: &str) {
        let report = self.project.bem(&format!("check {flags} --message-format short")).out;
        for file in files {
            let line = |it: Value| {
                let [line, column] = ["line", "character"]
                    .map(|key| it["range"]["start"][key].as_u64().unwrap() + 1);
                let level = if level(&it) == "error" { "error" } else { "warning" };
                format!("{file}:{line}:{column}: {level}: {}", it["message"].as_str().unwrap())
            };
            self.open(file);
            let reported = report.lines().filter(|it| it.starts_with(file)).map(String::from);
            self.wait_until(
                |it| it.diagnostics(file).into_iter().map(line).collect::<Vec<_>>(),
                &reported.collect(),
            );
        }
    }

    /// Receives messages until `observe` returns `expected`. If the server exits or stays silent
    /// first, the test fails and shows both values.
    #[track_caller]
    pub fn wait_until<T: PartialEq + Debug>(&mut self, observe: impl Fn(&Self) -> T, expected: &T) {
        while observe(self) != *expected && self.receive().is_some() {}
        assert_eq!(observe(self), *expected, "gave up waiting; warnings: {:?}", self.messages);
    }

    /// Opens a file, and waits until its diagnostics cover exactly `marks`, each as `file:line
    /// text`.
    #[track_caller]
    pub fn expect_marks(&mut self, file: &str, marks: &[&str]) {
        self.open(file);
        let published = |this: &Self| {
            let diagnostics = this.diagnostics.get(&this.uri(file))?["diagnostics"].as_array()?;
            Some(diagnostics.iter().map(|it| this.shown(file, &it["range"])).collect::<Vec<_>>())
        };
        self.wait_until(published, &Some(marks.iter().map(ToString::to_string).collect()));
    }
}

/// Returns the name of a diagnostic's severity.
pub fn level(diagnostic: &Value) -> &'static str {
    let number = usize::try_from(diagnostic["severity"].as_u64().unwrap()).unwrap();
    ["error", "warning", "information", "hint"][number - 1]
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        _ = self.server.wait();
    }
}

/// Spells a Windows drive as VS Code does, so that `file:///C:/a` becomes `file:///c%3A/a`.
pub fn as_vs_code_spells(url: String) -> String {
    match url.strip_prefix("file:///").and_then(|it| it.split_once(':')) {
        Some((drive, path)) if cfg!(windows) => {
            format!("file:///{}%3A{path}", drive.to_lowercase())
        }
        _ => url,
    }
}
