//! Puts what the builds recorded at its places in the files that were read.

use super::ParsedFile;
use super::definition::{Definition, Origin};
use crate::build::{self, Built, Site};
use crate::class::{CallDetails, Use};
use crate::read::Project;
use crate::settings::Entry;
use crate::source::{Position, Source, SourceId, Span, Unit};
use crate::text::is_in_class;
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
    pub fn new(project: &Project, files: &[ParsedFile<'_>]) -> Self {
        let Built { classes, definitions, macros, calls, is_all_that_ships, packages, .. } =
            &project.built;
        if packages.is_empty() {
            return Self::default();
        }
        let read = files.iter().map(|it| (&*it.file.real, &it.facts.source)).collect();
        let mut sources = Sources { read, by_name: FxHashMap::default() };
        let definition_ids: Vec<_> = definitions.iter().map(|it| it.definition_id).collect();
        let definitions: Vec<_> = definitions.iter().map(|it| sources.definition(it)).collect();
        let definition_ids: FxHashMap<_, _> = definition_ids
            .into_iter()
            .zip(definitions.iter().map(|it| it.sheets.definition_id))
            .collect();
        let uses = classes.iter().map(
            |build::Class {
                 pieces,
                 role,
                 definition_id,
                 stems,
                 alternatives,
                 site,
                 provenance,
             }| {
                let (pieces, stems, alternatives) =
                    (pieces.clone(), stems.clone(), alternatives.clone());
                let of_call = CallDetails { pieces, stems, alternatives, names: Vec::new() };
                Use {
                    definition_id: definition_id
                        .map(|it| definition_ids.get(&it).copied().unwrap_or(it)),
                    provenance: *provenance,
                    ..Use::new(of_call, *role, sources.span(site))
                }
            },
        );
        let uses: Vec<_> = uses.collect();
        // An older `bem-macros` records only the classes.
        let spans = calls
            .iter()
            .map(|site| sources.span(site))
            .chain(uses.iter().map(|it| it.span.clone()));
        let compiled = spans.map(|it| (it.source.id(), it.range.start)).collect();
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
    pub fn has_any_in(&self, Span { source, range }: &Span) -> bool {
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
    fn definition(&mut self, recorded: &'a build::RecordedDefinition) -> Definition {
        let mut entry = |it: &'a build::Allowed| Entry {
            text: it.entry.clone(),
            span: self.span(&it.site).narrowed_to(&it.entry),
        };
        let allow = recorded.allow.iter().map(&mut entry).collect();

        let origin =
            if recorded.provenance.is_reported() { Origin::Program } else { Origin::Library };
        Definition::new(
            &recorded.folder,
            recorded.sources.clone(),
            allow,
            recorded.delimiters.clone(),
        )
        .of(origin)
    }

    /// The string, the braces or the name that begins at a site.
    fn span(&mut self, Site { file, line, column }: &'a Site) -> Span {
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
        Span::new(source, start..start + len.unwrap_or(0))
    }
}
