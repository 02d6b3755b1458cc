//! The functions, types and macros of Rust's standard library and of well-known crates.

use super::word_list::{WordList, words};

/// The functions and constructors that only wrap their argument, so that `Some("card")` is read as
/// the class `card`.
pub static WRAPPERS: WordList = words("Some Ok Borrowed Owned Static derive use_memo create_memo");

/// The types whose `from` and `new` keep their argument's text, so that `String::from("card")` is
/// read as the class `card`.
pub static HOLDERS: WordList =
    words("String Vec Classes AttrValue Cow Oco Memo LazyLock Lazy TextProp");

/// The methods besides `as_*`, `to_*` and `into_*` that keep their receiver's text, so that
/// `"card".into()` is read as the class `card`.
pub static CONVERSIONS: WordList =
    words("into clone cloned copied iter flatten filter collect trim unwrap");

/// The methods whose result comes from an argument, so that the class in `x.map(|_| "card")` is
/// found.
pub static MAPPINGS: WordList = words("map and_then filter_map map_or map_or_else");

/// The methods whose result is either the receiver or the argument, so that the classes of both
/// count in `x.unwrap_or("card")`.
pub static FALLBACKS: WordList = words("unwrap_or unwrap_or_else or or_else");

/// The methods that edit a string in a way that is not followed. After such a call, the classes in
/// the variable count as unknown.
pub static EDITS: WordList = words(
    "clear pop truncate retain drain insert_str replace_range remove make_ascii_lowercase \
     make_ascii_uppercase",
);

/// The attributes that mark a function as a test.
pub static TEST_ATTRIBUTES: WordList = words("test wasm_bindgen_test rstest bench");

/// The macros whose arguments are never read as classes, even in `class=env!("X")`. Any other macro
/// is assumed to join its arguments into a list of classes.
pub static NON_JOINERS: WordList = words(
    "env option_env include include_str stringify asset cfg matches panic todo unimplemented \
     unreachable bail anyhow css style style_str styles use_style use_css json t tr fl",
);

/// The macros of stylance and turf that import a CSS module, each with the name that code then
/// writes before a class, as in `ClassName::CARD`. `None` means that the macro's first argument is
/// that name, and `.` means any struct's field.
pub const CSS_MODULE_MACROS: [(&str, Option<&str>); 6] = [
    ("import_style", None),
    ("import_crate_style", None),
    ("style_sheet", Some("ClassName")),
    ("inline_style_sheet", Some("ClassName")),
    ("style_sheet_values", Some(".")),
    ("inline_style_sheet_values", Some(".")),
];
