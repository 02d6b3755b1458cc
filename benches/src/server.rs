//! Measures `cargo bem lsp` against `cargo bem check` and Tailwind's language server. It needs
//! Linux's `/proc`.

use crate::audit::{self, Job};
use crate::project::Project;
use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

const EDITS: usize = 10_000;
const REQUESTS: usize = 200;
const IDLE_SECONDS: u64 = 20;
const RUNAWAY: &str = "@for $i from 1 through 99999 { @for $j from 1 through 99999 { $a: $j; } }";

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    count: i32,
}

fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

impl Editor {
    fn start(project: &Project, program: &Path, argument: &str) -> Self {
        let mut command = Command::new(program);
        command.arg(argument).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = command.spawn().unwrap();
        let mut editor =
            Self { output: BufReader::new(server.stdout.take().unwrap()), server, count: 0 };
        let capabilities = json!({
            "workspace": { "configuration": true },
            "textDocument": {
                "publishDiagnostics": { "versionSupport": true },
                "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
            },
        });
        editor.ask("initialize", &json!({ "processId": null, "rootUri": uri(&project.path("")), "capabilities": capabilities }));
        editor.tell("initialized", json!({}));
        editor
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn tell(&mut self, method: &str, parameters: Value) {
        self.send(Notification::new(method.into(), parameters).into());
    }

    /// Returns the server's next response or notification, and answers its requests in the
    /// meantime.
    fn receive(&mut self) -> Message {
        loop {
            match Message::read(&mut self.output).unwrap().unwrap() {
                Message::Request(request) => {
                    let items =
                        request.params["items"].as_array().map(|it| vec![json!({}); it.len()]);
                    self.send(Response::new_ok(request.id, items).into());
                }
                other => return other,
            }
        }
    }

    fn ask(&mut self, method: &str, parameters: &Value) -> Value {
        self.count += 1;
        self.send(Request::new(self.count.into(), method.into(), parameters).into());
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.unwrap();
            }
        }
    }

    /// Opens the file in the server, and returns a position inside its last `class` attribute.
    fn open(&mut self, file: &Path, language: &str) -> Value {
        let text = std::fs::read_to_string(file).unwrap();
        let line = text
            .lines()
            .rev()
            .position(|it| it.contains("class=\""))
            .map(|at| text.lines().count() - 1 - at)
            .unwrap_or(0);
        let character = text.lines().nth(line).and_then(|it| it.find("class=\"")).unwrap_or(0)
            + "class=\"".len()
            + 3;
        self.tell("textDocument/didOpen", json!({ "textDocument": { "uri": uri(file), "languageId": language, "version": 0, "text": text } }));
        json!({ "textDocument": { "uri": uri(file) }, "position": { "line": line, "character": character } })
    }

    /// Types a letter at the position `at` if `version` is odd, and otherwise deletes it.
    fn edit(&mut self, at: &Value, version: usize) {
        let (start, mut end) = (&at["position"], at["position"].clone());
        let is_typing = version % 2 == 1;
        end["character"] = json!(start["character"].as_u64().unwrap() + u64::from(!is_typing));
        let change = json!({ "range": { "start": start, "end": end }, "text": if is_typing { "x" } else { "" } });
        let document = json!({ "uri": at["textDocument"]["uri"], "version": version });
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    fn wait_for_diagnostics(&mut self, version: usize) {
        while !matches!(self.receive(), Message::Notification(it) if it.params["version"] == version)
        {
        }
    }

    fn megabytes(&self) -> f64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id())).unwrap();
        let line = status.lines().find_map(|it| it.strip_prefix("VmRSS:")).unwrap();
        line.split_whitespace().next().unwrap().parse::<f64>().unwrap() / 1000.0
    }

    fn cpu_seconds(&self) -> f64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", self.server.id())).unwrap();
        let user_and_system = stat.rsplit(") ").next().unwrap().split(' ').skip(11).take(2);
        user_and_system.map(|ticks| ticks.parse::<f64>().unwrap() / 100.0).sum()
    }

    fn median_request(&mut self, method: &str, at: &Value) -> f64 {
        median((0..REQUESTS).map(|_| {
            seconds(|| assert!(!self.ask(&format!("textDocument/{method}"), at).is_null()))
        }))
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        _ = self.server.wait();
    }
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn median(times: impl Iterator<Item = f64>) -> f64 {
    let mut times: Vec<_> = times.collect();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub fn report() {
    let (ours, project) = (audit::installed(), audit::project("server", 1000));
    project.write("slow.scss", "");
    let [check] = audit::costs(&[Job(&project, &ours, "check", 1)]);
    let row = |name: &str, time: f64| {
        println!("| {name} | {:.1} | {:.3} |", time * 1000.0, time / check.wall_seconds)
    };
    println!("| On 1,000 files | ms | of one `check` |\n|---|---|---|");
    let start = || {
        let mut editor = Editor::start(&project, &ours, "lsp");
        let at = editor.open(&project.path("src/0/card7.rs"), "rust");
        assert!(!editor.ask("textDocument/hover", &at).is_null());
        (editor, at)
    };
    row(
        "from the start to the first answer",
        median((0..5).map(|_| {
            let mut editor = None;
            seconds(|| editor = Some(start()))
        })),
    );

    let (mut editor, at) = start();
    let mut memory = Vec::new();
    let edit = |version| {
        let time = seconds(|| {
            editor.edit(&at, version);
            editor.wait_for_diagnostics(version);
        });
        memory.extend([100, EDITS].contains(&version).then(|| editor.megabytes()));
        time
    };
    row("from an edit to its diagnostics", median((1..=EDITS).map(edit)));
    for method in ["hover", "definition", "completion"] {
        row(method, editor.median_request(method, &at));
    }
    let before = editor.cpu_seconds();
    std::thread::sleep(Duration::from_secs(IDLE_SECONDS));
    let idle = (editor.cpu_seconds() - before) / IDLE_SECONDS as f64;
    let document = json!({ "uri": uri(&project.path("slow.scss")), "languageId": "scss", "version": 0, "text": RUNAWAY });
    editor.tell("textDocument/didOpen", json!({ "textDocument": document }));
    row("hover while Sass compiles", editor.median_request("hover", &at));
    drop(editor);
    println!(
        "\n{:.0} MB after 100 edits and {:.0} after {EDITS}; {:.1}% of a core while nothing changes",
        memory[0],
        memory[1],
        idle * 100.0
    );
    code_actions(&ours);
    tailwinds_server();
}

/// Times a code action over ranges of several sizes, in a page that has a fixable typo on each line.
fn code_actions(ours: &Path) {
    println!(
        "\n| A code action, in ms | over 1 line | over 10 lines | over 100 lines |\n|---|---|---|---|"
    );
    for findings in [2000, 4000, 8000] {
        let project = Project::new("code-actions", "");
        project.write("site.css", ".card__title { order: 1 }");
        project.write("page.html", &"<p class=\"card__titel\"></p>\n".repeat(findings));
        let mut editor = Editor::start(&project, ours, "lsp");
        let document = editor.open(&project.path("page.html"), "html")["textDocument"].take();
        let times = [1, 10, 100].map(|lines| {
            let [start, end] = [0, lines].map(|it| json!({ "line": findings / 2 + it, "character": 0 }));
            let range = json!({ "start": start, "end": end });
            let at = json!({ "textDocument": document, "range": range, "context": { "diagnostics": [] } });
            assert_eq!(editor.ask("textDocument/codeAction", &at).as_array().map(Vec::len), Some(lines));
            format!("{:.2}", editor.median_request("codeAction", &at) * 1000.0)
        });
        println!("| among {findings} findings | {} |", times.join(" | "));
    }
}

fn tailwinds_server() {
    let project = Project::new("tailwind-server", "");
    project.npm_install("@tailwindcss/language-server@0.16 tailwindcss@4.3.5");
    project.write("site.css", "@import \"tailwindcss\";");
    project.write("a.html", "<p class=\"flex\"></p>");
    let start = Instant::now();
    let mut editor = Editor::start(
        &project,
        &project.path("node_modules/.bin/tailwindcss-language-server"),
        "--stdio",
    );
    let at = editor.open(&project.path("a.html"), "html");
    while editor.ask("textDocument/completion", &at).is_null() {
        std::thread::sleep(Duration::from_millis(50));
    }
    let (time, megabytes) = (start.elapsed().as_secs_f64() * 1000.0, editor.megabytes());
    println!(
        "Tailwind's server, on one page: {time:.0} ms to its first completion, and {megabytes:.0} MB"
    );
}
