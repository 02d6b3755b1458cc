//! A tab bar in Maud.

use bem::bem;
use maud::{Markup, html};

#[derive(Clone, Copy, PartialEq, bem::Value)]
pub enum Size {
    Small,
    ExtraLarge,
}

#[bem::block]
pub fn tab_bar(
    labels: &[&str],
    current: usize,
    size: Size,
    stretched: bool,
    class: &str,
) -> Markup {
    html! {
        nav class=(bem!(@display self[size={size}, {stretched}], {class})) {
            @for (index, label) in labels.iter().enumerate() {
                button class=(bem!(self::tab[active if index == current])) {
                    span class=(bem!(self::label[{label}])) { (label) }
                }
            }
        }
    }
}

#[bem::block]
pub fn page() -> Markup {
    tab_bar(&["Inbox", "Sent"], 0, Size::ExtraLarge, true, bem!(self::tabs))
}

#[cfg(test)]
mod tests {
    use super::*;
    use testing::HOSTILE;

    #[test]
    fn renders_its_classes() {
        testing::assert_tab_bar(&page().into_string());
    }

    #[test]
    fn hostile_text_stays_in_its_attribute() {
        let html = tab_bar(&[HOSTILE], 0, Size::Small, false, HOSTILE).into_string();
        testing::assert_hostile_text_is_contained(&html);
    }
}
