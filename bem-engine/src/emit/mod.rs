//! Turns a plan into a literal, a table of literals, or a call of the runtime.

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

/// The most `if`s that pick from a table, which doubles with each.
const MOST_TABLE_CONDITIONS: usize = 6;

/// The code that a stylesheet check adds to a call.
#[derive(Default)]
pub struct Additions {
    pub items: TokenStream,
    pub checks: Checks,
}

/// `value`, after the statements if there are any. Alone, a literal fits in more places.
pub fn after(statements: &[TokenStream], value: TokenStream) -> TokenStream {
    if statements.iter().all(TokenStream::is_empty) {
        return value;
    }
    quote_spanned!(Span::mixed_site()=> { #(#statements)* #value })
}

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

/// The errors, and the user's expressions for an editor to work in.
///
/// The last error is the value. It takes whatever type the code around it wants, so nothing
/// cascades, and without a block it also fits in a pattern or in `concat!`.
pub fn stand_in(errors: &Errors, expressions: &[Expression], context: &Context) -> TokenStream {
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
