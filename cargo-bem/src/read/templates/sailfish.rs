//! Sailfish, whose tags hold Rust.

use super::scanner::{Scanner, Syntax, words};
use crate::text::{TagKind, Text};

pub const SAILFISH: Syntax = Syntax { starts: &['<'], tag };

fn tag(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    if scanner.rest().starts_with("<%%") {
        return None;
    }
    if let Some(len) = scanner.comment("<%#", "%>") {
        return Some((len, TagKind::Comment));
    }
    let (len, code) = scanner.code("<%", "%>")?;
    let kind = match (code.starts_with('}'), code.ends_with('{')) {
        _ if scanner.rest()["<%".len()..].starts_with(['=', '-', '+']) => {
            TagKind::Value(Text::Unknown)
        }
        (true, true) => TagKind::Else(words(code).eq(["else"])),
        (false, true) => TagKind::Open,
        (true, false) => TagKind::Close,
        (false, false) => TagKind::Statement,
    };
    Some((len, kind))
}
