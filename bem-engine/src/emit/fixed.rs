//! Calls whose every result is known: one literal, or a table of them.

use super::rust;
use crate::plan::{Part, Plan};
use crate::syntax::{Expression, ExpressionId, Mode};
use bem_runtime::__private::to_selector;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

/// An `if` chain of the call, and the arm of the chain around it in which it stands.
struct Choice<'a> {
    conditions: &'a [ExpressionId],
    within: Option<(usize, usize)>,
}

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

/// The result when each chain, known by its first condition, takes the arm that `arms` gives.
pub(super) fn literal(plan: &Plan, arms: &[(ExpressionId, usize)], mode: Mode) -> TokenTree {
    let mut line = Line { plan, arms, text: String::new(), written: Vec::new() };
    line.write(&plan.parts);
    let classes = line.text.get(1..).unwrap_or_default();
    match mode {
        Mode::Selector => Literal::string(&to_selector(classes)).into(),
        _ => Literal::string(classes).into(),
    }
}

struct Line<'a> {
    plan: &'a Plan,
    arms: &'a [(ExpressionId, usize)],
    text: String,
    written: Vec<usize>,
}

impl Line<'_> {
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

/// A `match` on the arms taken, which the optimiser makes a lookup.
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
