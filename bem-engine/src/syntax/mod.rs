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

/// An index into a call's list of expressions. They are stored outside the tree, so that they are
/// kept even when their entry does not parse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExpressionId(pub usize);

/// An item with its conditions and alternatives, as in `a if x else b if y else c`. A lone `a` is a
/// chain with no conditions.
pub struct Chain<T> {
    pub conditions: Vec<ExpressionId>,
    /// One item for each condition, and one more for a final `else` or a lone item. `None` is an
    /// item with a syntax mistake.
    pub arms: Vec<Option<T>>,
}

/// One of the comma-separated items of a call.
pub enum Entry {
    /// A block or an element with its modifiers, such as `card::title[wide]`.
    Bem { path: Path, modifiers: Vec<Chain<Modifier>> },
    /// A string of plain classes, such as `"row gap-2"`.
    Plain(String, Location),
    /// An expression that supplies plain classes at run time, such as `{props.class}`.
    Mix(ExpressionId),
}

/// Names joined by `::`, such as `card::title` or `self::title`.
#[derive(Default)]
pub struct Path {
    pub anchor: Option<Anchor>,
    pub names: Vec<Name>,
}

/// The `self` or `super`s that begin a path.
#[derive(Clone, Copy)]
pub struct Anchor {
    /// The number of `super`s, which is 0 for `self`.
    pub supers: usize,
    pub at: Location,
}

/// One item in an entry's square brackets.
pub enum Modifier {
    /// A name with no value, such as `wide` or `{size}`.
    Flag(Name),
    /// `name=value` or `name=[a, b]`. Nested lists of values are flattened.
    Keyed(Name, Vec<Value>),
    /// `..expression`, which supplies modifiers at run time.
    Spread(ExpressionId),
}

/// What follows the `=` of a modifier.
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

/// A piece of a name, between hyphens.
#[derive(Clone)]
pub enum Segment {
    /// Identifiers joined by hyphens, which are converted to the letter case together.
    Words(String),
    /// A number or a string, which appears in the class exactly as written.
    Verbatim(String),
    Braces(ExpressionId),
}

impl Name {
    /// Returns the expression if the whole name is one pair of braces.
    pub fn as_braces(&self) -> Option<ExpressionId> {
        match self.segments[..] {
            [Segment::Braces(expression)] => Some(expression),
            _ => None,
        }
    }
}
