// A checked literal call is still a literal, and nothing raises a warning.
#![forbid(unsafe_code)]
#![deny(warnings, unused_braces)]

bem::define!(pub(crate) bem, stylesheet = ["site.css", "panel.scss"], allow = ["js-*"]);
bem!(@block card);

#[derive(bem::Value)]
enum Size {
    ExtraLarge,
}

#[bem::block]
fn panel() -> &'static str {
    bem!(self::head, js_toggle)
}

fn main() {
    assert_eq!(concat!(".", card!(title)), ".card__title");
    assert_eq!(card!([size={Size::ExtraLarge}]), "card card--size-extra-large");
    assert_eq!(panel(), "panel__head js-toggle");
}
