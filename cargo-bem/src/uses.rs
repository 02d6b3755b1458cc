//! A class that some code gives, and how sure that is.

use crate::place::Place;
use crate::text::{Spelling, Word, starred};
use bem_engine::reading::{self, Casing};
use bem_sheets::Need;
use proc_macro2::Span;
use serde::Deserialize;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone)]
pub struct Use {
    /// The class, or its text up to the first run-time value.
    pub text: String,
    /// Whether such a value follows.
    pub is_prefix: bool,
    pub role: Role,
    pub place: Place,
    pub weight: Weight,
    /// Whether it is given only in some branch.
    pub is_conditional: bool,
    /// The `define!` whose sheets it answers to, if its macro has one.
    pub key: Option<Key>,
    pub of_call: Option<Arc<OfCall>>,
}

/// Tells the `define!`s that name sheets apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
pub struct Key(pub u64);

#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Base,
    /// A base class that is checked but not given, as in `@modifiers`.
    Owner,
    Modifier,
    /// Any modifier of a block, or none.
    Spread,
    /// A string that the compiler does not check, in a call or outside one.
    Plain,
    /// A class that some code looks for, and none gives.
    #[serde(skip)]
    Sought,
}

/// Every use keeps its rule in use, but not every one needs a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    Checked,
    /// In a test, a sample or a library, whose mistakes are not the user's to mend.
    Excused,
}

/// What only a call of ours knows of a class.
#[derive(Default)]
pub struct OfCall {
    /// The text around its run-time values.
    pub pieces: Vec<String>,
    /// The starts of the classes that extend it.
    pub stems: Vec<String>,
    /// Other classes that will do in place of its rule, such as a key's flag.
    pub stand_ins: Vec<String>,
    /// Empty unless the call was read from source.
    pub names: Vec<TypedName>,
}

/// A bare word of a call, such as `title_bar`.
pub struct TypedName {
    pub place: Place,
    /// The bytes of the class that it gives.
    pub in_class: Range<usize>,
    pub casing: Casing,
}

impl Use {
    pub fn plain(Word { spelling, place }: Word, weight: Weight) -> Self {
        let Spelling { text, is_prefix, is_conditional, .. } = spelling;
        Self {
            text,
            is_prefix,
            role: Role::Plain,
            place,
            weight,
            is_conditional,
            key: None,
            of_call: None,
        }
    }

    /// As if this class were written out there.
    pub fn of_class(class: &str, place: Place) -> Self {
        let spelling = Spelling { text: class.into(), ..Spelling::default() };
        Self::plain(Word { spelling, place }, Weight::Checked)
    }

    pub fn new(of_call: OfCall, role: Role, place: Place) -> Self {
        let text = of_call.pieces.first().cloned().unwrap_or_default();
        Self {
            place: place.narrowed_to(&text),
            text,
            is_prefix: of_call.pieces.len() > 1,
            role,
            weight: Weight::Checked,
            is_conditional: false,
            key: None,
            of_call: Some(Arc::new(of_call)),
        }
    }

    /// `place_of` finds tokens in the call. `implied` stands for those of a scope or a block's macro.
    pub fn of_call(
        class: reading::Class,
        implied: &Place,
        place_of: &impl Fn([Span; 2]) -> Option<Place>,
    ) -> Self {
        let reading::Class { pieces, role, stems, stand_ins, at, names } = class;
        let typed = |reading::Name { at, in_class, casing }| {
            Some(TypedName { place: place_of(at)?, in_class, casing })
        };
        let names = names.into_iter().filter_map(typed).collect();
        let role = match role {
            reading::Role::Base => Role::Base,
            reading::Role::Owner => Role::Owner,
            reading::Role::Modifier => Role::Modifier,
            reading::Role::Spread => Role::Spread,
            reading::Role::Plain => Role::Plain,
        };
        Self::new(
            OfCall { pieces, stems, stand_ins, names },
            role,
            place_of(at).unwrap_or_else(|| implied.clone()),
        )
    }

    pub fn need(&self) -> Need<'_> {
        let need = Need { text: &self.text, is_prefix: self.is_prefix, ..Need::default() };
        self.of_call.as_ref().map_or(need, |it| Need {
            stems: &it.stems,
            stand_ins: &it.stand_ins,
            ..need
        })
    }

    pub fn shown(&self) -> String {
        starred(&self.text, self.is_prefix)
    }

    /// As it is shown, unless it begins with a value: `{block}::title` is `*__title`.
    pub fn pattern(&self) -> String {
        let whole = self.of_call.as_ref().filter(|_| self.text.is_empty());
        whole.map_or_else(|| self.shown(), |it| it.pieces.join("*"))
    }

    /// The compiler would fail such a class if it had no rule, whatever else is known of it.
    pub fn is_checked_by_compiler(&self) -> bool {
        self.key.is_some() && self.role != Role::Plain
    }
}
