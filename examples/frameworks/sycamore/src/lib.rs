//! A tab bar in Sycamore.

use bem::bem;
use sycamore::prelude::*;

#[derive(Clone, Copy, PartialEq, bem::Value)]
pub enum Size {
    Small,
    ExtraLarge,
}

#[bem::block]
#[component(inline_props)]
pub fn TabBar(
    labels: Vec<&'static str>,
    size: Size,
    #[prop(default)] stretched: bool,
    #[prop(default, setter(into))] class: String,
) -> View {
    let current = create_signal(0);
    let tab = |(index, label): (usize, &'static str)| {
        view! {
            button(
                class=bem!(self::tab[active if current.get() == index]),
                on:click=move |_| current.set(index),
            ) {
                span(class=bem!(self::label[{label}])) { (label) }
            }
        }
    };
    let tabs: Vec<View> = labels.into_iter().enumerate().map(tab).collect();
    view! {
        nav(class=bem!(self[size={size}, {stretched}], {class})) { (tabs) }
    }
}

#[component]
#[bem::block]
pub fn Page() -> View {
    view! {
        TabBar(labels=vec!["Inbox", "Sent"], size=Size::ExtraLarge, stretched=true, class=bem!(self::tabs))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use sycamore::render_to_string;
    use testing::HOSTILE;

    #[test]
    fn renders_its_classes() {
        testing::assert_tab_bar(&render_to_string(Page));
    }

    #[test]
    fn a_signal_names_its_flag() {
        let html = render_to_string(|| {
            let is_open = create_signal(true);
            view! { p(class=bem!(@modifiers menu[{is_open.get()}])) }
        });
        testing::assert_only_class(&html, "menu--is-open");
    }

    #[test]
    fn hostile_text_stays_in_its_attribute() {
        let html = render_to_string(
            || view! { TabBar(labels=vec![HOSTILE], size=Size::Small, class=HOSTILE) },
        );
        testing::assert_hostile_text_is_contained(&html);
    }
}
