//! Finds the class under the cursor, for hover, "go to definition" and "find references".

use crate::class::{Role, Use};
use crate::evidence::MentionKind;
use crate::index::{Index, Reference, RuleAt, Verdict};
use crate::source::Span;

/// The class or classes that the text under the cursor names, which hover, "go to definition" and
/// "find references" are about.
pub struct Target<'a> {
    /// The name under the cursor, which the editor highlights during a hover.
    pub span: Span,
    /// The classes that the name under the cursor produces. In Sass, `&__x` under `.a, .b` produces
    /// two.
    pub classes: Vec<Use>,
    /// The rules under the cursor that match classes by a pattern, such as `[class^="x"]`.
    patterns: Vec<&'a crate::styles::Rule>,
}

/// Finds the class under the cursor. It tries selectors first, then macro calls and `class`
/// attributes, and then words in any other string.
pub fn target<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    classes_in_selector(index, cursor)
        .or_else(|| in_use(index, cursor))
        .or_else(|| in_any_string(index, cursor))
}

/// Finds the class under the cursor in a selector, either in a stylesheet or in CSS inside a source
/// file, such as a `<style>` element.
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

/// Finds the class under the cursor where code applies it, as in a macro call or a `class`
/// attribute.
///
/// In a macro call, each name leads to the whole class: both names in `card::title` lead to
/// `card__title`. An expression such as `{size}` is Rust code, so it is left to rust-analyzer.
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

/// Finds the word under the cursor in a string that is not known to hold classes, if a CSS rule has
/// that name. Strings with a known other purpose, such as an id or a path, are skipped.
fn in_any_string<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let class = (index.evidence.mentions.iter())
        .filter(|it| it.is_in_file_of(cursor) && it.kind == MentionKind::Word)
        .filter(|it| it.span().reaches(cursor) && !index.evidence.is_for_something_else(it))
        .map(|it| Use::of_class(it.text, it.span()))
        .find(|it| !index.rules_for(it).is_empty())?;
    Some(Target { span: class.span.clone(), classes: vec![class], patterns: Vec::new() })
}

impl<'a> Target<'a> {
    /// Returns the CSS rules for all of the classes under the cursor.
    pub fn rules(&self, index: &'a Index<'a>) -> Vec<RuleAt<'a>> {
        self.classes.iter().flat_map(|it| index.rules_for(it)).collect()
    }

    /// Returns where "go to definition" leads: the rules of the classes under the cursor. A block
    /// with no rule of its own leads to the first rule that extends it, as `card` leads to
    /// `.card__title`.
    pub fn definitions(&self, index: &'a Index<'a>) -> Vec<Span> {
        let rules: Vec<_> = self.rules(index).into_iter().map(|it| it.span.clone()).collect();
        let extension = |class: &Use| match index.verdict(class) {
            Verdict::Extended(rule) => Some(rule.span.clone()),
            _ => None,
        };
        if rules.is_empty() { self.classes.iter().filter_map(extension).collect() } else { rules }
    }

    /// Returns where "find references" leads: the code that applies the classes under the cursor,
    /// and the other strings that mention them.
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
