//! Tells a sheet's language from its name, and its text from its bytes.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Css,
    PostCss,
    Scss,
    IndentedSass,
    /// Less or Stylus, which is read as CSS.
    Foreign,
}

impl Language {
    /// `None` if the name is not a stylesheet's.
    pub fn of(path: &Path) -> Option<Self> {
        Some(match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "css" => Self::Css,
            "pcss" | "postcss" => Self::PostCss,
            "scss" => Self::Scss,
            "sass" => Self::IndentedSass,
            "less" | "styl" => Self::Foreign,
            _ => return None,
        })
    }
}

/// Whether the name is a stylesheet's.
pub fn is_sheet(path: &Path) -> bool {
    Language::of(path).is_some()
}

/// Whether the name is that of a sheet which must be compiled.
pub fn is_sass(path: &Path) -> bool {
    matches!(Language::of(path), Some(Language::Scss | Language::IndentedSass))
}

/// As a browser does: a byte order mark decides, then `@charset`. Other bytes become U+FFFD.
pub fn as_browser(bytes: &[u8]) -> String {
    let encoding = match bytes {
        // No text starts with a NUL beside an ASCII character, unless it is UTF-16.
        [1..=0x7f, 0, ..] => UTF_16LE,
        [0, 1..=0x7f, ..] => UTF_16BE,
        _ => cssparser::stylesheet_encoding::<Labels>(bytes, None, None),
    };
    encoding.decode(bytes).0.into_owned()
}

/// Sass reads UTF-8 whatever `@charset` says.
pub fn as_sass(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) if !bytes.iter().take(2).any(|&byte| byte == 0) => {
            text.strip_prefix('\u{feff}').unwrap_or(text).into()
        }
        _ => as_browser(bytes),
    }
}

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
