//! Makes the compiler check the enums, bools and spreads in a call, whose types a macro cannot see.
//!
//! Each place gets a constant, and a `match` that has it as a pattern. `bem_runtime`'s `strict`
//! module shows that code, and has the rest.

use super::check::Checker;
use super::places::{self, Gap, Place};
use crate::context::{PrivateModule, Root};
use crate::emit::Additions;
use crate::plan::BemUse;
use crate::syntax::Expression;
use bem_sheets::text::shorten;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub(super) fn add(
    checker: Checker<'_>,
    entries: &[&BemUse],
    expressions: &[Expression],
    root: &Root,
    additions: &mut Additions,
) {
    let (only_warns, mut constants) = (checker.settings.sheets.only_warns, Vec::new());
    let (private, probe) = (PrivateModule(root), Ident::new("__bem_probe", Span::mixed_site()));
    let sound = entries.iter().filter(|entry| entry.is_sound());
    for (id, place) in sound.flat_map(|entry| places::find(checker, entry, expressions)) {
        // With the user's own span, a message is on the braces and has no note about macros.
        let (at, name) = (expressions[id.0].at.start, format_ident!("PLACE_{}", constants.len()));
        let value = place.value(at, only_warns);
        constants.push(quote!(const #name: #private::strict::Marked<T> = #value;));

        let warnings = if only_warns { place.warnings() } else { Vec::new() };
        let warnings = warnings.iter().map(|(verdict, text)| {
            let verdict = quote!(#private::strict::Tagged(#private::strict::Verdict::#verdict, _));
            quote_spanned!(at=> #[warn(unreachable_patterns, reason = #text)] (#verdict, #probe) => #probe,)
        });
        let constant = quote!(__BemStrict::#name);
        let first = quote_spanned!(at=> (#constant, #probe));
        let role = if place.is_spread { quote!(as_spread) } else { quote!(as_value) };
        let check = quote!(.#role() { #first => #probe, #(#warnings)* (_, #probe) => #probe });
        additions.checks.insert(id, check);
    }
    if !constants.is_empty() {
        additions.items.extend(quote! {
            struct __BemStrict<T> { _marker: T }
            #[allow(long_running_const_eval)]
            impl<T: #private::strict::Described> __BemStrict<T> { #(#constants)* }
        });
    }
}

impl Place {
    fn value(&self, at: Span, only_warns: bool) -> TokenStream {
        let start = Ident::new(if only_warns { "PASSES" } else { "REQUIRED" }, at);
        let (flag, case) = (self.flag.as_deref().unwrap_or_default(), self.case as usize);
        let any_word = [Gap::default()];
        let gaps = if self.gaps.is_empty() { &any_word } else { &self.gaps[..] };
        let checks = gaps.iter().map(|Gap { table, class, delimiter, words, starts }| {
            let table = Literal::byte_string(table);
            quote_spanned!(at=> .check(#flag, #case, #table, #class, #delimiter, #words, #starts))
        });
        quote_spanned!(at=> T::#start #(#checks)*)
    }

    /// The text for each verdict. It is written before the type is known, so it names no member.
    fn warnings(&self) -> Vec<(TokenStream, String)> {
        let flag = self.flag.clone().map(|text| (quote!(FlagFails), text));
        let member = self.gaps.last().map(|Gap { class, words, .. }| {
            let words: Vec<_> = words.split(' ').filter(|word| !word.ends_with('*')).collect();
            let (class, words) = (shorten(&class.replace(' ', "*"), 70), shorten(&words.join(", "), 60));
            let kind = if self.is_spread { "field or variant" } else { "variant" };
            let text = format!(
                "a {kind} here has no rule as `.{class}` (the sheets have: {words}); add one, mark it `#[bem(skip)]`, or list its class in `allow`"
            );
            (quote!(MemberFails), text)
        });
        flag.into_iter().chain(member).collect()
    }
}
