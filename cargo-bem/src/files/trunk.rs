//! Finds the folder to which Trunk writes a site, so that it can be skipped. A committed copy holds
//! old stylesheets, which would hide mistakes.

use super::configuration::{TomlReader, string_at};
use crate::ecosystem::conventions::TRUNK_CONFIGURATIONS;
use crate::source::Source;
use bem_sheets::url::normalised;
use std::path::{Path, PathBuf};

/// Returns the output folder of the Trunk project in `folder`, if there is one, so that its
/// generated files can be skipped. An output folder that contains the project itself is not
/// returned.
pub fn output_of(folder: &Path, toml: &mut TomlReader) -> Option<PathBuf> {
    let file = |name: &str| Some(folder.join(name)).filter(|it| it.is_file());
    let named = match TRUNK_CONFIGURATIONS.into_iter().find_map(file) {
        Some(path) => dist(&path, &[], toml),
        None if !Source::read(&file("index.html")?).ok()?.text.contains("data-trunk") => {
            return None;
        }
        None => {
            file("Cargo.toml").and_then(|it| dist(&it, &["package", "metadata", "trunk"], toml))
        }
    };
    let output = normalised(&folder.join(named.as_deref().unwrap_or("dist")));
    (!folder.starts_with(&output)).then_some(output)
}

/// Returns Trunk's `dist` setting, which names its output folder, from a configuration file. In a
/// TOML file, `table` holds the keys that lead to Trunk's settings.
fn dist(path: &Path, table: &[&str], toml: &mut TomlReader) -> Option<String> {
    if path.extension().is_some_and(|it| it == "toml") {
        let document = toml.read(path)?;
        let at = |keys: &[&str]| string_at(&document, &[table, keys].concat());
        return at(&["dist"]).or_else(|| at(&["build", "dist"])).map(String::from);
    }
    let source = Source::read(path).map_err(|why| toml.errors.insert(path.into(), why)).ok()?;
    // No other key of Trunk's is called `dist`, so YAML and JSON need no real parser.
    let unquoted = |text: &str| text.trim().trim_matches(['"', '\'']).to_owned();
    let mut pairs = source.text.split(['\n', ',', '{', '}']).filter_map(|it| it.split_once(':'));
    pairs.find(|(key, _)| unquoted(key) == "dist").map(|(_, value)| unquoted(value))
}
