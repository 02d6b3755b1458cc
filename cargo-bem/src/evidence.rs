//! What the project's code says about classes.

use bem_sheets::Need;
use bem_sheets::text::matches;
use serde::Deserialize;
use std::collections::HashSet;
use std::path::PathBuf;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub struct Site {
    pub file: PathBuf,
    /// From 1, or 0 if unknown. So is the column, in characters.
    pub line: usize,
    pub column: usize,
}

/// Text that is surely a class.
#[derive(Deserialize)]
pub struct Use {
    /// The text around its run-time values.
    pub pieces: Vec<String>,
    pub role: Role,
    /// The definition whose sheets it is checked against, if its macro has one.
    pub key: Option<u64>,
    pub stems: Vec<String>,
    pub stand_ins: Vec<String>,
    #[serde(flatten)]
    pub site: Site,
    /// Whether it is in a registry's or a git dependency, which the user cannot correct.
    #[serde(skip)]
    pub is_foreign: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Base,
    /// A base class that is checked but not given, as in `@modifiers`.
    Owner,
    Modifier,
    /// Any modifier of a block, or none.
    Spread,
    /// A string in a call, which the compiler does not check.
    Plain,
    /// An attribute, outside any call.
    Markup,
}

impl Use {
    pub fn need(&self) -> Need<'_> {
        let text = self.pieces.first().map_or("", String::as_str);
        Need {
            text,
            is_prefix: self.pieces.len() > 1,
            stems: &self.stems,
            stand_ins: &self.stand_ins,
        }
    }

    /// Its prefix and a `*`, or with no prefix all of its text.
    pub fn pattern(&self) -> String {
        match self.need() {
            Need { text: "", .. } => self.pieces.join("*"),
            Need { text, .. } => format!("{text}*"),
        }
    }
}

/// Text that may be a class, which is enough to keep a rule from being reported.
#[derive(Default)]
pub struct Mentions {
    words: HashSet<String>,
    prefixes: HashSet<String>,
    suffixes: HashSet<String>,
    patterns: HashSet<String>,
}

impl Mentions {
    /// Takes each word of a string, a template or a script.
    pub fn read(&mut self, text: &str) {
        // A class may hold any character, and a selector in a string may run several together.
        for word in text.split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '`')) {
            insert(&mut self.words, word);
            if !word.chars().all(is_in_name) {
                word.split(['{', '}']).for_each(|piece| insert(&mut self.words, piece));
            }
            let mut start = 0;
            for name in word.split_inclusive(|c| !is_in_name(c)) {
                self.name(name, &word[..start]);
                start += name.len();
            }
        }
    }

    /// `"card--"`, `card--{x}` and `{x}__title` are waiting for the rest of a name.
    fn name(&mut self, name_and_next: &str, before: &str) {
        let name = name_and_next.trim_end_matches(|c| !is_in_name(c));
        if !name.contains(char::is_alphanumeric) {
            return;
        }
        insert(&mut self.words, name);
        if name.ends_with(['-', '_'])
            && matches!(&name_and_next[name.len()..], "" | "{" | "$" | "<")
        {
            insert(&mut self.prefixes, name);
        }
        if name.starts_with(['-', '_'])
            && (before.ends_with('}') || (before.is_empty() && name.starts_with('_')))
        {
            insert(&mut self.suffixes, name);
        }
    }

    pub fn add(&mut self, used: &Use) {
        match used.need() {
            _ if used.role == Role::Owner => {}
            Need { is_prefix: false, text, .. } => insert(&mut self.words, text),
            Need { text: "", .. } => _ = self.patterns.insert(used.pattern()),
            Need { text, stand_ins, .. } => {
                insert(&mut self.prefixes, text);
                self.words.extend(stand_ins.iter().cloned());
            }
        }
    }

    pub fn cover(&self, class: &str) -> bool {
        let is_cut_there =
            |(at, _)| self.prefixes.contains(&class[..at]) || self.suffixes.contains(&class[at..]);
        // One block in braces must not pass every element and modifier of the project.
        let fits = |pattern: &String| match &**pattern {
            "*" => !class.contains("__") && !class.contains("--"),
            pattern => matches(pattern, class),
        };
        self.words.contains(class)
            || transition_name(class).is_some_and(|name| self.cover(name))
            || self.prefixes.contains(class)
            || class.char_indices().any(is_cut_there)
            || self.patterns.iter().any(fits)
    }

    /// The same for an attribute selector or a utility, in which `*` stands for any text.
    pub fn cover_pattern(&self, pattern: &str) -> bool {
        self.cover(pattern.trim_matches('*'))
            || self.words.iter().chain(&self.prefixes).any(|word| matches(pattern, word))
    }
}

/// A transition component is given `fade`, and adds `fade-enter-active` and its like by itself.
fn transition_name(class: &str) -> Option<&str> {
    let steps = ["-from", "-to", "-active", "-done"];
    let phase = steps.iter().find_map(|step| class.strip_suffix(step)).unwrap_or(class);
    let name =
        ["-enter", "-leave", "-exit", "-appear"].iter().find_map(|it| phase.strip_suffix(it));
    name.filter(|name| name.len() < 200)
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}

fn insert(set: &mut HashSet<String>, word: &str) {
    if !word.is_empty() && !set.contains(word) {
        set.insert(word.into());
    }
}
