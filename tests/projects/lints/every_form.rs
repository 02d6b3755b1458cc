//! Each form of call, each derive and each attribute.

use std::collections::BTreeMap;

/// A value.
#[derive(Clone, Copy, Debug, bem::Value)]
pub enum Size {
    /// The one in use.
    Small,
    /// A deprecated one.
    #[deprecated]
    #[bem(rename = "small")]
    Tiny,
    /// A skipped one.
    #[bem(skip)]
    Other(u8),
}

/// A deprecated value.
#[deprecated]
#[derive(Clone, Copy, Debug, bem::Value)]
pub enum Former {
    /// Its variant.
    Small,
}

/// A spread.
#[derive(Clone, Copy, Debug, bem::Modifiers)]
pub struct Look<'a> {
    /// A flag.
    pub open: bool,
    /// A value.
    pub size: Option<Size>,
    /// Text.
    pub tone: &'a str,
}

/// A spread with a deprecated field.
#[derive(Clone, Copy, Debug, bem::Modifiers)]
pub struct Aged {
    /// The field.
    #[deprecated]
    pub old: bool,
}

/// A generic spread, whose fields differ only in their lifetimes.
#[derive(Debug, bem::Modifiers)]
pub struct Pair<'a, 'b, T> {
    /// One.
    pub size: &'a T,
    /// The other.
    pub tone: &'b T,
}

/// A spread with no fields.
#[derive(Clone, Copy, Debug, bem::Modifiers)]
pub struct Plain;

bem::define!(
    /// With no sheet.
    pub unchecked,
    naming = origin,
    dynamic = string
);
bem::define!(strict, stylesheet = "a.css", strict = true);
bem::define!(warning, stylesheet = "a.css", strict = true, missing = warn);
strict!(@block card as b);

/// Literals.
pub const LITERALS: [&str; 6] = [
    bem::bem!(card),
    strict!(card::title[wide], "plain"),
    warning!(@selector card[wide]),
    unchecked!(@modifiers card[wide]),
    b!(title),
    b!(),
];

/// Tables.
#[must_use]
pub const fn tables(on: bool) -> [&'static str; 2] {
    [strict!(card[open if on else shut]), warning!(card[open if on, wide if !on], col-1 if on)]
}

/// Calls with no sheet.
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
    /// And one inside it.
    #[bem::block(self::title)]
    #[must_use]
    pub const fn title() -> &'static str {
        bem::bem!(self, super)
    }
}
