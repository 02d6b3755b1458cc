//! Reads `metadata.bem` from a manifest. `cargo metadata` also returns the values, but without the
//! line numbers that messages need.

use crate::source::{Source, Span};
use anyhow::{Context, Result, anyhow, bail};
use bem_sheets::nearest;
use bem_sheets::paths::shown;
use std::path::Path;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// One string in a setting, such as `js-*` in `allow = ["js-*"]`, with its location for messages.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    pub span: Span,
}

/// The key of each setting, with an example value for error messages. Users keep these keys in
/// their manifests, so a key must never change its meaning.
const KEYS: [(&str, &str); 9] = [
    ("stylesheet", r#"["style/main.scss"]"#),
    ("libraries", r#"["dist/tailwind.css"]"#),
    ("load-paths", r#"["style/lib"]"#),
    ("sass-command", r#"["npx", "sass"]"#),
    ("allow", r#"["js-*"]"#),
    ("keep", r#"["hljs-*"]"#),
    ("vendor", r#"["static/bootstrap.css"]"#),
    ("exclude", r#"["mockups"]"#),
    ("builds", r#"["--features ssr", "--features hydrate"]"#),
];

/// Returns the key and the strings of each setting in a manifest's `[TABLE.metadata.bem]`, where
/// `table` is `workspace` or `package`. Error messages name the file relative to `root`.
pub fn read(file: &Path, table: &str, root: &Path) -> Result<Vec<(&'static str, Vec<Entry>)>> {
    let name = shown(file.strip_prefix(root).unwrap_or(file));
    let source = Source::read(file).map_err(|why| anyhow!("cannot read `{name}`: {why}"))?;
    let document = DeTable::parse(&source.text).with_context(|| format!("cannot read `{name}`"))?;
    let found = || document.get_ref().get(table)?.get_ref().get("metadata")?.get_ref().get("bem");
    let Some(settings) = found().and_then(|it| it.get_ref().as_table()) else {
        bail!(
            "{name}: `{table}.metadata.bem` must be a table; write `[{table}.metadata.bem]`, and the settings below it"
        );
    };
    let entry = |value: &Spanned<DeValue<'_>>| {
        let span = Span::new(&source, value.span().start + 1..value.span().end - 1);
        value.get_ref().as_str().map(|text| Entry { text: text.into(), span })
    };
    let setting = |(key, value): (&Spanned<_>, &Spanned<DeValue<'_>>)| {
        let typed = AsRef::<str>::as_ref(key.get_ref());
        let span = format!("{name}:{}", Span::new(&source, key.span()).line());
        let Some(&(key, example)) = KEYS.iter().find(|(key, _)| *key == typed) else {
            bail!("{span}: `[{table}.metadata.bem]` has no setting `{typed}`; {}", offer(typed));
        };
        let values =
            value.get_ref().as_array().map_or(std::slice::from_ref(value), |list| &list[..]);
        let Some(entries) = values.iter().map(entry).collect() else {
            bail!("{span}: `{key}` takes a list of strings, as in `{key} = {example}`");
        };
        Ok((key, entries))
    };
    settings.iter().map(setting).collect()
}

/// Returns the advice for an unknown key in `[package.metadata.bem]`: a "did you mean", or else the
/// list of all keys.
fn offer(typed: &str) -> String {
    let keys = KEYS.map(|(key, _)| key);
    let extended = || keys.into_iter().find(|key| typed.starts_with(key));
    match nearest(typed, keys).first().copied().or_else(extended) {
        Some(key) => format!("did you mean `{key}`?"),
        None => format!("the settings are `{}`", keys.join("`, `")),
    }
}
