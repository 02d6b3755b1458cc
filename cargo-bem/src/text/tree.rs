//! The tree that describes every text that an expression or a template can produce.

use super::spanned::SpannedText;
use crate::source::SourceId;
use std::sync::Arc;

/// The greatest depth of a [`Text`]. A deeper one becomes unknown, so code may safely recurse on
/// it.
const DEEPEST: u8 = 64;

/// The text that some code can produce. `if on { "a" } else { "b" }` is `Either` of two literals.
#[derive(Clone, Default)]
pub enum Text {
    /// Text that is known only at run time.
    #[default]
    Unknown,
    /// The gap between two items of a list of classes.
    /// A seam between two texts that may or may not both be there, as after two `push_str` calls in different branches.
    Seam,
    Space,
    Literal(SpannedText),
    /// The concatenation of the parts.
    Join(Children),
    /// Any one of the parts, chosen at run time.
    Either(Children),
    /// A constant, a function's result or a template's block, which may be in another file.
    Name(Arc<Name>),
}

/// The children of a [`Text`], with the depth of the tree that they form.
#[derive(Clone)]
pub struct Children {
    pub(super) items: Arc<[Text]>,
    depth: u8,
}

/// A reference to text that is defined elsewhere, and is resolved once every file is read.
pub enum Name {
    /// A Rust path that is written in `module`: its last segment, and the type or module before
    /// that.
    Path {
        file: SourceId,
        module: Arc<str>,
        owner: Option<Arc<str>>,
        name: Arc<str>,
    },
    /// A method of a type that is not known.
    Method(Arc<str>),
    /// A macro call. It counts as its arguments, unless the macro is `bem!` or wraps it.
    Macro {
        name: Arc<str>,
        arguments: Text,
    },
    Slot(Slot),
}

/// A named piece of template text, which any template may supply.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Slot {
    /// A `{% block %}`, which a child replaces.
    Block(String),
    /// The body of the `{% macro %}` with this name.
    Body(String),
    /// A macro's parameter, by its name or by its number.
    Argument { of: String, key: String },
    /// The text between a `{% set name %}` and its end tag.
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

    /// Returns a copy with `change` applied to each literal. Names are not followed.
    pub fn map_literals(&self, change: &impl Fn(&SpannedText) -> SpannedText) -> Self {
        /// The greatest depth that is changed. The parts of a deeper text may be shared many times
        /// over.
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

    /// Returns the literal that the text always begins with, if there is one.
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

    /// Joins the parts with spaces between, as a list of classes.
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

    /// Builds a `Join` or an `Either`. A single part is returned as it is.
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
