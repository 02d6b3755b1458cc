//! Condenses a Sass compiler's error to one line. The embedded compiler and a `sass_command` both
//! use Dart Sass's format:
//!
//! ```text
//! Error: Undefined variable.
//!   ,
//! 2 |   color: $ink
//!   |          ^^^^
//!   '
//!   style/_card.scss 2:10  @use
//! ```

use crate::broken::{BEFORE_LOCATION, BEFORE_SOURCE_TEXT};
use crate::paths::shown;
use crate::text::{LONGEST_MESSAGE, shorten};

/// The pieces of a Sass compiler's error message.
#[derive(Default)]
pub struct SassError {
    /// What the Sass compiler says is wrong: the text after `Error: `, such as
    /// `Undefined variable`.
    summary: String,
    /// The source text that the error underlines.
    underlined_text: Option<String>,
    /// The `file:line` at which the Sass error occurred, from the first frame of its stack trace.
    location: Option<String>,
}

impl SassError {
    /// Parses a compiler's error. If it has another format, its first three lines become the
    /// summary.
    pub fn read(text: &str) -> Self {
        let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        let Some(start) = lines.iter().position(|line| line.starts_with("Error: ")) else {
            let first: Vec<_> = lines.iter().take(3).map(|line| line.trim()).collect();
            return Self { summary: first.join(" "), ..Self::default() };
        };
        let lines = &lines[start..];
        let mut trace = lines.iter().skip_while(|line| line.trim() != "'");
        Self {
            summary: lines[0]["Error: ".len()..].trim_end_matches('.').into(),
            underlined_text: lines.windows(2).find_map(|pair| underlined(pair[0], pair[1])),
            location: trace.find_map(|line| frame(line)),
        }
    }

    /// Formats the error as one line. `sheet` is named if the error has no location. `program` is
    /// the user's command and `remedy` is closing advice, and either may be empty.
    pub fn to_message(&self, sheet: &str, program: &str, remedy: &str) -> String {
        let location = shorten(self.location.as_deref().unwrap_or(sheet), 70);
        let subject = if program.is_empty() { String::new() } else { format!("`{program}` ") };
        let start = format!("{subject}{BEFORE_LOCATION}{location}`: ");
        let underlined_text = self
            .underlined_text
            .as_ref()
            .map(|it| format!("{BEFORE_SOURCE_TEXT}{}`", shorten(it, 45)));
        let is_not_found = self.summary.starts_with("Can't find stylesheet");
        let advice = [if is_not_found { "correct it or add to `load_paths`" } else { "" }, remedy];
        let advice = advice.into_iter().filter(|it| !it.is_empty()).flat_map(|it| ["; ", it]);
        let end = underlined_text.unwrap_or_default() + &advice.collect::<String>();
        let room = LONGEST_MESSAGE.saturating_sub(start.chars().count() + end.chars().count());
        let summary =
            if self.summary.is_empty() { "it failed with no message" } else { &self.summary };
        start + &shorten(summary, room) + &end
    }
}

/// Returns the text in the line `source` that the `^` characters in `marks` underline.
fn underlined(source: &str, marks: &str) -> Option<String> {
    let start = marks.find('^').filter(|&at| marks[..at].trim_matches([' ', '|']).is_empty())?;
    let len = marks[start..].bytes().take_while(|&byte| byte == b'^').count();
    // The embedded compiler may mark only a name's first character.
    let is_in_name = |c: char| len == 1 && (c.is_alphanumeric() || "-_$.".contains(c));
    let marked =
        source.chars().skip(start).enumerate().take_while(|it| it.0 < len || is_in_name(it.1));
    let text: String = marked.map(|it| it.1).collect();
    (!text.trim().is_empty()).then_some(text)
}

/// Returns the location in a stack frame: `_card.scss 2:10  @use` becomes `_card.scss:2`.
fn frame(line: &str) -> Option<String> {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    line.match_indices(' ').find_map(|(at, _)| {
        let (number, column) = line[at + 1..].split(' ').next()?.split_once(':')?;
        (is_number(number) && is_number(column))
            .then(|| format!("{}:{number}", shown(line[..at].trim().as_ref())))
    })
}
