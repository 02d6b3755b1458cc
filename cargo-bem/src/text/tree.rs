//! The tree that describes every text that an expression or a template can produce.

use super::spanned::SpannedText;
use crate::source::SourceId;
use std::sync::Arc;

/// The greatest nesting of concatenations and choices in a [`Text`]. Deeper text counts as unknown,
/// so that code may safely recurse on the tree.
const DEEPEST: u8 = 64;

/// A description of every string that an expression or a template can produce, from which its
/// classes are listed. `if on { "a" } else { "b" }` is `Either` of two literals.
#[derive(Clone, Default)]
pub enum Text {
    /// Text that is known only at run time.
    #[default]
    Unknown,
    /// The boundary between two texts that may not both be present, as after two `push_str` calls
    /// in different branches. A class that runs up to it is only checked as the start of a class.
    Seam,
    /// The gap between two items of a list of classes.
    Space,
    Literal(SpannedText),
    /// Several texts that are written one after the other, as in `"card--" + size`.
    Join(Children),
    /// One of several texts, chosen at run time, as by the branches of an `if` or a `match`.
    Either(Children),
    /// The text of a constant, a function or a template's block. It may be in another file, and so
    /// is looked up later.
    Name(Arc<Name>),
}

/// The texts that a [`Text`] concatenates or chooses between, with the depth of their nesting, so
/// that the depth can be limited.
#[derive(Clone)]
pub struct Children {
    pub(super) items: Arc<[Text]>,
    depth: u8,
}

/// The name of something that produces text, such as the constant in `class=CARD`. It is resolved
/// once every file is read.
pub enum Name {
    /// A Rust path to a constant or a function, written in `module`. For `Card::CLASS`, the `owner`
    /// is `Card` and the `name` is `CLASS`.
    Path {
        file: SourceId,
        module: Arc<str>,
        owner: Option<Arc<str>>,
        name: Arc<str>,
    },
    /// A method call on a value of unknown type, such as `size.class()`. It is followed if the
    /// project has only one method of that name.
    Method(Arc<str>),
    /// A macro call, which is assumed to produce its arguments as classes, unless the macro is
    /// `bem!` or wraps it.
    Macro {
        name: Arc<str>,
        arguments: Text,
    },
    Slot(Slot),
}

/// The name of a piece of text that one template may supply to another, such as a `{% block %}` or
/// a `{% macro %}`'s argument. It lets classes be followed across templates.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Slot {
    /// The text that child templates put in the `{% block %}` with this name.
    Block(String),
    /// The body of the `{% macro %}` with this name.
    Body(String),
    /// The values that callers pass to the template macro `of`, for the parameter with the name or
    /// number `key`.
    Argument { of: String, key: String },
    /// The text that a template stores in a variable, between a `{% set name %}` and its end tag.
    /// The tag's location identifies it.
    Capture { file: SourceId, offset: usize },
}

#[derive(Clone, Copy)]
enum Edge {
    Start,
    End,
}

impl Text {
    pub fn empty() -> Self {
        Self::join([])
    }

    pub fn join(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::of(Self::Join, parts)
    }

    pub fn either(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::of(Self::Either, parts)
    }

    /// Marks text that applies only under a condition, as in Leptos's `class:open=on`. The result
    /// is a choice with one branch.
    pub fn conditional(self) -> Self {
        match Self::join([self, Self::empty()]) {
            Self::Join(Children { items, depth }) => {
                Self::Either(Children { items: items[..1].into(), depth })
            }
            too_deep => too_deep,
        }
    }

    /// Returns a copy with `change` applied to each string literal in it. The literals inside
    /// constants and functions that it names are not changed.
    pub fn map_literals(&self, change: &impl Fn(&SpannedText) -> SpannedText) -> Self {
        /// The deepest nesting of text whose literals are rewritten. Deeper text is left as it is,
        /// because its pieces may be shared many times over.
        const DEEPEST_CHANGED: u8 = 4;
        let changed = |parts: &Children| -> Vec<_> {
            parts.items.iter().map(|part| part.map_literals(change)).collect()
        };
        match self {
            Self::Literal(literal) => Self::Literal(change(literal)),
            Self::Join(parts) | Self::Either(parts) if parts.depth > DEEPEST_CHANGED => {
                self.clone()
            }
            Self::Join(parts) => Self::join(changed(parts)),
            Self::Either(parts) => Self::either(changed(parts)),
            other => other.clone(),
        }
    }

    /// Returns the string literal that the text always begins with, such as `"card--"` in
    /// `"card--" + size`, if there is one.
    pub fn first_literal(&self) -> Option<&SpannedText> {
        match self {
            Self::Literal(literal) => Some(literal),
            Self::Join(parts) => parts.items.first()?.first_literal(),
            _ => None,
        }
    }

    pub fn named(name: Name) -> Self {
        Self::Name(Arc::new(name))
    }

    /// Joins texts with a space between each two, as in a list of classes.
    pub fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<_> = parts.into_iter().flat_map(|part| [part, Self::Space]).collect();
        parts.pop();
        Self::join(parts)
    }

    /// Returns the text of a variable after `more` may have been appended to it, as by `push_str`.
    pub fn appended(self, more: Self) -> Self {
        let is_apart = self.has_space_at(Edge::End) || more.has_space_at(Edge::Start);
        // Two additions to one word may exclude each other, so the word is only a prefix.
        Self::join([self, if is_apart { Self::empty() } else { Self::Seam }, more])
    }

    fn has_space_at(&self, edge: Edge) -> bool {
        match (self, edge) {
            (Self::Space, _) => true,
            (Self::Literal(text), Edge::Start) => text.is_empty() || text.starts_with(' '),
            (Self::Literal(text), Edge::End) => text.is_empty() || text.ends_with(' '),
            (Self::Join(parts), Edge::Start) => {
                parts.items.first().is_none_or(|it| it.has_space_at(edge))
            }
            (Self::Join(parts), Edge::End) => {
                parts.items.last().is_none_or(|it| it.has_space_at(edge))
            }
            _ => false,
        }
    }

    /// Builds a concatenation or a choice of texts, as `kind` says. A single text is returned as it
    /// is, and a result that nests too deep becomes unknown.
    fn of(kind: fn(Children) -> Self, parts: impl IntoIterator<Item = Self>) -> Self {
        let items: Arc<[_]> = parts.into_iter().collect();
        let depth = |part: &Self| match part {
            Self::Join(parts) | Self::Either(parts) => parts.depth,
            _ => 0,
        };
        match (&*items, items.iter().map(depth).max().unwrap_or(0)) {
            ([only], _) => only.clone(),
            (_, DEEPEST) => Self::Unknown,
            (_, depth) => kind(Children { items, depth: depth + 1 }),
        }
    }
}
