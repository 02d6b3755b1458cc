//! Expands one call of `bem!`. Start here to see the stages in order: read the context and the
//! mode, parse the entries, plan the classes, check them, and emit the code.

use crate::context::{Context, Header, Root};

use crate::errors::Errors;
use crate::syntax::{self, Request};
use crate::tokens::{Token, flatten, location};
use crate::{define, emit, plan, record, stylesheet};
use proc_macro2::{Span, TokenStream};

/// Expands a call of `bem!`, or of a macro from `define!`, to the code that produces its classes.
/// Those `macro_rules!` wrappers pass their settings in the first token, before the user's tokens.
pub fn expand(input: TokenStream) -> TokenStream {
    match &flatten(input)[..] {
        [header, tokens @ ..] => expand_with(Header::read(header), tokens),
        [] => expand_alone(TokenStream::new()),
    }
}

/// Expands a direct call of `bem_macros::bem!` to the code that produces its classes. No wrapper
/// macro has put settings before the user's tokens, so the defaults apply.
pub fn expand_alone(input: TokenStream) -> TokenStream {
    expand_with(Header::new(Root::Runtime), &flatten(input))
}

fn expand_with(header: Header, tokens: &[Token]) -> TokenStream {
    let mut errors = Errors::default();
    let (context, tokens) = Context::read(header, tokens, record::is_on(), &mut errors);
    record::expansion(&context, tokens);
    let (request, rest) = syntax::split_mode(tokens, &mut errors);
    let mode_tokens = &tokens[..tokens.len() - rest.len()];
    let mode = match request {
        Request::BlockMacro => return define::block_macro(context, mode_tokens, rest, errors),
        Request::Naming => return naming(&context, rest, errors),
        Request::Classes(mode) => mode,
    };
    let in_block_macro = context.header.block.is_some();
    if rest.is_empty() && !in_block_macro && errors.is_empty() {
        errors.push(Span::call_site(), "expected a class, such as `block::element[modifier]`");
    }
    let (entries, expressions) = syntax::parse_entries(rest, in_block_macro, &mut errors);
    let plan = plan::make(entries, &expressions, mode, &context, &mut errors);
    let additions = if record::is_on() {
        record::call(&context, &plan.uses, &expressions, mode)
    } else {
        stylesheet::check(&context, &plan.uses, &expressions, &mut errors)
    };
    let value = if errors.is_empty() {
        emit::classes(&plan, &expressions, mode, &context, &additions)
    } else {
        emit::fallback(&errors, &expressions, &context)
    };
    emit::after(&[stylesheet::completions(&context, rest), additions.items], value)
}

/// Expands `bem!(@naming)` to the macro's naming scheme, for building classes at run time. `rest`
/// holds the tokens after `@naming`, and any such token is an error.
fn naming(context: &Context, rest: &[Token], mut errors: Errors) -> TokenStream {
    if !rest.is_empty() && errors.is_empty() {
        errors.push(
            location(rest),
            "`@naming` takes no arguments; write `bem!(@naming).block(name)` to build classes",
        );
    }
    if errors.is_empty() { emit::naming(context) } else { emit::fallback(&errors, &[], context) }
}
