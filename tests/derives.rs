//! Tests `#[derive(Value)]` and `#[derive(Modifiers)]`.

use bem::bem;

#[derive(Clone, Copy, bem::Value)]
enum Tone {
    DarkRed = 9,
    #[bem(skip)]
    Normal = 1,
    #[bem(rename = "HDR")]
    Bright = 4,
}

#[derive(bem::Value)]
enum Never {}

#[derive(bem::Modifiers)]
struct Look<'a, T, Hidden>
where
    T: Copy,
{
    is_open: &'a bool,
    r#type: Option<T>,
    #[bem(rename = "Wt")]
    weight: u16,
    #[bem(skip)]
    _hidden: Hidden,
}

#[test]
fn variants_are_words() {
    let class = |tone: Tone| bem!(b[tone = { tone }, { tone }]);
    assert_eq!(class(Tone::DarkRed), "b b--tone-dark-red b--dark-red");
    assert_eq!(class(Tone::Normal), "b");
    assert_eq!(class(Tone::Bright), "b b--tone-HDR b--HDR");
    assert_eq!(bem!(b[k = { None::<Never> }]), "b");
    assert_eq!(bem!(b[k = { [Tone::Normal, Tone::Bright] }], b::{ Tone::Normal }), "b b--k-HDR");
}

#[test]
fn fields_are_modifiers() {
    let look = Look { is_open: &true, r#type: Some(Tone::DarkRed), weight: 700, _hidden: () };
    assert_eq!(bem!(b[..look]), "b b--is-open b--type-dark-red b--Wt-700");
}

#[test]
fn names_take_the_case_that_typing_them_would() {
    bem::define!(react, naming = react);
    bem::define!(kept, case = preserve);
    let (tone, look) =
        (Tone::DarkRed, Look { is_open: &true, r#type: None::<u8>, weight: 1, _hidden: () });
    assert_eq!(react!(@modifiers b[k = { tone }, ..look]), "B_k_darkRed B_isOpen B_Wt_1");
    assert_eq!(react!({ tone }::{ tone }), react!(DarkRed::DarkRed));
    assert_eq!(kept!(@modifiers b[{ tone }, ..look]), "b--DarkRed b--is_open b--Wt-1");
}
