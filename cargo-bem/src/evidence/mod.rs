//! Turns the facts of all files into uses and mentions of classes.
//!
//! This step comes after the outline, so that it can follow a constant or a function into another
//! file. Start at [`Evidence::gather`]. `values` handles the values that are known to be classes or
//! selectors, `strings` handles all other strings, and `libraries` handles links to other hosts.

mod libraries;
mod mentions;

mod strings;
mod unread;
mod values;

pub use libraries::{Libraries, Link};
pub use mentions::{Mention, MentionKind};
pub use strings::Candidate;
pub use unread::Unread;

use crate::class::{Catalog, Named, Use};
use crate::outline::{CallOutcome, Outline, ParsedFile};
use crate::read::InlineRule;
use crate::source::{Provenance, SourceId, Span};
use crate::styles::Styles;
use crate::text::SpannedText;
use rustc_hash::{FxHashMap, FxHashSet};

/// The classes that the project's code surely or possibly produces, gathered from all files so that
/// they can be compared with the stylesheets' rules.
pub struct Evidence<'a> {
    pub outline: &'a Outline<'a>,
    pub styles: &'a Styles,
    /// The occurrences of text that is surely a class, as in `class="card"`, and so needs a rule.
    pub uses: Vec<Use>,
    /// The classes that some code only looks for, as `classList.contains` does.
    pub sought: Vec<Use>,
    /// The words with a `-` or a `_` in strings that are not known to hold classes. They are
    /// checked as classes only if they resemble the project's rules.
    pub candidates: Vec<Candidate<'a>>,
    /// The pieces of strings that may be classes. They keep rules from being reported as unused,
    /// but need no rule.
    pub mentions: Vec<Mention<'a>>,
    /// For each class that some code selects or looks for, as `querySelector` does, the first span
    /// where it does. Such a class needs no rule.
    pub selected: FxHashMap<String, Span>,
    /// The strings that are known to hold classes, such as the value of a `class` attribute,
    /// outside `bem!` calls.
    pub class_strings: Vec<&'a SpannedText>,
    /// The CSS rules outside the stylesheets: those in `<style>` elements and in strings.
    pub inline_rules: Catalog<&'a InlineRule>,
    pub libraries: Libraries,
    pub unread: Unread<'a>,
    /// Whose code each file is, such as the project's own or a test's. Only mistakes in its own
    /// code are reported.
    provenances: FxHashMap<SourceId, Provenance>,
    /// The files with too many classes to check them all. A warning says so for the project's own.
    cut_short: FxHashSet<SourceId>,
    other_purposes: strings::OtherPurposes,
}

impl Named for InlineRule {
    fn name(&self) -> &str {
        &self.name
    }

    fn is_pattern(&self) -> bool {
        self.is_pattern
    }
}

impl<'a> Evidence<'a> {
    /// Collects from every source file the text that is surely a class, and the text that may be
    /// one.
    pub fn gather(outline: &'a Outline<'a>, styles: &'a Styles) -> Self {
        // Tests and examples make up classes, so they are checked only if they have stylesheets of
        // their own.
        let provenance = |it: &ParsedFile<'_>| {
            let is_sample = matches!(it.provenance, Provenance::Test | Provenance::Example);
            let layout = &outline.project.files.layout;
            let sample = is_sample.then(|| layout.sample_around(&it.file.path)).flatten();
            let sample = sample.filter(|sample| sample.provenance == it.provenance);
            let has_own_sheets = sample.is_some_and(|sample| {
                styles.has_sheet_in(sample.root)
                    && (sample.provenance == Provenance::Example || styles.are_named)
            });
            (it.facts.source.id(), if has_own_sheets { Provenance::Own } else { it.provenance })
        };
        let provenances = outline.files.iter().map(provenance).collect();
        let mut evidence = Self {
            outline,
            styles,
            uses: outline.recorded.clone(),
            sought: Vec::new(),
            candidates: Vec::new(),
            mentions: Vec::new(),
            selected: FxHashMap::default(),
            class_strings: Vec::new(),
            inline_rules: Catalog::new(outline.files.iter().flat_map(|it| &it.facts.rules)),
            libraries: Libraries::find(outline, styles, &provenances),
            unread: Unread::default(),
            provenances,
            cut_short: FxHashSet::default(),
            other_purposes: strings::OtherPurposes::default(),
        };
        evidence.add_calls();
        evidence.add_values();
        evidence.add_strings();
        evidence.add_css_modules();
        evidence
    }

    fn provenance_of(&self, file: SourceId) -> Provenance {
        self.provenances.get(&file).copied().unwrap_or(Provenance::Unselected)
    }

    /// Adds the classes of the `bem!` calls that no build compiled, as far as their source shows
    /// them.
    fn add_calls(&mut self) {
        for found in &self.outline.calls {
            let (call, provenance) = (found.call, self.provenance_of(found.call.span.source.id()));
            if provenance == Provenance::Example {
                continue;
            }
            match &found.outcome {
                CallOutcome::Read { reading, definition_id } => {
                    self.uses.extend(reading.uses.iter().map(|it| Use {
                        definition_id: *definition_id,
                        provenance,
                        ..it.clone()
                    }));
                    continue;
                }
                CallOutcome::Unread { body } => self.unread.add(call, body),
                CallOutcome::LeftOut => {}
            }
            self.add_plain_strings(call);
        }
    }

    /// Returns a warning for each of the project's own files that could not be read in full.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let checked = self
            .outline
            .files
            .iter()
            .filter(|it| self.provenance_of(it.facts.source.id()).is_reported());
        checked.filter_map(|ParsedFile { file, facts, .. }| {
            let is_cut_short = self.cut_short.contains(&facts.source.id());
            let why = (facts.error.as_deref())
                .or(is_cut_short.then_some("it has too many classes to check them all"))?;
            let name = self.outline.project.settings.name(&file.path);
            Some(format!("read only what could be made of `{name}`: {why}"))
        })
    }
}
