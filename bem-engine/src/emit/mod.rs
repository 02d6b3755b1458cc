//! Generates the code for a planned call. This is the last stage of an expansion.
//!
//! Start at [`classes`], which picks the cheapest form. `fixed` emits a literal or a table of
//! literals. `runtime` emits a call of `bem-runtime`, whose argument `parts` builds. `rust` embeds
//! the user's expressions in either form.

mod fixed;
mod parts;
mod runtime;
mod rust;

pub use runtime::naming;

use crate::context::{Context, PrivateModule};
use crate::errors::Errors;
use crate::plan::{Part, Plan};
use crate::syntax::{Expression, Mode};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rust::Checks;

/// The most conditions that a call may have and still expand to a table of string literals. Each
/// can double the table's size, so a call with more builds its string at run time.
const MOST_TABLE_CONDITIONS: usize = 6;

/// The extra code that the stylesheet check or `cargo bem` adds to a call's expansion, to raise
/// warnings and to examine the types of run-time values.
#[derive(Default)]
pub struct Additions {
    /// The items to put before the expression that produces the classes: warnings, and the
    /// constants by which `strict = true` checks types against the stylesheets.
    pub items: TokenStream,
    pub checks: Checks,
}

/// Returns a block of `statements` that ends in `value`. With no statements, `value` is returned
/// bare, because a bare literal also works in patterns and in `concat!`.
pub fn after(statements: &[TokenStream], value: TokenStream) -> TokenStream {
    if statements.iter().all(TokenStream::is_empty) {
        return value;
    }
    quote_spanned!(Span::mixed_site()=> { #(#statements)* #value })
}

/// Returns the expression that produces the call's classes.
pub fn classes(
    plan: &Plan,
    expressions: &[Expression],
    mode: Mode,
    context: &Context,
    additions: &Additions,
) -> TokenStream {
    if expressions.is_empty() {
        fixed::literal(plan, &[], mode).into()
    } else if expressions.len() <= MOST_TABLE_CONDITIONS && plan.parts.iter().all(Part::is_fixed) {
        fixed::table(plan, expressions, mode)
    } else {
        runtime::call(plan, expressions, mode, context, &additions.checks)
    }
}

/// Returns the expansion of a call that has errors. It keeps the user's expressions, so that an
/// editor can still complete and navigate them.
///
/// The last `compile_error!` is the value. It takes whatever type the surrounding code wants, so no
/// further errors follow. Without a block around it, it also works in a pattern or in `concat!`.
pub fn fallback(errors: &Errors, expressions: &[Expression], context: &Context) -> TokenStream {
    let private = PrivateModule(&context.header.root);
    let held = expressions.iter().filter(|it| !it.tokens.is_empty()).map(rust::parenthesised);
    let held: Vec<_> = held.collect();
    let mut invocations: Vec<_> = errors.invocations().collect();
    let last = invocations.pop();
    if held.is_empty() && invocations.is_empty() {
        return quote!(#last);
    }
    quote!({ #(let _ = #private::hold!(#held);)* #(#invocations;)* #last })
}
