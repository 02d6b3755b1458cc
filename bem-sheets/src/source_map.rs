//! Reads source maps, to trace a selector in compiled CSS back to its Sass source.

use crate::compiled::Compiled;
use crate::sheets::{Origin, Position};
use crate::url::{file_path, unescape};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A decoded source map, which traces a selector back to its Sass source. It lists byte offsets in
/// the compiled CSS, in order, each with the file, line and column that it came from.
pub struct SourceMap(Vec<(usize, Position)>);

impl SourceMap {
    /// Decodes the source map of `compiled`. The result is empty if the map is missing or invalid.
    pub fn new(compiled: &Compiled) -> Self {
        Self(positions(compiled).unwrap_or_default())
    }

    /// Returns where the selector at byte `offset` of the compiled CSS is written in the Sass
    /// source.
    pub fn origin(&self, offset: usize) -> Option<Origin> {
        let (before, after) = self.0.split_at(self.0.partition_point(|(at, _)| *at <= offset));
        let (_, selector) = before.last()?;
        // A list of selectors may have a mapping for each of its lines.
        let mut later = after.iter().take(MOST_LINES_IN_A_SELECTOR).map(|(_, position)| position);
        let contents = later.find(|it| *it != selector).unwrap_or(selector);
        Some(Origin { selector: selector.clone(), contents: contents.clone() })
    }
}

/// The most source map entries that are searched, after a selector, for the first declaration of
/// its rule. A list of selectors may have an entry for each of its lines.
const MOST_LINES_IN_A_SELECTOR: usize = 20;

/// Decodes a source map's `mappings` into byte offsets in the CSS, each with its location in the
/// Sass source. CSS columns count UTF-16 units but are treated as bytes, which can only misplace an
/// offset within its line.
fn positions(Compiled { css, map, .. }: &Compiled) -> Option<Vec<(usize, Position)>> {
    let map = jzon::parse(map).ok()?;
    let files: Vec<Arc<Path>> = map["sources"].members().map(|it| source_path(it).into()).collect();
    let line_starts = [0].into_iter().chain(css.match_indices('\n').map(|(end, _)| end + 1));
    let (mut positions, mut file, mut line, mut column) = (Vec::new(), 0_usize, 0_usize, 0_usize);
    for (segments, start) in map["mappings"].as_str()?.split(';').zip(line_starts) {
        let mut offset = start;
        for segment in segments.split(',') {
            let steps = numbers(segment)?;
            offset = offset.checked_add_signed(steps.first().copied().unwrap_or(0))?;
            if let [_, file_step, line_step, column_step, ..] = steps[..] {
                file = file.checked_add_signed(file_step)?;
                line = line.checked_add_signed(line_step)?;
                column = column.checked_add_signed(column_step)?;
                let file = Arc::clone(files.get(file)?);
                positions.push((offset, Position { file, line, column }));
            }
        }
    }
    Some(positions)
}

/// Decodes one Base64 VLQ segment of a source map into its numbers. Each digit has five bits of a
/// number, lowest first, and a sixth bit that means more digits follow. A number's lowest bit is
/// its sign.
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

/// Returns the Sass files that a source map, given as JSON, lists as its sources.
pub fn sources(map: &str) -> Vec<PathBuf> {
    jzon::parse(map)
        .map(|map| map["sources"].members().map(source_path).collect())
        .unwrap_or_default()
}

/// Splits a compiler's output into the CSS and the source map that `--embed-source-map` appended.
pub fn split_embedded(output: &str) -> (&str, String) {
    let split = output.rsplit_once("/*# sourceMappingURL=data:");
    let map = |url: &str| Some(unescape(url.split_once(',')?.1.trim_end().trim_end_matches("*/")));
    split.map_or((output, String::new()), |(css, url)| (css, map(url).unwrap_or_default()))
}
