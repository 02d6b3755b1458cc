//! The use of a class: text in the code that is surely a class, and so needs a rule.

use crate::source::{Provenance, Span};
use crate::text::{Spelling, Word, starred};
use bem_engine::reading::{self, Casing, Role, WORD};
use bem_sheets::Requirement;
use serde::Deserialize;
use std::ops::Range;
use std::sync::Arc;

/// One class, or the start of one, that some code produces.
#[derive(Clone)]
pub struct Use {
    /// The class, or its text up to the first run-time value.
    pub text: String,
    /// Whether a run-time value follows `text`, as in `chip-{tone}`.
    pub is_prefix: bool,
    /// The text after that value, with a `*` for each further value. For `ink-{hue}-dark`, it is `-dark`.
    pub tail: String,
    pub role: Role,
    pub span: Span,
    pub provenance: Provenance,
    /// Whether the code produces the class only in some branch.
    pub is_conditional: bool,
    /// Whether the code only looks for the class, as `classList.contains` does.
    pub is_query: bool,
    /// The `define!` whose stylesheets the class is checked against, if its macro names any.
    pub definition_id: Option<DefinitionId>,
    /// The extra facts that are known if the class comes from a call of our macros.
    pub of_call: Option<Arc<CallDetails>>,
}

/// Identifies a `define!` that names stylesheets.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
pub struct DefinitionId(pub u64);

/// The facts about a class that only a call of our macros provides.
#[derive(Default)]
pub struct CallDetails {
    /// The starts of the classes that extend this class, such as `card__` for `card`.
    pub stems: Vec<String>,
    /// Other classes whose rule is enough, such as the flag `card--size` for `card[size={x}]`.
    pub alternatives: Vec<String>,
    /// The words of the call that spell the class. They are only known for a call that was read
    /// from source.
    pub names: Vec<TypedName>,
    /// The bool, variant or field behind the class, if the compiler reported a value's type.
    pub producer: Option<Producer>,
}

/// The value in a call's braces that produces one exact class.
#[derive(Clone)]
pub struct Producer {
    /// The variants and fields that the class is made from, such as `Size::Huge`. A bool has none.
    pub members: Vec<String>,
    /// This is false if one of the members is a `#[default]` variant or is marked `#[bem(unstyled)]`.
    pub needs_rule: bool,
    /// The call's text before its first value, such as `chip--size-`. A baseline that was written without knowing the types lists this prefix.
    pub prefix: String,
}

/// A bare word in a call, such as `title_bar`.
pub struct TypedName {
    pub span: Span,
    /// The bytes of the class that this word becomes.
    pub in_class: Range<usize>,
    pub casing: Casing,
}

impl Use {
    /// Creates the use of a word in a class string.
    pub fn plain(Word { spelling, span }: Word, provenance: Provenance) -> Self {
        let Spelling { text, is_prefix, tail, is_conditional, .. } = spelling;
        Self {
            text,
            is_prefix,
            tail,
            role: Role::Plain,
            span,
            provenance,
            is_conditional,
            is_query: false,
            definition_id: None,
            of_call: None,
        }
    }

    /// Creates the use that `class` would be if it were written out at `span`.
    pub fn of_class(class: &str, span: Span) -> Self {
        let spelling = Spelling { text: class.into(), ..Spelling::default() };
        Self::plain(Word { spelling, span }, Provenance::Own)
    }

    /// Creates the use of a class that a call of our macros produces. `pieces` is the literal text around the run-time values, so `ink[{hue}-dark]` has `ink--` and `-dark`.
    pub fn new(pieces: &[String], of_call: CallDetails, role: Role, span: Span) -> Self {
        let text = pieces.first().cloned().unwrap_or_default();
        Self {
            span: span.narrowed_to(&text),
            text,
            is_prefix: pieces.len() > 1,
            tail: pieces.get(1..).unwrap_or_default().join("*"),
            role,
            provenance: Provenance::Own,
            is_conditional: false,
            is_query: false,
            definition_id: None,
            of_call: Some(Arc::new(of_call)),
        }
    }

    /// Creates the use of a class in a call that was read from source.
    ///
    /// `span_of` finds the span of some tokens in the call. A name that comes from a scope or from
    /// a block's macro has no tokens there, and gets the span `implied`.
    pub fn of_call(
        class: reading::Class,
        implied: &Span,
        span_of: &impl Fn([proc_macro2::Span; 2]) -> Option<Span>,
    ) -> Self {
        let reading::Class { pieces, role, stems, alternatives, at, names } = class;
        let typed = |reading::Name { at, in_class, casing }| {
            Some(TypedName { span: span_of(at)?, in_class, casing })
        };
        let names = names.into_iter().filter_map(typed).collect();

        Self::new(
            &pieces,
            CallDetails { stems, alternatives, names, producer: None },
            role,
            span_of(at).unwrap_or_else(|| implied.clone()),
        )
    }

    /// Returns what the stylesheets must have for this use to pass.
    pub fn requirement(&self) -> Requirement<'_> {
        let requirement =
            Requirement { text: &self.text, is_prefix: self.is_prefix, ..Requirement::default() };
        self.of_call.as_ref().map_or(requirement, |it| Requirement {
            stems: &it.stems,
            alternatives: &it.alternatives,
            ..requirement
        })
    }

    /// Returns the class as reports show it. A prefix ends in `*`.
    pub fn shown(&self) -> String {
        starred(&self.text, self.is_prefix)
    }

    /// Returns the class with a `*` for each run-time value. `{block}::title` becomes `*__title`.
    pub fn pattern(&self) -> String {
        self.shown() + &self.tail
    }

    /// Returns patterns for all that a use with run-time values can produce. `col-{n}[wide={x}]` produces `col-*--wide-*`, and also `col-*--wide` if `x` is a bool.
    pub fn patterns(&self) -> impl Iterator<Item = String> {
        let flags = self.requirement().alternatives.iter().filter(|it| it.contains(WORD));
        std::iter::once(self.pattern()).chain(flags.map(|it| it.replace(WORD, "*")))
    }

    /// Returns the bool, variant or field behind the class, if that is known.
    pub fn producer(&self) -> Option<&Producer> {
        self.of_call.as_ref()?.producer.as_ref()
    }

    /// Returns whether the compiler refuses this class if it has no rule, whatever else is known
    /// about it.
    pub fn is_checked_by_compiler(&self) -> bool {
        self.definition_id.is_some() && self.role != Role::Plain
    }
}
