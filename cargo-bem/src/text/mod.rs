//! The text that some code can give, whatever its language. The readers build a [`Text`], and
//! a [`Speller`] splits one into classes once every file is read and names can be followed.

mod letters;
mod names;
mod passage;
mod spell;
mod woven;

pub use letters::{USUAL_DELIMITERS, has_delimiter, is_in_class, is_in_identifier};
pub use names::{Import, Name, Names};
pub use passage::Passage;
pub use spell::{Speller, Word};
pub use woven::{BLANK, HOLE, Tag, TagKind, Woven};

use std::rc::Rc;

/// A deeper text is unknown, so that whatever walks one may recurse.
const DEEPEST: u8 = 64;

#[derive(Clone, Default)]
pub enum Text {
    /// Known only at run time.
    #[default]
    Unknown,
    Space,
    Literal(Passage),
    /// Each part after the other.
    Join(Parts),
    /// One of the parts.
    Either(Parts),
    /// A constant, a function's result or a template's block, which may be in another file.
    Name(Rc<Name>),
}

#[derive(Clone)]
pub struct Parts {
    items: Rc<[Text]>,
    depth: u8,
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

    /// Classes that stand side by side.
    pub fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<_> = parts.into_iter().flat_map(|part| [part, Self::Space]).collect();
        parts.pop();
        Self::join(parts)
    }

    /// This, after text that may or may not have had `more` added at run time.
    pub fn appended(self, more: Self) -> Self {
        let is_apart = self.has_space_at(true) || more.has_space_at(false);
        // Two additions to one word may exclude each other.
        Self::join([self, if is_apart { Self::empty() } else { Self::Unknown }, more])
    }

    fn has_space_at(&self, is_end: bool) -> bool {
        match self {
            Self::Space => true,
            Self::Literal(text) if is_end => text.ends_with(' '),
            Self::Literal(text) => text.starts_with(' '),
            Self::Join(Parts { items, .. }) => {
                let edge = if is_end { items.last() } else { items.first() };
                edge.is_none_or(|it| it.has_space_at(is_end))
            }
            _ => false,
        }
    }

    fn of(kind: fn(Parts) -> Self, parts: impl IntoIterator<Item = Self>) -> Self {
        let items: Rc<[_]> = parts.into_iter().collect();
        let depth = |part: &Self| match part {
            Self::Join(parts) | Self::Either(parts) => parts.depth,
            _ => 0,
        };
        match (&*items, items.iter().map(depth).max().unwrap_or(0)) {
            ([only], _) => only.clone(),
            (_, DEEPEST) => Self::Unknown,
            (_, depth) => kind(Parts { items, depth: depth + 1 }),
        }
    }
}
