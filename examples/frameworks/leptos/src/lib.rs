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
//!
//! Leptos's types for text props accept a `String`:
//!
//! ```
//! # use {bem::bem, leptos::prelude::*};
//! let class: MaybeProp<String> = bem!(menu[{"open"}]).into_owned().into();
//! let class: TextProp = bem!(menu[{"open"}]).into_owned().into();
//! let class: Signal<String> = bem!(menu[{"open"}]).into_owned().into();
//! ```
//!
//! A `MaybeProp<String>` does not accept a `Cow`:
//!
//! ```compile_fail
//! # use {bem::bem, leptos::prelude::*};
//! let class: MaybeProp<String> = bem!(menu[{"open"}]).into();
//! ```
//!
//! Nor does a `TextProp`:
//!
//! ```compile_fail
//! # use {bem::bem, leptos::prelude::*};
//! let class: TextProp = bem!(menu[{"open"}]).into();
//! ```
//!
//! Nor does a `Signal<String>`:
//!
//! ```compile_fail
//! # use {bem::bem, leptos::prelude::*};
//! let class: Signal<String> = bem!(menu[{"open"}]).into();
//! ```
//!
//! A call can read a signal's value:
//!
//! ```
//! # use {bem::bem, leptos::prelude::*};
//! let is_open = RwSignal::new(true);
//! let class = move || bem!(menu[{is_open.get()}]);
//! ```
//!
//! The signal itself is not a value:
//!
//! ```compile_fail
//! # use {bem::bem, leptos::prelude::*};
//! let is_open = RwSignal::new(true);
//! let class = move || bem!(menu[{is_open}]);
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

    #[test]
    fn a_toggle_without_the_modifiers_mode_also_toggles_the_base_class() {
        let html = |on: bool| render(|| view! { <p class=(bem!(button[busy]), on)></p> });
        testing::assert_only_class(&html(true), "button button--busy");
        assert!(!html(false).contains("button"));
    }

    #[test]
    fn only_a_call_in_a_closure_follows_its_signal() {
        Owner::new().with(|| {
            let is_open = RwSignal::new(false);
            let read_once = view! { <p class=bem!(menu[{is_open.get()}])></p> };
            let reactive = view! { <p class=move || bem!(menu[{is_open.get()}])></p> };
            is_open.set(true);
            testing::assert_only_class(&read_once.to_html(), "menu");
            testing::assert_only_class(&reactive.to_html(), "menu menu--is-open");
        });
    }

    #[test]
    fn a_maybe_prop_takes_an_owned_class() {
        #[component]
        fn Badge(#[prop(optional, into)] class: MaybeProp<String>) -> impl IntoView {
            view! { <p class=move || bem!(badge, {class.get()})></p> }
        }
        let size = Size::Small;
        let html = render(|| view! { <Badge class=bem!(menu::badge[{size}]).into_owned() /> });
        testing::assert_only_class(&html, "badge menu__badge menu__badge--small");
    }
}
