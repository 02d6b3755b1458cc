//! Finds the class under the cursor, for hover, "go to definition" and "find references".

use crate::class::{Role, Use};
use crate::evidence::MentionKind;
use crate::index::{Index, Reference, RuleAt, Verdict};
use crate::source::Span;

/// The class or classes that the text under the cursor names.
pub struct Target<'a> {
    /// The name under the cursor, which the editor highlights during a hover.
    pub span: Span,
    /// The classes that the name produces. In Sass, `&__x` under `.a, .b` produces two.
    pub classes: Vec<Use>,
    /// The rules under the cursor that match classes by a pattern, such as `[class^="x"]`.
    patterns: Vec<&'a crate::styles::Rule>,
}

/// Finds the class under the cursor. It tries selectors first, then uses, and then other strings.
pub fn target<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    classes_in_selector(index, cursor)
        .or_else(|| in_use(index, cursor))
        .or_else(|| in_any_string(index, cursor))
}

/// Finds the class under the cursor in a selector of a stylesheet or of an inline rule.
fn classes_in_selector<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let rules: Vec<_> = index.styles.rules.iter().filter(|it| it.span.reaches(cursor)).collect();
    let inline = index.evidence.inline_rules.iter().filter(|it| it.span.reaches(cursor));
    let named =
        rules.iter().map(|it| (&it.name, &it.span)).chain(inline.map(|it| (&it.name, &it.span)));
    let mut classes: Vec<_> = named.map(|(name, span)| Use::of_class(name, span.clone())).collect();
    classes.dedup_by(|a, b| a.text == b.text);
    let patterns = rules.into_iter().filter(|it| it.is_pattern).collect();
    Some(Target { span: classes.first()?.span.clone(), classes, patterns })
}

/// Finds the use under the cursor.
///
/// In a macro call, each name leads to the whole class: both names in `card::title` lead to
/// `card__title`. An expression in braces is Rust code, so it is left to rust-analyzer.
fn in_use<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let in_file = index.uses().filter(|it| it.span.source.id() == cursor.source.id());
    let span_at_cursor = |used: &'a Use| {
        let names = used.of_call.iter().flat_map(|it| &it.names).map(|it| &it.span);
        let mut spans = names.chain([&used.span]);
        let span = spans.find(|it| it.reaches(cursor) && !it.text().starts_with('{'))?;
        Some((span, used.clone()))
    };
    let (spans, classes): (Vec<_>, Vec<_>) =
        in_file.filter(|it| it.role != Role::Spread).filter_map(span_at_cursor).unzip();
    Some(Target { span: Span::clone(spans.first()?), classes, patterns: Vec::new() })
}

/// Finds the word under the cursor in any other string, if a rule has that name. Strings with a
/// known other purpose, such as an id or a path, are skipped.
fn in_any_string<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let class = (index.evidence.mentions.iter())
        .filter(|it| it.is_in_file_of(cursor) && it.kind == MentionKind::Word)
        .filter(|it| it.span().reaches(cursor) && !index.evidence.is_for_something_else(it))
        .map(|it| Use::of_class(it.text, it.span()))
        .find(|it| !index.rules_for(it).is_empty())?;
    Some(Target { span: class.span.clone(), classes: vec![class], patterns: Vec::new() })
}

impl<'a> Target<'a> {
    /// Returns the rules for all of the target's classes.
    pub fn rules(&self, index: &'a Index<'a>) -> Vec<RuleAt<'a>> {
        self.classes.iter().flat_map(|it| index.rules_for(it)).collect()
    }

    /// Returns the spans of the target's rules. A block with no rule of its own leads to the first
    /// rule that extends it, as `card` leads to `.card__title`.
    pub fn definitions(&self, index: &'a Index<'a>) -> Vec<Span> {
        let rules: Vec<_> = self.rules(index).into_iter().map(|it| it.span.clone()).collect();
        let extension = |class: &Use| match index.verdict(class) {
            Verdict::Extended(rule) => Some(rule.span.clone()),
            _ => None,
        };
        if rules.is_empty() { self.classes.iter().filter_map(extension).collect() } else { rules }
    }

    /// Returns the spans of the target's uses and mentions.
    ///
    /// Two kinds of mention are left out as noise: a format such as `{block}__{element}`, which
    /// could build any class, and a word in a string with another purpose, such as an id.
    pub fn references(&self, index: &'a Index<'a>) -> Vec<Span> {
        let of_classes =
            self.classes.iter().map(|it| index.about(&it.text)).map(|it| (it.uses, it.mentions));
        let is_relevant = |reference: &Reference<'_>| match reference {
            Reference::Mention(it) => {
                it.kind != MentionKind::Joiner && !index.evidence.is_for_something_else(it)
            }
            _ => true,
        };
        let spans = |(uses, mentions): (Vec<&'a Use>, Vec<Reference<'a>>)| {
            let references = uses.into_iter().map(Reference::Use).chain(mentions);
            references.filter(is_relevant).map(Reference::span)
        };
        let of_patterns = self.patterns.iter().map(|it| index.references_of(it));
        of_classes.chain(of_patterns).flat_map(spans).collect()
    }
}
