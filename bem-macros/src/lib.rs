//! The procedural macros of `bem-classes`, which is the crate to depend on and to read about.
//!
//! ```
//! use bem::bem;
//!
//! let size = "large";
//! assert_eq!(bem!(card::title[size={size}]), "card__title card__title--size-large");
//! ```
//!
//! The macros also work without that crate, beside a dependency on `bem-runtime`. In that case,
//! import them from this crate instead of from `bem`.

#[cfg(any(feature = "manual", test))]
mod manual;

use bem_engine::{Root, attribute, call, define, derive};
use proc_macro::TokenStream;

/// Builds a string of BEM classes. This is `bem!` for a crate that depends on `bem-runtime` and not
/// on `bem-classes`.
#[proc_macro]
pub fn bem(input: TokenStream) -> TokenStream {
    call::expand_alone(input.into()).into()
}

/// Defines a macro like `bem!` with its own naming scheme or stylesheets. This is `define!` for a
/// crate that depends on `bem-runtime` and not on `bem-classes`.
#[proc_macro]
pub fn define(input: TokenStream) -> TokenStream {
    define::expand(Root::Runtime, input.into()).into()
}

/// Lets an enum's variants be modifiers or their values. This is the `Value` derive for a crate
/// that depends on `bem-runtime` and not on `bem-classes`.
#[proc_macro_derive(Value, attributes(bem))]
pub fn derive_value(input: TokenStream) -> TokenStream {
    derive::value("bem_runtime", input.into()).into()
}

/// Lets a struct's fields be spread as modifiers with `..`. This is the `Modifiers` derive for a
/// crate that depends on `bem-runtime` and not on `bem-classes`.
#[proc_macro_derive(Modifiers, attributes(bem))]
pub fn derive_modifiers(input: TokenStream) -> TokenStream {
    derive::modifiers("bem_runtime", input.into()).into()
}

/// Sets the block that `self` refers to in the calls inside a function, impl or inline module.
///
/// | Attribute | `self` is |
/// |---|---|
/// | `#[block]` | the name of the function, the module or the impl's type |
/// | `#[block(card::header)]` | that block or element |
/// | `#[block(self::header)]` | an element of the enclosing scope |
/// | `#[block(with = acme)]` | as above, also in calls of the defined macro `acme!` |
///
/// `super` drops the scope's last element, or from a block steps out to the enclosing scope.
/// Calls inside other macros are reached too. Put it above a framework's `#[component]`.
///
/// ```
/// use bem::bem;
///
/// #[bem::block]
/// fn search_form() -> String {
///     format!("<input class={:?}>", bem!(self::input))
/// }
///
/// assert_eq!(search_form(), r#"<input class="search-form__input">"#);
/// ```
#[proc_macro_attribute]
pub fn block(arguments: TokenStream, item: TokenStream) -> TokenStream {
    attribute::expand(arguments.into(), item.into()).into()
}

/// Expands a call such as `bem!(card::title)` to the code that produces its classes. `bem::bem!`
/// and the macros from `define!` forward their input here, after their crate path and settings.
#[doc(hidden)]
#[proc_macro]
pub fn __call(input: TokenStream) -> TokenStream {
    call::expand(input.into()).into()
}

/// Defines a macro like `bem!` with its own settings. `bem::define!` forwards its input here, after
/// its `$crate`.
#[doc(hidden)]
#[proc_macro]
pub fn __define(input: TokenStream) -> TokenStream {
    define::expand_behind_wrapper(input.into()).into()
}

#[doc(hidden)]
#[proc_macro_derive(__Value, attributes(bem))]
pub fn derive_value_for_wrapper(input: TokenStream) -> TokenStream {
    derive::value("bem", input.into()).into()
}

#[doc(hidden)]
#[proc_macro_derive(__Modifiers, attributes(bem))]
pub fn derive_modifiers_for_wrapper(input: TokenStream) -> TokenStream {
    derive::modifiers("bem", input.into()).into()
}

/// Expands to a documentation module for each page in the calling crate's `docs/` folder.
#[cfg(any(feature = "manual", test))]
#[doc(hidden)]
#[proc_macro]
pub fn __manual(_: TokenStream) -> TokenStream {
    let modules = manual::Manual::of_calling_crate().modules();
    let code = modules.unwrap_or_else(|error| format!("compile_error!({error:?});"));
    code.parse().expect("the code has only quoted text and file names")
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
