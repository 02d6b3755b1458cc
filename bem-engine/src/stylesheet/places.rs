//! What the sheets have at each pair of braces and each spread of a call.

use super::check::Checker;
use crate::casing;
use crate::plan::{BemUse, ModifierUse, Requirement, WORD};
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::strict::table::{self, ANYTHING, NOTHING, hash};
use bem_runtime::__private::{Case, nearest};
use bem_sheets::Words;
use bem_sheets::text::shorten;
use std::collections::BTreeMap;

/// A gap with more words than this is not checked.
const MOST_WORDS: usize = 2048;

pub(super) struct Place {
    pub is_spread: bool,
    pub case: Case,
    /// The message for a bool, if its flag has no rule.
    pub flag: Option<String>,
    /// One for each class that the value is part of, unless any word will do there.
    pub gaps: Vec<Gap>,
}

/// The runtime's `Place` says what these mean.
#[derive(Default)]
pub(super) struct Gap {
    pub table: Vec<u8>,
    pub class: String,
    pub delimiter: String,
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
    let path_words = || entry.path.iter().flat_map(|name| &name.words);
    let base = Requirement::base(entry.class_of(entry.path.len(), rules), rules);
    let of_modifiers = entry.modifiers.iter().map(|modifier| {
        let own = [&modifier.name].into_iter().chain(&modifier.value).flat_map(|it| &it.words);
        let words = path_words().filter(|_| !rules.detached_modifiers).chain(own);
        (modifier.need(&stem, rules), words.collect::<Vec<_>>())
    });
    for (need, words) in [(base, path_words().collect())].into_iter().chain(of_modifiers) {
        for (position, &(id, case)) in words.into_iter().enumerate() {
            let empty = Place { is_spread: false, case, flag: None, gaps: Vec::new() };
            places.entry(id).or_insert(empty).gaps.extend(gap(checker, &need, position));
        }
    }
    for (id, message) in
        entry.modifiers.iter().filter_map(|it| flag(checker, &stem, it, expressions))
    {
        places.entry(id).and_modify(|place| place.flag = Some(message));
    }
    places
}

/// The braces in which a bool would be a flag with no rule, and the message for that.
fn flag(
    checker: Checker<'_>,
    stem: &str,
    ModifierUse { name, value }: &ModifierUse,
    expressions: &[Expression],
) -> Option<(ExpressionId, String)> {
    let id = Some(value.as_ref().unwrap_or(name)).filter(|it| it.is_braces())?.words[0].0;
    let (typed, word) = if value.is_some() {
        (name.identifier.as_ref().unwrap_or(&name.pattern), name.pattern.clone())
    } else {
        let variable = expressions[id.0].variable.as_ref()?;
        (variable, casing::apply(checker.rules().modifier_case, variable))
    };
    let need =
        Some(Requirement::only([stem, &word].concat())).filter(|need| !checker.meets(need))?;
    // A key is known to be right, as some class begins with it.
    let others = if value.is_some() { Vec::new() } else { checker.known.endings(stem) };
    let remedy = match nearest(&word, others).first() {
        Some(near) => format!("did you mean `.{}`?", shorten(&[stem, near].concat(), 80)),
        None => "add one, or list the class in `allow`".into(),
    };
    let (typed, class) = (shorten(typed, 40), shorten(&need.class, 80));
    let message =
        format!("this `bool` makes `{typed}` a flag, which has no rule `.{class}`; {remedy}");
    Some((id, message.replace(WORD, "*")))
}

/// The words that meet `need` in the braces at `position`.
fn gap(checker: Checker<'_>, need: &Requirement, position: usize) -> Option<Gap> {
    let around = |class: &String| {
        let at = class.match_indices(WORD).nth(position)?.0;
        Some([&class[..at], &class[at + 1..]].map(|text| text.replace(WORD, "*")))
    };
    let extended: Vec<_> = need.stems.iter().map(|stem| format!("{stem}{WORD}")).collect();
    let classes = [&need.class].into_iter().chain(&need.alternatives).chain(&extended);
    let filling = |[before, after]: [String; 2]| {
        Words::filling(bem_sheets::Gap { before: &before, after: &after }, &checker.known)
    };
    let mut words = classes.filter_map(around).map(filling).reduce(Words::or)?;
    if words.whole.len() > MOST_WORDS && checker.rules().modifier_delimiter.len() > 1 {
        // A block in braces has met every class of the sheets, and most are not blocks.
        words.whole.retain(|word| checker.rules().split_name(word).1.is_none());
    }
    let names: Vec<_> = words.whole.iter().map(|word| (NOTHING, hash(word))).collect();
    Gap::new(around(&need.class)?.join(" "), &words, &names)
}

fn spread(checker: Checker<'_>, entry: &BemUse) -> Place {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let (before, delimiter) = (stem.replace(WORD, "*"), &*rules.value_delimiter);
    let mut words = Words::filling(bem_sheets::Gap { before: &before, after: "" }, &checker.known);
    let (mut names, mut keys) = (Vec::new(), Vec::new());
    for ending in &words.whole {
        names.extend([NOTHING, ANYTHING].map(|value| (hash(ending), value)));
        for (key, value) in checker.splits(ending) {
            names.push((hash(key), hash(value)));
            keys.push(key);
        }
    }
    keys.extend(words.starts.iter().flat_map(|it| checker.splits(it)).map(|split| split.0));
    keys.dedup();
    // The text of a `[class*="a-b"]` is an ending of every stem, but `a` is no key of theirs.
    keys.retain(|key| checker.meets(&Requirement::only(format!("{stem}{key}{delimiter}{WORD}"))));
    names.extend(keys.iter().map(|key| (hash(key), ANYTHING)));
    let keys: Vec<_> = keys.iter().map(|key| format!("{key}{delimiter}*")).collect();
    words.whole.extend(keys);
    let delimiter = if rules.modifier_values { delimiter.into() } else { String::new() };
    let gap = Gap::new(before + " ", &words, &names).map(|gap| Gap { delimiter, ..gap });
    Place { is_spread: true, case: rules.modifier_case, flag: None, gaps: Vec::from_iter(gap) }
}

impl Gap {
    /// `None` if any word will do.
    fn new(class: String, Words { whole, starts }: &Words, names: &[(u32, u32)]) -> Option<Self> {
        let starts = || starts.iter().map(|start| whole_words(start));
        let is_checked = whole.len() + starts().len() <= MOST_WORDS && !starts().any(str::is_empty);
        is_checked.then(|| Self {
            table: table::new(names),
            class,
            delimiter: String::new(),
            words: list(whole.iter().map(String::as_str)),
            starts: list(starts()),
        })
    }
}

/// No value can give a word that has a space.
fn list<'a>(words: impl Iterator<Item = &'a str>) -> String {
    words.filter(|word| !word.contains(' ')).collect::<Vec<_>>().join(" ")
}

/// A pattern counts in whole words. Its last may go on, so it is left out, with its separator.
fn whole_words(start: &str) -> &str {
    let is_separator = |c: char| c == '-' || c == '_';
    let words = start.trim_end_matches(|c: char| !is_separator(c) && !c.is_ascii_uppercase());
    let words = words.strip_suffix(|c: char| c.is_ascii_uppercase()).unwrap_or(words);
    words.strip_suffix(is_separator).unwrap_or(words)
}
