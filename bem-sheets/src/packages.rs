//! Finds a stylesheet in an npm package, by Node's `exports` and the `sass` and `style` fields.

use crate::decode::Language;
use crate::files::Files;
use crate::paths::real;
use crate::url::normalised;
use jzon::JsonValue;
use std::path::{Path, PathBuf};

/// The rules by which one kind of import, CSS or Sass, finds a file in a package.
pub struct Lookup<'a> {
    /// The `exports` conditions to accept besides `default`, such as `sass`. They are also tried as
    /// fields of `package.json`, in this order.
    pub conditions: &'a [&'a str],
    /// Whether the `main` field counts, as it does for bundlers and not for `pkg:`.
    pub takes_main: bool,
    /// Returns the names under which a subpath may be exported, such as `_x.scss` for `x`.
    pub spellings: &'a dyn Fn(&str) -> Vec<String>,
    /// Returns the existing file that a path refers to, trying the usual extensions.
    pub file_at: &'a dyn Fn(&Path, &mut Files) -> Option<PathBuf>,
}

impl Lookup<'_> {
    /// Returns the stylesheet that `kit`, `kit/x` or `@scope/kit/x` refers to in the file
    /// `importer`.
    pub fn find(&self, specifier: &str, importer: &Path, files: &mut Files) -> Option<PathBuf> {
        let slashes = usize::from(specifier.starts_with('@'));
        let name_len = specifier.match_indices('/').nth(slashes).map_or(specifier.len(), |it| it.0);
        let (name, subpath) =
            (&specifier[..name_len], specifier[name_len..].trim_start_matches('/'));
        if name.is_empty() || name.starts_with('.') {
            return None;
        }
        let roots = module_folders(importer, files);
        let root = roots.iter().map(|it| it.join(name)).find(|root| files.is_folder(root))?;
        // pnpm has many links to one package, whose modules must be loaded once.
        self.inside(&root, subpath, files).map(|sheet| real(&sheet))
    }

    /// Finds `subpath` in the package at `root`. Files that `exports` does not list are found too,
    /// because most bundlers can reach them.
    fn inside(&self, root: &Path, subpath: &str, files: &mut Files) -> Option<PathBuf> {
        let manifest = files.read(&root.join("package.json")).unwrap_or_default();
        let manifest = jzon::parse(&crate::decode::as_sass(&manifest)).unwrap_or(JsonValue::Null);
        let mut targets = Vec::new();
        let exports = &manifest["exports"];
        if subpath.is_empty() {
            targets.extend(exported(exports, ".", self.conditions));
            let fields = self.conditions.iter().chain(self.takes_main.then_some(&"main"));
            targets.extend(fields.filter_map(|field| manifest[*field].as_str().map(String::from)));
        }
        let subpath = if subpath.is_empty() { "index" } else { subpath };
        for spelling in [subpath.into()].into_iter().chain((self.spellings)(subpath)) {
            targets.extend(exported(exports, &format!("./{spelling}"), self.conditions));
        }
        targets.push(subpath.into());
        targets.iter().find_map(|target| {
            let path = (self.file_at)(&normalised(&root.join(target)), files)?;
            Language::of(&path).map(|_| path)
        })
    }
}

/// Returns each `node_modules` folder that `file` can import from, nearest first.
pub fn module_folders(file: &Path, files: &mut Files) -> Vec<PathBuf> {
    // pnpm links to a package, and keeps its dependencies beside the link's target.
    let real = real(file);
    let linked = Some(&*real).filter(|real| *real != file);
    let folders = linked.into_iter().chain([file]).flat_map(|it| it.ancestors().skip(1));
    folders.map(|folder| folder.join("node_modules")).filter(|it| files.is_folder(it)).collect()
}

/// Returns the paths that a package's `exports` maps `subpath` to, in the order that Node tries
/// them.
pub fn exported(exports: &JsonValue, subpath: &str, conditions: &[&str]) -> Vec<String> {
    let has_subpaths = exports.entries().any(|(key, _)| key.starts_with('.'));
    let (target, filling) = if !has_subpaths {
        (if subpath == "." { exports } else { &JsonValue::Null }, "")
    } else if exports.has_key(subpath) {
        (&exports[subpath], "")
    } else {
        let fitting = exports.entries().filter_map(|(key, target)| {
            let (before, after) = key.split_once('*')?;
            let filling = subpath.strip_prefix(before)?.strip_suffix(after)?;
            (!filling.is_empty()).then_some(((before.len(), key.len()), target, filling))
        });
        fitting.max_by_key(|fit| fit.0).map_or((&JsonValue::Null, ""), |fit| (fit.1, fit.2))
    };
    let (mut targets, mut waiting) = (Vec::new(), vec![target]);
    while let Some(target) = waiting.pop() {
        targets.extend(target.as_str().map(|path| path.replace('*', filling)));
        let is_met = |key: &str| key == "default" || conditions.contains(&key);
        let met: Vec<_> = target.entries().filter(|it| is_met(it.0)).map(|it| it.1).collect();
        waiting.extend(met.into_iter().chain(target.members()).rev());
    }
    targets
}
