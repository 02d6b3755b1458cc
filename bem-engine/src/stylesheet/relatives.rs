//! Collects the rules that a missing class may have been meant as, under another key or with other
//! delimiters. The runtime's `strict::Missing` compares each of them with the class.

use crate::plan::{BemUse, WORD};
use bem_runtime::__private::Rules;
use bem_runtime::__private::strict::{Difference, Ending, Missing, after_words};
use bem_sheets::Known;

/// The most rules that are gathered for suggestions before it is known whether a call fails. It is
/// small, because every build pays for it.
const MOST_READ: usize = 256;
/// The most bytes of class names that are passed to a `strict` check as possible suggestions, so
/// that the compiler can search them all in a constant.
const MOST_BYTES: usize = 4000;
/// The most rules that are searched for a suggestion, once a class is known to have no rule.
const MOST_SEARCHED: usize = 200_000;

/// The stylesheet rules that begin like one block or element. They are searched for a suggestion
/// when one of its classes has no rule.
pub(super) struct Family<'a> {
    known: Known<'a>,
    rules: &'a Rules,
    /// The block or element that the class with no rule extends, such as `card__title`. It is empty
    /// for a modifier that does not repeat it, such as `-wide` in the ABEM naming scheme.
    base: String,
    /// The prefix of the rules that are searched for a suggestion, such as `card`.
    block: String,
}

/// A stylesheet rule to suggest for a class that has none, such as `.card-size_s` or `.card--s` for
/// `card--size-s`.
pub(super) struct Relative {
    /// The class to suggest. It ends in `*` if the class with no rule ends in a run-time value.
    pub class: String,
    pub difference: Difference,
}

impl<'a> Family<'a> {
    /// Selects the stylesheet rules to search for a suggestion when a modifier of `entry`, such as
    /// `card[wide]`, has no rule.
    pub fn of_modifiers(known: Known<'a>, rules: &'a Rules, entry: &BemUse) -> Self {
        if rules.detached_modifiers {
            return Self { known, rules, base: String::new(), block: entry.stem(rules) };
        }
        let (base, block) = (entry.class_of(entry.path.len(), rules), entry.class_of(1, rules));
        Self { known, rules, base, block }
    }

    /// Selects the stylesheet rules to search for a suggestion when a block or an element has no
    /// rule. Its class may hold a run-time value, as `col-{n}` does.
    pub fn of_class(known: Known<'a>, rules: &'a Rules, class: &str) -> Self {
        let base = before_braces(class).trim_end_matches(|c: char| c.is_ascii_punctuation());
        Self { known, rules, base: base.into(), block: base.into() }
    }

    /// Returns the rule to suggest for a `class` that has none: the closest that differs only in
    /// its delimiters or its modifier's name. `ending` says whether the class ends in a value.
    pub fn closest(&self, class: &str, ending: Ending) -> Option<Relative> {
        let text = before_braces(class);
        let ending = if text.len() < class.len() { Ending::Text } else { ending };
        let missing = Missing { class: text.as_bytes(), base: self.base.as_bytes(), ending };
        let ends_word =
            |&(at, c): &(usize, char)| c.is_ascii_punctuation() || (at > 0 && c.is_uppercase());
        let first_word = &text[..text.char_indices().find(ends_word).map_or(text.len(), |it| it.0)];
        let rules = self.known.starting_with(first_word).take(MOST_SEARCHED);
        self.closest_of(missing, rules)
    }

    /// Returns the rule to suggest for a modifier with no value, such as `card--wide`. Unlike
    /// [`Self::closest`], it reads only the block's first rules, so it is quick enough for a call
    /// that may well pass.
    pub fn closest_flag(&self, class: &str) -> Option<Relative> {
        let (class, base) = (class.as_bytes(), self.base.as_bytes());
        let rules = self.known.starting_with(&self.block).take(MOST_READ);
        self.closest_of(Missing { class, base, ending: Ending::Flag }, rules)
    }

    fn closest_of<'r>(
        &self,
        missing: Missing<'_>,
        rules: impl Iterator<Item = &'r str>,
    ) -> Option<Relative> {
        let related = rules.filter_map(|rule| Some((rule, missing.compare(rule.as_bytes())?)));
        let (rule, difference) = related
            .filter(|(rule, difference)| *difference == Difference::Delimiters || self.owns(rule))
            .filter(|(rule, _)| !rule.contains('\u{fffd}'))
            .min_by_key(|(rule, it)| (*it == Difference::Key, !self.owns(rule), rule.len()))?;
        let (shown, rest) = rule.split_at(missing.counterpart(rule.as_bytes()).len());
        let class = [shown, if rest.is_empty() { "" } else { "*" }].concat();
        Some(Relative { class, difference })
    }

    /// Lists the block or element and then its rules, separated by spaces, in which a failed
    /// `strict` check of `class` looks for a suggestion. It is empty if the class has several
    /// run-time values.
    pub fn list(&self, class: &str) -> String {
        if class.matches(WORD).count() > 1 || self.block.is_empty() {
            return String::new();
        }
        let before = before_braces(class);
        let has_key = after_words(before.as_bytes(), self.base.as_bytes()) != Some(b"");
        let mut list = self.base.clone();
        for rule in self.known.starting_with(&self.block).take(MOST_READ) {
            let shares_key =
                || has_key && after_words(rule.as_bytes(), before.as_bytes()).is_some();
            if list.len() < MOST_BYTES && (self.owns(rule) || shares_key()) {
                list.extend([" ", rule]);
            }
        }
        list
    }

    /// Returns whether `rule` may be a modifier of the block or element being searched.
    /// `card__title--big` and `card-list--big` are not modifiers of `card`, although they begin
    /// with it.
    fn owns(&self, rule: &str) -> bool {
        let Rules { element_delimiter, modifier_delimiter, .. } = self.rules;
        if rule.strip_prefix(&self.base).is_some_and(|it| it.starts_with(&**modifier_delimiter)) {
            return true;
        }
        after_words(rule.as_bytes(), self.base.as_bytes()).is_some_and(|rest| {
            let rest = &rule[rule.len() - rest.len()..];
            let separates = |delimiter: &str| delimiter != "-" && rest.contains(delimiter);
            !separates(modifier_delimiter) && !separates(element_delimiter)
        })
    }
}

fn before_braces(class: &str) -> &str {
    class.split(WORD).next().unwrap_or_default()
}
