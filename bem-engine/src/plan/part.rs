//! The tree that describes a call's output.
//!
//! Each part follows a *stem*, which is the text that its classes begin with. At the top of the
//! tree the stem is empty, and the text of each class begins with a space.

use super::repeats::ClassId;
use crate::syntax::ExpressionId;
use bem_runtime::__private::Case;

/// A node in the tree that describes a call's output: a class, a condition, a run-time value or a
/// spread. Code is generated from this tree.
#[derive(Hash)]
pub enum Part {
    /// One class with literal text, such as ` card--wide`. After a run-time name, the string is
    /// only the rest of the class.
    Class(String, ClassId),
    /// Writes no class, as for `wide=false` or a class that was already written. It is kept because
    /// `card[..props, wide=false]` must still override the `wide` in `props`.
    Off,
    /// A choice of classes, as in `a if x else b`. It has one arm for each condition, and one more
    /// if it ends in `else`.
    Chain { conditions: Vec<ExpressionId>, arms: Vec<Vec<Part>> },
    /// Extra classes that an expression supplies at run time, such as `{extra}` in `card, {extra}`.
    Mix(ExpressionId),
    /// A modifier with a run-time value, as in `card[size={size}]`. `flag` is the text up to the
    /// end of its name, ` card--size`, and `class` identifies the class that `true` produces.
    Keyed { flag: String, class: ClassId, value: ExpressionId },
    /// A modifier that is only a run-time value, as in `card[{busy}]`. Its text follows `before`.
    /// For `true`, the text is `flag`, which is the expression's name (`busy`) if it has one.
    Bare { before: String, flag: Option<(String, ClassId)>, value: ExpressionId },
    /// A run-time value inside a name, as in `col-{n}`. Each class of `parts` begins with `before`
    /// and then the value's text.
    Word { before: String, value: ExpressionId, case: Case, parts: Vec<Part> },
    /// Writes `parts` only if the run-time `value` is present, but does not write the value. This
    /// is for `card[size=x-{n}]` under `modifier_values = false`.
    RequiresWord { value: ExpressionId, parts: Vec<Part> },
    /// Modifiers whose classes do not begin with the run-time name of their block or element, such
    /// as `-wide` in the ABEM naming scheme.
    Detached(Vec<Part>),
    /// A list of modifiers that has a spread, as in `card[size=s, ..props]`. A later modifier
    /// overrides an earlier one of the same name.
    Overriding(Vec<Part>),
    /// Modifiers whose names are known only at run time, in a list with a spread (`..props`). The
    /// string is the text before those names, such as ` card--`, which overriding ignores.
    Led(String, Vec<Part>),
    /// A named modifier in a list with a spread, such as `size=s` in `card[size=s, ..props]`. It
    /// holds the literal end of the name, to decide overriding, and the parts for its classes.
    Named(String, Vec<Part>),
    /// A spread, as in `card[..props]`, which writes a modifier for each field of a struct or a
    /// map.
    Spread(ExpressionId),
}

impl Part {
    /// Returns the one class that this node writes, so that it can be checked for repeats. For a
    /// run-time value, as in `card[{busy}]`, that is the class for `true`.
    pub fn class(&self) -> Option<ClassId> {
        match self {
            Self::Class(_, class)
            | Self::Keyed { class, .. }
            | Self::Bare { flag: Some((_, class)), .. } => Some(*class),
            _ => None,
        }
    }

    /// Returns whether all the classes that this node can write are known at compile time, even if
    /// conditions choose among them. A call with only such nodes can expand to literals.
    pub fn is_fixed(&self) -> bool {
        match self {
            Self::Class(..) | Self::Off => true,
            Self::Chain { arms, .. } => arms.iter().flatten().all(Self::is_fixed),
            _ => false,
        }
    }
}
