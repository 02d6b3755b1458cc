//! Finds the wrong word in an entry, and says what the sheets have instead.

use super::classes::Known;
use crate::casing;
use crate::errors::Errors;
use crate::plan::{Spelled, Use, WORD};
use crate::settings::Settings;
use crate::suggest::{self, one_of};
use bem_runtime::__private::{Case, Rules};

/// How many real names a message lists.
const MOST_OFFERED: usize = 8;

pub(super) fn entry(entry: &Use, known: &Known<'_>, settings: &Settings, errors: &mut Errors) {
    if entry.path.is_empty() || entry.path.iter().any(|name| name.is_faulty) {
        return;
    }
    let checker = Checker { known, settings, rules: &settings.rules, path: &entry.path };
    let base = checker.class_of(entry.path.len());
    let stem = settings.rules.modifier_stem(&base);
    let is_sound = |(name, value): &&(Spelled, Option<Spelled>)| {
        !name.is_faulty && !value.as_ref().is_some_and(|value| value.is_faulty)
    };
    let (mut is_extended, mut wrong) = (false, Vec::new());
    for (name, value) in entry.modifiers.iter().filter(is_sound) {
        if checker.has_modifier(&stem, name, value.as_ref()) {
            is_extended |= !settings.rules.detached_modifiers
                && !name.pattern.contains(WORD)
                && value.is_none();
        } else {
            wrong.push((name, value.as_ref()));
        }
    }
    if is_extended || checker.has_base(&base) {
        for (name, value) in wrong {
            checker.report_modifier(&stem, name, value, errors);
        }
    } else {
        checker.report_path(errors);
    }
}

/// The text before the first word in braces, if there is one.
fn literal_prefix(pattern: &str) -> Option<&str> {
    pattern.split_once(WORD).map(|halves| halves.0)
}

fn is_braces(name: &Spelled) -> bool {
    name.pattern.strip_prefix(WORD) == Some("")
}

struct Checker<'a> {
    known: &'a Known<'a>,
    settings: &'a Settings,
    rules: &'a Rules,
    path: &'a [Spelled],
}

impl Checker<'_> {
    /// The class of the path's first `len` names.
    fn class_of(&self, len: usize) -> String {
        self.rules.path_class(self.path[..len].iter().map(|name| &*name.pattern))
    }

    /// A base class needs no rule of its own if some class extends it.
    fn has_base(&self, base: &str) -> bool {
        if let Some(prefix) = literal_prefix(base) {
            return self.known.can_begin(prefix);
        }
        self.known.contains(base)
            || self.known.names(&[base, &self.rules.element_delimiter].concat())
            || (!self.rules.detached_modifiers && self.known.names(&self.rules.modifier_stem(base)))
    }

    fn has_modifier(&self, stem: &str, name: &Spelled, value: Option<&Spelled>) -> bool {
        let flag = [stem, &name.pattern].concat();
        let class = value.map_or_else(
            || flag.clone(),
            |value| flag.clone() + &self.rules.value_suffix(&value.pattern),
        );
        let could_be_bool = value.is_some_and(is_braces);
        match literal_prefix(&class) {
            Some(prefix) => {
                self.known.can_begin(prefix) || (could_be_bool && self.known.contains(&flag))
            }
            None => self.known.contains(&class),
        }
    }

    fn report_path(&self, errors: &mut Errors) {
        let wrong =
            (0..self.path.len()).find(|&at| !self.has_base(&self.class_of(at + 1))).unwrap_or(0);
        let (name, case) = (&self.path[wrong], self.settings.case_at(wrong));
        let stem =
            self.rules.path_class(self.path[..wrong].iter().map(|name| &*name.pattern).chain([""]));
        let names = self
            .known
            .endings(&stem)
            .into_iter()
            .map(|ending| self.rules.split_name(ending).0)
            .collect();
        let lack = match wrong {
            0 => format!("there is no block `{}`", as_typed(&name.pattern, case)),
            _ => format!(
                "`{}` has no element `{}`",
                self.typed_path(wrong),
                as_typed(&name.pattern, case)
            ),
        };
        let offer = offer(&name.pattern, names, |name| as_typed(name, case));
        errors.push(name.at, self.message(&lack, offer, &(stem + &name.pattern)));
    }

    fn report_modifier(
        &self,
        stem: &str,
        name: &Spelled,
        value: Option<&Spelled>,
        errors: &mut Errors,
    ) {
        let typed = |text: &str| as_typed(text, self.rules.modifier_case);
        let (owner, key, flag) = (
            self.typed_path(self.path.len()),
            typed(&name.pattern),
            [stem, &name.pattern].concat(),
        );
        let values = self.known.endings(&[&flag, &*self.rules.value_delimiter].concat());
        let keyed = |value: &str| format!("{key}={}", typed(value));
        let class = flag.clone()
            + &value.map(|value| self.rules.value_suffix(&value.pattern)).unwrap_or_default();
        let (at, lack, offer) = match value {
            Some(value) if !values.is_empty() => {
                (value.at, keyed(&value.pattern), offer(&value.pattern, values, keyed))
            }
            Some(value) if self.known.contains(&flag) => {
                (value.at, keyed(&value.pattern), Some(format!("it has the flag `{key}`")))
            }
            None if !values.is_empty() && self.rules.modifier_values => {
                (name.at, key.clone(), offer("", values, keyed))
            }
            _ if is_braces(name) => {
                let lack = format!("`{owner}` has no modifiers");
                return errors.push(name.at, self.message(&lack, None, &class));
            }
            _ => (name.at, key.clone(), self.offer_names(stem, name, value)),
        };
        errors
            .push(at, self.message(&format!("`{owner}` has no modifier `{lack}`"), offer, &class));
    }

    /// The keys that the sheets have for a keyed modifier, or else their whole modifiers.
    fn offer_names(&self, stem: &str, name: &Spelled, value: Option<&Spelled>) -> Option<String> {
        let typed = |text: &str| as_typed(text, self.rules.modifier_case);
        let (endings, delimiter) = (self.known.endings(stem), &*self.rules.value_delimiter);
        if value.is_some() {
            let keys = endings
                .iter()
                .flat_map(|ending| ending.match_indices(delimiter).map(|(at, _)| &ending[..at]));
            let keys: Vec<_> = keys
                .chain(endings.iter().copied().filter(|_| value.is_some_and(is_braces)))
                .collect();
            if let Some(key) = suggest::likely(&name.pattern, &keys) {
                return Some(format!("did you mean `{}`?", typed(key)));
            }
        }
        offer(&name.pattern, endings, |ending| match self.rules.split_value(ending) {
            (key, Some(value)) => format!("{}={}", typed(key), typed(value)),
            (flag, None) => typed(flag),
        })
    }

    fn typed_path(&self, len: usize) -> String {
        let names = self.path[..len]
            .iter()
            .enumerate()
            .map(|(at, name)| as_typed(&name.pattern, self.settings.case_at(at)));
        names.collect::<Vec<_>>().join("::")
    }

    fn message(&self, lack: &str, offer: Option<String>, class: &str) -> String {
        let sheets = one_of(self.settings.sheets.paths.iter().map(|path| &path.0));
        let remedy = offer.unwrap_or_else(|| match literal_prefix(class) {
            Some(prefix) => format!(
                "add a rule for a class that begins `{prefix}`, or list `\"{prefix}*\"` in `allow`"
            ),
            None => format!("add a rule for `.{class}`, or list it in `allow`"),
        });
        format!("{lack} in {sheets}; {remedy}")
    }
}

/// The likely one of `names` if there is one, or else the nearest few.
fn offer(wrong: &str, mut names: Vec<&str>, typed: impl Fn(&str) -> String) -> Option<String> {
    if let Some(prefix) = literal_prefix(wrong) {
        return offer(prefix, names, typed);
    }
    names.retain(|name| !name.is_empty());
    names.dedup();
    let ranked = suggest::ranked(wrong, names);
    let likely: Vec<_> = ranked.iter().take_while(|name| name.1).take(3).collect();
    let nearest = one_of(ranked.iter().take(MOST_OFFERED).map(|name| typed(name.0)));
    match (&likely[..], ranked.len()) {
        (_, 0) => None,
        ([only], _) if wrong.len() > 2 => Some(format!("did you mean `{}`?", typed(only.0))),
        ([_, _, ..], _) if wrong.len() > 2 => {
            Some(format!("did you mean {}?", one_of(likely.iter().map(|name| typed(name.0)))))
        }
        (_, ..=MOST_OFFERED) => Some(format!("expected {nearest}")),
        (_, count) => Some(format!("the nearest of {count} are {nearest}")),
    }
}

/// A name in a class, as a call would spell it.
fn as_typed(name: &str, case: Case) -> String {
    if let Some(prefix) = literal_prefix(name) {
        let before = prefix.strip_suffix('-').map(|before| as_typed(before, case) + "-");
        return before.unwrap_or_default() + "{..}";
    }
    let suffix = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_unit = suffix.chars().all(|c| c.is_ascii_alphabetic())
        && !suffix.starts_with(['e', 'E'])
        && !name.starts_with('0');
    if suffix.len() < name.len() && (suffix.is_empty() || is_unit) {
        return name.to_owned();
    }
    let is_word = |word: &String| {
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && !word.contains("__")
            && !["if", "else", "true", "false", "self", "super"].contains(&&**word)
            && casing::apply(case, word) == name
    };
    [casing::apply(Case::Snake, name), name.to_owned()]
        .into_iter()
        .find(is_word)
        .unwrap_or_else(|| format!("{name:?}"))
}
