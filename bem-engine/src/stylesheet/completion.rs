//! Lets rust-analyzer complete class names. Each unknown name in a call becomes a path into a
//! generated module, which has a constant for each name in the stylesheets.
//!
//! rust-analyzer expands a call twice, once with a made-up word at the cursor, and needs the path
//! at the same offset in both. So the paths come first in the expansion, and a position with no
//! name yet gets a path too.

use super::check::Checker;
use super::finding::NameSlot;
use crate::context::Context;
use crate::errors::Errors;
use crate::plan::as_identifier;
use crate::syntax::{self, Mode};
use crate::tokens::{Kind, Token, flatten};
use crate::{limits, plan};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// The placeholder that is inserted where the user has not typed a name yet, as after `card::`, so
/// that the call parses and an editor can offer names there.
const BLANK: &str = "bem_name_to_come";
/// Words that completion never offers as a modifier's name, because `is-open` and `is-busy` are
/// whole modifiers, and not the values of a modifier `is`.
const STATE_WORDS: [&str; 3] = ["is", "has", "no"];

/// Generates the code that makes rust-analyzer offer the stylesheets' names. Each unknown or not
/// yet typed name in the call becomes a path into a module with a constant for each candidate.
pub(super) fn statements(checker: Checker<'_>, context: &Context, tokens: &[Token]) -> TokenStream {
    let (tokens, reported) = (flatten(with_blanks(tokens, 0)), &mut Errors::default());
    let (entries, expressions) =
        syntax::parse_entries(&tokens, context.header.block.is_some(), reported);
    let uses = plan::make(entries, &expressions, Mode::Classes, context, reported).uses;
    let findings = uses.iter().flat_map(|used| checker.findings(used));
    let slots = findings.filter_map(|finding| Some((finding.at.start, finding.slot?)));
    let mut statements = TokenStream::new();
    for (number, (span, (typed, slot))) in slots.enumerate() {
        let (module, Some(typed)) =
            (format_ident!("__bem_names_{number}"), identifier(&typed, span))
        else {
            continue;
        };
        let names = names(checker, &slot);
        let names = names.iter().filter_map(|name| identifier(name, Span::call_site()));
        statements.extend(quote! {
            let _ = #module::#typed;
            #[allow(non_upper_case_globals)]
            mod #module { #(pub const #names: () = ();)* }
        });
    }
    statements
}

/// Inserts the placeholder [`BLANK`] wherever the user has yet to type a name, so that a half-typed
/// call such as `card::` parses and can be completed.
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

/// Returns the block, element, modifier or value names from the stylesheets that an editor should
/// offer at `slot`, spelled as identifiers.
fn names(checker: Checker<'_>, slot: &NameSlot) -> BTreeSet<String> {
    let (names, case) = match slot {
        NameSlot::Path(stem, at) => (checker.path_names(stem), checker.settings.case_at(*at)),
        NameSlot::Value(stem) => (checker.known.endings(stem), checker.rules().modifier_case),
        NameSlot::Modifier(stem, is_keyed) => {
            (modifiers(checker, stem, *is_keyed), checker.rules().modifier_case)
        }
    };
    names.into_iter().filter_map(|name| as_identifier(name, case)).collect()
}

/// Returns the modifier names that an editor should offer after a prefix such as `card--`.
/// `card--size-large` is offered as `size` if `size` has another value too, or if the user wrote
/// `=`, and otherwise whole.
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
            // Pick the key that most modifiers share, and on a tie the longest: `text-align`, not
            // `text`.
            let keys = checker.splits(ending).into_iter().map(|split| split.0).filter(is_key);
            keys.max_by_key(|key| (counts[key], key.len())).unwrap_or(ending)
        }
    };
    endings.iter().copied().map(name).collect()
}

/// Converts `text` to an identifier, which is raw for a keyword. Returns `None` if no item can have
/// that name.
fn identifier(text: &str, span: Span) -> Option<Ident> {
    let plain = syn::parse_str::<Ident>(text).ok().filter(|_| text != "gen");
    let can_be_raw = !["crate", "self", "Self", "super", "_"].contains(&text);
    let mut name =
        plain.or_else(|| can_be_raw.then(|| syn::parse_str(&format!("r#{text}")).ok())?)?;
    name.set_span(span);
    Some(name)
}
