//! Tells the file and line that wrote a place in CSS.

use crate::compiled::Compiled;
use crate::sheets::Place;
use crate::url::{file_path, unescape};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The lines of a text, and for compiled Sass where each came from.
pub struct SourceMap {
    sheet: Arc<Path>,
    line_starts: Vec<usize>,
    /// The offset in the CSS from which each place holds, in order.
    origins: Option<Vec<(usize, Place)>>,
}

impl SourceMap {
    /// With no usable map, places are those in the CSS itself.
    pub fn new(sheet: &Path, compiled: &Compiled) -> Self {
        let css = compiled.css.as_bytes();
        let ends_line =
            |at: usize| css[at] == b'\n' || (css[at] == b'\r' && css.get(at + 1) != Some(&b'\n'));
        let line_starts: Vec<_> =
            (0..=css.len()).filter(|&at| at == 0 || ends_line(at - 1)).collect();
        let origins = origins(&compiled.map, &line_starts);
        Self { sheet: sheet.into(), line_starts, origins }
    }

    /// `offset` counts bytes of the CSS.
    pub fn place(&self, offset: usize) -> Place {
        let origin = self.origins.as_ref().and_then(|origins| {
            origins[..origins.partition_point(|origin| origin.0 <= offset)].last()
        });
        let line = self.line_starts.partition_point(|&start| start <= offset);
        origin.map_or_else(|| Place { file: Arc::clone(&self.sheet), line }, |it| it.1.clone())
    }
}

/// Columns count UTF-16 units. Taking them as bytes errs only within a line.
fn origins(map: &str, line_starts: &[usize]) -> Option<Vec<(usize, Place)>> {
    let map = jzon::parse(map).ok()?;
    let files: Vec<Arc<Path>> = map["sources"].members().map(|it| source_path(it).into()).collect();
    let (mut origins, mut file, mut line) = (Vec::new(), 0_usize, 0_usize);
    for (segments, &start) in map["mappings"].as_str()?.split(';').zip(line_starts) {
        let mut offset = start;
        for segment in segments.split(',') {
            let steps = numbers(segment)?;
            offset = offset.checked_add_signed(steps.first().copied().unwrap_or(0))?;
            if let [_, file_step, line_step, ..] = steps[..] {
                (file, line) =
                    (file.checked_add_signed(file_step)?, line.checked_add_signed(line_step)?);
                origins.push((
                    offset,
                    Place { file: Arc::clone(files.get(file)?), line: line.checked_add(1)? },
                ));
            }
        }
    }
    Some(origins)
}

/// Base64 digits of five bits, lowest first, with a sixth that says more follow. Bit 0 is the sign.
fn numbers(segment: &str) -> Option<Vec<isize>> {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let (mut numbers, mut bits, mut shift) = (Vec::new(), 0_usize, 0);
    for byte in segment.bytes() {
        let digit = DIGITS.iter().position(|&known| known == byte)?;
        (bits, shift) = (bits | (digit & 31).checked_shl(shift)?, shift + 5);
        if digit < 32 {
            let size = isize::try_from(bits >> 1).ok()?;
            numbers.push(if bits & 1 == 1 { -size } else { size });
            (bits, shift) = (0, 0);
        }
    }
    Some(numbers)
}

fn source_path(source: &jzon::JsonValue) -> PathBuf {
    let url = source.as_str().unwrap_or_default();
    file_path(url).unwrap_or_else(|| url.into())
}

/// The files that a map names.
pub fn sources(map: &str) -> Vec<PathBuf> {
    jzon::parse(map)
        .map(|map| map["sources"].members().map(source_path).collect())
        .unwrap_or_default()
}

/// The CSS, and the map that `--embed-source-map` put after it.
pub fn split_embedded(output: &str) -> (&str, String) {
    let split = output.rsplit_once("/*# sourceMappingURL=data:");
    let map = |url: &str| Some(unescape(url.split_once(',')?.1.trim_end().trim_end_matches("*/")));
    split.map_or((output, String::new()), |(css, url)| (css, map(url).unwrap_or_default()))
}
