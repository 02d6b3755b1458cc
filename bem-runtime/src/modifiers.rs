//! Spreads: the sets of named modifiers that follow `..`, as in `bem!(card[..look])`.

use crate::case::{ByCase, Case, Spellings};
use crate::choices::Choices;
use crate::text::Raw;
use crate::value::{Item, Value};
use alloc::collections::BTreeMap;
use core::fmt;

/// A set of named modifiers: the `look` in `bem!(card[..look])`.
///
/// It is implemented for maps with text keys and lists of `(name, value)` pairs, and for
/// references, `Option`, `Box`, `Rc`, `Arc` and `Cow` of these. A `HashMap` is written in name
/// order. Derive the trait for a struct, or implement it:
///
/// ```
/// struct Stock(u32);
///
/// impl bem::Modifiers for Stock {
///     fn write_modifiers(&self, list: &mut bem::ModifierList<'_>) {
///         list.push("sold-out", self.0 == 0);
///         list.push("low", (1..5).contains(&self.0));
///     }
/// }
///
/// let item = bem::Naming::STANDARD.block("item").modifiers(Stock(3));
/// assert_eq!(item.to_string(), "item item--low");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be spread as modifiers",
    label = "not a map, a list of pairs or a `bem::Modifiers`",
    note = "for a struct of your own, add `#[derive(bem::Modifiers)]`",
    note = "for a list of names with no values, write `[{{names}}]` without the `..`",
    note = "for a signal, call `.get()` on it, inside a closure: `move || bem!(card[..look.get()])`"
)]
pub trait Modifiers {
    /// Pushes every modifier to `list`. Include those that are off, so that they override earlier
    /// modifiers of the same name.
    ///
    /// One `bem!` call may run this method more than once, so push the same modifiers each time.
    fn write_modifiers(&self, list: &mut ModifierList<'_>);
}

/// The order in which the entries of a `HashMap` become modifiers, as in `card[..map]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// A `HashMap` is read in its own order, which is enough for measuring the output or searching
    /// for a name.
    Any,
    /// A `HashMap` is sorted by modifier name, so that the classes are the same on every run.
    ByName,
    /// A `HashMap` is read in name order by repeated searches, which take quadratic time. This is
    /// for `bem!(@display ..)`, which must not allocate.
    ByNameWithoutAllocating,
}

/// Collects the names and values that a hand-written [`Modifiers`] supplies to `card[..look]`.
///
/// ```
/// struct Wide;
///
/// impl bem::Modifiers for Wide {
///     fn write_modifiers(&self, list: &mut bem::ModifierList<'_>) {
///         list.push("span", 12);
///     }
/// }
///
/// let cell = bem::Naming::STANDARD.block("cell").modifiers(Wide);
/// assert_eq!(cell.to_string(), "cell cell--span-12");
/// ```
pub struct ModifierList<'a> {
    case: Case,
    order: Order,
    each: &'a mut dyn FnMut(Field<'_>),
}

impl ModifierList<'_> {
    /// Adds a modifier. Its name keeps its letter case, but whitespace and characters such as `<`
    /// become `-`. See [`ModifierList`] for an example.
    #[inline(always)]
    pub fn push(&mut self, name: &str, value: impl Value) {
        self.__push_fields(&(name, value));
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __push_fields(&mut self, fields: &(impl Fields + ?Sized)) {
        fields.for_each(self.case, self.order, &mut self.each);
    }
}

impl fmt::Debug for ModifierList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ModifierList").finish_non_exhaustive()
    }
}

/// One modifier from a spread (`card[..look]`): its name, and one bool or text of its value. A list
/// value yields several of these, and an empty value yields one `false`.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub(crate) name: Raw<'a>,
    pub(crate) item: Item<'a>,
    /// Whether this is the first of the modifier's values, so that a new modifier begins here.
    pub(crate) is_first: bool,
}

/// Calls `each` with the modifier's `name` and every bool or text in `value`. An empty value is
/// passed as one `false`, so that it still overrides an earlier modifier of that name.
#[inline(always)]
pub(crate) fn give_items(
    name: Raw<'_>,
    value: &impl Value,
    case: Case,
    each: &mut impl FnMut(Field<'_>),
) {
    let mut is_first = true;
    value.__for_each(case, &mut {
        #[inline(always)]
        |item| {
            each(Field { name, item, is_first });
            is_first = false;
        }
    });
    if is_first {
        each(Field { name, item: Item::Flag(false), is_first });
    }
}

/// Passes one field of a derived struct to `each` as a modifier, once for every bool or text in its
/// value. The field's name is spelled in the letter case `case`.
#[inline(always)]
pub fn give_field(
    name: &Spellings,
    value: &impl Value,
    case: Case,
    each: &mut impl FnMut(Field<'_>),
) {
    give_items(Raw::Clean(case.pick(name)), value, case, each);
}

/// Returns whether any field name of a derived struct, spelled in `case`, passes `test`. A call
/// uses this to learn whether the struct overrides an earlier modifier.
#[inline(always)]
pub fn any_name<const COUNT: usize>(
    names: &ByCase<COUNT>,
    case: Case,
    test: impl Fn(Raw<'_>) -> bool,
) -> bool {
    for name in names[case as usize] {
        if test(Raw::Clean(name)) {
            return true;
        }
    }
    false
}

/// Folds one field's value into the index under which a derived struct's classes are cached.
/// `before` is the index for the earlier fields.
#[inline(always)]
pub fn add_choice<V: Value>(before: usize, value: &V) -> usize {
    before * V::__CHOICES.count + value.__choice()
}

/// The internal form of [`Modifiers`], through which a call reads the `look` in `card[..look]`. The
/// derive implements both traits, because `Modifiers` must work behind `dyn`, which rules out
/// constants and generic methods.
pub trait Fields {
    /// Counts the different sets of modifiers that this type can produce. A call is cached only if
    /// they are few.
    const CHOICES: Choices = Choices::OPEN;

    /// Returns which of the sets counted by `CHOICES` this value produces, as a cache index.
    fn choice(&self) -> usize {
        0
    }

    /// Calls `each` with the name and value of every modifier. A list value takes one call for each
    /// of its elements.
    fn for_each(&self, case: Case, order: Order, each: &mut impl FnMut(Field<'_>));

    /// Returns whether the name of any modifier, on or off, passes `test`. A call uses this to
    /// learn whether the spread overrides an earlier modifier.
    #[inline(always)]
    fn has_name(&self, case: Case, test: impl Fn(Raw<'_>) -> bool) -> bool {
        let mut has_name = false;
        self.for_each(case, Order::Any, &mut {
            #[inline(always)]
            |field| has_name |= field.is_first && test(field.name)
        });
        has_name
    }
}

/// Lets a call spread a map or a hand-written [`Modifiers`], by implementing the internal trait
/// [`Fields`] for it. Its classes are never cached.
#[derive(Clone, Copy)]
pub struct Pushed<M>(pub(crate) M);

impl<M: Modifiers> Fields for Pushed<M> {
    #[inline(always)]
    fn for_each(&self, case: Case, order: Order, each: &mut impl FnMut(Field<'_>)) {
        self.0.write_modifiers(&mut ModifierList { case, order, each });
    }
}

impl<T: Fields> Fields for Option<T> {
    const CHOICES: Choices = Choices::ONE.or(T::CHOICES);

    #[inline(always)]
    fn choice(&self) -> usize {
        self.as_ref().map_or(0, |fields| 1 + fields.choice())
    }

    #[inline(always)]
    fn for_each(&self, case: Case, order: Order, each: &mut impl FnMut(Field<'_>)) {
        if let Some(fields) = self {
            fields.for_each(case, order, each);
        }
    }

    #[inline(always)]
    fn has_name(&self, case: Case, test: impl Fn(Raw<'_>) -> bool) -> bool {
        self.as_ref().is_some_and(|fields| fields.has_name(case, test))
    }
}

impl_for_pointers!(Fields {
    const CHOICES: Choices = T::CHOICES;

    #[inline(always)]
    fn choice(&self) -> usize {
        T::choice(self)
    }

    #[inline(always)]
    fn for_each(&self, case: Case, order: Order, each: &mut impl FnMut(Field<'_>)) {
        T::for_each(self, case, order, each);
    }

    #[inline(always)]
    fn has_name(&self, case: Case, test: impl Fn(Raw<'_>) -> bool) -> bool {
        T::has_name(self, case, test)
    }
});

impl_for_lists!(Fields of Fields {
    #[inline(always)]
    fn for_each(&self, case: Case, order: Order, each: &mut impl FnMut(Field<'_>)) {
        for fields in self {
            fields.for_each(case, order, each);
        }
    }
});

impl<K: AsRef<str>, V: Value> Fields for (K, V) {
    #[inline(always)]
    fn for_each(&self, case: Case, _: Order, each: &mut impl FnMut(Field<'_>)) {
        give_items(Raw::Text(self.0.as_ref()), &self.1, case, each);
    }
}

impl<K: AsRef<str>, V: Value> Modifiers for (K, V) {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        list.__push_fields(self);
    }
}

impl<T: Modifiers> Modifiers for Option<T> {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        if let Some(modifiers) = self {
            modifiers.write_modifiers(list);
        }
    }
}

impl<K: AsRef<str>, V: Value> Modifiers for BTreeMap<K, V> {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        for pair in self {
            pair.write_modifiers(list);
        }
    }
}

#[cfg(feature = "std")]
impl<K: AsRef<str>, V: Value, S> Modifiers for std::collections::HashMap<K, V, S> {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        // Up to this size, searching for each next name beats allocating a list to sort.
        const SMALL: usize = 8;
        let pairs = || self.iter().map(|(name, value)| (name.as_ref(), value));
        if list.order == Order::Any {
            pairs().for_each(|pair| pair.write_modifiers(list));
        } else if list.order == Order::ByName && self.len() > SMALL {
            let mut sorted: alloc::vec::Vec<_> = pairs().collect();
            sorted.sort_unstable_by_key(|pair| pair.0);
            sorted.write_modifiers(list);
        } else {
            let mut previous = None;
            while let Some(next) = pairs().filter(|p| Some(p.0) > previous).min_by_key(|p| p.0) {
                next.write_modifiers(list);
                previous = Some(next.0);
            }
        }
    }
}

impl_for_pointers!(Modifiers {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        T::write_modifiers(self, list);
    }
});

impl_for_lists!(Modifiers of Modifiers {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        for item in self {
            item.write_modifiers(list);
        }
    }
});
