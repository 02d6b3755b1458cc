//! Tests calls that expand to one string literal, and how names are spelled in classes.

use bem::bem;

#[test]
fn classes_come_in_the_order_written() {
    assert_eq!(bem!(nav::list::item), "nav__list__item");
    assert_eq!(
        bem!(nav[z, a, tone = dark], logo, "u-x"),
        "nav nav--z nav--a nav--tone-dark logo u-x"
    );
    assert_eq!(bem!(nav[], logo[a,],), "nav logo logo--a");
}

#[test]
fn a_literal_call_works_wherever_a_literal_does() {
    const CLASS: &str = concat!("<", bem!(nav[open]), ">");
    assert_eq!(CLASS, "<nav nav--open>");
    assert!(matches!("nav__item", bem!(nav::item)));
}

#[test]
fn bools_and_lists_as_values() {
    assert_eq!(
        bem!(nav[a = true, b = false, c = "false", d = r#true]),
        "nav nav--a nav--c-false nav--d-true"
    );
    assert_eq!(
        bem!(nav[no = [top, [left, true]], none = []]),
        "nav nav--no-top nav--no-left nav--no"
    );
}

#[test]
fn a_class_is_written_once() {
    assert_eq!(bem!(nav[a_b, a = b], "x nav--a-b x", nav), "nav nav--a-b x");
}

#[test]
fn plain_classes_are_only_respaced() {
    assert_eq!(bem!("\tlg:w-1/3\n [&>a]:Mt-1 ", "", r#"a"b"#), "lg:w-1/3 [&>a]:Mt-1 a\"b");
    assert_eq!(bem!(""), "");
}

#[test]
fn identifiers_take_kebab_case() {
    assert_eq!(
        bem!(DatePicker::dayOfWeek[is_ISOWeek]),
        "date-picker__day-of-week date-picker__day-of-week--is-iso-week"
    );
    assert_eq!(bem!(date - picker::_day_), "date-picker__day");
}

#[test]
fn numbers_and_strings_stay_as_typed() {
    assert_eq!(
        bem!(@modifiers g[007, 3xl, 2.50, x = -4, 4-3, a-"Bc"-d]),
        "g--007 g--3xl g--2.50 g--x--4 g--4-3 g--a-Bc-d"
    );
    assert_eq!(bem!("myBlock"::"\u{e9}"[]), "myBlock__é");
}

#[test]
fn keywords_are_words() {
    assert_eq!(
        bem!(mod::if[type = else, r#if, as-if]),
        "mod__if mod__if--type-else mod__if--if mod__if--as-if"
    );
    assert_eq!(bem!(self - end::super, if, crate::self), "self-end__super if crate__self");
}

#[test]
fn combining_marks_stay_in_their_word() {
    assert_eq!(bem!(नमस्ते_दुनिया::ÜberAll), "नमस्ते-दुनिया__über-all");
}

#[test]
fn fragments_read_as_if_typed() {
    macro_rules! call {
        ($path:path, $name:ident, $text:literal, $number:literal, $flag:literal, $block:block) => {
            bem!(@modifiers $path[$name = $text, n = $number, f = $flag, b = $block])
        };
    }
    assert_eq!(
        call!(a::b, my_key, "V", -1, true, { 1 + 1 }),
        "a__b--my-key-V a__b--n--1 a__b--f a__b--b-2"
    );
}
