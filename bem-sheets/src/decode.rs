//! Detects a stylesheet's language from its file name, and decodes its bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::path::Path;

/// The language of a stylesheet, as its file extension indicates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Css,
    PostCss,
    Scss,
    IndentedSass,
    /// Less or Stylus, which is read as CSS.
    LessOrStylus,
}

const EXTENSIONS: [(&str, Language); 7] = [
    ("css", Language::Css),
    ("pcss", Language::PostCss),
    ("postcss", Language::PostCss),
    ("scss", Language::Scss),
    ("sass", Language::IndentedSass),
    ("less", Language::LessOrStylus),
    ("styl", Language::LessOrStylus),
];

impl Language {
    /// Returns the language for the path's extension, or `None` if the file is not a stylesheet.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        EXTENSIONS.iter().find(|(it, _)| extension.eq_ignore_ascii_case(it)).map(|(_, it)| *it)
    }
}

/// Returns the file extension of each kind of stylesheet, in lower case.
pub fn sheet_extensions() -> impl Iterator<Item = &'static str> {
    EXTENSIONS.iter().map(|(it, _)| *it)
}

/// Returns whether the path has the extension of a stylesheet, in any supported language.
pub fn is_sheet(path: &Path) -> bool {
    Language::of(path).is_some()
}

/// Returns whether the path ends in `.scss` or `.sass`, and so must be compiled.
pub fn is_sass(path: &Path) -> bool {
    matches!(Language::of(path), Some(Language::Scss | Language::IndentedSass))
}

/// Decodes CSS as a browser does: by its byte order mark, then its `@charset`, and otherwise as
/// UTF-8. Invalid bytes become U+FFFD.
pub fn as_browser(bytes: &[u8]) -> String {
    let encoding = match bytes {
        // No text starts with a NUL beside an ASCII character, unless it is UTF-16.
        [1..=0x7f, 0, ..] => UTF_16LE,
        [0, 1..=0x7f, ..] => UTF_16BE,
        _ => cssparser::stylesheet_encoding::<Labels>(bytes, None, None),
    };
    encoding.decode(bytes).0.into_owned()
}

/// Decodes Sass source, which is UTF-8 whatever its `@charset` says. Input that is not valid UTF-8
/// is decoded as a browser would.
pub fn as_sass(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) if !bytes.iter().take(2).any(|&byte| byte == 0) => {
            text.strip_prefix('\u{feff}').unwrap_or(text).into()
        }
        _ => as_browser(bytes),
    }
}

/// Lets cssparser look up `@charset` labels in `encoding_rs`.
struct Labels;

impl cssparser::EncodingSupport for Labels {
    type Encoding = &'static Encoding;

    fn from_label(label: &[u8]) -> Option<Self::Encoding> {
        Encoding::for_label_no_replacement(label)
    }

    fn utf8() -> Self::Encoding {
        UTF_8
    }

    fn is_utf16_be_or_le(encoding: &Self::Encoding) -> bool {
        [UTF_16BE, UTF_16LE].contains(encoding)
    }
}
