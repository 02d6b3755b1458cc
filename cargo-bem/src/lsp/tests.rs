//! Tests that the main loop survives a panic. No known input causes one, so the test injects it.

use super::{Session, event::Event, index_and_answer, main_loop, requests, transport::Client};
use serde_json::{Value, from_value, json};
use std::sync::mpsc::channel;

#[test]
fn the_server_recovers_from_a_panic_in_a_handler_or_while_indexing() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = "[package]\nname = 'a'\nedition = '2024'\n[lib]\npath = 'a.rs'\n[workspace]";
    for (file, text) in [("Cargo.toml", manifest), ("a.rs", ""), ("a.css", ".lamp { a: b }")] {
        std::fs::write(folder.path().join(file), text).unwrap();
    }
    let (output, received) = channel();
    let client = Client(Box::new(move |message| _ = output.send(json!(message))));
    let session = Session::new(client, |method, parameters, context| {
        assert_ne!(method, "panic", "this handler panics on purpose");
        requests::dispatch(method, parameters, context)
    });
    let events = session.events.clone();
    let send = |it| events.send(Event::from_message(from_value(it).unwrap()).unwrap()).unwrap();
    let ask = |method: &str, parameters: Value| {
        send(json!({ "id": 1, "method": method, "params": parameters }));
        received.iter().find(|it| it["id"] == 1).expect("the server should still run")
    };
    // Indexing panics for as long as the folder has no file named `fixed`.
    let fixed = folder.path().join("fixed");
    let server = std::thread::spawn(move || {
        main_loop(session, |session, inputs| {
            assert!(inputs.styles.is_none() || fixed.exists(), "indexing panics on purpose");
            index_and_answer(session, inputs)
        })
    });
    let symbols = || ask("workspace/symbol", json!({ "query": "lamp" }));

    ask("initialize", json!({ "rootPath": folder.path() }));
    assert_eq!(symbols().get("result"), Some(&Value::Null));
    std::fs::write(folder.path().join("fixed"), "").unwrap();
    send(json!({ "method": "textDocument/didChange" }));
    assert_eq!(ask("panic", json!({}))["error"]["code"], -32603);
    assert_eq!(symbols()["result"][0]["name"], "lamp");
    send(json!({ "method": "exit" }));
    server.join().unwrap();
}
