//! Calls of `bem-runtime`.
//!
//! To complete a name, rust-analyzer expands the call twice, once with a made-up name, and needs
//! the expression at the same offset in both. So the template, which may hold that name, comes last.

use super::{Mode, inputs};
use crate::context::{Context, PrivateModule};
use crate::plan::{Input, Plan, Role, Source, Step};
use crate::syntax::Expression;
use bem_runtime::__private::Rules;
use bem_runtime::__private::template::{self, Kind};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

pub(super) fn call(
    plan: Plan,
    expressions: &[Expression],
    mode: Mode,
    context: &Context,
) -> TokenStream {
    let private = PrivateModule(&context.header.root);
    let mut steps = merge_text(plan.steps);
    let has_lead = steps.first().is_some_and(|first| !first.lead.is_empty());
    let guards: Vec<_> = plan.inputs.iter().map(|input| input.guards).collect();
    let template = template::encode(context.settings.rules.modifier_case, &mut steps, &guards);
    let is_flat = template::is_flat(&steps);
    let (locals, inputs) =
        inputs::tree(&plan.inputs, if is_flat { &steps } else { &[] }, expressions, &private);
    let function = match (mode, context.settings.gives_string) {
        (Mode::Display, _) => "display",
        (Mode::Selector, false) => "selector",
        (Mode::Selector, true) => "selector_string",
        (Mode::Classes | Mode::Modifiers, false) => "classes",
        (Mode::Classes | Mode::Modifiers, true) => "string",
    };
    let function = Ident::new(function, Span::call_site());

    if matches!(mode, Mode::Display) {
        // Here the temporaries must outlive the call, as with `format_args!`.
        return quote!({ #locals #private::#function::<#is_flat, #has_lead>(#inputs, || #template) });
    }
    let has_no_temporary = |input: &Input| match input.source {
        Source::Chain(_) => true,
        Source::Expression(Role::Value | Role::Mix, id) => expressions[id.0].is_place,
        Source::Expression(..) => false,
    };
    if locals.is_empty() && plan.inputs.iter().all(has_no_temporary) {
        return quote!(#private::#function::<#is_flat, #has_lead>(#inputs, #template));
    }
    // The `let` drops the temporaries, which might hold a lock or keep a future from being `Send`.
    quote_spanned! {Span::mixed_site()=> {
        #locals
        let __bem_classes = #private::#function::<#is_flat, #has_lead>(#inputs, #template);
        __bem_classes
    }}
}

/// Joins neighbouring static classes, and makes those with no condition the next step's lead.
fn merge_text(steps: Vec<Step>) -> Vec<Step> {
    let (mut merged, mut lead) = (Vec::<Step>::new(), String::new());
    for step in steps {
        if is_plain_text(&step) {
            let before = match merged.last_mut() {
                _ if step.guards == [None, None] => Some(&mut lead),
                Some(last)
                    if lead.is_empty() && is_plain_text(last) && last.guards == step.guards =>
                {
                    Some(&mut last.stem)
                }
                _ => None,
            };
            if let Some(before) = before {
                before.push_str(&step.stem);
                continue;
            }
        }
        merged.push(Step { lead: std::mem::take(&mut lead), ..step });
    }
    merged.push(Step { lead, kind: Kind::End, ..Step::default() });
    merged
}

fn is_plain_text(step: &Step) -> bool {
    matches!(step.kind, Kind::Text) && step.once.is_none()
}

/// The calling macro's `Naming`.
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
