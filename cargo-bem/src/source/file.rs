//! Decodes a file's text, and converts between byte offsets and lines and columns.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The size in bytes of the largest file that is read.
const LARGEST: u64 = 16 << 20;
/// The length in bytes above which a line counts as minified.
pub const LONGEST_LINE: usize = 2000;
/// The average line length in bytes above which a file counts as minified.
const LONGEST_AVERAGE_LINE: usize = 300;

/// The text of one file as UTF-8, with an index of its lines.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    /// Whether the encoding had to be guessed, so that only the ASCII characters are reliable.
    pub is_guessed: bool,
    line_starts: Vec<usize>,
    /// An index of the file's non-ASCII characters, for converting byte offsets to columns. It is
    /// built when a column is first needed.
    wide_characters: OnceLock<Vec<WideCharacter>>,
}

/// Identifies a file that was read, by the address of its [`Source`], which is quicker to compare
/// than its path. Reading a file twice yields two ids.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SourceId(usize);

/// The unit in which a column in a line of text is counted. Editors and rustc differ in that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Bytes,
    Utf16,
    Characters,
}

/// A line and a column, both counted from 0.
#[derive(Clone, Copy)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// A character that is not ASCII, described by the length of the text up to its end in each unit.
/// With these totals, a column in a long minified line is found without scanning the line.
#[derive(Clone, Copy, Default)]
struct WideCharacter {
    bytes: usize,
    utf16: usize,
    characters: usize,
}

impl Source {
    /// Reads and decodes a file. The error is a reason that can follow the file's name in a
    /// message.
    pub fn read(path: &Path) -> Result<Arc<Self>, String> {
        if path.metadata().is_ok_and(|file| file.len() > LARGEST) {
            return Err(format!("it is over the limit of {} MiB", LARGEST >> 20));
        }
        Ok(Self::decoded(path, std::fs::read(path).map_err(|error| error.kind().to_string())?))
    }

    /// Creates a source from a file's bytes, and detects their encoding.
    pub fn decoded(path: &Path, bytes: Vec<u8>) -> Arc<Self> {
        let (text, is_guessed) = decode(bytes);
        Self::with(path, text, is_guessed)
    }

    pub fn new(path: &Path, text: &str) -> Arc<Self> {
        Self::with(path, text.into(), false)
    }

    fn with(path: &Path, mut text: String, is_guessed: bool) -> Arc<Self> {
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        let lone_returns =
            text.match_indices('\r').filter(|(at, _)| !text[at + 1..].starts_with('\n'));
        let line_ends = text.match_indices('\n').chain(lone_returns);
        let mut line_starts: Vec<_> = line_ends.map(|(at, _)| at + 1).chain([0]).collect();
        line_starts.sort_unstable();
        let wide_characters = OnceLock::new();
        Arc::new(Self { path: path.into(), text, is_guessed, line_starts, wide_characters })
    }

    pub fn id(&self) -> SourceId {
        SourceId(std::ptr::from_ref(self).addr())
    }

    /// Converts a byte offset into a line and a column.
    pub fn position(&self, offset: usize, unit: Unit) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        Position {
            line,
            column: self.count(offset, unit) - self.count(self.line_starts[line], unit),
        }
    }

    /// Converts a line and a column into a byte offset. A position past the end of its line, or of
    /// the text, is clamped to that end.
    pub fn offset(&self, Position { line, column }: Position, unit: Unit) -> usize {
        let Some(&start) = self.line_starts.get(line) else { return self.text.len() };
        let (mut low, mut high) = (start, start + self.line(line).len());
        let wanted = self.count(start, unit).saturating_add(column);
        while low < high {
            let middle = boundary_from(&self.text, low.midpoint(high) + 1);
            if self.count(middle, unit) <= wanted {
                low = middle;
            } else {
                high = (low..middle).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(low);
            }
        }
        low
    }

    /// Returns the length, in `unit`, of the text before a byte offset.
    fn count(&self, offset: usize, unit: Unit) -> usize {
        let all = self.wide_characters.get_or_init(|| wide_characters(&self.text));
        let last = all[..all.partition_point(|it| it.bytes <= offset)].last();
        let WideCharacter { bytes, utf16, characters } = last.copied().unwrap_or_default();
        match unit {
            Unit::Bytes => offset,
            Unit::Utf16 => utf16 + offset - bytes,
            Unit::Characters => characters + offset - bytes,
        }
    }

    /// Returns the line with this number, counted from 0, without its line break.
    pub fn line(&self, number: usize) -> &str {
        let start_of = |number| self.line_starts.get(number).copied().unwrap_or(self.text.len());
        self.text[start_of(number)..start_of(number + 1)].trim_end_matches(['\r', '\n'])
    }

    pub fn is_minified(&self) -> bool {
        self.text.len() > LONGEST_LINE
            && self.text.len() / self.line_starts.len() > LONGEST_AVERAGE_LINE
    }
}

/// Returns the first character boundary at or after `offset`, or else the end of the text.
pub fn boundary_from(text: &str, offset: usize) -> usize {
    (offset..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}

fn wide_characters(text: &str) -> Vec<WideCharacter> {
    let (mut all, mut last) = (Vec::new(), WideCharacter::default());
    let characters = (!text.is_ascii()).then(|| text.char_indices());
    for (at, c) in characters.into_iter().flatten().filter(|(_, c)| !c.is_ascii()) {
        let between = at - last.bytes;
        last = WideCharacter {
            bytes: at + c.len_utf8(),
            utf16: last.utf16 + between + c.len_utf16(),
            characters: last.characters + between + 1,
        };
        all.push(last);
    }
    all
}

/// Decodes UTF-8, UTF-16 or UTF-32, and also returns whether the result is a guess. Bytes that are
/// invalid in UTF-8 are read as Windows-1252.
fn decode(bytes: Vec<u8>) -> (String, bool) {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter().filter_map(|it| char::from_u32(unit(*it)));
        (units.skip_while(|&c| c == '\u{feff}').collect(), false)
    };
    // Without a byte order mark, the NUL bytes around a first ASCII character show the encoding.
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
