//! The code that evaluates a call's expressions: once, in order, and only if they are needed.

use crate::context::PrivateModule;
use crate::plan::{Guards, Input, Role, Source, Step};
use crate::syntax::{Expression, ExpressionId};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// The expression in parentheses that errors show at its end, and lints know to be generated.
pub(super) fn parenthesised(expression: &Expression) -> TokenStream {
    let tokens = &expression.tokens;
    quote_spanned!(Span::mixed_site().located_at(expression.at.end)=> (#tokens))
}

/// The local that holds the arm taken by the chain at this position.
pub(super) fn arm_variable(position: usize) -> Ident {
    Ident::new(&format!("__bem_arm_{position}"), Span::mixed_site())
}

/// An expression that is true if the guards hold, unless there are none.
fn test(guards: Guards) -> Option<TokenStream> {
    let tests = guards.into_iter().flatten().map(|guard| {
        let (variable, arm) = (arm_variable(guard.input), Literal::usize_unsuffixed(guard.arm));
        quote!(#variable == #arm)
    });
    tests.reduce(|outer, inner| quote!(#outer && #inner))
}

/// The number of the first condition that holds, or of the `else`.
pub(super) fn arm(
    input: &Input,
    conditions: &[ExpressionId],
    expressions: &[Expression],
) -> TokenStream {
    let otherwise = Literal::usize_suffixed(conditions.len());
    let condition = |id: &ExpressionId| parenthesised(&expressions[id.0]);
    let arm = if let [only] = conditions {
        let only = condition(only);
        quote!(if #only { 0 } else { #otherwise })
    } else {
        // Unlike `else if`, this does not nest, however long the chain.
        let (tests, numbers) =
            (conditions.iter().map(condition), (0..).map(Literal::usize_unsuffixed));
        quote!(match () { #(() if #tests => #numbers,)* () => #otherwise })
    };
    match test(input.guards) {
        Some(test) => quote!(if #test { #arm } else { #otherwise }),
        None => arm,
    }
}

/// The locals to declare, and the tree of pairs that the runtime takes.
pub(super) fn tree(
    inputs: &[Input],
    flat_steps: &[Step],
    expressions: &[Expression],
    private: &PrivateModule<'_>,
) -> (TokenStream, TokenStream) {
    let mut is_read = vec![false; inputs.len()];
    for guard in inputs.iter().flat_map(|input| input.guards).flatten() {
        is_read[guard.input] = true;
    }
    let mut locals = TokenStream::new();
    let mut leaves = inputs.iter().enumerate().map(|(position, input)| match &input.source {
        Source::Chain(conditions) => {
            let (count, mut arm) = (
                Literal::usize_unsuffixed(conditions.len() + 1),
                arm(input, conditions, expressions),
            );
            if is_read[position] {
                let variable = arm_variable(position);
                locals.extend(quote!(let #variable;));
                arm = quote!({ #variable = #arm; #variable });
            }
            let depends =
                |step: &&Step| step.guards.iter().flatten().any(|guard| guard.input == position);
            let steps = Literal::usize_unsuffixed(flat_steps.iter().filter(depends).count());
            quote!(#private::Arm::<#count, #steps>(#arm))
        }
        Source::Expression(role, id) => {
            guarded(input.guards, leaf(*role, &expressions[id.0], private), private)
        }
    });
    let tree = balanced(inputs.len(), &mut leaves);
    (locals, tree)
}

/// Balanced, so that a thousand inputs stay within the compiler's recursion limit.
fn balanced(count: usize, leaves: &mut dyn Iterator<Item = TokenStream>) -> TokenStream {
    if count <= 1 {
        return leaves.next().unwrap_or_default();
    }
    let (left, right) = (balanced(count / 2, leaves), balanced(count - count / 2, leaves));
    quote!((#left, #right))
}

fn leaf(role: Role, expression: &Expression, private: &PrivateModule<'_>) -> TokenStream {
    let method = match role {
        Role::Value => "value",
        Role::UnnamedValue => "unnamed_value",
        Role::Word => "word",
        Role::Mix => "mix",
        Role::Spread => "spread",
    };
    // A type that does not fit is reported at the method's name.
    let method = Ident::new(method, Span::call_site().located_at(expression.at.start));
    let expression = parenthesised(expression);
    quote!(#private::probe(&#expression).#method())
}

/// An `Option` of the input, which is not evaluated unless the guards hold.
///
/// An `if` or a `match` would drop the expression's temporaries at its end, while they are still
/// borrowed. The last expression of an edition 2021 block keeps them, and a label lets us skip it.
fn guarded(guards: Guards, input: TokenStream, private: &PrivateModule<'_>) -> TokenStream {
    let Some(test) = test(guards) else { return input };
    quote_spanned! {Span::mixed_site()=>
        '__bem_skip: {
            if !(#test) {
                break '__bem_skip #private::None;
            }
            #private::Some(#input)
        }
    }
}
