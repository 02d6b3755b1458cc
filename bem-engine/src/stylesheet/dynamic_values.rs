//! Collects the words that the stylesheets accept for each pair of braces and each spread in a
//! call. `strict` turns them into compile-time checks of the expression's type.

use super::check::Checker;
use super::relatives::Family;
use crate::casing;
use crate::plan::{BemUse, ModifierUse, Requirement, WORD};
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::strict::Difference;
use bem_runtime::__private::strict::table::{self, ANYTHING, NOTHING, hash};
use bem_runtime::__private::{Case, nearest};
use bem_sheets::WordSet;
use bem_sheets::text::shorten;
use std::collections::BTreeMap;

/// The most names with a rule that `strict` compares a run-time value's type with, in one class. If
/// more names fit there, that class is not checked.
const MOST_WORDS: usize = 2048;

/// The texts for which a run-time value (`{size}`) or a spread (`..props`) produces classes that
/// have rules. `strict` compares the expression's type with them.
pub(super) struct DynamicValue {
    pub is_spread: bool,
    pub case: Case,
    /// The error to show if the run-time value turns out to be a bool. This is `None` if the class
    /// for `true`, such as `card--wide`, has a rule.
    pub flag: Option<String>,
    /// For each class that contains the run-time value, the texts that give that class a rule.
    /// Classes that accept any text are left out.
    pub gaps: Vec<Gap>,
}

/// Where a run-time value goes in one class, such as after `card--size-`, and the texts that have a
/// rule there. The fields are the arguments of `check` in the runtime's `strict` module.
#[derive(Default)]
pub(super) struct Gap {
    /// A hash table of the values that give the class a rule, in which `strict` looks up an enum's
    /// variants. For a spread (`..props`), it holds pairs of a modifier's name and value.
    pub table: Vec<u8>,
    /// The class being checked, with a space where the run-time value goes, as in `"card--size- "`.
    /// Any other run-time value in it is a `*`.
    pub class: String,
    /// The delimiter between a modifier's name and its value, for a spread (`..props`). This is
    /// empty for a single run-time value, and if classes show no values.
    pub delimiter: String,
    /// The values that give the class a rule, such as `small large`, for use in messages.
    pub words: String,
    /// The prefixes that patterns such as `allow = "icon-*"` accept, separated by spaces. A value
    /// that begins with one needs no rule of its own.
    pub starts: String,
    /// The class of the block or element, and then the stylesheets' classes that extend it,
    /// separated by spaces. A failed check searches them for a suggestion.
    pub relatives: String,
}

/// Returns the run-time values and spreads in an item such as `card[{size}, ..props]` whose types
/// `strict` must check, because some type could produce a class with no rule.
pub(super) fn find(
    checker: Checker<'_>,
    entry: &BemUse,
    expressions: &[Expression],
) -> BTreeMap<ExpressionId, DynamicValue> {
    let mut dynamic_values = braces(checker, entry, expressions);
    dynamic_values.extend(entry.spreads.iter().map(|&id| (id, spread(checker, entry))));
    dynamic_values
        .retain(|_, dynamic_value| dynamic_value.flag.is_some() || !dynamic_value.gaps.is_empty());
    dynamic_values
}

/// Collects, for each run-time value in an item such as `card::{kind}[wide]`, the texts that have a
/// rule. A text must have one in every class that contains the value.
fn braces(
    checker: Checker<'_>,
    entry: &BemUse,
    expressions: &[Expression],
) -> BTreeMap<ExpressionId, DynamicValue> {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let mut dynamic_values = BTreeMap::new();
    let base = Requirement::base(entry.class_of(entry.path.len(), rules), rules);
    let families = (checker.class_family(&base.class), checker.modifier_family(entry));
    let of_modifiers = entry.modifiers.iter().map(|modifier| {
        let words = entry.stem_words(rules).chain(modifier.words());
        (modifier.requirement(&stem, rules), words.collect::<Vec<_>>(), &families.1)
    });
    let of_base = (base, entry.base_words().collect(), &families.0);
    for (requirement, words, family) in [of_base].into_iter().chain(of_modifiers) {
        for (position, &(id, case)) in words.into_iter().enumerate() {
            let empty = DynamicValue { is_spread: false, case, flag: None, gaps: Vec::new() };
            let gap = gap(checker, &requirement, position)
                .map(|gap| Gap { relatives: family.list(&requirement.class), ..gap });
            dynamic_values.entry(id).or_insert(empty).gaps.extend(gap);
        }
    }
    for (id, message) in
        entry.modifiers.iter().filter_map(|it| flag(checker, &families.1, &stem, it, expressions))
    {
        dynamic_values.entry(id).and_modify(|dynamic_value| dynamic_value.flag = Some(message));
    }
    dynamic_values
}

/// Checks the class that a modifier would produce if its run-time value were a bool, such as
/// `card--wide` for `card[{wide}]`. If it has no rule, returns the expression and the error
/// message.
fn flag(
    checker: Checker<'_>,
    family: &Family<'_>,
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
    let requirement = Some(Requirement::only([stem, &word].concat()))
        .filter(|requirement| !checker.meets(requirement))?;
    // Suggest no other name for a key. Some class begins with the key, so it is spelled correctly.
    let typo = || nearest(&word, checker.known.endings(stem)).first().map(|it| [stem, it].concat());
    let near = || match family.closest_flag(&requirement.class) {
        Some(relative) if relative.difference == Difference::Delimiters => Some(relative.class),
        relative => typo().or(relative.map(|relative| relative.class)),
    };
    let remedy = match value.is_none().then(near).flatten() {
        Some(near) => format!("did you mean `.{}`?", shorten(&near, 80)),
        None => "add one, or list the class in `allow`".into(),
    };
    let (typed, class) = (shorten(typed, 40), shorten(&requirement.class, 80));
    let message =
        format!("this `bool` makes `{typed}` a flag, which has no rule `.{class}`; {remedy}");
    Some((id, message.replace(WORD, "*")))
}

/// Returns the texts that give a class a rule when they replace its run-time value number
/// `position`, such as `large` for `card[size={size}]`. `None` means that the value is not checked.
fn gap(checker: Checker<'_>, requirement: &Requirement, position: usize) -> Option<Gap> {
    let around = |class: &String| {
        let at = class.match_indices(WORD).nth(position)?.0;
        Some([&class[..at], &class[at + 1..]].map(|text| text.replace(WORD, "*")))
    };
    let extended: Vec<_> = requirement.stems.iter().map(|stem| format!("{stem}{WORD}")).collect();
    let classes =
        [&requirement.class].into_iter().chain(&requirement.alternatives).chain(&extended);
    let filling = |[before, after]: [String; 2]| {
        WordSet::filling(bem_sheets::Gap { before: &before, after: &after }, &checker.known)
    };
    let mut words = classes.filter_map(around).map(filling).reduce(WordSet::or)?;
    if words.whole.len() > MOST_WORDS && checker.rules().modifier_delimiter.len() > 1 {
        // Braces in place of a block match every class in the stylesheets, so keep only the blocks.
        words.whole.retain(|word| checker.rules().split_name(word).1.is_none());
    }
    let names: Vec<_> = words.whole.iter().map(|word| (NOTHING, hash(word))).collect();
    Gap::new(around(&requirement.class)?.join(" "), &words, &names)
}

/// Collects the modifier names and values that have a rule for the block or element of `entry`, so
/// that `strict` can check the fields of a spread such as `card[..props]`.
fn spread(checker: Checker<'_>, entry: &BemUse) -> DynamicValue {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let (before, delimiter) = (stem.replace(WORD, "*"), &*rules.value_delimiter);
    let mut words =
        WordSet::filling(bem_sheets::Gap { before: &before, after: "" }, &checker.known);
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
    // `[class*="a-b"]` makes `a-b` an ending of every stem, but that does not make `a` a key of
    // this stem.
    keys.retain(|key| checker.meets(&Requirement::only(format!("{stem}{key}{delimiter}{WORD}"))));
    names.extend(keys.iter().map(|key| (hash(key), ANYTHING)));
    let keys: Vec<_> = keys.iter().map(|key| format!("{key}{delimiter}*")).collect();
    words.whole.extend(keys);
    let delimiter = if rules.modifier_values { delimiter.into() } else { String::new() };
    let relatives = checker.modifier_family(entry).list(&format!("{stem}{WORD}"));
    let gap = Gap::new(before + " ", &words, &names).map(|gap| Gap { delimiter, relatives, ..gap });
    DynamicValue {
        is_spread: true,
        case: rules.modifier_case,
        flag: None,
        gaps: Vec::from_iter(gap),
    }
}

impl Gap {
    /// Packs the texts that give `class` a rule into the form that the `strict` check takes.
    /// Returns `None`, so that nothing is checked, if any text would do or more than [`MOST_WORDS`]
    /// would.
    fn new(
        class: String,
        WordSet { whole, starts }: &WordSet,
        names: &[(u32, u32)],
    ) -> Option<Self> {
        let starts = || starts.iter().map(|start| whole_words(start));
        let is_checked = whole.len() + starts().len() <= MOST_WORDS && !starts().any(str::is_empty);
        is_checked.then(|| Self {
            table: table::new(names),
            class,
            delimiter: String::new(),
            words: list(whole.iter().map(String::as_str)),
            starts: list(starts()),
            relatives: String::new(),
        })
    }
}

/// Joins the names that have a rule with spaces, to pass them to `strict` as one string. A name
/// that contains a space is dropped, because no value can produce it.
fn list<'a>(words: impl Iterator<Item = &'a str>) -> String {
    words.filter(|word| !word.contains(' ')).collect::<Vec<_>>().join(" ")
}

/// Cuts the prefix of a pattern such as `icon-arr*` back to whole words: `icon`. `strict` compares
/// prefixes by whole words, and the last word may be incomplete.
fn whole_words(start: &str) -> &str {
    let is_separator = |c: char| c == '-' || c == '_';
    let words = start.trim_end_matches(|c: char| !is_separator(c) && !c.is_ascii_uppercase());
    let words = words.strip_suffix(|c: char| c.is_ascii_uppercase()).unwrap_or(words);
    words.strip_suffix(is_separator).unwrap_or(words)
}
