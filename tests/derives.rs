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

#[test]
fn default_and_unstyled_members_produce_their_classes() {
    #[derive(Default, bem::Value)]
    enum Size {
        #[default]
        Medium,
        #[bem(unstyled, rename = "auto")]
        Inherit,
    }
    #[derive(bem::Modifiers)]
    struct Tracking {
        #[bem(unstyled)]
        tracked: bool,
        #[bem(unstyled)]
        size: Size,
    }
    let tracking = Tracking { tracked: true, size: Size::Inherit };
    assert_eq!(bem!(b[{ Size::default() }, ..tracking]), "b b--medium b--tracked b--size-auto");
}

#[test]
fn the_fields_of_a_variant_are_ignored_and_need_no_bounds() {
    #[derive(bem::Value)]
    #[expect(dead_code, reason = "the derive does not read the fields")]
    enum State<'a, T: ?Sized, const N: usize = 1> {
        Loading,
        Failed(String, [u8; N]),
        Done { value: &'a T },
    }
    struct NoValue;
    // One call serves every instance of the enum, so its cache must depend only on the variant.
    fn class<T: ?Sized>(state: &State<'_, T>) -> String {
        bem!(field[{ state }]).into()
    }
    for reason in ["first", "second"] {
        assert_eq!(class::<[u8]>(&State::Failed(reason.into(), [0])), "field field--failed");
        assert_eq!(class(&State::Done { value: reason }), "field field--done");
        assert_eq!(class(&State::Done { value: &NoValue }), "field field--done");
        assert_eq!(class::<NoValue>(&State::Loading), "field field--loading");
    }
}
