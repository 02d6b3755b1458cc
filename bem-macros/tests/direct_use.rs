//! Tests the macros as a crate uses them that depends on `bem-runtime` and not on `bem-classes`.

use bem_macros::bem;

#[test]
fn a_call_and_a_defined_macro_work() {
    bem_macros::define!(acme, namespace = "acme-");
    let size = "large";
    assert_eq!(bem!(card::title[size = { size }]), "card__title card__title--size-large");
    assert_eq!(acme!(card[{ size }]), "acme-card acme-card--large");
}

#[test]
fn the_derives_work() {
    #[derive(bem_macros::Value)]
    enum Size {
        ExtraLarge,
    }
    #[derive(bem_macros::Modifiers)]
    struct Look {
        is_open: bool,
    }
    assert_eq!(bem!(tab[{ Size::ExtraLarge }]), "tab tab--extra-large");
    assert_eq!(bem!(menu[..Look { is_open: true }]), "menu menu--is-open");
}

#[test]
#[bem_macros::block(search_form)]
fn a_scope_works() {
    assert_eq!(bem!(self::input), "search-form__input");
}
