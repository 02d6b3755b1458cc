//! Describes the classes that a call can produce, for the stylesheet check and for `cargo bem`.

use super::spell::{Spelled, WORD};
use crate::errors::Location;
use crate::syntax::ExpressionId;
use bem_runtime::__private::{Case, Rules};

/// One entry of a call, without its conditions.
pub enum Use {
    Bem(BemUse),
    /// A string of plain classes.
    Plain(String, Location),
}

/// The names in one BEM entry, such as `card::title[wide, ..look]`.
#[derive(Default)]
pub struct BemUse {
    pub path: Vec<Spelled>,
    pub modifiers: Vec<ModifierUse>,
    pub spreads: Vec<ExpressionId>,
}

/// One flag, or one key with one of its values.
pub struct ModifierUse {
    pub name: Spelled,
    /// The modifier's value. This is `None` for a flag, and under `modifier_values = false`.
    pub value: Option<Spelled>,
}

/// A class that needs a rule, and the other classes whose rules also satisfy it.
pub struct Requirement {
    /// The class, with a [`WORD`] for each value in braces.
    pub class: String,
    /// The prefixes of the classes that extend this class, such as `card__` and `card--`.
    pub stems: Vec<String>,
    /// Other classes that satisfy the requirement, such as `card--size` for `card[size={size}]`.
    pub alternatives: Vec<String>,
}

impl Requirement {
    /// Returns a requirement that only a rule for `class` itself satisfies.
    pub fn only(class: String) -> Self {
        Self { class, stems: Vec::new(), alternatives: Vec::new() }
    }

    /// Returns the requirement for a block or an element, which needs no rule of its own if some
    /// class extends it.
    pub fn base(class: String, rules: &Rules) -> Self {
        let mut stems = vec![[&class, &*rules.element_delimiter].concat()];
        if !rules.detached_modifiers {
            stems.push(rules.modifier_stem(&class));
        }
        Self { class, stems, alternatives: Vec::new() }
    }
}

impl BemUse {
    /// Returns whether the path has names and no reported error, so that it is worth checking.
    pub fn is_valid(&self) -> bool {
        !self.path.is_empty() && !self.path.iter().any(|name| name.has_error)
    }

    /// Returns the class of the path's first `len` names, such as `card__title`.
    pub fn class_of(&self, len: usize, rules: &Rules) -> String {
        rules.path_class(self.path[..len].iter().map(|name| &*name.pattern))
    }

    /// Returns the expression in each pair of braces of the base class, with its case.
    pub fn base_words(&self) -> impl Iterator<Item = &(ExpressionId, Case)> {
        self.path.iter().flat_map(|name| &name.words)
    }

    /// Returns the expression in each pair of braces of [`Self::stem`], with its case.
    pub fn stem_words(&self, rules: &Rules) -> impl Iterator<Item = &(ExpressionId, Case)> {
        self.base_words().filter(|_| !rules.detached_modifiers)
    }

    /// Returns the text before the name of each modifier, such as `card--`.
    pub fn stem(&self, rules: &Rules) -> String {
        rules.modifier_stem(&self.class_of(self.path.len(), rules))
    }

    /// Returns the requirement for the entry's base class. The entry's flags are alternatives,
    /// because a flag extends its base even if only a pattern matches the flag.
    pub fn requirement(&self, rules: &Rules) -> Requirement {
        let mut requirement = Requirement::base(self.class_of(self.path.len(), rules), rules);
        if let [_, stem] = &requirement.stems[..] {
            let flags =
                self.modifiers.iter().filter(|it| it.value.is_none() && it.name.words.is_empty());
            requirement.alternatives =
                flags.map(|flag| [stem, &*flag.name.pattern].concat()).collect();
        }
        requirement
    }
}

impl ModifierUse {
    /// Returns the expression in each pair of braces of the modifier's name and value, with its case.
    pub fn words(&self) -> impl Iterator<Item = &(ExpressionId, Case)> {
        [&self.name].into_iter().chain(&self.value).flat_map(|it| &it.words)
    }

    pub fn is_valid(&self) -> bool {
        !self.name.has_error && !self.value.as_ref().is_some_and(|value| value.has_error)
    }

    /// Returns the requirement for this modifier's class, which begins with `stem`.
    pub fn requirement(&self, stem: &str, rules: &Rules) -> Requirement {
        let flag = [stem, &self.name.pattern].concat();
        let Some(value) = &self.value else { return Requirement::only(flag) };
        let class = flag.clone() + &rules.value_suffix(&value.pattern);
        // A value in braces may be a bool, which produces the flag instead.
        let alternatives = if value.is_braces() { vec![flag] } else { Vec::new() };
        Requirement { class, stems: Vec::new(), alternatives }
    }
}

impl Spelled {
    /// Returns whether the whole name is one pair of braces.
    pub fn is_braces(&self) -> bool {
        self.pattern.strip_prefix(WORD) == Some("")
    }
}
