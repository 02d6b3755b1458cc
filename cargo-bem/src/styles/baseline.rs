//! Reads and writes the baseline: the stylesheet that lists a project's accepted findings. Users
//! store it, so every format must stay readable.
//!
//! Version 1 has the header, and an empty rule for each class that has no real rule. Version 2 adds
//! the comment `/* unused .name */` for each unused rule, because a rule there would hide a later
//! typo.

use super::rule::Rule;
use crate::class::Catalog;
use crate::source::{Source, Span};
use crate::text::name_at;
use bem_sheets::Unsaved;
use cssparser::{Parser, Token};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const HEADER: &str =
    "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n";
const UNUSED_HEADER: &str = "/* Each line below is a rule or an entry that nothing uses. */\n";
const UNUSED: &str = "/* unused .";

/// The number of bytes at a stylesheet's start that are searched for the comment which identifies a
/// file written by `cargo bem baseline`. A whole licence may come before it.
const HEADER_ZONE: u64 = 64 << 10;

/// The findings that the user has accepted, and that are not reported again. They come from the
/// files that `cargo bem baseline` wrote.
pub struct Baseline {
    /// The classes that are used but have no rule, and that the baseline file lists so that they
    /// are not reported.
    pub missing: Catalog<Rule>,
    /// The unused rules and unused entries of settings such as `allow` that the baseline file
    /// lists, so that they are not reported. They are keyed by their names as reports show them.
    pub unused: BTreeMap<String, Vec<Span>>,
    /// The text of each file of accepted findings that `cargo bem baseline` wrote, keyed by its
    /// canonical path.
    pub sources: BTreeMap<PathBuf, Arc<Source>>,
}

impl Baseline {
    /// Collects the accepted findings from the baseline files: `lines` are their empty rules, for
    /// classes with no rule, and their `/* unused .name */` comments name the unused rules.
    pub fn new(lines: Vec<Rule>, sources: BTreeMap<PathBuf, Arc<Source>>) -> Self {
        let mut unused = BTreeMap::<_, Vec<_>>::new();
        for source in sources.values() {
            for start in source.text.match_indices(UNUSED).map(|(at, _)| at + UNUSED.len()) {
                if let Ok(Token::Ident(name)) = Parser::new(&source.text[start..]).next() {
                    unused
                        .entry(name.to_string())
                        .or_default()
                        .push(Span::new(source, name_at(&source.text, start)));
                }
            }
        }
        Self { missing: Catalog::new(lines), unused, sources }
    }

    pub fn none() -> Self {
        Self::new(Vec::new(), BTreeMap::new())
    }
}

/// A class that is used but has no rule in any stylesheet, to be written to the baseline file so
/// that it is no longer reported.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Missing<'a> {
    pub class: &'a str,
    pub is_prefix: bool,
}

/// Returns the text of a baseline file, which lists accepted findings: an empty rule for each class
/// in `missing`, which has no rule, and a comment for each name in `unused`.
pub fn text(missing: &BTreeSet<Missing<'_>>, unused: &BTreeSet<String>) -> String {
    let mut css = String::from(HEADER);
    for &Missing { class, is_prefix } in missing {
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

/// Returns whether a stylesheet is a list of accepted findings that `cargo bem baseline` wrote.
/// That command's header comment must come before any rule. Other comments and a `@charset` may
/// come before the header.
pub fn is_baseline(file: &Path, unsaved: &Unsaved) -> bool {
    let mut start = Vec::new();
    match unsaved.get(file) {
        Some(text) => start.extend(text.as_bytes()),
        None => {
            _ = std::fs::File::open(file)
                .and_then(|file| file.take(HEADER_ZONE).read_to_end(&mut start));
        }
    }
    let source = Source::decoded(file, start);
    let mut rest = source.text.trim_start();
    while !rest.starts_with(HEADER.trim_end()) {
        let skipped = [("/*", "*/"), ("//", "\n"), ("@charset", ";")];
        let after =
            skipped.iter().find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close));
        let Some((_, after)) = after else { return false };
        rest = after.trim_start();
    }
    true
}
