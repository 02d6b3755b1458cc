//! Whether a class may do without a rule, and why. `docs/command.md` lists the same reasons.

use super::Index;
use crate::class::{Catalog, Match, Named, Role, Use};
use crate::ecosystem::{class_readers, tailwind};
use crate::evidence::Link;
use crate::read::InlineRule;
use crate::settings::Entry;
use crate::source::Span;
use crate::styles::Rule;
use bem_sheets::Requirement;

/// The first of these that holds.
#[derive(Clone, Copy)]
pub enum Verdict<'a> {
    Rule(&'a Rule),
    /// This rule extends it.
    Extended(&'a Rule),
    /// A spread may give any modifier, or none.
    Spread,
    Inline(&'a InlineRule),
    Allowed(&'a Entry),
    /// Some code looks for it there.
    Selected(&'a Span),
    /// It is for these programs.
    ReadBy(&'static str),
    /// A library that is known by its URL has it.
    InLibrary(&'a Link),
    /// This line of the baseline has it.
    Frozen(&'a Rule),
    /// This library may have it, and cannot be read.
    Unchecked(&'a Link),
    /// A sheet that did not compile may have it.
    Lost,
    Missing,
}

impl Index<'_> {
    pub fn verdict(&self, used: &Use) -> Verdict<'_> {
        if used.role == Role::Spread {
            return Verdict::Spread;
        }
        match self.meeting(&self.styles.rules, used, |rule| self.answers_to(used, rule)) {
            Some(Match::Itself(rule)) => return Verdict::Rule(rule),
            Some(Match::Extension(rule)) => return Verdict::Extended(rule),
            None => {}
        }
        // The compiler would fail its own names whatever else is known, so a baseline must have them.
        let plain = Some(used).filter(|it| !it.is_checked_by_compiler());
        let inline = plain.and_then(|it| self.meeting(&self.evidence.inline_rules, it, |_| true));
        let frozen = || self.meeting(&self.styles.baseline.missing, used, |_| true);
        let verdict = (inline.map(|it| Verdict::Inline(it.item())))
            .or_else(|| self.allowing(used).map(Verdict::Allowed))
            .or_else(|| self.other_purpose(plain?))
            .or_else(|| frozen().map(|it| Verdict::Frozen(it.item())))
            .or_else(|| self.library_that_may_have(plain?).map(Verdict::Unchecked));
        verdict.unwrap_or(if self.styles.faults.all().next().is_none() {
            Verdict::Missing
        } else {
            Verdict::Lost
        })
    }

    /// A call answers to its macro's sheets, and other code to any.
    pub(super) fn answers_to(&self, used: &Use, rule: &Rule) -> bool {
        used.definition_id.is_none()
            || rule.definition_id == used.definition_id
            || !self.styles.has_sheets_of(used.definition_id)
    }

    /// The best of some names that does for a class.
    pub(super) fn meeting<'c, T: Named>(
        &self,
        names: &'c Catalog<T>,
        used: &Use,
        counts: impl Fn(&T) -> bool,
    ) -> Option<Match<'c, T>> {
        let first = |need: Requirement<'_>| names.meeting(need).find(|it| counts(it.item()));
        let in_any_style = |text: &str| {
            let stems = if used.is_prefix { Vec::new() } else { self.stems_of(text) };
            first(Requirement { text, stems: &stems, ..used.need() })
        };
        let is_lenient = !used.is_checked_by_compiler() && !names.is_empty();
        first(used.need())
            .or_else(|| self.spellings(&used.text).filter(|_| is_lenient).find_map(in_any_style))
    }

    /// How the classes begin that extend this one, in the project's style or in any preset's.
    fn stems_of(&self, class: &str) -> Vec<String> {
        // React's and SUIT's blocks have a capital, and only there does one `-` begin an element.
        let has_capital =
            class.rsplit('-').next().is_some_and(|it| it.starts_with(char::is_uppercase));
        let of_presets = ["_", "--"].into_iter().chain(has_capital.then_some("-"));
        self.delimiters.iter().copied().chain(of_presets).map(|it| [class, it].concat()).collect()
    }

    /// The class as written, and under Tailwind with less and less around its utility.
    pub(super) fn spellings<'t>(
        &self,
        class: &'t str,
    ) -> impl DoubleEndedIterator<Item = &'t str> + use<'t> {
        let bare = self.evidence.libraries.tailwind.is_some().then(|| tailwind::utility(class));
        [class].into_iter().chain(bare.into_iter().flatten().filter(move |it| *it != class))
    }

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

    fn library_that_may_have(&self, used: &Use) -> Option<&Link> {
        let libraries = &self.evidence.libraries;
        // None of Tailwind's utilities has a BEM delimiter, outside its brackets.
        let may_be_utility = |_: &&Link| {
            let [_, utility] = tailwind::utility(&used.text);
            used.role == Role::Plain
                && (self.block_of(utility).is_none() || utility.contains(['[', '(']))
        };
        let extends_own_block = || self.spellings(&used.text).any(|it| self.extends_own_block(it));
        let linked = || libraries.unread.first().filter(|_| !extends_own_block());
        libraries
            .tailwind
            .as_ref()
            .filter(may_be_utility)
            .or_else(linked)
            .filter(|_| !self.is_sure_typo(used))
    }
}
