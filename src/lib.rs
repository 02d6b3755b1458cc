//! BEM class names made at compile time, and checked against your stylesheet.
//!
//! The package is `bem-classes`, and the library that it provides is `bem`.
//!
//! ```
//! use bem::bem;
//!
//! #[derive(bem::Value)]
//! enum Size { Small, ExtraLarge }
//!
//! let (size, is_current) = (Size::ExtraLarge, true);
//! assert_eq!(bem!(tabs::label), "tabs__label");
//! assert_eq!(bem!(tabs::tab[active if is_current]), "tabs__tab tabs__tab--active");
//! assert_eq!(bem!(tabs[size={size}]), "tabs tabs--size-extra-large");
//! ```
//!
//! **Bare words are text, and braces are Rust:** `size=large` is the word, `size={large}` a variable.
//!
//! The first call above is a string literal, the second picks one of two, and the third is built
//! once and then borrowed.
//!
//! # Check your stylesheet
//!
//! Name your stylesheet, and a class with no rule becomes a compile error.
//!
//! ```sh
//! cargo add bem-classes --features css   # or scss
//! ```
//!
//! ```css
//! /* src/card.css */
#![doc = include_str!("card.css")]
//! ```
//!
//! [`define!`] makes a `bem!` with your settings. Import that macro instead of `bem::bem`.
//!
//! ```
//! # #[cfg(feature = "css")] {
//! mod style {
//!     bem::define!(pub(crate) bem, stylesheet = "src/card.css", strict = true);
//! }
//! use style::bem;
//!
//! assert_eq!(bem!(card::title[large]), "card__title card__title--large");
//! # }
//! ```
//!
//! ```compile_fail
//! # bem::define!(bem, stylesheet = "src/card.css", strict = true);
//! bem!(card::titel);   // error: no rule for `.card__titel`; did you mean `title`?
//! ```
//!
//! <div class="warning">
//!
//! **PurgeCSS and Tailwind cannot see the classes that `bem!` builds**, and drop their rules with no
//! warning. Give them the [safelist] that `cargo bem classes` prints.
//!
//! </div>
//!
//! # Where to go next
//!
//! | To | See |
//! |---|---|
//! | write a call | [`bem!`] |
//! | use it in Leptos, Yew, Dioxus, Sycamore, Maud, hypertext or Askama | [Frameworks] |
//! | find misspelt classes and unused rules in a whole project, with or without the macro | [`cargo bem`], and [how to adopt it] |
//! | use your own types in a call | [`Value`](trait@Value) and [`Modifiers`](trait@Modifiers), and their derives |
//! | follow another naming scheme | [`define!`] |
//! | name a component's block once | [`#[block]`](macro@block) |
//! | build or parse classes at run time | [`Naming`] |
//! | rename finished classes | [`Theme`] |
//! | look up anything else | [the manual] |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | The cache behind `Cow::Borrowed`, and spreads of a `HashMap`. Without it the crate needs only `alloc`. |
//! | `css` | `stylesheet = "site.css"` in [`define!`]. |
//! | `scss` | The same for Sass, with an embedded compiler. |
//! | `manual` | [The manual] in the output of `cargo doc`, for reading offline. |
//!
// The first definition of a link wins, so these links go to docs.rs only if the manual is not built.
#![cfg_attr(
    feature = "manual",
    doc = "[the manual]: manual",
    doc = "[Frameworks]: manual::frameworks",
    doc = "[`cargo bem`]: manual::command",
    doc = "[how to adopt it]: manual::adopting",
    doc = "[safelist]: manual::adopting#purging"
)]
//! [the manual]: https://docs.rs/bem-classes/latest/bem/manual/index.html
//! [Frameworks]: https://docs.rs/bem-classes/latest/bem/manual/frameworks/index.html
//! [`cargo bem`]: https://docs.rs/bem-classes/latest/bem/manual/command/index.html
//! [how to adopt it]: https://docs.rs/bem-classes/latest/bem/manual/adopting/index.html
//! [safelist]: https://docs.rs/bem-classes/latest/bem/manual/adopting/index.html#purging

#![no_std]
#![allow(clippy::doc_markdown, reason = "it takes product names such as PurgeCSS for code")]

// `tests/docs` runs the manual's examples, because they need its stylesheets.
#[cfg(all(feature = "manual", doc, not(doctest)))]
pub mod manual;

pub use bem_macros::block;
pub use bem_runtime::{
    Builder, ModifierList, Modifiers, Naming, NamingError, ParseError, ParsedClass, Theme, Value,
    Words,
};

/// Lets an enum be a run-time value in a call, as `size` is in `bem!(icon[{size}])`. Each variant
/// produces its name, in the calling macro's letter case. A variant's fields are ignored.
///
/// | Attribute | On | Effect |
/// |---|---|---|
/// | `#[bem(unstyled)]` | a variant | It produces its class, which needs no rule in the stylesheet. |
/// | `#[default]` | a variant | The same, because the base class usually styles the default. |
/// | `#[bem(skip)]` | a variant | It produces no class. |
/// | `#[bem(rename = "2xl")]` | a variant | It produces this word, exactly as written. |
/// | `#[bem(crate = path)]` | the enum | Names this crate, if the dependency is renamed. |
///
/// ```
/// #[derive(bem::Value)]
/// enum Size { #[bem(skip)] Normal, ExtraLarge, #[bem(rename = "2xl")] Huge(u8) }
///
/// let classes = [Size::Normal, Size::ExtraLarge, Size::Huge(9)].map(|size| bem::bem!(icon[{size}]));
/// assert_eq!(classes, ["icon", "icon icon--extra-large", "icon icon--2xl"]);
/// ```
#[doc(inline)]
pub use bem_macros::__Value as Value;

// `derive@Value` would link to the hidden `__Value`, which has no page.
/// Makes each named field of a struct a modifier, so that `bem!(menu[..props])` adds them all.
///
/// A field's type must be a [`Value`](trait@Value). The `#[bem(..)]` attributes are those of
/// [`#[derive(Value)]`](derive.Value.html), and apply to a field as they do to a variant.
///
/// ```
/// #[derive(bem::Modifiers)]
/// struct Props<'a> { is_open: bool, tone: Option<&'a str>, #[bem(skip)] label: &'a str }
///
/// let props = Props { is_open: true, tone: Some("dark"), label: "Menu" };
/// assert_eq!(bem::bem!(menu[..props]), "menu menu--is-open menu--tone-dark");
/// ```
///
/// With `#[bem(unstyled)]` on a field, none of that field's classes needs a rule.
#[doc(inline)]
pub use bem_macros::__Modifiers as Modifiers;

#[doc = include_str!("../docs/syntax.md")]
#[macro_export]
macro_rules! bem {
    ($($call:tt)*) => { $crate::__private::call! { {$crate} $($call)* } };
}

/// Defines a macro that is [`bem!`] with a project's settings baked in.
///
/// It is imported like any item, and a `pub` one works in crates that do not depend on this one.
///
/// ```
/// mod style {
///     bem::define!(pub(crate) bem, naming = origin, namespace = "acme-");
/// }
/// use style::bem;   // instead of `use bem::bem`
///
/// assert_eq!(bem!(card[size=small]), "acme-card acme-card_size_small");
/// ```
///
/// | Setting | Values |
/// |---|---|
/// | `naming` | `standard` (default), `two_dashes`, `origin`, `react`, `suit` or `abem`; see [`Naming`]. The other settings override it, in any order. |
/// | `namespace` | Text before each block, with its delimiter: `"acme-"`. |
/// | `element_delimiter`, `modifier_delimiter`, `value_delimiter` | Text that is not empty and has no whitespace. |
/// | `case`, `block_case`, `element_case`, `modifier_case` | `kebab`, `camel`, `pascal`, `snake` or `preserve`. |
/// | `modifier_values` | `false` makes any value that is present give the bare modifier. |
/// | `dynamic` | `cow` (default), or `string` for a `String` where a call would give a `Cow`. |
/// | `stylesheet` | A file, folder or pattern, or a list of them, from the manifest's folder. `concat!` and `env!` work. Needs the `css` or `scss` feature. |
/// | `allow` | Classes that pass with no rule. `*` matches any text. |
/// | `load_paths` | More folders in which to look for imports. |
/// | `sass_command` | Your own Sass compiler, in place of the embedded one: `"sass"` or `["npx", "sass"]`. |
/// | `strict` | `true` also checks plain strings, each variant of a derived enum, flags and derived spreads. |
/// | `missing` | `error` (default) or `warn`: how a class with no rule is reported. |
/// | `watch` | `false` stops an edit to a stylesheet from recompiling the crate. |
///
/// With `stylesheet`, each class that a call can produce must be in a selector or in `allow`. A
/// base class also passes if another class extends it, as `card__title` extends `card`. For
/// run-time text, as in `card[{size}]`, only the start of the class is checked.
#[macro_export]
macro_rules! define {
    ($($definition:tt)*) => { $crate::__private::define! { $crate $($definition)* } };
}

/// The items that macro expansions use. They may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use bem_macros::{__call as call, __define as define};
    pub use bem_runtime::__private::*;
}
