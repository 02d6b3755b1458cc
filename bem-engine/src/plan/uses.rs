//! Describes the classes that a call can produce, for the stylesheet check and for `cargo bem`.

use super::spell::{Spelled, WORD};
use crate::errors::Location;
use crate::syntax::ExpressionId;
use bem_runtime::__private::{Case, Rules};

/// One comma-separated item of a call, such as `card[wide]` or `"row"`, in the form that is
/// compared with the stylesheets. Its conditions are left out.
pub enum Use {
    Bem(BemUse),
    /// A string of plain classes in a call, such as `"row gap-2"`, and where it is written.
    Plain(String, Location),
}

/// The names in a block or element with its modifiers, such as `card::title[wide, ..look]`, whose
/// classes are compared with the stylesheets.
#[derive(Default)]
pub struct BemUse {
    pub path: Vec<Spelled>,
    pub modifiers: Vec<ModifierUse>,
    pub spreads: Vec<ExpressionId>,
}

/// One modifier whose class is compared with the stylesheets, such as `wide` or `size=large`. A
/// list of values yields one of these for each value.
pub struct ModifierUse {
    pub name: Spelled,
    /// The modifier's value, such as `large` in `size=large`. This is `None` for a modifier such as
    /// `wide`, and under `modifier_values = false`.
    pub value: Option<Spelled>,
}

/// A class that needs a rule in the stylesheets, and the other classes whose rules are accepted in
/// its place.
pub struct Requirement {
    /// The class that needs a rule, with the placeholder [`WORD`] for each run-time `{value}`.
    pub class: String,
    /// The prefixes of the classes that extend this class, such as `card__` and `card--`. A rule
    /// for any such class is accepted in place of a rule for `card`.
    pub stems: Vec<String>,
    /// Other classes whose rule is accepted in place of a rule for this class, such as `card--size`
    /// for `card[size={size}]`, where the value may be a bool.
    pub alternatives: Vec<String>,
}

impl Requirement {
    /// Requires a stylesheet rule for exactly `class`, and accepts no other class in its place.
    pub fn only(class: String) -> Self {
        Self { class, stems: Vec::new(), alternatives: Vec::new() }
    }

    /// Requires a stylesheet rule for a block or an element such as `card`, or else for some class
    /// that extends it, such as `card__title` or `card--wide`.
    pub fn base(class: String, rules: &Rules) -> Self {
        let mut stems = vec![[&class, &*rules.element_delimiter].concat()];
        if !rules.detached_modifiers {
            stems.push(rules.modifier_stem(&class));
        }
        Self { class, stems, alternatives: Vec::new() }
    }
}

impl BemUse {
    /// Returns whether the block or element has a name and no reported error, so that it is worth
    /// checking against the stylesheets.
    pub fn is_valid(&self) -> bool {
        !self.path.is_empty() && !self.path.iter().any(|name| name.has_error)
    }

    /// Returns the class for the first `len` names of the path: for `card::title`, 1 gives `card`
    /// and 2 gives `card__title`.
    pub fn class_of(&self, len: usize, rules: &Rules) -> String {
        rules.path_class(self.path[..len].iter().map(|name| &*name.pattern))
    }

    /// Returns the run-time values in the block and element names, such as `kind` in
    /// `card::{kind}`, each with its letter case.
    pub fn base_words(&self) -> impl Iterator<Item = &(ExpressionId, Case)> {
        self.path.iter().flat_map(|name| &name.words)
    }

    /// Returns the run-time values in the text that each modifier's class begins with, such as
    /// `kind` in `card::{kind}[wide]`, each with its letter case.
    pub fn stem_words(&self, rules: &Rules) -> impl Iterator<Item = &(ExpressionId, Case)> {
        self.base_words().filter(|_| !rules.detached_modifiers)
    }

    /// Returns the text before the name of each modifier, such as `card--`.
    pub fn stem(&self, rules: &Rules) -> String {
        rules.modifier_stem(&self.class_of(self.path.len(), rules))
    }

    /// Returns which stylesheet rules satisfy the block or element. For `card[wide]`, whatever
    /// satisfies `card--wide` is enough, even if it is only a pattern that matches that class.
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
    /// Returns the run-time values in the modifier's name and value, such as `n` in `span={n}`,
    /// each with its letter case.
    pub fn words(&self) -> impl Iterator<Item = &(ExpressionId, Case)> {
        [&self.name].into_iter().chain(&self.value).flat_map(|it| &it.words)
    }

    pub fn is_valid(&self) -> bool {
        !self.name.has_error && !self.value.as_ref().is_some_and(|value| value.has_error)
    }

    /// Returns which stylesheet rules satisfy this modifier's class. `stem` is the text before the
    /// modifier's name, such as `card--`.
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
    /// Returns whether the whole name is one run-time value, as `{size}` is and `col-{n}` is not.
    pub fn is_braces(&self) -> bool {
        self.pattern.strip_prefix(WORD) == Some("")
    }
}
