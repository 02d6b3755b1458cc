//! Property tests with fixed seeds, which run for every naming preset.

use bem::{Naming, Theme};
use fastrand::Rng;

const ROUNDS: usize = 200;

fn text(rng: &mut Rng, alphabet: &str, lengths: std::ops::Range<usize>) -> String {
    let alphabet: Vec<_> = alphabet.chars().collect();
    (0..rng.usize(lengths)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

fn hostile(rng: &mut Rng) -> String {
    text(rng, "ab1é-_ \t\"'<>&`\0\u{1}\u{a0}\u{2028}\\.🦀", 0..7)
}

macro_rules! for_each_preset {
    ($($preset:ident splits_values: $splits:literal,)*) => {$(
        mod $preset {
            use super::*;

            bem::define!(ui, naming = $preset, namespace = "ns");
            const SETTINGS: &str = concat!("naming = ", stringify!($preset), ", namespace = \"ns\"");

            #[test]
            fn every_route_gives_the_same_classes() {
                let mut rng = Rng::with_seed(1);
                for _ in 0..ROUNDS {
                    let [b, e, f, k, v] = ["b", "e", "f", "k", "v"].map(|first| first.to_owned() + &text(&mut rng, "aZ9é-_.", 0..6));
                    let call = format!("{b:?}::{e:?}[{f:?}, {k:?}={v:?}]");
                    let [literal] = &engine::strings(engine::bem_with(SETTINGS, &call))[..] else { panic!("{call}") };
                    let table = engine::strings(engine::bem_with(SETTINGS, &format!("{call} if on")));
                    assert_eq!(table, [literal, ""]);
                    assert_eq!(ui!({ b }::{ e }[{ f }, { k } = { v }]), **literal);
                    assert_eq!(ui!(@display { b }::{ e }[{ f }, ..[(&k, &v)]]).to_string(), *literal);
                    assert_eq!(ui!(@naming).block(&b).element(&e).modifier(&f, true).modifier(&k, &v).to_string(), *literal);
                }
            }

            #[test]
            fn any_text_gives_the_same_safe_classes_by_every_route() {
                let mut rng = Rng::with_seed(2);
                for _ in 0..ROUNDS {
                    let (v, on) = (if rng.bool() { hostile(&mut rng) } else { text(&mut rng, "ab-", 0..4) }, rng.bool());
                    let built = ui!(@naming).block("1").modifier("k", &v).modifier("on", on).to_string();
                    assert_eq!(ui!(1[k = { v }, on if on]), built);
                    assert_eq!(ui!(1[k = { format_args!("{v}") }, { on }]), built);
                    assert_eq!(ui!(@display 1[k = { v }, { on }]).to_string(), built);
                    assert!(built.split(' ').count() <= 2 + usize::from(on), "{built:?}");
                    assert!(!built.contains(|c: char| "\"'<>&`".contains(c) || c.is_control() || (c.is_whitespace() && c != ' ')));
                }
            }

            #[test]
            fn parse_undoes_the_builder() {
                let (mut rng, naming) = (Rng::with_seed(3), ui!(@naming));
                for _ in 0..ROUNDS {
                    let [b, k, v] = [(); 3].map(|()| text(&mut rng, "aZ9é", 1..6));
                    let elements: Vec<_> = (0..rng.u8(..3)).map(|_| text(&mut rng, "aZ9é", 1..6)).collect();
                    let built = elements.iter().fold(naming.block(&b), |parent, e| parent.element(e)).modifier(&k, &v).to_string();
                    let (base, modifier) = built.split_once(' ').unwrap();
                    let (base, modifier) = (naming.parse(base).unwrap(), naming.parse(modifier).unwrap());
                    assert_eq!((base.block, base.modifier), (Some(&*b), None));
                    assert_eq!(base.elements, elements);
                    assert!(modifier.block.is_none() || (modifier.block, &modifier.elements) == (base.block, &base.elements));
                    let joined = format!("{k}-{v}");
                    let expected = if $splits { (Some(&*k), Some(&*v)) } else { (Some(&*joined), None) };
                    assert_eq!((modifier.modifier, modifier.value), expected);
                }
            }
        }
    )*};
}

for_each_preset! {
    standard splits_values: false,
    two_dashes splits_values: true,
    origin splits_values: true,
    react splits_values: true,
    suit splits_values: false,
    abem splits_values: false,
}

#[test]
fn no_text_makes_the_run_time_api_panic_or_misplace_a_space() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..10 * ROUNDS {
        let [a, b, c, d] = [(); 4].map(|()| hostile(&mut rng));
        let naming = Naming::ORIGIN
            .with_element_delimiter(&a)
            .and_then(|naming| naming.with_value_delimiter(&b))
            .unwrap_or_default();
        assert!(naming.parse(&c).is_err() || !c.contains(char::is_whitespace));
        let built = naming.block(&c).element(&d).modifier(&a, &b).mix(&c).without(&d);
        let themed =
            Theme::new(naming).prefix(&a).rename_block(&c, &b).rename_class(&b, &d).apply(built);
        assert_eq!(themed.split_whitespace().collect::<Vec<_>>().join(" "), themed);
    }
}
