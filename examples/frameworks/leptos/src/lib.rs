//! A tab bar in Leptos.
//!
//! `#[bem::block]` goes above `#[component]`:
//!
//! ```
//! # use {bem::bem, leptos::prelude::*};
//! #[bem::block]
//! #[component]
//! fn Hint() -> impl IntoView { view! { <p class=bem!(self)></p> } }
//! ```
//!
//! If `#[bem::block]` comes second, Leptos does not apply it to the function's body:
//!
//! ```compile_fail
//! # use {bem::bem, leptos::prelude::*};
//! #[component]
//! #[bem::block]
//! fn Hint() -> impl IntoView { view! { <p class=bem!(self)></p> } }
//! ```

use bem::bem;
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq, bem::Value)]
pub enum Size {
    Small,
    ExtraLarge,
}

#[bem::block]
#[component]
pub fn TabBar(
    labels: Vec<&'static str>,
    size: Size,
    #[prop(optional)] stretched: bool,
    #[prop(optional, into)] class: Option<Oco<'static, str>>,
) -> impl IntoView {
    let (current, set_current) = signal(0);
    let tab = move |(index, label)| {
        view! {
            <button
                class=move || bem!(self::tab[active if current.get() == index])
                on:click=move |_| set_current.set(index)
            >
                <span class=bem!(self::label[{label}])>{label}</span>
            </button>
        }
    };
    view! {
        <nav class=bem!(self[size={size}, {stretched}], {class})>
            {labels.into_iter().enumerate().map(tab).collect_view()}
        </nav>
    }
}

#[bem::block]
#[component]
pub fn Page() -> impl IntoView {
    view! {
        <TabBar labels=vec!["Inbox", "Sent"] size=Size::ExtraLarge stretched=true class=bem!(self::tabs) />
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use testing::HOSTILE;

    fn render<V: IntoView>(view: impl FnOnce() -> V) -> String {
        Owner::new().with(|| view().to_html())
    }

    #[test]
    fn renders_its_classes() {
        testing::assert_tab_bar(&render(Page));
    }

    #[test]
    fn hostile_text_stays_in_its_attribute() {
        let html =
            render(|| view! { <TabBar labels=vec![HOSTILE] size=Size::Small class=HOSTILE /> });
        testing::assert_hostile_text_is_contained(&html);
    }

    #[test]
    fn a_signal_names_its_flag() {
        let html = render(|| {
            let is_open = RwSignal::new(true);
            view! { <p class=move || bem!(@modifiers menu[{is_open.get()}])></p> }
        });
        testing::assert_only_class(&html, "menu--is-open");
    }

    #[test]
    fn a_signal_toggles_one_modifier() {
        let html = render(|| {
            let is_open = RwSignal::new(true);
            view! { <p class=(bem!(@modifiers menu[open]), is_open)></p> }
        });
        testing::assert_only_class(&html, "menu--open");
    }
}
