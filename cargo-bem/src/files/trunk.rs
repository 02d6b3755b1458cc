//! Where Trunk writes a site. A copy that was committed has old sheets, which would hide mistakes.

use super::packages::string_at;
use crate::source::Source;
use bem_sheets::url::normalised;
use std::path::{Path, PathBuf};

/// In the order in which Trunk looks for them.
const CONFIGURATIONS: [&str; 6] =
    ["Trunk.toml", ".trunk.toml", "Trunk.yaml", ".trunk.yaml", "Trunk.json", ".trunk.json"];

pub fn is_configuration(path: &Path) -> bool {
    CONFIGURATIONS.iter().any(|it| path.ends_with(it))
}

/// The output folder of the Trunk project in `folder`, if there is one.
pub fn output_of(folder: &Path) -> Option<PathBuf> {
    let read = |name: &str| Source::read(&folder.join(name)).ok();
    let configuration = CONFIGURATIONS.into_iter().find_map(read);
    if configuration.is_none() && !read("index.html")?.text.contains("data-trunk") {
        return None;
    }
    let named = match configuration {
        Some(source) => dist(&source, &[]),
        None => {
            read("Cargo.toml").and_then(|source| dist(&source, &["package", "metadata", "trunk"]))
        }
    };
    let output = normalised(&folder.join(named.as_deref().unwrap_or("dist")));
    (!folder.starts_with(&output)).then_some(output)
}

/// `table` is where Trunk's settings are in a TOML file.
fn dist(source: &Source, table: &[&str]) -> Option<String> {
    if source.path.extension().is_some_and(|it| it == "toml") {
        let document = toml::de::DeTable::parse(&source.text).ok()?;
        let at = |keys: &[&str]| string_at(document.get_ref(), &[table, keys].concat());
        return at(&["dist"]).or_else(|| at(&["build", "dist"]));
    }
    // In YAML and JSON, no other key has that name.
    let unquoted = |text: &str| text.trim().trim_matches(['"', '\'']).to_owned();
    let mut pairs = source.text.split(['\n', ',', '{', '}']).filter_map(|it| it.split_once(':'));
    pairs.find(|(key, _)| unquoted(key) == "dist").map(|(_, value)| unquoted(value))
}
