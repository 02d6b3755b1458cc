//! Reads Rust. syn parses the file, and one walk over it gives each expression its [`Text`].
//!
//! Start at [`read`]. [`Reader`] holds the walk's state, and each file here adds its methods for
//! one kind of syntax. `loose` walks the tokens that syn cannot parse, with help from `views`.
//!
//! [`Text`]: crate::text::Text

mod calls;
mod elements;
mod expressions;
mod invocations;
mod items;
mod literals;
mod loose;
mod macros;
mod modules;
mod reader;
mod views;

use super::{facts::FileFacts, lex};
use crate::text::SpannedText;
use reader::Reader;
use syn::visit::Visit;

/// The most tokens in a file that is parsed. Each takes about 240 bytes in syn's tree.
const MOST_TOKENS: usize = 1_000_000;

/// Records the classes, strings and macro calls of a Rust file in `facts`. An error says why some
/// of them may have been missed.
pub fn read(file: &SpannedText, facts: &mut FileFacts) -> Result<(), String> {
    if file.len() > MOST_TOKENS && lex::most_tokens_in(file) > MOST_TOKENS {
        facts.words(file.clone());
        return Err("it is too large to parse, so its classes are not checked".into());
    }
    let (tokens, error) = lex::lex(file);
    if error.is_some() {
        // What the lexer left out must not make a rule look unused.
        facts.words(file.clone());
    }
    let mut reader = Reader::new(file, facts);
    let parsed = syn::parse2(tokens).map(|tree| reader.visit_file(&tree));
    let line = parsed.err().map(|error| {
        // The file is lexed again here, so that the tokens of a valid file are never copied.
        let (tokens, _) = lex::lex(file);
        reader.loose(tokens, None);
        error.span().start().line
    });
    // The lexer would otherwise keep the text of every file.
    proc_macro2::extra::invalidate_current_thread_spans();
    let parse_error = line.map(|line| format!("it does not parse as Rust, at line {line}"));
    error.or(parse_error).map_or(Ok(()), Err)
}
