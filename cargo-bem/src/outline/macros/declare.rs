//! Collects the project's `define!`s, `@block`s and `macro_rules!`, and the names that they go by.

use super::{Declaration, LONGEST_CHAIN, Macros, Meaning, Wrapper, reach_of};
use crate::files::Crate;
use crate::outline::{Definition, KNOWN_TO_A_BUILD, Part, calls_outside_tests};
use crate::project::Project;
use crate::read::{Call, Context};
use crate::settings::Entry;
use crate::text::Import;
use crate::uses::Key;
use bem_engine::reading::{self, Defined};

impl<'a> Macros<'a> {
    fn declare(&mut self, declaration: Declaration<'a>) {
        self.by_name.entry(declaration.name.clone()).or_default().push(self.declarations.len());
        self.by_part.entry(declaration.part).or_default().push(self.declarations.len());
        self.declarations.push(declaration);
    }

    fn declare_ours(
        &mut self,
        part: usize,
        call: &'a Call,
        defined: Defined,
        key: Option<Key>,
        definition: Option<Definition>,
    ) {
        let (Defined { name, is_exported, front }, reach) = (defined, reach_of(call));
        let front = front.filter(|_| reach.is_some());
        let meaning = front.map_or(Meaning::Unknown, |front| Meaning::Ours { front, key });
        self.names.insert(name.clone());
        self.declare(Declaration { name, meaning, part, reach, is_exported, definition });
    }

    pub(super) fn add_definitions(&mut self, project: &Project) {
        for (part, call) in calls_outside_tests(self.parts) {
            if !self.is_define(part, call) {
                continue;
            }
            let package = self.parts[part].file.package.map(|it| self.packages.folder(it));
            let folder = package.unwrap_or(&project.settings.root);
            let environment = |name: &str| match name {
                "CARGO_MANIFEST_DIR" => Some(folder.display().to_string()),
                _ => Some(format!("<{name}{KNOWN_TO_A_BUILD}>")),
            };
            let read = call.with_tokens(|tokens| {
                let (defined, sheets) = reading::definition(tokens, &environment)?;
                let definition = sheets.map(
                    |reading::Sheets { paths, load_paths, sass_command, allow, delimiters }| {
                        let entry = |(text, at): (String, proc_macro2::Span)| Entry {
                            place: call.arguments.place_of(at.byte_range()).narrowed_to(&text),
                            text,
                        };
                        Definition::new(
                            folder,
                            [paths, load_paths, sass_command],
                            allow.into_iter().map(entry).collect(),
                            delimiters,
                        )
                    },
                );
                Some((defined, definition))
            });
            if let Some((defined, definition)) = read {
                self.declare_ours(
                    part,
                    call,
                    defined,
                    definition.as_ref().map(|it| it.sheets.key),
                    definition,
                );
            }
        }
    }

    fn is_define(&self, part: usize, call: &Call) -> bool {
        let imported = self.parts[part]
            .notes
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
        for (part, Part { notes, .. }) in self.parts.iter().enumerate() {
            let in_bodies: Vec<_> =
                notes.calls.iter().filter(|it| matches!(it.context, Context::MacroBody)).collect();
            for declared in &notes.user_macros {
                let first = in_bodies.partition_point(|it| it.place < declared.body);
                let calls = in_bodies[first..]
                    .iter()
                    .copied()
                    .take_while(|it| declared.body.reaches(&it.place))
                    .collect();
                let (name, meaning) =
                    (declared.name.to_string(), Meaning::Users(self.of_users.len()));
                self.of_users.push(Wrapper { declared, calls });
                self.declare(Declaration {
                    name,
                    meaning,
                    part,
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
            calls_outside_tests(self.parts).filter(|(_, call)| is_block(call)).collect();
        for _ in 0..LONGEST_CHAIN {
            self.spread_names();
            let (ready, later): (Vec<_>, _) =
                waiting.into_iter().partition(|(_, call)| self.names.contains(&*call.name));
            waiting = later;
            if ready.is_empty() {
                break;
            }
            let meanings: Vec<_> =
                ready.iter().map(|(part, call)| self.meanings(*part, call)).collect();
            for ((part, call), meanings) in ready.into_iter().zip(meanings) {
                for meaning in &meanings {
                    self.add_block_macro(part, call, meaning);
                }
            }
        }
    }

    fn add_block_macro(&mut self, part: usize, call: &'a Call, made_by: &Meaning) {
        let (defined, key) = match made_by {
            Meaning::Ours { front, key } => {
                (call.read(front).and_then(|it| it.defines.clone()), *key)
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
                front: None,
            }
        };
        self.declare_ours(part, call, defined.unwrap_or_else(by_its_last_word), key, None);
    }

    /// Adds the aliases of the names so far, and the macros that call any of them.
    fn spread_names(&mut self) {
        let parts = self.parts.iter().enumerate();
        let imports =
            parts.flat_map(|(at, part)| part.notes.names.imports().map(move |it| (at, it)));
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
        for (part, import) in imports.into_iter().filter(|(_, it)| self.names.contains(&*it.alias))
        {
            self.exports.entry(&import.alias).or_default().push((part, import));
        }
    }
}
