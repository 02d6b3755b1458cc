//! Tests that a defined macro can be named `bem` while paths still use `bem` for the crate.

bem::define!(pub bem, namespace = "root-");
bem::define!(second);
bem!(@block card);

#[derive(bem::Value)]
enum Size {
    Small,
}

#[bem::block]
fn panel() -> &'static str {
    bem!(self)
}

mod style {
    bem::define!(pub(crate) bem, namespace = "style-");
}

mod importer {
    use super::style::bem;

    #[derive(bem::Modifiers)]
    struct Look {
        on: bool,
    }

    #[bem::block]
    pub fn menu() -> String {
        bem!(self[..Look { on: true }]).into()
    }
}

#[test]
fn the_macro_and_the_crate_share_the_name() {
    assert_eq!(card!([{ Size::Small }]), "root-card root-card--small");
    assert_eq!([panel(), second!(a)], ["root-panel", "a"]);
    assert_eq!(importer::menu(), "style-menu style-menu--on");
    assert_eq!(bem!(@naming), bem::Naming::STANDARD.with_namespace("root-").unwrap());
}
