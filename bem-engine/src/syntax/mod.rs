//! Parses the tokens of a call into a syntax tree, whose types are in this file.
//!
//! [`split_mode`] removes a leading `@mode`, and [`parse_entries`] parses the rest. `parser` has
//! the grammar, `mistakes` explains input that does not parse, and `checks` rejects input that
//! parses but would mislead.

mod checks;
mod expression;
mod mistakes;
mod mode;
mod parser;

pub use checks::quoted_name_error;
pub use expression::Expression;
pub use mode::{Mode, Request, split_mode};
pub use parser::{parse_entries, parse_scope};

use crate::errors::Location;

/// An index into the list of Rust expressions in a call. They are stored outside the syntax tree,
/// so that an editor can still complete them when the text around them does not parse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExpressionId(pub usize);

/// An item with its conditions and alternatives, as in `a if x else b if y else c`. A lone `a` is a
/// chain with no conditions.
pub struct Chain<T> {
    pub conditions: Vec<ExpressionId>,
    /// The alternatives, such as `a` and `b` in `a if x else b`: one for each condition, and one
    /// more for a final `else` or a lone item. `None` is an item with a syntax mistake.
    pub arms: Vec<Option<T>>,
}

/// One of the comma-separated items of a call. `bem!(card[wide], "row", {extra})` has three.
pub enum Entry {
    /// A block or an element with its modifiers, such as `card::title[wide]`.
    Bem { path: Path, modifiers: Vec<Chain<Modifier>> },
    /// A string of plain classes, such as `"row gap-2"`.
    Plain(String, Location),
    /// An expression that supplies plain classes at run time, such as `{props.class}`.
    Mix(ExpressionId),
}

/// A block or an element as a call names it, such as `card::title` or `self::title`.
#[derive(Default)]
pub struct Path {
    pub anchor: Option<Anchor>,
    pub names: Vec<Name>,
}

/// The `self` or `super`s that make a path such as `self::title` relative to the enclosing
/// `#[bem::block]`.
#[derive(Clone, Copy)]
pub struct Anchor {
    /// How many levels a path such as `super::title` steps out of the enclosing block or element.
    /// It is 0 for `self`.
    pub supers: usize,
    pub at: Location,
}

/// One item in the square brackets after a block or an element, such as `wide` in `card[wide]`.
pub enum Modifier {
    /// A modifier with no `=`, such as `wide` or `{size}`.
    Flag(Name),
    /// A modifier with values, as in `size=large` or `no=[a, b]`. Each value produces a class, and
    /// nested lists are flattened.
    Keyed(Name, Vec<Value>),
    /// `..expression`, which supplies modifiers at run time.
    Spread(ExpressionId),
}

/// What follows the `=` of a modifier: a name, as in `size=large`, or a bool that turns the
/// modifier on or off.
pub enum Value {
    Name(Name),
    Bool(bool),
}

/// The name of a block, an element, a modifier or a value. It is segments joined by hyphens, as in
/// `col-2-{size}`.
#[derive(Clone)]
pub struct Name {
    pub segments: Vec<Segment>,
    pub at: Location,
    /// Whether an error was already reported for this name, so that later stages report no more.
    pub has_error: bool,
}

/// A piece of a name in a call. `col-2-{size}` has three: an identifier, a number and a run-time
/// value.
#[derive(Clone)]
pub enum Segment {
    /// Identifiers joined by hyphens, such as `search-form`, which are converted together to the
    /// naming scheme's letter case.
    Words(String),
    /// A number or a string, which appears in the class exactly as written.
    Verbatim(String),
    Braces(ExpressionId),
}

impl Name {
    /// Returns the Rust expression if the whole name is one run-time value, as `{size}` is and
    /// `col-{n}` is not.
    pub fn as_braces(&self) -> Option<ExpressionId> {
        match self.segments[..] {
            [Segment::Braces(expression)] => Some(expression),
            _ => None,
        }
    }
}
