//! Builds classes from names that are known only at run time.
//!
//! Every function here is `#[inline]` or generic, so only the programs that use it compile it.

use crate::containers::Map;
use crate::mix::{Mix, write_classes};
use crate::modifiers::{Field, Fields, Modifiers, Order, Pushed, give_items};
use crate::naming::{Naming, Rules};
use crate::text::Raw;
use crate::value::{Item, Value};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::RangeInclusive;

/// Builds the classes of one block or element from names that are known only at run time.
/// [`Naming::block`](crate::Naming::block) creates it.
///
/// It displays the same text as `bem!` would for the same names: the block or element, the
/// modifiers, then the mixes, with each class once. In names, whitespace and characters such as `<`
/// become `-`, but letter case is kept. `bem!(card, {builder})` adds a builder's classes.
///
/// ```
/// use bem::Naming;
///
/// let title = Naming::STANDARD.block("card").element("title").modifier("size", "s").mix("u-x");
/// assert_eq!(title.to_string(), "card__title card__title--size-s u-x");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Builder {
    rules: Rules,
    /// The class of the block or element, or `None` if any name on its path was blank.
    base: Option<String>,
    /// Every class that was added, in output order. The same text may occur more than once.
    classes: BTreeMap<Position, Class>,
    /// Where each class occurs in the output order, by its text. A class that was added more than
    /// once is displayed only the first time.
    positions: Map<BTreeSet<Position>>,
    /// The order in which each modifier name was first set, which is its order in the output.
    /// Setting a modifier again does not move it.
    ranks: Map<usize>,
    /// The number of classes added so far, used as a sequence number to keep them in order.
    added: usize,
}

/// The key that sorts a builder's classes: the block or element, then the modifiers in the order in
/// which they were first set, then the classes from `mix`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Base,
    Modifier { rank: usize, item: usize },
    Mix(usize),
}

/// One class in a [`Builder`], such as `card--size-s`, with the modifier's value (`s`) if it has
/// one.
#[derive(Clone)]
struct Class {
    text: String,
    value: Option<String>,
}

impl Naming {
    /// Starts building the classes of a block. The name keeps its letter case, but whitespace and
    /// characters such as `<` become `-`. A blank name produces no class for the block or its
    /// modifiers.
    ///
    /// ```
    /// assert_eq!(bem::Naming::STANDARD.block("myCard 2").to_string(), "myCard-2");
    /// ```
    pub fn block(&self, name: impl Display) -> Builder {
        let base = cleaned_name(&name).map(|name| self.rules.path_class([&*name]));
        Builder::with_base(self.rules.clone(), base)
    }
}

impl Builder {
    #[inline]
    fn with_base(rules: Rules, base: Option<String>) -> Self {
        let (classes, positions, ranks) = Default::default();
        let mut builder = Self { rules, base, classes, positions, ranks, added: 0 };
        if let Some(text) = builder.base.clone() {
            builder.insert(Position::Base, Class { text, value: None });
        }
        builder
    }

    /// Starts building the classes of a child element. It inherits no modifiers or mixes.
    ///
    /// ```
    /// let card = bem::Naming::STANDARD.block("card").modifier("wide", true);
    /// assert_eq!(card.element("title").to_string(), "card__title");
    /// assert_eq!(card.to_string(), "card card--wide");
    /// ```
    pub fn element(&self, name: impl Display) -> Self {
        let base = self.base.clone().zip(cleaned_name(&name)).map(|(mut base, name)| {
            self.rules.push_element(&mut base, &name);
            base
        });
        Self::with_base(self.rules.clone(), base)
    }

    /// Sets a modifier. Setting a name again replaces the earlier value, at the same point in the
    /// output.
    ///
    /// ```
    /// let grid = bem::Naming::STANDARD.block("grid").modifier("cols", 2);
    /// assert_eq!(grid.modifier("cols", 3).to_string(), "grid grid--cols-3");
    /// ```
    pub fn modifier(mut self, name: impl Display, value: impl Value) -> Self {
        if let Some(name) = cleaned_name(&name) {
            let case = self.rules.modifier_case;
            give_items(Raw::Clean(&name), &value, case, &mut |field| self.add_item(field));
        }
        self
    }

    /// Sets each modifier of a derived struct, a map or a list of pairs.
    ///
    /// ```
    /// let tab = bem::Naming::STANDARD.block("tab").modifiers([("on", true), ("off", false)]);
    /// assert_eq!(tab.to_string(), "tab tab--on");
    /// ```
    pub fn modifiers(mut self, spread: impl Modifiers) -> Self {
        let case = self.rules.modifier_case;
        Pushed(spread).for_each(case, Order::ByName, &mut |field| self.add_item(field));
        self
    }

    /// Adds other classes as they are written, from text, an `Option` or list of text, or another
    /// builder.
    ///
    /// ```
    /// let card = bem::Naming::STANDARD.block("card").mix(" a  b ").mix(None::<&str>);
    /// assert_eq!(card.to_string(), "card a b");
    /// ```
    pub fn mix(mut self, classes: impl Mix) -> Self {
        for text in plain_classes(&classes) {
            self.added += 1;
            self.insert(Position::Mix(self.added), Class { text, value: None });
        }
        self
    }

    /// Removes classes by their full text, whether they are the base class, modifiers or mixes.
    ///
    /// ```
    /// let card = bem::Naming::STANDARD.block("card").modifier("wide", true).mix("a b");
    /// assert_eq!(card.without("card--wide a").to_string(), "card b");
    /// ```
    pub fn without(mut self, classes: impl Mix) -> Self {
        for text in plain_classes(&classes) {
            for position in self.positions.remove(&text).unwrap_or_default() {
                self.classes.remove(&position);
            }
        }
        self
    }

    /// Returns whether the modifier called `name` currently produces a class.
    ///
    /// ```
    /// let tab = bem::Naming::STANDARD.block("tab").modifier("on", true).modifier("off", false);
    /// assert!(tab.has_modifier("on") && !tab.has_modifier("off"));
    /// ```
    #[must_use]
    pub fn has_modifier(&self, name: impl Display) -> bool {
        self.classes_of(&name).next().is_some()
    }

    /// Returns the modifier's value as it appears in the class, or the first if it has several. A
    /// modifier that was set with a bool has no value.
    ///
    /// ```
    /// let page = bem::Naming::STANDARD.block("page").modifier("theme", "dark");
    /// assert_eq!(page.modifier_value("theme"), Some("dark"));
    /// ```
    #[must_use]
    pub fn modifier_value(&self, name: impl Display) -> Option<&str> {
        self.classes_of(&name).find_map(|class| class.value.as_deref())
    }

    /// Returns the classes that the modifier called `name` produces.
    #[inline]
    fn classes_of(&self, name: &dyn Display) -> impl Iterator<Item = &Class> + use<'_> {
        let rank = cleaned_name(name).and_then(|name| self.ranks.get(&name));
        rank.into_iter()
            .flat_map(|&rank| self.classes.range(positions_of(rank)))
            .map(|(_, class)| class)
    }

    /// Adds the class for one value of a modifier, such as `a` in the list `[a, b]`. The first
    /// value replaces any earlier classes of that modifier.
    #[inline]
    fn add_item(&mut self, Field { name, item, is_first }: Field<'_>) {
        let name = name.cleaned();
        let (Some(base), false) = (&self.base, name.is_empty()) else { return };
        let flag = self.rules.modifier_stem(base) + &name;
        let next_rank = self.ranks.len();
        let rank = *self.ranks.entry(name).or_insert(next_rank);
        if is_first {
            self.clear_modifier(rank);
        }
        let class = match item {
            Item::Flag(true) => Class { text: flag, value: None },
            Item::Word(word) => {
                let value = word.cleaned();
                if value.is_empty() {
                    return;
                }
                Class { text: flag + &self.rules.value_suffix(&value), value: Some(value) }
            }
            Item::Flag(false) => return,
        };
        self.added += 1;
        self.insert(Position::Modifier { rank, item: self.added }, class);
    }

    #[inline]
    fn clear_modifier(&mut self, rank: usize) {
        while let Some((&position, class)) = self.classes.range(positions_of(rank)).next() {
            if let Some(positions) = self.positions.get_mut(&class.text) {
                positions.remove(&position);
            }
            self.classes.remove(&position);
        }
    }

    #[inline]
    fn insert(&mut self, position: Position, class: Class) {
        self.positions.entry(class.text.clone()).or_default().insert(position);
        self.classes.insert(position, class);
    }

    /// Returns the classes in output order, without repeats.
    #[inline]
    fn shown(&self) -> impl Iterator<Item = &str> {
        self.classes.iter().filter_map(|(position, class)| {
            let is_first = self.positions.get(&class.text)?.first() == Some(position);
            is_first.then_some(&*class.text)
        })
    }
}

/// Returns the range of sort keys that covers all classes of one modifier. `rank` is the order in
/// which that modifier was first set.
#[inline]
fn positions_of(rank: usize) -> RangeInclusive<Position> {
    Position::Modifier { rank, item: 0 }..=Position::Modifier { rank, item: usize::MAX }
}

/// Formats a name and makes it safe in a class, so that `a b` becomes `a-b`. Returns `None` if
/// nothing is left of it.
#[inline]
fn cleaned_name(name: &dyn Display) -> Option<String> {
    Some(Raw::Formatted(&format_args!("{name}")).cleaned()).filter(|name| !name.is_empty())
}

/// Splits a mix into its classes: `[" a  b", "c"]` becomes `a`, `b` and `c`.
#[inline]
fn plain_classes(mix: &impl Mix) -> Vec<String> {
    let mut text = String::new();
    mix.for_each_text(&mut |piece| write_classes(piece, &mut |chunk: &str| text.push_str(chunk)));
    text.split_whitespace().map(String::from).collect()
}

impl Display for Builder {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shown().flat_map(|class| [" ", class]).skip(1).try_for_each(|text| f.write_str(text))
    }
}

impl fmt::Debug for Builder {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Builder").field(&self.to_string()).finish()
    }
}

impl From<Builder> for String {
    #[inline]
    fn from(builder: Builder) -> Self {
        builder.to_string()
    }
}

impl Mix for Builder {
    #[inline]
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
        if !self.classes.is_empty() {
            each(Raw::Formatted(&format_args!("{self}")));
        }
    }
}
