//! Works out which classes a parsed call produces, by applying its scope and naming scheme.
//!
//! Start at [`make`]. Its [`Plan`] describes the call twice: as a tree of [`Part`]s, from which
//! `emit` generates code, and as a list of [`Use`]s, which are compared with the stylesheets.

mod classes;
mod part;
mod repeats;
mod spell;
mod typed;
mod uses;

pub use classes::{Class, Role, classes};
pub use part::Part;
pub use repeats::Repeats;
pub use spell::{Spelled, WORD, spell};
pub use typed::{as_identifier, as_typed};
pub use uses::{BemUse, ModifierUse, Requirement, Use};

use crate::casing;
use crate::context::Context;
use crate::errors::Errors;
use crate::limits::MOST_REPEATS;
use crate::syntax::{Chain, Entry, Expression, ExpressionId, Mode, Modifier, Name, Value};
use bem_runtime::__private::{Case, Rules};
use proc_macro2::Span;
use repeats::ClassId;

/// The classes of one `bem!` call, as a tree from which to generate code, and as a list of names to
/// check against the stylesheets.
pub struct Plan {
    pub parts: Vec<Part>,
    pub repeats: Repeats,
    /// The names to compare with the stylesheets. This is empty unless `Context::wants_uses` is
    /// set.
    pub uses: Vec<Use>,
}

/// Works out the classes that a parsed call produces, by resolving `self` and applying the naming
/// scheme: `card::title[wide]` produces `card__title` and `card__title--wide`.
pub fn make(
    entries: Vec<Chain<Entry>>,
    expressions: &[Expression],
    mode: Mode,
    context: &Context,
    errors: &mut Errors,
) -> Plan {
    let mut planner = Planner {
        context,
        rules: &context.settings.rules,
        expressions,
        errors,
        mode,
        stem: Stem { is_unconditional: true, ..Stem::default() },
        repeats: Repeats::default(),
        uses: Vec::new(),
    };
    let parts = planner.chains(entries, &Planner::entry);
    if planner.repeats.count() > MOST_REPEATS {
        let message =
            "a call repeats at most 4,096 classes under conditions; split it into several";
        planner.errors.push(Span::call_site(), message);
    }
    Plan { parts, repeats: planner.repeats, uses: planner.uses }
}

/// The text that the next classes begin with, such as ` card__` and a run-time name in
/// `card::{kind}[wide]`, and whether a condition or a spread can leave them out.
#[derive(Clone, Default)]
struct Stem {
    /// The text that the classes begin with, with the placeholder [`WORD`] for each run-time value.
    /// `words` lists the expressions of those values.
    pattern: String,
    words: Vec<ExpressionId>,
    /// Whether the classes at this point of the call are always written, whatever its conditions
    /// and values are at run time. A later repeat of such a class can be dropped.
    is_unconditional: bool,
    /// Whether the classes are modifiers in a list with a spread, where later ones override earlier
    /// ones.
    is_overriding: bool,
}

/// Turns the syntax tree of one call into the [`Part`]s that write its classes. On the way, it
/// finds repeated classes and lists the names to check against the stylesheets.
struct Planner<'a> {
    context: &'a Context,
    rules: &'a Rules,
    expressions: &'a [Expression],
    errors: &'a mut Errors,
    mode: Mode,
    stem: Stem,
    repeats: Repeats,
    uses: Vec<Use>,
}

impl Planner<'_> {
    /// Runs `plan` for classes that may be left out at run time, such as those under an `if`.
    /// Meanwhile, `text` is added to the text that each class begins with.
    fn inside(&mut self, text: &str, plan: impl FnOnce(&mut Self) -> Vec<Part>) -> Vec<Part> {
        let outer = self.stem.clone();
        self.stem.pattern.push_str(text);
        self.stem.is_unconditional = false;
        let parts = plan(self);
        self.stem = outer;
        parts
    }

    /// Converts a list of items such as `a if x else b` to [`Part`]s, calling `plan` for each of
    /// `a` and `b`. An item with no condition yields its parts directly.
    fn chains<T>(
        &mut self,
        chains: Vec<Chain<T>>,
        plan: &dyn Fn(&mut Self, T) -> Vec<Part>,
    ) -> Vec<Part> {
        let mut parts = Vec::new();
        for Chain { conditions, arms } in chains {
            let arms = arms.into_iter().flatten();
            if conditions.is_empty() {
                arms.for_each(|arm| parts.append(&mut plan(self, arm)));
            } else {
                let arms = arms.map(|arm| self.inside("", |this| plan(this, arm))).collect();
                parts.push(Part::Chain { conditions, arms });
            }
        }
        parts
    }

    /// Converts a name that may hold run-time values, such as `col-{n}`, to [`Part`]s. Each value
    /// becomes a nested [`Part::Word`], and `plan` makes the innermost parts from the text after
    /// the last value.
    fn after_words(
        &mut self,
        pattern: &str,
        words: &[(ExpressionId, Case)],
        plan: impl FnOnce(&mut Self, &str) -> Vec<Part>,
    ) -> Vec<Part> {
        let Some((&(value, case), later)) = words.split_first() else { return plan(self, pattern) };
        let (before, rest) = pattern.split_once(WORD).unwrap_or_default();
        let parts = self.inside(&pattern[..pattern.len() - rest.len()], |this| {
            this.stem.words.push(value);
            this.after_words(rest, later, plan)
        });
        vec![Part::Word { before: before.into(), value, case, parts }]
    }

    /// Returns the key by which [`Repeats`] recognises a second occurrence of the class that ends
    /// in `text`: its whole text, and the expressions of its run-time values.
    fn identity(&self, text: &str) -> (String, Vec<ExpressionId>) {
        (self.stem.pattern.clone() + text, self.stem.words.clone())
    }

    /// Returns the [`Part`] that writes the class ending in `text`, or [`Part::Off`] if the call
    /// has certainly written that class already.
    fn class(&mut self, text: &str) -> Part {
        let class = self.repeats.note_literal(self.identity(text), self.stem.is_unconditional);
        class.map_or(Part::Off, |class| Part::Class(text.into(), class))
    }

    /// Registers the class that a run-time value produces if it is `true`, such as `card--busy` for
    /// `card[{busy}]`, so that the call never writes it twice.
    fn flag(&mut self, text: &str) -> ClassId {
        self.repeats.note_flag(self.identity(text))
    }

    fn entry(&mut self, entry: Entry) -> Vec<Part> {
        match entry {
            Entry::Plain(classes, at) => {
                self.note(|| Use::Plain(classes.clone(), at));
                classes.split_whitespace().map(|class| self.class(&spaced(class))).collect()
            }
            Entry::Mix(expression) => vec![Part::Mix(expression)],
            Entry::Bem { path, modifiers } => {
                let names = self.context.scope.resolve(path, self.errors);
                self.bem_entry(&names, modifiers)
            }
        }
    }

    /// Returns the [`Part`]s that write the class of the block or element `names`, such as
    /// `card::title`, and then the classes of its modifiers.
    fn bem_entry(&mut self, names: &[Name], modifiers: Vec<Chain<Modifier>>) -> Vec<Part> {
        let (mut path, mut words) = (Vec::new(), Vec::new());
        for name in names {
            let name = spell(name, self.context.settings.case_at(path.len()));
            words.extend_from_slice(&name.words);
            path.push(name);
        }
        let base = spaced(&self.rules.path_class(path.iter().map(|name| &*name.pattern)));
        self.note(|| Use::Bem(BemUse { path, ..BemUse::default() }));
        self.after_words(&base, &words, |this, base| {
            let mut parts = Vec::new();
            if this.mode != Mode::Modifiers {
                parts.push(this.class(base));
            }
            let before = this.rules.modifier_stem(base);
            if !this.rules.detached_modifiers {
                parts.append(&mut this.modifiers(&before, modifiers));
            } else if words.is_empty() {
                parts.append(&mut this.modifiers(&spaced(&before), modifiers));
            } else {
                this.stem = Stem::default();
                parts.push(Part::Detached(this.modifiers(&spaced(&before), modifiers)));
            }
            parts
        })
    }

    /// Returns the [`Part`]s that write the modifiers in one pair of square brackets. `before` is
    /// the literal text before each modifier's name, such as ` card--`.
    fn modifiers(&mut self, before: &str, modifiers: Vec<Chain<Modifier>>) -> Vec<Part> {
        let is_spread = |arm: &Option<Modifier>| matches!(arm, Some(Modifier::Spread(_)));
        if !modifiers.iter().any(|chain| chain.arms.iter().any(is_spread)) {
            return self.chains(modifiers, &|this, modifier| this.modifier(before, modifier));
        }
        let parts = self.inside("", |this| {
            this.stem.is_overriding = true;
            this.chains(modifiers, &|this, modifier| this.modifier(before, modifier))
        });
        vec![Part::Overriding(parts)]
    }

    fn modifier(&mut self, before: &str, modifier: Modifier) -> Vec<Part> {
        let (name, values) = match modifier {
            Modifier::Spread(expression) => {
                if let Some(Use::Bem(entry)) = self.uses.last_mut() {
                    entry.spreads.push(expression);
                }
                return vec![Part::Led(before.into(), vec![Part::Spread(expression)])];
            }
            Modifier::Flag(name) => match name.as_braces() {
                Some(value) => return vec![self.bare_value(before, &name, value)],
                None => (name, vec![Value::Bool(true)]),
            },
            Modifier::Keyed(name, values) => (name, values),
        };
        let name = spell(&name, self.rules.modifier_case);
        let plan_values = |this: &mut Self, flag: &str| {
            values.iter().flat_map(|value| this.value(flag, &name, value)).collect()
        };
        let pattern = String::from(before) + &name.pattern;
        if !self.stem.is_overriding {
            self.after_words(&pattern, &name.words, plan_values)
        } else if name.words.is_empty() {
            vec![Part::Named(name.pattern.clone(), plan_values(self, &pattern))]
        } else {
            let named =
                |this: &mut Self, end: &str| vec![Part::Named(end.into(), plan_values(this, end))];
            let parts =
                self.inside(before, |this| this.after_words(&name.pattern, &name.words, named));
            vec![Part::Led(before.into(), parts)]
        }
    }

    /// Returns the [`Part`] that writes a modifier that is only a run-time value, as in
    /// `card[{size}]`.
    fn bare_value(&mut self, before: &str, name: &Name, value: ExpressionId) -> Part {
        let case = self.rules.modifier_case;
        self.note_modifier_use(&spell(name, case), None);
        let flag = self.expressions[value.0].variable.as_ref().map(|variable| {
            let flag = casing::apply(case, variable);
            let class = self.flag(&(String::from(before) + &flag));
            (flag, class)
        });
        Part::Bare { before: before.into(), flag, value }
    }

    /// Returns the [`Part`]s that write the class for one value of the modifier `name`, such as
    /// `large` in `size=large`. `flag` is the literal text up to the name's end, as in
    /// ` card--size`.
    fn value(&mut self, flag: &str, name: &Spelled, value: &Value) -> Vec<Part> {
        let value = match value {
            Value::Bool(false) => return vec![Part::Off],
            Value::Bool(true) => {
                self.note_modifier_use(name, None);
                return vec![self.class(flag)];
            }
            Value::Name(value) => value,
        };
        let spelled = spell(value, self.rules.modifier_case);
        self.note_modifier_use(name, Some(&spelled));
        if let Some(value) = value.as_braces() {
            return vec![Part::Keyed { flag: flag.into(), class: self.flag(flag), value }];
        }
        if self.rules.modifier_values || spelled.words.is_empty() {
            let pattern = String::from(flag) + &self.rules.value_suffix(&spelled.pattern);
            return self.after_words(&pattern, &spelled.words, |this, rest| vec![this.class(rest)]);
        }
        let class = self.inside("", |this| vec![this.class(flag)]);
        let needing =
            |parts, &(value, _): &(ExpressionId, Case)| vec![Part::RequiresWord { value, parts }];
        spelled.words.iter().rfold(class, needing)
    }

    /// Adds an item of the call to the list that is compared with the stylesheets, if anything will
    /// read that list.
    fn note(&mut self, used: impl FnOnce() -> Use) {
        if self.context.wants_uses {
            self.uses.push(used());
        }
    }

    /// Lists a modifier under the latest block or element, so that its class is compared with the
    /// stylesheets.
    fn note_modifier_use(&mut self, name: &Spelled, value: Option<&Spelled>) {
        if let Some(Use::Bem(entry)) = self.uses.last_mut() {
            let value = value.filter(|_| self.rules.modifier_values).cloned();
            entry.modifiers.push(ModifierUse { name: name.clone(), value });
        }
    }
}

/// Prepends the space that separates a class from the class before it.
fn spaced(class: &str) -> String {
    String::from(" ") + class
}
