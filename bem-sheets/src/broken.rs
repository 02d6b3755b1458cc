//! Describes a stylesheet that did not compile, so that an editor can mark the error in it.

use crate::paths::{real, shown};
use std::path::{Path, PathBuf};

/// The words before the quoted location in the message of a Sass error.
pub const BEFORE_LOCATION: &str = "cannot compile `";
/// The words before the quoted source text in the message of a Sass error.
pub const BEFORE_SOURCE_TEXT: &str = " at `";

/// A stylesheet that exists, but could not be read or compiled. All its paths are canonical.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct BrokenSheet {
    /// The file that has the error. It may be a file that the requested stylesheet imports.
    pub file: PathBuf,
    /// The line of the error, counted from 1, if the compiler named one.
    pub line: Option<usize>,
    /// The source text at which the compiler stopped, if it named any.
    pub source_text: Option<String>,
    /// The error as one line, which calls `file` "this stylesheet".
    pub message: String,
    /// The files that were read before the failure. An edit to any of them may have caused it.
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

    /// Returns the message without the source text that it quotes, for a mark that is elsewhere.
    pub fn message_without_source_text(&self) -> String {
        let quote = self.source_text.as_ref().map(|it| format!("{BEFORE_SOURCE_TEXT}{it}`"));
        self.message.replacen(&quote.unwrap_or_default(), "", 1)
    }
}

/// Returns the text between `start` and the next backtick.
fn quoted_after<'a>(start: &str, message: &'a str) -> Option<&'a str> {
    Some(message.split_once(start)?.1.split_once('`')?.0)
}
