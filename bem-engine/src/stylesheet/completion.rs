//! Lets rust-analyzer complete class names, as paths into modules that hold the sheets' names.
//!
//! It expands a call twice, once with a made-up word at the cursor, and needs the path at the
//! same offset in both. So the paths come first, and an empty position gets one too.

use super::check::Checker;
use super::finding::Hole;
use crate::context::Context;
use crate::errors::Errors;
use crate::plan::as_identifier;
use crate::syntax::{self, Mode};
use crate::tokens::{Kind, Token, flatten};
use crate::{limits, plan};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// Stands where a name is still to be typed.
const BLANK: &str = "bem_name_to_come";
/// `is-open` and `is-busy` are flags, not values of `is`.
const STATE_WORDS: [&str; 3] = ["is", "has", "no"];

pub(super) fn statements(checker: Checker<'_>, context: &Context, tokens: &[Token]) -> TokenStream {
    let (tokens, reported) = (flatten(with_blanks(tokens, 0)), &mut Errors::default());
    let (entries, expressions) =
        syntax::parse_entries(&tokens, context.header.block.is_some(), reported);
    let uses = plan::make(entries, &expressions, Mode::Classes, context, reported).uses;
    let findings = uses.iter().flat_map(|used| checker.findings(used));
    let holes = findings.filter_map(|finding| Some((finding.at.start, finding.hole?)));
    let mut statements = TokenStream::new();
    for (number, (span, (typed, hole))) in holes.enumerate() {
        let (module, Some(typed)) =
            (format_ident!("__bem_names_{number}"), identifier(&typed, span))
        else {
            continue;
        };
        let names = names(checker, &hole);
        let names = names.iter().filter_map(|name| identifier(name, Span::call_site()));
        statements.extend(quote! {
            let _ = #module::#typed;
            #[allow(non_upper_case_globals)]
            mod #module { #(pub const #names: () = ();)* }
        });
    }
    statements
}

fn with_blanks(tokens: &[Token], depth: usize) -> TokenStream {
    let mut filled = TokenStream::new();
    for at in 0..=tokens.len() {
        let (previous, next) = (tokens[..at].last(), tokens.get(at));
        let is_path = previous.is_some_and(|it| it.is(':'));
        let wants_name = previous.is_none_or(|it| it.is(',') || it.is('=') || it.is_word("else"));
        let ends_name = next.is_none_or(|it| {
            it.is(',') || it.is_word("if") || (is_path && it.kind == Kind::Brackets)
        });
        if (is_path || wants_name) && ends_name {
            filled.extend([TokenTree::from(Ident::new(BLANK, Span::call_site()))]);
        }
        filled.extend(next.map(|next| match next.kind {
            Kind::Brackets if depth < limits::DEEPEST_NESTING => {
                Group::new(Delimiter::Bracket, with_blanks(&next.inner(), depth + 1)).into()
            }
            _ => next.tree.clone(),
        }));
    }
    filled
}

fn names(checker: Checker<'_>, hole: &Hole) -> BTreeSet<String> {
    let (names, case) = match hole {
        Hole::Path(stem, at) => (checker.path_names(stem), checker.settings.case_at(*at)),
        Hole::Value(stem) => (checker.known.endings(stem), checker.rules().modifier_case),
        Hole::Modifier(stem, is_keyed) => {
            (modifiers(checker, stem, *is_keyed), checker.rules().modifier_case)
        }
    };
    names.into_iter().filter_map(|name| as_identifier(name, case)).collect()
}

/// Flags and keys. Where `size-large` could be either, it is a key if it has another value too.
fn modifiers<'a>(checker: Checker<'a>, stem: &str, is_keyed: bool) -> Vec<&'a str> {
    let endings = checker.known.endings(stem);
    let mut counts = BTreeMap::<&str, usize>::new();
    for (key, _) in endings.iter().flat_map(|ending| checker.splits(ending)) {
        *counts.entry(key).or_default() += 1;
    }
    let name = |ending: &'a str| {
        let is_key = |key: &&str| (is_keyed || counts[key] > 1) && !STATE_WORDS.contains(key);
        if let (key, Some(_)) = checker.rules().split_value(ending) {
            key
        } else {
            // The longest of the keys that most modifiers share: `text-align`, not `text`.
            let keys = checker.splits(ending).into_iter().map(|split| split.0).filter(is_key);
            keys.max_by_key(|key| (counts[key], key.len())).unwrap_or(ending)
        }
    };
    endings.iter().copied().map(name).collect()
}

/// `None` for text that no item can be named.
fn identifier(text: &str, span: Span) -> Option<Ident> {
    let plain = syn::parse_str::<Ident>(text).ok().filter(|_| text != "gen");
    let can_be_raw = !["crate", "self", "Self", "super", "_"].contains(&text);
    let mut name =
        plain.or_else(|| can_be_raw.then(|| syn::parse_str(&format!("r#{text}")).ok())?)?;
    name.set_span(span);
    Some(name)
}
