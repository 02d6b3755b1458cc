//! How `strict` checks a type against a stylesheet: with trait bounds, as only those show in
//! `cargo check`.
//!
//! A derive spells each variant and field as a type. A call makes local types that [`Has`] each
//! word which the sheet has at that place, and requires that its value [`Passes`] them.

#![allow(
    missing_docs,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    reason = "only expansions use these"
)]

mod methods;
mod names;

pub use crate::case::{Atomic, Camel, Kebab, Pascal, Preserve, Snake};
pub use methods::NotKnown;
pub use names::{Dash, NoValue, Spelt, Underscore, Word};

use alloc::string::String;
use core::marker::PhantomData;
use core::num::NonZero;
use names::{Pick, Then};

/// What a call's local types implement. `About` is what their message may name: nothing for a
/// flag, a variant, or in a spread the field, its variant or type, and [`Class`] or [`Prefix`].
pub trait Has<Name, About> {}

pub struct Class;
pub struct Prefix;
pub struct Anything;

impl<Name, About> Has<Name, About> for Anything {}

impl Anything {
    pub fn report(&self) {}
}

/// The rules at one place in a call. A spread has only `Names`.
pub struct Sheet<Case, Flag, Names, Delimiter = ()>(Case, Flag, Names, Delimiter);

type AnySheet = Sheet<Kebab, Anything, Anything>;

/// The rules at one field of a spread.
pub struct AtField<Case, Names, Delimiter, Field, Key>(Case, Names, Delimiter, Field, Key);

/// A value whose every class has a rule in `S`. A hand-written `Value` never has this trait.
pub trait Passes<S> {}

/// The same for a derived spread. Its generic fields count only if `IS_WHOLE`.
pub trait FieldsPass<S, const IS_WHOLE: bool> {}

pub trait HasVariant<Variant, Spelt> {}

impl<C, G, N, D, V, S: Pick<C>> HasVariant<V, S> for Sheet<C, G, N, D> where N: Has<S::Name, (V,)> {}

impl<C, N, D: Then<S::Name>, F, K: Then<D::Name>, V, S: Pick<C>> HasVariant<V, S>
    for AtField<C, N, D, F, K>
where
    N: Has<K::Name, (F, V, Class)>,
{
}

impl<C, G: Has<Class, ()>, N, D> Passes<Sheet<C, G, N, D>> for bool {}
impl<C, N: Has<K, (F, bool, Class)>, D, F, K> Passes<AtField<C, N, D, F, K>> for bool {}

pub trait HasText<T> {}

/// Outside a spread, the macro has checked the text before the braces.
impl<T, C, G, N, D> HasText<T> for Sheet<C, G, N, D> {}
impl<T, C, N: Has<K, (F, T, Prefix)>, D, F, K> HasText<T> for AtField<C, N, D, F, K> {}

macro_rules! like_text {
    ($($type:ty),*; $($integer:ty),*) => {
        $(impl<S: HasText<Self>> Passes<S> for $type {})*
        $(impl<S: HasText<Self>> Passes<S> for $integer {})*
        $(impl<S: HasText<Self>> Passes<S> for NonZero<$integer> {})*
    };
}

impl<S: HasText<&'static str>> Passes<S> for str {}
like_text!(String, char, core::fmt::Arguments<'_>, f32, f64;
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<S, T: Passes<S>> Passes<S> for Option<T> {}
impl_for_pointers!([S] [Passes<S>] {});
impl_for_lists!([S] [Passes<S>] of [Passes<S>] {});

impl<S, const W: bool, T: FieldsPass<S, W>> FieldsPass<S, W> for Option<T> {}
impl_for_pointers!([S, const W: bool] [FieldsPass<S, W>] {});
impl_for_lists!([S, const W: bool] [FieldsPass<S, W>] of [FieldsPass<S, W>] {});

/// A derived field. Unless its type `IS_KNOWN`, it counts as text.
pub struct Field<Marker, Spelt, const IS_KNOWN: bool, T: ?Sized>(Marker, Spelt, PhantomData<T>);

impl<C, G, N, D, F, S: Pick<C>, T: ?Sized> Passes<Sheet<C, G, N, D>> for Field<F, S, true, T> where
    T: Passes<AtField<C, N, D, F, S::Name>>
{
}

impl<C, G, N, D, F, S: Pick<C>, T: ?Sized> Passes<Sheet<C, G, N, D>> for Field<F, S, false, T> where
    N: for<'a> Has<S::Name, (F, &'a T, Prefix)>
{
}
