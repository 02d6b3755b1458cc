//! The code that evaluates a call's expressions: once, in order, and only if they are needed.

use crate::context::PrivateModule;
use crate::syntax::{Expression, ExpressionId};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::BTreeMap;
use syn::Lifetime;

/// The code that examines the type of each run-time value, for `strict = true` or `cargo bem`. Each
/// check follows `match probe(&value)`, and evaluates to the result of that `probe` call. A
/// `strict` check compiles only if the type's classes have rules.
pub type Checks = BTreeMap<ExpressionId, TokenStream>;

/// Wraps a user's expression in parentheses, to embed it in generated code. Their span makes errors
/// point at the expression's end, and marks them as generated so that lints ignore them.
pub(super) fn parenthesised(expression: &Expression) -> TokenStream {
    let tokens = &expression.tokens;
    quote_spanned!(Span::mixed_site().located_at(expression.at.end)=> (#tokens))
}

/// Returns code that evaluates to the index of the first true condition, or to the number of
/// conditions if none is true.
pub(super) fn arm(conditions: &[ExpressionId], expressions: &[Expression]) -> TokenStream {
    let otherwise = Literal::usize_suffixed(conditions.len());
    let condition = |id: &ExpressionId| parenthesised(&expressions[id.0]);
    if let [only] = conditions {
        let only = condition(only);
        return quote!(if #only { 0 } else { #otherwise });
    }
    // Unlike `else if`, a `match` does not nest deeper as the chain grows.
    let (tests, numbers) = (conditions.iter().map(condition), (0..).map(Literal::usize_unsuffixed));
    quote!(match () { #(() if #tests => #numbers,)* () => #otherwise })
}

/// Generates `probe(&expression).method()`, which borrows a user's expression in the form that the
/// runtime accepts. Method resolution picks the conversion that suits the expression's type.
pub(super) fn probed(
    expression: &Expression,
    method: &str,
    check: Option<&TokenStream>,
    private: &PrivateModule<'_>,
) -> TokenStream {
    // rustc reports an unsupported type at the method's name, so that name points at the
    // expression.
    let method = Ident::new(method, Span::call_site().located_at(expression.at.start));
    let expression = parenthesised(expression);
    let keyword = check.map(|_| quote!(match));
    quote!(#keyword #private::probe(&#expression) #check .#method())
}

/// Generates `if test { Some(part) } else { None }` for conditional classes whose code, `part`,
/// borrows temporaries.
///
/// An `if` or a `match` would drop the temporaries at its end, while they are still borrowed. The
/// last expression of an edition 2021 block keeps them alive, and a labelled `break` can skip that
/// expression.
pub(super) fn borrowing_if(
    number: usize,
    test: &TokenStream,
    part: &TokenStream,
    private: &PrivateModule<'_>,
) -> TokenStream {
    // Each label is numbered, because a label that shadows another raises a warning.
    let label = Lifetime::new(&format!("'__bem_if_{number}"), Span::mixed_site());
    quote_spanned! {Span::mixed_site()=>
        #label: {
            if #test {} else { break #label #private::None; }
            #private::Some(#part)
        }
    }
}
