//! Encodes a list of strings as a line of their lengths, followed by the strings: `["ab", "c"]`
//! becomes `"2 1\nabc"`. The embedded compiler's messages and the cache files use this format.

use std::io::{self, BufRead, Read, Write};

/// The command-line argument that makes the build script or `cargo-bem` act as the embedded Sass
/// compiler.
pub const WORKER_FLAG: &str = "--compile-sass";

pub fn send(out: &mut impl Write, fields: &[&str]) -> io::Result<()> {
    let lengths: Vec<_> = fields.iter().map(|field| field.len().to_string()).collect();
    out.write_all((lengths.join(" ") + "\n" + &fields.concat()).as_bytes())?;
    out.flush()
}

/// Reads one message of the embedded Sass compiler or its cache: a line of lengths, and then the
/// strings with those lengths. Returns `None` at the end of the input, or if it is damaged.
pub fn receive(input: &mut impl BufRead) -> Option<Vec<String>> {
    let mut line = String::new();
    input.read_line(&mut line).ok()?;
    let field = |len: &str| {
        let (len, mut text) = (len.parse().ok()?, String::new());
        input.by_ref().take(len).read_to_string(&mut text).ok()?;
        (text.len() as u64 == len).then_some(text)
    };
    line.strip_suffix('\n')?.split_ascii_whitespace().map(field).collect()
}
