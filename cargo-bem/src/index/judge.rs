//! Decides whether a used class has a rule or may do without one. `docs/command.md` lists the same
//! reasons.

use super::Index;
use crate::class::{Catalog, Named, Role, Use};
use crate::ecosystem::{class_readers, tailwind};
use crate::evidence::Link;
use crate::read::InlineRule;
use crate::settings::Entry;
use crate::source::Span;
use crate::styles::Rule;
use bem_sheets::text::matches;
use bem_sheets::{AssumedValue, Match, Requirement, RuleSet};

/// Why a class passes the check, or that it fails. The first variant that applies is chosen.
#[derive(Clone, Copy)]
pub enum Verdict<'a> {
    /// The class has this rule in a stylesheet.
    Rule(&'a Rule),
    /// This rule extends the class, as `card__title` extends `card`.
    Extended(&'a Rule),
    /// The use is a spread, which may produce any modifier or none.
    Spread,
    /// The class has this rule in a `<style>` element or in a string.
    Inline(&'a InlineRule),
    /// This entry of `allow` matches the class.
    Allowed(&'a Entry),
    /// The class comes from a `#[default]` variant, or from a member marked `#[bem(unstyled)]`.
    Unstyled,
    /// The code at this span selects the class, so the class is a hook for scripts.
    Selected(&'a Span),
    /// The named programs read the class, as highlighters read `language-rust`.
    ReadBy(&'static str),
    /// The class belongs to the known library at this link.
    InLibrary(&'a Link),
    /// This line of the baseline lists the class.
    InBaseline(&'a Rule),
    /// The library at this link may have the class, but its rules cannot be read.
    Unchecked(&'a Link),
    /// A stylesheet that did not compile may have the class.
    MaybeInBrokenSheet,
    /// The class has no rule, and no reason to go without one.
    Missing,
}

impl Index<'_> {
    /// Decides whether a use passes the check, and why.
    pub fn verdict(&self, used: &Use) -> Verdict<'_> {
        if used.role == Role::Spread {
            return Verdict::Spread;
        }
        match self.best_match(&self.styles.rules, used, |rule| self.is_checked_against(used, rule))
        {
            Some(Match::Itself(rule)) => return Verdict::Rule(rule),
            Some(Match::Extension(rule)) => return Verdict::Extended(rule),
            None => {}
        }
        // The compiler refuses a name without a rule whatever else is known about it. Such a name
        // must be reported, so that a baseline lists it.
        let plain = Some(used).filter(|it| !it.is_checked_by_compiler());
        let inline =
            plain.and_then(|it| self.best_match(&self.evidence.inline_rules, it, |_| true));
        let is_unstyled = used.producer().is_some_and(|it| !it.needs_rule);
        let verdict = (inline.map(|it| Verdict::Inline(it.item())))
            .or_else(|| self.allowing(used).map(Verdict::Allowed))
            .or_else(|| is_unstyled.then_some(Verdict::Unstyled))
            .or_else(|| self.other_purpose(plain?))
            .or_else(|| self.baseline_line(used).map(Verdict::InBaseline))
            .or_else(|| self.library_that_may_have(plain?).map(Verdict::Unchecked));
        verdict.unwrap_or_else(|| {
            if self.may_be_in_broken_sheet(used) {
                Verdict::MaybeInBrokenSheet
            } else {
                Verdict::Missing
            }
        })
    }

    /// Returns the line of the baseline that lists a class, or the prefix that the class came from.
    fn baseline_line(&self, used: &Use) -> Option<&Rule> {
        let lines = &self.styles.baseline.missing;
        let of_prefix = || {
            lines.patterns_matching(&used.producer()?.prefix).into_iter().find(|it| it.is_prefix())
        };
        self.best_match(lines, used, |_| true).map(Match::item).or_else(of_prefix)
    }

    /// Returns whether `rule` counts for a use. A call is checked against its macro's stylesheets,
    /// and any other code against all stylesheets.
    pub(super) fn is_checked_against(&self, used: &Use, rule: &Rule) -> bool {
        used.definition_id.is_none()
            || rule.definition_id == used.definition_id
            || !self.styles.has_sheets_of(used.definition_id)
    }

    /// Finds the item of `names` that best satisfies a use, among the items that pass `counts`.
    ///
    /// A class that the compiler does not check may also be satisfied without its Tailwind
    /// variants, or by a class that extends it in any preset's style.
    pub(super) fn best_match<'c, T: Named>(
        &self,
        names: &'c Catalog<T>,
        used: &Use,
        counts: impl Fn(&T) -> bool,
    ) -> Option<Match<&'c T>> {
        let first = |requirement: Requirement<'_>| {
            let is_counted = |(Match::Itself(it) | Match::Extension(it)): &Match<&T>| {
                counts(it) && (it.is_pattern() || self.fits_tail(it.name(), requirement.text, used))
            };
            names.satisfying(requirement, AssumedValue::Word).find(is_counted)
        };
        let in_any_style = |text: &str| {
            let stems = if used.is_prefix { Vec::new() } else { self.stems_of(text) };
            first(Requirement { text, stems: &stems, ..used.requirement() })
        };
        let is_lenient = !used.is_checked_by_compiler() && !names.is_empty();
        first(used.requirement())
            .or_else(|| self.spellings(&used.text).filter(|_| is_lenient).find_map(in_any_style))
    }

    /// Returns whether the class `name`, which begins with `prefix`, also has the text that a use has after its run-time value. For a block or an element, a class that extends it is enough.
    pub(super) fn fits_tail(&self, name: &str, prefix: &str, used: &Use) -> bool {
        if used.tail.is_empty() {
            return true;
        }
        let (rest, tail) = (name.strip_prefix(prefix).unwrap_or(name), format!("*{}", used.tail));
        let extends = || self.stems_of(&tail).into_iter().any(|stem| matches(&(stem + "*"), rest));
        matches(&tail, rest)
            || used.patterns().any(|it| matches(&it, name))
            || (used.role != Role::Modifier && extends())
    }

    /// Returns the starts of the classes that extend `class`, in the project's style and in every
    /// preset's. For `card`, these include `card__`, `card_` and `card--`.
    fn stems_of(&self, class: &str) -> Vec<String> {
        // A single `-` begins an element only in the React and SUIT styles, whose blocks have a
        // capital.
        let has_capital =
            class.rsplit('-').next().is_some_and(|it| it.starts_with(char::is_uppercase));
        let of_presets = ["_", "--"].into_iter().chain(has_capital.then_some("-"));
        self.blocks
            .delimiters
            .iter()
            .copied()
            .chain(of_presets)
            .map(|it| [class, it].concat())
            .collect()
    }

    /// Returns the class as it is written. Under Tailwind, the bare utility follows: `md:w-1/2`
    /// also gives `w-1/2` and `w-1`.
    pub(super) fn spellings<'t>(
        &self,
        class: &'t str,
    ) -> impl DoubleEndedIterator<Item = &'t str> + use<'t> {
        let bare = self.evidence.libraries.tailwind.is_some().then(|| tailwind::utility(class));
        [class].into_iter().chain(bare.into_iter().flatten().filter(move |it| *it != class))
    }

    /// Returns a verdict if the class exists for a script, another program or a known library.
    fn other_purpose(&self, used: &Use) -> Option<Verdict<'_>> {
        let (text, libraries) = (&*used.text, &self.evidence.libraries);
        let selected = self.evidence.selected.get(text).filter(|_| !used.is_query);
        let marker =
            (libraries.has_tailwind && tailwind::is_marker(text)).then_some("Tailwind's variants");
        let library = || libraries.small.iter().find(|(_, library)| library.has(text));
        (selected.map(Verdict::Selected))
            .or_else(|| marker.or_else(|| class_readers::reader_of(text)).map(Verdict::ReadBy))
            .or_else(|| library().map(|(link, _)| Verdict::InLibrary(link)))
    }

    /// Returns the link to an unreadable library that may have a rule for this class.
    fn library_that_may_have(&self, used: &Use) -> Option<&Link> {
        let libraries = &self.evidence.libraries;
        // None of Tailwind's utilities has a `_` or a BEM delimiter, outside its brackets.
        let may_be_utility = |_: &&Link| {
            let [_, utility] = tailwind::utility(&used.text);
            used.role == Role::Plain
                && !tailwind::has_stray_underscore(&used.text)
                && (self.blocks.block_of(utility).is_none() || utility.contains(['[', '(']))
        };
        let linked = || libraries.unread.first().filter(|_| self.own_block_of(used).is_none());
        let tailwind = libraries.tailwind.as_ref().filter(may_be_utility);
        tailwind.or_else(linked).filter(|_| !self.is_sure_typo(used))
    }

    /// Returns whether a stylesheet that does not compile may have a rule for this class. It may have
    /// whatever an unreadable library may have, and also the classes and blocks that its source names.
    fn may_be_in_broken_sheet(&self, used: &Use) -> bool {
        let words = &self.styles.broken;
        let may_have_block = || self.own_block_of(used).is_none_or(|it| words.begin_with(it));
        !self.styles.errors.is_empty()
            && (words.spell(&used.text) || (may_have_block() && !self.is_sure_typo(used)))
    }

    /// Returns the project's own block of which a class is an element or a modifier.
    fn own_block_of<'u>(&self, used: &'u Use) -> Option<&'u str> {
        self.spellings(&used.text).find_map(|it| self.blocks.own_block_of(it))
    }
}
