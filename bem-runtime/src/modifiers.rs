//! What may follow `..` among modifiers.

use crate::case::{Case, Spellings};
use crate::value::{AnyValue, Value};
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
pub(crate) enum Order {
    Any,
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
    each: &'a mut dyn FnMut(&str, &dyn AnyValue),
}

impl ModifierList<'_> {
    /// Adds a modifier. Its name is cleaned, not cased. See [`ModifierList`] for an example.
    pub fn push(&mut self, name: &str, value: impl Value) {
        (self.each)(name, &value);
    }
}

/// Pushes a derived field, with its name in the case that the caller wants.
pub fn push_field<T: Value + ?Sized>(list: &mut ModifierList<'_>, name: &Spellings, value: &T) {
    list.push(list.case.pick(name), value);
}

impl fmt::Debug for ModifierList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ModifierList").finish_non_exhaustive()
    }
}

pub(crate) fn for_each_modifier(
    modifiers: &dyn Modifiers,
    case: Case,
    order: Order,
    each: &mut dyn FnMut(&str, &dyn AnyValue),
) {
    modifiers.write_modifiers(&mut ModifierList { case, order, each });
}

impl<K: AsRef<str>, V: Value> Modifiers for (K, V) {
    fn write_modifiers(&self, list: &mut ModifierList<'_>) {
        list.push(self.0.as_ref(), &self.1);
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
