//! Generates the probes through which the compiler reports the type of each value in braces, and
//! records what each derived type can produce. `type_report` in `bem-runtime` explains the method.
//!
//! Every probe and every derived type gets a number. A recorded class names the probes of its
//! values, the compiler's warnings map each probe to a type, and a `type` line describes that type.

use super::file::{FILE, is_asked_for, list, text, write};
use crate::casing::unraw;
use crate::context::{Context, PrivateModule};
use crate::emit::Additions;
use crate::fingerprint::hash;
use crate::plan::{Class, Role};
use crate::shape::{Member, Rule, Shape};
use crate::syntax::{Expression, ExpressionId};
use crate::tokens::{Token, flatten};
use bem_runtime::__private::Case;
use bem_runtime::__private::type_report::{FLAG, MOST_GENERIC_FIELDS};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::collections::BTreeMap;
use std::hash::Hash;
use std::sync::{LazyLock, Mutex, PoisonError};

/// Returns whether `cargo bem` started this build and asked for the variants and fields of each
/// type that derives `Value` or `Modifiers`.
pub fn are_wanted() -> bool {
    static ARE_WANTED: LazyLock<bool> = LazyLock::new(|| is_asked_for("CARGO_BEM_RECORD_TYPES"));
    *ARE_WANTED
}

/// Returns whether `cargo bem` asked for probes: code that makes the compiler print each run-time
/// value's type. It compiles a crate again without them to show the user's own errors, and other
/// crates then still need the descriptions of this crate's types.
fn wants_probes() -> bool {
    static WANTS_PROBES: LazyLock<bool> = LazyLock::new(|| is_asked_for("CARGO_BEM_PROBE_TYPES"));
    *WANTS_PROBES
}

/// Returns the number by which `cargo bem` identifies a run-time value in a call, or a derived
/// type. Nothing else has that number, in this crate or in any other.
///
/// It comes from `content` and not from a counter, so that an edit elsewhere leaves it the same and
/// the compiler can reuse its earlier work.
fn unique_number(content: &impl Hash) -> u64 {
    static REPEATS: Mutex<BTreeMap<u64, u64>> = Mutex::new(BTreeMap::new());
    let (content, mut all) =
        (hash(content), REPEATS.lock().unwrap_or_else(PoisonError::into_inner));
    let repeats = all.entry(content).or_default();
    *repeats += 1;
    // The lowest numbers stand for built-in types, and the compiler prints `u64::MAX` by name.
    (hash(&(&*FILE, content, *repeats)) >> 1) + FLAG + 1
}

/// Collects the code that makes the compiler tell `cargo bem` the type of each run-time value in
/// one call, such as `{size}`. The code for one value is a probe, and has a unique number.
pub(super) struct Probes<'a> {
    context: &'a Context,
    expressions: &'a [Expression],
    numbers: BTreeMap<ExpressionId, u64>,
    additions: Additions,
}

impl<'a> Probes<'a> {
    pub fn new(context: &'a Context, expressions: &'a [Expression]) -> Self {
        Self { context, expressions, numbers: BTreeMap::new(), additions: Additions::default() }
    }

    /// Makes the compiler report the type of each run-time value in `class`. Returns the JSON
    /// fields by which `cargo bem` matches those reports to the class. Each field ends in a comma.
    pub fn fields_for(&mut self, class: &Class<'_>) -> String {
        if class.values.is_empty() || !wants_probes() {
            return String::new();
        }
        let value = |(position, &(id, case)): (usize, &(ExpressionId, Case))| {
            let is_spread = class.role == Role::Spread && position + 1 == class.values.len();
            let probe = self.number(id, &class.requirement.class, is_spread);
            format!(r#"{{"probe":{probe},"case":{}}}"#, case as usize)
        };
        let values: Vec<_> = class.values.iter().enumerate().map(value).collect();
        let rules = &self.context.settings.rules;
        let flag = class.flag(self.expressions, rules).map_or("null".into(), text);
        let delimiter = text(rules.value_suffix(""));
        let (values, sheets) = (values.join(","), &self.context.settings.sheets);
        let is_strict = sheets.is_strict && !sheets.only_warns;
        format!(
            r#""values":[{values}],"flag":{flag},"value_delimiter":{delimiter},"is_strict":{is_strict},"#
        )
    }

    /// Returns the number under which the compiler reports an expression's type to `cargo bem`. The
    /// code that causes the report is generated on first use.
    fn number(&mut self, id: ExpressionId, class: &str, is_spread: bool) -> u64 {
        *self.numbers.entry(id).or_insert_with(|| {
            let (number, expression) = (unique_number(&class), &self.expressions[id.0]);
            // In a library's own macro, a token from that macro's caller is in the user's file.
            let at =
                flatten(expression.tokens.clone()).first().map_or(expression.at.start, Token::span);
            let private = PrivateModule(&self.context.header.root);
            self.additions.checks.insert(id, match_arm(number, is_spread, at, &private));
            number
        })
    }

    /// Returns the code to add to the call, so that the compiler reports the types of its values.
    pub fn into_additions(self) -> Additions {
        self.additions
    }
}

/// Returns the code that makes the compiler print a value's type in a warning, for `cargo bem`. The
/// code follows `match probe(&value)`, and evaluates to the result of that `probe` call.
///
/// The compiler does not lint code that another crate's macro wrote. So the call of `forget` goes
/// through a `macro_rules!` that is defined at `at`, in the user's own file.
fn match_arm(number: u64, is_spread: bool, at: Span, private: &impl ToTokens) -> TokenStream {
    let method = if is_spread { quote!(as_spread) } else { quote!(as_value) };
    let number = Literal::u64_unsuffixed(number);
    quote_spanned! {Span::mixed_site().located_at(at)=>
        .#method() {
            (__bem_marker, __bem_probe) => {
                macro_rules! __bem_report {
                    ($function:path, $report:expr) => { $function($report) };
                }
                __bem_report!(
                    #private::type_report::forget,
                    #private::type_report::report::<#number, _>(__bem_marker)
                );
                __bem_probe
            }
        }
    }
}

/// How `cargo bem` learns the type of a field in a struct that derives `Modifiers`.
pub enum FieldType {
    /// The field has this type wherever the struct is used, so the derive reports it once.
    Fixed(TokenStream),
    /// The field's type depends on the struct's generic arguments, so each call reports it. The
    /// identifier is the field's type parameter in `__BemShape`, the type that describes the
    /// struct.
    Generic(Ident),
}

/// Reports the variants or fields of a derived type to `cargo bem`. Returns the items that let the
/// compiler name that report for any value of the type. `field_types` is empty for an enum.
pub fn describe(shape: &Shape<'_>, field_types: &[FieldType]) -> TokenStream {
    let (name, private) = (shape.name.to_string(), shape.private);
    let (mut markers, mut probes, mut members) = (Vec::new(), Vec::new(), Vec::new());
    for (position, Member { name: member, spellings, rule, .. }) in shape.members.iter().enumerate()
    {
        let field_type = match field_types.get(position) {
            None => String::new(),
            Some(FieldType::Generic(marker)) => {
                markers.push(marker);
                format!(r#","generic_field":{}"#, markers.len() - 1)
            }
            Some(FieldType::Fixed(field_type)) => {
                let number = unique_number(&(&name, spellings));
                let arm = match_arm(number, false, member.span(), private);
                let function = format_ident!("_bem_field_{position}");
                probes.extend(wants_probes().then(|| {
                    quote! {
                        fn #function(__bem_field: &#field_type) {
                            let _ = match #private::probe(__bem_field) #arm;
                        }
                    }
                }));
                format!(r#","probe":{number}"#)
            }
        };
        members.push(format!(
            r#"{{"name":{},"words":{},"needs_rule":{}{field_type}}}"#,
            text(format!("{}::{}", unraw(&name), unraw(&member.to_string()))),
            list(spellings),
            *rule == Rule::Required,
        ));
    }
    let number = unique_number(&(&name, &members));
    write(&[format!(r#""type":{{"number":{number},"members":[{}]}}"#, members.join(","))]);

    let (number, report) = (Literal::u64_unsuffixed(number), quote!(#private::type_report));
    let reported = &markers[..markers.len().min(MOST_GENERIC_FIELDS)];
    let numbers: Vec<_> = (0..reported.len()).map(|it| format_ident!("__BEM_TYPE_{it}")).collect();
    quote! {
        #(#probes)*
        impl<const __BEM_PROBE: ::core::primitive::u64, #(const #numbers: ::core::primitive::u64,)* #(#markers),*>
            #report::Reportable<__BEM_PROBE> for __BemShape<#(#markers),*>
        where
            #(#reported: #report::Reportable<0, Report = #report::BemTypeReport<0, #numbers>>,)*
        {
            type Report = #report::BemTypeReport<__BEM_PROBE, #number, #(#numbers),*>;
        }
    }
}
