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
use bem_runtime::__private::strict;
use bem_sheets::text::shorten;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub(super) fn add(
    checker: Checker<'_>,
    entries: &[&BemUse],
    expressions: &[Expression],
    root: &Root,
    additions: &mut Additions,
) {
    let (only_warns, mut constants) = (checker.settings.sheets.only_warns, Vec::new());
    let sound = entries.iter().filter(|entry| entry.is_sound());
    for (id, place) in sound.flat_map(|entry| places::find(checker, entry, expressions)) {
        // With the user's own span, a message is on the braces and has no note about macros.
        let at = expressions[id.0].at.start;
        let name = format_ident!("PLACE_{}", constants.len());
        let method = Ident::new(if only_warns { "judge" } else { "require" }, at);
        let value = place.tokens();
        let value = quote_spanned!(at=> T::SHAPE.#method(#value));
        constants.push(quote!(const #name: __bem::Typed<T> = #value;));

        let probe = Ident::new("__bem_probe", Span::mixed_site());
        let role = if place.is_spread { quote!(as_spread) } else { quote!(as_value) };
        let constant = quote!(__BemStrict::#name);
        let first = quote_spanned!(at=> (#constant, #probe));
        let warnings = if only_warns { place.warnings() } else { Vec::new() };
        let warnings = warnings.iter().map(|(verdict, text)| {
            let verdict = quote!((__bem::Verdict::#verdict, _));
            quote_spanned!(at=> #[warn(unreachable_patterns, reason = #text)] (#verdict, #probe) => #probe,)
        });
        let arms = quote!(#first => #probe, #(#warnings)* (_, #probe) => #probe);
        additions.checks.insert(id, quote!(.#role() { #arms }));
    }
    if !constants.is_empty() {
        let private = PrivateModule(root);
        additions.items.extend(quote! {
            use #private::strict as __bem;
            struct __BemStrict<T>(T);
            impl<T: __bem::Described> __BemStrict<T> { #(#constants)* }
        });
    }
}

impl Place {
    fn tokens(&self) -> TokenStream {
        let option = |value: Option<_>| {
            value.map_or_else(|| quote!(__bem::None), |it| quote!(__bem::Some(#it)))
        };
        let case = format_ident!("{}", format!("{:?}", self.case));
        let flag = option(self.flag.as_ref().map(|flag| quote!([#(#flag),*])));
        let delimiter = option(self.delimiter.as_ref().map(|delimiter| quote!(#delimiter)));
        let gaps = self.gaps.iter().map(|Gap { before, after, words, starts }| {
            quote!(__bem::Gap { before: #before, after: #after, words: #words, starts: #starts })
        });
        quote!(__bem::Place { case: __bem::Case::#case, flag: #flag, delimiter: #delimiter, gaps: &[#(#gaps),*] })
    }

    /// For each verdict, its text. That is written before the type is known, so it names no member.
    fn warnings(&self) -> Vec<(TokenStream, String)> {
        let gaps = self.gaps.iter();
        let gaps: Vec<_> = gaps
            .map(|Gap { before, after, words, starts }| strict::Gap {
                before,
                after,
                words,
                starts,
            })
            .collect();
        let flag = self.flag.as_ref().map(|[name, class]| {
            let place = strict::Place {
                case: self.case,
                flag: Some([name, class]),
                delimiter: None,
                gaps: &gaps,
            };
            (quote!(FlagFails), strict::Shape::Flag.report(&place).text().into())
        });
        let member = gaps.last().map(|strict::Gap { before, after, words, .. }| {
            let (class, words) = (shorten(&format!("{before}*{after}"), 70), words.split_terminator(' '));
            let words = shorten(&words.filter(|it| !it.ends_with('*')).collect::<Vec<_>>().join(", "), 60);
            let kind = if self.is_spread { "field or variant" } else { "variant" };
            let text = format!(
                "a {kind} here has no rule as `.{class}` (the sheets have: {words}); add one, mark it `#[bem(skip)]`, or list its class in `allow`"
            );
            (quote!(MemberFails), text)
        });
        flag.into_iter().chain(member).collect()
    }
}
