//! The code that evaluates a call's expressions: once, in order, and only if they are needed.

use crate::context::PrivateModule;
use crate::syntax::{Expression, ExpressionId};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::BTreeMap;
use syn::Lifetime;

/// For some expressions, the rest of a `match` on the probe, which compiles only if the type is
/// right and gives the probe back.
pub type Checks = BTreeMap<ExpressionId, TokenStream>;

/// The expression in parentheses that errors show at its end, and lints know to be generated.
pub(super) fn parenthesised(expression: &Expression) -> TokenStream {
    let tokens = &expression.tokens;
    quote_spanned!(Span::mixed_site().located_at(expression.at.end)=> (#tokens))
}

/// The number of the first condition that holds, or of the `else`.
pub(super) fn arm(conditions: &[ExpressionId], expressions: &[Expression]) -> TokenStream {
    let otherwise = Literal::usize_suffixed(conditions.len());
    let condition = |id: &ExpressionId| parenthesised(&expressions[id.0]);
    if let [only] = conditions {
        let only = condition(only);
        return quote!(if #only { 0 } else { #otherwise });
    }
    // Unlike `else if`, this does not nest, however long the chain.
    let (tests, numbers) = (conditions.iter().map(condition), (0..).map(Literal::usize_unsuffixed));
    quote!(match () { #(() if #tests => #numbers,)* () => #otherwise })
}

/// A borrow of the expression, as what the probe's `method` accepts.
pub(super) fn probed(
    expression: &Expression,
    method: &str,
    check: Option<&TokenStream>,
    private: &PrivateModule<'_>,
) -> TokenStream {
    // A type that does not fit is reported at the method's name.
    let method = Ident::new(method, Span::call_site().located_at(expression.at.start));
    let expression = parenthesised(expression);
    let keyword = check.map(|_| quote!(match));
    quote!(#keyword #private::probe(&#expression) #check .#method())
}

/// An `Option` of a part that borrows, which is not evaluated unless `test` holds.
///
/// An `if` or a `match` would drop the part's temporaries at its end, while they are still
/// borrowed. The last expression of an edition 2021 block keeps them, and a label lets us skip it.
pub(super) fn borrowing_if(
    number: usize,
    test: &TokenStream,
    part: &TokenStream,
    private: &PrivateModule<'_>,
) -> TokenStream {
    // A label that shadows another is a warning.
    let label = Lifetime::new(&format!("'__bem_if_{number}"), Span::mixed_site());
    quote_spanned! {Span::mixed_site()=>
        #label: {
            if #test {} else { break #label #private::None; }
            #private::Some(#part)
        }
    }
}
