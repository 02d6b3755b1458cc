//! Splits a class into its block, elements, modifier and value.
//!
//! Every function here is `#[inline]` or generic, so only the programs that use it compile it.

use crate::case::Case;
use crate::naming::{Naming, Rules};
use alloc::vec::Vec;
use core::fmt::{self, Display};

/// The block, elements, modifier and value of one class, from [`Naming::parse`].
///
/// ```
/// let class = bem::Naming::ORIGIN.parse("card__title_size_s")?;
/// assert_eq!(class.block, Some("card"));
/// assert_eq!(class.elements, ["title"]);
/// assert_eq!((class.modifier, class.value), (Some("size"), Some("s")));
/// # Ok::<(), bem::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedClass<'a> {
    /// The class's block, without the namespace. Only a modifier that is a class of its own, such
    /// as `-busy` in the ABEM naming scheme, has none.
    pub block: Option<&'a str>,
    /// The class's elements, outermost first, such as `title` in `card__title`.
    pub elements: Vec<&'a str>,
    /// The modifier's name. It includes the value if the naming scheme cannot tell the two apart,
    /// as in `size-large`.
    pub modifier: Option<&'a str>,
    /// The modifier's value, such as `large` in `card--size_large`. It is split off only if the
    /// naming scheme's value delimiter cannot occur inside a name.
    pub value: Option<&'a str>,
}

/// Why [`Naming::parse`] could not split a string into a block, elements and a modifier.
///
/// ```
/// use bem::{Naming, ParseError};
///
/// assert_eq!(Naming::STANDARD.parse("card__"), Err(ParseError::EmptyElement));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// The text is not a single class, because it holds whitespace or a control character.
    NotOneClass,
    /// The class does not begin with the naming scheme's namespace, such as `acme-`.
    MissingNamespace,
    /// The class has no block: it is empty, or begins with a delimiter, as `__title` does.
    EmptyBlock,
    /// No name follows an element delimiter, as in `card__`.
    EmptyElement,
    /// No name follows the modifier delimiter, as in `card--`.
    EmptyModifier,
    /// Nothing follows the delimiter of a modifier's value, as in `card--size_`.
    EmptyValue,
    /// An element, or a second modifier or value, follows the modifier, as in `card--wide__title`.
    TextAfterModifier,
    /// A modifier is joined to its block, in a scheme such as ABEM where it is a separate class.
    AttachedModifier,
    /// The class has a delimiter that the naming scheme uses for both elements and modifiers, so
    /// the name after it could be either.
    AmbiguousDelimiter,
}

impl Display for ParseError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotOneClass => "a class cannot hold whitespace or control characters",
            Self::MissingNamespace => "the class does not begin with the namespace",
            Self::EmptyBlock => "the block's name is missing",
            Self::EmptyElement => "no name follows an element delimiter",
            Self::EmptyModifier => "no name follows the modifier delimiter",
            Self::EmptyValue => "no value follows the value delimiter",
            Self::TextAfterModifier => "an element, modifier or second value follows the modifier",
            Self::AttachedModifier => "in this scheme a modifier is a class of its own",
            Self::AmbiguousDelimiter => "the same delimiter stands before elements and modifiers",
        })
    }
}

impl core::error::Error for ParseError {}

impl Naming {
    /// Splits one class into its block, elements, modifier and value, by this naming scheme.
    ///
    /// A value is split off only where its delimiter cannot be part of a name. Any name may hold a
    /// `-`, so `card--size-large` could be a modifier with no value, and is returned as one.
    ///
    /// ```
    /// use bem::Naming;
    ///
    /// let class = Naming::STANDARD.parse("card--size-large")?;
    /// assert_eq!((class.modifier, class.value), (Some("size-large"), None));
    ///
    /// let class = Naming::TWO_DASHES.parse("card--size_large")?;
    /// assert_eq!((class.modifier, class.value), (Some("size"), Some("large")));
    /// # Ok::<(), bem::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// If the text is not one class of this scheme. The error says why.
    #[inline]
    pub fn parse<'a>(&self, class: &'a str) -> Result<ParsedClass<'a>, ParseError> {
        let rules = &self.rules;
        if class.contains(|c: char| c.is_whitespace() || c.is_control()) {
            return Err(ParseError::NotOneClass);
        }
        let mut parsed =
            ParsedClass { block: None, elements: Vec::new(), modifier: None, value: None };
        let modifier = match rules.detached_modifier(class) {
            Some(modifier) => Some(modifier),
            None => rules.parse_path(class, &mut parsed)?,
        };
        if let Some(modifier) = modifier {
            let (name, value) = rules.parse_modifier(modifier)?;
            (parsed.modifier, parsed.value) = (Some(name), value);
        }
        Ok(parsed)
    }
}

/// Whether a delimiter in a class introduces an element, as `__` does, or a modifier, as `--` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delimiter {
    Element,
    Modifier,
}

impl Rules {
    /// Returns the modifier in `class` if the naming scheme makes modifiers classes of their own,
    /// as ABEM does: `busy` for `-busy`.
    #[inline]
    pub(crate) fn detached_modifier<'a>(&self, class: &'a str) -> Option<&'a str> {
        class.strip_prefix(&*self.modifier_delimiter).filter(|_| self.detached_modifiers)
    }

    /// Returns the element or modifier delimiter that `text` begins with, and the text after it. If
    /// both match, as `_` and `__` can, the longer one is taken.
    #[inline]
    pub(crate) fn strip_delimiter<'a>(&self, text: &'a str) -> Option<(Delimiter, &'a str)> {
        let element = text.strip_prefix(&*self.element_delimiter);
        let modifier = text.strip_prefix(&*self.modifier_delimiter).filter(|_| {
            !(self.detached_modifiers && self.may_be_in_name(&self.modifier_delimiter))
        });
        let element = element.map(|rest| (Delimiter::Element, rest));
        let modifier = modifier.map(|rest| (Delimiter::Modifier, rest));
        modifier.into_iter().chain(element).min_by_key(|(_, rest)| rest.len())
    }

    /// Splits `text` at its first element or modifier delimiter: `card__title--big` becomes `card`
    /// and `(Element, "title--big")`.
    #[must_use]
    #[inline]
    pub fn split_name<'a>(&self, text: &'a str) -> (&'a str, Option<(Delimiter, &'a str)>) {
        text.char_indices()
            .find_map(|(at, _)| Some((&text[..at], Some(self.strip_delimiter(&text[at..])?))))
            .unwrap_or((text, None))
    }

    /// Stores the block and elements of `class` in `parsed`, and returns the modifier's text, such
    /// as `wide` in `card__title--wide`.
    #[inline]
    fn parse_path<'a>(
        &self,
        class: &'a str,
        parsed: &mut ParsedClass<'a>,
    ) -> Result<Option<&'a str>, ParseError> {
        let path = class.strip_prefix(&*self.namespace).ok_or(ParseError::MissingNamespace)?;
        let (block, mut next) = self.split_name(path);
        parsed.block = Some(non_empty(block, ParseError::EmptyBlock)?);
        while let Some((delimiter, rest)) = next {
            if delimiter == Delimiter::Modifier {
                return if self.detached_modifiers {
                    Err(ParseError::AttachedModifier)
                } else if self.element_delimiter == self.modifier_delimiter {
                    Err(ParseError::AmbiguousDelimiter)
                } else {
                    Ok(Some(rest))
                };
            }
            let element;
            (element, next) = self.split_name(rest);
            parsed.elements.push(non_empty(element, ParseError::EmptyElement)?);
        }
        Ok(None)
    }

    /// Splits a modifier into its name and value: `size_s` becomes `size` and `s`. It is left whole
    /// if the value delimiter could be part of a name, or if the scheme shows no values.
    #[must_use]
    #[inline]
    pub fn split_value<'a>(&self, modifier: &'a str) -> (&'a str, Option<&'a str>) {
        let is_clear = self.modifier_values && !self.may_be_in_name(&self.value_delimiter);
        match modifier.split_once(&*self.value_delimiter) {
            Some((name, value)) if is_clear => (name, Some(value)),
            _ => (modifier, None),
        }
    }

    /// Splits a modifier such as `size_s` into its name and value. An empty name or value, or a
    /// further delimiter, is an error.
    #[inline]
    fn parse_modifier<'a>(&self, text: &'a str) -> Result<(&'a str, Option<&'a str>), ParseError> {
        let (name, value) = self.split_value(text);
        non_empty(name, ParseError::EmptyModifier)?;
        value.map(|value| non_empty(value, ParseError::EmptyValue)).transpose()?;

        let has_delimiter = |part: &str| {
            self.holds_delimiter(part, &self.element_delimiter)
                || self.holds_delimiter(part, &self.modifier_delimiter)
                || (value.is_some() && part.contains(&*self.value_delimiter))
        };
        if has_delimiter(name) || value.is_some_and(has_delimiter) {
            return Err(ParseError::TextAfterModifier);
        }
        Ok((name, value))
    }

    /// Returns whether `text` contains `delimiter` where it cannot be part of a name or a number.
    #[inline]
    fn holds_delimiter(&self, text: &str, delimiter: &str) -> bool {
        // `offset--1` is a value delimiter and a minus sign.
        let may_be_sign = delimiter.strip_suffix('-') == Some(&self.value_delimiter);
        let is_sign = |after: &str| may_be_sign && after.starts_with(|c: char| c.is_ascii_digit());
        !self.may_be_in_name(delimiter) && !text.split(delimiter).skip(1).all(is_sign)
    }

    /// Returns whether the delimiter `text` can also join the words of a modifier's name or value,
    /// as `-` does in `extra-large`. A class cannot be split reliably at such a delimiter.
    #[inline]
    fn may_be_in_name(&self, text: &str) -> bool {
        text == "-" || (text == "_" && matches!(self.modifier_case, Case::Snake | Case::Preserve))
    }
}

#[inline]
fn non_empty(name: &str, error: ParseError) -> Result<&str, ParseError> {
    if name.is_empty() { Err(error) } else { Ok(name) }
}
