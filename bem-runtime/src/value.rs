//! The types that can be a modifier's value in braces, as in `bem!(card[size={size}])`.

use crate::case::{ByCase, Case};
use crate::choices::Choices;
use crate::text::{Integer, Raw};
use alloc::string::String;
use core::fmt::{self, Display};
use core::num::NonZero;

/// A type that can be a modifier's value: the `v` in `bem!(card[key={v}])`.
///
/// | Value | Classes |
/// |---|---|
/// | `true` | `card--key` |
/// | `false`, `None`, blank text | none |
/// | text, `char`, `format_args!`, a number, a derived enum | `card--key-v` |
/// | an array, slice, `Vec`, `VecDeque` or `BTreeSet` | one for each item |
///
/// References, `Option`, `Box`, `Rc`, `Arc` and `Cow` of a value are values, and a call takes any
/// other `AsRef<str>` as text. Derive the trait for an enum, which also lets calls be
/// cached, or implement it:
///
/// ```
/// struct Ratio(u8, u8);
///
/// impl bem::Value for Ratio {
///     fn write_words(&self, words: &mut bem::Words<'_>) {
///         words.push(format_args!("{}x{}", self.0, self.1));
///     }
/// }
///
/// let video = bem::Naming::STANDARD.block("video").modifier("ratio", Ratio(16, 9));
/// assert_eq!(video.to_string(), "video video--ratio-16x9");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a class name",
    label = "not text, a number, a bool or a `bem::Value`",
    note = "for an enum of your own, add `#[derive(bem::Value)]`",
    note = "for a type that is `Display`, write `{{format_args!(\"{{}}\", value)}}`",
    note = "for a signal, call `.get()` on it, inside a closure: `move || bem!(card[{{size.get()}}])`"
)]
pub trait Value {
    /// Pushes the text that this value has in a class, such as `16x9` in `video--ratio-16x9`. Each
    /// push produces one class, and a value may push nothing.
    ///
    /// One `bem!` call may run this method more than once, so push the same words each time.
    fn write_words(&self, words: &mut Words<'_>);

    /// Counts the results that this type can put in a class, such as two for `bool`. A call is
    /// cached only if they are few.
    #[doc(hidden)]
    const __CHOICES: Choices = Choices::OPEN;

    /// Returns which of the results counted by `__CHOICES` this value produces, as a cache index.
    #[doc(hidden)]
    #[inline(always)]
    fn __choice(&self) -> usize {
        0
    }

    /// Calls `each` with every bool or text in this value, each of which produces at most one
    /// class. This is `write_words` without dynamic dispatch.
    #[doc(hidden)]
    #[inline(always)]
    fn __for_each(&self, case: Case, each: &mut impl FnMut(Item<'_>)) {
        self.write_words(&mut Words { case, each });
    }
}

/// One bool or text in a modifier's value, which produces at most one class. A list has one for
/// each of its elements.
#[derive(Clone, Copy)]
pub enum Item<'a> {
    /// A `bool`, which turns the modifier on or off.
    Flag(bool),
    /// Text or a number, which becomes part of the class, as `large` does in `card--size-large`.
    Word(Raw<'a>),
}

/// Collects the texts, or words, that a [`Value`] puts in classes. Each produces one class, in
/// which whitespace and characters such as `<` become `-`.
///
/// ```
/// struct Edges { top: bool, left: bool }
///
/// impl bem::Value for Edges {
///     fn write_words(&self, words: &mut bem::Words<'_>) {
///         words.push(self.top.then_some("top"));
///         words.push(self.left.then_some("left"));
///     }
/// }
///
/// let cell = bem::Naming::STANDARD.block("cell").modifier("edge", Edges { top: true, left: true });
/// assert_eq!(cell.to_string(), "cell cell--edge-top cell--edge-left");
/// ```
pub struct Words<'a> {
    case: Case,
    each: &'a mut dyn FnMut(Item<'_>),
}

impl Words<'_> {
    /// Adds text, a number or any other [`Value`], which produces a class for each of its own
    /// words. See [`Words`] for an example.
    #[inline(always)]
    pub fn push(&mut self, value: impl Value) {
        value.__for_each(self.case, &mut self.each);
    }
}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").finish_non_exhaustive()
    }
}

/// Calls `each` with the text that a derived enum's variant has in a class, such as `extra-large`.
/// A variant with `#[bem(skip)]` has empty text, and produces nothing.
#[inline(always)]
pub fn give_variant<const COUNT: usize>(
    words: &ByCase<COUNT>,
    variant: usize,
    case: Case,
    each: &mut impl FnMut(Item<'_>),
) {
    if let Some(word) = words[case as usize].get(variant).filter(|word| !word.is_empty()) {
        each(Item::Word(Raw::Clean(word)));
    }
}

/// Implements both `write_words` and `__for_each` of [`Value`] from one body, which passes the
/// value's bools or texts to a callback.
macro_rules! items {
    (|$this:ident, $case:pat_param, $each:ident| $body:expr) => {
        #[inline(always)]
        fn write_words(&self, words: &mut Words<'_>) {
            words.push(self);
        }

        #[inline(always)]
        fn __for_each(&self, $case: Case, $each: &mut impl FnMut(Item<'_>)) {
            let $this = self;
            $body;
        }
    };
}

impl Value for bool {
    const __CHOICES: Choices = Choices::new(2, 2);

    items!(|is_on, _, each| each(Item::Flag(*is_on)));

    #[inline(always)]
    fn __choice(&self) -> usize {
        usize::from(*self)
    }
}

impl<T: Value> Value for Option<T> {
    const __CHOICES: Choices = Choices::ONE.or(T::__CHOICES);

    items!(|option, case, each| if let Some(value) = option {
        value.__for_each(case, each);
    });

    #[inline(always)]
    fn __choice(&self) -> usize {
        self.as_ref().map_or(0, |value| 1 + value.__choice())
    }
}

impl_for_pointers!(Value {
    const __CHOICES: Choices = T::__CHOICES;

    items!(|pointer, case, each| T::__for_each(pointer, case, each));

    #[inline(always)]
    fn __choice(&self) -> usize {
        T::__choice(self)
    }
});

impl_for_lists!(Value of Value {
    items!(|list, case, each| for value in list {
        value.__for_each(case, each);
    });
});

macro_rules! impl_for_words {
    ($($($type:ty),* => |$this:ident| $raw:expr;)*) => {$($(
        impl Value for $type {
            items!(|$this, _, each| each(Item::Word($raw)));
        }
    )*)*};
}

impl_for_words! {
    str, String => |text| Raw::Text(text);
    char => |letter| Raw::Text(letter.encode_utf8(&mut [0; 4]));
    fmt::Arguments<'_> => |text| Raw::Formatted(text);
    f32, f64 => |number| Raw::Formatted(&format_args!("{number}"));
}

macro_rules! impl_for_integers {
    ($($type:ty),*) => {$(
        impl Value for $type {
            items!(|number, _, each| give_integer(*number, each));
        }

        impl Value for NonZero<$type> {
            items!(|number, _, each| give_integer(number.get(), each));
        }
    )*};
}

impl_for_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

/// Calls `each` with an integer as a modifier's value. It avoids the slower `Display` if its
/// magnitude fits in a `u64`.
#[inline(always)]
fn give_integer(number: impl TryInto<i128> + Display + Copy, each: &mut impl FnMut(Item<'_>)) {
    let wide = number.try_into().unwrap_or(i128::MAX);
    match wide.unsigned_abs().try_into() {
        Ok(magnitude) => {
            each(Item::Word(Raw::Integer(Integer { is_negative: wide < 0, magnitude })));
        }
        Err(_) => each(Item::Word(Raw::Formatted(&format_args!("{number}")))),
    }
}
