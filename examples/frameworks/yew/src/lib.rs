//! A tab bar in Yew.
//!
//! `#[bem::block]` goes above `#[component]`:
//!
//! ```
//! # use {bem::bem, yew::prelude::*};
//! #[bem::block]
//! #[component]
//! fn Hint() -> Html { html! { <p class={bem!(self)} /> } }
//! ```
//!
//! Below `#[component]` the function has been renamed, so `#[bem::block]` would need the block's
//! name as an argument:
//!
//! ```compile_fail
//! # use {bem::bem, yew::prelude::*};
//! #[component]
//! #[bem::block]
//! fn Hint() -> Html { html! { <p class={bem!(self)} /> } }
//! ```

use bem::bem;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq, bem::Value)]
pub enum Size {
    Small,
    ExtraLarge,
}

#[derive(PartialEq, Properties)]
pub struct TabBarProps {
    pub labels: Vec<AttrValue>,
    pub size: Size,
    #[prop_or_default]
    pub stretched: bool,
    #[prop_or_default]
    pub class: Classes,
}

#[bem::block]
#[component]
pub fn TabBar(props: &TabBarProps) -> Html {
    let current = use_state(|| 0);
    let tab = |(index, label): (usize, &AttrValue)| {
        let setter = current.setter();
        html! {
            <button
                class={bem!(self::tab[active if *current == index])}
                onclick={move |_| setter.set(index)}
            >
                <span class={bem!(self::label[{label}])}>{ label }</span>
            </button>
        }
    };
    html! {
        <nav class={classes!(bem!(self[size={props.size}, {props.stretched}]), props.class.clone())}>
            { for props.labels.iter().enumerate().map(tab) }
        </nav>
    }
}

#[component]
#[bem::block(page)]
pub fn Page() -> Html {
    html! {
        <TabBar labels={vec![AttrValue::from("Inbox"), AttrValue::from("Sent")]} size={Size::ExtraLarge} stretched=true class={bem!(self::tabs)} />
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use testing::HOSTILE;
    use yew::LocalServerRenderer;

    #[tokio::test]
    async fn renders_its_classes() {
        testing::assert_tab_bar(&LocalServerRenderer::<Page>::new().render().await);
    }

    #[tokio::test]
    async fn hostile_text_stays_in_its_attribute() {
        let props = yew::props!(TabBarProps {
            labels: vec![AttrValue::from(HOSTILE)],
            size: Size::Small,
            class: HOSTILE
        });
        let html = LocalServerRenderer::<TabBar>::with_props(props).render().await;
        testing::assert_hostile_text_is_contained(&html);
    }
}
