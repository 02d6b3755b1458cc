//! What may stand in a modifier's braces.

use crate::case::{Case, Spellings};
use crate::choices::Choices;
use crate::clean::Raw;
use alloc::string::String;
use core::fmt;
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
/// References, `Option`, `Box`, `Rc`, `Arc` and `Cow` of a value are values. Derive the trait
/// for a fieldless enum, which also lets calls be cached, or implement it:
///
/// ```
/// # use bem_runtime as bem;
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
    note = "for a type that is `Display`, write `{{format_args!(\"{{}}\", value)}}`"
)]
pub trait Value {
    /// Pushes what this value stands for: nothing, one word or several.
    ///
    /// One call of `bem!` may ask more than once, so give the same answer each time.
    fn write_words(&self, words: &mut Words<'_>);

    #[doc(hidden)]
    const __CHOICES: Choices = Choices::OPEN;

    /// Which of `__CHOICES` this value is.
    #[doc(hidden)]
    #[inline]
    fn __choice(&self) -> usize {
        0
    }

    #[doc(hidden)]
    #[inline]
    fn __peek(&self) -> Peek<'_> {
        Peek::Other
    }
}

/// A value seen at a glance, for the calls that need no more.
#[derive(Clone, Copy)]
pub enum Peek<'a> {
    /// No class.
    Absent,
    /// `true`.
    Flag,
    /// Text that may need cleaning.
    Text(&'a str),
    /// An integer of up to 64 bits, which needs no cleaning.
    Integer(&'a dyn fmt::Display),
    /// A derived variant, with empty spellings if it is skipped.
    Variant(&'static Spellings),
    /// Only [`Value::write_words`] can say.
    Other,
}

/// One thing that a value stands for.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    Flag(bool),
    Word(Raw<'a>),
}

/// Takes items, for the reason that [`TextSink`](crate::clean::TextSink) gives.
pub(crate) trait ItemSink {
    fn put(&mut self, item: Item<'_>);
}

impl<F: FnMut(Item<'_>)> ItemSink for F {
    fn put(&mut self, item: Item<'_>) {
        self(item);
    }
}

/// Collects the words of a [`Value`]. Each is cleaned, and gives one class.
///
/// ```
/// # use bem_runtime as bem;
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
    each: &'a mut dyn ItemSink,
}

impl Words<'_> {
    /// Adds the words of another value. See [`Words`] for an example.
    pub fn push(&mut self, value: impl Value) {
        value.write_words(self);
    }

    fn push_raw(&mut self, raw: Raw<'_>) {
        self.each.put(Item::Word(raw));
    }
}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").finish_non_exhaustive()
    }
}

/// Pushes a derived variant in the case that the caller wants.
pub fn push_variant(words: &mut Words<'_>, variant: Peek<'_>) {
    if let Peek::Variant(spellings) = variant {
        words.push_raw(Raw::Text(words.case.pick(spellings)));
    }
}

/// [`Value`] behind `dyn`, which its associated constant rules out.
pub trait AnyValue {
    fn write(&self, words: &mut Words<'_>);
    fn peek(&self) -> Peek<'_>;
}

impl<T: Value> AnyValue for T {
    fn write(&self, words: &mut Words<'_>) {
        self.write_words(words);
    }

    fn peek(&self) -> Peek<'_> {
        self.__peek()
    }
}

impl dyn AnyValue + '_ {
    pub(crate) fn for_each(&self, case: Case, each: &mut dyn ItemSink) {
        self.write(&mut Words { case, each });
    }
}

impl Value for bool {
    const __CHOICES: Choices = Choices::new(2, "bool");

    fn write_words(&self, words: &mut Words<'_>) {
        words.each.put(Item::Flag(*self));
    }

    #[inline]
    fn __choice(&self) -> usize {
        usize::from(*self)
    }

    #[inline]
    fn __peek(&self) -> Peek<'_> {
        if *self { Peek::Flag } else { Peek::Absent }
    }
}

impl<T: Value> Value for Option<T> {
    const __CHOICES: Choices = T::__CHOICES.or_absent();

    fn write_words(&self, words: &mut Words<'_>) {
        if let Some(value) = self {
            value.write_words(words);
        }
    }

    #[inline]
    fn __choice(&self) -> usize {
        self.as_ref().map_or(0, |value| value.__choice() + 1)
    }

    #[inline]
    fn __peek(&self) -> Peek<'_> {
        self.as_ref().map_or(Peek::Absent, T::__peek)
    }
}

macro_rules! impl_for_text {
    ($($type:ty),*) => {$(
        impl Value for $type {
            fn write_words(&self, words: &mut Words<'_>) {
                words.push_raw(Raw::Text(self));
            }

            #[inline]
            fn __peek(&self) -> Peek<'_> {
                Peek::Text(self)
            }
        }
    )*};
}

impl_for_text!(str, String);

macro_rules! impl_by_display {
    ($peek:expr => $($type:ty),*) => {$(
        impl Value for $type {
            #[inline]
            fn write_words(&self, words: &mut Words<'_>) {
                words.push_raw(Raw::Formatted(self));
            }

            #[inline]
            fn __peek(&self) -> Peek<'_> {
                $peek(self)
            }
        }
    )*};
}

impl_by_display!(Peek::Integer => u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
impl_by_display!(Peek::Integer => NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<usize>);
impl_by_display!(Peek::Integer => NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<isize>);
impl_by_display!(|_| Peek::Other => u128, i128, NonZero<u128>, NonZero<i128>);
impl_by_display!(|_| Peek::Other => f32, f64, char, fmt::Arguments<'_>);

impl_for_pointers!(Value {
    const __CHOICES: Choices = T::__CHOICES;

    fn write_words(&self, words: &mut Words<'_>) {
        T::write_words(self, words);
    }

    #[inline]
    fn __choice(&self) -> usize {
        T::__choice(self)
    }

    #[inline]
    fn __peek(&self) -> Peek<'_> {
        T::__peek(self)
    }
});

impl_for_lists!(Value of Value {
    fn write_words(&self, words: &mut Words<'_>) {
        for item in self {
            item.write_words(words);
        }
    }
});
