//! Docs.
#![no_std]

pub use bem_macros::{__Modifiers as Modifiers, __Value as Value, block};
pub use bem_runtime::{
    Builder, ModifierList, Modifiers, Naming, NamingError, ParseError, ParsedClass, Theme, Value,
    Words,
};

/// Docs.
#[macro_export]
macro_rules! bem {
    ($($call:tt)*) => { $crate::__private::call! { {$crate} $($call)* } };
}

/// Docs.
#[macro_export]
macro_rules! define {
    ($($definition:tt)*) => { $crate::__private::define! { $crate $($definition)* } };
}

#[doc(hidden)]
pub mod __private {
    pub use bem_macros::{__call as call, __define as define};
    pub use bem_runtime::__private::*;
}
