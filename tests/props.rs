//! Tests the values that UI frameworks supply: their own string types, signals and props structs.

use bem::bem;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};

struct Attribute(&'static str);

impl AsRef<str> for Attribute {
    fn as_ref(&self) -> &str {
        self.0
    }
}

struct Both;

impl AsRef<str> for Both {
    fn as_ref(&self) -> &'static str {
        "text"
    }
}

impl bem::Value for Both {
    fn write_words(&self, words: &mut bem::Words<'_>) {
        words.push("value");
    }
}

#[derive(Clone, Copy, bem::Value)]
enum Size {
    Small,
    Large,
}

#[derive(bem::Modifiers)]
struct Look<T> {
    size: T,
    is_wide: bool,
}

#[test]
fn any_as_ref_is_text() {
    let (text, some, none) = (Attribute("a b"), Some(Attribute(" u-x ")), None::<Attribute>);
    assert_eq!(bem!(i[k = { text }, { some }, no = { none }]), "i i--k-a-b i--u-x");
    assert_eq!(bem!({ text }::x - { &some }, { none }::y), "a-b__x-u-x");
    assert_eq!(bem!({ text }, { &some }, { none }), "a b u-x");
}

#[test]
fn generic_text_is_text() {
    fn icon(name: impl AsRef<str>) -> Cow<'static, str> {
        bem!(icon[{ name }], { name })
    }
    assert_eq!(icon(Attribute("add")), "icon icon--add add");
}

#[test]
fn a_value_impl_is_preferred_to_as_ref() {
    #[derive(bem::Modifiers)]
    struct Props {
        name: Attribute,
        tag: Option<Attribute>,
        kind: Both,
    }
    let props = Props { name: Attribute("a b"), tag: None, kind: Both };
    assert_eq!(bem!(@modifiers i[tag = x, ..props]), "i--name-a-b i--kind-value");
    assert_eq!(bem!(@modifiers i[k = { Both }, j = { Some(Both) }]), "i--k-value i--j-value");
}

#[test]
fn a_signal_names_its_flag() {
    struct Props {
        is_open: Cell<bool>,
    }
    let (checked, is_busy, props) = (|| true, RefCell::new(true), Props { is_open: true.into() });
    assert_eq!(
        bem!(@modifiers f[{ checked() }, { *is_busy.borrow() }, { props.is_open.get() }]),
        "f--checked f--is-busy f--is-open"
    );
}

#[test]
fn a_derived_spread_of_few_values_is_cached() {
    let is_borrowed =
        |class: Cow<'_, str>, expected: &str| matches!(class, Cow::Borrowed(it) if it == expected);
    for _ in 0..2 {
        let look = Look { size: Size::Large, is_wide: true };
        assert!(is_borrowed(bem!(m[..look]), "m m--size-large m--is-wide"));
        assert!(is_borrowed(bem!(m[size = s, ..Some(&look), is_wide = false]), "m m--size-large"));
        let look = Look { size: Some(Size::Small), is_wide: false };
        assert!(is_borrowed(bem!(m[..look]), "m m--size-small"));
    }
    assert!(matches!(bem!(m[..Look { size: "s", is_wide: false }]), Cow::Owned(_)));
}

#[test]
fn a_none_in_a_spread_erases_a_default() {
    assert_eq!(bem!(m[size = small, ..Look { size: None::<Size>, is_wide: false }]), "m");
}

#[test]
fn a_spread_may_be_a_trait_object() {
    let look: Box<dyn bem::Modifiers> = Box::new(Look { size: 2, is_wide: true });
    assert_eq!(bem!(m[..look]), "m m--size-2 m--is-wide");
}
