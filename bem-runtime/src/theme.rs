//! Renames finished classes at run time.
//!
//! Every function here is `#[inline]` or generic, so only the programs that use it compile it.

use crate::builder::Builder;
use crate::containers::Map;
use crate::naming::{Naming, Rules};
use crate::text::Raw;
use alloc::borrow::Cow;
use alloc::string::{String, ToString};

/// Renames the classes that a call produced, for white-labelling or for CSS modules.
///
/// A class rename takes priority over a block rename, and the prefix is added after either.
///
/// ```
/// use bem::{Naming, Theme};
///
/// let theme = Theme::new(Naming::STANDARD).prefix("x-").rename_block("header", "masthead");
/// assert_eq!(theme.apply("header__logo button"), "x-masthead__logo x-button");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Theme {
    rules: Rules,
    prefix: Option<String>,
    /// The new name of each renamed block, by its old name.
    blocks: Map<String>,
    /// The length of the longest old name of a renamed block. It bounds the search for a class's
    /// block, which keeps `apply` linear.
    longest_block: usize,
    /// The replacement for each renamed class, as a space-separated list.
    classes: Map<String>,
    drops_unmapped: bool,
}

impl Theme {
    /// Creates a theme that changes nothing. It uses `naming` to find where a class's block ends.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// assert_eq!(Theme::new(Naming::STANDARD).apply("card"), "card");
    /// ```
    #[inline]
    pub fn new(naming: Naming) -> Self {
        let (prefix, blocks, classes) = Default::default();
        Self {
            rules: naming.rules,
            prefix,
            blocks,
            longest_block: 0,
            classes,
            drops_unmapped: false,
        }
    }

    /// Sets the text to put before each class, except an ABEM modifier such as `-busy`. In the
    /// prefix, whitespace and characters such as `<` become `-`.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// assert_eq!(Theme::new(Naming::STANDARD).prefix("x-").apply("a b"), "x-a x-b");
    /// ```
    pub fn prefix(mut self, prefix: impl AsRef<str>) -> Self {
        self.prefix = Some(Raw::Text(prefix.as_ref()).cleaned());
        self
    }

    /// Renames a block, in its elements and modifiers too. Neither name includes the namespace. In
    /// the new name, whitespace and characters such as `<` become `-`. A blank one drops the
    /// block's classes.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// let theme = Theme::new(Naming::STANDARD).rename_block("nav", "menu");
    /// assert_eq!(theme.apply("nav__item nav--open nav-bar"), "menu__item menu--open nav-bar");
    /// ```
    pub fn rename_block(mut self, from: impl Into<String>, to: impl AsRef<str>) -> Self {
        let from = from.into();
        self.longest_block = self.longest_block.max(from.len());
        self.blocks.insert(from, Raw::Text(to.as_ref()).cleaned());
        self
    }

    /// Replaces the class `from` with the space-separated classes in `to`: none, one or several.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// let theme = Theme::new(Naming::STANDARD).rename_class("card__logo", "logo round");
    /// assert_eq!(theme.apply("card__logo"), "logo round");
    /// ```
    pub fn rename_class(mut self, from: impl Into<String>, to: impl Into<String>) -> Self {
        self.classes.insert(from.into(), to.into());
        self
    }

    /// Adds many class renames, such as the map that a CSS-modules tool wrote.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// let theme = Theme::new(Naming::STANDARD).rename_classes([("app", "app_x1")]);
    /// assert_eq!(theme.apply("app other"), "app_x1 other");
    /// ```
    pub fn rename_classes(
        self,
        pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Self {
        pairs.into_iter().fold(self, |theme, (from, to)| theme.rename_class(from, to))
    }

    /// Makes the theme remove every class that it does not rename, instead of keeping it.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// let theme = Theme::new(Naming::STANDARD).rename_class("app", "app_x1").drop_unmapped();
    /// assert_eq!(theme.apply("app app--dark"), "app_x1");
    /// ```
    #[inline]
    pub fn drop_unmapped(mut self) -> Self {
        self.drops_unmapped = true;
        self
    }

    /// Combines this theme with `inner`. Where both set something, including the naming, `inner`
    /// wins.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// let outer = Theme::new(Naming::STANDARD).prefix("a-").rename_block("nav", "menu");
    /// let inner = Theme::new(Naming::STANDARD).prefix("b-");
    /// assert_eq!(outer.merge(inner).apply("nav"), "b-menu");
    /// ```
    #[inline]
    pub fn merge(mut self, inner: Self) -> Self {
        self.rules = inner.rules;
        self.prefix = inner.prefix.or(self.prefix);
        self.blocks.extend(inner.blocks);
        self.longest_block = self.longest_block.max(inner.longest_block);
        self.classes.extend(inner.classes);
        self.drops_unmapped |= inner.drops_unmapped;
        self
    }

    /// Renames the classes in text, a call's result or a builder. If none changes, the text
    /// comes back as it was, with no allocation.
    ///
    /// ```
    /// use bem::{Naming, Theme};
    ///
    /// # use std::borrow::Cow;
    /// let theme = Theme::new(Naming::STANDARD).rename_block("nav", "menu");
    /// assert_eq!(theme.apply("nav"), "menu");
    /// assert!(matches!(theme.apply("card"), Cow::Borrowed("card")));
    /// ```
    pub fn apply<'a>(&self, classes: impl ClassText<'a>) -> Cow<'a, str> {
        self.apply_to_text(classes.into_text())
    }

    #[inline]
    fn apply_to_text<'a>(&self, text: Cow<'a, str>) -> Cow<'a, str> {
        if text.split_whitespace().all(|class| self.keeps(class)) {
            return text;
        }
        let mut themed = String::with_capacity(text.len());
        for class in text.split_whitespace() {
            self.rename(class, &mut |pieces| {
                if !themed.is_empty() {
                    themed.push(' ');
                }
                themed.extend(pieces);
            });
        }
        Cow::Owned(themed)
    }

    /// Returns whether the theme leaves `class` unchanged.
    #[inline]
    fn keeps(&self, class: &str) -> bool {
        let (mut count, mut is_same) = (0, false);
        self.rename(class, &mut |pieces| {
            count += 1;
            is_same =
                pieces.iter().try_fold(class, |rest, piece| rest.strip_prefix(piece)) == Some("");
        });
        count == 1 && is_same
    }

    /// Applies the theme to one `class`. It calls `each` for every class that results, with pieces
    /// of text to concatenate, so that nothing is allocated.
    fn rename(&self, class: &str, each: &mut dyn FnMut([&str; 4])) {
        if let Some(classes) = self.classes.get(class) {
            classes
                .split_whitespace()
                .for_each(|class| each([self.prefix_of(class), class, "", ""]));
        } else if let Some((block, rest)) = self.renamed_block(class) {
            if !block.is_empty() {
                each([self.prefix_of(class), &self.rules.namespace, block, rest]);
            }
        } else if !self.drops_unmapped {
            each([self.prefix_of(class), class, "", ""]);
        }
    }

    #[inline]
    fn prefix_of(&self, class: &str) -> &str {
        let prefix = self.prefix.as_deref();
        prefix.filter(|_| self.rules.detached_modifier(class).is_none()).unwrap_or_default()
    }

    /// Returns the new name of the class's block, and the text after the block. A block name may
    /// contain a delimiter, so the longest renamed name that matches is taken.
    #[inline]
    fn renamed_block<'a>(&self, class: &'a str) -> Option<(&str, &'a str)> {
        let path = class.strip_prefix(&*self.rules.namespace)?;
        (1..=path.len().min(self.longest_block)).rev().find_map(|end| {
            let (block, rest) = path.split_at_checked(end)?;
            let ends_block = rest.is_empty() || self.rules.strip_delimiter(rest).is_some();
            Some((&**ends_block.then(|| self.blocks.get(block))??, rest))
        })
    }
}

/// The input of [`Theme::apply`]: text or a builder, owned or borrowed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not text or a `bem::Builder`")]
pub trait ClassText<'a> {
    fn into_text(self) -> Cow<'a, str>;
}

impl<'a, T: AsRef<str> + ?Sized> ClassText<'a> for &'a T {
    #[inline]
    fn into_text(self) -> Cow<'a, str> {
        Cow::Borrowed(self.as_ref())
    }
}

impl<'a> ClassText<'a> for Cow<'a, str> {
    #[inline]
    fn into_text(self) -> Self {
        self
    }
}

macro_rules! impl_for_owned {
    ($($type:ty => |$text:ident| $owned:expr),*) => {$(
        impl ClassText<'static> for $type {
            #[inline]
            fn into_text(self) -> Cow<'static, str> {
                let $text = self;
                Cow::Owned($owned)
            }
        }
    )*};
}

impl_for_owned!(String => |text| text, Builder => |b| b.to_string(), &Builder => |b| b.to_string());
