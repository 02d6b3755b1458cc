//! Finds the folder to which Trunk writes a site, so that it can be skipped. A committed copy holds
//! old stylesheets, which would hide mistakes.

use super::packages::string_at;
use crate::ecosystem::conventions::TRUNK_CONFIGURATIONS;
use crate::source::Source;
use bem_sheets::url::normalised;
use std::path::{Path, PathBuf};

/// Returns the output folder of the Trunk project in `folder`, if there is such a project. An
/// output folder that contains the project itself is not returned.
pub fn output_of(folder: &Path) -> Option<PathBuf> {
    let read = |name: &str| Source::read(&folder.join(name)).ok();
    let named = match TRUNK_CONFIGURATIONS.into_iter().find_map(read) {
        Some(source) => dist(&source, &[]),
        None if !read("index.html")?.text.contains("data-trunk") => return None,
        None => read("Cargo.toml").and_then(|it| dist(&it, &["package", "metadata", "trunk"])),
    };
    let output = normalised(&folder.join(named.as_deref().unwrap_or("dist")));
    (!folder.starts_with(&output)).then_some(output)
}

/// Returns Trunk's `dist` setting from a configuration file. In a TOML file, `table` holds the keys
/// that lead to Trunk's settings.
fn dist(source: &Source, table: &[&str]) -> Option<String> {
    if source.path.extension().is_some_and(|it| it == "toml") {
        let document = toml::de::DeTable::parse(&source.text).ok()?;
        let at = |keys: &[&str]| string_at(document.get_ref(), &[table, keys].concat());
        return at(&["dist"]).or_else(|| at(&["build", "dist"]));
    }
    // No other key of Trunk's is called `dist`, so YAML and JSON need no real parser.
    let unquoted = |text: &str| text.trim().trim_matches(['"', '\'']).to_owned();
    let mut pairs = source.text.split(['\n', ',', '{', '}']).filter_map(|it| it.split_once(':'));
    pairs.find(|(key, _)| unquoted(key) == "dist").map(|(_, value)| unquoted(value))
}
