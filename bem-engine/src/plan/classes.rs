//! A call's uses as one list of classes, which is what `cargo bem` learns of it.

use super::{Requirement, Spelled, Use, WORD};
use crate::errors::Location;
use crate::settings::Settings;
use crate::syntax::Mode;
use bem_runtime::__private::Case;

pub struct Class<'a> {
    pub need: Requirement,
    pub role: Role,
    pub at: Location,
    /// The names that this class adds to the call, in order.
    pub names: Vec<(&'a Spelled, Case)>,
}

/// What a class is to its call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "reading", derive(serde::Deserialize), serde(rename_all = "lowercase"))]
pub enum Role {
    /// A block or an element.
    Base,
    /// One that is checked but not given, as in `@modifiers`.
    #[cfg_attr(feature = "reading", serde(rename = "owner"))]
    OmittedBase,
    /// A flag, or a key with its value.
    Modifier,
    /// Any modifier of a block, or none.
    Spread,
    /// A string that the compiler does not check.
    Plain,
}

pub fn classes<'a>(uses: &'a [Use], mode: Mode, settings: &Settings) -> Vec<Class<'a>> {
    let (rules, mut classes) = (&settings.rules, Vec::new());
    for used in uses {
        match used {
            Use::Plain(text, at) => {
                let role = if settings.sheets.is_strict { Role::Base } else { Role::Plain };
                for class in text.split_whitespace() {
                    let need = Requirement::base(class.into(), rules);
                    classes.push(Class { need, role, at: *at, names: Vec::new() });
                }
            }
            Use::Bem(entry) => {
                let (Some(last), stem) = (entry.path.last(), entry.stem(rules)) else { continue };
                let cases = (0..).map(|position| settings.case_at(position));
                classes.push(Class {
                    need: entry.need(rules),
                    role: if mode == Mode::Modifiers { Role::OmittedBase } else { Role::Base },
                    at: last.at,
                    names: entry.path.iter().zip(cases).collect(),
                });
                for modifier in &entry.modifiers {
                    let names = [&modifier.name].into_iter().chain(&modifier.value);
                    classes.push(Class {
                        need: modifier.need(&stem, rules),
                        role: Role::Modifier,
                        at: modifier.value.as_ref().unwrap_or(&modifier.name).at,
                        names: names.map(|name| (name, rules.modifier_case)).collect(),
                    });
                }
                if !entry.spreads.is_empty() {
                    let need = Requirement::base(format!("{stem}{WORD}"), rules);
                    classes.push(Class {
                        need,
                        role: Role::Spread,
                        at: last.at,
                        names: Vec::new(),
                    });
                }
            }
        }
    }
    classes
}
