//! The syntax tree of a call, and the way there from tokens.

mod checks;
mod expression;
mod mistakes;
mod mode;
mod parser;

pub use checks::quoted_name_fault;
pub use expression::Expression;
pub use mode::{Mode, Request, split_mode};
pub use parser::{parse_entries, parse_scope};

use crate::errors::Location;

/// An index into a call's expressions, which are kept apart so that they outlive any mistake.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExpressionId(pub usize);

/// `a if x else b if y else c`, or a lone `a`.
pub struct Chain<T> {
    pub conditions: Vec<ExpressionId>,
    /// One for each condition, then one for a last `else`. `None` stands for a mistake.
    pub arms: Vec<Option<T>>,
}

pub enum Entry {
    Bem {
        path: Path,
        modifiers: Vec<Chain<Modifier>>,
    },
    /// A string alone.
    Plain(String, Location),
    /// Braces alone.
    Mix(ExpressionId),
}

#[derive(Default)]
pub struct Path {
    pub anchor: Option<Anchor>,
    pub names: Vec<Name>,
}

/// The `self` or `super`s that begin a path.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub supers: usize,
    pub at: Location,
}

pub enum Modifier {
    /// A name alone.
    Flag(Name),
    /// `name=value`, with lists flattened.
    Keyed(Name, Vec<Value>),
    Spread(ExpressionId),
}

pub enum Value {
    Name(Name),
    Bool(bool),
}

/// Parts joined by hyphens.
#[derive(Clone)]
pub struct Name {
    pub parts: Vec<Part>,
    pub at: Location,
    /// A mistake in it was reported, so nothing more should be said of it.
    pub is_faulty: bool,
}

#[derive(Clone)]
pub enum Part {
    /// Identifiers joined by hyphens, to be cased as one.
    Words(String),
    /// A number or a string.
    Verbatim(String),
    Braces(ExpressionId),
}

impl Name {
    /// The expression, if the name is nothing but braces.
    pub fn as_braces(&self) -> Option<ExpressionId> {
        match self.parts[..] {
            [Part::Braces(expression)] => Some(expression),
            _ => None,
        }
    }
}
