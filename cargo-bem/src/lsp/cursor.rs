//! The class that a cursor is on.

use crate::evidence::MentionKind;
use crate::index::{Index, RuleAt, Trace, Verdict};
use crate::place::Place;
use crate::uses::{Role, Use};

pub struct Target<'a> {
    /// The text that the cursor is in.
    pub place: Place,
    /// A `&__x` under a list of parents stands for several.
    pub classes: Vec<Use>,
    /// The patterns among the rules there, as in `[class^="x"]`.
    patterns: Vec<&'a crate::styles::Rule>,
}

pub fn target<'a>(index: &'a Index<'a>, cursor: &Place) -> Option<Target<'a>> {
    in_selector(index, cursor)
        .or_else(|| in_use(index, cursor))
        .or_else(|| in_any_string(index, cursor))
}

fn in_selector<'a>(index: &'a Index<'a>, cursor: &Place) -> Option<Target<'a>> {
    let rules: Vec<_> = index.styles.rules.iter().filter(|it| it.place.reaches(cursor)).collect();
    let inline = index.evidence.inline_rules.iter().filter(|it| it.place.reaches(cursor));
    let named =
        rules.iter().map(|it| (&it.name, &it.place)).chain(inline.map(|it| (&it.name, &it.place)));
    let mut classes: Vec<_> =
        named.map(|(name, place)| Use::of_class(name, place.clone())).collect();
    classes.dedup_by(|a, b| a.text == b.text);
    let patterns = rules.into_iter().filter(|it| it.is_pattern).collect();
    Some(Target { place: classes.first()?.place.clone(), classes, patterns })
}

/// In a call, each name of a path or a modifier stands for the whole class. Braces are Rust's.
fn in_use<'a>(index: &'a Index<'a>, cursor: &Place) -> Option<Target<'a>> {
    let in_file = index
        .uses()
        .filter(|it| it.place.source.id() == cursor.source.id() && it.role != Role::Spread);
    let place_at_cursor = |used: &'a Use| {
        let names = used.of_call.iter().flat_map(|it| &it.names).map(|it| &it.place);
        let place = names
            .chain([&used.place])
            .find(|it| it.reaches(cursor) && !it.text().starts_with('{'))?;
        Some((place, used))
    };
    let (places, classes): (Vec<_>, Vec<_>) =
        in_file.filter_map(place_at_cursor).map(|(place, used)| (place, used.clone())).unzip();
    Some(Target { place: Place::clone(places.first()?), classes, patterns: Vec::new() })
}

/// A word that has a rule, in a string that is not known to be for something else.
fn in_any_string<'a>(index: &'a Index<'a>, cursor: &Place) -> Option<Target<'a>> {
    let in_file = index
        .evidence
        .mentions
        .iter()
        .filter(|it| it.is_in_file_of(cursor) && it.kind == MentionKind::Word);
    let at_cursor = in_file
        .filter(|it| it.place().reaches(cursor) && !index.evidence.is_for_something_else(it));
    let class = at_cursor
        .map(|it| Use::of_class(it.text, it.place()))
        .find(|it| !index.rules_for(it).is_empty())?;
    Some(Target { place: class.place.clone(), classes: vec![class], patterns: Vec::new() })
}

impl<'a> Target<'a> {
    pub fn rules(&self, index: &'a Index<'a>) -> Vec<RuleAt<'a>> {
        self.classes.iter().flat_map(|it| index.rules_for(it)).collect()
    }

    /// Its rules. A block that has none leads to the first that extends it.
    pub fn definitions(&self, index: &'a Index<'a>) -> Vec<Place> {
        let rules: Vec<_> = self.rules(index).into_iter().map(|it| it.place.clone()).collect();
        let extension = |class: &Use| match index.verdict(class) {
            Verdict::Extended(rule) => Some(rule.place.clone()),
            _ => None,
        };
        if rules.is_empty() { self.classes.iter().filter_map(extension).collect() } else { rules }
    }

    pub fn references(&self, index: &'a Index<'a>) -> Vec<Place> {
        let of_classes =
            self.classes.iter().map(|it| index.about(&it.text)).map(|it| (it.uses, it.mentions));
        let is_worth_a_look = |trace: &Trace<'_>| match trace {
            Trace::Mention(it) => {
                it.kind != MentionKind::Joiner && !index.evidence.is_for_something_else(it)
            }
            _ => true,
        };
        let places = |(uses, mentions): (Vec<&'a Use>, Vec<Trace<'a>>)| {
            uses.into_iter()
                .map(Trace::Use)
                .chain(mentions)
                .filter(is_worth_a_look)
                .map(Trace::place)
        };
        of_classes
            .chain(self.patterns.iter().map(|it| index.traces_of(it)))
            .flat_map(places)
            .collect()
    }
}
