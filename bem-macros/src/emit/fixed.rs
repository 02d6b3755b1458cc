//! Calls whose every result is known: one literal, or a table of them.

use super::{Mode, inputs};
use crate::plan::{Plan, Source, Step};
use crate::syntax::Expression;
use bem_runtime::__private::to_selector;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeSet;

/// The result when each chain takes the arm that `arms` gives.
pub(super) fn literal(steps: &[Step], arms: &[usize], mode: Mode) -> TokenTree {
    let (mut text, mut written) = (String::new(), BTreeSet::new());
    for step in steps {
        let is_taken = arms.is_empty()
            || step.guards.iter().flatten().all(|guard| arms[guard.input] == guard.arm);
        if is_taken && step.once.is_none_or(|once| written.insert(once)) {
            text.push_str(&step.stem);
        }
    }
    let classes = text.get(1..).unwrap_or_default();
    match mode {
        Mode::Selector => Literal::string(&to_selector(classes)).into(),
        _ => Literal::string(classes).into(),
    }
}

/// A `match` on the arms taken, which the optimiser makes a lookup.
pub(super) fn table(plan: &Plan, expressions: &[Expression], mode: Mode) -> TokenStream {
    let (mut counts, mut bindings, mut index) =
        (Vec::new(), TokenStream::new(), TokenStream::new());
    for (position, input) in plan.inputs.iter().enumerate() {
        let Source::Chain(conditions) = &input.source else { continue };
        let (variable, arm) =
            (inputs::arm_variable(position), inputs::arm(input, conditions, expressions));
        let count = Literal::usize_unsuffixed(conditions.len() + 1);
        bindings.extend(quote!(let #variable = #arm;));
        index =
            if position == 0 { quote!(#variable) } else { quote!((#index) * #count + #variable) };
        counts.push(conditions.len() + 1);
    }
    let rows: usize = counts.iter().product();
    let rows = (0..rows).map(|row| {
        let (mut arms, mut rest) = (counts.clone(), row);
        for arm in arms.iter_mut().rev() {
            (*arm, rest) = (rest % *arm, rest / *arm);
        }
        let (number, classes) = (Literal::usize_unsuffixed(row), literal(&plan.steps, &arms, mode));
        if row + 1 == rows { quote!(_ => #classes,) } else { quote!(#number => #classes,) }
    });
    quote!({ #bindings match #index { #(#rows)* } })
}
