//! The compile-time check behind the `strict` setting: every class that a value's type can produce
//! must have a rule in the stylesheets. Start at `Marked::check`.
//!
//! A derive describes its type as a [`Shape`]. A call defines a constant that compares its value's
//! shape with the names that the stylesheets have at that position, and panics if a name is
//! missing. The constant is used as a pattern, because only there does `cargo check` both infer its
//! type and evaluate it:
//!
//! ```text
//! struct Strict<T>(T);
//! impl<T: Described> Strict<T> { const PLACE_0: Marked<T> = T::REQUIRED.check(..); }
//! match probe(&tone).as_value() {
//!     (verdict, probe) => {
//!         let _ = [verdict, const { match Tagged::ANY { it @ Strict::PLACE_0 => it, it => it } }];
//!         probe
//!     }
//! }
//! ```
//!
//! The array makes the compiler infer the constant's type. The pattern is in a `const` block because
//! rustc discards the body that holds a failing pattern. If that body were the user's closure, rustc
//! would call every variable that the closure captures unused.
//!
//! With `missing = warn` the constant does not panic. Its [`Verdict`] then decides whether a
//! pattern covers all cases, which makes the compiler warn.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions use these")]

mod position;
mod relatives;
mod report;
mod shapes;
pub mod table;
mod verdict;

pub use relatives::{Difference, Ending, Missing, after_words};
pub use shapes::{Closed, Described, Field, Member, Shape, Spread, Unknown, Value};
pub use verdict::{Marked, Tagged, Verdict};

use core::marker::PhantomData;
use position::{Position, Producer};
use report::Report;

impl<T: Described> Marked<T> {
    /// Checks at compile time that each class that a `T` can produce, as in `card[size={size}]`,
    /// has a rule in the stylesheets. `flag` is the message to report if `T` is a bool, and is
    /// empty if a bool would pass. The other arguments are the fields of a `Position`, which lists
    /// the names with a rule. As a struct literal, they would make each check a third slower.
    ///
    /// # Panics
    /// If the verdict is [`Verdict::Required`] and a class has no rule. The panic is the compile
    /// error.
    #[track_caller]
    #[must_use]
    #[expect(clippy::too_many_arguments)]
    pub const fn check(
        self,
        flag: &str,
        case: usize,
        table: &[u8],
        class: &str,
        delimiter: &str,
        words: &str,
        starts: &str,
        relatives: &str,
    ) -> Self {
        let mut report = Report::EMPTY;
        let (verdict, message) = match (T::SHAPE, table) {
            (Shape::Flag, _) if !flag.is_empty() => (Verdict::FlagFails, flag),
            // The macro has checked the text before the braces.
            (Shape::Flag | Shape::Text, _) | (_, []) => return self,
            (shape, _) => {
                let position = Position { case, table, class, delimiter, words, starts, relatives };
                check_members(shape, None, &position, &mut report);
                if report.count == 0 {
                    return self;
                }
                (Verdict::MemberFails, report.text())
            }
        };
        assert!(!matches!(self.0, Verdict::Required), "{}", message);
        Self(verdict, PhantomData)
    }

    /// Checks the type of a run-time value, as in `card[size={size}]`, when no class such as
    /// `card--size-*` has a rule. Only an enum whose variants all need no rule passes. The error
    /// for any other enum is `summary` and its variants, and the error for other types is
    /// `message`.
    ///
    /// # Panics
    /// If the check fails. The panic is the compile error.
    #[track_caller]
    #[must_use]
    pub const fn check_without_rules(
        self,
        message: &str,
        summary: &str,
        case: usize,
        class: &str,
        relatives: &str,
    ) -> Self {
        assert!(matches!(T::SHAPE, Shape::Enum(..)), "{}", message);
        let (table, mut report) = (table::EMPTY, Report::beginning_with(summary));
        let position =
            Position { case, table, class, delimiter: "", words: "", starts: "", relatives };
        check_members(T::SHAPE, None, &position, &mut report);
        assert!(report.count == 0, "{}", report.text());
        self
    }
}

/// Adds each variant or field of the type `shape` to the error message `report`, if its class has
/// no rule. If the type is that of a struct's field, `field` is the struct's name and that field.
const fn check_members<'a>(
    shape: Shape,
    field: Option<(&'a str, &'a Member)>,
    position: &Position<'_>,
    report: &mut Report,
) {
    let key =
        if let Some((_, field)) = field { field.hashes[position.case] } else { table::NOTHING };
    let shows_values = field.is_none() || !position.delimiter.is_empty();
    match shape {
        Shape::Struct(name, mut fields) => {
            while let [field, others @ ..] = fields {
                check_members(field.shape, Some((name, field)), position, report);
                fields = others;
            }
        }
        Shape::Enum(name, siblings) => {
            let mut variants = siblings;
            while let [variant, others @ ..] = variants {
                let value =
                    if shows_values { variant.hashes[position.case] } else { table::NOTHING };
                if !table::has(position.table, key, value) {
                    report.add(
                        Producer {
                            field,
                            variant: Some((name, variant)),
                            siblings,
                            is_text: false,
                        },
                        position,
                    );
                }
                variants = others;
            }
        }
        Shape::Flag | Shape::Text => {
            let is_text = matches!(shape, Shape::Text);
            if !table::has(
                position.table,
                key,
                if is_text { table::ANYTHING } else { table::NOTHING },
            ) {
                report.add(Producer { field, variant: None, siblings: &[], is_text }, position);
            }
        }
    }
}
