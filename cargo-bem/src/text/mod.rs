//! Models the text that code can produce, whatever the code's language.
//!
//! Start at [`Text`], the tree that the readers build for each value. Once every file is read,
//! [`Names`] resolves the names in it, and a [`Speller`] splits it into classes. [`SpannedText`]
//! ties each piece to its position in a file, and [`ScannedText`] holds a string whose purpose is
//! unknown.

mod borrowed;
mod fragments;
mod interpolated;
mod letters;
mod names;
mod spanned;
mod spell;
mod tree;

pub use borrowed::borrowed_classes;
pub use fragments::{Fragment, FragmentKind, ScannedText, classes_in_selector};
pub use interpolated::{BLANK, HOLE, InterpolatedText, Tag, TagKind};
pub use letters::{
    USUAL_DELIMITERS, has_delimiter, is_in_class, is_in_identifier, name_at, starred,
    transition_name,
};
pub use names::{Declared, Import, Item, Names, Reach, is_local_path};
pub use spanned::SpannedText;
pub use spell::{Speller, Spelling, Word};
pub use tree::{Name, Slot, Text};
