//! Puts what the builds recorded at its places in the files that were read.

use super::Part;
use super::definition::{Definition, Origin};
use crate::build::{self, Built, Site};
use crate::place::Place;
use crate::project::Project;
use crate::settings::Entry;
use crate::source::{Position, Source, SourceId, Unit};
use crate::text::is_in_class;
use crate::uses::{OfCall, Use, Weight};
use bem_sheets::paths::real;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

#[derive(Default)]
pub struct Records {
    pub uses: Vec<Use>,
    pub definitions: Vec<Definition>,
    /// Whether they are of the builds that the project says it ships.
    pub is_all_that_ships: bool,
    /// Whether there was any build.
    pub has_built: bool,
    /// An offset inside each call that was compiled.
    compiled: BTreeSet<(SourceId, usize)>,
    /// The block macros that were called with no arguments, which leaves no token to record.
    called_bare: FxHashSet<String>,
}

impl Records {
    pub fn new(project: &Project, parts: &[Part<'_>]) -> Self {
        let Built { classes, definitions, macros, calls, is_all_that_ships, packages, .. } =
            &project.built;
        if packages.is_empty() {
            return Self::default();
        }
        let read = parts.iter().map(|it| (&*it.file.real, &it.notes.source)).collect();
        let mut sources = Sources { read, by_name: FxHashMap::default() };
        let keys: Vec<_> = definitions.iter().map(|it| it.key).collect();
        let definitions: Vec<_> = definitions.iter().map(|it| sources.definition(it)).collect();
        let keys: FxHashMap<_, _> =
            keys.into_iter().zip(definitions.iter().map(|it| it.sheets.key)).collect();
        let uses = classes.iter().map(
            |build::Class { pieces, role, key, stems, stand_ins, site, is_foreign }| {
                let (pieces, stems, stand_ins) = (pieces.clone(), stems.clone(), stand_ins.clone());
                let of_call = OfCall { pieces, stems, stand_ins, names: Vec::new() };
                Use {
                    key: key.map(|it| keys.get(&it).copied().unwrap_or(it)),
                    weight: if *is_foreign { Weight::Excused } else { Weight::Checked },
                    ..Use::new(of_call, *role, sources.place(site))
                }
            },
        );
        let uses: Vec<_> = uses.collect();
        // An older `bem-macros` records only the classes.
        let places = calls
            .iter()
            .map(|site| sources.place(site))
            .chain(uses.iter().map(|it| it.place.clone()));
        let compiled = places.map(|it| (it.source.id(), it.range.start)).collect();
        let calls: FxHashSet<_> = calls.iter().collect();
        let called_bare =
            macros.iter().filter(|it| calls.contains(&it.site)).map(|it| it.name.clone()).collect();
        Self {
            uses,
            definitions,
            is_all_that_ships: *is_all_that_ships,
            has_built: true,
            compiled,
            called_bare,
        }
    }

    /// Whether a build met any token there.
    pub fn has_any_in(&self, Place { source, range }: &Place) -> bool {
        self.compiled.range((source.id(), range.start)..(source.id(), range.end)).next().is_some()
    }

    pub fn has_bare_call_of(&self, name: &str) -> bool {
        self.called_bare.contains(name)
    }
}

/// The compiler may name a file through any link, and in any letter case.
struct Sources<'a> {
    /// By their real paths.
    read: FxHashMap<&'a Path, &'a Arc<Source>>,
    by_name: FxHashMap<&'a Path, Arc<Source>>,
}

impl<'a> Sources<'a> {
    fn definition(&mut self, recorded: &'a build::Definition) -> Definition {
        let mut entry = |it: &'a build::Allowed| Entry {
            text: it.entry.clone(),
            place: self.place(&it.site).narrowed_to(&it.entry),
        };
        let allow = recorded.allow.iter().map(&mut entry).collect();
        let lists = [&recorded.paths, &recorded.load_paths, &recorded.sass_command].map(Vec::clone);
        let origin = if recorded.is_foreign { Origin::Library } else { Origin::Program };
        Definition::new(&recorded.folder, lists, allow, recorded.delimiters.clone()).of(origin)
    }

    /// The string, the braces or the name that begins at a site.
    fn place(&mut self, Site { file, line, column }: &'a Site) -> Place {
        let source =
            self.by_name.entry(file).or_insert_with(|| match self.read.get(&*real(file)) {
                Some(source) => Arc::clone(source),
                None => Source::read(file).unwrap_or_else(|_| Source::new(file, "")),
            });
        let position = Position { line: line.saturating_sub(1), column: column.saturating_sub(1) };
        let start = source.offset(position, Unit::Characters);
        let rest = &source.text[start..];
        let len = match rest
            .strip_prefix('r')
            .filter(|it| it.starts_with(['"', '#']))
            .map_or(rest, |it| it.trim_start_matches('#'))
        {
            string if string.starts_with('"') => {
                string[1..].find('"').map(|end| rest.len() - string.len() + end + 2)
            }
            braces if braces.starts_with('{') => braces.find('}').map(|end| end + 1),
            name => name.find(|c| !is_in_class(c)).map(|end| rest.len() - name.len() + end),
        };
        Place::new(source, start..start + len.unwrap_or(0))
    }
}
