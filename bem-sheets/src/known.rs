//! The classes that a call may give: those of the sheets, and those that `allow` matches.

use crate::nearest;
use crate::sheets::Sheets;
use crate::text::matches;

/// Sheets, and the classes that pass with no rule.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    sheets: &'a Sheets,
    /// `*` stands for any text.
    allow: &'a [String],
}

/// A class that some code can give, and what else will do in place of its rule.
#[derive(Clone, Copy, Default)]
pub struct Requirement<'a> {
    /// The class, or its text up to the first value that is known only at run time.
    pub text: &'a str,
    /// Whether such a value follows.
    pub is_prefix: bool,
    /// The starts of the classes that extend it.
    pub stems: &'a [String],
    /// Other classes, such as a key's flag.
    pub alternatives: &'a [String],
}

impl<'a> Known<'a> {
    /// `*` in `allow` stands for any text.
    pub fn new(sheets: &'a Sheets, allow: &'a [String]) -> Self {
        Self { sheets, allow }
    }

    /// Whether the class passes the check.
    pub fn meets(&self, need: Requirement<'_>) -> bool {
        (if need.is_prefix { self.can_begin(need.text) } else { self.contains(need.text) })
            || need.stems.iter().any(|stem| self.spells_out(stem))
            || need.alternatives.iter().any(|class| self.contains(class))
    }

    /// Whether this very class has a rule, or is allowed.
    pub fn contains(&self, class: &str) -> bool {
        self.classes_from(class).next() == Some(class)
            || self.patterns().any(|pattern| matches(pattern, class))
    }

    fn spells_out(&self, prefix: &str) -> bool {
        self.classes_from(prefix).next().is_some()
            || self.patterns().any(|pattern| pattern.trim_start_matches('*').starts_with(prefix))
    }

    /// Whether some text after `prefix` would make a known class.
    fn can_begin(&self, prefix: &str) -> bool {
        let leaves_room = |pattern: &String| {
            pattern.split_once('*').is_some_and(|(head, _)| prefix.starts_with(head))
        };
        // One `[class*="x"]` must not pass every prefix, as an `allow` of `*x` does.
        prefix.is_empty()
            || self.spells_out(prefix)
            || self.allow.iter().any(leaves_room)
            || self.patterns().any(|pattern| pattern.ends_with('*') && matches(pattern, prefix))
    }

    /// The classes that are written in full and begin with `prefix`.
    pub fn starting_with(&self, prefix: &str) -> impl Iterator<Item = &'a str> {
        let allowed =
            self.allow.iter().filter(move |it| it.starts_with(prefix) && !it.contains('*'));
        self.classes_from(prefix).chain(allowed.map(String::as_str))
    }

    /// What follows `prefix` in each of those.
    pub fn endings(&self, prefix: &str) -> Vec<&'a str> {
        self.starting_with(prefix).map(|class| &class[prefix.len()..]).collect()
    }

    /// The classes that `need` may be a misspelling of, or for a prefix their starts.
    ///
    /// Those that share its first words come first. Each class that is compared is taken from
    /// `budget`, and when that is spent only a few still are.
    pub fn nearest(&self, need: Requirement<'_>, budget: &mut usize) -> Vec<&'a str> {
        const FEW: usize = 100;
        let starts = |class: &'a str| class.match_indices(['-', '_']).map(|it| &class[..=it.0]);
        let word_ends = need.text.rmatch_indices(['-', '_']).map(|it| it.0);
        let word_ends = word_ends.filter(|&at| !need.text[..at].ends_with(['-', '_']));
        for shared in word_ends.take(4).chain([0]) {
            let classes = self.starting_with(&need.text[..shared]).take(FEW.max(*budget));
            let classes = classes.inspect(|_| *budget = budget.saturating_sub(1));
            let mut near = if need.is_prefix {
                nearest(need.text, classes.flat_map(starts))
            } else {
                nearest(need.text, classes)
            };
            near.retain(|class| !class.contains('\u{fffd}'));
            if !near.is_empty() {
                return near;
            }
        }
        Vec::new()
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = &'a str> {
        let of_sheets = self.sheets.patterns.iter().map(|rule| &rule.name);
        of_sheets.chain(self.allow).map(String::as_str)
    }

    fn classes_from(&self, prefix: &str) -> impl Iterator<Item = &'a str> {
        let classes = &self.sheets.classes;
        let first = classes.partition_point(|rule| rule.name.as_str() < prefix);
        let names = classes[first..].iter().map(|rule| rule.name.as_str());
        names.take_while(move |class| class.starts_with(prefix))
    }
}
