//! How `strict` checks a type against a stylesheet: with trait bounds, as only those show in
//! `cargo check`. None of this is ever run.
//!
//! A derive spells each variant and field as a type. A call makes local types that [`Has`] each
//! word which the sheet has at that place, and requires that its value [`Passes`] them.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions use these")]

pub use crate::case::{Atomic, Camel, Kebab, Pascal, Preserve, Snake};

use alloc::string::String;
use core::marker::PhantomData;
use core::num::NonZero;
use core::ops::Deref;

/// The hash of a name's first word, and its other words.
pub struct Word<const HASH: u32, Rest = ()>(Rest);

/// A name in each case. Most have one word, and so only two spellings.
pub struct Spelt<K, P = K, C = K, S = K, R = P, A = C>(K, P, C, S, R, A);

pub trait Pick<Case> {
    type Words;
}

macro_rules! picks {
    ($($case:ident $words:ident)*) => {$(
        impl<K, P, C, S, R, A> Pick<$case> for Spelt<K, P, C, S, R, A> {
            type Words = $words;
        }
    )*};
}

picks!(Kebab K Pascal P Camel C Snake S Preserve R Atomic A);

/// What a call's local types implement. `Sought` is a key, and a value, [`Flag`] or [`Text`].
/// The other two are for the message.
pub trait Has<Field, Variant, Sought> {}

/// One thing that a local type has. With no parameter for the message, its impls check quicker.
pub trait Row<Sought> {}

pub struct Flag;
pub struct Text;
pub struct Anything;

impl<F, V, S> Has<F, V, S> for Anything {}

impl Anything {
    pub fn report(&self) {}
}

/// The rules at one place in a call. Inside a spread it also names the field.
pub struct Sheet<Case, Keys, Values, Field = (), Key = ()>(Case, Keys, Values, Field, Key);

type AnySheet = Sheet<Kebab, Anything, Anything>;

/// A value whose every class has a rule in `S`. A hand-written `Value` never has this trait.
pub trait Passes<S> {}

/// The same for a derived spread. Its generic fields count only if `IS_WHOLE`.
pub trait FieldsPass<S, const IS_WHOLE: bool> {}

pub trait HasVariant<Variant, Name> {}

impl<C, K, V, F, Key, Variant, Name: Pick<C>> HasVariant<Variant, Name> for Sheet<C, K, V, F, Key> where
    V: Has<F, Variant, (Key, Name::Words)>
{
}

impl<C, K: Has<F, (), (Key, Flag)>, V, F, Key> Passes<Sheet<C, K, V, F, Key>> for bool {}
impl<C, K: Has<F, (), (Word<H, R>, Text)>, V, F, const H: u32, R>
    Passes<Sheet<C, K, V, F, Word<H, R>>> for str
{
}
/// Outside a spread, the macro has checked the text before the braces.
impl<C, K, V> Passes<Sheet<C, K, V>> for str {}

macro_rules! like_text {
    ($($type:ty),*; $($integer:ty),*) => {
        $(impl<S> Passes<S> for $type where str: Passes<S> {})*
        $(impl<S> Passes<S> for $integer where str: Passes<S> {})*
        $(impl<S> Passes<S> for NonZero<$integer> where str: Passes<S> {})*
    };
}

like_text!(String, char, core::fmt::Arguments<'_>, f32, f64;
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<S, T: Passes<S>> Passes<S> for Option<T> {}
impl_for_pointers!([S] [Passes<S>] {});
impl_for_lists!([S] [Passes<S>] of [Passes<S>] {});

impl<S, const W: bool, T: FieldsPass<S, W>> FieldsPass<S, W> for Option<T> {}
impl_for_pointers!([S, const W: bool] [FieldsPass<S, W>] {});
impl_for_lists!([S, const W: bool] [FieldsPass<S, W>] of [FieldsPass<S, W>] {});

/// A derived field. Unless its type `IS_KNOWN`, it counts as text.
pub struct Field<Marker, Name, const IS_KNOWN: bool, T: ?Sized>(Marker, Name, PhantomData<T>);

impl<C, K, V, M, N: Pick<C>, T: ?Sized> Passes<Sheet<C, K, V>> for Field<M, N, true, T> where
    T: Passes<Sheet<C, K, V, M, N::Words>>
{
}

impl<C, K, V, M, N: Pick<C>, T: ?Sized> Passes<Sheet<C, K, V>> for Field<M, N, false, T> where
    str: Passes<Sheet<C, K, V, M, N::Words>>
{
}

pub struct Spread<T: ?Sized, const IS_WHOLE: bool>(PhantomData<T>);

impl<S, const W: bool, T: FieldsPass<S, W> + ?Sized> Passes<S> for Spread<T, W> {}

pub struct Unknown;

impl<S> Passes<S> for Unknown {}

/// Method lookup takes the first `LEVEL` whose impl fits the type.
pub struct Shape<T: ?Sized, const LEVEL: u8 = 0>(PhantomData<T>);

pub fn shape<T>(_: &T) -> Shape<T> {
    Shape(PhantomData)
}

impl<T: Passes<AnySheet> + ?Sized> Shape<T> {
    /// For a derived field. [`NotKnown`] has the constant for other types.
    pub const IS_KNOWN: bool = true;

    pub fn value(&self) -> Known<T> {
        Known(PhantomData)
    }
}

pub trait NotKnown {
    const IS_KNOWN: bool = false;
}

impl<T: ?Sized> NotKnown for Shape<T> {}

impl<T: FieldsPass<AnySheet, true>> Shape<T> {
    pub fn fields(&self) -> Known<Spread<T, true>> {
        Known(PhantomData)
    }
}

impl<T: FieldsPass<AnySheet, false>> Shape<T, 1> {
    pub fn fields(&self) -> Known<Spread<T, false>> {
        Known(PhantomData)
    }
}

impl<T> Shape<T, 2> {
    pub fn value(&self) -> Known<Unknown> {
        Known(PhantomData)
    }

    pub fn fields(&self) -> Known<Unknown> {
        Known(PhantomData)
    }
}

pub struct Known<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Known<T> {
    /// For `missing = error`.
    pub fn require<S>(&self)
    where
        T: Passes<S>,
    {
    }

    /// For `missing = warn`: `culprit` gives the local type at fault, whose `report` is deprecated.
    pub fn judge<C, K, V>(&self) -> Shape<(&T, C, K, V), 3> {
        Shape(PhantomData)
    }
}

impl<T: Passes<Sheet<C, K, V>> + ?Sized, C, K, V> Shape<(&T, C, K, V), 3> {
    pub fn culprit(&self, _: K, _: V) -> Anything {
        Anything
    }
}

impl<T: Passes<Sheet<C, Anything, V>> + ?Sized, C, K, V> Shape<(&T, C, K, V), 4> {
    pub fn culprit(&self, keys: K, _: V) -> K {
        keys
    }
}

impl<T: ?Sized, C, K, V> Shape<(&T, C, K, V), 5> {
    pub fn culprit(&self, _: K, values: V) -> V {
        values
    }
}

macro_rules! levels {
    ($($level:literal => $next:literal),*) => {$(
        impl<T> Deref for Shape<T, $level> {
            type Target = Shape<T, $next>;

            fn deref(&self) -> &Self::Target {
                &Shape(PhantomData)
            }
        }
    )*};
}

levels!(0 => 1, 1 => 2, 3 => 4, 4 => 5);
