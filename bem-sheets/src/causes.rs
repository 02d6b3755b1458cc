//! Explains why a class that is visible in a stylesheet's source was not found in it. The files are
//! read again for this, so that a project with no errors does not pay for it.

use crate::css::{self, Dialect};
use crate::decode::{self, Language};
use crate::files::Files;
use crate::text::shorten;
use std::collections::BTreeMap;

/// The hints for a "no rule" error about a class that is written in a stylesheet, but that a
/// browser never sees: its Sass rule is empty, it is a `&-suffix` in plain CSS, or the file has a
/// wrong encoding.
#[derive(Default)]
pub struct Causes {
    /// For each class that is written in a stylesheet but yields no rule, the reason why.
    by_class: BTreeMap<String, String>,
    /// The explanation for each class that could not be decoded, by the ASCII characters of its
    /// name.
    by_ascii: BTreeMap<String, String>,
}

impl Causes {
    /// Rereads the stylesheets among `files`, and notes each class that is written there but yields
    /// no rule, with the reason, such as an empty Sass rule.
    pub fn find(files: &Files) -> Self {
        let mut causes = Self::default();
        for path in files.read_paths() {
            let (Some(language), Ok(bytes)) = (Language::of(path), std::fs::read(path)) else {
                continue;
            };
            let is_sass = decode::is_sass(path);
            let text = if is_sass { decode::as_sass(&bytes) } else { decode::as_browser(&bytes) };
            if is_sass || text.contains('&') || text.contains('\u{fffd}') {
                causes.note(&text, language, &shorten(&files.name(path), 45));
            }
        }
        causes
    }

    fn note(&mut self, text: &str, language: Language, file: &str) {
        for selector in css::walk(text, Dialect::Joining).unwrap_or_default().selectors {
            let suffix = &selector.name[selector.name.len() - selector.joined_len..];
            if selector.name.contains('\u{fffd}') {
                let cause =
                    format!("`{file}` is not UTF-8, so save it as UTF-8 or add a `@charset`");
                self.by_ascii.insert(ascii(&selector.name), cause);
            } else if language == Language::Scss && selector.is_empty {
                let cause = format!("its rule in `{file}` is empty, so Sass leaves it out");
                self.by_class.insert(selector.name, cause);
            } else if matches!(language, Language::Css | Language::LessOrStylus)
                && !suffix.is_empty()
            {
                let cause = format!(
                    "CSS does not join `&{}` in `{file}` to its parent, so name the compiled file",
                    shorten(suffix, 30)
                );
                self.by_class.insert(selector.name, cause);
            }
        }
    }

    /// Returns why `class`, or a longer class such as `card__title` for `card`, yields no rule
    /// although it is written in a stylesheet. `class` may also be a prefix such as `card--`.
    pub fn of(&self, class: &str) -> Option<String> {
        let garbled = || self.by_ascii.get(&ascii(class)).filter(|_| !class.is_ascii());
        let extended = || {
            let (name, cause) = self.by_class.range(String::from(class)..).next()?;
            let rest = name.strip_prefix(class)?;
            (rest.is_empty() || class.ends_with(['-', '_']) || rest.starts_with(['-', '_']))
                .then_some(cause)
        };
        garbled().or_else(extended).cloned()
    }
}

fn ascii(class: &str) -> String {
    class.chars().filter(char::is_ascii).collect()
}
