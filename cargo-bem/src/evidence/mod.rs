//! What the project's code says about classes, once names can be followed and the sheets are known.

mod libraries;
mod mentions;
mod small_libraries;
mod strings;
mod unread;
mod values;

pub use libraries::{Libraries, Link};
pub use mentions::{Mention, MentionKind};
pub use strings::Stray;
pub use unread::Unread;

use crate::catalog::{Catalog, Named};
use crate::files::Standing;
use crate::outline::{Outcome, Outline, Part};
use crate::place::Place;
use crate::read::InlineRule;
use crate::source::SourceId;
use crate::styles::Styles;
use crate::text::Passage;
use crate::uses::{Use, Weight};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Evidence<'a> {
    pub outline: &'a Outline<'a>,
    pub styles: &'a Styles,
    /// Text that is surely a class.
    pub uses: Vec<Use>,
    /// Classes that some code looks for, as `classList.contains` does.
    pub sought: Vec<Use>,
    /// Words of other strings, which are classes only if they look like the sheets' own.
    pub strays: Vec<Stray<'a>>,
    /// Any text that may be a class.
    pub mentions: Vec<Mention<'a>>,
    /// Where each class is first selected or looked for.
    pub selected: FxHashMap<String, Place>,
    /// The strings that classes are written in, outside calls.
    pub class_strings: Vec<&'a Passage>,
    pub inline_rules: Catalog<&'a InlineRule>,
    pub libraries: Libraries,
    pub unread: Unread<'a>,
    /// The files whose mistakes are reported.
    checked: FxHashSet<SourceId>,
    /// Those with too many classes to check them all.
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
    pub fn gather(outline: &'a Outline<'a>, styles: &'a Styles) -> Self {
        // Tests and examples make classes up, unless the sheets are theirs.
        let is_checked = |part: &&Part<'_>| match &part.standing {
            Standing::Example(folder) => styles.has_sheet_in(folder),
            Standing::Test(folder) => styles.are_named && styles.has_sheet_in(folder),
            other => *other == Standing::Own,
        };
        let checked =
            outline.parts.iter().filter(is_checked).map(|it| it.notes.source.id()).collect();
        let mut evidence = Self {
            outline,
            styles,
            uses: outline.recorded.clone(),
            sought: Vec::new(),
            strays: Vec::new(),
            mentions: Vec::new(),
            selected: FxHashMap::default(),
            class_strings: Vec::new(),
            inline_rules: Catalog::new(outline.parts.iter().flat_map(|it| &it.notes.rules)),
            libraries: Libraries::find(outline, styles, &checked),
            unread: Unread::default(),
            checked,
            cut_short: FxHashSet::default(),
            other_purposes: strings::OtherPurposes::default(),
        };
        evidence.add_calls();
        evidence.add_values();
        evidence.add_strings();
        evidence.add_css_modules();
        evidence
    }

    fn is_checked(&self, file: SourceId) -> bool {
        self.checked.contains(&file)
    }

    fn add_calls(&mut self) {
        for found in &self.outline.calls {
            let (call, is_checked) = (found.call, self.is_checked(found.call.place.source.id()));
            if !is_checked
                && matches!(self.outline.parts[found.part].standing, Standing::Example(_))
            {
                continue;
            }
            match &found.outcome {
                Outcome::Read { reading, key } => {
                    let weight = if is_checked { Weight::Checked } else { Weight::Excused };
                    self.uses.extend(reading.uses.iter().map(|it| Use {
                        key: *key,
                        weight,
                        ..it.clone()
                    }));
                    continue;
                }
                Outcome::Unread { body } => self.unread.add(call, body),
                Outcome::LeftOut => {}
            }
            self.add_plain_strings(call);
        }
    }

    /// One for each checked file that could not be read in full.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let checked = self.outline.parts.iter().filter(|it| self.is_checked(it.notes.source.id()));
        checked.filter_map(|Part { file, notes, .. }| {
            let is_cut_short = self.cut_short.contains(&notes.source.id());
            let why = (notes.fault.as_deref())
                .or(is_cut_short.then_some("it has too many classes to check them all"))?;
            let name = self.outline.project.settings.name(&file.path);
            Some(format!("read only what could be made of `{name}`: {why}"))
        })
    }
}
