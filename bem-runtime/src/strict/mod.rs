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
//! match probe(&tone).as_value() { (Strict::PLACE_0, probe) => probe, (_, probe) => probe }
//! ```
//!
//! With `missing = warn` the constant does not panic. Its [`Verdict`] then decides whether a
//! pattern covers all cases, which makes the compiler warn.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions use these")]

mod position;
mod report;
mod shapes;
pub mod table;
mod verdict;

pub use shapes::{Closed, Described, Field, Member, Shape, Spread, Unknown, Value};
pub use verdict::{Marked, Tagged, Verdict};

use core::marker::PhantomData;
use position::{Position, Producer};
use report::Report;

impl<T: Described> Marked<T> {
    /// Checks the classes that a value of type `T` can produce at one position in a call. `flag` is
    /// the message to report if the value is a bool, and is empty if a bool would pass. The other
    /// arguments are the fields of a `Position`. Passing them as a struct literal would make each
    /// call a third slower to check.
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
    ) -> Self {
        let mut report = Report::EMPTY;
        let (verdict, message) = match (T::SHAPE, table) {
            (Shape::Flag, _) if !flag.is_empty() => (Verdict::FlagFails, flag),
            // The macro has checked the text before the braces.
            (Shape::Flag | Shape::Text, _) | (_, []) => return self,
            (shape, _) => {
                let position = Position { case, table, class, delimiter, words, starts };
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
}

/// Adds each variant or field of `shape` whose class has no rule to `report`. Inside a spread,
/// `field` is the struct's name and the field that has this shape.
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
        Shape::Enum(name, mut variants) => {
            while let [variant, others @ ..] = variants {
                let value =
                    if shows_values { variant.hashes[position.case] } else { table::NOTHING };
                if !table::has(position.table, key, value) {
                    report.add(
                        Producer { field, variant: Some((name, variant)), is_text: false },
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
                report.add(Producer { field, variant: None, is_text }, position);
            }
        }
    }
}
