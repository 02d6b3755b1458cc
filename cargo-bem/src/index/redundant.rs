//! Recognises the entries and baseline lines that only a more exact reading has made redundant.
//!
//! Users wrote them for an earlier release, which saw a class where there is none, or missed a
//! reference. They are not reported, so that an upgrade does not fail `--deny-unused`. Everything
//! here runs only for an entry or a line that would otherwise be reported.

use super::{Index, Reference};
use crate::files::Delimiters;
use crate::source::{Provenance, Span};
use crate::styles::Rule;

impl Index<'_> {
    /// Returns whether a word that passes `is_wanted` and has no rule is in a fixture's string, or in
    /// the raw text of a `class` attribute. Such a word need not be a class: the raw text of
    /// `class="pill(% if lit %)"` has `pill(%` and `if`.
    pub(super) fn is_written_without_a_rule(&self, is_wanted: impl Fn(&str) -> bool) -> bool {
        let words = self.raw_classes.get_or_init(|| {
            let files = self.evidence.outline.files.iter();
            let in_attributes = files.clone().flat_map(|it| raw_classes(&it.facts.source.text));
            let fixtures = files.filter(|it| it.provenance == Provenance::Fixture);
            let in_fixtures = fixtures
                .flat_map(|it| &it.facts.strings)
                .flat_map(|it| it.text.split_ascii_whitespace());
            in_attributes.chain(in_fixtures).map(String::from).collect()
        });
        let has_rule = |word: &str| self.styles.rules.matching(word).next().is_some();
        words.iter().any(|it| is_wanted(it) && !has_rule(it))
    }

    /// Returns whether `rule` needs a use, and every reference to it is in an obscure form.
    pub(super) fn lacks_a_plain_reference(&self, rule: &Rule) -> bool {
        let mut references = self.usage.references.of_rule(rule).into_iter().flatten();
        rule.needs_use
            && self.evidence.unread.may_give(&rule.name).is_none()
            && references.all(|it| is_obscure(*it) || self.is_beside_custom_tag(&it.span()))
    }

    /// Returns whether the line of `span` has a tag in the delimiters of an `askama.toml`.
    fn is_beside_custom_tag(&self, span: &Span) -> bool {
        let file =
            self.evidence.outline.files.iter().find(|it| it.facts.source.id() == span.source.id());
        let mut tags = file
            .and_then(|it| it.file.syntaxes.delimiters())
            .into_iter()
            .flat_map(Delimiters::pairs);
        tags.any(|[start, _]| span.source.line(span.line().saturating_sub(1)).contains(start))
    }
}

/// Returns the words in the value of each `class=` that is not commented out.
fn raw_classes(text: &str) -> impl Iterator<Item = &str> {
    let shown = text.split("-->").filter_map(|it| it.split("<!--").next());
    let values = shown.flat_map(|it| it.split("class=").skip(1)).filter_map(|rest| {
        let rest = rest.trim_start_matches('\\');
        let value = match rest.chars().next()? {
            quote @ ('"' | '\'') => rest[1..].split(quote).next(),
            _ => rest.split([' ', '\n', '>']).next(),
        };
        Some(value?.trim_end_matches('\\'))
    });
    // The words in the usual delimiters of templates were never taken for classes.
    let pieces = values.flat_map(|it| it.split('}')).filter_map(|it| it.split('{').next());
    pieces.flat_map(str::split_ascii_whitespace)
}

/// Returns whether a reference is written in one of the forms that early releases did not read.
fn is_obscure(reference: Reference<'_>) -> bool {
    let span = reference.span();
    let Some((before, rest)) = span.source.text.split_at_checked(span.range.start) else {
        return false;
    };
    let (written, after) = rest.split_at_checked(span.range.len()).unwrap_or_default();
    let is_inside = |open: &str, close: &str| before.rfind(open) > before.rfind(close);
    let is_in_tag = || is_inside("{{", "}}") || is_inside("{%", "%}");
    let is_not_plain_html =
        span.file().extension().is_some_and(|it| it == "vue" || it == "svelte" || it == "md");
    let is_key = matches!(reference, Reference::Mention(_))
        && before.trim_end().ends_with(['{', ','])
        && after.trim_start().starts_with([':', ',', '}']);
    let has_character_reference = written.contains('&') && written.contains(';');
    is_key
        || has_character_reference
        || is_inside("<!--[if", "-->")
        || (is_not_plain_html && is_inside("<textarea", "</textarea"))
        || (before.rfind('`') > before.rfind(['"', '\'']) && is_in_tag())
}
