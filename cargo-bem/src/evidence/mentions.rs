//! Text that may be a class, which is enough to keep a rule from being reported.

use crate::build::{Role, Use};
use crate::read::Notes;
use crate::text::{BLANK, HOLE, USUAL_DELIMITERS, has_delimiter, is_in_class};
use bem_sheets::Need;
use bem_sheets::text::matches;
use std::collections::HashSet;

#[derive(Default)]
pub struct Mentions {
    words: HashSet<String>,
    prefixes: HashSet<String>,
    suffixes: HashSet<String>,
    patterns: HashSet<String>,
    /// Names under a CSS module, with only their letters and digits.
    module_names: HashSet<String>,
    /// Whether some code joins names of its own, as `format!("{block}__{element}")` does.
    has_joiner: bool,
}

impl Mentions {
    /// Takes each word of some text. `may_go_on` is whether a name's start or end counts too.
    pub fn read(&mut self, text: &str, may_go_on: bool) {
        // A class may hold any character, and a selector in a string may run several together.
        for word in text.split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '`' | BLANK))
        {
            insert(&mut self.words, word);
            if !word.chars().all(is_in_class) {
                word.split(['{', '}', HOLE]).for_each(|piece| insert(&mut self.words, piece));
            }
            let mut start = 0;
            for name in word.split_inclusive(|c| !is_in_class(c)) {
                self.name(name, &word[..start], may_go_on);
                start += name.len();
            }
        }
    }

    /// `"card--"`, `card--{x}` and `{x}__title` are waiting for the rest of a name.
    fn name(&mut self, name_and_next: &str, before: &str, may_go_on: bool) {
        let name = name_and_next.trim_end_matches(|c| !is_in_class(c));
        let is_open =
            may_go_on && name_and_next[name.len()..].chars().all(|c| matches!(c, '{' | '<' | HOLE));
        let follows_hole = may_go_on && before.ends_with(['}', HOLE]);
        if !name.contains(char::is_alphanumeric) {
            self.has_joiner |= follows_hole && is_open && USUAL_DELIMITERS.contains(&name);
            return;
        }
        if before.ends_with('<') || before.ends_with("</") {
            return;
        }
        insert(&mut self.words, name);
        if is_open && name.ends_with(['-', '_']) && !before.ends_with('#') {
            insert(&mut self.prefixes, name);
        }
        if name.starts_with(['-', '_'])
            && (follows_hole || (before.is_empty() && name.starts_with('_')))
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

    /// Takes the rules that other rules are made from.
    pub fn read_css(&mut self, css: &str) {
        for keyword in ["@extend", "@apply", "composes:"] {
            for (at, _) in css.match_indices(keyword) {
                let before = css[..at].rsplit(['\n', ';', '{', '}']).next().unwrap_or_default();
                let names =
                    css[at + keyword.len()..].split([';', '}', '@']).next().unwrap_or_default();
                // In the indented syntax nothing but the line ends it.
                let names = if keyword == "@extend" {
                    names.lines().next().unwrap_or_default()
                } else {
                    names
                };
                if !before.contains("//") && before.rfind("/*") <= before.rfind("*/") {
                    self.read(&names.replace("#{", "{"), true);
                }
            }
        }
    }

    pub fn add_css_modules(&mut self, notes: &Notes) {
        let members = notes.members.iter().filter(|it| notes.css_modules.contains(&it.0));
        self.module_names.extend(members.map(|it| letters(it.1.trim_start_matches("r#"))));
    }

    pub fn cover(&self, class: &str) -> bool {
        let is_cut_there =
            |(at, _)| self.prefixes.contains(&class[..at]) || self.suffixes.contains(&class[at..]);
        // One block in braces must not pass every element and modifier of the project.
        let fits = |pattern: &String| match &**pattern {
            "*" => !has_delimiter(class),
            pattern => matches(pattern, class),
        };
        self.words.contains(class)
            || transition_name(class).is_some_and(|name| self.cover(name))
            || self.prefixes.contains(class)
            || class.char_indices().any(is_cut_there)
            || self.patterns.iter().any(fits)
            || (!self.module_names.is_empty() && self.module_names.contains(&letters(class)))
            || (self.has_joiner && self.cover_parts(class))
    }

    fn cover_parts(&self, class: &str) -> bool {
        let cuts = || USUAL_DELIMITERS.iter().flat_map(|it| class.match_indices(it));
        // Each part may be cut again.
        cuts().nth(4).is_none()
            && cuts()
                .any(|(at, it)| self.cover(&class[..at]) && self.cover(&class[at + it.len()..]))
    }

    /// The same for an attribute selector or a utility, in which `*` stands for any text.
    pub fn cover_pattern(&self, pattern: &str) -> bool {
        self.cover(pattern.trim_matches('*'))
            || self.words.iter().chain(&self.prefixes).any(|word| matches(pattern, word))
    }
}

/// A transition component is given `fade`, and adds `fade-enter-active` and its like by itself.
pub fn transition_name(class: &str) -> Option<&str> {
    let steps = ["-from", "-to", "-active", "-done"];
    let phase = steps.iter().find_map(|step| class.strip_suffix(step)).unwrap_or(class);
    let name =
        ["-enter", "-leave", "-exit", "-appear"].iter().find_map(|it| phase.strip_suffix(it));
    name.filter(|name| name.len() < 200)
}

/// Each kind of module spells `lamp-shade` in a case of its own.
fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn insert(set: &mut HashSet<String>, word: &str) {
    if !word.is_empty() && !set.contains(word) {
        set.insert(word.into());
    }
}
