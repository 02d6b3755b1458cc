//! What the sheets have at each pair of braces and each spread of a call.

use super::check::Checker;
use crate::casing;
use crate::plan::{BemUse, ModifierUse, Need, WORD};
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::Case;
use bem_sheets::Words;
use std::collections::BTreeMap;

/// A gap with more words than this is not checked.
const MOST_WORDS: usize = 2048;

/// The owned form of the runtime's `Place`, which says what each field means.
pub(super) struct Place {
    pub is_spread: bool,
    pub case: Case,
    pub flag: Option<[String; 2]>,
    pub delimiter: Option<String>,
    pub gaps: Vec<Gap>,
}

pub(super) struct Gap {
    pub before: String,
    pub after: String,
    pub words: String,
    pub starts: String,
}

/// Those where some type could fail.
pub(super) fn find(
    checker: Checker<'_>,
    entry: &BemUse,
    expressions: &[Expression],
) -> BTreeMap<ExpressionId, Place> {
    let mut places = braces(checker, entry, expressions);
    places.extend(entry.spreads.iter().map(|&id| (id, spread(checker, entry))));
    places.retain(|_, place| place.flag.is_some() || !place.gaps.is_empty());
    places
}

/// A word must make a known class in every class of the entry that holds it.
fn braces(
    checker: Checker<'_>,
    entry: &BemUse,
    expressions: &[Expression],
) -> BTreeMap<ExpressionId, Place> {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let mut places = BTreeMap::new();
    let mut add = |need: &Need, words: Vec<&(ExpressionId, Case)>, flag: Option<_>| {
        for (position, &(id, case)) in words.into_iter().enumerate() {
            let empty =
                || Place { is_spread: false, case, flag: None, delimiter: None, gaps: Vec::new() };
            places.entry(id).or_insert_with(empty).gaps.extend(gap(checker, need, position));
        }
        flag.and_then(|(id, flag)| places.get_mut(&id)?.flag.replace(flag));
    };
    let path_words = || entry.path.iter().flat_map(|name| &name.words);
    if path_words().next().is_some() {
        add(
            &Need::base(entry.class_of(entry.path.len(), rules), rules),
            path_words().collect(),
            None,
        );
    }
    for modifier in &entry.modifiers {
        let own = [&modifier.name].into_iter().chain(&modifier.value).flat_map(|it| &it.words);
        let words = path_words().filter(|_| !rules.detached_modifiers).chain(own).collect();
        add(&modifier.need(&stem, rules), words, flag(checker, &stem, modifier, expressions));
    }
    places
}

/// The braces in which a bool would be a flag with no rule, and that flag's name and class.
fn flag(
    checker: Checker<'_>,
    stem: &str,
    ModifierUse { name, value }: &ModifierUse,
    expressions: &[Expression],
) -> Option<(ExpressionId, [String; 2])> {
    let id = Some(value.as_ref().unwrap_or(name)).filter(|it| it.is_braces())?.words[0].0;
    let (typed, word) = if value.is_some() {
        (name.identifier.as_ref().unwrap_or(&name.pattern), name.pattern.clone())
    } else {
        let variable = expressions[id.0].variable.as_ref()?;
        (variable, casing::apply(checker.rules().modifier_case, variable))
    };
    let need = Need::only([stem, &word].concat());
    (!checker.meets(&need)).then(|| (id, [typed, &need.class].map(|it| it.replace(WORD, "*"))))
}

/// The words that meet `need` in the braces at `position`.
fn gap(checker: Checker<'_>, need: &Need, position: usize) -> Option<Gap> {
    let around = |class: &String| {
        let at = class.match_indices(WORD).nth(position)?.0;
        Some([&class[..at], &class[at + 1..]].map(|text| text.replace(WORD, "*")))
    };
    let extended: Vec<_> = need.stems.iter().map(|stem| format!("{stem}{WORD}")).collect();
    let classes = [&need.class].into_iter().chain(&need.stand_ins).chain(&extended);
    let filling = |[before, after]: [String; 2]| {
        Words::filling(bem_sheets::Gap { before: &before, after: &after }, &checker.known)
    };
    let mut words = classes.filter_map(around).map(filling).reduce(Words::or)?;
    if words.whole.len() > MOST_WORDS && checker.rules().modifier_delimiter.len() > 1 {
        // A block in braces has met every class of the sheets, and most are not blocks.
        words.whole.retain(|word| checker.rules().split_name(word).1.is_none());
    }
    Gap::new(around(&need.class)?, &words)
}

fn spread(checker: Checker<'_>, entry: &BemUse) -> Place {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let (before, delimiter) = (stem.replace(WORD, "*"), &*rules.value_delimiter);
    let mut words = Words::filling(bem_sheets::Gap { before: &before, after: "" }, &checker.known);
    let endings = words.whole.iter().chain(&words.starts);
    let mut keys: Vec<_> = endings.flat_map(|it| checker.splits(it)).map(|split| split.0).collect();
    keys.dedup();
    // The text of a `[class*="a-b"]` is an ending of every stem, but `a` is no key of theirs.
    keys.retain(|key| checker.meets(&Need::only(format!("{stem}{key}{delimiter}{WORD}"))));
    let keys: Vec<_> = keys.iter().map(|key| format!("{key}{delimiter}*")).collect();
    words.whole.extend(keys);
    Place {
        is_spread: true,
        case: rules.modifier_case,
        flag: None,
        delimiter: rules.modifier_values.then(|| delimiter.into()),
        gaps: Vec::from_iter(Gap::new([before, String::new()], &words)),
    }
}

impl Gap {
    /// `None` if any word will do.
    fn new([before, after]: [String; 2], Words { whole, starts }: &Words) -> Option<Self> {
        let starts = || starts.iter().map(|start| whole_words(start));
        let is_checked = whole.len() + starts().len() <= MOST_WORDS && !starts().any(str::is_empty);
        let (words, starts) = (list(whole.iter().map(String::as_str)), list(starts()));
        is_checked.then_some(Self { before, after, words, starts })
    }
}

fn list<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut list = String::new();
    // No value can give a space, or a character that sorts before one.
    for word in words.filter(|it| it.as_bytes().iter().min().is_some_and(|&least| least > b' ')) {
        list.push_str(word);
        list.push(' ');
    }
    list
}

/// A pattern counts in whole words. Its last may go on, so it is left out, with its separator.
fn whole_words(start: &str) -> &str {
    let is_separator = |c: char| c == '-' || c == '_';
    let words = start.trim_end_matches(|c: char| !is_separator(c) && !c.is_ascii_uppercase());
    let words = words.strip_suffix(|c: char| c.is_ascii_uppercase()).unwrap_or(words);
    words.strip_suffix(is_separator).unwrap_or(words)
}
