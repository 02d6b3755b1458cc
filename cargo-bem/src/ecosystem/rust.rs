//! The functions, types and macros of Rust's standard library and of well-known crates.

use super::word_list::{WordList, words};

/// The functions whose result holds their argument's text.
pub static WRAPPERS: WordList = words("Some Ok Borrowed Owned Static derive use_memo create_memo");

/// The types whose `from` and `new` keep their argument's text.
pub static HOLDERS: WordList =
    words("String Vec Classes AttrValue Cow Oco Memo LazyLock Lazy TextProp");

/// The methods that keep their receiver's text, besides `as_*`, `to_*` and `into_*`.
pub static CONVERSIONS: WordList =
    words("into clone cloned copied iter flatten filter collect trim unwrap");

/// The methods whose result comes from an argument.
pub static MAPPINGS: WordList = words("map and_then filter_map map_or map_or_else");

/// The methods whose result is either the receiver or the argument.
pub static FALLBACKS: WordList = words("unwrap_or unwrap_or_else or or_else");

/// The methods after which a variable's text is no longer known.
pub static EDITS: WordList = words(
    "clear pop truncate retain drain insert_str replace_range remove make_ascii_lowercase \
     make_ascii_uppercase",
);

/// The attributes that mark a function as a test.
pub static TEST_ATTRIBUTES: WordList = words("test wasm_bindgen_test rstest bench");

/// The macros whose result is not made of their arguments. Any other macro may join classes.
pub static NON_JOINERS: WordList = words(
    "env option_env include include_str stringify asset cfg matches panic todo unimplemented \
     unreachable bail anyhow css style style_str styles use_style use_css json t tr fl",
);

/// The macros of stylance and turf that import a CSS module, each with the name that then owns its
/// classes. `None` means that the first argument is the name, and `.` stands for any struct.
pub const CSS_MODULE_MACROS: [(&str, Option<&str>); 6] = [
    ("import_style", None),
    ("import_crate_style", None),
    ("style_sheet", Some("ClassName")),
    ("inline_style_sheet", Some("ClassName")),
    ("style_sheet_values", Some(".")),
    ("inline_style_sheet_values", Some(".")),
];
