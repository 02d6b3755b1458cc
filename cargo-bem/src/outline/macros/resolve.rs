//! Resolves a macro call to the macros that it may refer to.
//!
//! Rust's name resolution is followed as far as the source shows. Wherever that leaves a choice,
//! every candidate is kept, and the caller reads the call only if all candidates agree.

use super::table::{Declaration, LONGEST_CHAIN, Macros, Meaning, reach_of};
use crate::files::{Crate, PackageId};
use crate::read::Call;
use crate::text::{Import, Reach, is_local_path};
use bem_engine::reading::MacroSettings;
use std::sync::Arc;

impl<'a> Macros<'a> {
    /// Returns the distinct macros that a call may refer to. The list is empty if the call
    /// certainly refers to an unrelated crate's macro.
    pub fn meanings(&self, file_index: usize, call: &Call) -> Vec<Meaning> {
        let mut all = match reach_of(call) {
            Some(reach) if call.path.is_empty() => self.in_scope(file_index, call, reach),
            // A template has no scope of its own, as it is compiled wherever its type is. Its calls
            // are looked up in the whole package.
            _ => self.by_path(file_index, &call.path, &call.name, LONGEST_CHAIN),
        };
        if all.is_empty() && self.recorded.contains(&*call.name) {
            all.push(Meaning::Unknown);
        }
        let mut distinct = Vec::new();
        for meaning in all {
            distinct.extend((!distinct.contains(&meaning)).then_some(meaning));
        }
        distinct
    }

    /// Returns the macros that a call without a path, such as `card!()`, may refer to. The
    /// innermost Rust block that declares or imports the name wins. Otherwise, glob imports and
    /// macros that need no import are tried.
    fn in_scope(&self, file_index: usize, call: &Call, here: &Reach) -> Vec<Meaning> {
        let (name, imports) = (&*call.name, &self.files[file_index].facts.names);
        let is_visible = |reach: &Reach| {
            reach.module_start == here.module_start && reach.block.contains(&call.span.range.start)
        };
        let own =
            self.by_file.get(&file_index).into_iter().flatten().map(|&at| &self.declarations[at]);
        let declared = own
            .filter(|it| it.name == name)
            .filter_map(|it| Some((it.reach?, vec![it.meaning.clone()])));
        let through = |it: &'a Import| {
            (&it.reach, self.by_path(file_index, &it.path, &it.name, LONGEST_CHAIN))
        };
        let mut named: Vec<_> = declared
            .chain(imports.imported(name).iter().map(through))
            .filter(|(reach, _)| is_visible(reach))
            .collect();
        if let Some(innermost) = named.iter().map(|(reach, _)| reach.block.start).max() {
            named.retain(|(reach, _)| reach.block.start == innermost);
            return named.into_iter().flat_map(|(_, meanings)| meanings).collect();
        }
        let globs = imports.imported("*").iter().filter(|it| is_visible(&it.reach));
        let mut all: Vec<_> =
            globs.flat_map(|it| self.by_path(file_index, &it.path, name, LONGEST_CHAIN)).collect();
        // A `macro_rules!` above the call needs no import, and nor does a `#[macro_use]` macro.
        let package = self.package_of(file_index);
        let needs_no_import = |it: &&Declaration<'_>| {
            self.package_of(it.file_index) == package
                && (matches!(it.meaning, Meaning::MacroRules(_)) || it.reach.is_none())
        };
        all.extend(self.named(name).filter(needs_no_import).map(|it| it.meaning.clone()));
        if all.is_empty() {
            all = self.in_package(package, None, name, LONGEST_CHAIN);
            all.extend(builtin(name));
            // No import of the name was seen, so it may be another crate's macro. That is no
            // evidence in a file that does not parse, because such a file's imports are not known.
            let is_in_doubt = name != "bem" && self.files[file_index].facts.error.is_none();
            if is_in_doubt && all.iter().any(|it| !matches!(it, Meaning::MacroRules(_))) {
                all.push(Meaning::Unknown);
            }
        }
        all
    }

    /// Returns the macros that `path::name!` may refer to in the file with the index `file`.
    /// `steps` is the number of further `use`s that may be followed.
    fn by_path(&self, file: usize, path: &[Arc<str>], name: &str, steps: usize) -> Vec<Meaning> {
        let (package, names) = (self.package_of(file), &self.files[file].facts.names);
        let (Some(first), Some(last)) = (path.first(), path.last()) else {
            return self.in_package(package, None, name, steps);
        };
        let module = Some(names.original(last)).filter(|it| !["self", "super"].contains(it));
        match self.packages.crate_named(names.original(first)) {
            _ if is_local_path(path) => self.in_package(package, module, name, steps),
            Some(Crate::Ours) => Vec::from_iter(builtin(name)),
            Some(Crate::Package(other)) => {
                let module = if path.len() == 1 { Some("crate") } else { module };
                self.in_package(Some(other), module, name, steps)
            }
            // The path begins with a module of this crate, or with a crate that is not read.
            None if module.is_some() => self.in_module(package, module, name, steps),
            None => Vec::new(),
        }
    }

    /// Looks a macro's name up in a module, then in its whole package, and then among all exported
    /// macros. The search widens because a glob import may bring the name from anywhere.
    fn in_package(
        &self,
        package: Option<PackageId>,
        module: Option<&str>,
        name: &str,
        steps: usize,
    ) -> Vec<Meaning> {
        let mut all = self.in_module(package, module, name, steps);
        if all.is_empty() && module.is_some() {
            all = self.in_module(package, None, name, steps);
        }
        if all.is_empty() {
            all.extend(self.named(name).filter(|it| it.is_exported).map(|it| it.meaning.clone()));
            all.extend(builtin(name));
        }
        all
    }

    /// Returns the macros that a module declares or re-exports under a name. If `module` is `None`,
    /// all modules of the package are searched.
    fn in_module(
        &self,
        package: Option<PackageId>,
        module: Option<&str>,
        name: &str,
        steps: usize,
    ) -> Vec<Meaning> {
        let is_there = |file_index: usize, reach: Option<&Reach>| {
            let file = self.files[file_index].file;
            let is_root = || file.path.file_stem().is_some_and(|it| it == "lib" || it == "main");
            let is_in = |module: &str, reach: &Reach| match module {
                "crate" => reach.module_start == 0 && is_root(),
                _ => *reach.module == *module,
            };
            file.package == package
                && module.zip(reach).is_none_or(|(module, reach)| is_in(module, reach))
        };
        let mut all: Vec<_> = self
            .named(name)
            .filter(|it| is_there(it.file_index, it.reach))
            .map(|it| it.meaning.clone())
            .collect();
        let exports = self.exports.get(name).into_iter().flatten();
        let exports = exports.filter(|(file_index, it)| is_there(*file_index, Some(&it.reach)));
        for (file_index, import) in exports {
            // With no module to narrow the search, a local re-export under the same name would only
            // lead back to this lookup.
            let is_local =
                import.path.first().is_none_or(|it| self.packages.crate_named(it).is_none());
            let is_circle = is_local
                && import.alias == import.name
                && (module.is_none() || import.path.is_empty());
            if let Some(steps) = steps.checked_sub(1).filter(|_| !is_circle) {
                all.extend(self.by_path(*file_index, &import.path, &import.name, steps));
            }
        }
        all
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Declaration<'a>> {
        self.by_name.get(name).into_iter().flatten().map(|&at| &self.declarations[at])
    }

    fn package_of(&self, file_index: usize) -> Option<PackageId> {
        self.files[file_index].file.package
    }
}

/// Resolves the name `bem` to the `bem!` macro with its default settings. Returns `None` for any
/// other name.
fn builtin(name: &str) -> Option<Meaning> {
    (name == "bem")
        .then(|| Meaning::Ours { macro_settings: MacroSettings::default(), definition_id: None })
}
