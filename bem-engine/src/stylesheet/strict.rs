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

/// Bytes of names at one place that the compiler can search within its own limit on a constant.
const MOST_QUICKLY_SEARCHED: usize = 500;

pub(super) fn add(
    checker: Checker<'_>,
    entries: &[&BemUse],
    expressions: &[Expression],
    root: &Root,
    additions: &mut Additions,
) {
    let (private, probe) = (PrivateModule(root), Ident::new("__bem_probe", Span::mixed_site()));
    let (mut constants, mut may_run_long) = (Vec::new(), false);
    let mut constant = |value: TokenStream| {
        let name = format_ident!("PLACE_{}", constants.len());
        constants.push(quote!(const #name: #private::strict::Marked<T> = #value;));
        quote!(__BemStrict::#name)
    };
    let sound = entries.iter().filter(|entry| entry.is_sound());
    for (id, place) in sound.flat_map(|entry| places::find(checker, entry, expressions)) {
        may_run_long |= place.gaps.iter().any(Gap::may_run_long);
        // With the user's own span, a message is on the braces and has no note about macros.
        let at = expressions[id.0].at.start;
        let arms = if checker.settings.sheets.only_warns {
            let verdict = Ident::new("__bem_verdict", Span::mixed_site());
            let warn = |Warning { value, text }| {
                warn_unless_it_passes(&constant(value), &verdict, &text, at, &private)
            };
            let warnings = place.warnings(at).into_iter().map(warn);
            quote!((#verdict, #probe) => { #(#warnings)* #probe })
        } else {
            let flag = place.flag.as_deref().unwrap_or_default();
            let constant = constant(place.value("REQUIRED", flag, &place.gaps, at));
            let first = quote_spanned!(at=> (#constant, #probe));
            quote!(#first => #probe, (_, #probe) => #probe)
        };
        let role = if place.is_spread { quote!(as_spread) } else { quote!(as_value) };
        additions.checks.insert(id, quote!(.#role() { #arms }));
    }
    if !constants.is_empty() {
        let patience = may_run_long.then(|| quote!(#[allow(long_running_const_eval)]));
        additions.items.extend(quote! {
            struct __BemStrict<T> { _marker: T }
            #patience
            impl<T: #private::strict::Described> __BemStrict<T> { #(#constants)* }
        });
    }
}

/// A pattern that covers every verdict only if `constant` is the passing one. Otherwise the lint
/// that is expected does not come, and rustc says so with `text`. Projects do not forbid that lint.
fn warn_unless_it_passes(
    constant: &TokenStream,
    verdict: &Ident,
    text: &str,
    at: Span,
    private: &PrivateModule<'_>,
) -> TokenStream {
    let others = quote! {
        #private::strict::Tagged(
            #private::strict::Verdict::Required
                | #private::strict::Verdict::FlagFails
                | #private::strict::Verdict::MemberFails,
            _,
        )
    };
    let body = quote!({});
    // A lint counts as raised only if its code has the user's own span, as these tuples do.
    quote_spanned! {at=>
        #[expect(irrefutable_let_patterns, reason = #text)]
        if let (#constant | #others,) = (#verdict,) #body
    }
}

/// One check under `missing = warn`.
struct Warning {
    /// That of its constant.
    value: TokenStream,
    /// It is written before the type is known, so it names no member.
    text: String,
}

impl Gap {
    fn may_run_long(&self) -> bool {
        self.words.len() > MOST_QUICKLY_SEARCHED || !self.starts.is_empty()
    }
}

impl Place {
    /// The constant that checks `flag` and `gaps`, from the `Described` constant named `start`.
    fn value(&self, start: &str, flag: &str, gaps: &[Gap], at: Span) -> TokenStream {
        let (start, case) = (Ident::new(start, at), self.case as usize);
        let any_word = [Gap::default()];
        let gaps = if gaps.is_empty() { &any_word } else { gaps };
        let checks = gaps.iter().map(|Gap { table, class, delimiter, words, starts }| {
            let table = Literal::byte_string(table);
            quote_spanned!(at=> .check(#flag, #case, #table, #class, #delimiter, #words, #starts))
        });
        quote_spanned!(at=> T::#start #(#checks)*)
    }

    fn warnings(&self, at: Span) -> Vec<Warning> {
        let flag = self.flag.clone();
        let flag = flag.map(|text| Warning { value: self.value("PASSES", &text, &[], at), text });
        let member = self.gaps.last().map(|Gap { class, words, .. }| {
            let words: Vec<_> = words.split(' ').filter(|word| !word.ends_with('*')).collect();
            let (class, words) = (shorten(&class.replace(' ', "*"), 70), shorten(&words.join(", "), 60));
            let kind = if self.is_spread { "field or variant" } else { "variant" };
            let text = format!(
                "a {kind} here has no rule as `.{class}` (the sheets have: {words}); add one, mark it `#[bem(skip)]`, or list its class in `allow`"
            );
            Warning { value: self.value("PASSES", "", &self.gaps, at), text }
        });
        flag.into_iter().chain(member).collect()
    }
}
