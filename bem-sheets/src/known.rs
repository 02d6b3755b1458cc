//! The classes that a call may produce: those with a rule, and those that `allow` matches.

use crate::nearest;
use crate::requirement::{AssumedValue, Named, Requirement, RuleSet};
use crate::sheets::Sheets;
use crate::text::matches;

/// The stylesheets of one `define!`, together with its `allow` list.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    sheets: &'a Sheets,
    /// The classes that pass without a rule. A `*` stands for any text.
    allow: &'a [String],
}

/// The name of a rule, or an entry of `allow`.
pub struct KnownName<'a> {
    name: &'a str,
    is_pattern: bool,
}

impl Named for KnownName<'_> {
    fn name(&self) -> &str {
        self.name
    }

    fn is_pattern(&self) -> bool {
        self.is_pattern
    }
}

impl<'a> RuleSet for Known<'a> {
    type Rule = KnownName<'a>;

    fn matching(self, class: &str) -> impl Iterator<Item = Self::Rule> {
        let classes = self.classes_from(class).take_while(move |name| *name == class);
        names(classes, self.patterns().filter(move |pattern| matches(pattern, class)))
    }

    fn beginning_with(self, prefix: &str) -> impl Iterator<Item = Self::Rule> {
        let begins = move |pattern: &&str| pattern.trim_start_matches('*').starts_with(prefix);
        names(self.classes_from(prefix), self.patterns().filter(begins))
    }
}

fn names<'a>(
    classes: impl Iterator<Item = &'a str>,
    patterns: impl Iterator<Item = &'a str>,
) -> impl Iterator<Item = KnownName<'a>> {
    let classes = classes.map(|name| KnownName { name, is_pattern: false });
    classes.chain(patterns.map(|name| KnownName { name, is_pattern: true }))
}

impl<'a> Known<'a> {
    /// Combines stylesheets with an `allow` list, in which `*` stands for any text.
    pub fn new(sheets: &'a Sheets, allow: &'a [String]) -> Self {
        Self { sheets, allow }
    }

    /// Returns whether a class passes the macro's check.
    pub fn meets(&self, requirement: Requirement<'_>) -> bool {
        let Requirement { text, is_prefix, .. } = requirement;
        // Unlike a rule, an entry such as `*-open` passes every prefix that could become it.
        let leaves_room =
            |entry: &String| entry.split_once('*').is_some_and(|(head, _)| text.starts_with(head));
        self.satisfying(requirement, AssumedValue::AnyText).next().is_some()
            || (is_prefix && (text.is_empty() || self.allow.iter().any(leaves_room)))
    }

    /// Returns whether exactly this class has a rule, or is allowed.
    pub fn contains(&self, class: &str) -> bool {
        self.matching(class).next().is_some()
    }

    /// Returns the known classes that begin with `prefix`. Patterns are left out.
    pub fn starting_with(&self, prefix: &str) -> impl Iterator<Item = &'a str> {
        let allowed =
            self.allow.iter().filter(move |it| it.starts_with(prefix) && !it.contains('*'));
        self.classes_from(prefix).chain(allowed.map(String::as_str))
    }

    /// Returns the text after `prefix` in each known class that begins with it.
    pub fn endings(&self, prefix: &str) -> Vec<&'a str> {
        self.starting_with(prefix).map(|class| &class[prefix.len()..]).collect()
    }

    /// Returns the classes that `need` may be a typo of. For a prefix, it returns their starts.
    ///
    /// The classes that share its first words are tried first. Each comparison is taken from
    /// `budget`, and only a few classes are compared once the budget is spent.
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

    /// Returns the stylesheets' patterns and all the entries of `allow`.
    pub(crate) fn patterns(self) -> impl Iterator<Item = &'a str> {
        let of_sheets = self.sheets.patterns.iter().map(|rule| &rule.name);
        of_sheets.chain(self.allow).map(String::as_str)
    }

    /// Returns the names of the rules that begin with `prefix`, in order.
    fn classes_from(self, prefix: &str) -> impl Iterator<Item = &'a str> {
        let classes = &self.sheets.classes;
        let first = classes.partition_point(|rule| rule.name.as_str() < prefix);
        let names = classes[first..].iter().map(|rule| rule.name.as_str());
        names.take_while(move |class| class.starts_with(prefix))
    }
}
