//! What a value is for, as told by the name that it is given to.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Classes,
    /// A selector, whose classes need no rule.
    Selector,
    /// The same for bare names, as in `classList.contains("x")`.
    SoughtClasses,
    /// An id, a path or a URL. It is no class, and no start of one.
    Address,
    /// Something else that is not taken for a mistyped class.
    Label,
}

impl Purpose {
    /// For an attribute or a prop.
    pub fn of_attribute(name: &str) -> Option<Self> {
        let name = name.strip_prefix("attr:").or(name.strip_prefix("prop:")).unwrap_or(name);
        let is_prop = name.ends_with("_class") && !name.starts_with("data_");
        let is_named = ["class", "classes", "class_name", "classname"]
            .iter()
            .any(|it| name.eq_ignore_ascii_case(it));
        match name {
            _ if is_prop || is_named || name.starts_with("x-transition:") => Some(Self::Classes),
            "for" | "html_for" | "htmlFor" | "action" | "form" | "list" => Some(Self::Address),
            "name" | "key" | "type" | "role" | "style" | "slot" | "part" => Some(Self::Label),
            _ if name.starts_with("aria") || name.starts_with("data-test") => Some(Self::Address),
            _ => Self::of_name(name),
        }
    }

    /// For a variable, a field, a function's result, or the arguments of a call.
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

    /// For the arguments of a method, in a script's spelling or web-sys's.
    pub fn of_method(name: &str) -> Option<Self> {
        match name {
            "class" | "classes" | "set_class_name" | "add_class" | "addClass" | "removeClass"
            | "toggleClass" => Some(Self::Classes),
            "querySelector" | "querySelectorAll" | "query_selector" | "query_selector_all"
            | "closest" | "matches" | "$" | "jQuery" => Some(Self::Selector),
            "getElementsByClassName" | "get_elements_by_class_name" | "hasClass" => {
                Some(Self::SoughtClasses)
            }
            _ => Self::of_name(name),
        }
    }

    /// For the arguments of a method of `classList`, such as `add` or web-sys's `add_2`.
    pub fn of_class_list_method(name: &str) -> Option<Self> {
        match name.split('_').next()? {
            "add" | "remove" | "toggle" | "replace" | "set" => Some(Self::Classes),
            "contains" => Some(Self::SoughtClasses),
            _ => None,
        }
    }
}
