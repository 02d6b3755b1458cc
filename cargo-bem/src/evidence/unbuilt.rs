//! The calls in the source that no build compiled. What they give is not known, as only an
//! expansion can tell, so their words serve only to keep rules from being reported.

use crate::build::Built;
use crate::read::{Invocation, Notes};
use crate::source::Site;
use crate::text::{Text, has_delimiter};
use bem_sheets::paths::real;
use heck::ToKebabCase;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;

#[derive(Default)]
pub struct Unbuilt {
    /// Empty if the project has named all that it ships.
    pub sites: Vec<Site>,
    strings: Vec<Text>,
    words: HashSet<String>,
    /// Those of the calls that have braces or a spread.
    open_words: HashSet<String>,
}

impl Unbuilt {
    pub fn find(notes: &Notes, built: &Built) -> Self {
        let mut real_paths = HashMap::new();
        let mut place = |site: &Site| -> (PathBuf, _) {
            let file = real_paths.entry(site.file.clone()).or_insert_with(|| real(&site.file));
            (file.clone(), (site.line, site.column))
        };
        // An older `bem-macros` records only the classes.
        let compiled: BTreeSet<_> = built
            .calls
            .iter()
            .chain(built.uses.iter().map(|it| &it.site))
            .map(&mut place)
            .collect();
        let called_bare: HashSet<_> = built
            .macros
            .iter()
            .filter(|it| built.calls.contains(&it.site))
            .map(|it| &*it.name)
            .collect();
        let recorded = built.macros.iter().map(|it| &*it.name).chain(["bem"]);
        let ours: HashSet<_> =
            recorded.chain(notes.defined_macros.iter().map(|it| &**it)).collect();

        let mut unbuilt = Self::default();
        for Invocation { name, site, arguments, strings } in &notes.invocations {
            let name = notes.names.original(&site.file, name);
            if !ours.contains(&**name) || notes.other_macros.contains(name) {
                continue;
            }
            let inside = arguments.get(1..arguments.len().saturating_sub(1)).unwrap_or_default();
            let range = place(site)..=place(&arguments.site(arguments.len()));
            if compiled.range(range).next().is_some()
                || (inside.trim().is_empty() && called_bare.contains(&**name))
            {
                continue;
            }
            unbuilt.strings.push(strings.clone());
            if !built.is_all_that_ships {
                let words = [name, inside].join(" ").to_kebab_case();
                let words = || words.split('-').map(String::from);
                unbuilt.sites.push(site.clone());
                unbuilt.words.extend(words());
                unbuilt
                    .open_words
                    .extend(words().filter(|_| inside.contains('{') || inside.contains("..")));
            }
        }
        unbuilt
    }

    /// Their plain strings.
    pub fn strings(&self) -> impl Iterator<Item = &Text> {
        self.strings.iter()
    }

    /// Whether one of them might give this class, to judge by its words.
    pub fn may_give(&self, class: &str) -> bool {
        if self.sites.is_empty() {
            return false;
        }
        let is_scoped = |words: &HashSet<String>| words.contains("self") || words.contains("super");
        let (is_block, words) = (!has_delimiter(class), class.to_kebab_case());
        words.rsplit('-').next().is_some_and(|last| self.words.contains(last))
            || words.split('-').any(|word| self.open_words.contains(word))
            || is_scoped(if is_block { &self.words } else { &self.open_words })
    }
}
