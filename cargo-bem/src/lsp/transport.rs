//! Reads the editor's messages from standard input, and writes the server's to standard output.
//!
//! `lsp_server`'s own reader ends at the first malformed message, so the frames are read here.

use super::event::{Change, Event};
use super::guard::Job;
use lsp_server::{ErrorCode, Message, Notification};
use serde::Serialize;
use serde_json::{Value, json};
use std::io::{BufRead, Read, Write};
use std::sync::mpsc::Sender;

/// The most bytes in a message from the editor. A greater `Content-Length` is taken as a mistake,
/// because waiting for that many bytes would swallow every later message.
const MAX_MESSAGE_LEN: u64 = 256 << 20;

/// Sends the editor's messages to the main loop as events, until standard input ends.
pub fn listen(events: &Sender<Event>) {
    let mut input = std::io::stdin().lock();
    while let Some(body) = read_frame(&mut input) {
        Job::Receive.run(|| match serde_json::from_slice(&body) {
            Ok(message) => _ = Event::from_message(message).map(|it| events.send(it).ok()),
            Err(why) => refuse(&body, &why),
        });
    }
    _ = events.send(Event::Change(Change::EndOfInput));
}

/// Reads the body of the next message, skipping anything before its `Content-Length` header.
/// Returns `None` at the end of the input.
fn read_frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut len = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            len = number.trim().parse().ok().filter(|&len| len <= MAX_MESSAGE_LEN);
        } else if let Some(len) = len.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(len).read_to_end(&mut body).ok().map(|_| body);
        }
    }
}

/// Responds to a malformed message with an error. The frame is written by hand, because the id may
/// be `null`, which `lsp_server` cannot express.
fn refuse(body: &[u8], why: &serde_json::Error) {
    let (id, code) = match serde_json::from_slice::<Value>(body) {
        Ok(json) => (json["id"].clone(), ErrorCode::InvalidRequest),
        Err(_) => (Value::Null, ErrorCode::ParseError),
    };
    let answer = json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": why.to_string() } }).to_string();
    let mut output = std::io::stdout().lock();
    _ = write!(output, "Content-Length: {}\r\n\r\n{answer}", answer.len())
        .and_then(|()| output.flush());
}

/// The connection through which the server sends messages to the editor. It is standard output,
/// except in tests.
pub struct Client(pub Box<dyn Fn(Message) + Send>);

impl Client {
    /// Creates a client that writes to standard output. Write errors are ignored, because an editor
    /// that has stopped reading is about to close the server's input too.
    pub fn stdout() -> Self {
        Self(Box::new(|message| _ = message.write(&mut std::io::stdout().lock())))
    }

    pub fn send(&self, message: impl Into<Message>) {
        self.0(message.into());
    }

    pub fn notify(&self, method: &str, parameters: impl Serialize) {
        self.send(Notification::new(method.into(), parameters));
    }
}
