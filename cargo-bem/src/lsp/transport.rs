//! Messages on standard input and output.
//!
//! `lsp_server`'s own reader ends at the first malformed message, so the frames are read here.

use super::Event;
use lsp_server::{ErrorCode, Message, Notification};
use serde::Serialize;
use serde_json::{Value, json};
use std::io::{BufRead, Read, Write};
use std::sync::mpsc::Sender;

/// Bytes. A greater length is a mistake, and to wait for it would swallow every later message.
const LONGEST_MESSAGE: u64 = 256 << 20;

pub fn listen(events: &Sender<Event>) {
    let mut input = std::io::stdin().lock();
    while let Some(body) = frame(&mut input) {
        match serde_json::from_slice(&body) {
            Ok(message) => _ = events.send(Event::Message(message)),
            Err(why) => refuse(&body, &why),
        }
    }
    _ = events.send(Event::EndOfInput);
}

/// The next message's bytes. Whatever comes before its length is skipped.
fn frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut len = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            len = number.trim().parse().ok().filter(|&len| len <= LONGEST_MESSAGE);
        } else if let Some(len) = len.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(len).read_to_end(&mut body).ok().map(|_| body);
        }
    }
}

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

/// An editor that has stopped reading is about to close our input too.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut std::io::stdout().lock());
}

pub fn notify(method: &str, parameters: impl Serialize) {
    send(Notification::new(method.into(), parameters));
}
