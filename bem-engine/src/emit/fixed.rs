//! Emits calls whose results are all known at compile time, as one string literal or a `match` that
//! picks among literals.

use super::rust;
use crate::plan::{Part, Plan};
use crate::syntax::{Expression, ExpressionId, Mode};
use bem_runtime::__private::to_selector;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

/// One `a if x else b` in a call that expands to a table of string literals. Each choice is one
/// dimension of that table.
struct Choice<'a> {
    conditions: &'a [ExpressionId],
    /// For a condition that is nested in another, as in `card[wide if y] if x`, the index of the
    /// outer choice and of its arm that holds this one. It is evaluated only if that arm is taken.
    within: Option<(usize, usize)>,
}

/// Appends every `a if x else b` in `parts` to `all`, each before those that are nested in it.
fn find_choices<'a>(parts: &'a [Part], within: Option<(usize, usize)>, all: &mut Vec<Choice<'a>>) {
    for part in parts {
        if let Part::Chain { conditions, arms } = part {
            let position = all.len();
            all.push(Choice { conditions, within });
            for (arm, parts) in arms.iter().enumerate() {
                find_choices(parts, Some((position, arm)), all);
            }
        }
    }
}

/// Returns the call's string literal for one outcome of its conditions. `arms` says which branch
/// each `a if x else b` takes, by pairing its first condition with the index of that branch.
pub(super) fn literal(plan: &Plan, arms: &[(ExpressionId, usize)], mode: Mode) -> TokenTree {
    let mut writer = LiteralWriter { plan, arms, text: String::new(), written: Vec::new() };
    writer.write(&plan.parts);
    let classes = writer.text.get(1..).unwrap_or_default();
    match mode {
        Mode::Selector => Literal::string(&to_selector(classes)).into(),
        _ => Literal::string(classes).into(),
    }
}

/// Joins a call's classes into one string at compile time, for one outcome of its conditions.
struct LiteralWriter<'a> {
    plan: &'a Plan,
    arms: &'a [(ExpressionId, usize)],
    text: String,
    /// The numbers of the classes that the call names more than once and that are already in
    /// `text`, so that they are not added again.
    written: Vec<usize>,
}

impl LiteralWriter<'_> {
    fn write(&mut self, parts: &[Part]) {
        for part in parts {
            match part {
                Part::Class(text, class) => {
                    let number = self.plan.repeats.number(*class);
                    if number.is_none_or(|number| !self.written.contains(&number)) {
                        self.text.push_str(text);
                        self.written.extend(number);
                    }
                }
                Part::Chain { conditions, arms } => {
                    let taken = self.arms.iter().find(|arm| arm.0 == conditions[0]);
                    self.write(taken.and_then(|arm| arms.get(arm.1)).map_or(&[], Vec::as_slice));
                }
                _ => {}
            }
        }
    }
}

/// Returns a `match` with one string literal for each outcome of the call's conditions, so that
/// nothing is built at run time. The optimiser turns it into a table lookup.
pub(super) fn table(plan: &Plan, expressions: &[Expression], mode: Mode) -> TokenStream {
    let variable = |position| Ident::new(&format!("__bem_arm_{position}"), Span::mixed_site());
    let (mut choices, mut bindings, mut index) =
        (Vec::new(), TokenStream::new(), TokenStream::new());
    find_choices(&plan.parts, None, &mut choices);
    for (position, Choice { conditions, within }) in choices.iter().enumerate() {
        let (taken, mut arm) = (variable(position), rust::arm(conditions, expressions));
        if let Some((outer, outer_arm)) = *within {
            let (outer, outer_arm) = (variable(outer), Literal::usize_unsuffixed(outer_arm));
            let otherwise = conditions.len();
            arm = quote!(if #outer == #outer_arm { #arm } else { #otherwise });
        }
        let count = Literal::usize_unsuffixed(conditions.len() + 1);
        bindings.extend(quote!(let #taken = #arm;));
        index = if position == 0 { quote!(#taken) } else { quote!((#index) * #count + #taken) };
    }
    let rows: usize = choices.iter().map(|choice| choice.conditions.len() + 1).product();
    let rows = (0..rows).map(|row| {
        let (mut arms, mut rest) = (Vec::new(), row);
        for Choice { conditions, .. } in choices.iter().rev() {
            arms.push((conditions[0], rest % (conditions.len() + 1)));
            rest /= conditions.len() + 1;
        }
        let (number, classes) = (Literal::usize_unsuffixed(row), literal(plan, &arms, mode));
        if row + 1 == rows { quote!(_ => #classes,) } else { quote!(#number => #classes,) }
    });
    quote!({ #bindings match #index { #(#rows)* } })
}
