//! Names as types.

use crate::case::{Atomic, Camel, Kebab, Pascal, Preserve, Snake};

/// A name is a list of words and separators. This is a word's hash, and what follows it.
pub struct Word<const HASH: u32, Rest = ()>(Rest);
pub struct Dash<Rest = ()>(Rest);
pub struct Underscore<Rest = ()>(Rest);
/// Stands for the value delimiter where modifiers show no values.
pub struct NoValue;

/// Joins two names.
pub trait Then<Next> {
    type Name;
}

impl<Next> Then<Next> for () {
    type Name = Next;
}

impl<Next> Then<Next> for NoValue {
    type Name = ();
}

impl<const HASH: u32, Rest: Then<Next>, Next> Then<Next> for Word<HASH, Rest> {
    type Name = Word<HASH, Rest::Name>;
}

impl<Rest: Then<Next>, Next> Then<Next> for Dash<Rest> {
    type Name = Dash<Rest::Name>;
}

impl<Rest: Then<Next>, Next> Then<Next> for Underscore<Rest> {
    type Name = Underscore<Rest::Name>;
}

/// A name in each case. Most have one word, and so only two spellings.
pub struct Spelt<K, P = K, C = K, S = K, R = P, A = C>(K, P, C, S, R, A);

pub trait Pick<Case> {
    type Name;
}

macro_rules! picks {
    ($($case:ident $name:ident)*) => {$(
        impl<K, P, C, S, R, A> Pick<$case> for Spelt<K, P, C, S, R, A> {
            type Name = $name;
        }
    )*};
}

picks!(Kebab K Pascal P Camel C Snake S Preserve R Atomic A);
