//! Tests `Naming`, its builder and `parse`.

use bem::{Naming, NamingError, ParseError, bem};

#[test]
fn settings_may_come_from_run_time_text() {
    let file = String::from("~ + = ns:");
    let [element, modifier, value, namespace] = file.split(' ').collect::<Vec<_>>()[..] else {
        panic!()
    };
    let naming = Naming::default()
        .with_element_delimiter(element)
        .and_then(|naming| {
            naming
                .with_modifier_delimiter(modifier)?
                .with_value_delimiter(value)?
                .with_namespace(namespace)
        })
        .unwrap();
    assert_eq!(naming.block("a").element(1).modifier("k", "v").to_string(), "ns:a~1 ns:a~1+k=v");
    assert_eq!(naming.parse("ns:a+k=v").unwrap().value, Some("v"));
    assert_eq!(naming.parse("a"), Err(ParseError::MissingNamespace));
}

#[test]
fn bad_delimiters_are_refused() {
    assert_eq!(Naming::STANDARD.with_element_delimiter(""), Err(NamingError::EmptyDelimiter));
    assert_eq!(Naming::STANDARD.with_modifier_delimiter("-\u{a0}"), Err(NamingError::Whitespace));
    assert_eq!(Naming::STANDARD.with_namespace("a "), Err(NamingError::Whitespace));
}

#[test]
fn a_repeated_name_replaces_in_place() {
    let block = Naming::STANDARD.block("b").mix("m").modifier("k", [1, 2]).modifier("on", true);
    assert_eq!(block.to_string(), "b b--k-1 b--k-2 b--on m");
    let block = block.modifiers([("k", "x y")]);
    assert_eq!(block.to_string(), "b b--k-x-y b--on m");
    assert_eq!((block.modifier_value("k"), block.modifier_value("on")), (Some("x-y"), None));
}

#[test]
fn each_class_is_shown_once_and_can_be_removed() {
    let block = Naming::STANDARD.block("b").modifier("on", true).mix("b m b--on m");
    assert_eq!(block.to_string(), "b b--on m");
    assert_eq!(block.clone().modifier("on", false).to_string(), "b m b--on");
    let block = block.without(["b", "b--on"]);
    assert!(!block.has_modifier("on"));
    assert_eq!(bem!(a, { block.mix("b") }), "a m b");
}

#[test]
fn a_blank_name_drops_its_classes() {
    assert_eq!(Naming::ABEM.block("b").element(" ").modifier("on", true).mix("m").to_string(), "m");
    assert_eq!(Naming::STANDARD.block("b").modifier("<>", true).to_string(), "b");
}

#[test]
fn the_builder_takes_ten_thousand_modifiers() {
    let block =
        (0..20_000).fold(Naming::ORIGIN.block("b"), |block, n| block.modifier(n % 10_000, n));
    let text = block.to_string();
    assert_eq!(text.split(' ').count(), 10_001);
    assert!(text.starts_with("b b_0_10000 b_1_10001 "));
}

#[test]
fn parse_explains_why_it_rejects_a_class() {
    let cases = [
        (Naming::STANDARD, "a b", ParseError::NotOneClass),
        (Naming::STANDARD, "", ParseError::EmptyBlock),
        (Naming::STANDARD, "--on", ParseError::EmptyBlock),
        (Naming::STANDARD, "a____b", ParseError::EmptyElement),
        (Naming::STANDARD, "a--", ParseError::EmptyModifier),
        (Naming::ORIGIN, "a_k_", ParseError::EmptyValue),
        (Naming::STANDARD, "a--on__b", ParseError::TextAfterModifier),
        (Naming::STANDARD, "a--on--off", ParseError::TextAfterModifier),
        (Naming::ORIGIN, "a_k_v_w", ParseError::TextAfterModifier),
        (
            Naming::ABEM.with_modifier_delimiter("--").unwrap(),
            "a--on",
            ParseError::AttachedModifier,
        ),
        (
            Naming::ORIGIN.with_element_delimiter("_").unwrap(),
            "a_b",
            ParseError::AmbiguousDelimiter,
        ),
    ];
    for (naming, class, error) in cases {
        assert_eq!(naming.parse(class), Err(error), "{class}");
    }
}

#[test]
fn parse_never_guesses_a_value() {
    let modifier =
        |naming: Naming, class| naming.parse(class).map(|parsed| (parsed.modifier, parsed.value));
    assert_eq!(modifier(Naming::STANDARD, "a--offset--1"), Ok((Some("offset--1"), None)));
    assert_eq!(modifier(Naming::SUIT, "A--col-6"), Ok((Some("col-6"), None)));
    assert_eq!(modifier(Naming::ABEM, "-size-s"), Ok((Some("size-s"), None)));
    assert_eq!(modifier(Naming::ABEM, "m-nav"), Ok((None, None)));
    assert_eq!(modifier(Naming::REACT, "A-B_offset_-1"), Ok((Some("offset"), Some("-1"))));
    assert_eq!(
        modifier(Naming::TWO_DASHES.with_modifier_values(false), "a--k_v"),
        Ok((Some("k_v"), None))
    );
}
