//! The text that some code can give, whatever its language. The readers build a [`Text`], and
//! a [`Speller`] splits one into classes once every file is read and names can be followed.

mod borrowed;
mod fragments;
mod interpolated;
mod letters;
mod names;
mod spanned;
mod spell;

pub use borrowed::borrowed_classes;
pub use fragments::{Fragment, FragmentKind, Scanned, in_selector};
pub use interpolated::{BLANK, HOLE, InterpolatedText, Tag, TagKind};
pub use letters::{
    USUAL_DELIMITERS, has_delimiter, is_in_class, is_in_identifier, name_at, starred,
    transition_name,
};
pub use names::{Declared, Import, Item, Name, Names, Reach, Slot, is_local_path};
pub use spanned::SpannedText;
pub use spell::{Speller, Spelling, Word};

use std::sync::Arc;

/// A deeper text is unknown, so that whatever walks one may recurse.
const DEEPEST: u8 = 64;

#[derive(Clone, Default)]
pub enum Text {
    /// Known only at run time.
    #[default]
    Unknown,
    Space,
    Literal(SpannedText),
    /// Each part after the other.
    Join(Parts),
    /// One of the parts.
    Either(Parts),
    /// A constant, a function's result or a template's block, which may be in another file.
    Name(Arc<Name>),
}

#[derive(Clone)]
pub struct Parts {
    items: Arc<[Text]>,
    depth: u8,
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

    /// Text that a condition beside it turns on, as in Leptos's `class:open=on`: a choice of one.
    pub fn conditional(self) -> Self {
        match Self::join([self, Self::empty()]) {
            Self::Join(Parts { items, depth }) => {
                Self::Either(Parts { items: items[..1].into(), depth })
            }
            too_deep => too_deep,
        }
    }

    /// With other text for each literal, but for those behind a name.
    pub fn map_literals(&self, change: &impl Fn(&SpannedText) -> SpannedText) -> Self {
        /// A deeper text is left as it is, as its parts may be shared many times over.
        const DEEPEST_CHANGED: u8 = 4;
        let changed = |parts: &Parts| -> Vec<_> {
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

    /// The literal that it surely begins with.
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

    /// Classes that stand side by side.
    pub fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<_> = parts.into_iter().flat_map(|part| [part, Self::Space]).collect();
        parts.pop();
        Self::join(parts)
    }

    /// This, after text that may or may not have had `more` added at run time.
    pub fn appended(self, more: Self) -> Self {
        let is_apart = self.has_space_at(Edge::End) || more.has_space_at(Edge::Start);
        // Two additions to one word may exclude each other.
        Self::join([self, if is_apart { Self::empty() } else { Self::Unknown }, more])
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

    fn of(kind: fn(Parts) -> Self, parts: impl IntoIterator<Item = Self>) -> Self {
        let items: Arc<[_]> = parts.into_iter().collect();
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
