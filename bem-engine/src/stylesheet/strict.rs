//! Makes the compiler check the enums, bools and spreads in a call, whose types a macro cannot see.
//!
//! Each checked expression gets a constant, and a `match` that uses the constant as a pattern,
//! which makes the compiler evaluate it. The `strict` module of `bem_runtime` shows the generated
//! code and implements the comparison.

use super::check::Checker;
use super::dynamic_values::{self, DynamicValue, Gap};
use super::finding::{Culprit, Finding};
use crate::context::{PrivateModule, Root};
use crate::emit::Additions;
use crate::plan::{BemUse, WORD};
use crate::syntax::Expression;
use bem_runtime::__private::Case;
use bem_sheets::Sheets;
use bem_sheets::text::{LONGEST_MESSAGE, shorten};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// The most bytes of the stylesheets' names that a `strict` check can search within the compiler's
/// limit on evaluating a constant. Above this, the `long_running_const_eval` lint is allowed.
const MOST_QUICKLY_SEARCHED: usize = 500;

/// The number of characters to reserve for the text that rustc puts before a constant's panic.
const PANIC_PREFIX: usize = 25;
/// The most characters for the first sentence of a `strict` error, which leaves room to name the
/// enum's variants that have no rule.
const LONGEST_SUMMARY: usize = 120;

/// A class with a run-time value, as for `card[size={size}]`, when no rule begins with
/// `card--size-`. That is an error unless the value's type is an enum whose variants all need no
/// rule, which only the compiler can tell.
pub(super) struct Undecided<'a> {
    pub entry: &'a BemUse,
    pub finding: Finding,
}

/// The items of a call that the macro has not rejected, and whose run-time values the compiler must
/// still check by their types under `strict = true`.
#[derive(Default)]
pub(super) struct Pending<'a> {
    /// The items such as `card[{size}]` whose block or element has a rule, so that only the types
    /// of their run-time values remain to be checked.
    pub entries: Vec<&'a BemUse>,
    pub undecided: Vec<Undecided<'a>>,
}

/// Generates the code that makes the compiler check the type of each run-time value (`{size}`) and
/// spread (`..props`) against the stylesheets, and adds it to `additions`.
pub(super) fn add(
    checker: Checker<'_>,
    sheets: &Sheets,
    Pending { entries, undecided }: &Pending<'_>,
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
    for undecided in undecided {
        let Some(&(id, case)) = undecided.finding.braces.first() else { continue };
        let constant = constant(undecided.value(checker, sheets, case));
        let arm = fail_unless_it_passes(&constant, &probe, undecided.finding.at.start, &private);
        additions.checks.insert(id, quote!(.as_value() { #arm }));
    }
    let is_undecided = |id| undecided.iter().flat_map(|it| &it.finding.braces).any(|it| it.0 == id);
    let valid = entries.iter().filter(|entry| entry.is_valid());
    let dynamic_values = valid.flat_map(|entry| dynamic_values::find(checker, entry, expressions));
    for (id, dynamic_value) in dynamic_values.filter(|it| !is_undecided(it.0)) {
        may_run_long |= dynamic_value.gaps.iter().any(Gap::may_run_long);
        // With the user's own span, the error points at the braces and has no note about macros.
        let at = expressions[id.0].at.start;
        let arms = if checker.settings.sheets.only_warns {
            let verdict = Ident::new("__bem_verdict", Span::mixed_site());
            let warn = |Warning { value, text }| {
                warn_unless_it_passes(&constant(value), &verdict, &text, at, &private)
            };
            let warnings = dynamic_value.warnings(at).into_iter().map(warn);
            quote!((#verdict, #probe) => { #(#warnings)* #probe })
        } else {
            let flag = dynamic_value.flag.as_deref().unwrap_or_default();
            let constant = constant(dynamic_value.value("REQUIRED", flag, &dynamic_value.gaps, at));
            fail_unless_it_passes(&constant, &probe, at, &private)
        };
        let role = if dynamic_value.is_spread { quote!(as_spread) } else { quote!(as_value) };
        additions.checks.insert(id, quote!(.#role() { #arms }));
    }
    if !constants.is_empty() {
        let allow_long_evaluation = may_run_long.then(|| quote!(#[allow(long_running_const_eval)]));
        additions.items.extend(quote! {
            struct __BemStrict<T> { _marker: T }
            #allow_long_evaluation
            impl<T: #private::strict::Described> __BemStrict<T> { #(#constants)* }
        });
    }
}

/// Generates a `match` arm that makes the compiler evaluate `constant`, which is a compile error if
/// a class has no rule. The arm evaluates to `probe`, the variable that holds the user's
/// expression.
fn fail_unless_it_passes(
    constant: &TokenStream,
    probe: &Ident,
    at: Span,
    private: &PrivateModule<'_>,
) -> TokenStream {
    let [verdict, any] =
        ["__bem_verdict", "__bem_any"].map(|it| Ident::new(it, Span::mixed_site()));
    let pattern = quote_spanned!(at=> #any @ #constant);
    quote! {
        (#verdict, #probe) => {
            let _ = [#verdict, const { match #private::strict::Tagged::ANY { #pattern => #any, #any => #any } }];
            #probe
        }
    }
}

/// Generates a statement that makes the compiler warn with `text` if the `strict` check in
/// `constant` finds a class with no rule.
///
/// The pattern is irrefutable only if the check passes. Otherwise the expected lint is not raised,
/// and rustc warns about that and quotes `text`. Projects do not forbid this lint, so `#[expect]`
/// is allowed for it.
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

/// One check of a run-time value's type under `missing = warn`, where a class with no rule is a
/// warning.
struct Warning {
    /// The constant expression that compares a run-time value's type with the stylesheets.
    value: TokenStream,
    /// The warning to show if a class has no rule. It is written before the value's type is known,
    /// so it cannot name the variant or field.
    text: String,
}

impl Undecided<'_> {
    /// Generates the constant expression for a run-time value whose classes have no rule. It is a
    /// compile error unless the value's type is an enum whose variants all need none.
    fn value(&self, checker: Checker<'_>, sheets: &Sheets, case: Case) -> TokenStream {
        let Self { entry, finding } = self;
        let message = finding.message(sheets, checker.settings, LONGEST_MESSAGE - PANIC_PREFIX);
        let summary = finding.summary(sheets, LONGEST_SUMMARY);
        let family = match finding.culprit {
            Culprit::Modifier => checker.modifier_family(entry),
            Culprit::Class => checker.class_family(&finding.class),
        };
        let (case, relatives) = (case as usize, family.list(&finding.class));
        let class = finding.class.replacen(WORD, " ", 1).replace(WORD, "*");
        quote_spanned! {finding.at.start=>
            T::REQUIRED.check_without_rules(#message, #summary, #case, #class, #relatives)
        }
    }
}

impl Gap {
    /// Returns whether the `strict` check of this class has so many names to search that it could
    /// exceed the compiler's limit on evaluating a constant.
    fn may_run_long(&self) -> bool {
        self.words.len() > MOST_QUICKLY_SEARCHED || !self.starts.is_empty()
    }
}

impl DynamicValue {
    /// Generates the constant expression that checks a value's type against the names with a rule
    /// in `gaps`. `flag` is the message for a bool. `start` is `REQUIRED` to fail with an error, or
    /// `PASSES` to warn.
    fn value(&self, start: &str, flag: &str, gaps: &[Gap], at: Span) -> TokenStream {
        let (start, case) = (Ident::new(start, at), self.case as usize);
        let any_word = [Gap::default()];
        let gaps = if gaps.is_empty() { &any_word } else { gaps };
        let checks = gaps.iter().map(|Gap { table, class, delimiter, words, starts, relatives }| {
            let table = Literal::byte_string(table);
            quote_spanned!(at=> .check(#flag, #case, #table, #class, #delimiter, #words, #starts, #relatives))
        });
        quote_spanned!(at=> T::#start #(#checks)*)
    }

    /// Returns the checks of a run-time value under `missing = warn`: one that warns if it is a
    /// bool whose class has no rule, and one for an enum's variants or a struct's fields.
    fn warnings(&self, at: Span) -> Vec<Warning> {
        let flag = self.flag.clone();
        let flag = flag.map(|text| Warning { value: self.value("PASSES", &text, &[], at), text });
        let member = self.gaps.last().map(|Gap { class, words, .. }| {
            let words: Vec<_> = words.split(' ').filter(|word| !word.ends_with('*')).collect();
            let (class, words) = (shorten(&class.replace(' ', "*"), 70), shorten(&words.join(", "), 60));
            let kind = if self.is_spread { "field or variant" } else { "variant" };
            let text = format!(
                "a {kind} here has no rule as `.{class}` (the stylesheets have: {words}); add one, or mark it `#[bem(unstyled)]` (or use `skip` or `allow`)"
            );
            Warning { value: self.value("PASSES", "", &self.gaps, at), text }
        });
        flag.into_iter().chain(member).collect()
    }
}
