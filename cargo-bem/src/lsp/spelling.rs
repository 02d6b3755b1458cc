//! Finds the words that spell a finding's class, and turns its "did you mean" into an edit of them.

use crate::class::{TypedName, Use};
use crate::index::{Finding, Index};
use crate::report::AdvisedFinding;
use crate::source::{SourceId, Span};
use crate::text::has_delimiter;
use rustc_hash::{FxHashMap, FxHashSet};

/// The classes that macro calls produce, by file and offset. It finds the names in a call that
/// spell a reported class, such as `card` and `title`, so that a quick fix can replace one name.
pub struct Spellings<'a>(FxHashMap<(SourceId, usize), Vec<&'a Use>>);

fn start_of(span: &Span) -> (SourceId, usize) {
    (span.source.id(), span.range.start)
}

impl<'a> Spellings<'a> {
    /// Collects the macro calls' classes that `findings` report, with one pass over the project, so
    /// that the names which spell each class can be looked up.
    pub fn new(index: &'a Index<'_>, findings: &[Finding]) -> Self {
        let starts: FxHashSet<_> = findings.iter().map(|it| start_of(&it.span)).collect();
        let mut uses = FxHashMap::<_, Vec<_>>::default();
        for used in
            index.uses().filter(|it| it.of_call.is_some() && starts.contains(&start_of(&it.span)))
        {
            uses.entry(start_of(&used.span)).or_default().push(used);
        }
        Self(uses)
    }

    /// Returns the names in a macro call that spell the reported class, such as `card` and
    /// `title_bar` for `card__title-bar`. A class outside a call has none.
    pub fn names(&self, finding: &Finding) -> Vec<&'a TypedName> {
        let uses = self.0.get(&start_of(&finding.span)).into_iter().flatten();
        let calls = uses.filter(|it| it.text == finding.class).flat_map(|it| &it.of_call);
        calls.flat_map(|it| &it.names).collect()
    }

    /// Returns the quick fix for a "did you mean": the span to replace, and its new text as that
    /// source spells it. That is `title_bar` in a macro call, `&__title-bar` in Sass, or
    /// `card__title-bar` in a string.
    ///
    /// Returns `None` if there is no suggestion, or if no edit of a single span can produce it.
    pub fn fix(&self, advised: &AdvisedFinding<'_>) -> Option<(Span, String)> {
        let AdvisedFinding { finding, advice, .. } = advised;
        let (class, meant) = (&finding.class, advice.meant.as_ref()?.trim_end_matches('*'));
        // Returns the text that turns `class` into `meant` when it replaces the bytes in `piece`.
        let replacement = |piece: std::ops::Range<usize>| {
            let after = class.get(piece.end..).unwrap_or_default();
            meant.strip_prefix(class.get(..piece.start)?)?.strip_suffix(after)
        };
        let names = self.names(finding);
        if !names.is_empty() {
            // Text with a BEM delimiter would add an element or a modifier, which a name cannot do.
            let is_a_name = |text: &&str| {
                !text.is_empty() && !text.starts_with(['-', '_']) && !has_delimiter(text)
            };
            return names.iter().find_map(|name| {
                let text = replacement(name.in_class.clone()).filter(is_a_name)?;
                Some((name.span.clone(), name.casing.typed(text)))
            });
        }
        let written = finding.span.text();
        let text = match written.strip_prefix('&') {
            Some(suffix) => {
                format!("&{}", replacement(class.strip_suffix(suffix)?.len()..class.len())?)
            }
            None => replacement(0..written.len()).filter(|_| class.starts_with(written))?.into(),
        };
        Some((finding.span.clone(), text))
    }
}
