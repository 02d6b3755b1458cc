//! Answers whether the macro accepts a class: it must have a rule in a stylesheet, or match an
//! entry of the `allow` setting.

use crate::nearest;
use crate::requirement::{AssumedValue, Named, Requirement, RuleSet};
use crate::sheets::Sheets;
use crate::text::matches;

/// The classes that a macro made by `define!` accepts: those with a rule in its stylesheets, and
/// those that its `allow` setting exempts from needing a rule.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    sheets: &'a Sheets,
    /// The `allow` setting: the classes that pass the check with no rule in a stylesheet. A `*`
    /// matches any text.
    allow: &'a [String],
}

/// A class or pattern that the macro accepts, because a stylesheet has a rule for it or the `allow`
/// setting lists it.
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
    /// Combines the stylesheets' rules with `allow`, the classes that are accepted without a rule.
    /// In `allow`, `*` matches any text.
    pub fn new(sheets: &'a Sheets, allow: &'a [String]) -> Self {
        Self { sheets, allow }
    }

    /// Returns whether the class that `requirement` describes has a rule in the stylesheets or is
    /// listed in the `allow` setting. If not, the macro reports that it has no rule.
    pub fn meets(&self, requirement: Requirement<'_>) -> bool {
        let Requirement { text, is_prefix, .. } = requirement;
        // Unlike a rule, an entry such as `*-open` passes every prefix that could become it.
        let leaves_room =
            |entry: &String| entry.split_once('*').is_some_and(|(head, _)| text.starts_with(head));
        self.satisfying(requirement, AssumedValue::AnyText).next().is_some()
            || (is_prefix && (text.is_empty() || self.allow.iter().any(leaves_room)))
    }

    /// Returns whether a stylesheet or the `allow` setting matches exactly this class. A rule for a
    /// longer class, such as `card__title` for `card`, does not count.
    pub fn contains(&self, class: &str) -> bool {
        self.matching(class).next().is_some()
    }

    /// Returns the classes in the stylesheets and in the `allow` setting that begin with `prefix`.
    /// Patterns such as `icon-*` are left out.
    pub fn starting_with(&self, prefix: &str) -> impl Iterator<Item = &'a str> {
        let allowed =
            self.allow.iter().filter(move |it| it.starts_with(prefix) && !it.contains('*'));
        self.classes_from(prefix).chain(allowed.map(String::as_str))
    }

    /// Returns the text after `prefix` in each class of the stylesheets or of the `allow` setting.
    /// For the prefix `card--`, the class `card--wide` yields `wide`.
    pub fn endings(&self, prefix: &str) -> Vec<&'a str> {
        self.starting_with(prefix).map(|class| &class[prefix.len()..]).collect()
    }

    /// Returns the accepted classes that the class in `need` may be a typo of, for a "did you
    /// mean". If `need` is only a prefix such as `crad--`, it returns prefixes such as `card--`.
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

    /// Returns the names that a class is matched against with wildcards: the stylesheets' patterns,
    /// such as `x*` for `[class^="x"]`, and all the entries of the `allow` setting.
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
