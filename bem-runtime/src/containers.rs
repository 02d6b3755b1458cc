//! The pointer and list types that every trait of this crate sees through.

/// Implements a trait for each pointer to a `T` that has it. A generic trait comes in brackets,
/// after its parameters.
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

/// Implements a trait for each ordered list of a `T` that has the trait `$item`.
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

/// The quickest map at hand. Nothing may depend on its order.
#[cfg(feature = "std")]
pub(crate) type Map<V> = std::collections::HashMap<alloc::string::String, V>;
#[cfg(not(feature = "std"))]
pub(crate) type Map<V> = alloc::collections::BTreeMap<alloc::string::String, V>;
