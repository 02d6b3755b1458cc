//! Infers what a value is for from the name of the attribute, variable or method that receives it.

use crate::ecosystem::{markup, scripts};
use heck::ToSnakeCase;

/// What a string in the code is used for, such as a `class` attribute or a URL, which decides
/// whether its words are checked as classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The value holds classes that are put on an element, and so need rules.
    Classes,
    /// The value is a CSS selector, as in `querySelector(".menu")`. Its classes are hooks for
    /// scripts, and need no rule.
    Selector,
    /// Bare class names that code only looks for, as in `classList.contains("x")`. They need no
    /// rule.
    SoughtClasses,
    /// The value is an id, a path or a URL. It is not checked as a class, and an open end such as
    /// `row-{n}` keeps no rule in use.
    Address,
    /// The value is other text that is no class, such as a `title`, and must not be reported as a
    /// mistyped class.
    Label,
}

impl Purpose {
    /// Returns whether an HTML attribute or a component's prop with this name holds classes, an id
    /// or URL, or a label. Returns `None` if the name does not show that.
    pub fn of_attribute(name: &str) -> Option<Self> {
        let name = name.strip_prefix("attr:").or(name.strip_prefix("prop:")).unwrap_or(name);
        match name {
            _ if takes_classes(name) || name.starts_with("x-transition:") => Some(Self::Classes),
            _ if markup::ADDRESS_ATTRIBUTES.has(name) => Some(Self::Address),
            _ if markup::LABEL_ATTRIBUTES.has(name) => Some(Self::Label),
            _ if name.starts_with("aria") || name.starts_with("data-test") => Some(Self::Address),
            _ => Self::of_name(name),
        }
    }

    /// Returns [`Purpose::Address`] if the name of a variable, field or function shows that it
    /// holds an id, a path or a URL, and so no class, as `user_id` and `imageUrl` do.
    pub fn of_name(name: &str) -> Option<Self> {
        const ADDRESSES: [&str; 10] =
            ["id", "ids", "uid", "href", "src", "url", "uri", "path", "file", "filename"];
        let ends_in = |word: &&str| {
            let at = name.len().checked_sub(word.len());
            let Some((before, last)) = at.and_then(|at| name.split_at_checked(at)) else {
                return false;
            };
            let is_hump =
                before.ends_with(char::is_lowercase) && last.starts_with(char::is_uppercase);
            last.eq_ignore_ascii_case(word) && (is_hump || !before.ends_with(char::is_alphanumeric))
        };
        (ADDRESSES.iter().any(ends_in) && !name.contains("class")).then_some(Self::Address)
    }

    /// Returns what a method's arguments hold, such as classes for `addClass` or a selector for
    /// `querySelector`. The name may be JavaScript's or web-sys's.
    pub fn of_method(name: &str) -> Option<Self> {
        match name {
            _ if scripts::CLASS_SETTERS.has(name) => Some(Self::Classes),
            _ if scripts::SELECTOR_METHODS.has(name) => Some(Self::Selector),
            _ if scripts::CLASS_QUERIES.has(name) => Some(Self::SoughtClasses),
            _ => Self::of_name(name),
        }
    }

    /// Returns whether a `classList` method changes an element's classes, as `add` and web-sys's
    /// `add_2` do, or only looks for a class, as `contains` does.
    pub fn of_class_list_method(name: &str) -> Option<Self> {
        match name.split('_').next()? {
            verb if scripts::CLASS_LIST_SETTERS.has(verb) => Some(Self::Classes),
            "contains" => Some(Self::SoughtClasses),
            _ => None,
        }
    }
}

/// Returns whether the name of an attribute or a prop ends in a word for classes, in any case
/// style, as `label_class` and `labelClassName` do.
fn takes_classes(name: &str) -> bool {
    let has_class = name.as_bytes().windows(5).any(|it| it.eq_ignore_ascii_case(b"class"));
    // The value of a bound attribute such as `:label-class` or `[class]` is a script.
    let is_plain = || name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
    if !has_class || !is_plain() || markup::DIRECTIVES.all().iter().any(|it| name.starts_with(it)) {
        return false;
    }
    let words = name.to_snake_case();
    let is_last = |last: &&str| {
        name.eq_ignore_ascii_case(last)
            || words.strip_suffix(last).is_some_and(|it| it.is_empty() || it.ends_with('_'))
    };
    !words.starts_with("data_") && markup::CLASS_ATTRIBUTES.all().iter().any(is_last)
}
