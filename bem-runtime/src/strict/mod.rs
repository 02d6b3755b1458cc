//! How `strict` checks a type against a stylesheet.
//!
//! A derive describes its type as a [`Shape`]. A call makes a constant that compares the shape of
//! its value with the sheets' words at that place, and panics if one is missing. The constant
//! stands in a pattern, as only there does `cargo check` both infer its type and evaluate it:
//!
//! ```text
//! struct Strict<T>(T);
//! impl<T: Described> Strict<T> { const PLACE_0: Marked<T> = T::REQUIRED.check(..); }
//! match probe(&tone).as_value() { (Strict::PLACE_0, probe) => probe, (_, probe) => probe }
//! ```
//!
//! For a warning it does not panic, and its [`Verdict`] decides whether a pattern covers all cases.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions use these")]

mod place;
mod report;
mod shapes;
pub mod table;
mod verdict;

pub use shapes::{Closed, Described, Field, Member, Shape, Spread, Unknown, Value};
pub use verdict::{Marked, Tagged, Verdict};

use core::marker::PhantomData;
use place::{Culprit, Place};
use report::Report;

impl<T: Described> Marked<T> {
    /// Checks one class that the value is part of. `flag` is the message for a bool, unless one
    /// would pass. The other arguments are those of a `Place`, which as a literal would cost each
    /// call a third more check time.
    ///
    /// # Panics
    /// If a class that is [`Verdict::Required`] has no rule. That is the error.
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
                let place = Place { case, table, class, delimiter, words, starts };
                check_members(shape, None, &place, &mut report);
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

/// `field` is the spread's type and the field that has this shape.
const fn check_members<'a>(
    shape: Shape,
    field: Option<(&'a str, &'a Member)>,
    place: &Place<'_>,
    report: &mut Report,
) {
    let key = if let Some((_, field)) = field { field.hashes[place.case] } else { table::NOTHING };
    let shows_values = field.is_none() || !place.delimiter.is_empty();
    match shape {
        Shape::Struct(name, mut fields) => {
            while let [field, others @ ..] = fields {
                check_members(field.shape, Some((name, field)), place, report);
                fields = others;
            }
        }
        Shape::Enum(name, mut variants) => {
            while let [variant, others @ ..] = variants {
                let value = if shows_values { variant.hashes[place.case] } else { table::NOTHING };
                if !table::has(place.table, key, value) {
                    report.add(
                        Culprit { field, variant: Some((name, variant)), is_text: false },
                        place,
                    );
                }
                variants = others;
            }
        }
        Shape::Flag | Shape::Text => {
            let is_text = matches!(shape, Shape::Text);
            if !table::has(place.table, key, if is_text { table::ANYTHING } else { table::NOTHING })
            {
                report.add(Culprit { field, variant: None, is_text }, place);
            }
        }
    }
}
