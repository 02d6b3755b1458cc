//! Finds the wrong word in an entry, and says what the sheets have instead.

use super::finding::{Finding, Hole};
use crate::errors::Location;
use crate::plan::as_typed;
use crate::plan::{BemUse, ModifierUse, Requirement, Spelled, Use, WORD};
use crate::settings::Settings;
use crate::suggest::one_of;
use bem_runtime::__private::{Rules, nearest};
use bem_sheets::Known;

/// How many of a key's values a message lists.
const MOST_LISTED: usize = 6;
/// Classes to search for a near one.
const MOST_COMPARED: usize = 200_000;

#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub known: Known<'a>,
    pub settings: &'a Settings,
}

fn borrowed(need: &Requirement) -> bem_sheets::Requirement<'_> {
    let prefix = need.class.split_once(WORD).map(|halves| halves.0);
    let (stems, alternatives) = (&need.stems, &need.alternatives);
    bem_sheets::Requirement {
        text: prefix.unwrap_or(&need.class),
        is_prefix: prefix.is_some(),
        stems,
        alternatives,
    }
}

impl<'a> Checker<'a> {
    pub fn rules(&self) -> &'a Rules {
        &self.settings.rules
    }

    pub fn meets(&self, need: &Requirement) -> bool {
        self.known.meets(borrowed(need))
    }

    pub fn findings(&self, used: &Use) -> Vec<Finding> {
        match used {
            Use::Plain(classes, at) if self.settings.sheets.is_strict => {
                classes.split_whitespace().filter_map(|class| self.plain(class, *at)).collect()
            }
            Use::Bem(entry) if entry.is_sound() => {
                if !self.meets(&entry.need(self.rules())) {
                    return vec![self.wrong_path(entry)];
                }
                let stem = entry.stem(self.rules());
                let is_wrong =
                    |it: &&ModifierUse| it.is_sound() && !self.meets(&it.need(&stem, self.rules()));
                entry
                    .modifiers
                    .iter()
                    .filter(is_wrong)
                    .map(|it| self.wrong_modifier(entry, it))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn plain(&self, class: &str, at: Location) -> Option<Finding> {
        let need =
            Some(Requirement::base(class.into(), self.rules())).filter(|need| !self.meets(need))?;
        let offer = did_you_mean(
            &self.known.nearest(borrowed(&need), &mut { MOST_COMPARED }),
            str::to_owned,
        );
        Some(Finding { at, lack: String::new(), class: need.class, offer, hole: None })
    }

    fn wrong_path(&self, entry: &BemUse) -> Finding {
        let rules = self.rules();
        let is_known = |len| self.meets(&Requirement::base(entry.class_of(len, rules), rules));
        let wrong = (0..entry.path.len()).find(|&at| !is_known(at + 1)).unwrap_or(0);
        let (name, case) = (&entry.path[wrong], self.settings.case_at(wrong));
        let stem = rules.path_class(entry.path[..wrong].iter().map(|it| &*it.pattern).chain([""]));
        let typed = as_typed(&name.pattern, case);
        let lack = match wrong {
            0 => format!("there is no block `{typed}`"),
            _ => format!("`{}` has no element `{typed}`", self.typed_path(&entry.path[..wrong])),
        };
        let is_bare = entry.path.len() == 1 && self.known.contains(&name.pattern);
        let offer = if is_bare {
            Some(format!("for the class with no namespace, write `{:?}`", name.pattern))
        } else {
            offer_near(&name.pattern, self.path_names(&stem), |name| as_typed(name, case))
        };
        let class = [&*stem, &name.pattern].concat();
        Finding { at: name.at, lack, class, offer, hole: hole(name, Hole::Path(stem, wrong)) }
    }

    /// The blocks or elements that follow `stem` in some class.
    pub fn path_names(&self, stem: &str) -> Vec<&'a str> {
        let name = |ending| self.rules().split_name(ending).0;
        let mut names: Vec<_> = self.known.endings(stem).into_iter().map(name).collect();
        names.dedup();
        names
    }

    fn wrong_modifier(&self, entry: &BemUse, modifier: &ModifierUse) -> Finding {
        let (rules, ModifierUse { name, value }) = (self.rules(), modifier);
        let typed = |text: &str| as_typed(text, rules.modifier_case);
        let (stem, key) = (entry.stem(rules), typed(&name.pattern));
        let flag = [&*stem, &name.pattern].concat();
        let before_value = [&flag, &*rules.value_delimiter].concat();
        let values = self.known.endings(&before_value);
        let keyed = |value: &str| format!("{key}={}", typed(value));
        let list = || list_values(&values, keyed);
        let (wrong, lack, offer) = match value {
            Some(value) if !values.is_empty() => {
                let near = offer_near(&value.pattern, values.clone(), keyed);
                (value, keyed(&value.pattern), near.or_else(list))
            }
            Some(value) if self.known.contains(&flag) => {
                (value, keyed(&value.pattern), Some(format!("it has the flag `{key}`")))
            }
            None if !values.is_empty() && rules.modifier_values => (name, key.clone(), list()),
            _ => (name, key.clone(), self.offer_names(&stem, modifier)),
        };
        let owner = self.typed_path(&entry.path);
        let lack = if name.is_braces() {
            format!("`{owner}` has no modifiers")
        } else {
            format!("`{owner}` has no modifier `{lack}`")
        };
        let class = modifier.need(&stem, rules).class;
        let is_name = std::ptr::eq(wrong, name);
        let place =
            if is_name { Hole::Modifier(stem, value.is_some()) } else { Hole::Value(before_value) };
        Finding { at: wrong.at, lack, class, offer, hole: hole(wrong, place) }
    }

    /// The keys that the sheets have for a keyed modifier, or else their whole modifiers.
    fn offer_names(&self, stem: &str, ModifierUse { name, value }: &ModifierUse) -> Option<String> {
        let typed = |text: &str| as_typed(text, self.rules().modifier_case);
        let endings = self.known.endings(stem);
        if let Some(value) = value {
            let flags = endings.iter().copied().filter(|_| value.is_braces());
            let keys = endings.iter().flat_map(|ending| self.splits(ending)).map(|split| split.0);
            if let Some(offer) = offer_near(&name.pattern, keys.chain(flags).collect(), typed) {
                return Some(offer);
            }
        }
        offer_near(&name.pattern, endings, |ending| match self.rules().split_value(ending) {
            (key, Some(value)) => format!("{}={}", typed(key), typed(value)),
            (flag, None) => typed(flag),
        })
    }

    /// Each way to read a modifier as a key and a value.
    pub fn splits<'m>(&self, modifier: &'m str) -> Vec<(&'m str, &'m str)> {
        let split = |(at, _)| {
            Some((&modifier[..at], modifier[at..].strip_prefix(&*self.rules().value_delimiter)?))
        };
        modifier
            .char_indices()
            .skip(1)
            .filter(|_| self.rules().modifier_values)
            .filter_map(split)
            .collect()
    }

    fn typed_path(&self, path: &[Spelled]) -> String {
        let typed =
            |(at, name): (usize, &Spelled)| as_typed(&name.pattern, self.settings.case_at(at));
        path.iter().enumerate().map(typed).collect::<Vec<_>>().join("::")
    }
}

fn hole(name: &Spelled, hole: Hole) -> Option<(String, Hole)> {
    Some((name.identifier.clone()?, hole))
}

fn offer_near(wrong: &str, mut names: Vec<&str>, typed: impl Fn(&str) -> String) -> Option<String> {
    names.retain(|name| !name.is_empty() && !name.contains('\u{fffd}'));
    did_you_mean(&nearest(wrong.split(WORD).next()?, names), typed)
}

fn did_you_mean(near: &[&str], typed: impl Fn(&str) -> String) -> Option<String> {
    let names = one_of(near.iter().take(3).map(|name| typed(name)));
    (!near.is_empty()).then(|| format!("did you mean {names}?"))
}

fn list_values(values: &[&str], typed: impl Fn(&str) -> String) -> Option<String> {
    let names = one_of(values.iter().take(MOST_LISTED).map(|value| typed(value)));
    match values.len() {
        0 => None,
        1..=MOST_LISTED => Some(format!("expected {names}")),
        count => Some(format!("it has {count} values, such as {names}")),
    }
}
