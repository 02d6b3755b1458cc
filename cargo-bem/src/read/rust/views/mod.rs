//! The frameworks' view macros. Each is a [`View`] in a file of its own, listed in `VIEWS`.

mod dioxus;
mod maud;
mod sycamore;
mod tags;
mod view;

pub use view::{Attribute, Value, View};

use proc_macro2::TokenTree;

const VIEWS: [&View; 4] = [&maud::MAUD, &tags::TAGS, &dioxus::DIOXUS, &sycamore::SYCAMORE];

pub fn of_macro(name: &str, tokens: &[TokenTree]) -> Option<&'static View> {
    VIEWS.into_iter().find(|view| (view.is_this)(name, tokens))
}
