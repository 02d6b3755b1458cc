//! The names that the DOM, web-sys and JavaScript libraries use for work with classes.

use super::word_list::{WordList, words};

/// The file extensions of JavaScript and TypeScript.
pub static FILES: WordList = words("js mjs cjs jsx ts mts tsx");

/// The functions whose arguments are all classes.
pub static JOINERS: WordList = words("clsx classNames classnames twMerge twJoin");

/// Common short aliases of functions such as `clsx`, which join classes. Their arguments count as
/// classes only where the result is used as a class.
pub static SHORT_JOINERS: WordList = words("cn cx");

/// The methods of jQuery, web-sys and Rust's element builders that change an element's classes.
pub static CLASS_SETTERS: WordList =
    words("class classes set_class_name add_class addClass removeClass toggleClass");

/// The methods and functions that take a CSS selector. A class that they select is a hook for
/// scripts, and needs no rule.
pub static SELECTOR_METHODS: WordList = words(
    "querySelector querySelectorAll query_selector query_selector_all closest matches $ jQuery",
);

/// The methods that look for a class by its name, with no `.` before it. Such a class needs no
/// rule.
pub static CLASS_QUERIES: WordList =
    words("getElementsByClassName get_elements_by_class_name hasClass");

/// The methods of the DOM's `classList` that change an element's classes. Their arguments are
/// checked as classes.
pub static CLASS_LIST_SETTERS: WordList = words("add remove toggle replace set");

/// Text which shows that a string holds a script that works on the DOM.
pub static DOM_MARKS: WordList = words("querySelector .classList .className ByClassName .closest(");

/// The endings that the transition components of Vue and React append to a name to make a class, as
/// in `fade-enter`. Such a rule is in use if the code has the name `fade`.
pub static TRANSITION_PHASES: WordList = words("-enter -leave -exit -appear");

/// The second endings that the transition components of Vue and React may append to a class, such
/// as `-active` in `fade-enter-active`.
pub static TRANSITION_STEPS: WordList = words("-from -to -active -done");
