//! Calls that must compile under `strict` without triggering a lint. They are tested in this crate
//! because it turns on the `css` feature.

#![deny(warnings, unused, unreachable_pub, unused_qualifications)]

use std::borrow::Cow;

bem::define!(
    ui,
    stylesheet = "strict.css",
    strict = true,
    allow = ["tag--extra-*", "tag--small", "*--2xl"]
);
bem::define!(gentle, stylesheet = "strict.css", strict = true, missing = warn);
bem::define!(react, stylesheet = "strict.css", strict = true, naming = react);

#[derive(Clone, Copy, bem::Value)]
enum Size {
    Small,
    #[bem(skip)]
    Medium,
    ExtraLarge,
    #[bem(rename = "2xl")]
    Huge,
}

mod fields {
    pub(crate) type Flag = bool;
}

struct Own;

impl bem::Value for Own {
    fn write_words(&self, words: &mut bem::Words<'_>) {
        words.push("own");
    }
}

#[derive(bem::Modifiers)]
struct Look<'a, T, const N: usize = 1>
where
    T: Sized,
{
    busy: Option<fields::Flag>,
    size: [Size; N],
    icon: T,
    is_open: &'a bool,
}

#[test]
fn variants_pass_at_every_place() {
    let (size, busy) = (Size::ExtraLarge, true);
    assert!(matches!(
        ui!(button[{ size }, { busy }]),
        Cow::Borrowed("button button--extra-large button--busy")
    ));
    assert_eq!(
        ui!(@modifiers button[size = { [Size::Small, Size::Medium, Size::Huge] }]),
        "button--size-small button--size-2xl"
    );
    assert_eq!(ui!(col - { Some(&size) }[wide]), "col-extra-large col-extra-large--wide");
    assert_eq!(ui!(tag[{ size }]), "tag tag--extra-large");
    assert_eq!(react!(menu[size = { size }]), "Menu Menu_size_extraLarge");
    assert_eq!(gentle!(button[size = { size } if !busy, { busy }]), "button button--busy");
}

#[test]
fn open_values_and_temporaries_pass() {
    fn generic(size: impl bem::Value) -> String {
        ui!(@display button[size = { size }]).to_string()
    }
    assert_eq!(generic(Own), "button button--size-own");
    let late = |icon| ui!(button[icon = { icon }]);
    assert_eq!(late("x"), "button button--icon-x");
    assert_eq!(
        ui!(button[icon = { "A".to_lowercase().as_str() } if true, size = { 3 }]),
        "button button--icon-a button--size-3"
    );
    assert_eq!(
        ui!(button[{ Own }], { ui!(@modifiers button[{ Size::Small }]) }),
        "button button--own button--small"
    );
    assert_eq!(
        gentle!(button[size = { Own }, icon = { "x" }]),
        "button button--size-own button--icon-x"
    );
}

#[test]
fn spreads_pass_whatever_their_generic_fields() {
    let text = Look { busy: None, size: [Size::Small], icon: "add", is_open: &true };
    assert_eq!(
        ui!(@modifiers button[..text]),
        "button--size-small button--icon-add button--is-open"
    );
    let own = Look { busy: Some(true), size: [], icon: Own, is_open: &false };
    assert_eq!(
        gentle!(@modifiers button[..Some(&own), ..[("any", 1)]]),
        "button--busy button--icon-own button--any-1"
    );
}

#[test]
fn any_generic_type_and_any_privacy_pass() {
    mod kit {
        #[derive(bem::Value)]
        enum Hidden {
            Small,
        }

        #[derive(bem::Modifiers)]
        pub(super) struct Twins<'a, T, const N: usize> {
            busy: &'a T,
            is_open: &'a T,
            size: [Hidden; N],
        }

        pub(super) const TWINS: Twins<'_, bool, 1> =
            Twins { busy: &true, is_open: &false, size: [Hidden::Small] };
    }
    fn generic<T: bem::Value, const N: usize>(twins: &kit::Twins<'_, T, N>) -> String {
        ui!(button[..twins]).into()
    }
    assert_eq!(ui!(button[..kit::TWINS]), "button button--busy button--size-small");
    assert_eq!(generic(&kit::TWINS), "button button--busy button--size-small");
}

#[test]
#[expect(deprecated, reason = "that is the warning")]
fn a_call_with_a_warning_keeps_its_type() {
    const EARLY: &str = gentle!(not_yet::styled, "nor-this");
    assert_eq!(EARLY, "not-yet__styled nor-this");
    assert_eq!(concat!(".", gentle!("button")), ".button");
}

#[derive(Clone, Copy, Default, bem::Value)]
enum Relaxed {
    Small,
    #[cfg_attr(test, default)]
    Medium,
    #[bem(unstyled)]
    Inherit,
}

#[test]
fn default_and_unstyled_members_need_no_rule() {
    #[derive(bem::Modifiers)]
    struct Tracking<T> {
        size: Relaxed,
        #[bem(unstyled)]
        tracked: bool,
        #[bem(unstyled)]
        step: T,
    }
    let sizes = [Relaxed::Small, Relaxed::default(), Relaxed::Inherit];
    let classes = "button button--small button--medium button--inherit";
    assert_eq!([ui!(button[{ sizes }]), gentle!(button[{ sizes }])], [classes; 2]);
    let tracking = Tracking { size: Relaxed::Medium, tracked: true, step: Size::Small };
    let classes = "button button--size-medium button--tracked button--step-small";
    assert_eq!([ui!(button[..tracking]), gentle!(button[..tracking])], [classes; 2]);
}

#[test]
fn an_enum_with_no_styled_variant_needs_no_rule_for_its_key() {
    #[derive(Default, bem::Value)]
    enum Phase {
        #[default]
        Idle,
        #[bem(unstyled)]
        Sent,
    }
    assert_eq!(
        ui!(button[phase = { Phase::default() }, { Size::Small }]),
        "button button--phase-idle button--small"
    );
    assert_eq!(ui!(button::{ Some(Phase::Sent) }), "button__sent");
}
