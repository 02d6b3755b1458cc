//! A stylesheet of empty rules, for the classes that are missing today.

use std::collections::BTreeSet;
use std::io::Read;
use std::path::Path;

const HEADER: &str =
    "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n";

/// `missing` has each class, and whether it is a prefix.
pub fn text<'a>(missing: impl Iterator<Item = (&'a str, bool)>) -> String {
    let mut css = String::from(HEADER);
    for (class, is_prefix) in missing.collect::<BTreeSet<_>>() {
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
    css
}

pub fn is_baseline(file: &Path) -> bool {
    let mut start = Vec::new();
    _ = std::fs::File::open(file).and_then(|file| file.take(256).read_to_end(&mut start));
    // A shell may have saved it as UTF-16.
    encoding_rs::UTF_8.decode(&start).0.starts_with(HEADER.trim_end())
}
