//! Reads Rust. syn parses the file, and one walk over it gives each expression its [`Text`].
//!
//! [`Reader`] holds the walk's state, and each file here gives it one kind of syntax.
//!
//! [`Text`]: crate::text::Text

mod calls;
mod elements;
mod expressions;
mod invocations;
mod items;
mod lex;
mod literals;
mod loose;
mod macros;
mod modules;
mod reader;
mod tokens;
mod views;

use super::facts::FileFacts;
use crate::text::SpannedText;
use reader::Reader;
use syn::visit::Visit;

/// Names and marks in one file. Each takes about 240 bytes as syn's tree.
const MOST_TOKENS: usize = 1_000_000;

/// The tokens of some text, if it lexes and does not nest too deep.
pub fn tokens_of(text: &str) -> Option<proc_macro2::TokenStream> {
    let (tokens, fault) = lex::lex(text);
    fault.is_none().then_some(tokens)
}

/// An error says why some of the file may have been missed.
pub fn read(file: &SpannedText, facts: &mut FileFacts) -> Result<(), String> {
    if file.len() > MOST_TOKENS && lex::most_tokens_in(file) > MOST_TOKENS {
        facts.words(file.clone());
        return Err("it is too large to parse, so its classes are not checked".into());
    }
    let (tokens, fault) = lex::lex(file);
    if fault.is_some() {
        // What the lexer left out must not make a rule look dead.
        facts.words(file.clone());
    }
    let mut reader = Reader::new(file, facts);
    let parsed = syn::parse2(tokens).map(|tree| reader.visit_file(&tree));
    let line = parsed.err().map(|error| {
        // Lexed again, so that a file which parses is never copied.
        let (tokens, _) = lex::lex(file);
        reader.loose(tokens, None);
        error.span().start().line
    });
    // The lexer would otherwise keep the text of every file.
    proc_macro2::extra::invalidate_current_thread_spans();
    fault
        .or(line.map(|line| format!("it does not parse as Rust, at line {line}")))
        .map_or(Ok(()), Err)
}
