//! Flattens a call's uses into the list of classes that `cargo bem` receives.

use super::{Requirement, Spelled, Use, WORD};
use crate::casing;
use crate::errors::Location;
use crate::settings::Settings;
use crate::syntax::{Expression, ExpressionId, Mode};
use bem_runtime::__private::{Case, Rules};

/// One class that a call can produce, with the names that it comes from.
pub struct Class<'a> {
    pub requirement: Requirement,
    pub role: Role,
    pub at: Location,
    /// The names in the call that produce this class, each with its letter case. An element has its
    /// whole path, as in `card::title`, and a modifier has only its own name and value.
    pub names: Vec<(&'a Spelled, Case)>,
    /// The Rust expression behind each run-time value in the class (marked by [`WORD`]), with its
    /// letter case. For a spread, the last expression is the one after `..`.
    pub values: Vec<(ExpressionId, Case)>,
}

impl Class<'_> {
    /// Returns the class that a modifier produces if its run-time value is a bool: `tab--selected`
    /// for `tab[{selected}]`, and `tab--open` for `tab[open={x}]`.
    pub fn flag(&self, expressions: &[Expression], rules: &Rules) -> Option<String> {
        match self.names[..] {
            _ if self.role != Role::Modifier => None,
            [(name, _)] if name.is_braces() => {
                let variable = expressions[name.words[0].0.0].variable.as_ref()?;
                let stem = self.requirement.class.strip_suffix(WORD)?;
                Some([stem, &casing::apply(rules.modifier_case, variable)].concat())
            }
            _ => self.requirement.alternatives.first().cloned(),
        }
    }
}

/// The kind of syntax that produced a class in a call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "reading", derive(serde::Deserialize), serde(rename_all = "lowercase"))]
pub enum Role {
    /// The class of a block or an element, such as `card__title`.
    Base,
    /// A block or an element that is checked but left out of the result, as in `@modifiers`.
    #[cfg_attr(feature = "reading", serde(rename = "owner"))]
    OmittedBase,
    /// The class of a modifier, such as `card--wide` or `card--size-large`.
    Modifier,
    /// The classes of a spread, as in `card[..props]`, which may be any modifiers of `card` or
    /// none.
    Spread,
    /// A class in a plain string such as `"row gap-2"`, which the compiler does not check.
    Plain,
}

/// Lists the classes that a call can produce, in order, for `cargo bem`. `card[wide]` yields `card`
/// and `card--wide`.
pub fn classes<'a>(uses: &'a [Use], mode: Mode, settings: &Settings) -> Vec<Class<'a>> {
    let (rules, mut classes) = (&settings.rules, Vec::new());
    for used in uses {
        match used {
            Use::Plain(text, at) => {
                let role = if settings.sheets.is_strict { Role::Base } else { Role::Plain };
                for class in text.split_whitespace() {
                    let requirement = Requirement::base(class.into(), rules);
                    let (names, values) = Default::default();
                    classes.push(Class { requirement, role, at: *at, names, values });
                }
            }
            Use::Bem(entry) => {
                let (Some(last), stem) = (entry.path.last(), entry.stem(rules)) else { continue };
                let cases = (0..).map(|position| settings.case_at(position));
                classes.push(Class {
                    requirement: entry.requirement(rules),
                    role: if mode == Mode::Modifiers { Role::OmittedBase } else { Role::Base },
                    at: last.at,
                    names: entry.path.iter().zip(cases).collect(),
                    values: entry.base_words().copied().collect(),
                });
                for modifier in &entry.modifiers {
                    let names = [&modifier.name].into_iter().chain(&modifier.value);
                    classes.push(Class {
                        requirement: modifier.requirement(&stem, rules),
                        role: Role::Modifier,
                        at: modifier.value.as_ref().unwrap_or(&modifier.name).at,
                        names: names.map(|name| (name, rules.modifier_case)).collect(),
                        values: entry.stem_words(rules).chain(modifier.words()).copied().collect(),
                    });
                }
                for &spread in &entry.spreads {
                    let own = (spread, rules.modifier_case);
                    let requirement = Requirement::base(format!("{stem}{WORD}"), rules);
                    classes.push(Class {
                        requirement,
                        role: Role::Spread,
                        at: last.at,
                        names: Vec::new(),
                        values: entry.stem_words(rules).copied().chain([own]).collect(),
                    });
                }
            }
        }
    }
    classes
}
