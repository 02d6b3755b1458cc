//! Tests `@block` macros and `#[bem::block]`.

use bem::bem;

bem::define!(acme, namespace = "acme-");

mod shared {
    bem::bem!(@block date - picker as pub(crate) picker);
}

#[test]
fn a_block_macro_puts_its_first_entry_in_the_block() {
    bem!(@block menu);
    let (part, on) = ("x", true);
    assert_eq!(
        [menu!(), menu!([a]), menu!("B"), menu!(self)],
        ["menu", "menu menu--a", "menu__B", "menu"]
    );
    assert_eq!(menu!(item if !on else self::link, icon, "plain"), "menu__link icon plain");
    assert_eq!(menu!(@selector { part }[{ on }]), ".menu__x.menu__x--on");
    assert_eq!(shared::picker!(day), "date-picker__day");
}

#[test]
fn a_block_macro_keeps_its_parents_settings() {
    acme!(@block box);
    r#box!(@block self::lid);
    assert_eq!(lid!(hinge, super::side), "acme-box__lid__hinge acme-box__side");
}

#[bem::block]
fn side_panel() -> Vec<String> {
    macro_rules! own {
        ($start:tt) => {
            bem!($start::inner)
        };
    }
    vec![format!("{}", bem::bem!(self::title)), own!(self).into()]
}

struct DataTable<T>(T);

#[bem::block]
impl<T: Fn() -> bool> std::fmt::Display for DataTable<T>
where
    T: Copy,
{
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(bem!(self::row[odd if self.0()]))
    }
}

#[test]
fn the_block_is_named_after_the_item() {
    assert_eq!(side_panel(), ["side-panel__title", "side-panel__inner"]);
    assert_eq!(DataTable(|| true).to_string(), "data-table__row data-table__row--odd");
}

#[bem::block(with = acme)]
mod site {
    #[bem::block(self::top::bar)]
    pub const fn bar() -> [&'static str; 3] {
        [super::acme!(self), super::acme!(super::x), super::acme!(super::super)]
    }

    #[bem::block]
    pub fn logo() -> [&'static str; 3] {
        bem::bem!(@block self::mark);
        [super::acme!(self::image), super::acme!(super::footer), mark!()]
    }
}

#[bem::block(outer)]
fn only_the_inner_scope_names_the_macro() -> &'static str {
    #[bem::block(self::inner, with = acme)]
    fn inner() -> &'static str {
        acme!(self)
    }
    inner()
}

#[test]
fn scopes_nest() {
    assert_eq!(site::bar(), ["acme-site__top__bar", "acme-site__top__x", "acme-site"]);
    assert_eq!(site::logo(), ["acme-logo__image", "acme-site__footer", "logo__mark"]);
    assert_eq!(only_the_inner_scope_names_the_macro(), "acme-outer__inner");
}
