//! Decides whether a rule is in use, or may do without a use. `docs/command.md` lists the same
//! reasons.

use super::references::References;
use crate::class::Catalog;
use crate::ecosystem::class_readers;
use crate::evidence::{Evidence, Libraries, Link};
use crate::settings::Entry;
use crate::source::{Provenance, SourceId, Span};
use crate::styles::{Rule, Styles, UnderBanner};
use rustc_hash::{FxHashMap, FxHashSet};

/// The fewest unused classes that make a stylesheet count as a copied library, if its `/*!` comment
/// is just a title. Unused rules in such a copy are not reported.
const FEWEST_IN_A_LIBRARY: usize = 10;

/// Why a CSS rule is not reported as unused, or that it is. The first variant that applies is
/// chosen.
#[derive(Clone, Copy)]
pub enum RuleVerdict<'a> {
    /// The rule passes, because some code produces its class or may produce it.
    InUse,
    /// The rule passes without a use, because its class is only in `:not()`, or is only the parent
    /// of a Sass `&-suffix`.
    NeedsNoUse,
    /// The rule passes without a use, because it matches this class or pattern in the `keep`
    /// setting.
    Kept(&'a Entry),
    /// The rule passes without a use, because the known library at this link puts the class on the
    /// page.
    OfLibrary(&'a Link),
    /// The rule passes without a use, because its class belongs to the named programs, as
    /// `language-rust` belongs to highlighters.
    OfProgram(&'static str),
    /// The rule is unused but not reported, because its stylesheet is not the project's own.
    NotOwn(Provenance),
    /// The rule is unused, but passes because this line of the baseline, the file of accepted
    /// mistakes, lists it.
    InBaseline(&'a Span),
    /// Nothing uses the rule, and it is reported.
    Unused,
}

/// Knows which rules are in use, and which of the others are reported.
pub struct RuleUsage<'a> {
    styles: &'a Styles,
    libraries: &'a Libraries,
    pub references: References<'a>,
    pub keep: Catalog<&'a Entry>,
    /// The rules that need a use and whose class no code may produce, including those in
    /// third-party stylesheets.
    pub unreferenced: Vec<&'a Rule>,
    /// The stylesheets that are taken for copies of a library, because they have a `/*!` comment
    /// and are mostly unused. Their unused rules are not reported.
    pub copied: FxHashSet<SourceId>,
    /// The project's own rules that no code uses, except those in the `keep` setting and those for
    /// a known library or program. They are reported unless a baseline lists them.
    pub unused: Vec<&'a Rule>,
    /// The class names of the project's unused rules, for asking quickly whether a rule is unused.
    pub unused_names: FxHashSet<&'a str>,
}

impl<'a> RuleUsage<'a> {
    pub fn new(evidence: &'a Evidence<'a>) -> Self {
        let (styles, references) = (evidence.styles, References::new(evidence));
        let keep = Catalog::new(&evidence.outline.project.settings.keep);
        let unreferenced: Vec<_> =
            styles.rules.iter().filter(|it| !references.keep_in_use(it)).collect();
        let copied = copied_libraries(styles, &unreferenced);
        let libraries = &evidence.libraries;
        let is_unused = |rule: &&&Rule| {
            provenance(rule, &copied).is_reported()
                && keeping(rule, &keep).next().is_none()
                && of_other_software(rule, libraries).is_none()
        };
        let unused: Vec<_> = unreferenced.iter().filter(is_unused).copied().collect();
        let unused_names = unused.iter().map(|it| &*it.name).collect();
        Self { styles, libraries, references, keep, unreferenced, copied, unused, unused_names }
    }

    /// Decides whether a CSS rule is in use, may do without a use, or is to be reported as unused.
    pub fn verdict(&self, rule: &Rule) -> RuleVerdict<'a> {
        let in_baseline = || self.styles.baseline.unused.get(&rule.shown())?.first();
        match (
            of_other_software(rule, self.libraries),
            self.keeping(rule).next(),
            self.provenance_of(rule),
        ) {
            _ if self.references.has_any_of(rule) => RuleVerdict::InUse,
            _ if !rule.needs_use => RuleVerdict::NeedsNoUse,
            (_, Some(entry), _) => RuleVerdict::Kept(entry),
            (Some(verdict), ..) => verdict,
            (.., Provenance::Own) => {
                in_baseline().map_or(RuleVerdict::Unused, RuleVerdict::InBaseline)
            }
            (.., provenance) => RuleVerdict::NotOwn(provenance),
        }
    }

    /// Returns whose code a rule is, which decides whether it is reported if unused. A mostly
    /// unused stylesheet with a `/*!` comment counts as a copied library.
    pub fn provenance_of(&self, rule: &Rule) -> Provenance {
        provenance(rule, &self.copied)
    }

    /// Returns the classes and patterns that match `rule` in the `keep` setting, which lists the
    /// rules that need no use.
    pub fn keeping(&self, rule: &Rule) -> impl Iterator<Item = &'a Entry> {
        keeping(rule, &self.keep)
    }
}

/// Returns the reason why a rule needs no use, if it styles a class of a known library or program.
fn of_other_software<'a>(rule: &Rule, libraries: &'a Libraries) -> Option<RuleVerdict<'a>> {
    let library = libraries.loaded.iter().find(|(_, library)| library.has(rule.text()));
    (library.map(|(link, _)| RuleVerdict::OfLibrary(link)))
        .or_else(|| class_readers::reader_of(rule.text()).map(RuleVerdict::OfProgram))
}

fn provenance(rule: &Rule, copied: &FxHashSet<SourceId>) -> Provenance {
    let is_copied = copied.contains(&rule.span.source.id());
    if is_copied { Provenance::CopiedLibrary } else { rule.provenance }
}

fn keeping<'a>(rule: &Rule, keep: &Catalog<&'a Entry>) -> impl Iterator<Item = &'a Entry> {
    let names = [&rule.name, rule.name.trim_start_matches('*')];
    names.into_iter().flat_map(|name| keep.matching(name)).copied()
}

/// Returns the stylesheets that are taken for copies of a library: they are under a `/*!` comment,
/// and most of their classes are unused. The comment alone is not enough, because a project's own
/// stylesheet may have one too.
fn copied_libraries(styles: &Styles, unreferenced: &[&Rule]) -> FxHashSet<SourceId> {
    if styles.under_banners.is_empty() {
        return FxHashSet::default();
    }
    let all = classes_per_sheet(styles.rules.iter());
    let unused = classes_per_sheet(unreferenced.iter().copied());
    let is_copy = |UnderBanner { sheets, is_signed }: &&UnderBanner| {
        let [all, unused] = [&all, &unused]
            .map(|counts| sheets.iter().filter_map(|it| counts.get(it)).sum::<usize>());
        2 * unused > all && (*is_signed || unused >= FEWEST_IN_A_LIBRARY)
    };
    styles.under_banners.iter().filter(is_copy).flat_map(|it| &it.sheets).copied().collect()
}

/// Counts the different classes that `rules` have in each stylesheet, for working out how much of a
/// stylesheet is unused.
pub fn classes_per_sheet<'a>(rules: impl Iterator<Item = &'a Rule>) -> FxHashMap<SourceId, usize> {
    let classes: FxHashSet<_> = rules.map(|it| (it.span.source.id(), &it.name)).collect();
    let mut counts = FxHashMap::default();
    for (sheet, _) in classes {
        *counts.entry(sheet).or_default() += 1;
    }
    counts
}
