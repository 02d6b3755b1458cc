//! Translates each part of a plan into the runtime value that writes its classes.
//!
//! To complete a name, rust-analyzer expands the call twice, once with a made-up name, and needs
//! the expression at the same offset in both. A flag's name can depend on its expression, so the
//! name is always emitted after the expression.

use super::rust;
use crate::context::PrivateModule;
use crate::plan::{Part, Repeats};
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::{Case, Rules};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::cell::Cell;

/// The longest tuple that implements the runtime's trait `Part`. A call with more pieces than this
/// is emitted as nested tuples.
const LONGEST_TUPLE: usize = 6;
/// The most bytes of preceding classes (`card` in `card[size={size}]`) that can be merged into the
/// literal of a run-time modifier. The runtime stores that length in one byte, which makes each
/// call site smaller.
const LONGEST_ABSENT: usize = u8::MAX as usize;

/// Generates the tuple of values that a call passes to the runtime to have its classes written.
#[derive(Clone, Copy)]
pub(super) struct Emitter<'a> {
    pub private: &'a PrivateModule<'a>,
    pub rules: &'a Rules,
    pub expressions: &'a [Expression],
    pub checks: &'a rust::Checks,
    pub repeats: &'a Repeats,
    /// The number of labelled blocks emitted so far, which gives each label a unique name.
    pub labels: &'a Cell<usize>,
    /// Whether each class needs a literal of its own, because a run-time name precedes it or it is
    /// escaped for a selector. Otherwise, neighbouring classes share one literal.
    pub keeps_classes_apart: bool,
}

impl Emitter<'_> {
    /// Generates the value that writes all of a call's classes at run time. If the first class is
    /// always present, its leading space is removed now instead of at run time.
    pub fn call(self, parts: &[Part]) -> TokenStream {
        match parts {
            [Part::Class(first, class), rest @ ..] if self.repeats.number(*class).is_none() => {
                self.after(first.trim_start().into(), rest)
            }
            _ => self.all(parts),
        }
    }

    /// Generates one value that writes the classes of all `parts` in order at run time.
    fn all(self, parts: &[Part]) -> TokenStream {
        self.after(String::new(), parts)
    }

    /// Generates one value that writes `literal` and then the classes of `parts` at run time,
    /// merging adjacent text where it can.
    fn after(self, mut literal: String, parts: &[Part]) -> TokenStream {
        let mut emitted = Vec::new();
        for part in parts {
            let repeat = part.class().and_then(|class| self.repeats.number(class));
            let can_share = !self.keeps_classes_apart && repeat.is_none();
            match part {
                Part::Off if can_share => {}
                Part::Class(text, _) if can_share => literal.push_str(text),
                Part::Keyed { .. } | Part::Bare { .. }
                    if can_share && literal.len() <= LONGEST_ABSENT =>
                {
                    emitted.push(self.part(part, &std::mem::take(&mut literal)));
                }
                _ => {
                    emitted.extend(take_literal(&mut literal));
                    emitted.push(self.once(repeat, self.part(part, "")));
                }
            }
        }
        emitted.extend(take_literal(&mut literal));
        while emitted.len() > LONGEST_TUPLE {
            emitted = emitted.chunks(LONGEST_TUPLE).map(tuple).collect();
        }
        tuple(&emitted)
    }

    /// Generates the value that writes the classes of one [`Part`] at run time. `absent` holds the
    /// classes just before a run-time modifier, such as `card` in `card[{size}]`. The modifier
    /// writes them too, even when it has no value.
    fn part(self, part: &Part, absent: &str) -> TokenStream {
        let (private, apart) = (self.private, Self { keeps_classes_apart: true, ..self });
        let case = || self.case(self.rules.modifier_case);
        let delimiter = || self.rules.value_suffix("");
        match part {
            Part::Class(text, _) => quote!(#text),
            Part::Off => quote!(()),
            Part::Chain { conditions, arms } => self.chain(conditions, arms),
            Part::Mix(classes) => {
                let classes = self.probed(*classes, "mix");
                quote!(#private::Plain(#classes))
            }
            Part::Keyed { flag, value, .. } => {
                let (value, delimiter, case) = (self.probed(*value, "value"), delimiter(), case());
                let before_word = [absent, flag, &delimiter].concat();
                let delimiter = Literal::byte_string(delimiter.as_bytes());
                quote!(#private::keyed(#value, #absent, #before_word, #delimiter, #case))
            }
            Part::Bare { before, flag, value } => {
                let method = if flag.is_some() { "value" } else { "unnamed_value" };
                let (value, case) = (self.probed(*value, method), case());
                let before_word = [absent, before].concat();
                let flag = [&*before_word, flag.as_ref().map_or("", |flag| &flag.0)].concat();
                quote!(#private::bare(#value, #absent, #before_word, #flag, #case))
            }
            Part::Word { before, value, case, parts } => {
                let (value, case, parts) =
                    (self.probed(*value, "word"), self.case(*case), apart.all(parts));
                quote!(#private::word(#before, #value, #case, #parts))
            }
            Part::RequiresWord { value, parts } => {
                let (value, parts) = (self.probed(*value, "word"), self.all(parts));
                quote!(#private::needs(#value, #parts))
            }
            Part::Detached(parts) => {
                let parts = Self { keeps_classes_apart: false, ..self }.all(parts);
                quote!(#private::Detached(#parts))
            }
            Part::Overriding(parts) => apart.later_wins(parts),
            Part::Led(before, parts) => {
                let parts = apart.all(parts);
                quote!(#private::Led(#before, #parts))
            }
            Part::Named(name, parts) => {
                let parts = apart.all(parts);
                quote!(#private::Named(#name, #parts))
            }
            Part::Spread(fields) => {
                let (fields, delimiter, case) =
                    (self.probed(*fields, "spread"), delimiter(), case());
                let len = Literal::usize_unsuffixed(delimiter.len());
                quote!(#private::Spread::<#len, _, _>(#fields, #delimiter, #case))
            }
        }
    }

    /// Generates the modifiers of a list with a spread, where a later one overrides an earlier one
    /// of the same name. They form a balanced tree, so that a thousand of them stay within the
    /// compiler's recursion limit.
    fn later_wins(self, parts: &[Part]) -> TokenStream {
        if parts.len() <= 1 {
            return self.all(parts);
        }
        let (private, (earlier, later)) = (self.private, parts.split_at(parts.len() / 2));
        let (earlier, later) = (self.later_wins(earlier), self.later_wins(later));
        quote!(#private::LaterWins(#earlier, #later))
    }

    /// Generates the code for `a if x else b`, which evaluates only the arm that is taken.
    fn chain(self, conditions: &[ExpressionId], arms: &[Vec<Part>]) -> TokenStream {
        if let [only] = arms {
            let condition = rust::parenthesised(&self.expressions[conditions[0].0]);
            return self.only_if(&condition, &self.all(only), arms);
        }
        let taken = rust::arm(conditions, self.expressions);
        let either = self.either(arms, 0, conditions.len() + 1);
        quote_spanned!(Span::mixed_site()=> { let __bem_arm = #taken; #either })
    }

    /// Generates the choice among the arms `first..end` of `a if x else b if y else c`. They form a
    /// balanced tree, so that a long chain stays within the compiler's recursion limit.
    fn either(self, arms: &[Vec<Part>], first: usize, end: usize) -> TokenStream {
        if end - first == 1 {
            return self.all(&arms[first]);
        }
        let middle = first + (end - first) / 2;
        let half = |first: usize, end: usize, comparison: TokenStream| {
            let number = Literal::usize_unsuffixed(middle);
            let test = quote_spanned!(Span::mixed_site()=> __bem_arm #comparison #number);
            self.only_if(&test, &self.either(arms, first, end), &arms[first..end.min(arms.len())])
        };
        let (private, lower) = (self.private, half(first, middle, quote!(<)));
        if middle == arms.len() {
            return lower;
        }
        let upper = half(middle, end, quote!(>=));
        quote!(#private::Either(#lower, #upper))
    }

    /// Generates the code for conditional classes: an `Option` that holds the code `part` if `test`
    /// is true. `arms` describes that code, and shows whether it borrows anything.
    fn only_if(self, test: &TokenStream, part: &TokenStream, arms: &[Vec<Part>]) -> TokenStream {
        let private = self.private;
        if arms.iter().flatten().all(Part::is_fixed) {
            quote!(if #test { #private::Some(#part) } else { #private::None })
        } else {
            rust::borrowing_if(self.labels.replace(self.labels.get() + 1), test, part, private)
        }
    }

    /// Wraps the code for a class that the call names more than once, so that the runtime writes
    /// the class only the first time. If `repeat` is `None`, the code is returned as it is.
    fn once(self, repeat: Option<usize>, part: TokenStream) -> TokenStream {
        let Some(number) = repeat else { return part };
        let (private, number) = (self.private, Literal::usize_unsuffixed(number));
        quote!(#private::Once(#part, #number))
    }

    /// Generates `probe(&expression).method()`, which borrows a user's expression in the form that
    /// the runtime accepts. It includes the stylesheet check of the expression's type, if any.
    fn probed(self, expression: ExpressionId, method: &str) -> TokenStream {
        let check = self.checks.get(&expression);
        rust::probed(&self.expressions[expression.0], method, check, self.private)
    }

    fn case(self, case: Case) -> TokenStream {
        let (private, case) = (self.private, Ident::new(&format!("{case:?}"), Span::call_site()));
        quote!(#private::#case)
    }
}

fn take_literal(text: &mut String) -> Option<TokenStream> {
    let text = std::mem::take(text);
    (!text.is_empty()).then(|| quote!(#text))
}

fn tuple(parts: &[TokenStream]) -> TokenStream {
    if let [only] = parts { only.clone() } else { quote!((#(#parts),*)) }
}
