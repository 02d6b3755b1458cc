//! The class that a cursor is on.

use crate::class::{Role, Use};
use crate::evidence::MentionKind;
use crate::index::{Index, Reference, RuleAt, Verdict};
use crate::source::Span;

pub struct Target<'a> {
    /// The text that the cursor is in.
    pub span: Span,
    /// A `&__x` under a list of parents stands for several.
    pub classes: Vec<Use>,
    /// The patterns among the rules there, as in `[class^="x"]`.
    patterns: Vec<&'a crate::styles::Rule>,
}

pub fn target<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    in_selector(index, cursor)
        .or_else(|| in_use(index, cursor))
        .or_else(|| in_any_string(index, cursor))
}

fn in_selector<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let rules: Vec<_> = index.styles.rules.iter().filter(|it| it.span.reaches(cursor)).collect();
    let inline = index.evidence.inline_rules.iter().filter(|it| it.span.reaches(cursor));
    let named =
        rules.iter().map(|it| (&it.name, &it.span)).chain(inline.map(|it| (&it.name, &it.span)));
    let mut classes: Vec<_> = named.map(|(name, span)| Use::of_class(name, span.clone())).collect();
    classes.dedup_by(|a, b| a.text == b.text);
    let patterns = rules.into_iter().filter(|it| it.is_pattern).collect();
    Some(Target { span: classes.first()?.span.clone(), classes, patterns })
}

/// In a call, each name of a path or a modifier stands for the whole class. Braces are Rust's.
fn in_use<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let in_file = index
        .uses()
        .filter(|it| it.span.source.id() == cursor.source.id() && it.role != Role::Spread);
    let span_at_cursor = |used: &'a Use| {
        let names = used.of_call.iter().flat_map(|it| &it.names).map(|it| &it.span);
        let span = names
            .chain([&used.span])
            .find(|it| it.reaches(cursor) && !it.text().starts_with('{'))?;
        Some((span, used))
    };
    let (spans, classes): (Vec<_>, Vec<_>) =
        in_file.filter_map(span_at_cursor).map(|(span, used)| (span, used.clone())).unzip();
    Some(Target { span: Span::clone(spans.first()?), classes, patterns: Vec::new() })
}

/// A word that has a rule, in a string that is not known to be for something else.
fn in_any_string<'a>(index: &'a Index<'a>, cursor: &Span) -> Option<Target<'a>> {
    let in_file = index
        .evidence
        .mentions
        .iter()
        .filter(|it| it.is_in_file_of(cursor) && it.kind == MentionKind::Word);
    let at_cursor =
        in_file.filter(|it| it.span().reaches(cursor) && !index.evidence.is_for_something_else(it));
    let class = at_cursor
        .map(|it| Use::of_class(it.text, it.span()))
        .find(|it| !index.rules_for(it).is_empty())?;
    Some(Target { span: class.span.clone(), classes: vec![class], patterns: Vec::new() })
}

impl<'a> Target<'a> {
    pub fn rules(&self, index: &'a Index<'a>) -> Vec<RuleAt<'a>> {
        self.classes.iter().flat_map(|it| index.rules_for(it)).collect()
    }

    /// Its rules. A block that has none leads to the first that extends it.
    pub fn definitions(&self, index: &'a Index<'a>) -> Vec<Span> {
        let rules: Vec<_> = self.rules(index).into_iter().map(|it| it.span.clone()).collect();
        let extension = |class: &Use| match index.verdict(class) {
            Verdict::Extended(rule) => Some(rule.span.clone()),
            _ => None,
        };
        if rules.is_empty() { self.classes.iter().filter_map(extension).collect() } else { rules }
    }

    pub fn references(&self, index: &'a Index<'a>) -> Vec<Span> {
        let of_classes =
            self.classes.iter().map(|it| index.about(&it.text)).map(|it| (it.uses, it.mentions));
        let is_worth_a_look = |reference: &Reference<'_>| match reference {
            Reference::Mention(it) => {
                it.kind != MentionKind::Joiner && !index.evidence.is_for_something_else(it)
            }
            _ => true,
        };
        let spans = |(uses, mentions): (Vec<&'a Use>, Vec<Reference<'a>>)| {
            uses.into_iter()
                .map(Reference::Use)
                .chain(mentions)
                .filter(is_worth_a_look)
                .map(Reference::span)
        };
        of_classes
            .chain(self.patterns.iter().map(|it| index.references_of(it)))
            .flat_map(spans)
            .collect()
    }
}
