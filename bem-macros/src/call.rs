//! The way through one call: context, mode, syntax tree, plan, output.

use crate::context::{Context, Header, Root};
use crate::emit::{self, Mode};
use crate::errors::Errors;
use crate::tokens::{Kind, Token, flatten, location, source};
use crate::{define, plan, suggest, syntax};
use proc_macro2::{Span, TokenStream};

const MODES: [&str; 5] = ["@modifiers", "@selector", "@display", "@block", "@naming"];

/// A call behind a front macro's header.
pub fn expand(input: TokenStream) -> TokenStream {
    match &flatten(input)[..] {
        [header, tokens @ ..] => expand_with(Header::read(header), tokens),
        [] => expand_alone(TokenStream::new()),
    }
}

/// A call with no front macro.
pub fn expand_alone(input: TokenStream) -> TokenStream {
    expand_with(Header::new(Root::Runtime), &flatten(input))
}

fn expand_with(header: Header, tokens: &[Token]) -> TokenStream {
    let mut errors = Errors::default();
    let (context, tokens) = Context::read(header, tokens, &mut errors);
    let (mode, rest) = split_mode(tokens, &mut errors);
    let mode_tokens = &tokens[..tokens.len() - rest.len()];
    let mode = match mode {
        "@block" => return define::block_macro(context, mode_tokens, rest, errors),
        "@naming" => return naming(&context, rest, errors),
        "@modifiers" => Mode::Modifiers,
        "@selector" => Mode::Selector,
        "@display" => Mode::Display,
        _ => Mode::Classes,
    };
    let in_block_macro = context.header.block.is_some();
    if rest.is_empty() && !in_block_macro && errors.is_empty() {
        errors.push(Span::call_site(), "expected a class, such as `block::element[modifier]`");
    }
    let (entries, expressions) = syntax::parse_entries(rest, in_block_macro, &mut errors);
    let shows_bases = !matches!(mode, Mode::Modifiers);
    let plan = plan::make(entries, &expressions, &context, shows_bases, &mut errors);
    #[cfg(feature = "css")]
    crate::stylesheet::check(&context, &plan.uses, &mut errors);
    if errors.is_empty() {
        emit::classes(plan, &expressions, mode, &context)
    } else {
        emit::stand_in(&errors, &expressions, &context)
    }
}

/// The mode that was written or meant, and the tokens after it.
fn split_mode<'a>(tokens: &'a [Token], errors: &mut Errors) -> (&'static str, &'a [Token]) {
    match tokens {
        [at_sign, word, rest @ ..] if at_sign.is('@') && word.kind == Kind::Identifier => {
            let typed = format!("@{}", word.text);
            let Some(mode) = MODES.into_iter().find(|mode| *mode == typed) else {
                errors.push(location(&tokens[..2]), suggest::unknown("mode", &typed, &MODES));
                return (suggest::likely(&typed, &MODES).unwrap_or(""), rest);
            };
            match rest {
                [comma, rest @ ..] if comma.is(',') => {
                    if !rest.is_empty() {
                        errors.push(
                            comma.span(),
                            format!("a mode takes no `,`; write `{mode} {}`", source(rest)),
                        );
                    }
                    (mode, rest)
                }
                _ => (mode, rest),
            }
        }
        _ => ("", tokens),
    }
}

fn naming(context: &Context, rest: &[Token], mut errors: Errors) -> TokenStream {
    if !rest.is_empty() && errors.is_empty() {
        errors.push(
            location(rest),
            "`@naming` stands alone; write `bem!(@naming).block(name)` to build classes",
        );
    }
    if errors.is_empty() { emit::naming(context) } else { emit::stand_in(&errors, &[], context) }
}
