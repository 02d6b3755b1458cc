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

/// The classes of one call, ready to be emitted and checked.
pub struct Plan {
    pub parts: Vec<Part>,
    pub repeats: Repeats,
    /// The names to compare with the stylesheets. This is empty unless `Context::wants_uses` is
    /// set.
    pub uses: Vec<Use>,
}

/// Plans the parsed entries of a call.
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

/// The text that the classes being planned begin with, and the constructs that enclose them.
#[derive(Clone, Default)]
struct Stem {
    /// The text so far, with a [`WORD`] for each expression in `words`.
    pattern: String,
    words: Vec<ExpressionId>,
    /// Whether the classes are always written, whatever the conditions and values are at run time.
    is_unconditional: bool,
    /// Whether the classes are modifiers in a list with a spread, where later ones override earlier
    /// ones.
    is_overriding: bool,
}

/// Walks the syntax tree of one call, and collects its repeats and uses on the way.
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
    /// Runs `plan` for parts that may be left out at run time, with `text` appended to their stem.
    fn inside(&mut self, text: &str, plan: impl FnOnce(&mut Self) -> Vec<Part>) -> Vec<Part> {
        let outer = self.stem.clone();
        self.stem.pattern.push_str(text);
        self.stem.is_unconditional = false;
        let parts = plan(self);
        self.stem = outer;
        parts
    }

    /// Plans each arm of each chain with `plan`. A chain with no condition yields its arm's parts
    /// directly.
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

    /// Plans a name that may contain braces. Each [`WORD`] in `pattern` becomes a nested
    /// [`Part::Word`], and `plan` makes the innermost parts from the text after the last word.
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

    /// Returns the key by which [`Repeats`] identifies the class made of the current stem and
    /// `text`.
    fn identity(&self, text: &str) -> (String, Vec<ExpressionId>) {
        (self.stem.pattern.clone() + text, self.stem.words.clone())
    }

    /// Plans the class that ends in `text`, or [`Part::Off`] if the call has certainly written it
    /// already.
    fn class(&mut self, text: &str) -> Part {
        let class = self.repeats.note_literal(self.identity(text), self.stem.is_unconditional);
        class.map_or(Part::Off, |class| Part::Class(text.into(), class))
    }

    /// Registers the flag class that a value in braces produces if it is `true`.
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

    /// Plans the base class of the path `names`, followed by its modifiers.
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

    /// Plans an entry's modifiers. `before` is the text between the stem and each modifier's name,
    /// such as ` card--`.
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

    /// Plans a modifier that is only braces, as in `card[{size}]`.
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

    /// Plans one value of the modifier `name`. `flag` is the text from the stem to the end of that
    /// name, such as ` card--size`.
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

    /// Adds a use to the plan, if uses are wanted.
    fn note(&mut self, used: impl FnOnce() -> Use) {
        if self.context.wants_uses {
            self.uses.push(used());
        }
    }

    /// Adds a modifier to the use of the entry that is being planned.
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
