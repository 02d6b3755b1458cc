//! Collects the project's `define!`s, `@block`s and `macro_rules!`, and the names that they go by.

use super::{Declaration, LONGEST_CHAIN, Macros, Meaning, Wrapper, reach_of};
use crate::class::DefinitionId;
use crate::files::Crate;
use crate::outline::{Definition, KNOWN_TO_A_BUILD, ParsedFile, calls_outside_tests};
use crate::read::{Call, Context, Project};
use crate::settings::Entry;
use crate::text::Import;
use bem_engine::reading::{self, Defined};

impl<'a> Macros<'a> {
    fn declare(&mut self, declaration: Declaration<'a>) {
        self.by_name.entry(declaration.name.clone()).or_default().push(self.declarations.len());
        self.by_file.entry(declaration.file_index).or_default().push(self.declarations.len());
        self.declarations.push(declaration);
    }

    fn declare_ours(
        &mut self,
        file_index: usize,
        call: &'a Call,
        defined: Defined,
        definition_id: Option<DefinitionId>,
        definition: Option<Definition>,
    ) {
        let (Defined { name, is_exported, macro_settings }, reach) = (defined, reach_of(call));
        let macro_settings = macro_settings.filter(|_| reach.is_some());
        let meaning = macro_settings.map_or(Meaning::Unknown, |macro_settings| Meaning::Ours {
            macro_settings,
            definition_id,
        });
        self.names.insert(name.clone());
        self.declare(Declaration { name, meaning, file_index, reach, is_exported, definition });
    }

    pub(super) fn add_definitions(&mut self, project: &Project) {
        for (file_index, call) in calls_outside_tests(self.files) {
            if !self.is_define(file_index, call) {
                continue;
            }
            let package = self.files[file_index].file.package.map(|it| self.packages.folder(it));
            let folder = package.unwrap_or(&project.settings.root);
            let environment = |name: &str| match name {
                "CARGO_MANIFEST_DIR" => Some(folder.display().to_string()),
                _ => Some(format!("<{name}{KNOWN_TO_A_BUILD}>")),
            };
            let read = call.with_tokens(|tokens| {
                let (defined, sheets) = reading::definition(tokens, &environment)?;
                let definition =
                    sheets.map(|reading::Definition { sources, allow, delimiters }| {
                        let entry = |(text, at): (String, proc_macro2::Span)| Entry {
                            span: call.arguments.span_of(at.byte_range()).narrowed_to(&text),
                            text,
                        };
                        Definition::new(
                            folder,
                            sources,
                            allow.into_iter().map(entry).collect(),
                            delimiters,
                        )
                    });
                Some((defined, definition))
            });
            if let Some((defined, definition)) = read {
                self.declare_ours(
                    file_index,
                    call,
                    defined,
                    definition.as_ref().map(|it| it.sheets.definition_id),
                    definition,
                );
            }
        }
    }

    fn is_define(&self, file_index: usize, call: &Call) -> bool {
        let imported = self.files[file_index]
            .facts
            .names
            .imported(&call.name)
            .last()
            .filter(|_| call.path.is_empty());
        let (path, name) = imported.map_or((&call.path, &call.name), |it| (&it.path, &it.name));
        let has_our_setting =
            || ["stylesheet", "naming", "namespace"].iter().any(|it| call.arguments.contains(it));
        &**name == "define"
            && (path.first().is_some_and(|it| self.is_our_crate(it)) || has_our_setting())
    }

    fn is_our_crate(&self, name: &str) -> bool {
        self.packages.crate_named(name) == Some(Crate::Ours)
    }

    pub(super) fn add_user_macros(&mut self) {
        for (file_index, ParsedFile { facts, .. }) in self.files.iter().enumerate() {
            let in_bodies: Vec<_> =
                facts.calls.iter().filter(|it| matches!(it.context, Context::MacroBody)).collect();
            for declared in &facts.user_macros {
                let first = in_bodies.partition_point(|it| it.span < declared.body);
                let calls = in_bodies[first..]
                    .iter()
                    .copied()
                    .take_while(|it| declared.body.reaches(&it.span))
                    .collect();
                let (name, meaning) =
                    (declared.name.to_string(), Meaning::Users(self.of_users.len()));
                self.of_users.push(Wrapper { declared, calls });
                self.declare(Declaration {
                    name,
                    meaning,
                    file_index,
                    reach: Some(&declared.reach),
                    is_exported: true,
                    definition: None,
                });
            }
        }
    }

    /// One may be made by another, so each round takes those whose own macro is known by then.
    pub(super) fn add_block_macros(&mut self) {
        let is_block = |call: &Call| {
            call.arguments
                .trim_start()
                .strip_prefix('@')
                .is_some_and(|it| it.trim_start().starts_with("block"))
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

    fn add_block_macro(&mut self, file_index: usize, call: &'a Call, made_by: &Meaning) {
        let (defined, definition_id) = match made_by {
            Meaning::Ours { macro_settings, definition_id } => {
                (call.read(macro_settings).and_then(|it| it.defines.clone()), *definition_id)
            }
            Meaning::Unknown | Meaning::Users(_) => (None, None),
        };
        let by_its_last_word = || {
            let name = call
                .arguments
                .trim_end_matches([',', ' ', '\n'])
                .rsplit([' ', ':'])
                .next()
                .unwrap_or_default();
            Defined {
                name: name.replace('-', "_"),
                is_exported: call.arguments.contains("pub "),
                macro_settings: None,
            }
        };
        self.declare_ours(
            file_index,
            call,
            defined.unwrap_or_else(by_its_last_word),
            definition_id,
            None,
        );
    }

    /// Adds the aliases of the names so far, and the macros that call any of them.
    fn spread_names(&mut self) {
        let files = self.files.iter().enumerate();
        let imports = files
            .flat_map(|(at, file_index)| file_index.facts.names.imports().map(move |it| (at, it)));
        let is_from_a_crate =
            |it: &Import| it.path.first().is_some_and(|it| self.packages.crate_named(it).is_some());
        let imports: Vec<_> = imports
            .filter(|(_, it)| it.is_public || it.alias != it.name || is_from_a_crate(it))
            .collect();
        for _ in 0..LONGEST_CHAIN {
            let aliases = imports
                .iter()
                .filter(|(_, it)| self.names.contains(&*it.name))
                .map(|(_, it)| &it.alias);
            let wrappers =
                self.of_users.iter().filter(|it| self.is_wrapper(it)).map(|it| &it.declared.name);
            let new: Vec<_> = aliases
                .chain(wrappers)
                .filter(|it| !self.names.contains(&***it))
                .map(ToString::to_string)
                .collect();
            if new.is_empty() {
                break;
            }
            self.names.extend(new);
        }
        self.exports.clear();
        for (file_index, import) in
            imports.into_iter().filter(|(_, it)| self.names.contains(&*it.alias))
        {
            self.exports.entry(&import.alias).or_default().push((file_index, import));
        }
    }
}
