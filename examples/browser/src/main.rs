//! A tab bar that runs in the browser, with its classes checked against a Sass stylesheet.

use sycamore::prelude::*;

mod style {
    bem::define!(pub(crate) bem, stylesheet = "style/main.scss", strict = true);
}
use style::bem;

const LABELS: [&str; 3] = ["Inbox", "Drafts", "Sent"];

#[bem::block]
#[component(inline_props)]
fn TabBar(width: &'static str) -> View {
    let current = create_signal(0);
    let tab = |(index, label): (usize, &'static str)| {
        view! {
            button(
                class=bem!(self::tab[active if current.get() == index]),
                on:click=move |_| current.set(index),
            ) { (label) }
        }
    };
    let tabs: Vec<View> = LABELS.into_iter().enumerate().map(tab).collect();
    view! { nav(class=bem!(self[width={width}])) { (tabs) } }
}

/// Finds the active tab in the document, using selectors that the macro has escaped.
#[bem::block]
#[component(inline_props)]
fn Status(width: &'static str) -> View {
    let found = create_signal(None);
    let look = move |_| {
        let bar = bem!(@selector tab_bar[width={width}]);
        let selector = format!("{bar} > {}", bem!(@selector tab_bar::tab[active]));
        let tab = document().query_selector(&selector).ok().flatten();
        found.set(
            tab.and_then(|tab| tab.text_content()).map(|label| format!("{selector} is {label}")),
        );
    };
    view! {
        p { button(id="look", on:click=look) { "Find the active tab" } }
        p(id="status", class=bem!(self[found if found.with(Option::is_some) else missing])) {
            (found.get_clone().unwrap_or_default())
        }
    }
}

fn main() {
    sycamore::render(|| view! { TabBar(width="1/2") Status(width="1/2") });
}
