//! A tab bar in Dioxus.

use dioxus::prelude::*;

// Dioxus attributes take a `String`, but not a `Cow`.
mod style {
    bem::define!(pub(crate) bem, dynamic = string);
}
use style::bem;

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
    #[props(default)] stretched: bool,
    #[props(default)] class: String,
) -> Element {
    let mut current = use_signal(|| 0);
    rsx! {
        nav { class: bem!(self[size={size}, {stretched}], {class}),
            for (index, label) in labels.into_iter().enumerate() {
                button {
                    class: bem!(self::tab[active if current() == index]),
                    onclick: move |_| current.set(index),
                    span { class: bem!(self::label[{label}]), "{label}" }
                }
            }
        }
    }
}

#[component]
#[bem::block]
pub fn Page() -> Element {
    rsx! {
        TabBar { labels: vec!["Inbox", "Sent"], size: Size::ExtraLarge, stretched: true, class: bem!(self::tabs) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use testing::HOSTILE;

    fn render(app: fn() -> Element) -> String {
        let mut dom = VirtualDom::new(app);
        dom.rebuild_in_place();
        dioxus_ssr::render(&dom)
    }

    #[test]
    fn renders_its_classes() {
        testing::assert_tab_bar(&render(Page));
    }

    #[test]
    fn a_signal_names_its_flag() {
        let html = render(|| {
            let is_open = use_signal(|| true);
            rsx! { p { class: bem!(@modifiers menu[{is_open()}]) } }
        });
        testing::assert_only_class(&html, "menu--is-open");
    }

    #[test]
    fn hostile_text_stays_in_its_attribute() {
        let html =
            render(|| rsx! { TabBar { labels: vec![HOSTILE], size: Size::Small, class: HOSTILE } });
        testing::assert_hostile_text_is_contained(&html);
    }
}
