//! A file's text, and places in it.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::Deserialize;
use std::path::Path;
use std::rc::Rc;

/// Bytes in one source file.
const LARGEST: u64 = 16 << 20;
/// A longer line is minified.
pub const LONGEST_LINE: usize = 2000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub struct Site {
    pub file: Rc<Path>,
    /// From 1, or 0 if unknown. So is the column, in characters.
    pub line: usize,
    pub column: usize,
}

impl Site {
    pub fn line(file: &Path, line: usize) -> Self {
        Self { file: file.into(), line, column: 0 }
    }
}

pub struct Source {
    pub path: Rc<Path>,
    pub text: String,
    /// Whether its encoding is unknown, so that only its ASCII is sure.
    pub is_guessed: bool,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, String> {
        if path.metadata().is_ok_and(|file| file.len() > LARGEST) {
            return Err(format!("it is over the limit of {} MiB", LARGEST >> 20));
        }
        Ok(Self::new(path, std::fs::read(path).map_err(|error| error.kind().to_string())?))
    }

    pub fn new(path: &Path, bytes: Vec<u8>) -> Self {
        let (mut text, is_guessed) = decode(bytes);
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|end| end.0 + 1));
        Self { path: path.into(), line_starts: line_starts.collect(), text, is_guessed }
    }

    /// `offset` counts bytes of the text.
    pub fn site(&self, offset: usize) -> Site {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        // Counting the characters of a minified line for each class would be quadratic.
        let before = self.text.get(start..offset).filter(|it| it.len() <= LONGEST_LINE);
        let column = 1 + before.map_or(offset - start, |it| it.chars().count());
        Site { file: Rc::clone(&self.path), line, column }
    }

    /// The line with this number, from 1.
    pub fn line(&self, number: usize) -> Option<&str> {
        self.text[*self.line_starts.get(number.checked_sub(1)?)?..].lines().next()
    }

    pub fn is_minified(&self) -> bool {
        self.text.len() > LONGEST_LINE && self.text.len() / self.line_starts.len() > 300
    }
}

/// The text, and whether its encoding was a guess.
fn decode(bytes: Vec<u8>) -> (String, bool) {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter().filter_map(|it| char::from_u32(unit(*it)));
        (units.skip_while(|&c| c == '\u{feff}').collect(), false)
    };
    // With no byte order mark, the NUL beside an ASCII character tells.
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => return utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => return utf32(u32::from_be_bytes),
        [1..=0x7f, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, 0, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(&bytes).map(|found| found.0),
    };
    if let Some(encoding) = encoding {
        let (text, _, has_errors) = encoding.decode(&bytes);
        return (text.into_owned(), has_errors);
    }
    let latin = |error: std::string::FromUtf8Error| {
        let pieces = error.as_bytes().utf8_chunks().map(|piece| {
            [piece.valid(), &WINDOWS_1252.decode_without_bom_handling(piece.invalid()).0].concat()
        });
        (pieces.collect(), true)
    };
    String::from_utf8(bytes).map_or_else(latin, |text| (text, false))
}
