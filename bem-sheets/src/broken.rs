//! Describes a stylesheet that did not compile, so that an editor can mark the error in it.

use crate::paths::{real, shown};
use std::path::{Path, PathBuf};

/// The words before the quoted `file:line` in the message of a Sass error. The location is read
/// back from the message by searching for these words.
pub const BEFORE_LOCATION: &str = "cannot compile `";
/// The words before the quoted source text in the message of a Sass error. That text is read back
/// from the message by searching for these words, so that an editor can underline it.
pub const BEFORE_SOURCE_TEXT: &str = " at `";

/// A stylesheet that exists, but could not be read or compiled. All its paths are canonical.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct BrokenSheet {
    /// The file that has the error. It may be a file that the requested stylesheet imports.
    pub file: PathBuf,
    /// The line of the stylesheet's error, counted from 1, if the compiler named a line.
    pub line: Option<usize>,
    /// The piece of the stylesheet at which the Sass compiler stopped, such as `$ink`, if its error
    /// quotes any. An editor underlines this text.
    pub source_text: Option<String>,
    /// The error as one line. It says "this stylesheet" in place of the file's name and line,
    /// because an editor shows it inside that file.
    pub message: String,
    /// The files that were read before the stylesheet failed to compile. An edit to any of them may
    /// have caused the failure.
    pub sources: Vec<PathBuf>,
}

impl BrokenSheet {
    /// Describes the failure of `sheet`. A relative path in `message` starts at `folder`.
    pub(crate) fn new(sheet: &Path, message: &str, sources: &[PathBuf], folder: &Path) -> Self {
        let sources: Vec<_> = sources.iter().map(|it| real(it)).chain([real(sheet)]).collect();
        let located = || {
            let location = quoted_after(BEFORE_LOCATION, message)?;
            let (name, line) = location.rsplit_once(':')?;
            let file = match name.rsplit_once('…') {
                Some((_, end)) => sources.iter().find(|it| shown(it).ends_with(end))?.clone(),
                None => Some(real(&folder.join(name))).filter(|it| it.is_file())?,
            };
            Some(Self {
                file,
                line: Some(line.parse().ok()?),
                source_text: quoted_after(BEFORE_SOURCE_TEXT, message).map(String::from),
                message: message.replacen(&format!("`{location}`"), "this stylesheet", 1),
                sources: sources.clone(),
            })
        };
        let message = message.into();
        located().unwrap_or(Self {
            file: real(sheet),
            line: None,
            source_text: None,
            message,
            sources,
        })
    }

    /// Returns the error's message without the piece of the stylesheet that it quotes. An editor
    /// shows this form when it underlines some other text.
    pub fn message_without_source_text(&self) -> String {
        let quote = self.source_text.as_ref().map(|it| format!("{BEFORE_SOURCE_TEXT}{it}`"));
        self.message.replacen(&quote.unwrap_or_default(), "", 1)
    }
}

/// Returns the text between `start` and the next backtick.
fn quoted_after<'a>(start: &str, message: &'a str) -> Option<&'a str> {
    Some(message.split_once(start)?.1.split_once('`')?.0)
}
