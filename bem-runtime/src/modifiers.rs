//! What may follow `..` among modifiers.

use crate::case::{ByCase, Case, Spellings};
use crate::choices::Choices;
use crate::text::Raw;
use crate::value::{Item, Value};
use alloc::collections::BTreeMap;
use core::fmt;

/// A set of named modifiers: the `look` in `bem!(card[..look])`.
///
/// Maps with text keys and lists of `(name, value)` pairs have it, as do references, `Option`,
/// `Box`, `Rc`, `Arc` and `Cow` of those. A `HashMap` comes out in name order. Derive the trait
/// for a struct, or implement it:
///
/// ```
/// # use bem_runtime as bem;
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
    note = "for a list of names with no values, write `[{{names}}]` without the `..`"
)]
pub trait Modifiers {
    /// Pushes each modifier, also those that are off, so that they override earlier ones.
    ///
    /// One call of `bem!` may ask more than once, so give the same answer each time.
    fn write_modifiers(&self, list: &mut ModifierList<'_>);
}

/// How a map with no order of its own is to be walked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// For measuring and searching.
    Any,
    /// For writing.
    ByName,
    /// Quadratic, for `@display`.
    ByNameWithoutAllocating,
}

/// Collects the modifiers of a [`Modifiers`].
///
/// ```
/// # use bem_runtime as bem;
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
    /// Adds a modifier. Its name is cleaned, not cased. See [`ModifierList`] for an example.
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

/// One item of a spread's modifier. A modifier with no items has one that is off.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub(crate) name: Raw<'a>,
    pub(crate) item: Item<'a>,
    pub(crate) is_first: bool,
}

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

/// Gives `each` a derived field, with its name in the case that the caller wants.
#[inline(always)]
pub fn give_field(
    name: &Spellings,
    value: &impl Value,
    case: Case,
    each: &mut impl FnMut(Field<'_>),
) {
    give_items(Raw::Clean(case.pick(name)), value, case, each);
}

/// Whether a derived field has a name that passes.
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

/// The choice of a derived struct up to this field, from that of the fields before it.
#[inline(always)]
pub fn add_choice<V: Value>(before: usize, value: &V) -> usize {
    before * V::__CHOICES.count + value.__choice()
}

/// A spread as a call reads it. The derive implements this too, as [`Modifiers`] can have no
/// constant and no generic method while it works behind `dyn`.
pub trait Fields {
    /// The results that it can give, if they are few enough to cache.
    const CHOICES: Choices = Choices::OPEN;

    /// Which of `CHOICES` this is.
    fn choice(&self) -> usize {
        0
    }

    /// Gives `each` every item of every modifier.
    fn for_each(&self, case: Case, order: Order, each: &mut impl FnMut(Field<'_>));

    /// Whether a modifier, on or off, has a name that passes.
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

/// The fields of any [`Modifiers`].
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
