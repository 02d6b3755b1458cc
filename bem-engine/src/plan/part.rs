//! The tree that describes a call's output.
//!
//! Each part follows a *stem*, which is the text that its classes begin with. At the top of the
//! tree the stem is empty, and the text of each class begins with a space.

use super::repeats::ClassId;
use crate::syntax::ExpressionId;
use bem_runtime::__private::Case;

/// A node of a call's plan, which writes any number of classes.
#[derive(Hash)]
pub enum Part {
    /// One class that is known at compile time. The string is its text after the stem.
    Class(String, ClassId),
    /// No class, as for `wide=false` or a repeat. A modifier that is off still overrides a spread.
    Off,
    /// An `if` chain. It has one arm for each condition, and one more if it ends in `else`.
    Chain { conditions: Vec<ExpressionId>, arms: Vec<Vec<Part>> },
    /// An entry that is only braces, such as `{classes}`, which adds plain classes at run time.
    Mix(ExpressionId),
    /// The modifier `key={value}`. `flag` is the text up to the end of the key, and `class`
    /// identifies the class that `true` produces.
    Keyed { flag: String, class: ClassId, value: ExpressionId },
    /// The modifier `{value}`, whose word follows `before`. A `true` produces `flag`, which is
    /// present if the expression has a name to use.
    Bare { before: String, flag: Option<(String, ClassId)>, value: ExpressionId },
    /// Braces inside a name, as in `col-{n}`. `before` and the value's word extend the stem of
    /// `parts`.
    Word { before: String, value: ExpressionId, case: Case, parts: Vec<Part> },
    /// Writes `parts` only if `value` has a word, but does not write the word. This is for
    /// `modifier_values = false`.
    RequiresWord { value: ExpressionId, parts: Vec<Part> },
    /// Modifiers that do not begin with their base class, as in ABEM. Their stem is empty again.
    Detached(Vec<Part>),
    /// The modifiers of an entry that has a spread. A later modifier overrides an earlier one of
    /// the same name.
    Overriding(Vec<Part>),
    /// Inside `Overriding`, modifiers whose names are known only at run time, and the text before
    /// those names.
    Led(String, Vec<Part>),
    /// Inside `Overriding`, the literal end of a modifier's name, and the parts for its values.
    Named(String, Vec<Part>),
    /// The modifiers of `..expression`.
    Spread(ExpressionId),
}

impl Part {
    /// Returns the one class that this part writes. For a value in braces, that is the class for
    /// `true`.
    pub fn class(&self) -> Option<ClassId> {
        match self {
            Self::Class(_, class)
            | Self::Keyed { class, .. }
            | Self::Bare { flag: Some((_, class)), .. } => Some(*class),
            _ => None,
        }
    }

    /// Returns whether all of this part's text is known at compile time, even if it has conditions.
    pub fn is_fixed(&self) -> bool {
        match self {
            Self::Class(..) | Self::Off => true,
            Self::Chain { arms, .. } => arms.iter().flatten().all(Self::is_fixed),
            _ => false,
        }
    }
}
