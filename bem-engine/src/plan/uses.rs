//! The classes that a call can give, for those who compare them with a stylesheet.

use super::spell::{Spelled, WORD};
use crate::errors::Location;
use crate::syntax::ExpressionId;
use bem_runtime::__private::Rules;

pub enum Use {
    Bem(BemUse),
    /// A string of plain classes.
    Plain(String, Location),
}

/// The names of one entry.
#[derive(Default)]
pub struct BemUse {
    pub path: Vec<Spelled>,
    pub modifiers: Vec<ModifierUse>,
    pub spreads: Vec<ExpressionId>,
}

pub struct ModifierUse {
    pub name: Spelled,
    /// If the class shows one.
    pub value: Option<Spelled>,
}

/// A class, and what else will do in place of its rule.
pub struct Requirement {
    /// With a [`WORD`] for each value in braces.
    pub class: String,
    /// The starts of the classes that extend it.
    pub stems: Vec<String>,
    /// Other classes, such as a key's flag.
    pub alternatives: Vec<String>,
}

impl Requirement {
    pub fn only(class: String) -> Self {
        Self { class, stems: Vec::new(), alternatives: Vec::new() }
    }

    /// A base class needs no rule of its own if some class extends it.
    pub fn base(class: String, rules: &Rules) -> Self {
        let mut stems = vec![[&class, &*rules.element_delimiter].concat()];
        if !rules.detached_modifiers {
            stems.push(rules.modifier_stem(&class));
        }
        Self { class, stems, alternatives: Vec::new() }
    }
}

impl BemUse {
    pub fn is_sound(&self) -> bool {
        !self.path.is_empty() && !self.path.iter().any(|name| name.is_faulty)
    }

    /// The class of the path's first `len` names.
    pub fn class_of(&self, len: usize, rules: &Rules) -> String {
        rules.path_class(self.path[..len].iter().map(|name| &*name.pattern))
    }

    /// What precedes the name of each modifier.
    pub fn stem(&self, rules: &Rules) -> String {
        rules.modifier_stem(&self.class_of(self.path.len(), rules))
    }

    /// A flag that only a pattern matches extends its base too.
    pub fn need(&self, rules: &Rules) -> Requirement {
        let mut need = Requirement::base(self.class_of(self.path.len(), rules), rules);
        if let [_, stem] = &need.stems[..] {
            let flags =
                self.modifiers.iter().filter(|it| it.value.is_none() && it.name.words.is_empty());
            need.alternatives = flags.map(|flag| [stem, &*flag.name.pattern].concat()).collect();
        }
        need
    }
}

impl ModifierUse {
    pub fn is_sound(&self) -> bool {
        !self.name.is_faulty && !self.value.as_ref().is_some_and(|value| value.is_faulty)
    }

    pub fn need(&self, stem: &str, rules: &Rules) -> Requirement {
        let flag = [stem, &self.name.pattern].concat();
        let Some(value) = &self.value else { return Requirement::only(flag) };
        let class = flag.clone() + &rules.value_suffix(&value.pattern);
        // The value may turn out to be a bool.
        let alternatives = if value.is_braces() { vec![flag] } else { Vec::new() };
        Requirement { class, stems: Vec::new(), alternatives }
    }
}

impl Spelled {
    pub fn is_braces(&self) -> bool {
        self.pattern.strip_prefix(WORD) == Some("")
    }
}
