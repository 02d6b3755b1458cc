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
    /// Returns whether a word that passes `is_wanted` and has no rule is in test data or in the raw
    /// text of a `class` attribute, as `if` is in `class="pill(% if lit %)"`. Earlier releases took
    /// such a word for a class, so an `allow` entry or a baseline line for it is not reported.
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

    /// Returns whether `rule` needs a use, and the code names its class only in forms that earlier
    /// releases did not read. A `keep` entry or a baseline line for it is then not reported.
    pub(super) fn lacks_a_plain_reference(&self, rule: &Rule) -> bool {
        let mut references = self.usage.references.of_rule(rule).into_iter().flatten();
        rule.needs_use
            && self.evidence.unread.may_give(&rule.name).is_none()
            && references.all(|it| is_obscure(*it) || self.is_beside_custom_tag(&it.span()))
    }

    /// Returns whether the line of `span` has a template tag with custom delimiters from an
    /// `askama.toml`, such as `(% if lit %)`. Earlier releases misread the classes on such a line.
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

/// Returns the words in the value of each `class=` that is not commented out, without parsing the
/// template. These are the words that earlier releases took for classes.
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

/// Returns whether the code names a class in a form that earlier releases did not read, such as an
/// object's key. Users may have listed its rule in `keep` or in a baseline for that reason.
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
