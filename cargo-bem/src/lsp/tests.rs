//! Tests that the server survives a panic in each of its jobs.

use super::guard::{BUG, FAILING, Job};
use super::{Session, event::Event, main_loop, transport::Client};
use bem_sheets::url::file_url;
use serde_json::{Value, from_value, json};
use std::sync::mpsc::channel;
use std::time::Duration;

#[test]
fn a_panic_in_any_job_leaves_no_request_waiting_and_the_server_recovers() {
    for job in
        [Job::ListFiles, Job::ReadFile, Job::LoadSheets, Job::Diagnose, Job::Apply, Job::Answer]
    {
        let folder = tempfile::tempdir().unwrap();
        let write =
            |file: &str, text: &str| std::fs::write(folder.path().join(file), text).unwrap();
        let manifest = "[package]\nname = 'a'\nedition = '2024'\n[lib]\npath = 'a.rs'\n[workspace]";
        let files = [
            ("Cargo.toml", manifest),
            ("a.rs", ""),
            ("a.css", ".lamp {}"),
            ("a.html", "<p class=lamp>"),
        ];
        for (file, text) in files {
            write(file, text);
        }
        let (output, received) = channel();
        let (session, events) =
            Session::new(Client(Box::new(move |it| _ = output.send(json!(it)))));
        let server = std::thread::spawn(move || main_loop(session));
        let send = |it| events.send(Event::from_message(from_value(it).unwrap()).unwrap()).unwrap();
        let ask = |method: &str, parameters: &Value| {
            send(json!({ "id": 1, "method": method, "params": parameters }));
            let mut messages =
                std::iter::from_fn(|| received.recv_timeout(Duration::from_secs(60)).ok());
            messages.find(|it| it["id"] == 1).unwrap_or_else(|| panic!("no response after {job:?}"))
        };
        let uri = file_url(&folder.path().join("a.html"));
        let at =
            json!({ "textDocument": { "uri": uri }, "position": { "line": 0, "character": 10 } });
        let definition = || ask("textDocument/definition", &at);

        ask("initialize", &json!({ "rootPath": folder.path() }));
        *FAILING.lock().unwrap() = Some(job);
        let response = definition();
        match job {
            Job::Answer => assert_eq!(response["error"]["message"], BUG),
            Job::Diagnose => assert!(response["result"].is_array(), "{response}"),
            _ => assert_eq!(response.get("result"), Some(&Value::Null), "{job:?}"),
        }

        *FAILING.lock().unwrap() = None;
        for (file, text) in files {
            write(file, &format!("{text}\n"));
        }
        let has_recovered = (0..600).any(|_| {
            send(json!({ "method": "workspace/didChangeWatchedFiles" }));
            std::thread::sleep(Duration::from_millis(50));
            definition()["result"].is_array()
        });
        assert!(has_recovered, "{job:?}");
        send(json!({ "method": "exit" }));
        server.join().unwrap();
    }
}
