//! Recognises the attributes in the view macros of web frameworks.
//!
//! Each syntax is a [`View`] in a file of its own. To support another framework, write such a file
//! and list it in `VIEWS`. `sycamore.rs` is the shortest example.

mod dioxus;
mod maud;
mod sycamore;
mod tags;
mod view;

pub use view::{Attribute, Value, View};

use proc_macro2::TokenTree;

/// The syntaxes of the web frameworks' view macros. Frameworks share names such as `html!`, so the
/// first syntax that accepts a call wins.
const VIEWS: [&View; 4] = [&maud::MAUD, &tags::TAGS, &dioxus::DIOXUS, &sycamore::SYCAMORE];

/// Returns the framework's syntax for a call of a view macro, such as Leptos's `view!` or Dioxus's
/// `rsx!`. Returns `None` for any other macro.
pub fn of_macro(name: &str, tokens: &[TokenTree]) -> Option<&'static View> {
    VIEWS.into_iter().find(|view| (view.is_this)(name, tokens))
}
