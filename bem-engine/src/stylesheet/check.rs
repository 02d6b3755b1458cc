//! Finds the name in an entry that has no rule, and suggests names that the stylesheets do have.

use super::finding::{Culprit, Finding, NameSlot};
use super::relatives::{Family, Relative};
use crate::errors::Location;
use crate::plan::as_typed;
use crate::plan::{BemUse, ModifierUse, Requirement, Spelled, Use, WORD};
use crate::settings::Settings;
use crate::suggest::one_of;
use bem_runtime::__private::strict::{Difference, Ending};
use bem_runtime::__private::{Rules, nearest};
use bem_sheets::Known;

/// The most values of one modifier, such as `size=small` and `size=large`, that an error lists as
/// alternatives to an unknown value.
const MOST_LISTED: usize = 6;
/// The most modifier rules of a block or element that an error lists as a hint for an unknown
/// modifier.
const MOST_MODIFIERS: usize = 4;
/// The most of the stylesheets' classes that are compared with an unknown class, in the search for
/// a "did you mean".
const MOST_COMPARED: usize = 200_000;

/// Finds the classes of a call that have no rule in the stylesheets and that the `allow` setting
/// does not list.
#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub known: Known<'a>,
    pub settings: &'a Settings,
}

/// Converts a class that needs a rule to the form that `bem_sheets` looks up. A class with a
/// run-time value, as for `card[size={size}]`, is looked up by its prefix `card--size-`.
fn borrowed(requirement: &Requirement) -> bem_sheets::Requirement<'_> {
    let prefix = requirement.class.split_once(WORD).map(|halves| halves.0);
    let (stems, alternatives) = (&requirement.stems, &requirement.alternatives);
    bem_sheets::Requirement {
        text: prefix.unwrap_or(&requirement.class),
        is_prefix: prefix.is_some(),
        stems,
        alternatives,
    }
}

impl<'a> Checker<'a> {
    pub fn rules(&self) -> &'a Rules {
        &self.settings.rules
    }

    /// Returns the stylesheet rules in which to look for a suggestion when a modifier of `entry`,
    /// such as `card[wide]`, has no rule.
    pub fn modifier_family(&self, entry: &BemUse) -> Family<'a> {
        Family::of_modifiers(self.known, self.rules(), entry)
    }

    /// Returns the stylesheet rules in which to look for a suggestion when a block, an element or a
    /// plain class has no rule.
    pub fn class_family(&self, class: &str) -> Family<'a> {
        Family::of_class(self.known, self.rules(), class)
    }

    /// Returns whether a class that needs a rule has one in the stylesheets, or is excused by the
    /// `allow` setting.
    pub fn meets(&self, requirement: &Requirement) -> bool {
        self.known.meets(borrowed(requirement))
    }

    /// Returns the classes that have no rule in one item of a call, such as `card[wide]`. If the
    /// block or element has none, its modifiers are not checked.
    pub fn findings(&self, used: &Use) -> Vec<Finding> {
        match used {
            Use::Plain(classes, at) if self.settings.sheets.is_strict => {
                classes.split_whitespace().filter_map(|class| self.plain(class, *at)).collect()
            }
            Use::Bem(entry) if entry.is_valid() => {
                if !self.meets(&entry.requirement(self.rules())) {
                    return vec![self.wrong_path(entry)];
                }
                let stem = entry.stem(self.rules());
                let is_wrong = |it: &&ModifierUse| {
                    it.is_valid() && !self.meets(&it.requirement(&stem, self.rules()))
                };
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

    /// Describes a class from a plain string such as `"row gap-2"` if it has no rule. Such strings
    /// are checked only under `strict = true`.
    fn plain(&self, class: &str, at: Location) -> Option<Finding> {
        let requirement = Some(Requirement::base(class.into(), self.rules()))
            .filter(|requirement| !self.meets(requirement))?;
        let suggestion = did_you_mean(
            &self.known.nearest(borrowed(&requirement), &mut { MOST_COMPARED }),
            str::to_owned,
        );
        let relative = || self.class_family(class).closest(class, Ending::Flag);
        Some(Finding {
            at,
            culprit: Culprit::Class,
            relative: suggestion.is_none().then(relative).flatten(),
            other_modifiers: None,
            braces: Vec::new(),
            problem: String::new(),
            class: requirement.class,
            suggestion,
            slot: None,
        })
    }

    /// Describes the first name in a path such as `card::title` whose class has no rule, with a
    /// suggestion, for an error message.
    fn wrong_path(&self, entry: &BemUse) -> Finding {
        let rules = self.rules();
        let is_known = |len| self.meets(&Requirement::base(entry.class_of(len, rules), rules));
        let wrong = (0..entry.path.len()).find(|&at| !is_known(at + 1)).unwrap_or(0);
        let (name, case) = (&entry.path[wrong], self.settings.case_at(wrong));
        let stem = rules.path_class(entry.path[..wrong].iter().map(|it| &*it.pattern).chain([""]));
        let typed = as_typed(&name.pattern, case);
        let problem = match wrong {
            0 => format!("there is no block `{typed}`"),
            _ => format!("`{}` has no element `{typed}`", self.typed_path(&entry.path[..wrong])),
        };
        let is_bare = entry.path.len() == 1 && self.known.contains(&name.pattern);
        let suggestion = if is_bare {
            Some(format!("for the class with no namespace, write `{:?}`", name.pattern))
        } else {
            suggest_similar(&name.pattern, self.path_names(&stem), |name| as_typed(name, case))
        };
        let class = [&*stem, &name.pattern].concat();
        // A block may seem unknown only because its modifiers have other delimiters.
        let of_modifiers = entry.modifiers.iter().filter(|_| !rules.detached_modifiers);
        let of_modifiers = of_modifiers.filter_map(|it| self.modifier_relative(entry, it));
        let relative = self.class_family(&class).closest(&class, Ending::Flag);
        let relative = relative
            .into_iter()
            .chain(of_modifiers)
            .find(|it| it.difference == Difference::Delimiters);
        let is_mistake = suggestion.is_some() || (relative.is_some() && !name.is_braces());
        Finding {
            at: name.at,
            culprit: Culprit::Class,
            relative,
            other_modifiers: None,
            braces: if is_mistake { Vec::new() } else { name.words.clone() },
            problem,
            class,
            suggestion,
            slot: slot(name, NameSlot::Path(stem, wrong)),
        }
    }

    /// Returns the block or element names that follow the prefix `stem` in the stylesheets'
    /// classes, such as `title` after `card__`, for suggestions and completion.
    pub fn path_names(&self, stem: &str) -> Vec<&'a str> {
        let name = |ending| self.rules().split_name(ending).0;
        let mut names: Vec<_> = self.known.endings(stem).into_iter().map(name).collect();
        names.dedup();
        names
    }

    /// Describes a modifier whose class has no rule, for an error message. For `size=huge`, the
    /// error points at `huge` if the stylesheets know `size`, and otherwise at `size`.
    fn wrong_modifier(&self, entry: &BemUse, modifier: &ModifierUse) -> Finding {
        let (rules, ModifierUse { name, value }) = (self.rules(), modifier);
        let typed = |text: &str| as_typed(text, rules.modifier_case);
        let (stem, key) = (entry.stem(rules), typed(&name.pattern));
        let flag = [&*stem, &name.pattern].concat();
        let before_value = [&flag, &*rules.value_delimiter].concat();
        let values = self.known.endings(&before_value);
        let keyed = |value: &str| format!("{key}={}", typed(value));
        let list = || list_values(&values, keyed);
        let (wrong, problem, suggestion) = match value {
            Some(value) if !values.is_empty() => {
                let near = suggest_similar(&value.pattern, values.clone(), keyed);
                (value, keyed(&value.pattern), near.or_else(list))
            }
            Some(value) if self.known.contains(&flag) => {
                (value, keyed(&value.pattern), Some(format!("it has the flag `{key}`")))
            }
            None if !values.is_empty() && rules.modifier_values => (name, key.clone(), list()),
            _ => (name, key.clone(), self.suggest_modifiers(&stem, modifier)),
        };
        let base = self.typed_path(&entry.path);
        let problem = if name.is_braces() {
            format!("`{base}` has no modifiers")
        } else {
            format!("`{base}` has no modifier `{problem}`")
        };
        let class = modifier.requirement(&stem, rules).class;
        let is_name = std::ptr::eq(wrong, name);
        let position = if is_name {
            NameSlot::Modifier(stem, value.is_some())
        } else {
            NameSlot::Value(before_value)
        };
        let relative = self.modifier_relative(entry, modifier);
        let is_mistake = suggestion.is_some() || (relative.is_some() && !name.is_braces());
        let braces: Vec<_> = modifier.words().filter(|_| !is_mistake).copied().collect();
        let other_modifiers =
            (!braces.is_empty()).then(|| self.list_modifiers(entry, &name.pattern)).flatten();
        let slot = slot(wrong, position);
        Finding {
            at: wrong.at,
            culprit: Culprit::Modifier,
            problem,
            class,
            suggestion,
            relative,
            other_modifiers,
            braces,
            slot,
        }
    }

    /// Finds a rule to suggest for a modifier that has none. For `card[size=s]`, it may have other
    /// delimiters (`.card-size_s`) or another modifier name (`.card--scale-s`).
    fn modifier_relative(&self, entry: &BemUse, modifier: &ModifierUse) -> Option<Relative> {
        let class = modifier.requirement(&entry.stem(self.rules()), self.rules()).class;
        let value =
            modifier.value.as_ref().map(|value| class.len().saturating_sub(value.pattern.len()));
        self.modifier_family(entry).closest(&class, value.map_or(Ending::Flag, Ending::Value))
    }

    /// Returns a hint that lists some modifier rules of the block or element, first those that
    /// contain `key`. The value in an unknown `key={..}` is not known, so any of them may be meant.
    fn list_modifiers(&self, entry: &BemUse, key: &str) -> Option<String> {
        let stem = entry.stem(self.rules());
        let mut endings = self.known.endings(&stem);
        endings.retain(|ending| !ending.contains('\u{fffd}'));
        endings.sort_by_key(|ending| !ending.contains(key));
        let rules = endings.iter().take(MOST_MODIFIERS).map(|it| format!("`.{stem}{it}`"));
        let rules = rules.collect::<Vec<_>>().join(", ");
        (!endings.is_empty()).then(|| format!("its modifiers include {rules}"))
    }

    /// Returns a "did you mean" for a modifier that has no rule. For `sise=large` it first compares
    /// `sise` with the names of the modifiers that have values, and then with whole modifiers.
    fn suggest_modifiers(
        &self,
        stem: &str,
        ModifierUse { name, value }: &ModifierUse,
    ) -> Option<String> {
        let typed = |text: &str| as_typed(text, self.rules().modifier_case);
        let endings = self.known.endings(stem);
        if let Some(value) = value {
            let flags = endings.iter().copied().filter(|_| value.is_braces());
            let keys = endings.iter().flat_map(|ending| self.splits(ending)).map(|split| split.0);
            if let Some(suggestion) =
                suggest_similar(&name.pattern, keys.chain(flags).collect(), typed)
            {
                return Some(suggestion);
            }
        }
        suggest_similar(&name.pattern, endings, |ending| match self.rules().split_value(ending) {
            (key, Some(value)) => format!("{}={}", typed(key), typed(value)),
            (flag, None) => typed(flag),
        })
    }

    /// Returns each way to split a modifier from a class into a name and a value. `text-align-left`
    /// splits after `text` and after `text-align`.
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

    /// Formats a path as it is written in a call, such as `card::title_bar`.
    fn typed_path(&self, path: &[Spelled]) -> String {
        let typed =
            |(at, name): (usize, &Spelled)| as_typed(&name.pattern, self.settings.case_at(at));
        path.iter().enumerate().map(typed).collect::<Vec<_>>().join("::")
    }
}

fn slot(name: &Spelled, slot: NameSlot) -> Option<(String, NameSlot)> {
    Some((name.identifier.clone()?, slot))
}

/// Returns a "did you mean" for the `names` that are close to `wrong`. `typed` converts a name to
/// what the user would write in a call, such as `title_bar` for `title-bar`.
fn suggest_similar(
    wrong: &str,
    mut names: Vec<&str>,
    typed: impl Fn(&str) -> String,
) -> Option<String> {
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
