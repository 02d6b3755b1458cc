//! Reads the project's Rust, templates and scripts as text.

mod expression;
mod maud;
mod notes;
mod rust;
mod spelling;
mod template;
mod tokens;

pub use notes::Notes;
pub use rust::read as read_rust;
pub use template::read as read_template;

use crate::evidence::{Role, Site, Use};
use crate::project::Project;
use crate::report;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Rust,
    Template,
    /// Only its `class` attributes count, and may be examples.
    Markdown,
    Script,
}

impl Language {
    fn of(file: &Path) -> Option<Self> {
        Some(match &*file.extension()?.to_str()?.to_ascii_lowercase() {
            "rs" => Self::Rust,
            "html" | "htm" | "xhtml" | "j2" | "jinja" | "jinja2" | "askama" | "tera" | "njk"
            | "twig" | "liquid" | "hbs" | "stpl" => Self::Template,
            "md" => Self::Markdown,
            "js" | "mjs" | "cjs" | "jsx" | "ts" | "mts" | "tsx" | "vue" | "svelte" | "svg" => {
                Self::Script
            }
            _ => return None,
        })
    }
}

pub fn add_sources(project: &mut Project) {
    let mut notes = Notes::default();
    for (file, language) in files(project) {
        let read = decode(&file).and_then(|text| read(&text, language, &mut notes).map(|()| text));
        let classes = std::mem::take(&mut notes.classes);
        match read {
            Ok(text) if language != Language::Markdown && is_checked(&file, project) => {
                project.uses.extend(uses(classes, &text, &file));
            }
            Ok(_) => classes.iter().for_each(|class| notes.mentions.read(&class.text)),
            Err(why) => report::warning(&format!("skipped `{}`: {why}", project.name(&file))),
        }
    }
    if notes.has_calls && !project.was_built {
        report::warning(
            "`--stylesheet` does not see the classes of `bem!` calls; leave it out to include them",
        );
    }
    project.uses.iter().for_each(|used| notes.mentions.add(used));
    (project.mentions, project.styled_inline) = (notes.mentions, notes.styled);
}

fn read(text: &str, language: Language, notes: &mut Notes) -> Result<(), String> {
    match language {
        Language::Rust => return rust::read(text, notes),
        Language::Template => template::read(text, notes),
        Language::Markdown => template::read_tags(text, notes),
        Language::Script => notes.mentions.read(text),
    }
    Ok(())
}

/// The files of the project and of its packages elsewhere on this disk, unless git ignores them.
fn files(project: &Project) -> Vec<(PathBuf, Language)> {
    let mut walk = ignore::WalkBuilder::new(&project.root);
    for (folder, _) in project.packages.iter().filter(|it| !it.0.starts_with(&project.root)) {
        walk.add(folder);
    }
    walk.require_git(false).ignore(false).filter_entry(|entry| {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        // Cargo puts this file in its target folder.
        !is_folder
            || (entry.file_name() != "node_modules" && !entry.path().join("CACHEDIR.TAG").exists())
    });
    let entries = walk
        .build()
        .filter_map(|entry| entry.map_err(|why| report::warning(&format!("skipped {why}"))).ok());
    let sources =
        entries.filter_map(|entry| Some((Language::of(entry.path())?, entry.into_path())));
    let mut files: Vec<_> = sources.filter(|it| it.1.is_file()).map(|it| (it.1, it.0)).collect();
    files.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    files.dedup();
    files
}

fn decode(file: &Path) -> Result<String, String> {
    let bytes = std::fs::read(file).map_err(|error| error.to_string())?;
    match encoding_rs::UTF_8.decode(&bytes) {
        (text, _, false) if !text.contains('\0') => Ok(text.into_owned()),
        _ => Err("it is not UTF-8".into()),
    }
}

/// Tests and examples make classes up, unless the sheets are theirs.
fn is_checked(file: &Path, project: &Project) -> bool {
    let package =
        project.packages.iter().filter(|it| file.starts_with(&it.0)).max_by_key(|it| &it.0);
    let has_sheet = |folder| {
        project.styles.iter().flat_map(|it| it.sheets.files_read()).any(|it| it.starts_with(folder))
    };
    let is_aside = |path: &&Path| {
        path.file_stem()
            .is_some_and(|name| ["tests", "benches", "examples"].iter().any(|it| name == *it))
    };
    let mut inside = file.ancestors().take_while(|folder| *folder != project.root);
    package.is_none_or(|package| package.1) && inside.find(is_aside).is_none_or(has_sheet)
}

fn uses(mut classes: Vec<notes::Class>, text: &str, file: &Path) -> impl Iterator<Item = Use> {
    classes.sort_by_key(|class| class.offset);
    let (mut read, mut line, mut column) = (0, 1, 1);
    classes.into_iter().map(move |class| {
        for c in text.get(read..class.offset).unwrap_or_default().chars() {
            (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        read = class.offset;
        Use {
            pieces: [class.text].into_iter().chain(class.is_prefix.then(String::new)).collect(),
            role: Role::Markup,
            key: None,
            stems: Vec::new(),
            stand_ins: Vec::new(),
            site: Site { file: file.into(), line, column },
            is_foreign: false,
        }
    })
}
