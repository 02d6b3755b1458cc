//! Corrects the provenance that was guessed from each file's path, by following `mod` declarations.
//!
//! A module that the program declares, or a template that it names, belongs to the program even in
//! a folder called `vendor`. A module that only tests declare is a test.

use super::file::ParsedFile;
use crate::files::is_page;
use crate::read::{Module, Project};
use crate::source::Provenance;
use bem_sheets::paths::real;
use cargo_metadata::Target;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;

/// Corrects whether each file counts as the project's own code or as a test, by following `mod`
/// declarations instead of guessing from its path. A file that a setting or `.gitattributes` marks
/// as third-party code is left alone.
pub fn correct_provenances(files: &mut [ParsedFile<'_>], project: &Project) {
    let by_path: FxHashMap<&Path, usize> =
        files.iter().enumerate().map(|(at, it)| (&*it.file.path, at)).collect();
    let file_of = |module: &Module| module.files.iter().find_map(|it| by_path.get(&**it)).copied();
    let child = |it: &Module| Some(Child { at: file_of(it)?, is_test: it.is_test });
    let children = |file: &ParsedFile<'_>| file.facts.modules.iter().filter_map(child).collect();
    let tree = Tree(files.iter().map(children).collect());

    let targets =
        project.settings.workspace.iter().flat_map(|it| &it.members).flat_map(|it| &it.targets);
    let is_test = |target: &&Target| target.is_test() || target.is_bench();
    let root_of = |target: &Target| by_path.get(&*real(target.src_path.as_ref())).copied();
    let test_roots: FxHashSet<_> = targets.clone().filter(is_test).filter_map(root_of).collect();
    let program_roots = targets.filter(|it| !is_test(it) && !it.is_example()).filter_map(root_of);

    // A file that no module declares is a root of the program, unless its path says otherwise.
    let declared: FxHashSet<_> = tree.0.iter().flatten().map(|it| it.at).collect();
    let loose = (0..files.len()).filter(|at| !declared.contains(at) && !test_roots.contains(at));
    let loose = loose.filter(|&at| is_program_code(&files[at]));
    let program = tree.reached(program_roots.chain(loose), |child| !child.is_test);
    let test_modules = tree.0.iter().flatten().filter(|it| it.is_test).map(|it| it.at);
    let tests = tree.reached(test_modules.chain(test_roots), |_| true);
    let templates = named_templates(files, &program);

    for (at, parsed) in files.iter_mut().enumerate() {
        if program.contains(&at) || templates.contains(&at) {
            if !is_program_code(parsed) && parsed.provenance != Provenance::Vendor {
                parsed.provenance = project.files.layout.provenance_in_program(&parsed.file.path);
            }
        } else if tests.contains(&at)
            && (is_program_code(parsed)
                || matches!(parsed.provenance, Provenance::Example | Provenance::Fixture))
        {
            parsed.provenance = Provenance::Test;
        }
    }
}

/// Returns whether a file is so far taken for a package's ordinary code, and not for a test, an
/// example or third-party code.
fn is_program_code(file: &ParsedFile<'_>) -> bool {
    matches!(file.provenance, Provenance::Own | Provenance::Unselected)
}

/// The module tree: for each file index, the modules that the file declares.
struct Tree(Vec<Vec<Child>>);

/// A `mod name;` declaration whose file was found: one edge of the module tree that separates the
/// program's files from its tests.
struct Child {
    /// The index of the module's file among the project's source files.
    at: usize,
    /// Whether the module is compiled only for tests.
    is_test: bool,
}

impl Tree {
    /// Returns the indices of the files that can be reached from the files `roots`, through the
    /// `mod` declarations that `follows` accepts.
    fn reached(
        &self,
        roots: impl Iterator<Item = usize>,
        follows: fn(&Child) -> bool,
    ) -> FxHashSet<usize> {
        let (mut reached, mut waiting) = (FxHashSet::default(), roots.collect::<Vec<_>>());
        while let Some(at) = waiting.pop() {
            if reached.insert(at) {
                waiting.extend(self.0[at].iter().filter(|it| follows(it)).map(|it| it.at));
            }
        }
        reached
    }
}

/// Returns the templates whose paths suggest tests or third-party code, but which are the project's
/// own because the program names them in a string such as `"vendors/list.html"`.
fn named_templates(files: &[ParsedFile<'_>], program: &FxHashSet<usize>) -> FxHashSet<usize> {
    let is_aside = |it: &ParsedFile<'_>| !is_program_code(it) && is_page(&it.file.path);
    let aside: Vec<_> = (0..files.len()).filter(|&at| is_aside(&files[at])).collect();
    if aside.is_empty() {
        return FxHashSet::default();
    }
    let strings = program.iter().flat_map(|&at| &files[at].facts.strings).map(|it| &it.text);
    let paths = strings
        .filter(|it| it.provenance.is_reported() && it.contains('/') && is_page(Path::new(&***it)));
    let names: FxHashSet<_> =
        paths.map(|it| Path::new(it.trim_start_matches(['.', '/']))).collect();
    let is_named = |path: &Path| {
        path.ancestors().any(|it| path.strip_prefix(it).is_ok_and(|end| names.contains(end)))
    };
    aside.into_iter().filter(|&at| is_named(&files[at].file.path)).collect()
}
