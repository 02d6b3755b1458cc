//! Naming schemes: how a block, its elements and its modifiers are joined.

use crate::case::Case;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::{self, Display};

/// A naming scheme, for names that are known only at run time.
///
/// Start from a preset, or from `bem!(@naming)` for the scheme of a macro. It builds classes
/// with [`block`](Self::block) and takes them apart with [`parse`](Self::parse).
///
/// ```
/// use bem::Naming;
///
/// let naming = Naming::ORIGIN.with_namespace("acme-")?;
/// assert_eq!(naming.block("card").modifier("size", "s").to_string(), "acme-card acme-card_size_s");
/// # Ok::<(), bem::NamingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Naming {
    pub(crate) rules: Rules,
}

/// The delimiters and conventions that join names into classes. They are the contents of a
/// [`Naming`], and the macros use them too, so both build the same classes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    /// The text before each block name, such as `acme-`.
    pub namespace: Cow<'static, str>,
    /// The text before each element name, such as `__`.
    pub element_delimiter: Cow<'static, str>,
    /// The text before a modifier's name, such as `--`.
    pub modifier_delimiter: Cow<'static, str>,
    /// The text before a modifier's value, such as `-`.
    pub value_delimiter: Cow<'static, str>,
    /// Whether a modifier's class includes its value: `card--size-s`, and not just `card--size`.
    pub modifier_values: bool,
    /// Whether a modifier's class leaves out the block and elements: `-wide` instead of
    /// `card--wide`, as in the ABEM naming scheme.
    pub detached_modifiers: bool,
    /// The letter case of modifier names and values, such as `is-open` or `isOpen`.
    pub modifier_case: Case,
}

impl Rules {
    /// Joins a block name and its element names: `["card", "title"]` becomes `card__title`.
    pub fn path_class<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> String {
        let mut names = names.into_iter();
        let mut class = String::from(&*self.namespace) + names.next().unwrap_or_default();
        for element in names {
            self.push_element(&mut class, element);
        }
        class
    }

    /// Appends an element to the class of its parent: `card` becomes `card__title`.
    pub(crate) fn push_element(&self, class: &mut String, name: &str) {
        class.push_str(&self.element_delimiter);
        class.push_str(name);
    }

    /// Returns the text that each modifier class of `base` begins with: `card--`, or `-` in ABEM.
    #[must_use]
    pub fn modifier_stem(&self, base: &str) -> String {
        [if self.detached_modifiers { "" } else { base }, &self.modifier_delimiter].concat()
    }

    /// Returns the text that follows a modifier's name for `value`, such as `-large`. It is empty
    /// if the scheme does not show values.
    #[must_use]
    pub fn value_suffix(&self, value: &str) -> String {
        if self.modifier_values { [&self.value_delimiter, value].concat() } else { String::new() }
    }

    /// Validates a namespace (the prefix of each block, such as `acme-`), which must not split a
    /// class in two.
    ///
    /// # Errors
    /// If it holds whitespace or a control character.
    pub fn namespace(text: String) -> Result<Cow<'static, str>, NamingError> {
        if text.contains(|c: char| c.is_whitespace() || c.is_control()) {
            return Err(NamingError::Whitespace);
        }
        Ok(Cow::Owned(text))
    }

    /// Validates a delimiter, which must join two names into one class.
    ///
    /// # Errors
    /// If it is empty, or holds whitespace or a control character.
    pub fn delimiter(text: String) -> Result<Cow<'static, str>, NamingError> {
        if text.is_empty() { Err(NamingError::EmptyDelimiter) } else { Self::namespace(text) }
    }
}

impl Naming {
    /// The default naming scheme, as in `block__element--modifier-value`.
    ///
    /// ```
    /// let tab = bem::Naming::STANDARD.block("bar").element("tab").modifier("size", "s");
    /// assert_eq!(tab.to_string(), "bar__tab bar__tab--size-s");
    /// ```
    pub const STANDARD: Self = Self::preset(["__", "--", "-"], Case::Kebab, false);

    /// The scheme with two dashes before a modifier, and an underscore before its value.
    ///
    /// ```
    /// let tab = bem::Naming::TWO_DASHES.block("bar").element("tab").modifier("size", "s");
    /// assert_eq!(tab.to_string(), "bar__tab bar__tab--size_s");
    /// ```
    pub const TWO_DASHES: Self = Self::preset(["__", "--", "_"], Case::Kebab, false);

    /// The naming scheme that BEM began with, as in `block__element_modifier_value`.
    ///
    /// ```
    /// let tab = bem::Naming::ORIGIN.block("bar").element("tab").modifier("size", "s");
    /// assert_eq!(tab.to_string(), "bar__tab bar__tab_size_s");
    /// ```
    pub const ORIGIN: Self = Self::preset(["__", "_", "_"], Case::Kebab, false);

    /// BEM's React scheme, with a hyphen before each element.
    ///
    /// ```
    /// let tab = bem::Naming::REACT.block("Bar").element("Tab").modifier("size", "s");
    /// assert_eq!(tab.to_string(), "Bar-Tab Bar-Tab_size_s");
    /// ```
    pub const REACT: Self = Self::preset(["-", "_", "_"], Case::Camel, false);

    /// The SUIT CSS scheme, with a hyphen before an element and two before a modifier.
    ///
    /// ```
    /// let tab = bem::Naming::SUIT.block("Bar").element("tab").modifier("size", "s");
    /// assert_eq!(tab.to_string(), "Bar-tab Bar-tab--size-s");
    /// ```
    pub const SUIT: Self = Self::preset(["-", "--", "-"], Case::Camel, false);

    /// The ABEM scheme, whose modifier classes do not repeat the block.
    ///
    /// ```
    /// let tab = bem::Naming::ABEM.block("m-bar").element("tab").modifier("size", "s");
    /// assert_eq!(tab.to_string(), "m-bar__tab -size-s");
    /// ```
    pub const ABEM: Self = Self::preset(["__", "-", "-"], Case::Camel, true);

    const fn preset(
        [element, modifier, value]: [&'static str; 3],
        modifier_case: Case,
        detached_modifiers: bool,
    ) -> Self {
        Self::__from_rules(Rules {
            namespace: Cow::Borrowed(""),
            element_delimiter: Cow::Borrowed(element),
            modifier_delimiter: Cow::Borrowed(modifier),
            value_delimiter: Cow::Borrowed(value),
            modifier_values: true,
            detached_modifiers,
            modifier_case,
        })
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __from_rules(rules: Rules) -> Self {
        Self { rules }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __into_rules(self) -> Rules {
        self.rules
    }

    /// Sets the prefix of each block's class. Include any delimiter in it, as in `acme-`.
    ///
    /// ```
    /// let naming = bem::Naming::STANDARD.with_namespace("cds--")?;
    /// assert_eq!(naming.block("btn").to_string(), "cds--btn");
    /// # Ok::<(), bem::NamingError>(())
    /// ```
    ///
    /// # Errors
    /// If it holds whitespace or a control character.
    pub fn with_namespace(mut self, text: impl Into<String>) -> Result<Self, NamingError> {
        self.rules.namespace = Rules::namespace(text.into())?;
        Ok(self)
    }

    /// Sets the text before each element.
    ///
    /// ```
    /// let naming = bem::Naming::STANDARD.with_element_delimiter("_")?;
    /// assert_eq!(naming.block("card").element("title").to_string(), "card_title");
    /// # Ok::<(), bem::NamingError>(())
    /// ```
    ///
    /// # Errors
    /// If it is empty, or holds whitespace or a control character.
    pub fn with_element_delimiter(mut self, text: impl Into<String>) -> Result<Self, NamingError> {
        self.rules.element_delimiter = Rules::delimiter(text.into())?;
        Ok(self)
    }

    /// Sets the text before a modifier's name.
    ///
    /// ```
    /// let naming = bem::Naming::STANDARD.with_modifier_delimiter("_")?;
    /// assert_eq!(naming.block("card").modifier("wide", true).to_string(), "card card_wide");
    /// # Ok::<(), bem::NamingError>(())
    /// ```
    ///
    /// # Errors
    /// If it is empty, or holds whitespace or a control character.
    pub fn with_modifier_delimiter(mut self, text: impl Into<String>) -> Result<Self, NamingError> {
        self.rules.modifier_delimiter = Rules::delimiter(text.into())?;
        Ok(self)
    }

    /// Sets the text before a modifier's value.
    ///
    /// ```
    /// let naming = bem::Naming::STANDARD.with_value_delimiter("_")?;
    /// assert_eq!(naming.block("grid").modifier("cols", 2).to_string(), "grid grid--cols_2");
    /// # Ok::<(), bem::NamingError>(())
    /// ```
    ///
    /// # Errors
    /// If it is empty, or holds whitespace or a control character.
    pub fn with_value_delimiter(mut self, text: impl Into<String>) -> Result<Self, NamingError> {
        self.rules.value_delimiter = Rules::delimiter(text.into())?;
        Ok(self)
    }

    /// Sets whether classes include modifier values. With `false`, a modifier that has any value
    /// produces just its name.
    ///
    /// ```
    /// let naming = bem::Naming::STANDARD.with_modifier_values(false);
    /// assert_eq!(naming.block("tab").modifier("off", "force").to_string(), "tab tab--off");
    /// ```
    #[must_use]
    pub fn with_modifier_values(mut self, shown: bool) -> Self {
        self.rules.modifier_values = shown;
        self
    }
}

impl Default for Naming {
    fn default() -> Self {
        Self::STANDARD
    }
}

/// Why a [`Naming`] refused a delimiter or a namespace.
///
/// ```
/// use bem::{Naming, NamingError};
///
/// assert_eq!(Naming::STANDARD.with_value_delimiter(""), Err(NamingError::EmptyDelimiter));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NamingError {
    /// A delimiter was set to the empty string, so it could not separate two names in a class.
    EmptyDelimiter,
    /// A delimiter or namespace holds whitespace or a control character, which a class cannot have.
    Whitespace,
}

impl Display for NamingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EmptyDelimiter => "a delimiter cannot be empty",
            Self::Whitespace => {
                "a delimiter or namespace cannot hold whitespace or control characters"
            }
        })
    }
}

impl core::error::Error for NamingError {}
