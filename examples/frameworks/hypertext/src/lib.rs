//! A tab bar in hypertext, in both of its syntaxes.

use bem::bem;
use hypertext::prelude::*;

#[derive(Clone, Copy, PartialEq, bem::Value)]
pub enum Size {
    Small,
    ExtraLarge,
}

#[bem::block]
#[component]
pub fn tab_bar<'a>(
    labels: &'a [&'a str],
    current: usize,
    size: Size,
    stretched: bool,
    class: &'a str,
) -> impl Renderable {
    maud! {
        nav class=%(bem!(@display self[size={size}, {stretched}], {class})) {
            @for (index, label) in labels.iter().enumerate() {
                button class=(bem!(self::tab[active if index == current])) {
                    (rsx! { <span class=(bem!(self::label[{label}]))>(label)</span> })
                }
            }
        }
    }
}

#[bem::block]
pub fn page() -> impl Renderable {
    rsx! {
        <TabBar labels=(&["Inbox", "Sent"]) current=0 size=(Size::ExtraLarge) stretched=true class=(bem!(self::tabs)) />
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use testing::HOSTILE;

    #[test]
    fn renders_its_classes() {
        testing::assert_tab_bar(page().render().as_inner());
    }

    #[test]
    fn hostile_text_stays_in_its_attribute() {
        let html = tab_bar(&[HOSTILE], 0, Size::Small, false, HOSTILE).render();
        testing::assert_hostile_text_is_contained(html.as_inner());
    }

    #[test]
    fn the_block_attribute_also_works_below_component() {
        #[component]
        #[bem::block]
        fn hint() -> impl Renderable {
            maud! { p class=(bem!(self)) {} }
        }
        testing::assert_only_class(maud! { Hint; }.render().as_inner(), "hint");
    }
}
