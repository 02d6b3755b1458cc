//! Chooses and loads the stylesheets: those that the user named, or else all that were found.

use super::errors::{self, SheetError};
use crate::class::DefinitionId;
use crate::files::{File, Files};
use crate::outline::{DefinedSheets, Origin, UNKNOWN_VARIABLE_SUFFIX, WantedSheets};
use crate::process::progress;
use crate::settings::{Settings, TypedPath};
use crate::source::Provenance;
use bem_engine::reading::SheetSources;
use bem_sheets::paths::{real, shown};
use bem_sheets::{Request, Sheets, find_sheets, imported_by, is_partial, is_sass};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Some stylesheets that were loaded together.
pub struct Group {
    /// The `define!` that names these stylesheets, if one does.
    pub definition_id: Option<DefinitionId>,
    pub sheets: Sheets,
    pub provenance: Provenance,
}

/// The messages for the stylesheets that could not be read or compiled.
#[derive(Default)]
pub struct LoadErrors {
    /// The errors in stylesheets that the user named.
    pub named: Vec<String>,
    /// The errors in the project's own stylesheets that were found by searching.
    pub found: Vec<String>,
    /// The errors in other stylesheets. They matter only if some class has no other rule.
    pub lost: Vec<String>,
}

impl LoadErrors {
    pub fn all(&self) -> impl Iterator<Item = &String> {
        self.named.iter().chain(&self.found).chain(&self.lost)
    }
}

/// Loads one group of stylesheets after another, and collects what goes wrong.
pub struct Loader<'a> {
    settings: &'a Settings,
    files: &'a Files,
    /// The request on which every other request is based. It has no paths.
    base: &'a Request,
    pub groups: Vec<Group>,
    pub are_named: bool,
    pub errors: LoadErrors,
    pub warnings: Vec<String>,
}

impl<'a> Loader<'a> {
    pub fn load(
        settings: &'a Settings,
        files: &'a Files,
        wanted: &WantedSheets,
        base: &'a Request,
    ) -> Self {
        let are_named = !settings.stylesheet.is_empty()
            || wanted.of_definitions.iter().any(|it| it.origin == Origin::Program);
        let (groups, errors, warnings) = Default::default();
        let mut loader = Self { settings, files, base, groups, are_named, errors, warnings };
        wanted.of_definitions.iter().for_each(|it| loader.load_definition(it));
        loader.load_named();
        if !are_named {
            loader.load_found(&wanted.linked);
        }
        loader.load_imports_from_the_sites_root();
        for Group { sheets, .. } in &loader.groups {
            loader.errors.lost.extend(sheets.empty_outputs.iter().cloned());
        }
        loader
    }

    /// Returns the real path of every file that has been read so far, including imports.
    pub fn files_read(&self) -> BTreeSet<PathBuf> {
        let files = self.groups.iter().flat_map(|it| it.sheets.files_read());
        files.filter(|it| !it.ends_with("package.json")).map(real).collect()
    }

    fn load_definition(
        &mut self,
        DefinedSheets { definition_id, origin, folder, sources }: &DefinedSheets,
    ) {
        let SheetSources { paths, load_paths, sass_command } = sources;
        progress::doing(&format!("reading `{}`", paths.join("`, `")));
        let sheets = bem_sheets::load(&Request {
            folder: folder.clone(),
            paths: paths.clone(),
            load_paths: load_paths.clone(),
            sass_command: sass_command.clone(),
            ..self.base.clone()
        });
        // A stylesheet that only a build can find, such as one in `OUT_DIR`, is not the user's
        // mistake.
        let is_sure = *origin == Origin::Program
            && paths.iter().all(|it| !it.contains(UNKNOWN_VARIABLE_SUFFIX));
        let errors = if is_sure { &mut self.errors.named } else { &mut self.errors.lost };
        errors.extend(sheets.errors.iter().map(|it| it.message.clone()));
        let provenance =
            if *origin == Origin::Library { Provenance::Vendor } else { Provenance::Own };
        self.groups.push(Group { definition_id: Some(*definition_id), sheets, provenance });
    }

    /// Loads the files of the settings `stylesheet` and `libraries`.
    fn load_named(&mut self) {
        let Settings { stylesheet, libraries, exclude, .. } = self.settings;
        let mut own = self.expanded(stylesheet);
        own.retain(|it| !exclude.contain(it) && !exclude.contain(&real(it)));
        let mut libraries = self.expanded(libraries.as_deref().unwrap_or_default());
        for absent in libraries.extract_if(.., |it| !it.is_file()) {
            let name = self.settings.name(&absent);
            self.errors.named.push(format!(
                "`{name}`, of `libraries`, is not there; save or build it before this check"
            ));
        }
        let errors = [
            self.load_outermost_first(&own, Provenance::Own),
            self.load_outermost_first(&libraries, Provenance::Vendor),
        ];
        self.errors.named.extend(errors.into_iter().flatten().map(|it| it.message));
    }

    /// Expands folders and patterns to the stylesheets in them.
    fn expanded(&mut self, paths: &[TypedPath]) -> Vec<PathBuf> {
        let found = paths.iter().map(|TypedPath { folder, text }| find_sheets(folder, text));
        found
            .filter_map(|it| it.map_err(|why| self.errors.named.push(why)).ok())
            .flatten()
            .collect()
    }

    /// Loads every stylesheet in the workspace, and the stylesheets that pages link.
    fn load_found(&mut self, linked: &[PathBuf]) {
        let is_own = |it: &&File| matches!(it.provenance, Provenance::Own | Provenance::Example);
        let (own, others): (Vec<_>, Vec<_>) = self.files.sheets.iter().partition(is_own);
        let errors = self.load_outermost_first(
            &self.entry_points(own.iter().map(|it| &*it.path)),
            Provenance::Own,
        );
        self.errors.found.extend(errors.iter().map(|it| errors::of_found_sheet(it, self.settings)));

        let linked =
            linked.iter().filter(|it| !self.settings.exclude.contain(it)).map(PathBuf::as_path);
        let linked = linked.filter(|path| self.files.sheets.iter().all(|it| it.real != **path));
        let others = self.entry_points(others.iter().map(|it| &*it.path).chain(linked));
        let errors = self.load_outermost_first(&others, Provenance::Vendor);
        self.errors.lost.extend(errors.iter().map(|it| errors::of_found_sheet(it, self.settings)));

        let read = self.files_read();
        let orphans =
            own.iter().filter(|it| self.errors.found.is_empty() && !read.contains(&it.real));
        let skipped = |it: &&File| {
            format!(
                "skipped `{}`: it is a partial that no sheet imports",
                self.settings.name(&it.path)
            )
        };
        self.warnings.extend(orphans.map(skipped));
    }

    /// Returns the stylesheets among `sheets` that are not partials and have not been read yet.
    fn entry_points<'p>(&self, sheets: impl Iterator<Item = &'p Path>) -> Vec<PathBuf> {
        // A stylesheet of the project's stays its own even if a library's `define!` names it too.
        let groups = self
            .groups
            .iter()
            .filter(|it| it.definition_id.is_none() || it.provenance.is_reported());
        let read: BTreeSet<_> = groups.flat_map(|it| it.sheets.files_read()).map(real).collect();
        sheets
            .filter(|it| !is_partial(it) && !read.contains(&real(it)))
            .map(PathBuf::from)
            .collect()
    }

    /// Loads the stylesheets that no other stylesheet imports, and then any that are still unread.
    /// An imported Sass file often does not compile alone, and an import may turn out to be in a
    /// comment.
    fn load_outermost_first(
        &mut self,
        paths: &[PathBuf],
        provenance: Provenance,
    ) -> Vec<SheetError> {
        let sass: Vec<_> = paths.iter().filter(|it| is_sass(it)).cloned().collect();
        let imported =
            if sass.len() > 1 { imported_by(sass, &self.request(&[])) } else { [].into() };
        let (inner, outer): (Vec<_>, Vec<_>) =
            paths.iter().cloned().partition(|it| is_sass(it) && imported.contains(&real(it)));
        let errors = self.load_group(&outer, provenance);
        if !errors.is_empty() || inner.is_empty() {
            return errors;
        }
        let read = self.files_read();
        let left: Vec<_> = inner.into_iter().filter(|it| !read.contains(&real(it))).collect();
        self.load_group(&left, provenance)
    }

    fn request(&self, paths: &[PathBuf]) -> Request {
        let Settings { sass_command, load_paths, .. } = self.settings;
        Request {
            folder: sass_command.folder.clone(),
            paths: paths.iter().map(|it| it.display().to_string()).collect(),
            load_paths: load_paths.clone(),
            sass_command: sass_command.words.clone(),
            ..self.base.clone()
        }
    }

    fn load_group(&mut self, paths: &[PathBuf], provenance: Provenance) -> Vec<SheetError> {
        let Some(first) = paths.iter().find(|it| is_sass(it)).or(paths.first()) else {
            return Vec::new();
        };
        let (verb, more) = (
            if is_sass(first) { "compiling" } else { "reading" },
            if paths.len() > 1 { " and more" } else { "" },
        );
        progress::doing(&format!("{verb} `{}`{more}", self.settings.name(first)));
        let request = self.request(paths);
        let sheets = bem_sheets::load(&request);
        let error = |it: &bem_sheets::PathMessage| {
            SheetError::new(&paths[it.path], &it.message, &request, self.settings)
        };
        let errors = sheets.errors.iter().map(error).collect();
        self.groups.push(Group { definition_id: None, sheets, provenance });
        errors
    }

    /// Loads the targets of imports such as `/css/base.css`. The folder that a server takes for `/`
    /// is not known, so any stylesheet whose path ends that way is taken.
    fn load_imports_from_the_sites_root(&mut self) {
        let ends_so = |url: &String| {
            let path = bem_sheets::url::relative_path(url.strip_prefix('/')?)?;
            self.files.sheets.iter().find(|it| shown(&it.path).ends_with(&format!("/{path}")))
        };
        let mut imported = Vec::new();
        for group in &mut self.groups {
            group
                .sheets
                .unread_imports
                .retain(|url| ends_so(url).map(|file| imported.push(&*file.path)).is_none());
        }
        let errors = self.load_group(&self.entry_points(imported.into_iter()), Provenance::Own);
        self.errors.lost.extend(errors.into_iter().map(|it| it.message));
    }
}
