//! Turns a plan into a literal, a table of literals, or a call of the runtime.

mod fixed;
mod inputs;
mod runtime;

pub use runtime::naming;

use crate::context::{Context, PrivateModule};
use crate::errors::Errors;
use crate::plan::{Plan, Source};
use crate::syntax::Expression;
use proc_macro2::TokenStream;
use quote::quote;

/// The most `if`s that pick from a table, which doubles with each.
const MOST_TABLE_CONDITIONS: usize = 6;

#[derive(Clone, Copy)]
pub enum Mode {
    Classes,
    Modifiers,
    Selector,
    Display,
}

pub fn classes(
    plan: Plan,
    expressions: &[Expression],
    mode: Mode,
    context: &Context,
) -> TokenStream {
    if plan.inputs.is_empty() {
        return fixed::literal(&plan.steps, &[], mode).into();
    }
    let has_only_conditions =
        plan.inputs.iter().all(|input| matches!(input.source, Source::Chain(_)));
    if has_only_conditions && expressions.len() <= MOST_TABLE_CONDITIONS {
        fixed::table(&plan, expressions, mode)
    } else {
        runtime::call(plan, expressions, mode, context)
    }
}

/// The errors, and the user's expressions for an editor to work in.
///
/// The last error is the value. It takes whatever type the code around it wants, so nothing
/// cascades, and without a block it also fits in a pattern or in `concat!`.
pub fn stand_in(errors: &Errors, expressions: &[Expression], context: &Context) -> TokenStream {
    let private = PrivateModule(&context.header.root);
    let held = expressions.iter().filter(|it| !it.tokens.is_empty()).map(inputs::parenthesised);
    let held: Vec<_> = held.collect();
    let mut invocations: Vec<_> = errors.invocations().collect();
    let last = invocations.pop();
    if held.is_empty() && invocations.is_empty() {
        return quote!(#last);
    }
    quote!({ #(let _ = #private::hold!(#held);)* #(#invocations;)* #last })
}
