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

/// Why a class that the code uses passes the check, or that it fails for lack of a CSS rule. The
/// first variant that applies is chosen.
#[derive(Clone, Copy)]
pub enum Verdict<'a> {
    /// The class passes, because it has this rule in a stylesheet.
    Rule(&'a Rule),
    /// The class passes, because this rule is for one of its elements or modifiers, as
    /// `.card__title` is for `card`.
    Extended(&'a Rule),
    /// The use is a spread such as `card[..look]`. It passes, because it may produce any modifier
    /// or none.
    Spread,
    /// The class passes, because it has this rule in a `<style>` element or in a string.
    Inline(&'a InlineRule),
    /// The class passes without a rule, because it matches this class or pattern in an `allow`
    /// setting.
    Allowed(&'a Entry),
    /// The class needs no rule, because it comes from a `#[default]` variant, or from a variant or
    /// field marked `#[bem(unstyled)]`.
    Unstyled,
    /// The class needs no rule, because it is a hook for scripts: the code at this span selects it,
    /// as `querySelector` does.
    Selected(&'a Span),
    /// The class needs no rule, because the named programs read it, as highlighters read
    /// `language-rust`.
    ReadBy(&'static str),
    /// The class needs no rule here, because it belongs to a known library that the project loads
    /// at this link.
    InLibrary(&'a Link),
    /// The class has no rule, but passes because this line of the baseline, the file of accepted
    /// mistakes, lists it.
    InBaseline(&'a Rule),
    /// The class is counted as unchecked and not reported. The library at this link may have its
    /// rule, but cannot be read.
    Unchecked(&'a Link),
    /// The class is not reported, because a stylesheet that did not compile may have its rule.
    MaybeInBrokenSheet,
    /// The class is reported, because it has no rule and no reason to go without one.
    Missing,
}

impl Index<'_> {
    /// Decides whether a class in the code has a CSS rule, may do without one, or is to be
    /// reported.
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

    /// Returns the line of the baseline, the file of accepted mistakes, that lets a class pass
    /// without a rule. A line such as `chip-*` also covers each class that an enum produces in
    /// `chip-{tone}`.
    fn baseline_line(&self, used: &Use) -> Option<&Rule> {
        let lines = &self.styles.baseline.missing;
        let of_prefix = || {
            lines.patterns_matching(&used.producer()?.prefix).into_iter().find(|it| it.is_prefix())
        };
        self.best_match(lines, used, |_| true).map(Match::item).or_else(of_prefix)
    }

    /// Returns whether `rule` is in a stylesheet that the used class is checked against. A macro
    /// that `define!` gave stylesheets is checked against those only, and any other code against
    /// all.
    pub(super) fn is_checked_against(&self, used: &Use, rule: &Rule) -> bool {
        used.definition_id.is_none()
            || rule.definition_id == used.definition_id
            || !self.styles.has_sheets_of(used.definition_id)
    }

    /// Finds the rule, `allow` entry or baseline line in `names` that best matches a used class.
    /// Only the items for which `counts` returns true are considered.
    ///
    /// A class that the compiler does not check also matches without its Tailwind variants, such as
    /// `md:`, or through an element or a modifier in any BEM naming style.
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

    /// Returns whether the class `name`, which begins with `prefix`, also has the text after a
    /// use's run-time value, as `ink--red-dark` has for `ink--{hue}-dark`. Unless the use is a
    /// modifier, an element or a modifier of such a class fits too.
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

    /// Returns the texts that an element or a modifier of `class` may begin with, in the project's
    /// naming style and in every built-in style. For `card`, these include `card__`, `card_` and
    /// `card--`.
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

    /// Returns the names under which a class's rule is sought: the class itself and, in a project
    /// with Tailwind, its bare utility. `md:w-1/2` is also sought as `w-1/2` and `w-1`.
    pub(super) fn spellings<'t>(
        &self,
        class: &'t str,
    ) -> impl DoubleEndedIterator<Item = &'t str> + use<'t> {
        let bare = self.evidence.libraries.tailwind.is_some().then(|| tailwind::utility(class));
        [class].into_iter().chain(bare.into_iter().flatten().filter(move |it| *it != class))
    }

    /// Returns the reason why a class needs no rule, if it exists for a script, another program or
    /// a known library.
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

    /// Returns the link to a library that cannot be read, such as a stylesheet on a CDN, if it may
    /// have a rule for this class. The class is then not reported.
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

    /// Returns the block of a used element or modifier, such as `card` for `card__title`, if the
    /// project's own stylesheets style that block. Such a class is not taken for a library's.
    fn own_block_of<'u>(&self, used: &'u Use) -> Option<&'u str> {
        self.spellings(&used.text).find_map(|it| self.blocks.own_block_of(it))
    }
}
