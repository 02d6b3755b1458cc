//! Builds classes from names that are known only at run time.
//!
//! All is `#[inline]` or generic, so that only the programs that use it compile it.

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

/// The classes of one block or element, from [`Naming::block`](crate::Naming::block).
///
/// It shows what `bem!` gives for the same words: the base class, the modifiers, then the mixes,
/// each class once. Names are cleaned, not cased. In braces, it is a mix of a `bem!` call.
///
/// ```
/// # use bem_runtime::Naming;
/// let title = Naming::STANDARD.block("card").element("title").modifier("size", "s").mix("u-x");
/// assert_eq!(title.to_string(), "card__title card__title--size-s u-x");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Builder {
    rules: Rules,
    /// `None` once a name on the path was blank.
    base: Option<String>,
    classes: BTreeMap<Place, Class>,
    /// Where each class stands. It is shown at the first of its places.
    places: Map<BTreeSet<Place>>,
    /// The rank of each modifier, kept when it is replaced.
    ranks: Map<usize>,
    /// How many classes were ever added, which keeps them in order.
    added: usize,
}

/// Sorts in the order of output.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Base,
    Modifier { rank: usize, item: usize },
    Mix(usize),
}

#[derive(Clone)]
struct Class {
    text: String,
    value: Option<String>,
}

impl Naming {
    /// Starts the classes of a block. The name is cleaned, not cased, and a blank one gives
    /// no class for the block or its modifiers.
    ///
    /// ```
    /// assert_eq!(bem_runtime::Naming::STANDARD.block("myCard 2").to_string(), "myCard-2");
    /// ```
    pub fn block(&self, name: impl Display) -> Builder {
        let base = cleaned_name(&name).map(|name| self.rules.path_class([&*name]));
        Builder::with_base(self.rules.clone(), base)
    }
}

impl Builder {
    #[inline]
    fn with_base(rules: Rules, base: Option<String>) -> Self {
        let (classes, places, ranks) = Default::default();
        let mut builder = Self { rules, base, classes, places, ranks, added: 0 };
        if let Some(text) = builder.base.clone() {
            builder.insert(Place::Base, Class { text, value: None });
        }
        builder
    }

    /// Starts the classes of an element. Modifiers and mixes so far stay with its parent.
    ///
    /// ```
    /// let card = bem_runtime::Naming::STANDARD.block("card").modifier("wide", true);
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

    /// Sets a modifier. A repeated name replaces the earlier one, in its place.
    ///
    /// ```
    /// let grid = bem_runtime::Naming::STANDARD.block("grid").modifier("cols", 2);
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
    /// let tab = bem_runtime::Naming::STANDARD.block("tab").modifiers([("on", true), ("off", false)]);
    /// assert_eq!(tab.to_string(), "tab tab--on");
    /// ```
    pub fn modifiers(mut self, spread: impl Modifiers) -> Self {
        let case = self.rules.modifier_case;
        Pushed(spread).for_each(case, Order::ByName, &mut |field| self.add_item(field));
        self
    }

    /// Adds plain classes, uncleaned: text, an `Option` or list of text, or another builder.
    ///
    /// ```
    /// let card = bem_runtime::Naming::STANDARD.block("card").mix(" a  b ").mix(None::<&str>);
    /// assert_eq!(card.to_string(), "card a b");
    /// ```
    pub fn mix(mut self, classes: impl Mix) -> Self {
        for text in plain_classes(&classes) {
            self.added += 1;
            self.insert(Place::Mix(self.added), Class { text, value: None });
        }
        self
    }

    /// Removes classes by their whole text, be they the base, modifiers or mixes.
    ///
    /// ```
    /// let card = bem_runtime::Naming::STANDARD.block("card").modifier("wide", true).mix("a b");
    /// assert_eq!(card.without("card--wide a").to_string(), "card b");
    /// ```
    pub fn without(mut self, classes: impl Mix) -> Self {
        for text in plain_classes(&classes) {
            for place in self.places.remove(&text).unwrap_or_default() {
                self.classes.remove(&place);
            }
        }
        self
    }

    /// Whether the modifier gives a class.
    ///
    /// ```
    /// let tab = bem_runtime::Naming::STANDARD.block("tab").modifier("on", true).modifier("off", false);
    /// assert!(tab.has_modifier("on") && !tab.has_modifier("off"));
    /// ```
    #[must_use]
    pub fn has_modifier(&self, name: impl Display) -> bool {
        self.classes_of(&name).next().is_some()
    }

    /// The modifier's value, cleaned, or the first of several. A flag has none.
    ///
    /// ```
    /// let page = bem_runtime::Naming::STANDARD.block("page").modifier("theme", "dark");
    /// assert_eq!(page.modifier_value("theme"), Some("dark"));
    /// ```
    #[must_use]
    pub fn modifier_value(&self, name: impl Display) -> Option<&str> {
        self.classes_of(&name).find_map(|class| class.value.as_deref())
    }

    #[inline]
    fn classes_of(&self, name: &dyn Display) -> impl Iterator<Item = &Class> + use<'_> {
        let rank = cleaned_name(name).and_then(|name| self.ranks.get(&name));
        rank.into_iter()
            .flat_map(|&rank| self.classes.range(places_of(rank)))
            .map(|(_, class)| class)
    }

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
        self.insert(Place::Modifier { rank, item: self.added }, class);
    }

    #[inline]
    fn clear_modifier(&mut self, rank: usize) {
        while let Some((&place, class)) = self.classes.range(places_of(rank)).next() {
            if let Some(places) = self.places.get_mut(&class.text) {
                places.remove(&place);
            }
            self.classes.remove(&place);
        }
    }

    #[inline]
    fn insert(&mut self, place: Place, class: Class) {
        self.places.entry(class.text.clone()).or_default().insert(place);
        self.classes.insert(place, class);
    }

    #[inline]
    fn shown(&self) -> impl Iterator<Item = &str> {
        self.classes.iter().filter_map(|(place, class)| {
            let is_first = self.places.get(&class.text)?.first() == Some(place);
            is_first.then_some(&*class.text)
        })
    }
}

#[inline]
fn places_of(rank: usize) -> RangeInclusive<Place> {
    Place::Modifier { rank, item: 0 }..=Place::Modifier { rank, item: usize::MAX }
}

#[inline]
fn cleaned_name(name: &dyn Display) -> Option<String> {
    Some(Raw::Formatted(&format_args!("{name}")).cleaned()).filter(|name| !name.is_empty())
}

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
