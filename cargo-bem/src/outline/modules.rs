//! A file's path only hints at whose it is. The program says for sure: a module that it declares and
//! a template that it names are its own, and a module that only tests declare is a test.

use super::ParsedFile;
use crate::read::{Module, Project, is_page};
use crate::source::Provenance;
use bem_sheets::paths::real;
use cargo_metadata::Target;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;

pub fn correct_provenances(files: &mut [ParsedFile<'_>], project: &Project) {
    let by_path: FxHashMap<&Path, usize> =
        files.iter().enumerate().map(|(at, it)| (&*it.file.path, at)).collect();
    let file_of = |module: &Module| module.files.iter().find_map(|it| by_path.get(&**it)).copied();
    let children = |file_index: &ParsedFile<'_>| -> Vec<_> {
        file_index
            .facts
            .modules
            .iter()
            .filter_map(|it| Some(Child { at: file_of(it)?, is_test: it.is_test }))
            .collect()
    };
    let tree = Tree(files.iter().map(children).collect());

    let targets =
        project.settings.workspace.iter().flat_map(|it| &it.members).flat_map(|it| &it.targets);
    let is_test = |target: &&Target| target.is_test() || target.is_bench();
    let root_of = |target: &Target| by_path.get(&*real(target.src_path.as_ref())).copied();
    let test_roots: FxHashSet<_> = targets.clone().filter(is_test).filter_map(root_of).collect();
    let program_roots = targets.filter(|it| !is_test(it) && !it.is_example()).filter_map(root_of);

    // A file that nobody declares is a root, of whatever its path says.
    let declared: FxHashSet<_> = tree.0.iter().flatten().map(|it| it.at).collect();
    let loose = (0..files.len()).filter(|at| !declared.contains(at) && !test_roots.contains(at));
    let loose = loose
        .filter(|&at| matches!(files[at].provenance, Provenance::Own | Provenance::Unselected));
    let program = tree.reached(program_roots.chain(loose), |child| !child.is_test);
    let test_modules = tree.0.iter().flatten().filter(|it| it.is_test).map(|it| it.at);
    let tests = tree.reached(test_modules.chain(test_roots), |_| true);
    let templates = named_templates(files, &program);

    for (at, file_index) in files.iter_mut().enumerate() {
        let is_in_program = program.contains(&at) || templates.contains(&at);
        match file_index.provenance {
            Provenance::Vendor => {}
            Provenance::Own | Provenance::Unselected if is_in_program => {}
            _ if is_in_program => {
                file_index.provenance =
                    project.files.layout.provenance_in_program(&file_index.file.path);
            }
            Provenance::Own | Provenance::Unselected | Provenance::Example
                if tests.contains(&at) =>
            {
                file_index.provenance = Provenance::Test;
            }
            _ => {}
        }
    }
}

/// For each part, the modules that it declares.
struct Tree(Vec<Vec<Child>>);

struct Child {
    at: usize,
    is_test: bool,
}

impl Tree {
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

/// The pages that were set aside for their paths, and that a string such as `"vendors/list.html"` names.
fn named_templates(files: &[ParsedFile<'_>], program: &FxHashSet<usize>) -> FxHashSet<usize> {
    let is_aside = |file_index: &ParsedFile<'_>| {
        !matches!(file_index.provenance, Provenance::Own | Provenance::Unselected)
            && is_page(&file_index.file.path)
    };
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
