//! Maps a value's type to its [`Shape`], which describes the words that it can produce.
//!
//! A constant in a pattern may not depend on a generic parameter. So each type is first mapped to a
//! marker type, which has no lifetimes, containers or array lengths, and the marker has the shape.
//! For example, the marker of `Option<&str>` is `String`.

use super::verdict::{Marked, Tagged, Verdict};
use crate::case::Case;
use crate::probe::{Accepted, Probe, Refused, probe};
use alloc::string::String;
use core::marker::PhantomData;
use core::num::NonZero;

/// A description of the words that a type can put in a class.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Text, or any other type whose words cannot be listed.
    Text,
    /// A `bool`.
    Flag,
    /// A derived enum: its name, and the variants that need a rule.
    Enum(&'static str, &'static [Member]),
    /// A derived struct: its name, and the fields that need a rule.
    Struct(&'static str, &'static [Member]),
}

/// A variant of a derived enum, or a field of a derived struct.
pub struct Member {
    /// The name as it is declared and then in each case, separated by spaces.
    pub names: &'static str,
    /// The hash of the name in each case, for lookups in a table.
    pub hashes: [u32; Case::ALL.len()],
    /// The shape of the field's type. It is unused for a variant.
    pub shape: Shape,
}

/// A marker type, which carries the [`Shape`] of the types that map to it.
pub trait Described: Sized {
    const SHAPE: Shape;
    /// The starting value of a check that reports an error.
    const REQUIRED: Marked<Self> = Tagged(Verdict::Required, PhantomData);
    /// The starting value of a check that reports a warning.
    const PASSES: Marked<Self> = Tagged(Verdict::Passes, PhantomData);
}

impl Described for String {
    const SHAPE: Shape = Shape::Text;
}

impl Described for bool {
    const SHAPE: Shape = Shape::Flag;
}

/// A type whose shape is known when it is used as a [`Value`] or a [`Spread`]. Types that implement
/// `bem::Value` or `bem::Modifiers` by hand never have this trait.
pub trait Closed<Role> {
    type Marker: Described;
}

/// The role of a type that is used as a modifier's value or inside a name.
pub struct Value;
/// The role of a type that is spread with `..`. With `IS_WHOLE`, the shapes of its generic fields
/// are known too. Without it, those fields count as text.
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

/// Maps the type of a generic field to its marker. `NUMBER` is different for each field, which
/// keeps the bounds of two similar fields distinct.
pub trait Field<const IS_WHOLE: bool, const NUMBER: usize> {
    type Marker: Described;
}

impl<T: Closed<Value> + ?Sized, const NUMBER: usize> Field<true, NUMBER> for T {
    type Marker = T::Marker;
}

impl<T: ?Sized, const NUMBER: usize> Field<false, NUMBER> for T {
    type Marker = String;
}

/// Defines a probe method that returns the type's marker, to match a constant against, and the
/// probe.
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
    /// The shape of a field that is not generic. If its type is not `Closed`, [`Unknown`] supplies
    /// this.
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

/// The fallback for `Probe::SHAPE`, which treats a type of unknown shape as text.
pub trait Unknown {
    const SHAPE: Shape = Shape::Text;
}

impl<T: ?Sized> Unknown for Probe<'_, T> {}
