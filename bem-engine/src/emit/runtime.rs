//! Emits the calls of `bem-runtime` that build classes at run time.

use super::parts::Emitter;
use super::rust::Checks;
use crate::context::{Context, PrivateModule};
use crate::fingerprint::fingerprint;
use crate::plan::Plan;
use crate::syntax::{Expression, Mode};
use bem_runtime::__private::Rules;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::cell::Cell;

/// Generates the call of `bem-runtime` that builds the classes at run time. The function depends on
/// the mode, such as `@selector`, and on the result type that the `dynamic` setting chooses.
pub(super) fn call(
    plan: &Plan,
    expressions: &[Expression],
    mode: Mode,
    context: &Context,
    checks: &Checks,
) -> TokenStream {
    let (private, rules) = (&PrivateModule(&context.header.root), &context.settings.rules);
    let (repeats, labels) = (&plan.repeats, &Cell::new(0));
    let emitter = Emitter {
        private,
        rules,
        expressions,
        checks,
        repeats,
        labels,
        keeps_classes_apart: mode == Mode::Selector,
    };
    let mut parts = emitter.call(&plan.parts);
    if plan.repeats.count() > 0 {
        let count = Literal::usize_unsuffixed(plan.repeats.count());
        parts = quote!(#private::Repeats::<#count, _>(#parts));
    }
    let hash = || fingerprint(&(&plan.parts, rules, mode));
    let call = match (mode, context.settings.gives_string) {
        // The result borrows the temporaries, so they must outlive the call, as with
        // `format_args!`.
        (Mode::Display, _) => return quote!(#private::display(#parts)),
        (Mode::Selector, true) => quote!(#private::selector_string(#parts)),
        (Mode::Classes | Mode::Modifiers, true) => quote!(#private::string(#parts)),
        (Mode::Selector, false) => {
            let hash = hash();
            quote!(#private::selector(#parts, #hash))
        }
        (Mode::Classes | Mode::Modifiers, false) => {
            let hash = hash();
            quote!(#private::classes(#parts, #hash))
        }
    };
    // The `match` arm drops the temporaries, which might hold a lock or keep a future from being
    // `Send`. A `let` would drop them too, but then no two calls share a stack slot, which makes
    // the compiled code of each call about a tenth larger.
    quote_spanned!(Span::mixed_site()=> match () { () => #call })
}

/// Returns the expansion of `@naming`: a constant `Naming` with the calling macro's settings.
pub fn naming(context: &Context) -> TokenStream {
    let private = PrivateModule(&context.header.root);
    let Rules {
        namespace,
        element_delimiter,
        modifier_delimiter,
        value_delimiter,
        modifier_values,
        detached_modifiers,
        modifier_case,
    } = &context.settings.rules;
    let modifier_case = Ident::new(&format!("{modifier_case:?}"), Span::call_site());
    quote! {{
        const {
            #private::Naming::__from_rules(#private::Rules {
                namespace: #private::Cow::Borrowed(#namespace),
                element_delimiter: #private::Cow::Borrowed(#element_delimiter),
                modifier_delimiter: #private::Cow::Borrowed(#modifier_delimiter),
                value_delimiter: #private::Cow::Borrowed(#value_delimiter),
                modifier_values: #modifier_values,
                detached_modifiers: #detached_modifiers,
                modifier_case: #private::Case::#modifier_case,
            })
        }
    }}
}
