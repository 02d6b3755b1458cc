//! Which macro a call means. Rust's rules are followed as far as names show, and wherever they
//! leave a choice, every candidate is kept. A call is read only if all of them agree.

use super::{Declaration, LONGEST_CHAIN, Macros, Meaning, reach_of};
use crate::files::{Crate, PackageId};
use crate::outline::ParsedFile;
use crate::read::Call;
use crate::text::{Import, Reach, is_local_path};
use bem_engine::reading::MacroSettings;
use std::sync::Arc;

impl<'a> Macros<'a> {
    /// Empty if the call is surely another crate's.
    pub fn meanings(&self, file_index: usize, call: &Call) -> Vec<Meaning> {
        let mut all = match reach_of(call) {
            _ if !call.path.is_empty() => {
                self.by_path(file_index, &call.path, &call.name, LONGEST_CHAIN)
            }
            Some(reach) => self.in_scope(file_index, call, reach),
            // A template is compiled wherever its type is.
            None => self.in_package(
                self.files[file_index].file.package,
                None,
                &call.name,
                LONGEST_CHAIN,
            ),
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

    /// What the innermost block that has the name declares or imports, or else what a glob brings.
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
        // These need no import: a `macro_rules!` above it, and what `#[macro_use]` brings.
        let package = self.files[file_index].file.package;
        let needs_none =
            |it: &&Declaration<'_>| matches!(it.meaning, Meaning::Users(_)) || it.reach.is_none();
        all.extend(
            self.named(name)
                .filter(|it| self.package_of(it) == package)
                .filter(needs_none)
                .map(|it| it.meaning.clone()),
        );
        if all.is_empty() {
            all = self.in_package(package, None, name, LONGEST_CHAIN);
            all.extend(builtin(name));
            // Nothing is seen to import it, so it may as well be another crate's. But a file that
            // does not parse has lost its imports.
            let is_in_doubt = name != "bem" && self.files[file_index].facts.fault.is_none();
            if is_in_doubt && all.iter().any(|it| !matches!(it, Meaning::Users(_))) {
                all.push(Meaning::Unknown);
            }
        }
        all
    }

    /// What `path::name` is in a file. `steps` is how many more `use`s may be followed.
    fn by_path(
        &self,
        file_index: usize,
        path: &[Arc<str>],
        name: &str,
        steps: usize,
    ) -> Vec<Meaning> {
        let (Some(first), Some(last)) = (path.first(), path.last()) else {
            return self.in_package(self.files[file_index].file.package, None, name, steps);
        };
        let ParsedFile { file, facts, .. } = &self.files[file_index];
        let module = Some(facts.names.original(last)).filter(|it| !["self", "super"].contains(it));
        let is_local = is_local_path(path);
        match self.packages.crate_named(facts.names.original(first)).filter(|_| !is_local) {
            Some(Crate::Ours) => Vec::from_iter(builtin(name)),
            Some(Crate::Package(package)) => self.in_package(
                Some(package),
                if path.len() == 1 { Some("crate") } else { module },
                name,
                steps,
            ),
            None if is_local => self.in_package(file.package, module, name, steps),
            // A module of this crate, or a crate that is not read.
            None => module
                .map(|it| self.in_module(file.package, Some(it), name, steps))
                .unwrap_or_default(),
        }
    }

    /// What the module has. If it has nothing by name, a glob may bring it from anywhere.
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

    /// With no module, in any of the package's.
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
        let exports = self
            .exports
            .get(name)
            .into_iter()
            .flatten()
            .filter(|(file_index, it)| is_there(*file_index, Some(&it.reach)));
        for (file_index, import) in exports {
            // With no module to narrow the search, this one would only lead back to the same names.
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

    fn package_of(&self, declaration: &Declaration<'_>) -> Option<PackageId> {
        self.files[declaration.file_index].file.package
    }
}

fn builtin(name: &str) -> Option<Meaning> {
    (name == "bem")
        .then(|| Meaning::Ours { macro_settings: MacroSettings::default(), definition_id: None })
}
