//! Resolves a syntax tree to steps, which write classes, and the inputs that they read.

mod repeats;
mod spell;

pub use spell::{Spelled, spell};

use crate::casing;
use crate::context::Context;
use crate::errors::Errors;
use crate::syntax::{Chain, Entry, Expression, ExpressionId, Modifier, Name, Value};
use bem_runtime::__private::template::{self, Guard, Kind};
use bem_runtime::__private::{Case, Rules};

pub type Step = template::Step<String>;
/// The conditions of an entry and of a modifier.
pub type Guards = [Option<Guard>; 2];

pub struct Plan {
    pub steps: Vec<Step>,
    /// In the order of evaluation.
    pub inputs: Vec<Input>,
    /// The names to look for in the stylesheet, if there is one.
    #[cfg_attr(not(feature = "css"), allow(dead_code))]
    pub uses: Vec<Use>,
}

pub struct Input {
    /// What must hold for it to be evaluated.
    pub guards: Guards,
    pub source: Source,
}

pub enum Source {
    /// The conditions of an `if` chain.
    Chain(Vec<ExpressionId>),
    Expression(Role, ExpressionId),
}

#[derive(Clone, Copy)]
pub enum Role {
    Value,
    /// A modifier alone, with no variable to name a flag after.
    UnnamedValue,
    /// Part of a name.
    Word,
    Mix,
    Spread,
}

/// The names of one entry.
#[cfg_attr(not(feature = "css"), allow(dead_code))]
pub struct Use {
    pub path: Vec<Spelled>,
    /// Each name, with its value if the class shows one.
    pub modifiers: Vec<(Spelled, Option<Spelled>)>,
}

pub fn make(
    entries: Vec<Chain<Entry>>,
    expressions: &[Expression],
    context: &Context,
    shows_bases: bool,
    errors: &mut Errors,
) -> Plan {
    let mut planner = Planner {
        context,
        rules: &context.settings.rules,
        expressions,
        errors,
        shows_bases,
        guards: [None, None],
        drafts: Vec::new(),
        inputs: Vec::new(),
        uses: Vec::new(),
    };
    for chain in entries {
        planner.chain(chain, 0, Planner::entry);
    }
    let Planner { drafts, inputs, uses, errors, .. } = planner;
    Plan { steps: repeats::write_once(drafts, errors), inputs, uses }
}

/// A step, and the words that it needs but does not show.
struct Draft {
    step: Step,
    needs: String,
}

/// What the modifiers of one entry share.
struct Owner {
    stem: String,
    needs: String,
    group: Option<usize>,
}

struct Planner<'a> {
    context: &'a Context,
    rules: &'a Rules,
    expressions: &'a [Expression],
    errors: &'a mut Errors,
    shows_bases: bool,
    guards: Guards,
    drafts: Vec<Draft>,
    inputs: Vec<Input>,
    uses: Vec<Use>,
}

impl Planner<'_> {
    fn chain<T>(&mut self, chain: Chain<T>, depth: usize, mut plan_arm: impl FnMut(&mut Self, T)) {
        let input =
            (!chain.conditions.is_empty()).then(|| self.input(Source::Chain(chain.conditions)));
        for (arm, item) in chain.arms.into_iter().enumerate() {
            self.guards[depth] = input.map(|input| Guard { input, arm });
            if let Some(item) = item {
                plan_arm(self, item);
            }
        }
        self.guards[depth] = None;
    }

    fn input(&mut self, source: Source) -> usize {
        self.inputs.push(Input { guards: self.guards, source });
        self.inputs.len() - 1
    }

    fn spell(&mut self, name: &Name, case: Case) -> Spelled {
        spell(name, case, &mut |expression| self.input(Source::Expression(Role::Word, expression)))
    }

    /// Adds a step whose text is known, but for its words.
    fn push_class(&mut self, step: Step, needs: String) {
        self.drafts.push(Draft { step: Step { guards: self.guards, ..step }, needs });
    }

    /// Adds a step with an input of its own, which is skipped when the guards fail.
    fn push_reader(&mut self, step: Step, needs: String, role: Role, expression: ExpressionId) {
        let input = self.input(Source::Expression(role, expression));
        self.drafts.push(Draft { step: Step { input, ..step }, needs });
    }

    /// Adds a class whose only word in braces is at the end of `last`, if it is one. It is then
    /// the same as a value in braces, which has a quicker way to be written.
    fn push_ending_in_word(&mut self, class: &str, last: &Spelled) -> bool {
        let Some((word_at, input)) = last.last_word else { return false };
        let stem = &class[..class.len() - (last.pattern.len() - word_at)];
        if stem.contains(template::WORD) {
            return false;
        }
        let bare = Step { kind: Kind::Bare, input, stem: stem.into(), ..Step::default() };
        self.drafts.push(Draft { step: bare, needs: String::new() });
        true
    }

    fn entry(&mut self, entry: Entry) {
        match entry {
            Entry::Plain(classes) => {
                for class in classes.split_whitespace() {
                    self.push_class(
                        Step { kind: Kind::Text, stem: spaced(class), ..Step::default() },
                        String::new(),
                    );
                }
            }
            Entry::Mix(expression) => {
                let step = Step { kind: Kind::Mix, ..Step::default() };
                self.push_reader(step, String::new(), Role::Mix, expression);
            }
            Entry::Bem { path, modifiers } => {
                let names = self.context.scope.resolve(path, self.errors);
                self.bem_entry(&names, modifiers);
            }
        }
    }

    fn bem_entry(&mut self, names: &[Name], modifiers: Vec<Chain<Modifier>>) {
        let (mut needs, mut path) = (String::new(), Vec::new());
        for name in names {
            let name = self.spell(name, self.context.settings.case_at(path.len()));
            needs.push_str(&name.needs);
            path.push(name);
        }
        let base = self.rules.path_class(path.iter().map(|name| &*name.pattern));
        let is_like_a_value = self.shows_bases
            && modifiers.is_empty()
            && !needs.is_empty()
            && self.context.settings.case_at(path.len() - 1) == self.rules.modifier_case;
        let is_done = is_like_a_value
            && path.last().is_some_and(|last| self.push_ending_in_word(&spaced(&base), last));
        if self.context.header.manifest_folder.is_some() {
            self.uses.push(Use { path, modifiers: Vec::new() });
        }
        if is_done {
            return;
        }
        let kind = if needs.is_empty() { Kind::Text } else { Kind::Class };
        if self.shows_bases {
            self.push_class(Step { kind, stem: spaced(&base), ..Step::default() }, String::new());
        } else if !needs.is_empty() {
            // Every input has a step, or the runtime would pair them up wrongly.
            self.push_class(Step { kind, ..Step::default() }, needs.clone());
        }
        if modifiers.is_empty() {
            return;
        }
        let is_spread = |arm: &Option<Modifier>| matches!(arm, Some(Modifier::Spread(_)));
        let has_spread = modifiers.iter().any(|chain| chain.arms.iter().any(is_spread));
        let owner = Owner {
            stem: spaced(&self.rules.modifier_stem(&base)),
            needs: if self.rules.detached_modifiers { needs } else { String::new() },
            group: has_spread.then_some(self.inputs.len()),
        };
        for chain in modifiers {
            self.chain(chain, 1, |planner, modifier| planner.modifier(&owner, modifier));
        }
    }

    fn modifier(&mut self, owner: &Owner, modifier: Modifier) {
        let case = self.rules.modifier_case;
        match modifier {
            Modifier::Spread(expression) => {
                let step = owner.step(Kind::Spread, String::new(), self.rules.value_suffix(""));
                self.push_reader(step, owner.needs.clone(), Role::Spread, expression);
            }
            Modifier::Flag(name) => {
                if let Some(expression) = name.as_braces() {
                    self.bare_value(owner, &name, expression);
                } else {
                    let name = self.spell(&name, case);
                    self.fixed_modifier(owner, &name, None);
                }
            }
            Modifier::Keyed(name, values) => {
                let name = self.spell(&name, case);
                if values.is_empty() {
                    self.value(owner, &name, &Value::Bool(false));
                }
                for value in &values {
                    self.value(owner, &name, value);
                }
            }
        }
    }

    fn bare_value(&mut self, owner: &Owner, name: &Name, expression: ExpressionId) {
        let (role, flag) = match &self.expressions[expression.0].variable {
            Some(variable) => (Role::Value, casing::apply(self.rules.modifier_case, variable)),
            None => (Role::UnnamedValue, String::new()),
        };
        self.push_reader(
            owner.step(Kind::Bare, flag, String::new()),
            owner.needs.clone(),
            role,
            expression,
        );
        self.note_use(&Spelled::unknown(name), None);
    }

    fn value(&mut self, owner: &Owner, name: &Spelled, value: &Value) {
        match value {
            Value::Bool(true) => self.fixed_modifier(owner, name, None),
            Value::Bool(false) if owner.group.is_none() && name.needs.is_empty() => {}
            Value::Bool(false) => {
                self.push_class(
                    owner.step(Kind::Nothing, name.pattern.clone(), String::new()),
                    String::new(),
                );
            }
            Value::Name(value) => {
                if let Some(expression) = value.as_braces() {
                    let step =
                        owner.step(Kind::Keyed, name.pattern.clone(), self.rules.value_suffix(""));
                    self.push_reader(step, owner.needs.clone(), Role::Value, expression);
                    self.note_use(name, Some(&Spelled::unknown(value)));
                } else {
                    let value = self.spell(value, self.rules.modifier_case);
                    self.fixed_modifier(owner, name, Some(&value));
                }
            }
        }
    }

    /// A modifier that gives one class, or none if a word in it is absent.
    fn fixed_modifier(&mut self, owner: &Owner, name: &Spelled, value: Option<&Spelled>) {
        self.note_use(name, value);
        let rest = value.map(|value| self.rules.value_suffix(&value.pattern)).unwrap_or_default();
        if owner.group.is_none() && owner.needs.is_empty() {
            let (class, last) = (owner.stem.clone() + &name.pattern + &rest, value.unwrap_or(name));
            let is_last_shown = value.is_none() || self.rules.modifier_values;
            if is_last_shown && self.push_ending_in_word(&class, last) {
                return;
            }
            if last.needs.is_empty() && !class.contains(template::WORD) {
                return self.push_class(
                    Step { kind: Kind::Text, stem: class, ..Step::default() },
                    String::new(),
                );
            }
        }
        let needs = owner.needs.clone() + value.map_or("", |value| &value.needs);
        self.push_class(owner.step(Kind::Class, name.pattern.clone(), rest), needs);
    }

    fn note_use(&mut self, name: &Spelled, value: Option<&Spelled>) {
        if let Some(entry) = self.uses.last_mut() {
            entry
                .modifiers
                .push((name.clone(), value.filter(|_| self.rules.modifier_values).cloned()));
        }
    }
}

impl Owner {
    fn step(&self, kind: Kind, name: String, rest: String) -> Step {
        Step { kind, group: self.group, stem: self.stem.clone(), name, rest, ..Step::default() }
    }
}

fn spaced(class: &str) -> String {
    let mut text = String::with_capacity(class.len() + 1);
    text.push(' ');
    text.push_str(class);
    text
}
