//! How `strict` checks a type against a stylesheet.
//!
//! A derive describes its type as a [`Shape`]. A call makes a constant that compares the shape of
//! its value with the sheets' words at that [`Place`], and panics if one is missing. The constant
//! stands in a pattern, as only there does `cargo check` evaluate it, and infer its type:
//!
//! ```text
//! struct Check<T>(T);
//! impl<T: Described> Check<T> { const TONE: Typed<T> = T::SHAPE.require(Place { .. }); }
//! match probe(&tone).as_value() { (Check::TONE, probe) => probe, (_, probe) => probe }
//! ```
//!
//! For a warning the constant is a [`Verdict`] that makes a later arm unreachable.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions use these")]

mod report;
mod shapes;
mod words;

pub use crate::case::Case;
pub use core::option::Option::{None, Some};
pub use shapes::{Closed, Described, Field, Member, Shape, Spread, Typed, Unknown, Value};
pub use words::Gap;

use core::marker::PhantomData;
use report::{Culprit, Report};

/// What the sheets have where a call has some braces or a spread.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub case: Case,
    /// The name and the class of a bool here, if that has no rule.
    pub flag: Option<[&'a str; 2]>,
    /// What stands between a field's name and its value, if classes show values.
    pub delimiter: Option<&'a str>,
    /// One for each class that the value is part of.
    pub gaps: &'a [Gap<'a>],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Passes,
    FlagFails,
    MemberFails,
}

impl Shape {
    /// # Panics
    /// If a class has no rule. That is the error.
    #[track_caller]
    pub const fn require<T>(&self, place: Place<'_>) -> Typed<T> {
        let report = self.report(&place);
        assert!(report.is_empty(), "{}", report.text());
        (Verdict::Passes, PhantomData)
    }

    pub const fn judge<T>(&self, place: Place<'_>) -> Typed<T> {
        let verdict = match self {
            _ if self.report(&place).is_empty() => Verdict::Passes,
            Self::Flag => Verdict::FlagFails,
            _ => Verdict::MemberFails,
        };
        (verdict, PhantomData)
    }

    pub const fn report(&self, place: &Place<'_>) -> Report {
        let mut report = Report::new();
        self.check(place, None, &mut report);
        report
    }

    /// `field` is the type and the field of a spread that has this shape.
    const fn check(&self, place: &Place<'_>, field: Option<(&str, &Member)>, report: &mut Report) {
        let (case, mut at) = (place.case as usize, 0);
        let key = if let Some((_, field)) = field { field.spellings[case] } else { "" };
        let culprit = Culprit { field, variant: None };
        match (*self, field) {
            // The macro has checked the text before the braces.
            (Self::Text, None) => {}
            (Self::Flag, None) => report.add_flag(place),
            (Self::Flag, Some(_)) => seek([key, "", ""], place, culprit, report),
            (Self::Text, Some(_)) if place.gaps[0].has([key, "", ""]) => {}
            (Self::Text, Some(_)) => {
                let name =
                    if let Some(it) = place.delimiter { [key, it, "*"] } else { [key, "", ""] };
                seek(name, place, culprit, report);
            }
            (Self::Enum(name, variants), _) => {
                while at < variants.len() {
                    let culprit = Culprit { field, variant: Some((name, &variants[at])) };
                    let name = match place.delimiter {
                        None if field.is_some() => [key, "", ""],
                        None => [variants[at].spellings[case], "", ""],
                        Some(delimiter) => [key, delimiter, variants[at].spellings[case]],
                    };
                    seek(name, place, culprit, report);
                    at += 1;
                }
            }
            (Self::Struct(name, fields), _) => {
                while at < fields.len() {
                    fields[at].shape.check(place, Some((name, &fields[at])), report);
                    at += 1;
                }
            }
        }
    }
}

/// Reports the first of the place's classes that has no rule with this name in it.
const fn seek(name: words::Name<'_>, place: &Place<'_>, culprit: Culprit<'_>, report: &mut Report) {
    let mut gaps = place.gaps;
    while let [gap, others @ ..] = gaps {
        if !gap.has(name) {
            return report.add(culprit, gap, name);
        }
        gaps = others;
    }
}
