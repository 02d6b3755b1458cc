//! Tests the presets, settings and visibility of `define!`.

use bem::define;

#[test]
fn each_preset_spells_classes_its_own_way() {
    macro_rules! check {
        ($($preset:ident => $expected:literal,)*) => {$({
            define!(preset, naming = $preset);
            assert_eq!(preset!(date_picker::day_cell[is_today, tone = pale_blue]), $expected);
        })*};
    }
    check! {
        standard => "date-picker__day-cell date-picker__day-cell--is-today date-picker__day-cell--tone-pale-blue",
        two_dashes => "date-picker__day-cell date-picker__day-cell--is-today date-picker__day-cell--tone_pale-blue",
        origin => "date-picker__day-cell date-picker__day-cell_is-today date-picker__day-cell_tone_pale-blue",
        react => "DatePicker-DayCell DatePicker-DayCell_isToday DatePicker-DayCell_tone_paleBlue",
        suit => "DatePicker-dayCell DatePicker-dayCell--isToday DatePicker-dayCell--tone-paleBlue",
        abem => "datePicker__dayCell -isToday -tone-paleBlue",
    }
}

#[test]
fn abem_has_prefixes_and_detached_modifiers() {
    define!(abem, naming = abem, case = camel);
    assert_eq!(
        abem!(a_icon_button::o_ring, MNavBar, a, x_ray),
        "a-iconButton__oRing m-navBar a xRay"
    );
    assert_eq!(abem!(one[on], two[on]), "one -on two");
    assert_eq!(abem!({ "" }[on, k = { 1 }], { "b" }[off]), "b -off");
}

#[test]
fn narrower_settings_win_in_any_order() {
    define!(
        ui,
        element_case = snake,
        case = pascal,
        value_delimiter = "=",
        naming = origin,
        namespace = "x.",
    );
    assert_eq!(
        ui!(my - block::myPart[k = v - 1 - w], "plain"),
        "x.MyBlock__my_part x.MyBlock__my_part_K=V-1-W plain"
    );
}

#[test]
fn without_modifier_values_a_present_value_is_a_flag() {
    define!(ui, modifier_values = false);
    assert_eq!(ui!(@modifiers b[a = [x, y], c = []]), "b--a");
    assert_eq!(
        ui!(@modifiers b[a = { ["x", "y"] }, c = { " " }, d = x - { "" }, { "e" }, ..[("f", 0)]]),
        "b--a b--e b--f"
    );
}

#[test]
fn dynamic_string_changes_only_the_dynamic_type() {
    define!(ui, dynamic = string);
    let on = true;
    let all: (String, String, &'static str) =
        (ui!(b[{ on }]), ui!(@selector b[{ on }]), ui!(b[x if on]));
    assert_eq!(all, ("b b--on".into(), ".b.b--on".into(), "b b--x"));
}

/// Defines two exported macros with one name from one line of source, which must not collide.
macro_rules! kit {
    ($module:ident, $visibility:vis) => {
        mod $module {
            bem::define!(
                /// Documented.
                $visibility ui,
                naming = suit
            );
        }
    };
}
kit!(first, pub);
kit!(second, pub);
kit!(third, pub(super));

#[test]
fn a_defined_macro_is_imported_like_an_item() {
    use second::ui as renamed;
    assert_eq!([first::ui!(a::b), renamed!(a::b), third::ui!(a::b)], ["A-b"; 3]);
}

#[test]
fn naming_is_a_const_with_the_macros_settings() {
    define!(ui, naming = react, namespace = "x-");
    const NAMING: bem::Naming = ui!(@naming);
    assert_eq!(Ok(NAMING), bem::Naming::REACT.with_namespace("x-"));
}
