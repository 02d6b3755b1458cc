//! A tab bar in Askama.

use askama::Template;
use bem::bem;

// `#[bem::block]` cannot see into a template file, so a macro names the block.
bem!(@block tab_bar);

#[derive(Clone, Copy, PartialEq, bem::Value)]
pub enum Size {
    Small,
    ExtraLarge,
}

#[derive(Template)]
#[template(path = "tab_bar.html")]
pub struct TabBar<'a> {
    pub labels: &'a [&'a str],
    pub current: usize,
    pub size: Size,
    pub stretched: bool,
    pub class: &'a str,
}

pub fn page() -> askama::Result<String> {
    let (labels, class) = (&["Inbox", "Sent"], bem!(page::tabs));
    TabBar { labels, current: 0, size: Size::ExtraLarge, stretched: true, class }.render()
}

#[cfg(test)]
mod tests {
    use super::*;
    use testing::HOSTILE;

    #[test]
    fn renders_its_classes() {
        testing::assert_tab_bar(&page().unwrap());
    }

    #[test]
    fn hostile_text_stays_in_its_attribute() {
        let bar = TabBar {
            labels: &[HOSTILE],
            current: 0,
            size: Size::Small,
            stretched: false,
            class: HOSTILE,
        };
        testing::assert_hostile_text_is_contained(&bar.render().unwrap());
    }
}
