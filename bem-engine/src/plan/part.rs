//! What a call means. Each part stands after a *stem*, the text that its classes begin with. At
//! the top the stem is empty, and each class begins with a space.

use super::repeats::ClassId;
use crate::syntax::ExpressionId;
use bem_runtime::__private::Case;

#[derive(Hash)]
pub enum Part {
    /// The rest of one class.
    Class(String, ClassId),
    /// No class, though the modifier around it is named.
    Off,
    /// An `if` and its `else`s. With no last `else`, there are as many arms as conditions.
    Chain {
        conditions: Vec<ExpressionId>,
        arms: Vec<Vec<Part>>,
    },
    /// `{classes}` as an entry.
    Mix(ExpressionId),
    /// `key={value}`, after the text of its flag.
    Keyed {
        flag: String,
        class: ClassId,
        value: ExpressionId,
    },
    /// `{value}` alone, after `before`. A bool gives `flag`, if the expression names one.
    Bare {
        before: String,
        flag: Option<(String, ClassId)>,
        value: ExpressionId,
    },
    /// Braces in a name. `before` and the word extend the stem of `parts`.
    Word {
        before: String,
        value: ExpressionId,
        case: Case,
        parts: Vec<Part>,
    },
    /// Braces that must give a word, which is not shown.
    Needs {
        value: ExpressionId,
        parts: Vec<Part>,
    },
    /// Modifiers that start again from an empty stem, as in ABEM.
    Detached(Vec<Part>),
    /// The modifiers of an entry that has a spread.
    Overriding(Vec<Part>),
    /// In those, the text that leads to a name which is known only at run time, and its modifier.
    Led(String, Vec<Part>),
    /// In those, the end of a name that is written out, and its values.
    Named(String, Vec<Part>),
    Spread(ExpressionId),
}

impl Part {
    /// The class that it gives, or for a value in braces the one that `true` gives.
    pub fn class(&self) -> Option<ClassId> {
        match self {
            Self::Class(_, class)
            | Self::Keyed { class, .. }
            | Self::Bare { flag: Some((_, class)), .. } => Some(*class),
            _ => None,
        }
    }

    /// Whether it gives only literals, under conditions or not.
    pub fn is_fixed(&self) -> bool {
        match self {
            Self::Class(..) | Self::Off => true,
            Self::Chain { arms, .. } => arms.iter().flatten().all(Self::is_fixed),
            _ => false,
        }
    }
}
