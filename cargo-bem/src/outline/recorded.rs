//! Converts what the builds recorded into uses and definitions, with spans in the project's files.

use super::definition::{Definition, Origin};
use super::file::ParsedFile;
use crate::build::{self, BuildRecords, Site};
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

/// The classes and `define!`s that the macros reported during `cargo check`, with their spans in
/// the project's files. All fields are empty if nothing was built.
#[derive(Default)]
pub struct Records {
    pub uses: Vec<Use>,
    pub definitions: Vec<Definition>,
    /// Whether the builds came from the `builds` setting, which lists every build that the project
    /// ships. A macro call that none of them compiled then counts as not shipped.
    pub is_all_that_ships: bool,
    /// Whether any package was built.
    pub has_built: bool,
    /// A file and a byte offset inside each macro call that was compiled. The other calls must be
    /// read from source.
    compiled: BTreeSet<(SourceId, usize)>,
    /// The names of the generated macros that were called with no arguments, as in `card!()`. Such
    /// a call has no token of its own, so the build records it at the macro's declaration.
    called_bare: FxHashSet<String>,
}

impl Records {
    pub fn new(project: &Project, files: &[ParsedFile<'_>]) -> Self {
        let BuildRecords { classes, macros, calls, is_all_that_ships, .. } = &project.built;
        if project.built.packages.is_empty() {
            return Self::default();
        }
        let read = files.iter().map(|it| (&*it.file.real, &it.facts.source)).collect();
        let mut sources = SiteResolver { read, by_name: FxHashMap::default() };
        let (mut definitions, mut ids) = (Vec::new(), FxHashMap::default());
        for recorded in &project.built.definitions {
            let definition = sources.definition(recorded);
            // The macro has its own ids, which are replaced by those that the source also yields.
            ids.insert(recorded.definition_id, definition.sheets.definition_id);
            definitions.push(definition);
        }
        let mut uses = Vec::with_capacity(classes.len());
        for class in classes {
            let details = CallDetails {
                stems: class.stems.clone(),
                alternatives: class.alternatives.clone(),
                names: Vec::new(),
                producer: class.producer.clone(),
            };
            let definition_id = class.definition_id.map(|it| ids.get(&it).copied().unwrap_or(it));
            let plain = Use::new(&class.pieces, details, class.role, sources.span(&class.site));
            uses.push(Use { definition_id, provenance: class.provenance, ..plain });
        }
        // An older `bem-macros` records no calls, so the classes' spans mark compiled calls too.
        let of_classes = uses.iter().map(|it| it.span.clone());
        let spans = calls.iter().map(|site| sources.span(site)).chain(of_classes);
        let compiled = spans.map(|it| (it.source.id(), it.range.start)).collect();
        let calls: FxHashSet<_> = calls.iter().collect();
        let called_bare =
            macros.iter().filter(|it| calls.contains(&it.site)).map(|it| it.name.clone()).collect();
        let is_all_that_ships = *is_all_that_ships;
        Self { uses, definitions, is_all_that_ships, has_built: true, compiled, called_bare }
    }

    /// Returns whether a build compiled a call of `bem!`, or of a macro generated from it, inside
    /// the span.
    pub fn has_any_in(&self, Span { source, range }: &Span) -> bool {
        self.compiled.range((source.id(), range.start)..(source.id(), range.end)).next().is_some()
    }

    /// Returns whether a build compiled a call of the macro `name` with no arguments, such as
    /// `card!()`.
    pub fn has_bare_call_of(&self, name: &str) -> bool {
        self.called_bare.contains(name)
    }
}

/// Converts the file, line and column that a macro reported during the build into a span. The
/// compiler may name a file through any symbolic link and in any letter case, so files are matched
/// by their real paths.
struct SiteResolver<'a> {
    /// The source files that the command has already read, by their paths with symbolic links
    /// resolved.
    read: FxHashMap<&'a Path, &'a Arc<Source>>,
    /// A cache of the source files that were looked up so far, by the compiler's name for them.
    by_name: FxHashMap<&'a Path, Arc<Source>>,
}

impl<'a> SiteResolver<'a> {
    fn definition(&mut self, recorded: &'a build::RecordedDefinition) -> Definition {
        let build::RecordedDefinition { folder, sources, delimiters, provenance, .. } = recorded;
        let allow = recorded.allow.iter().map(|it| Entry {
            text: it.entry.clone(),
            span: self.span(&it.site).narrowed_to(&it.entry),
        });
        let origin = if provenance.is_reported() { Origin::Program } else { Origin::Library };
        Definition::new(folder, sources.clone(), allow.collect(), delimiters.clone())
            .with_origin(origin)
    }

    /// Returns the span of the string literal, `{expression}` or name that begins at this line and
    /// column. A build reports only where a token begins, so its end is found here.
    fn span(&mut self, Site { file, line, column }: &'a Site) -> Span {
        let source =
            self.by_name.entry(file).or_insert_with(|| match self.read.get(&*real(file)) {
                Some(source) => Arc::clone(source),
                None => Source::read(file).unwrap_or_else(|_| Source::new(file, "")),
            });
        let position = Position { line: line.saturating_sub(1), column: column.saturating_sub(1) };
        let start = source.offset(position, Unit::Characters);
        let rest = &source.text[start..];
        let raw_string = rest.strip_prefix('r').filter(|it| it.starts_with(['"', '#']));
        let len = match raw_string.map_or(rest, |it| it.trim_start_matches('#')) {
            string if string.starts_with('"') => {
                string[1..].find('"').map(|end| rest.len() - string.len() + end + 2)
            }
            braces if braces.starts_with('{') => braces.find('}').map(|end| end + 1),
            name => name.find(|c| !is_in_class(c)).map(|end| rest.len() - name.len() + end),
        };
        Span::new(source, start..start + len.unwrap_or(0))
    }
}
