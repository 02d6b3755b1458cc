//! From a value's type to its [`Shape`].
//!
//! A constant in a pattern may not depend on a generic parameter. So a type first gives a marker,
//! which has lost its lifetimes, its containers and their lengths, and the marker has the shape.

use super::verdict::{Marked, Tagged, Verdict};
use crate::case::Case;
use crate::probe::{Accepted, Probe, Refused, probe};
use alloc::string::String;
use core::marker::PhantomData;
use core::num::NonZero;

#[derive(Clone, Copy)]
pub enum Shape {
    /// Or anything else that has no closed set of words.
    Text,
    Flag,
    /// Each with the name of its type, and the members that are not skipped.
    Enum(&'static str, &'static [Member]),
    Struct(&'static str, &'static [Member]),
}

/// A variant or a field.
pub struct Member {
    /// As it is declared, and then in each case, with spaces between.
    pub names: &'static str,
    pub hashes: [u32; Case::ALL.len()],
    /// That of a field's type.
    pub shape: Shape,
}

/// A marker.
pub trait Described: Sized {
    const SHAPE: Shape;
    /// What the check for an error starts from, and that for a warning.
    const REQUIRED: Marked<Self> = Tagged(Verdict::Required, PhantomData);
    const PASSES: Marked<Self> = Tagged(Verdict::Passes, PhantomData);
}

impl Described for String {
    const SHAPE: Shape = Shape::Text;
}

impl Described for bool {
    const SHAPE: Shape = Shape::Flag;
}

/// A type whose shape is known, in the role of a [`Value`] or a [`Spread`]. One whose impls are
/// written by hand never has this trait.
pub trait Closed<Role> {
    type Marker: Described;
}

pub struct Value;
/// Its generic fields count as text, unless it `IS_WHOLE`.
pub struct Spread<const IS_WHOLE: bool>;

macro_rules! like_text {
    ($($type:ty),*; $($integer:ty),*) => {
        $(impl Closed<Value> for $type { type Marker = String; })*
        $(impl Closed<Value> for $integer { type Marker = String; })*
        $(impl Closed<Value> for NonZero<$integer> { type Marker = String; })*
    };
}

like_text!(str, String, char, core::fmt::Arguments<'_>, f32, f64;
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl Closed<Value> for bool {
    type Marker = Self;
}

impl<Role, T: Closed<Role>> Closed<Role> for Option<T> {
    type Marker = T::Marker;
}

impl_for_pointers!([Role] [Closed<Role>] { type Marker = T::Marker; });
impl_for_lists!([Role] [Closed<Role>] of [Closed<Role>] { type Marker = T::Marker; });

/// The type of a generic field. Its number keeps the bounds of two like fields apart.
pub trait Field<const IS_WHOLE: bool, const NUMBER: usize> {
    type Marker: Described;
}

impl<T: Closed<Value> + ?Sized, const NUMBER: usize> Field<true, NUMBER> for T {
    type Marker = T::Marker;
}

impl<T: ?Sized, const NUMBER: usize> Field<false, NUMBER> for T {
    type Marker = String;
}

macro_rules! marking {
    ($method:ident: $marker:ty) => {
        #[inline]
        pub fn $method(&self) -> (Marked<$marker>, Probe<'a, T>) {
            (Tagged(Verdict::Passes, PhantomData), probe(self.input()))
        }
    };
}

// Method lookup takes the first level of the probe whose impl fits the type.
impl<'a, T: Closed<Value> + ?Sized> Probe<'a, T> {
    /// For a field that is not generic. [`Unknown`] has the constant for other types.
    pub const SHAPE: Shape = T::Marker::SHAPE;

    marking!(as_value: T::Marker);
}

impl<'a, T: Closed<Spread<true>> + ?Sized> Probe<'a, T> {
    marking!(as_spread: T::Marker);
}

impl<'a, T: Closed<Spread<false>> + ?Sized> Accepted<'a, T> {
    marking!(as_spread: T::Marker);
}

impl<'a, T: ?Sized> Refused<'a, T> {
    marking!(as_value: String);
    marking!(as_spread: String);
}

pub trait Unknown {
    const SHAPE: Shape = Shape::Text;
}

impl<T: ?Sized> Unknown for Probe<'_, T> {}
