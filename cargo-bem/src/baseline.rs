//! The stylesheet that freezes a project's findings. Users store it, so each format stays readable.
//!
//! Version 1 has the header, and an empty rule for each missing class. Version 2 adds a comment,
//! `/* unused .name */`, for each unused one, as a rule there would hide a later typo.

use crate::source::{Site, Source};
use bem_sheets::{Request, Sheets};
use cssparser::{Parser, Token};
use std::collections::BTreeSet;
use std::io::Read;
use std::path::{Path, PathBuf};

const HEADER: &str =
    "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n";
const UNUSED_HEADER: &str = "/* Each line below is a rule or an entry that nothing uses. */\n";
const UNUSED: &str = "/* unused .";

#[derive(Default)]
pub struct Baseline {
    pub missing: Sheets,
    /// The names as reports show them.
    pub unused: Vec<(String, Site)>,
}

impl Baseline {
    pub fn read(files: &BTreeSet<PathBuf>) -> Self {
        let mut unused = Vec::new();
        for source in files.iter().filter_map(|file| Source::read(file).ok()) {
            for (at, _) in source.text.match_indices(UNUSED) {
                let start = at + UNUSED.len();
                if let Ok(Token::Ident(name)) = Parser::new(&source.text[start..]).next() {
                    unused.push((name.to_string(), source.site(start)));
                }
            }
        }
        let paths = files.iter().map(|it| it.display().to_string()).collect();
        Self {
            missing: bem_sheets::load(&Request { wants_places: true, ..Request::new("", paths) }),
            unused,
        }
    }
}

/// `missing` has each class, and whether it is a prefix.
pub fn text(missing: &BTreeSet<(&str, bool)>, unused: &BTreeSet<String>) -> String {
    let mut css = String::from(HEADER);
    for &(class, is_prefix) in missing {
        if is_prefix {
            css.push_str("[class*=");
            _ = cssparser::serialize_string(class, &mut css);
            css.push(']');
        } else {
            css.push('.');
            _ = cssparser::serialize_identifier(class, &mut css);
        }
        css.push_str(" {}\n");
    }
    css.push_str(if unused.is_empty() { "" } else { UNUSED_HEADER });
    for name in unused {
        css.push_str(UNUSED);
        _ = cssparser::serialize_identifier(name, &mut css);
        css.push_str(" */\n");
    }
    css
}

pub fn is_baseline(file: &Path) -> bool {
    let mut start = Vec::new();
    _ = std::fs::File::open(file).and_then(|file| file.take(256).read_to_end(&mut start));
    Source::new(file, start).text.starts_with(HEADER.trim_end())
}
