//! Chooses and loads the stylesheets: those that the user named, or else all that were found.

use super::errors::{Chosen, LoadErrors, SheetError};
use crate::class::DefinitionId;
use crate::files::{File, Files};
use crate::outline::{DefinedSheets, Origin, UNKNOWN_VARIABLE_SUFFIX, WantedSheets};
use crate::process::progress;
use crate::settings::{Settings, TypedPath};
use crate::source::Provenance;
use bem_engine::reading::SheetSources;
use bem_sheets::paths::{real, shown};
use bem_sheets::{
    PathMessage, Request, SettingsIn, Sheets, find_sheets, imported_by, is_partial, is_sass,
};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The stylesheets that one call of `bem_sheets::load` read, such as those of one `define!`. The
/// group records whether they are the project's own or third-party code.
pub struct Group {
    /// The `define!` whose `stylesheet` setting names these stylesheets, or `None` if they were
    /// chosen in another way.
    pub definition_id: Option<DefinitionId>,
    pub sheets: Sheets,
    pub provenance: Provenance,
}

/// Chooses and loads the project's stylesheets: those that `define!`s and settings name, or else
/// all that were found. It collects their errors and warnings.
pub struct Loader<'a> {
    settings: &'a Settings,
    files: &'a Files,
    /// The options that every load of stylesheets starts from, such as the editor's unsaved text.
    /// It names no stylesheet itself.
    base: &'a Request,
    pub groups: Vec<Group>,
    pub are_named: bool,
    pub errors: LoadErrors,
    /// The stylesheets' errors, each with how its stylesheet was chosen. Errors with the same
    /// message are merged later.
    failures: Vec<(Chosen, SheetError)>,
    /// The stylesheets that did not compile, and the files that they import.
    pub broken: BTreeSet<PathBuf>,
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
        let (groups, errors, failures, broken, warnings) = Default::default();
        let mut loader =
            Self { settings, files, base, groups, are_named, errors, failures, broken, warnings };
        wanted.of_definitions.iter().for_each(|it| loader.load_definition(it));
        loader.load_named();
        if !are_named {
            loader.load_found(&wanted.linked);
        }
        loader.load_imports_from_the_sites_root();
        loader.errors.add(std::mem::take(&mut loader.failures), settings);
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
        let request = Request {
            folder: folder.clone(),
            paths: paths.clone(),
            load_paths: load_paths.clone(),
            sass_command: sass_command.clone(),
            ..self.base.clone()
        };
        let sheets = bem_sheets::load(&request);
        // A stylesheet that only a build can find, such as one in `OUT_DIR`, is not the user's
        // mistake.
        let is_sure = *origin == Origin::Program
            && paths.iter().all(|it| !it.contains(UNKNOWN_VARIABLE_SUFFIX));
        for PathMessage { path, message } in &sheets.errors {
            let sheets = find_sheets(folder, &paths[*path]).unwrap_or_default();
            let chosen = if is_sure { Chosen::Named } else { Chosen::Indirectly };
            self.fail(chosen, SheetError { sheets, message: message.clone() }, &request);
        }
        let provenance =
            if *origin == Origin::Library { Provenance::Vendor } else { Provenance::Own };
        self.groups.push(Group { definition_id: Some(*definition_id), sheets, provenance });
    }

    /// Loads the stylesheets that the user named in the `stylesheet` and `libraries` settings.
    fn load_named(&mut self) {
        let Settings { stylesheet, libraries, exclude, .. } = self.settings;
        let mut own = self.expanded(stylesheet);
        own.retain(|it| !exclude.contain(it) && !exclude.contain(&real(it)));
        let mut libraries = self.expanded(libraries.as_deref().unwrap_or_default());
        for absent in libraries.extract_if(.., |it| !it.is_file()) {
            let name = self.settings.name(&absent);
            self.errors.absent.push(format!(
                "`{name}`, of `libraries`, is not there; save or build it before this check"
            ));
        }
        self.load_outermost_first(&own, Provenance::Own, Chosen::Named);
        self.load_outermost_first(&libraries, Provenance::Vendor, Chosen::Named);
    }

    /// Expands folders and patterns to the stylesheets in them.
    fn expanded(&mut self, paths: &[TypedPath]) -> Vec<PathBuf> {
        let found = paths.iter().map(|TypedPath { folder, text }| find_sheets(folder, text));
        found
            .filter_map(|it| it.map_err(|why| self.errors.absent.push(why)).ok())
            .flatten()
            .collect()
    }

    /// Loads every stylesheet in the workspace, and those that HTML pages name in a `<link>`. This
    /// is done only if the user named no stylesheet.
    fn load_found(&mut self, linked: &[PathBuf]) {
        let is_own = |it: &&File| matches!(it.provenance, Provenance::Own | Provenance::Example);
        let (own, others): (Vec<_>, Vec<_>) = self.files.sheets.iter().partition(is_own);
        let entry_points = self.entry_points(own.iter().map(|it| &*it.path));
        self.load_outermost_first(&entry_points, Provenance::Own, Chosen::FoundOwn);
        self.skip_broken_fragments(&own, linked);

        let is_fixture =
            |it: &&File| it.provenance == Provenance::Fixture && !linked.contains(&it.real);
        let (fixtures, others): (Vec<_>, Vec<_>) = others.into_iter().partition(is_fixture);
        let linked =
            linked.iter().filter(|it| !self.settings.exclude.contain(it)).map(PathBuf::as_path);
        let linked = linked.filter(|path| self.files.sheets.iter().all(|it| it.real != **path));
        let others = self.entry_points(others.iter().map(|it| &*it.path).chain(linked));
        self.load_outermost_first(&others, Provenance::Vendor, Chosen::FoundOther);
        let fixtures = self.entry_points(fixtures.iter().map(|it| &*it.path));
        self.load_outermost_first(&fixtures, Provenance::Fixture, Chosen::FoundOther);

        let read = self.files_read();
        let has_compiled = self.failures.iter().all(|(chosen, _)| *chosen != Chosen::FoundOwn);
        let orphans = own.iter().filter(|it| has_compiled && !read.contains(&it.real));
        let skipped = |it: &&File| {
            format!(
                "skipped `{}`: it is a partial that no stylesheet imports",
                self.settings.name(&it.path)
            )
        };
        self.warnings.extend(orphans.map(skipped));
    }

    /// Turns the errors of Sass files that are only pieces of other files into one warning.
    ///
    /// A copy of Bulma has `_all.sass`, which imports `modal.sass`. If the app imports neither,
    /// `modal.sass` looks like a stylesheet of its own, but it was never meant to compile alone.
    fn skip_broken_fragments(&mut self, own: &[&File], linked: &[PathBuf]) {
        if self.failures.is_empty() {
            return;
        }
        let read = &self.files_read() | &self.broken;
        let orphans = own.iter().filter(|it| is_partial(&it.path) && !read.contains(&it.real));
        let fragments =
            imported_by(orphans.map(|it| it.path.clone()).collect(), &self.request(&[]));
        let is_fragment =
            |it: &PathBuf| fragments.contains(&real(it)) && !linked.contains(&real(it));
        let skipped = self.failures.extract_if(.., |(chosen, error)| {
            *chosen == Chosen::FoundOwn && error.sheets.iter().all(is_fragment)
        });
        let names: Vec<_> =
            skipped.flat_map(|(_, it)| it.sheets).map(|it| self.settings.name(&it)).collect();
        self.warnings.extend((!names.is_empty()).then(|| format!("skipped the Sass files that do not compile alone, and that only an unused partial imports: `{}`", names.join("`, `"))));
    }

    /// Returns the stylesheets among `sheets` that still need to be loaded: those that have not
    /// been read yet, and are not Sass partials such as `_card.scss`.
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
    fn load_outermost_first(&mut self, paths: &[PathBuf], provenance: Provenance, chosen: Chosen) {
        let sass: Vec<_> = paths.iter().filter(|it| is_sass(it)).cloned().collect();
        let imported =
            if sass.len() > 1 { imported_by(sass, &self.request(&[])) } else { [].into() };
        let (inner, outer): (Vec<_>, Vec<_>) =
            paths.iter().cloned().partition(|it| is_sass(it) && imported.contains(&real(it)));
        self.load_group(&outer, provenance, chosen);
        if inner.is_empty() {
            return;
        }
        let read = &self.files_read() | &self.broken;
        let left: Vec<_> = inner.into_iter().filter(|it| !read.contains(&real(it))).collect();
        self.load_group(&left, provenance, chosen);
    }

    fn request(&self, paths: &[PathBuf]) -> Request {
        let Settings { sass_command, load_paths, .. } = self.settings;
        Request {
            folder: sass_command.folder.clone(),
            paths: paths.iter().map(|it| it.display().to_string()).collect(),
            load_paths: load_paths.clone(),
            sass_command: sass_command.words.clone(),
            settings_in: SettingsIn::Command,
            ..self.base.clone()
        }
    }

    fn load_group(&mut self, paths: &[PathBuf], provenance: Provenance, chosen: Chosen) {
        let Some(first) = paths.iter().find(|it| is_sass(it)).or(paths.first()) else {
            return;
        };
        let (verb, more) = (
            if is_sass(first) { "compiling" } else { "reading" },
            if paths.len() > 1 { " and more" } else { "" },
        );
        progress::doing(&format!("{verb} `{}`{more}", self.settings.name(first)));
        let request = self.request(paths);
        let sheets = bem_sheets::load(&request);
        for PathMessage { path, message } in &sheets.errors {
            // The app does not load a fixture, so none of the app's classes can depend on it.
            if provenance == Provenance::Fixture {
                self.warnings.extend((!self.warnings.contains(message)).then(|| message.clone()));
                continue;
            }
            self.fail(
                chosen,
                SheetError::new(&paths[*path], message, &request, self.settings),
                &request,
            );
        }
        self.groups.push(Group { definition_id: None, sheets, provenance });
    }

    fn fail(&mut self, chosen: Chosen, error: SheetError, request: &Request) {
        self.broken.extend(error.sheets.iter().map(|it| real(it)));
        self.broken.extend(imported_by(error.sheets.clone(), request));
        self.failures.push((chosen, error));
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
        self.load_group(
            &self.entry_points(imported.into_iter()),
            Provenance::Own,
            Chosen::Indirectly,
        );
    }
}
