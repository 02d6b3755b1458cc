//! Reads Rust. syn parses the file, and one walk over it gives each expression its [`Text`].
//!
//! [`Reader`] holds the walk's state, and each file here gives it one kind of syntax.
//!
//! [`Text`]: crate::text::Text

mod calls;
mod expressions;
mod items;
mod lex;
mod literals;
mod loose;
mod macros;
mod reader;
mod tokens;
mod views;

use super::notes::Notes;
use crate::text::Passage;
use reader::Reader;
use syn::visit::Visit;

/// An error says why some of the file may have been missed.
pub fn read(file: &Passage, notes: &mut Notes) -> Result<(), String> {
    let (tokens, fault) = lex::lex(file);
    if fault.is_some() {
        // What the lexer left out must not make a rule look dead.
        notes.words(file.clone());
    }
    let mut reader = Reader::new(file, notes);
    let parsed = syn::parse2(tokens).map(|tree| reader.visit_file(&tree));
    let line = parsed.err().map(|error| {
        // Lexed again, so that a file which parses is never copied.
        reader.loose(lex::lex(file).0, None);
        error.span().start().line
    });
    // The lexer would otherwise keep the text of every file.
    proc_macro2::extra::invalidate_current_thread_spans();
    fault
        .or(line.map(|line| format!("it does not parse as Rust, at line {line}")))
        .map_or(Ok(()), Err)
}
