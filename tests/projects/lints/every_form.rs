//! A crate that uses each form of call, derive and attribute, for the lint tests to compile.

use std::collections::BTreeMap;

/// A derived value with an ordinary, a deprecated and a skipped variant.
#[derive(Clone, Copy, Debug, bem::Value)]
pub enum Size {
    /// An ordinary variant.
    Small,
    /// A deprecated variant.
    #[deprecated]
    #[bem(rename = "small")]
    Tiny,
    /// A skipped variant.
    #[bem(skip)]
    Other(u8),
}

/// A generic value whose variants have fields or need no rule.
#[derive(Debug, Default, bem::Value)]
pub enum State<'a, T> {
    /// The default variant.
    #[default]
    Idle,
    /// A tuple variant.
    #[bem(unstyled)]
    Failed(&'a str, core::convert::Infallible),
    /// A struct variant.
    #[bem(unstyled)]
    Done {
        /// A field that the derive ignores.
        value: T,
    },
}

/// A call whose key has no rule at all.
#[must_use]
pub fn unstyled<T>(state: &State<'_, T>) -> String {
    strict!(card[state={state}]).into()
}

/// A deprecated value.
#[deprecated]
#[derive(Clone, Copy, Debug, bem::Value)]
pub enum Former {
    /// A variant of a deprecated enum.
    Small,
}

/// A derived spread with a field of each kind.
#[derive(Clone, Copy, Debug, bem::Modifiers)]
pub struct Look<'a> {
    /// A field that becomes a flag.
    pub open: bool,
    /// A field that holds a derived value.
    pub size: Option<Size>,
    /// A field that holds free text.
    pub tone: &'a str,
}

/// A spread with a deprecated field.
#[derive(Clone, Copy, Debug, bem::Modifiers)]
pub struct Aged {
    /// A deprecated field.
    #[deprecated]
    pub old: bool,
}

/// A generic spread, whose fields differ only in their lifetimes.
#[derive(Debug, bem::Modifiers)]
pub struct Pair<'a, 'b, T> {
    /// A field with the first lifetime.
    pub size: &'a T,
    /// A field with the second lifetime.
    pub tone: &'b T,
}

/// A spread with no fields.
#[derive(Clone, Copy, Debug, bem::Modifiers)]
pub struct Plain;

bem::define!(
    /// A macro with no stylesheet.
    pub unchecked,
    naming = origin,
    dynamic = string
);
bem::define!(strict, stylesheet = "a.css", strict = true);
bem::define!(warning, stylesheet = "a.css", strict = true, missing = warn);
strict!(@block card as b);

/// Calls that expand to one literal.
pub const LITERALS: [&str; 6] = [
    bem::bem!(card),
    strict!(card::title[wide], "plain"),
    warning!(@selector card[wide]),
    unchecked!(@modifiers card[wide]),
    b!(title),
    b!(),
];

/// Calls that expand to a table of literals.
#[must_use]
pub const fn tables(on: bool) -> [&'static str; 2] {
    [strict!(card[open if on else shut]), warning!(card[open if on, wide if !on], col-1 if on)]
}

/// Calls of a macro that has no stylesheet.
#[must_use]
pub fn free(open: bool, text: &str, map: &BTreeMap<String, bool>, look: Look<'_>) -> [String; 6] {
    [
        unchecked!(card[{open}, tone={text}], {text}),
        unchecked!({text}::{text}[k=[a, {text}], {text}={open}]),
        unchecked!(card[..map, ..look, ..Plain, wide]),
        bem::bem!(card[k={text.to_uppercase().as_str()} if open else n={1 + 1}]).into(),
        bem::bem!(@display card[{open}]).to_string(),
        unchecked!(@naming).block(text).to_string(),
    ]
}

/// Calls whose types are checked.
#[must_use]
pub fn checked(open: bool, size: Size, look: Look<'_>, pair: &Pair<'_, '_, u8>) -> [String; 7] {
    [
        strict!(card[{open}, size={size}, {size}], col-{1}).into(),
        strict!(card[..look, ..pair, size={size} if open]).into(),
        strict!(@selector card[size={size}]).into(),
        warning!(card[{open}, size={size}, {size}], col-{1}).into(),
        warning!(card[..look, ..pair, size={size} if open]).into(),
        warning!(@display card[size={size}]).to_string(),
        b!([{open}]).into(),
    ]
}

/// A scope on a function.
#[bem::block(with = strict)]
#[must_use]
pub const fn menu() -> &'static str {
    strict!(self::item)
}

#[bem::block(card, with = warning)]
impl Look<'_> {
    /// A scope on an impl.
    #[must_use]
    pub fn class(&self) -> String {
        warning!(self[..self]).into()
    }
}

/// A scope on a module.
#[bem::block]
pub mod card {
    /// A scope nested in the module's scope.
    #[bem::block(self::title)]
    #[must_use]
    pub const fn title() -> &'static str {
        bem::bem!(self, super)
    }
}
