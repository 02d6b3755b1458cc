//! Fills the macro table with the project's `define!`s, `@block`s and `macro_rules!`, and with the
//! aliases under which they are imported.

use super::table::{Declaration, LONGEST_CHAIN, MacroRules, Macros, Meaning, reach_of};
use crate::class::DefinitionId;
use crate::files::Crate;
use crate::outline::definition::{Definition, UNKNOWN_VARIABLE_SUFFIX};
use crate::outline::file::{ParsedFile, calls_outside_tests};
use crate::read::{Call, CallContext, Project};
use crate::settings::Entry;
use crate::text::Import;
use bem_engine::reading::{self, Defined};
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Macros<'a> {
    /// Collects the project's macros that may produce classes, so that calls can be resolved to
    /// them. The table stays empty if no package depends on `bem!`.
    pub fn new(project: &'a Project, files: &'a [ParsedFile<'a>]) -> Self {
        let mut macros = Self {
            files,
            packages: &project.files.packages,
            declarations: Vec::new(),
            by_name: FxHashMap::default(),
            by_file: FxHashMap::default(),
            exports: FxHashMap::default(),
            recorded: project.built.macros.iter().map(|it| &*it.name).collect(),
            definitions: Vec::new(),
            macro_rules: Vec::new(),
            names: FxHashSet::default(),
        };
        let workspace = project.settings.workspace.as_ref();
        if workspace.is_none_or(|it| it.depends_on_macros) || macros.packages.use_macros {
            macros.names.extend(macros.recorded.iter().copied().chain(["bem"]).map(String::from));
            macros.add_definitions(project);
            macros.add_user_macros();
            macros.add_block_macros();
        }
        macros
    }

    fn declare(&mut self, declaration: Declaration<'a>) {
        self.by_name.entry(declaration.name.clone()).or_default().push(self.declarations.len());
        self.by_file.entry(declaration.file_index).or_default().push(self.declarations.len());
        self.declarations.push(declaration);
    }

    /// Adds to the table the macro that a `define!` or a `bem!(@block card)` generates. Its
    /// settings count as unknown if the call is in a template or a `macro_rules!` body.
    fn declare_ours(
        &mut self,
        file_index: usize,
        call: &'a Call,
        defined: Defined,
        definition_id: Option<DefinitionId>,
    ) {
        let (Defined { name, is_exported, macro_settings }, reach) = (defined, reach_of(call));
        let meaning = match macro_settings.filter(|_| reach.is_some()) {
            Some(macro_settings) => Meaning::Ours { macro_settings, definition_id },
            None => Meaning::Unknown,
        };
        self.names.insert(name.clone());
        self.declare(Declaration { name, meaning, file_index, reach, is_exported });
    }

    /// Adds to the table the macro that each `bem::define!` generates, and keeps the stylesheets
    /// that the `define!` names.
    fn add_definitions(&mut self, project: &Project) {
        for (file_index, call) in calls_outside_tests(self.files) {
            if !self.is_define(file_index, call) {
                continue;
            }
            let package = self.files[file_index].file.package.map(|it| self.packages.folder(it));
            let folder = package.unwrap_or(&project.settings.root);
            let environment = |name: &str| match name {
                "CARGO_MANIFEST_DIR" => Some(folder.display().to_string()),
                _ => Some(format!("<{name}{UNKNOWN_VARIABLE_SUFFIX}>")),
            };
            let entry = |(text, at): (String, proc_macro2::Span)| Entry {
                span: call.arguments.span_of(at.byte_range()).narrowed_to(&text),
                text,
            };
            let definition = |reading::Definition { sources, allow, delimiters }| {
                Definition::new(folder, sources, allow.into_iter().map(entry).collect(), delimiters)
            };
            let read = call.with_tokens(|tokens| {
                let (defined, sheets) = reading::definition(tokens, &environment)?;
                Some((defined, sheets.map(definition)))
            });
            let Some((defined, definition)) = read else { continue };
            let definition_id = definition.as_ref().map(|it| it.sheets.definition_id);
            self.declare_ours(file_index, call, defined, definition_id);
            self.definitions.extend(definition.map(|it| (file_index, it)));
        }
    }

    /// Returns whether a call is `bem::define!`, possibly imported under another name.
    fn is_define(&self, file_index: usize, call: &Call) -> bool {
        let imports = self.files[file_index].facts.names.imported(&call.name);
        let imported = imports.last().filter(|_| call.path.is_empty());
        let (path, name) = imported.map_or((&call.path, &call.name), |it| (&it.path, &it.name));
        &**name == "define"
            && (path.first().and_then(|it| self.packages.crate_named(it)) == Some(Crate::Ours)
                || reading::has_a_setting(&call.arguments))
    }

    /// Adds each of the project's `macro_rules!` to the table, with the calls in its body, because
    /// it may wrap `bem!`.
    fn add_user_macros(&mut self) {
        for (file_index, ParsedFile { facts, .. }) in self.files.iter().enumerate() {
            let in_bodies: Vec<_> = facts
                .calls
                .iter()
                .filter(|it| matches!(it.context, CallContext::MacroBody))
                .collect();
            for declared in &facts.user_macros {
                let later = &in_bodies[in_bodies.partition_point(|it| it.span < declared.body)..];
                let calls = later.iter().copied().take_while(|it| declared.body.reaches(&it.span));
                let (name, reach) = (declared.name.to_string(), Some(&declared.reach));
                let meaning = Meaning::MacroRules(self.macro_rules.len());
                self.macro_rules.push(MacroRules { declared, calls: calls.collect() });
                self.declare(Declaration { name, meaning, file_index, reach, is_exported: true });
            }
        }
    }

    /// Adds to the table the macros that `@block` generates, such as `card!` from
    /// `bem!(@block card)`. One such macro may generate the next, so each round handles the calls
    /// whose macro is known by then.
    fn add_block_macros(&mut self) {
        let is_block = |call: &Call| {
            let command = call.arguments.trim_start().strip_prefix('@');
            command.is_some_and(|it| it.trim_start().starts_with("block"))
        };
        let mut waiting: Vec<_> =
            calls_outside_tests(self.files).filter(|(_, call)| is_block(call)).collect();
        for _ in 0..LONGEST_CHAIN {
            self.spread_names();
            let (ready, later): (Vec<_>, _) =
                waiting.into_iter().partition(|(_, call)| self.names.contains(&*call.name));
            waiting = later;
            if ready.is_empty() {
                break;
            }
            let meanings: Vec<_> =
                ready.iter().map(|(file_index, call)| self.meanings(*file_index, call)).collect();
            for ((file_index, call), meanings) in ready.into_iter().zip(meanings) {
                for meaning in &meanings {
                    self.add_block_macro(file_index, call, meaning);
                }
            }
        }
    }

    /// Adds to the table the macro that one `@block` call generates, such as `card!` from
    /// `bem!(@block card)`. If the call cannot be read, its last word is taken as the macro's name.
    fn add_block_macro(&mut self, file_index: usize, call: &'a Call, made_by: &Meaning) {
        let (defined, definition_id) = match made_by {
            Meaning::Ours { macro_settings, definition_id } => {
                (call.read(macro_settings).and_then(|it| it.defines.clone()), *definition_id)
            }
            Meaning::Unknown | Meaning::MacroRules(_) => (None, None),
        };
        let defined = defined.unwrap_or_else(|| {
            let arguments = call.arguments.trim_end_matches([',', ' ', '\n']);
            let name = arguments.rsplit([' ', ':']).next().unwrap_or_default().replace('-', "_");
            Defined { name, is_exported: call.arguments.contains("pub "), macro_settings: None }
        });
        self.declare_ours(file_index, call, defined, definition_id);
    }

    /// Extends the set of macro names that may produce classes with their `use ... as` aliases, and
    /// with each `macro_rules!` that calls any of them. Then it lists their re-exports again.
    fn spread_names(&mut self) {
        let files = self.files.iter().enumerate();
        let imports =
            files.flat_map(|(at, file)| file.facts.names.imports().map(move |it| (at, it)));
        let is_from_a_crate =
            |it: &Import| it.path.first().is_some_and(|it| self.packages.crate_named(it).is_some());
        let imports: Vec<_> = imports
            .filter(|(_, it)| it.is_public || it.alias != it.name || is_from_a_crate(it))
            .collect();
        for _ in 0..LONGEST_CHAIN {
            let is_known = |name: &str| self.names.contains(name);
            let aliases = imports.iter().filter(|(_, it)| is_known(&it.name));
            let wrappers = self.macro_rules.iter().filter(|it| self.is_wrapper(it));
            let all = aliases.map(|(_, it)| &it.alias).chain(wrappers.map(|it| &it.declared.name));
            let new: Vec<_> = all.filter(|it| !is_known(it)).map(ToString::to_string).collect();
            if new.is_empty() {
                break;
            }
            self.names.extend(new);
        }
        self.exports.clear();
        let exports = imports.into_iter().filter(|(_, it)| self.names.contains(&*it.alias));
        for (file_index, import) in exports {
            self.exports.entry(&import.alias).or_default().push((file_index, import));
        }
    }
}
