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

/// Describes which texts a type can put in a class, such as an enum's variant names, so that
/// `strict` can check at compile time that each has a rule.
#[derive(Clone, Copy)]
pub enum Shape {
    /// A type whose values cannot be listed, such as `String`, so that they cannot each be checked.
    Text,
    /// A `bool`, which produces the modifier's class without a value, such as `card--wide`.
    Flag,
    /// An enum that derives `Value`: its name, and the variants whose classes need a rule.
    Enum(&'static str, &'static [Member]),
    /// A struct that derives `Modifiers`: its name, and the fields whose classes need a rule.
    Struct(&'static str, &'static [Member]),
}

/// A variant of a derived enum, or a field of a derived struct, with the names that `strict` needs
/// to look up its class in the stylesheets.
pub struct Member {
    /// The variant's or field's name as it is declared, and then in each letter case, separated by
    /// spaces. Error messages are built from these.
    pub names: &'static str,
    /// The hash of the variant's or field's name in each letter case, by which it is looked up
    /// among the names that have a rule.
    pub hashes: [u32; Case::ALL.len()],
    /// The values that the field's type can put in a class. This is unused for a variant.
    pub shape: Shape,
}

/// A marker: a type that represents others in the compile-time `strict` check, as `String`
/// represents `Option<&str>`. Its [`Shape`] says which texts they can put in a class.
pub trait Described: Sized {
    const SHAPE: Shape;
    /// The value on which to call `check` so that a class with no rule is a compile error.
    const REQUIRED: Marked<Self> = Tagged(Verdict::Required, PhantomData);
    /// The value on which to call `check` so that a class with no rule is only a warning, as
    /// `missing = warn` asks.
    const PASSES: Marked<Self> = Tagged(Verdict::Passes, PhantomData);
}

impl Described for String {
    const SHAPE: Shape = Shape::Text;
}

impl Described for bool {
    const SHAPE: Shape = Shape::Flag;
}

/// Links a type to the description that `strict` checks against the stylesheets, for its use in
/// `{value}` ([`Value`]) or `..spread` ([`Spread`]). Types that implement `bem::Value` or
/// `bem::Modifiers` by hand never have this trait, and are not checked.
pub trait Closed<Role> {
    type Marker: Described;
}

/// The parameter of [`Closed`] that selects a type's description for use as a run-time value, as in
/// `card[size={size}]` or `col-{n}`.
pub struct Value;
/// The parameter of [`Closed`] that selects a type's description for use as a spread, as in
/// `card[..props]`. Without `IS_WHOLE`, its generic fields are not described, and count as text.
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

/// Links the type of a struct's generic field to the description that `strict` checks, or to that
/// of text if `IS_WHOLE` is false. `NUMBER` is different for each field, which keeps the bounds of
/// two similar fields distinct.
pub trait Field<const IS_WHOLE: bool, const NUMBER: usize> {
    type Marker: Described;
}

impl<T: Closed<Value> + ?Sized, const NUMBER: usize> Field<true, NUMBER> for T {
    type Marker = T::Marker;
}

impl<T: ?Sized, const NUMBER: usize> Field<false, NUMBER> for T {
    type Marker = String;
}

/// Defines a method of [`Probe`], the wrapper around a user's expression, that tells `strict` the
/// expression's type. It returns a value tagged with the type's description, and the wrapper.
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
    /// The texts that a field of type `T` can put in a class, for the derives to list. If `T` does
    /// not implement `Closed`, [`Unknown`] supplies this constant.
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

/// Supplies `Probe::SHAPE` for a field whose type has no description, such as a hand-written
/// `Value`, so that `strict` treats the field as arbitrary text.
pub trait Unknown {
    const SHAPE: Shape = Shape::Text;
}

impl<T: ?Sized> Unknown for Probe<'_, T> {}
