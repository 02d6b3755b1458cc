//! Macros that implement this crate's traits for the standard pointer and list types.

/// Implements a trait for references, `Box`, `Rc`, `Arc` and `Cow` of a `T` that implements it.
/// Write a generic trait in brackets, after its parameters: `[Role] [Closed<Role>] { .. }`.
macro_rules! impl_for_pointers {
    ($trait:ident $body:tt) => { impl_for_pointers!([] [$trait] $body); };
    ([$($with:tt)*] [$trait:path] $body:tt) => {
        impl<T: $trait + ?Sized, $($with)*> $trait for &T $body
        impl<T: $trait + ?Sized, $($with)*> $trait for &mut T $body
        impl<T: $trait + ?Sized, $($with)*> $trait for alloc::boxed::Box<T> $body
        impl<T: $trait + ?Sized, $($with)*> $trait for alloc::rc::Rc<T> $body
        #[cfg(target_has_atomic = "ptr")]
        impl<T: $trait + ?Sized, $($with)*> $trait for alloc::sync::Arc<T> $body
        impl<T: $trait + alloc::borrow::ToOwned + ?Sized, $($with)*> $trait for alloc::borrow::Cow<'_, T> $body
    };
}

/// Implements a trait for each ordered collection whose items implement the trait `$item`.
macro_rules! impl_for_lists {
    ($trait:ident of $item:ident $body:tt) => { impl_for_lists!([] [$trait] of [$item] $body); };
    ([$($with:tt)*] [$trait:path] of [$item:path] $body:tt) => {
        impl<T: $item, $($with)*> $trait for [T] $body
        impl<T: $item, const N: usize, $($with)*> $trait for [T; N] $body
        impl<T: $item, $($with)*> $trait for alloc::vec::Vec<T> $body
        impl<T: $item, $($with)*> $trait for alloc::collections::VecDeque<T> $body
        impl<T: $item, $($with)*> $trait for alloc::collections::BTreeSet<T> $body
    };
}

/// A map with string keys: a `HashMap` with `std`, and otherwise a `BTreeMap`. No code may depend
/// on its iteration order.
#[cfg(feature = "std")]
pub(crate) type Map<V> = std::collections::HashMap<alloc::string::String, V>;
#[cfg(not(feature = "std"))]
pub(crate) type Map<V> = alloc::collections::BTreeMap<alloc::string::String, V>;
